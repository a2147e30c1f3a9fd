"""Products that sum over an axis."""

from arraylens import (
    as_integer,
    certainly,
    check_axis,
    is_array,
    is_unknown,
    new_array,
    new_scalar,
    reduce_shape,
    same_shape,
    same_size,
    some_dtype,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike
from numpy._products.result_dtypes import summed_dtype

def _check_out(out, shape, dtype):
    """`dot` neither casts nor broadcasts into its output."""
    same_shape((shape, out.shape), "match the product and `out`,")
    if dtype.kind in "biufc" and out.dtype != dtype:
        raise ValueError(f"`out` must be {dtype}, not {out.dtype}", rule="cast")

def _dtype(a, b, refusal=ValueError):
    for one, other in ((a, b), (b, a)):
        # An empty list takes the other's dtype here, and an empty float64 array does not.
        if certainly(0 in one.shape and one.dtype.char == "d") and other.dtype.char != "d":
            return some_dtype()
    return summed_dtype(a.dtype, b.dtype, refusal)

def _scaled(a, b):
    return new_array(a.shape + b.shape, _dtype(a, b, TypeError))

def dot(a: ArrayLike, b: ArrayLike, out=None):
    if a.ndim == 0 or b.ndim == 0:
        if out is None:
            return unwrap_0d(_scaled(a, b))
    else:
        axis = -1 if b.ndim == 1 else -2
        same_size(a.shape[-1], b.shape[axis], f"cannot multiply {a.shape} and {b.shape}", "matmul")
        shape = a.shape[:-1] + b.shape[:axis] + b.shape[axis:][1:]
        dtype = _dtype(a, b)
        if out is None:
            return unwrap_0d(new_array(shape, dtype))
        if is_array(out):
            _check_out(out, shape, dtype)
    if not is_array(out):
        raise TypeError(f"`out` must be an array, not {type(out).__name__}")
    touch(out)
    return unwrap_0d(out)

def vdot(a: ArrayLike, b: ArrayLike, /):
    same_size(a.size, b.size, f"cannot multiply {a.shape} and {b.shape}, flattened", "matmul")
    return new_scalar(_dtype(a, b))

def inner(a: ArrayLike, b: ArrayLike, /):
    if a.ndim == 0 or b.ndim == 0:
        return unwrap_0d(_scaled(a, b))
    headline = f"cannot multiply {a.shape} and {b.shape} along their last axes"
    same_size(a.shape[-1], b.shape[-1], headline, "matmul")
    return unwrap_0d(new_array(a.shape[:-1] + b.shape[:-1], _dtype(a, b)))

def _is_sequence(value):
    if isinstance(value, int):
        return False
    return value.ndim > 0 if is_array(value) else hasattr(value, "__iter__")

def _listed(axes):
    return tuple([as_integer(axis, "an axis") for axis in (axes if _is_sequence(axes) else [axes])])

def _paired_axes(axes):
    if not _is_sequence(axes):
        count = as_integer(axes, "`axes`")
        return tuple(range(-count, 0)), tuple(range(count))
    if len(axes) != 2:
        raise ValueError(f"`axes` must be a count or a pair, not {len(axes)} items", rule="axis")
    first, second = axes
    return _listed(first), _listed(second)

def tensordot(a: ArrayLike, b: ArrayLike, axes=2):
    dtype = summed_dtype(a.dtype, b.dtype)
    if is_unknown(axes):
        return new_array(unknown(), dtype)
    first, second = _paired_axes(axes)
    if len(first) != len(second):
        raise ValueError(f"cannot pair axes {first} with axes {second}", rule="axis")
    for i, j in zip(first, second):
        headline = f"cannot multiply axis {i} of {a.shape} and axis {j} of {b.shape}"
        x, y = a.shape[check_axis(i, a.ndim)], b.shape[check_axis(j, b.ndim)]
        same_size(x, y, headline, "matmul")
    return new_array(reduce_shape(a.shape, first) + reduce_shape(b.shape, second), dtype)
