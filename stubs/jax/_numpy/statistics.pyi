"""Means, spreads, quantiles and covariances."""

from typing import Literal

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    is_unknown,
    reduce_shape,
    same_shape,
    same_size,
    some_dtype,
    unknown,
)
from jax._array import (
    ArrayLike,
    Axes,
    DTypeLike,
    as_array,
    computed,
    doubted,
    dtype_or,
    inexact,
    kind_of,
    like,
    make,
    real_dtype,
    require_kind,
    result_type,
)
from jax._array.arguments import Out
from jax._numpy.checks import needs_vector
from jax._numpy.reducing import reduced

type _Method = Literal["linear", "lower", "higher", "midpoint", "nearest", "inverted_cdf"]

def mean(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    keepdims=False,
    *,
    where=None,
):
    return reduced(a, axis, keepdims, where, dtype_or(dtype, inexact(a.dtype)))

def nanmean(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    keepdims=False,
    where=None,
):
    return mean(a, axis, dtype, keepdims=keepdims, where=where)

def _spread(a, axis, dtype, keepdims, where, centre, lost, is_root):
    if centre is not None:
        a = like(a, broadcast(a.shape, as_array(centre).shape))
    if dtype is not None:
        if is_root and kind_of(dtype) not in "fc":
            raise ValueError(f"a standard deviation cannot be {dtype}", rule="unsupported-dtype")
        if kind_of(a.dtype) == "c" and kind_of(dtype) != "c":
            raise ValueError(f"cannot compute {a.dtype} as {dtype}", rule="unsupported-dtype")
        if not certainly(kind_of(dtype) in "fc"):
            dtype = some_dtype()
    result = reduced(a, axis, keepdims, where, dtype_or(dtype, real_dtype(inexact(a.dtype))))
    if not certainly(lost.ndim > 0):
        return result
    return like(result, broadcast(result.shape, lost.shape))

def _correction(ddof, is_ddof_given, correction):
    if is_ddof_given and correction is not None:
        raise ValueError("`ddof` and `correction` cannot both be given", rule="call")
    return as_array(ddof if correction is None else correction)

def var(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    ddof=0,
    keepdims=False,
    *,
    where=None,
    mean=None,
    correction=None,
):
    lost = _correction(ddof, ddof != 0, correction)
    return _spread(a, axis, dtype, keepdims, where, mean, lost, False)

def nanvar(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    ddof=None,
    keepdims=False,
    where=None,
    mean=None,
    *,
    correction=None,
):
    lost = _correction(0 if ddof is None else ddof, ddof is not None, correction)
    return _spread(a, axis, dtype, keepdims, where, mean, lost, False)

def std(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    ddof=0,
    keepdims=False,
    *,
    where=None,
    mean=None,
    correction=None,
):
    lost = _correction(ddof, ddof != 0, correction)
    return _spread(a, axis, dtype, keepdims, where, mean, lost, True)

def nanstd(
    a: ArrayLike,
    axis: Axes = None,
    dtype: DTypeLike = None,
    out: Out = None,
    ddof=None,
    keepdims=False,
    where=None,
    mean=None,
    *,
    correction=None,
):
    lost = _correction(0 if ddof is None else ddof, ddof is not None, correction)
    return _spread(a, axis, dtype, keepdims, where, mean, lost, True)

def _weighted_dtype(a, axis, weights):
    if certainly(weights is None):
        return inexact(a.dtype)
    weights = as_array(weights)
    if axis is None:
        same_shape((a.shape, weights.shape), "weigh, without an axis,")
    elif certainly(weights.ndim != a.ndim):
        sizes = tuple([a.shape[each] for each in check_axes(axis, a.ndim)])
        same_shape((sizes, weights.shape), "match the averaged axes and the weights,")
    elif certainly(isinstance(axis, int)):
        same_shape((a.shape, weights.shape), "weigh")
    return inexact(result_type(a, weights)[0])

def average(a: ArrayLike, axis: Axes = None, weights=None, returned=False, keepdims=False):
    result = reduced(a, axis, keepdims, None, _weighted_dtype(a, axis, weights))
    return (result, make(result.shape, result.dtype)) if returned else result

def quantile(
    a: ArrayLike,
    q: ArrayLike,
    axis: Axes = None,
    out: Out = None,
    overwrite_input=False,
    method: _Method = "linear",
    keepdims=False,
    *,
    weights=None,
    out_sharding=None,
):
    require_kind(a, "biuf", "quantile", ValueError)
    if overwrite_input:
        raise ValueError("JAX arrays are immutable, so the input cannot be overwritten")
    if q.ndim > 1:
        raise ValueError(f"`q` must be a number or 1-D, not {q.shape}", rule="shape")
    if weights is not None and method != "inverted_cdf":
        raise NotImplementedError('weights need method="inverted_cdf"')
    shape = q.shape + reduce_shape(a.shape, axis, keepdims)
    if certainly(a.ndim == 0) and keepdims:
        shape = unknown()
    return computed(a, shape, _weighted_dtype(a, axis, weights))

nanquantile = quantile
percentile = quantile
nanpercentile = quantile

def median(a: ArrayLike, axis: Axes = None, out: Out = None, overwrite_input=False, keepdims=False):
    return quantile(a, 0.5, axis, None, overwrite_input, "midpoint", keepdims)

nanmedian = median

def _variables(a, is_by_rows):
    """How many variables and observations it holds."""
    if a.ndim > 2:
        raise ValueError(f"a covariance takes at most 2 axes, not {a.shape}", rule="shape")
    if a.ndim < 2:
        return 1, a.size
    return (a.shape[0], a.shape[1]) if is_by_rows else (a.shape[1], a.shape[0])

def cov(
    m: ArrayLike,
    y=None,
    rowvar=True,
    bias=False,
    ddof=None,
    fweights=None,
    aweights=None,
    dtype: DTypeLike = None,
):
    if is_unknown(y):
        return make(unknown(), some_dtype(), doubted(True))
    count, observations = _variables(m, rowvar)
    operands = [m]
    if y is not None:
        y = as_array(y)
        if not certainly(y.ndim == m.ndim or y.ndim == 0):
            # Their ranks are evened out first.
            return make(unknown(), some_dtype(), doubted(True))
        more, seen = _variables(y, rowvar or y.ndim == 2 and y.shape[0] == 1)
        if count != 0:
            same_size(observations, seen, f"{m.shape} and {y.shape} differ in their observations")
        count, operands = count + more, [m, y]
    for weights in (fweights, aweights):
        if weights is not None:
            weights = as_array(weights)
            needs_vector(weights, "cov", RuntimeError)
            headline = "there must be one weight for each observation"
            same_size(weights.shape[0], observations, headline, "shape", RuntimeError)
            operands = [*operands, weights]
    if dtype is not None and kind_of(dtype) not in "fc":
        raise ValueError(f"a covariance cannot be {dtype}", rule="unsupported-dtype")
    own = inexact(result_type(*operands)[0])
    if not certainly(own == inexact(m.dtype) or fweights is None and aweights is None):
        own = some_dtype()
    if certainly(0 in m.shape):
        return make(unknown(), some_dtype(), doubted(True))
    return computed(m, () if count == 1 else (count, count), dtype_or(dtype, own))

def corrcoef(x: ArrayLike, y=None, rowvar=True, dtype: DTypeLike = None):
    return cov(x, y, rowvar, dtype=dtype)
