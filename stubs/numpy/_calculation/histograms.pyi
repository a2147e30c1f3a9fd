"""Counting values in bins."""

from collections.abc import Sequence
from typing import Literal

from arraylens import (
    as_integer,
    certainly,
    conforms,
    is_array,
    is_unknown,
    largest,
    new_array,
    promote,
    range_length,
    repeated,
    same_size,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from numpy._array_like import PlainLike, as_operand, as_plain, takes_over
from numpy._calculation.results import (
    FLOAT64,
    INTP,
    fresh,
    if_native,
    inexact,
    integers_of,
    refuse_kinds,
    require_shape,
    require_vector,
)
from numpy._version import VERSION

def _estimator(bins: Literal["auto", "fd", "doane", "scott", "stone", "rice", "sturges", "sqrt"]):
    return some_size(1)

def _is_count(bins):
    return bins.ndim == 0 if is_array(bins) else not hasattr(bins, "__len__")

def _limits(range):
    if len(range) != 2:
        raise ValueError(f"a range is a lower and an upper limit, not {len(range)} numbers")
    if certainly(isinstance(range, (tuple, list))) and certainly(range[0] > range[1]):
        raise ValueError(f"the range runs backwards, from {range[0]} to {range[1]}")
    return as_operand(range[0]), as_operand(range[1])

def _bins(bins, even_dtype):
    """The number of bins and their edges, from a count or from the edges themselves."""
    if is_unknown(bins):
        return some_int(), new_array((some_int(),), some_dtype())
    edges = as_plain(bins)
    if edges.ndim == 0:
        count = as_integer(bins, "a number of bins")
        if count < 1:
            raise ValueError(f"there must be at least one bin, not {count}")
        return count, new_array((count + 1,), even_dtype)
    size = require_vector(edges, "`bins`")
    items = integers_of(edges) or ()
    for before, after in zip(items, items[1:]):
        if certainly(before > after):
            raise ValueError(f"the edges of bins must rise, but {after} follows {before}")
    return range_length(1, size, 1), edges

def _bins_of(a, bins, range, weights):
    if weights is not None:
        require_shape(weights.shape, a.shape, "the weights do not fit the values")
    own = inexact(a.dtype)
    is_even = isinstance(bins, str) or _is_count(bins)
    if range is not None and not certainly(own == FLOAT64 and is_unknown(range)):
        own = inexact(promote(*_limits(range), new_array((1,), a.dtype))) if is_even else own
    if certainly(is_even):
        refuse_kinds(a, "mMSTUV", "dividing a range into bins")
    if own.kind not in "fc":
        own = some_dtype()
    if not certainly(isinstance(bins, str)):
        return _bins(bins, own)
    count = _estimator(bins)
    if weights is not None:
        raise TypeError("the number of bins cannot be estimated for weighted values")
    return count, new_array((count + 1,), own)

def histogram(a: PlainLike, bins=10, range=None, density=None, weights: PlainLike | None = None):
    count, edges = _bins_of(a, bins, range, weights)
    own = INTP if weights is None else if_native(weights.dtype)
    if density:
        own = promote(own, FLOAT64) if own.kind in "biufc" else some_dtype()
    return new_array((count,), own), edges

def histogram_bin_edges(a: PlainLike, bins=10, range=None, weights: PlainLike | None = None):
    return _bins_of(a, bins, range, weights)[1]

def _grid(sample_dtype, length, axes, bins, range, density, weights):
    if weights is not None and length != 0:
        same_size(require_vector(weights, "`weights`"), length, "each point needs one weight")
    if is_unknown(bins) or _is_count(bins):
        bins = repeated(bins, axes)
    else:
        same_size(len(bins), axes, "`bins` needs one entry for each coordinate")
    if range is not None:
        same_size(len(range), axes, "`range` needs one entry for each coordinate")
    # Even edges run between the extreme values, or between the limits that were given.
    if sample_dtype.kind not in "biuf" or sample_dtype.itemsize > 8:
        even = some_dtype()
    elif range is not None:
        is_plain = certainly(conforms(range, Sequence[Sequence[float]]))
        even = FLOAT64 if is_plain or inexact(sample_dtype) == FLOAT64 else some_dtype()
    elif VERSION < (2, 0) or certainly(length == 0):
        even = FLOAT64
    else:
        even = inexact(sample_dtype)
    pairs = [_bins(each, even) for each in bins]
    is_wide = sample_dtype.itemsize > 8 or sample_dtype.kind == "c"
    own = some_dtype() if density and is_wide else FLOAT64
    return new_array(tuple([pair[0] for pair in pairs]), own), [pair[1] for pair in pairs]

def histogramdd(sample, bins=10, range=None, density=None, weights: PlainLike | None = None):
    if takes_over(sample):
        return unknown()
    points = as_plain(sample)
    if certainly(points.ndim > 2):
        raise ValueError(f"the sample is 1-D or 2-D, not of shape {points.shape}", rule="shape")
    if points.ndim < 2:
        length, axes = points.size, 1
    elif hasattr(sample, "shape"):
        length, axes = points.shape[0], points.shape[1]
    else:
        # A list holds one sequence for each coordinate, and an array one row for each point.
        length, axes = points.shape[1], points.shape[0]
    return _grid(points.dtype, length, axes, bins, range, density, weights)

def histogram2d(
    x: PlainLike,
    y: PlainLike,
    bins=10,
    range=None,
    density=None,
    weights: PlainLike | None = None,
):
    length = same_size(
        require_vector(x, "`x`"), require_vector(y, "`y`"), "`x` and `y` differ in length"
    )
    if is_unknown(bins):
        bins = (bins, bins)
    elif not _is_count(bins) and len(bins) not in (1, 2):
        bins = (bins, bins)
    is_plain = x.dtype.kind in "biufc" and y.dtype.kind in "biufc"
    common = promote(x.dtype, y.dtype) if is_plain else some_dtype()
    hist, edges = _grid(common, length, 2, bins, range, density, weights)
    return new_array((hist.shape[0], hist.shape[1]), hist.dtype), edges[0], edges[1]

def bincount(x, /, weights: PlainLike | None = None, minlength=0):
    if takes_over(x):
        return unknown()
    values = as_plain(x)
    length = require_vector(values, "the input")
    if certainly(is_array(x) and length != 0):
        refuse_kinds(values, "fcmMSUV", "counting by value")
    if weights is not None and length != 0:
        same_size(require_vector(weights, "`weights`"), length, "each value needs one weight")
    least = 0 if minlength is None else as_integer(minlength, "`minlength`")
    if least < 0:
        raise ValueError(f"`minlength` cannot be negative, but is {least}")
    if certainly(length == 0):
        return new_array((least,), INTP)
    items = integers_of(values)
    if items and certainly(min(items) < 0):
        raise ValueError(f"cannot count the negative value {min(items)}")
    size = largest((largest(items) + 1, least)) if items else some_int()
    return new_array((size,), INTP if weights is None else FLOAT64)

def digitize(x: PlainLike, bins: PlainLike, right=False):
    refuse_kinds(x, "c", "binning")
    require_vector(bins, "`bins`")
    return fresh(x.shape, INTP)
