"""Running sums and products, and the sum of a diagonal."""

from arraylens import (
    certainly,
    check_axes,
    check_axis,
    new_array,
    product,
    reduce_shape,
    resolve_reduction,
    total,
)
from numpy._array_like import ArrayLike
from numpy._calculation.results import fresh, integers_of, store
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Axes, Int
from numpy._version import VERSION
from numpy.generated import ufuncs

def _accumulate(ufunc, combine, a, axis, dtype, out, extra=0):
    shape = (a.size,) if axis is None or certainly(a.ndim == 0) else a.shape
    axis = 0 if axis is None else check_axis(axis, len(shape))
    if extra:
        shape = shape[:axis] + (shape[axis] + extra,) + shape[axis + 1 :]
    if out is not None:
        # Older versions hardly check the shape of `out`.
        return store(out, shape, "reduced" if VERSION >= (2, 5) and not extra else "any")
    own = resolve_reduction(ufunc._spec, a.dtype, dtype, None)
    items = integers_of(a)
    if items and certainly(len(shape) == 1 and own.kind in "iu"):
        running = [combine(items[:end]) for end in range(1 - extra, len(items) + 1)]
        return new_array(shape, own, running)
    return new_array(shape, own)

def cumsum(a: ArrayLike, axis: None | Int = None, dtype: DTypeLike = None, out=None):
    return _accumulate(ufuncs.add, total, a, axis, dtype, out)

def cumprod(a: ArrayLike, axis: None | Int = None, dtype: DTypeLike = None, out=None):
    return _accumulate(ufuncs.multiply, product, a, axis, dtype, out)

def _along_one_axis(ufunc, combine, x, axis, dtype, out, include_initial):
    if certainly(isinstance(axis, tuple)):
        if len(axis) != 1:
            raise ValueError(f"only one axis can be accumulated, not {axis}", rule="axis")
        axis = axis[0]
    if axis is None and x.ndim > 1:
        raise ValueError(f"an array of shape {x.shape} needs an axis", rule="axis")
    if include_initial:
        return _accumulate(ufunc, combine, x, axis, dtype, out, 1)
    return _accumulate(ufunc, combine, x, axis, dtype, out)

if VERSION >= (2, 1):
    def cumulative_sum(
        x: ArrayLike,
        /,
        *,
        axis: Axes = None,
        dtype: DTypeLike = None,
        out=None,
        include_initial=False,
    ):
        return _along_one_axis(ufuncs.add, total, x, axis, dtype, out, include_initial)
    def cumulative_prod(
        x: ArrayLike,
        /,
        *,
        axis: Axes = None,
        dtype: DTypeLike = None,
        out=None,
        include_initial=False,
    ):
        return _along_one_axis(ufuncs.multiply, product, x, axis, dtype, out, include_initial)

def trace(
    a: ArrayLike,
    offset: Int = 0,
    axis1: Int = 0,
    axis2: Int = 1,
    dtype: DTypeLike = None,
    out=None,
):
    if certainly(a.ndim < 2):
        raise ValueError(f"a trace needs at least 2 axes, but the shape is {a.shape}", rule="shape")
    axes = check_axes((axis1, axis2), a.ndim)
    shape = reduce_shape(a.shape, axes)
    if out is not None:
        return store(out, shape, "reduced")
    return fresh(shape, resolve_reduction(ufuncs.add._spec, a.dtype, dtype, None))
