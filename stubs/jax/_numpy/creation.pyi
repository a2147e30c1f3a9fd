"""Making arrays from data, or filled with one value."""

import numpy as _np
from arraylens import broadcast_into, certainly, contents_of, is_unknown, known, repeated, unknown
from jax._array import (
    ArrayLike,
    DTypeLike,
    Int,
    Shape,
    as_array,
    as_dtype,
    default_float,
    derived,
    doubted,
    dtype_or,
    from_data,
    kind_of,
    like,
    make,
    some_array,
    weakness,
)
from jax._array.arguments import as_shape

def array(
    object,
    dtype: DTypeLike = None,
    *,
    copy=True,
    order="K",
    ndmin: Int = 0,
    device=None,
    out_sharding=None,
):
    if order is not None and order != "K":
        raise NotImplementedError(f'JAX arrays have no memory order, so it cannot be "{order}"')
    a = from_data(object, dtype)
    if certainly(ndmin == 0 or ndmin <= a.ndim):
        return a
    return like(a, repeated(1, ndmin - a.ndim) + a.shape if known(a.ndim) else unknown(), a)

def asarray(a, dtype: DTypeLike = None, order=None, *, copy=None, device=None, out_sharding=None):
    return array(a, dtype, order=order)

def copy(a: ArrayLike, order=None):
    return like(a, a.shape, a)

def astype(x: ArrayLike, dtype: DTypeLike, /, *, copy=False, device=None):
    target = dtype_or(dtype, default_float())
    if certainly(kind_of(x.dtype) == "k" and kind_of(target) != "k"):
        message = f"random keys cannot be converted to {target}"
        raise TypeError(message, rule="cast", help="use jax.random.key_data")
    return derived(make(x.shape, target, False, x), x)

def _filled(shape, dtype, weak, value):
    size = shape[0] if certainly(len(shape) == 1) else 1 if certainly(shape == ()) else None
    is_small = value is not None and certainly(size is not None and known(size) and size <= 16)
    return make(shape, dtype, weak, (value,) * size if is_small else None)

def zeros(shape: Shape, dtype: DTypeLike = None, *, device=None, out_sharding=None):
    return _filled(shape, dtype_or(dtype, default_float()), False, 0)

def ones(shape: Shape, dtype: DTypeLike = None, *, device=None, out_sharding=None):
    return _filled(shape, dtype_or(dtype, default_float()), False, 1)

def empty(shape: Shape, dtype: DTypeLike = None, *, device=None, out_sharding=None):
    return make(shape, dtype_or(dtype, default_float()))

def full(
    shape: Shape, fill_value: ArrayLike, dtype: DTypeLike = None, *, device=None, out_sharding=None
):
    broadcast_into(fill_value.shape, shape)
    items = contents_of(fill_value) if certainly(fill_value.ndim == 0) else None
    weak = dtype is None and weakness(fill_value)
    value = None if items is None else items[0]
    return _filled(shape, dtype_or(dtype, fill_value.dtype), weak, value)

def _like(a, dtype, shape):
    if is_unknown(shape):
        shape = unknown()
    else:
        shape = a.shape if shape is None else as_shape(shape)
    return make(shape, dtype_or(dtype, a.dtype), dtype is None and weakness(a))

def zeros_like(
    a: ArrayLike, dtype: DTypeLike = None, shape=None, *, device=None, out_sharding=None
):
    return _like(a, dtype, shape)

ones_like = zeros_like

def empty_like(prototype: ArrayLike, dtype: DTypeLike = None, shape=None, *, device=None):
    result = _like(prototype, dtype, shape)
    return make(result.shape, result.dtype, doubted(weakness(result)))

def full_like(
    a: ArrayLike,
    fill_value: ArrayLike,
    dtype: DTypeLike = None,
    shape=None,
    *,
    device=None,
    out_sharding=None,
):
    result = _like(a, dtype, shape)
    broadcast_into(fill_value.shape, result.shape)
    if fill_value.ndim == 0:
        return result
    # A weak dtype is taken at its default width here.
    return make(result.shape, result.dtype)

def frombuffer(buffer, dtype=float, count=-1, offset=0):
    return as_array(_np.frombuffer(buffer, dtype, count, offset))

def fromstring(string, dtype=float, count=-1, *, sep):
    return make((_np.fromstring(string, dtype, count, sep=sep).size,), as_dtype(dtype))

def from_dlpack(x, /, *, device=None, copy=None):
    a = from_data(x) if isinstance(x, _np.ndarray) else some_array()
    return make(a.shape, a.dtype)

def fromfile(*args, **kwargs):
    raise NotImplementedError("JAX cannot read files", help="use jnp.asarray(np.fromfile(...))")

def fromiter(*args, **kwargs):
    raise NotImplementedError("JAX cannot read iterators", help="use jnp.asarray(np.fromiter(...))")
