"""Operations that reduce, accumulate or sort along axes."""

from typing import Any, NamedTuple

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    dtype_fact,
    dtype_of,
    known,
    largest,
    ndim_of,
    parse_dtype,
    product,
    reduce_shape,
    same_shape,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from keras._engine.dtypes import (
    BOOL,
    INT32,
    as_dtype,
    dtype_name,
    is_float,
    result_type,
    to_float,
)
from keras._engine.tensors import TensorLike, as_tensor, is_symbolic, result, shown
from keras._ops.results import Axes, Size, as_size, is_eager, like

class _TopK(NamedTuple):
    values: Any
    indices: Any

def _summed(dtype):
    name = dtype_name(dtype)
    if name in ("bool", "int8", "int16"):
        return INT32
    return parse_dtype("uint32") if name in ("uint8", "uint16") else dtype

def _reduced(x, axis, keepdims, dtype):
    if certainly(isinstance(axis, tuple)) and known(axis) and known(ndim_of(x)):
        if len({check_axis(each, ndim_of(x)) for each in axis}) < len(axis):
            # What comes of a repeated axis depends on the kernel.
            return result(unknown(), dtype, x)
    return result(reduce_shape(shape_of(x), axis, keepdims), dtype, x)

def _extreme(x, axis, keepdims, initial):
    made = _reduced(x, axis, keepdims, dtype_of(x))
    if initial is None or isinstance(initial, (int, float)) or is_symbolic(x):
        return made
    return like(made, broadcast(shape_of(made), shape_of(as_tensor(initial))))

def _averaged(x, axis, keepdims):
    return _reduced(x, axis, keepdims, to_float(dtype_of(x)))

def _position(x, axis, keepdims):
    if certainly(isinstance(axis, tuple)) or (is_symbolic(x) and keepdims):
        return result(unknown(), INT32, x)
    return _reduced(x, axis, keepdims, INT32)

def _accumulated(x, axis, dtype):
    dtype = dtype_of(x) if dtype is None else as_dtype(dtype)
    if axis is not None and is_eager(x):
        check_axis(axis, ndim_of(x))
    shape = (product(shape_of(x)),) if axis is None else shape_of(x)
    return result(shape, INT32 if dtype.kind == "b" else dtype, x)

def _sorted(x, axis, dtype):
    if axis is None:
        return result((product(shape_of(x)),), dtype, x)
    if ndim_of(x) == 0:
        return result(unknown(), dtype, x)
    check_axis(axis, ndim_of(x))
    return result(shape_of(x), dtype, x)

def all(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, BOOL)

def any(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, BOOL)

def sum(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, _summed(dtype_of(x)))

def nansum(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, _summed(dtype_of(x)))

def nanprod(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, _summed(dtype_of(x)))

def nanmax(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, dtype_of(x))

def nanmin(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, dtype_of(x))

