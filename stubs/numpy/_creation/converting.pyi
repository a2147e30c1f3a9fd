"""Arrays from existing data."""

from typing import Annotated

from arraylens import (
    broadcast_into,
    castable,
    certainly,
    conversion,
    is_array,
    is_scalar,
    is_unknown,
    is_weak,
    loosely,
    new_array,
    removed,
    same_dtype,
    some_dtype,
    touch,
    twin,
    unknown,
)
from numpy._array_like import ArrayLike, as_plain, coerce
from numpy._creation.options import FLOAT, Casting, Device, Like, Order, needs
from numpy._creation.subclassing import in_class
from numpy._dtype_like import DTypeLike, as_optional_dtype
from numpy._indexing.storing import warn_of_loss
from numpy._ndarray import ndarray
from numpy._shape_like import Int
from numpy._version import VERSION

_ONE_LIST = "the items are one argument: put them in a list, as in np.array([1, 2, 3])"

# The second argument of `array`, which is often data by mistake.
type _ArrayDType = Annotated[DTypeLike, conversion(_array_dtype, _array_dtype)]

def _array_dtype(value):
    first = value[0] if certainly(isinstance(value, (list, tuple)) and len(value) > 0) else value
    if certainly(isinstance(first, (int, float, complex))):
        raise TypeError(f"{value} does not spell a dtype", rule="invalid-dtype", help=_ONE_LIST)
    return as_optional_dtype(value)

def _fresh(value, dtype):
    if dtype is None:
        return coerce(value)
    result = coerce(value, dtype)
    # An explicit integer dtype asks for the fractions to be dropped.
    if certainly(result.dtype.kind == "f"):
        warn_of_loss(value, result.dtype)
    return result

def _shared(value, dtype):
    """The plain array of `value`, which is `value` itself if nothing has to change."""
    if dtype is None:
        return as_plain(value)
    if certainly(type(value) is ndarray and same_dtype(value.dtype, dtype)):
        return value
    if certainly(is_array(value) and not same_dtype(value.dtype, dtype) and dtype.kind in "biufc"):
        return _fresh(value, dtype)
    return twin(value, _fresh(value, dtype))

def _check_shareable(value, dtype):
    if isinstance(value, (list, tuple, range, int, float)) or (
        is_array(value)
        and dtype is not None
        and dtype.kind in "biufc"
        and not same_dtype(value.dtype, dtype)
    ):
        message = f"copy=False forbids the copy that converting {value} takes"
        raise ValueError(message, help="use np.asarray, which copies only if it must")

def _in_class_of(value, result):
    """`result`, in the class of `value` if that is a subclass of ndarray."""
    if certainly(type(value) is ndarray or not is_array(value) or is_scalar(value)):
        # The `__array__` method of another object may return a subclass too.
        is_foreign = certainly(not is_array(value) and hasattr(value, "__array__"))
        return loosely(result) if is_foreign else result
    if is_unknown(type(value)):
        return twin(value, loosely(result))
    return twin(value, in_class(result, type(value), value))

def _at_least(a, ndmin):
    if certainly(a.ndim >= ndmin):
        return a
    return twin(a, new_array((1,) * (ndmin - a.ndim) + a.shape, a.dtype, a))

def _at_most(value, dtype, ndmax, ndmin):
    """Sequences nested deeper than `ndmax` become the elements of an array of objects."""
    if not certainly(ndmin is None and dtype is not None and isinstance(value, (list, tuple))):
        return new_array(unknown(), some_dtype() if dtype is None else dtype)
    whole = coerce(value, dtype)
    return new_array(whole.shape[:ndmax], whole.dtype)

def array(
    object,
    dtype: _ArrayDType = None,
    *items,
    copy=True,
    order: Order = None,
    subok=False,
    ndmin: Int = None,
    ndmax: Int = None,
    like: Like = None,
):
    if items:
        raise TypeError("`array` takes at most 2 positional arguments", rule="call", help=_ONE_LIST)
    if ndmax is not None:
        needs((2, 4), "ndmax")
        return _at_most(object, dtype, ndmax, ndmin)
    if certainly(copy is False and VERSION >= (2, 0)):
        _check_shareable(object, dtype)
    result = _fresh(object, dtype) if certainly(copy is True) else _shared(object, dtype)
    if ndmin is not None:
        result = _at_least(result, ndmin)
    return _in_class_of(object, result) if subok else result

