"""Arrays of a given shape that hold one value."""

from arraylens import (
    broadcast_into,
    certainly,
    contents_of,
    is_array,
    is_scalar,
    is_unknown,
    known,
    loosely,
    new_array,
    product,
    unknown,
)
from numpy._array_like import as_plain, coerce, coerce_quietly
from numpy._creation.options import Device, Like, NewOrder, Order, allocated
from numpy._creation.subclassing import in_class
from numpy._dtype_like import DTypeLike
from numpy._indexing.storing import warn_of_loss
from numpy._ndarray import ndarray
from numpy._shape_like import ShapeLike, as_shape
from numpy._version import VERSION

# No larger array has its contents tracked.
_SMALL = 64

def empty(
    shape: ShapeLike,
    dtype: DTypeLike = None,
    order: NewOrder = None,
    *,
    device: Device = None,
    like: Like = None,
):
    return new_array(shape, allocated(dtype))

def zeros(
    shape: ShapeLike,
    dtype: DTypeLike = None,
    order: NewOrder = None,
    *,
    device: Device = None,
    like: Like = None,
):
    return new_array(shape, allocated(dtype), None if dtype is None else _copies(0, shape))

def ones(
    shape: ShapeLike,
    dtype: DTypeLike = None,
    order: NewOrder = None,
    *,
    device: Device = None,
    like: Like = None,
):
    return new_array(shape, allocated(dtype), None if dtype is None else _copies(1, shape))

def _copies(value, shape):
    size = product(shape)
    return (value,) * size if known(size) and size >= 0 and size <= _SMALL else None

def _check_fill(fill_value, shape, dtype):
    if VERSION >= (2, 1) and certainly(type(fill_value) is int and dtype.kind in "iu"):
        coerce(fill_value, dtype)
    broadcast_into(coerce_quietly(fill_value).shape, shape, store=True)
    warn_of_loss(fill_value, dtype)

def full(
    shape: ShapeLike,
    fill_value,
    dtype: DTypeLike = None,
    order: NewOrder = None,
    *,
    device: Device = None,
    like: Like = None,
):
    fill = coerce_quietly(fill_value)
    value = contents_of(fill) if certainly(fill.ndim == 0) else None
    contents = None if value is None else _copies(value[0], shape)
    result = new_array(shape, allocated(dtype, fill.dtype), contents)
    _check_fill(fill_value, result.shape, result.dtype)
    return result

def _alike(a, dtype, subok, shape):
    """An array like `a`, which keeps its class unless `subok` is false."""
    if is_unknown(a) or (not is_array(a) and hasattr(a, "__array_function__")):
        return unknown()
    source = as_plain(a)
    shape = source.shape if shape is None else as_shape(shape)
    dtype = allocated(dtype, source.dtype)
    if certainly(type(a) is ndarray or not is_array(a) or is_scalar(a) or not subok):
        return new_array(shape, dtype)
    if certainly(subok) and not is_unknown(type(a)):
        return in_class(new_array(shape, dtype), type(a), a)
    return loosely(new_array(shape, dtype))

def empty_like(
    prototype,
    dtype: DTypeLike = None,
    order: Order = None,
    subok=True,
    shape=None,
    *,
    device: Device = None,
):
    return _alike(prototype, dtype, subok, shape)

def zeros_like(
    a,
    dtype: DTypeLike = None,
    order: Order = None,
    subok=True,
    shape=None,
    *,
    device: Device = None,
):
    return _alike(a, dtype, subok, shape)

def ones_like(
    a,
    dtype: DTypeLike = None,
    order: Order = None,
    subok=True,
    shape=None,
    *,
    device: Device = None,
):
    return _alike(a, dtype, subok, shape)

def full_like(
    a,
    fill_value,
    dtype: DTypeLike = None,
    order: Order = None,
    subok=True,
    shape=None,
    *,
    device: Device = None,
):
    result = _alike(a, dtype, subok, shape)
    if not is_unknown(result):
        _check_fill(fill_value, result.shape, result.dtype)
    return result
