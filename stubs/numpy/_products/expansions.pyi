"""Products that sum over no axis."""

from arraylens import (
    as_integer,
    broadcast,
    check_axis,
    new_array,
    reduce_shape,
    repeated,
    warn,
)
from numpy._array_like import ArrayLike
from numpy._products.result_dtypes import multiplied_dtype, summed_dtype
from numpy._shape_like import Int
from numpy._version import VERSION
from numpy.generated.ufuncs import multiply

def outer(a: ArrayLike, b: ArrayLike, out=None):
    if out is None:
        return new_array((a.size, b.size), multiplied_dtype(a.dtype, b.dtype))
    return multiply(new_array((a.size, 1), a.dtype), new_array((1, b.size), b.dtype), out)

def kron(a: ArrayLike, b: ArrayLike):
    if b.ndim == 0:
        return multiply(new_array(a.shape, a.dtype, a), new_array((), b.dtype, b))
    ndim = max(a.ndim, b.ndim)
    first, second = repeated(1, ndim - a.ndim) + a.shape, repeated(1, ndim - b.ndim) + b.shape
    shape = tuple([m * n for m, n in zip(first, second)])
    return new_array(shape, multiplied_dtype(a.dtype, b.dtype))

def _components(a, axis):
    if a.ndim == 0:
        raise ValueError("a cross product needs vectors, not a scalar", rule="shape")
    count = a.shape[check_axis(axis, a.ndim)]
    if VERSION >= (2, 5):
        if count != 3:
            message = (
                f"a cross product needs 3 components, but {a.shape} has {count} on axis {axis}"
            )
            help = "append a zero to each vector of the plane" if count == 2 else None
            raise ValueError(message, rule="shape", help=help)
        return 3
    if count != 2 and count != 3:
        message = (
            f"a cross product needs 2 or 3 components, but {a.shape} has {count} on axis {axis}"
        )
        raise ValueError(message, rule="shape")
    return count

def cross(
    a: ArrayLike,
    b: ArrayLike,
    axisa=-1,
    axisb=-1,
    axisc=-1,
    axis: Int | None = None,
):
    if axis is not None:
        axisa = axisb = axisc = axis
    axisa, axisb = as_integer(axisa, "`axisa`"), as_integer(axisb, "`axisb`")
    first, second = _components(a, axisa), _components(b, axisb)
    if VERSION >= (2, 0) and (first == 2 or second == 2):
        warn(
            "deprecated", "the cross product of 2-D vectors is deprecated", "append a zero to each"
        )
    shape = broadcast(reduce_shape(a.shape, axisa), reduce_shape(b.shape, axisb))
    dtype = summed_dtype(a.dtype, b.dtype, TypeError)
    if dtype.kind == "b":
        raise TypeError("a cross product of booleans is not defined", rule="unsupported-dtype")
    if first == 2 and second == 2:
        return new_array(shape, dtype)
    axisc = check_axis(axisc, len(shape) + 1)
    return new_array(shape[:axisc] + (3,) + shape[axisc:], dtype)
