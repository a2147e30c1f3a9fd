"""Medians, percentiles and quantiles."""

from typing import Literal

from arraylens import (
    certainly,
    contents_of,
    is_weak,
    new_array,
    promote,
    reduce_shape,
    some_dtype,
    touch,
    unknown,
)
from numpy._array_like import ArrayData, ArrayLike
from numpy._calculation.results import (
    FLOAT64,
    check_weights,
    fresh,
    if_native,
    inexact,
    native,
    refuse_kinds,
    require_version,
    store,
)
from numpy._shape_like import Axes
from numpy._version import VERSION

type _Method = Literal[
    "inverted_cdf",
    "averaged_inverted_cdf",
    "closest_observation",
    "interpolated_inverted_cdf",
    "hazen",
    "weibull",
    "linear",
    "median_unbiased",
    "normal_unbiased",
    "lower",
    "higher",
    "midpoint",
    "nearest",
]

# These pick an element, and the others interpolate between two.
_PICKING = ("inverted_cdf", "closest_observation", "lower", "higher", "nearest")

def _result(a, shape, dtype, out, overwrite_input, keepdims):
    if overwrite_input:
        touch(a)
    if out is not None:
        if keepdims:
            # It is indexed first, so that even a scalar passes.
            touch(out)
            return out
        return store(out, shape, "stretch")
    if certainly(keepdims):
        return new_array(shape, dtype)
    return unknown() if keepdims and shape == () else fresh(shape, dtype)

def median(a: ArrayLike, axis: Axes = None, out=None, overwrite_input=False, keepdims=False):
    shape = reduce_shape(a.shape, axis, keepdims)
    if out is None:
        refuse_kinds(a, "MSTUV", "a median")
    own = some_dtype() if a.dtype.kind == "O" else inexact(a.dtype)
    return _result(a, shape, own, out, overwrite_input, keepdims)

def nanmedian(a: ArrayLike, axis: Axes = None, out=None, overwrite_input=False, keepdims=False):
    if certainly(a.size == 0 and a.ndim > 0) and out is None:
        return fresh(reduce_shape(a.shape, axis, keepdims), inexact(a.dtype))
    return median(a, axis, out, overwrite_input, keepdims)

def _checked(method: _Method):
    return method

def _check_range(q, whole):
    for each in contents_of(q) or ():
        if certainly(each < 0 or each > whole):
            help = "np.percentile takes 0 to 100" if whole == 1 and each > 1 else None
            raise ValueError(f"`q` must be from 0 to {whole}, not {each}", help=help)

def _dtype(a, q, whole, method, may_be_element):
    if a.dtype.kind == "O":
        return some_dtype()
    if method in _PICKING:
        return if_native(a.dtype)
    if whole == 1 and q.dtype.kind in "biu":
        return if_native(a.dtype) if method == "linear" else some_dtype()
    refuse_kinds(a, "bSTUV", "interpolating a quantile")
    if a.dtype.kind in "mM":
        return native(a.dtype)
    if q.dtype.kind not in "iuf":
        return some_dtype()
    if is_weak(q) and VERSION >= (2, 0):
        return inexact(a.dtype)
    own = promote(a.dtype, FLOAT64)
    if q.dtype.itemsize != 8:
        return own if a.dtype.itemsize == 8 and q.dtype.itemsize < 8 else some_dtype()
    # Where there is a NaN, the result may be that very element.
    return some_dtype() if may_be_element and a.dtype.kind == "f" and own != a.dtype else own

def _quantile(whole, skips_nan, a, q, axis, out, overwrite, method, keepdims, weights, legacy):
    if legacy is not None:
        if VERSION >= (2, 4):
            message = "`interpolation` was removed in NumPy 2.4"
            raise TypeError(message, rule="call", help="pass method= instead")
        method = legacy
    if weights is not None:
        require_version((2, 0), "weights")
        if method != "inverted_cdf":
            raise ValueError('`weights` needs method="inverted_cdf"')
        check_weights(a, weights, axis)
    refuse_kinds(a, "c", "a quantile")
    _check_range(q, whole)
    rest = reduce_shape(a.shape, axis, keepdims)
    if skips_nan and a.size == 0:
        # The mean stands in, so `q` adds no axis and the method is never read.
        return _result(a, rest, inexact(a.dtype), out, False, False)
    # Before 2.5 it is not read for data that is all NaN either.
    if not skips_nan or a.dtype.kind in "biu" or VERSION >= (2, 5):
        method = _checked(method)
    if certainly(q.ndim > 2):
        raise ValueError(f"`q` has too many axes: {q.shape}", rule="shape")
    shape = unknown() if skips_nan and q.ndim > 1 else q.shape + rest
    may_be_element = skips_nan or (q.ndim == 0 and (a.ndim < 2 or not isinstance(axis, int)))
    own = _dtype(a, q, whole, method, may_be_element) if out is None else None
    return _result(a, shape, own, out, overwrite, keepdims)

def percentile(
    a: ArrayLike,
    q: ArrayLike,
    axis: Axes = None,
    out=None,
    overwrite_input=False,
    method: _Method = "linear",
    keepdims=False,
    *,
    weights: ArrayData | None = None,
    interpolation: _Method | None = None,
):
    return _quantile(
        100, False, a, q, axis, out, overwrite_input, method, keepdims, weights, interpolation
    )

def quantile(
    a: ArrayLike,
    q: ArrayLike,
    axis: Axes = None,
    out=None,
    overwrite_input=False,
    method: _Method = "linear",
    keepdims=False,
    *,
    weights: ArrayData | None = None,
    interpolation: _Method | None = None,
):
    return _quantile(
        1, False, a, q, axis, out, overwrite_input, method, keepdims, weights, interpolation
    )

def nanpercentile(
    a: ArrayLike,
    q: ArrayLike,
    axis: Axes = None,
    out=None,
    overwrite_input=False,
    method="linear",
    keepdims=False,
    *,
    weights: ArrayData | None = None,
    interpolation: _Method | None = None,
):
    return _quantile(
        100, True, a, q, axis, out, overwrite_input, method, keepdims, weights, interpolation
    )

def nanquantile(
    a: ArrayLike,
    q: ArrayLike,
    axis: Axes = None,
    out=None,
    overwrite_input=False,
    method="linear",
    keepdims=False,
    *,
    weights: ArrayData | None = None,
    interpolation: _Method | None = None,
):
    return _quantile(
        1, True, a, q, axis, out, overwrite_input, method, keepdims, weights, interpolation
    )
