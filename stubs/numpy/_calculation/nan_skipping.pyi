"""Reductions that skip NaNs. Their shapes and dtypes are those of the ordinary ones."""

from arraylens import certainly, new_array
from numpy._array_like import ArrayLike
from numpy._calculation.cumulative import cumprod, cumsum
from numpy._calculation.moments import mean, std, var
from numpy._calculation.reductions import argmax, argmin, max, min, prod, sum
from numpy._calculation.results import ReducedAxes
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Int

def _checked_axis(a, axis, dtype):
    """Where NaNs can occur the dtype must hold them, and a 0-d array has an axis 0 or -1."""
    if certainly(a.dtype.kind in "fc" and dtype is not None and dtype.kind in "biu"):
        raise TypeError(f"{dtype} cannot hold the NaNs of {a.dtype}", rule="unsupported-dtype")
    if certainly(a.ndim == 0) and a.dtype.kind in "fcO" and axis in (0, -1):
        return None
    return axis

def _like_deviations(a, mean):
    """The mean is subtracted in place, so it does not widen floats."""
    return new_array((), a.dtype) if mean is not None and a.dtype.kind in "fc" else mean

def nansum(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    initial=None,
    where=True,
):
    return sum(a, axis, dtype, out, keepdims, initial, where)

def nanprod(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    initial=None,
    where=True,
):
    return prod(a, axis, dtype, out, keepdims, initial, where)

def nanmax(
    a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True
):
    return max(a, axis, out, keepdims, initial, where)

def nanmin(
    a: ArrayLike, axis: ReducedAxes = None, out=None, keepdims=False, initial=None, where=True
):
    return min(a, axis, out, keepdims, initial, where)

def nanargmax(a: ArrayLike, axis: None | Int = None, out=None, *, keepdims=False):
    return argmax(a, axis, out, keepdims=keepdims)

def nanargmin(a: ArrayLike, axis: None | Int = None, out=None, *, keepdims=False):
    return argmin(a, axis, out, keepdims=keepdims)

def nancumsum(a: ArrayLike, axis: None | Int = None, dtype: DTypeLike = None, out=None):
    return cumsum(a, axis, dtype, out)

def nancumprod(a: ArrayLike, axis: None | Int = None, dtype: DTypeLike = None, out=None):
    return cumprod(a, axis, dtype, out)

def nanmean(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    *,
    where=True,
):
    return mean(a, _checked_axis(a, axis, dtype), dtype, out, keepdims, where=where)

def nanvar(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    ddof=0,
    keepdims=False,
    *,
    where=True,
    mean: ArrayLike | None = None,
    correction=None,
):
    axis, mean = _checked_axis(a, axis, dtype), _like_deviations(a, mean)
    return var(a, axis, dtype, out, ddof, keepdims, where=where, mean=mean, correction=correction)

def nanstd(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    ddof=0,
    keepdims=False,
    *,
    where=True,
    mean: ArrayLike | None = None,
    correction=None,
):
    axis, mean = _checked_axis(a, axis, dtype), _like_deviations(a, mean)
    return std(a, axis, dtype, out, ddof, keepdims, where=where, mean=mean, correction=correction)
