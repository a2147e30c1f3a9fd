"""Means, variances and covariances."""

from arraylens import (
    certainly,
    is_array,
    new_array,
    promote,
    reduce_shape,
    resolve_reduction,
    same_size,
    some_dtype,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, PlainLike
from numpy._calculation.results import (
    FLOAT64,
    OMITTED,
    Omitted,
    ReducedAxes,
    check_weights,
    fresh,
    inexact,
    real_part,
    reduced_shape,
    refuse_kinds,
    require_vector,
    require_version,
    store,
)
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Axes
from numpy._version import VERSION
from numpy.generated import ufuncs

def _counted_shape(a, axis, keepdims, where):
    """Counting the elements needs the axis to exist, even in a 0-d array."""
    if certainly(where is True):
        return reduce_shape(a.shape, axis, keepdims)
    return reduced_shape(a, axis, keepdims, where)

def mean(
    a: ArrayLike,
    axis: ReducedAxes = None,
    dtype: DTypeLike = None,
    out=None,
    keepdims=False,
    *,
    where=True,
):
    shape = _counted_shape(a, axis, keepdims, where)
    if out is not None:
        return store(out, shape, "reduced")
    return fresh(shape, resolve_reduction(ufuncs.add._spec, inexact(a.dtype), dtype, None))

def _are_several(degrees):
    """Degrees of freedom that are an array broadcast with the result."""
    return certainly(isinstance(degrees, (list, tuple)) or (is_array(degrees) and degrees.ndim > 0))

def _spread(name, a, axis, dtype, out, ddof, keepdims, where, mean, correction):
    if _are_several(ddof) or _are_several(correction):
        return unknown()
    if mean is not None:
        require_version((2, 0), "mean")
    if correction is not None:
        require_version((2, 0), "correction")
        if ddof != 0:
            raise ValueError("`ddof` and `correction` mean the same: pass only one", rule="call")
    if mean is None:
        shape = _counted_shape(a, axis, keepdims, where)
    else:
        # The deviations are reduced, and `mean` may stretch them.
        deviations = ufuncs.subtract(a, mean) if certainly(mean.ndim > 0) else a
        shape = reduced_shape(deviations, axis, keepdims)
    if out is not None:
        return store(out, shape, "reduced")
    if dtype is not None:
        if name == "std" and certainly(dtype.kind in "iu" and shape != ()):
            raise TypeError(f"a standard deviation cannot be stored as {dtype}", rule="cast")
        return fresh(shape, resolve_reduction(ufuncs.add._spec, a.dtype, dtype, None))
    refuse_kinds(a, "MSTUV", name)
    if mean is None:
        refuse_kinds(a, "m", name)
        return fresh(shape, real_part(inexact(a.dtype)))
    if a.dtype.kind in "biu" and mean.dtype.kind in "biuf":
        return fresh(shape, FLOAT64)
    is_plain = a.dtype.kind == "c" or (a.dtype.kind == "f" and mean.dtype.kind in "biuf")
    return fresh(shape, real_part(promote(a, mean)) if is_plain else some_dtype())

def var(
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
    return _spread("var", a, axis, dtype, out, ddof, keepdims, where, mean, correction)

def std(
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
    return _spread("std", a, axis, dtype, out, ddof, keepdims, where, mean, correction)

def average(
    a: ArrayLike,
    axis: Axes = None,
    weights: ArrayLike | None = None,
    returned=False,
    *,
    keepdims=False,
):
    if weights is None:
        shape, own = reduce_shape(a.shape, axis, keepdims), inexact(a.dtype)
        refuse_kinds(a, "MSTUV", "average")
    else:
        check_weights(a, weights, axis)
        shape = reduced_shape(a, axis, keepdims)
        floor = FLOAT64 if a.dtype.kind in "biu" else a.dtype
        own = promote(a.dtype, weights.dtype, floor)
    return (fresh(shape, own), fresh(shape, own)) if returned else fresh(shape, own)

def _variables(a, is_transposed):
    """How many variables `a` holds, and how many observations of each."""
    if certainly(a.ndim > 2):
        raise ValueError(f"observations are 1-D or 2-D, not of shape {a.shape}", rule="shape")
    if a.ndim < 2:
        return 1, a.size
    return (a.shape[1], a.shape[0]) if is_transposed else (a.shape[0], a.shape[1])

def _covariance(m, y, rowvar, weights, dtype):
    # A single row is one variable whatever `rowvar` says: for `m`, only in older versions.
    is_row = VERSION < (2, 2) and m.ndim == 2 and m.shape[0] == 1
    count, length = _variables(m, not rowvar and not is_row)
    # With no variables nothing more is checked, and ordinary inputs give the same result anyway.
    is_plain = y is None and dtype is None and m.dtype.kind in "biuf"
    if certainly(count == 0) or (not certainly(is_plain) and m.ndim == 2 and count == 0):
        return new_array((0, 0), FLOAT64)
    if y is not None:
        more, other = _variables(y, not rowvar and y.ndim == 2 and y.shape[0] != 1)
        same_size(length, other, f"{m.shape} and {y.shape} differ in their number of observations")
        count = count + more
    for each in weights:
        if each is not None:
            size = require_vector(each, "the weights", RuntimeError)
            same_size(size, length, "each observation needs one weight", "shape", RuntimeError)
    if dtype is None:
        refuse_kinds(m, "mMSTUV", "a covariance")
        dtype = promote(m, FLOAT64) if y is None else promote(m, y, FLOAT64)
    elif certainly(dtype.kind in "biu"):
        raise TypeError(f"a covariance cannot be computed in {dtype}", rule="cast")
    elif dtype.kind not in "fc" or not dtype.isnative:
        dtype = some_dtype()
    elif certainly(weights[0] is not None or weights[1] is not None):
        dtype = promote(dtype, FLOAT64)
    elif not certainly(weights[0] is None and weights[1] is None):
        dtype = some_dtype()
    return new_array(() if count == 1 else (count, count), dtype)

def cov(
    m: PlainLike,
    y: PlainLike | None = None,
    rowvar=True,
    bias=False,
    ddof=None,
    fweights: PlainLike | None = None,
    aweights: PlainLike | None = None,
    *,
    dtype: DTypeLike = None,
):
    return _covariance(m, y, rowvar, (fweights, aweights), dtype)

def corrcoef(
    x: PlainLike,
    y: PlainLike | None = None,
    rowvar=True,
    bias=OMITTED,
    ddof=OMITTED,
    *,
    dtype: DTypeLike = None,
):
    if VERSION >= (2, 4) and not (isinstance(bias, Omitted) and isinstance(ddof, Omitted)):
        message = "`bias` and `ddof` were removed in NumPy 2.4"
        raise TypeError(message, rule="call", help="drop them: they had no effect")
    return unwrap_0d(_covariance(x, y, rowvar, (None, None), dtype))
