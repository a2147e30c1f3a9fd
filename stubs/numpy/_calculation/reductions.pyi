"""Sums, products, extremes and truth along axes."""

from arraylens import (
    certainly,
    is_array,
    new_scalar,
    product,
    resolve_reduction,
    some_int,
    total,
)
from numpy._array_like import ArrayLike
from numpy._calculation.results import (
    BOOL,
    INTP,
    ReducedAxes,
    fresh,
    greatest,
    integers_of,
    least,
    loop_dtype,
    reduced_shape,
    refuse_kinds,
    require_elements,
    store,
    strong,
)
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Int
from numpy._version import VERSION
from numpy.exceptions import AxisError
from numpy.generated import ufuncs

def _reduce(ufunc, combine, a, axis, dtype, out, keepdims, initial, where):
    shape = reduced_shape(a, axis, keepdims, where)
    if out is not None:
        return store(out, shape, "reduced")
    a = strong(a)
    own = resolve_reduction(ufunc._spec, a.dtype, dtype, None)
    if certainly(dtype is not None and dtype.kind == "O"):
        return fresh(shape, dtype)
    items = integers_of(a)
    # np.prod(x.shape[1:]) serves as a size.
    if items and certainly(shape == () and where is True and initial is None and own.kind in "iu"):
        return new_scalar(own, combine(items))
    return fresh(shape, own)

def _extreme(ufunc, combine, a, axis, out, keepdims, initial, where):
    if certainly(a.ndim == 0 and isinstance(axis, int) and axis not in (0, -1)):
        help = f"the second argument is an axis: np.{ufunc.__name__} compares two values"
        raise AxisError(f"there is no axis {axis} in a 0-D array", rule="axis", help=help)
    result = _reduce(ufunc, combine, a, axis, None, out, keepdims, initial, where)
    if initial is None:
        require_elements(a, axis, ufunc.__name__, "pass initial= for the empty case")
        if certainly(where is not True and where is not None and a.dtype.kind != "O"):
            raise ValueError(f"a {ufunc.__name__} with `where` also needs `initial`")
    return result

def sum(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    initial=None,
    where=True,
):
    return _reduce(ufuncs.add, total, a, axis, dtype, out, keepdims, initial, where)

def prod(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    initial=None,
    where=True,
):
    return _reduce(ufuncs.multiply, product, a, axis, dtype, out, keepdims, initial, where)

def max(a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True):
    return _extreme(ufuncs.maximum, greatest, a, axis, out, keepdims, initial, where)

def min(a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True):
    return _extreme(ufuncs.minimum, least, a, axis, out, keepdims, initial, where)

def amax(
    a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True
):
    return _extreme(ufuncs.maximum, greatest, a, axis, out, keepdims, initial, where)

def amin(
    a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True
):
    return _extreme(ufuncs.minimum, least, a, axis, out, keepdims, initial, where)

def ptp(a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False):
    shape = reduced_shape(a, axis, keepdims)
    require_elements(a, axis, "range")
    if out is not None:
        return store(out, shape, "reduced")
    return fresh(shape, loop_dtype(ufuncs.subtract, a.dtype, a.dtype))

def _truth(a, axis, out, keepdims, where):
    shape = reduced_shape(a, axis, keepdims, where)
    if out is not None:
        return store(out, shape, "reduced")
    # NumPy 1 gives back one of the objects, as Python's `or` does.
    return fresh(shape, a.dtype if VERSION < (2, 0) and a.dtype.kind == "O" else BOOL)

def any(a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, *, where=True):
    return _truth(a, axis, out, keepdims, where)

def all(a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, *, where=True):
    return _truth(a, axis, out, keepdims, where)

def _position(name, a, axis, out, keepdims):
    shape = reduced_shape(a, axis, keepdims)
    require_elements(a, axis, name)
    refuse_kinds(a, "V", f"the position of a {name}")
    if out is None:
        return fresh(shape, INTP)
    if certainly(is_array(out) and out.dtype.kind not in "biu"):
        raise TypeError(f"`out` must hold integers, not {out.dtype}", rule="cast")
    return store(out, shape)

def argmax(a: ArrayLike, axis: None | Int = None, out=None, *, keepdims=False):
    return _position("maximum", a, axis, out, keepdims)

def argmin(a: ArrayLike, axis: None | Int = None, out=None, *, keepdims=False):
    return _position("minimum", a, axis, out, keepdims)

def count_nonzero(a: ArrayLike, axis: ReducedAxes = None, *, keepdims=False):
    if VERSION < (2, 3) and axis is None and not keepdims:
        return some_int()
    return fresh(reduced_shape(a, axis, keepdims), INTP)