def ptp(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(x, axis, keepdims, dtype_of(x))

def mean(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def var(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def median(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def logsumexp(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def nanmean(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def nanvar(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def nanstd(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def nanmedian(x: TensorLike, axis: Axes = None, keepdims=False):
    return _averaged(x, axis, keepdims)

def argmax(x: TensorLike, axis: Axes = None, keepdims=False):
    return _position(x, axis, keepdims)

def argmin(x: TensorLike, axis: Axes = None, keepdims=False):
    return _position(x, axis, keepdims)

def nanargmax(x: TensorLike, axis: Axes = None, keepdims=False):
    return _position(x, axis, keepdims)

def nanargmin(x: TensorLike, axis: Axes = None, keepdims=False):
    return _position(x, axis, keepdims)

def max(x: TensorLike, axis: Axes = None, keepdims=False, initial=None):
    return _extreme(x, axis, keepdims, initial)

def min(x: TensorLike, axis: Axes = None, keepdims=False, initial=None):
    return _extreme(x, axis, keepdims, initial)

def cumsum(x: TensorLike, axis=None, dtype=None):
    return _accumulated(x, axis, dtype)

def cumprod(x: TensorLike, axis=None, dtype=None):
    return _accumulated(x, axis, dtype)

def nancumsum(x: TensorLike, axis=None, dtype=None):
    return _accumulated(x, axis, dtype)

def nancumprod(x: TensorLike, axis=None, dtype=None):
    return _accumulated(x, axis, dtype)

def std(x: TensorLike, axis: Axes = None, keepdims=False):
    return _reduced(
        x,
        axis,
        keepdims,
        dtype_fact(to_float(dtype_of(x)), "real")
        if dtype_of(x).kind == "c"
        else to_float(dtype_of(x)),
    )

def prod(x: TensorLike, axis: Axes = None, keepdims=False, dtype=None):
    if dtype is None:
        return _reduced(x, axis, keepdims, _summed(dtype_of(x)))
    # The TensorFlow backend ignores it.
    is_certain = as_dtype(dtype) == dtype_of(x) or is_symbolic(x)
    return _reduced(x, axis, keepdims, as_dtype(dtype) if is_certain else some_dtype())

def count_nonzero(x: TensorLike, axis: Axes = None):
    return _reduced(x, axis, False, INT32)

def average(x: TensorLike, axis: Axes = None, weights=None):
    if weights is None:
        return _averaged(x, axis, False)
    weights = as_tensor(weights)
    if certainly(ndim_of(weights) == 1 and ndim_of(x) > 1 and isinstance(axis, int)):
        size = shape_of(x)[check_axis(axis, ndim_of(x))]
        same_size(
            size,
            shape_of(weights)[0],
            f"the weights do not fit axis {axis} of {shown(shape_of(x))}",
        )
    elif is_eager(x, weights) and certainly(ndim_of(weights) != 1 or ndim_of(x) == 1):
        same_shape((shape_of(x), shape_of(weights)), "weigh")
    made = _reduced(x, axis, False, to_float(result_type(x, weights)))
    return result(shape_of(made), dtype_of(made), x, weights)

def quantile(x: TensorLike, q: TensorLike, axis: Axes = None, method="linear", keepdims=False):
    made = _averaged(x, axis, keepdims)
    return result(shape_of(q) + shape_of(made), dtype_of(made), x, q)

percentile = nanquantile = nanpercentile = quantile

def moments(x: TensorLike, axes: Axes, keepdims=False, synchronized=False):
    dtype = dtype_of(x) if is_float(dtype_of(x)) else some_dtype()
    return (_reduced(x, axes, keepdims, dtype), _reduced(x, axes, keepdims, dtype))

def sort(x: TensorLike, axis=-1):
    return _sorted(x, axis, dtype_of(x))

def argsort(x: TensorLike, axis=-1):
    return _sorted(x, axis, INT32)

def top_k(x: TensorLike, k: Size, sorted=True, is_stable=True):
    shape = shape_of(x)
    if is_eager(x) and certainly(len(shape) == 0 or k > shape[-1]):
        raise ValueError(f"cannot take the top {k} of {shape}", rule="shape")
    values, indices = like(x, shape[:-1] + (k,)), result(shape[:-1] + (k,), INT32, x)
    return (values, indices) if is_symbolic(x) else _TopK(values, indices)

def diff(a: TensorLike, n: Size = 1, axis=-1):
    if n == 0:
        return like(a, shape_of(a))
    if n < 0:
        raise ValueError(f"the order of a difference cannot be {n}")
    axis = check_axis(axis, ndim_of(a))
    return like(a, spliced(shape_of(a), axis, 1, (largest((shape_of(a)[axis] - n, 0)),)))

def _segments(data, segment_ids, num_segments):
    shape, ids = shape_of(data), shape_of(segment_ids)
    if len(ids) != 1:
        raise ValueError(f"`segment_ids` must be 1-D, not {shown(ids)}", rule="shape")
    same_size(shape[0], ids[0], f"{shown(shape)} needs one segment id per row, not {shown(ids)}")
    count = some_int() if num_segments is None else as_size(num_segments)
    return result((count,) + shape[1:], dtype_of(data), data, segment_ids)

def segment_sum(data: TensorLike, segment_ids: TensorLike, num_segments=None, sorted=False):
    return _segments(data, segment_ids, num_segments)

def segment_max(data: TensorLike, segment_ids: TensorLike, num_segments=None, sorted=False):
    return _segments(data, segment_ids, num_segments)

def segment_min(data: TensorLike, segment_ids: TensorLike, num_segments=None, sorted=False):
    return _segments(data, segment_ids, num_segments)

def segment_prod(data: TensorLike, segment_ids: TensorLike, num_segments=None, sorted=False):
    return _segments(data, segment_ids, num_segments)