def asarray(
    a,
    dtype: DTypeLike = None,
    order: Order = None,
    *,
    device: Device = None,
    copy=None,
    like: Like = None,
):
    if copy is None and order is None:
        return _shared(a, dtype)
    if copy is not None:
        needs((2, 0), "copy")
    if certainly(copy is False):
        _check_shareable(a, dtype)
    return _fresh(a, dtype) if certainly(copy is True) else twin(a, _fresh(a, dtype))

def asanyarray(
    a,
    dtype: DTypeLike = None,
    order: Order = None,
    *,
    device: Device = None,
    copy=None,
    like: Like = None,
):
    return _in_class_of(a, asarray(a, dtype, order, copy=copy))

def ascontiguousarray(a, dtype: DTypeLike = None, *, like: Like = None):
    return twin(a, _at_least(_fresh(a, dtype), 1))

def asfortranarray(a, dtype: DTypeLike = None, *, like: Like = None):
    return twin(a, _at_least(_fresh(a, dtype), 1))

def asarray_chkfinite(a, dtype: DTypeLike = None, order: Order = None):
    return asarray(a, dtype, order)

def _asfarray(a, dtype: DTypeLike = float):
    return _shared(a, dtype if dtype is None or dtype.kind in "fc" else FLOAT)

if VERSION >= (2, 0):
    asfarray = removed("use np.asarray with a float dtype")
else:
    asfarray = _asfarray

def require(a, dtype: DTypeLike = None, requirements=None, *, like: Like = None):
    result = twin(a, _fresh(a, dtype))
    if requirements is None or certainly(type(a) is ndarray or not is_array(a)):
        return _in_class_of(a, result)
    # Whether a subclass is kept depends on the requirements.
    return twin(a, loosely(result)) if is_unknown(a) else unknown()

def copy(a, order: Order = None, subok=False):
    if is_unknown(a) or (not is_array(a) and hasattr(a, "__array_function__")):
        return unknown()
    return _in_class_of(a, coerce(a)) if subok else coerce(a)

def copyto(dst, src: ArrayLike, casting: Casting = "same_kind", where=True):
    if not isinstance(dst, ndarray) and not hasattr(dst, "__array_function__"):
        raise TypeError(f"`dst` of `copyto` must be an array, not {dst}")
    touch(dst)
    if not certainly(is_array(dst)):
        return
    broadcast_into(src.shape, dst.shape, store=True)
    # Copying an array onto itself is skipped before the mask is looked at.
    if not certainly(src is dst):
        broadcast_into(coerce(where).shape, dst.shape)
    if isinstance(where, ndarray) and where.dtype.kind != "b" and VERSION >= (2, 0):
        raise TypeError(f"`where` must be boolean, not {where.dtype}", rule="cast")
    # Whether a scalar can be cast may depend on its value.
    by_value = is_weak(src) or (src.ndim == 0 and VERSION < (2, 0))
    if by_value and dst.dtype.kind != "b" and (casting != "same_kind" or src.dtype.kind in "biu"):
        return
    if not castable(src.dtype, dst.dtype, casting):
        message = f'cannot copy {src.dtype} into {dst.dtype} with casting="{casting}"'
        raise TypeError(message, rule="cast", help="convert it with .astype first")

if VERSION >= (2, 0):
    def astype(x, dtype: DTypeLike, /, *, copy=True, device: Device = None):
        if not is_array(x) and hasattr(x, "__array_function__"):
            return unknown()
        if not is_array(x) or (is_scalar(x) and VERSION < (2, 1)):
            raise TypeError(f"`x` of `astype` must be an array, not {x}")
        return x.astype(dtype, copy=copy)

def from_dlpack(x, /, *, device=None, copy=None):
    if certainly(isinstance(x, ndarray) and x.dtype.kind in "biufc"):
        return coerce(x)
    if isinstance(x, (list, tuple, int, float, str)):
        raise AttributeError(f"{x} does not support DLPack", rule="argument-type")
    return new_array(unknown(), some_dtype())
