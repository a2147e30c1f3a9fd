"""Counting values into bins. The counts of a histogram are floats."""

from arraylens import (
    certainly,
    contents_of,
    is_unknown,
    known,
    largest,
    same_shape,
    same_size,
    some_dtype,
    some_int,
    unknown,
)
from jax._array import (
    ArrayLike,
    Int,
    as_array,
    default_int,
    doubted,
    from_data,
    inexact,
    make,
    require_concrete,
    require_kind,
    result_type,
)
from jax._array.arguments import OptionalInt, as_int, is_single
from jax._numpy.checks import needs_vector

def bincount(
    x: ArrayLike, weights=None, minlength: Int = 0, *, length: OptionalInt = None, out_sharding=None
):
    require_kind(x, "biu", "bincount")
    needs_vector(x, "bincount")
    if length is None:
        require_concrete(x, "`bincount` without `length`", "pass a static length=")
        items = contents_of(x)
        is_known = items is not None and known(items) and len(items) > 0
        length = largest((minlength, max(items) + 1, 1)) if is_known else some_int()
    if weights is None:
        return make((length,), default_int())
    weights = as_array(weights)
    same_shape((x.shape, weights.shape), "weigh")
    return make((length,), weights.dtype)

def _edge_count(bins):
    if is_unknown(bins) or isinstance(bins, str):
        return some_int()
    edges = as_array(bins)
    if edges.ndim > 1:
        raise TypeError(f"the bins must be a count or 1-D, not {edges.shape}", rule="shape")
    return edges.size if edges.ndim == 1 else as_int(bins, "the number of bins") + 1

def _check_range(range, bins):
    # Edges that are given leave the range unread.
    if range is not None and isinstance(bins, int) and from_data(range).shape != (2,):
        raise ValueError(f"`range` must be a pair, not {range}", rule="shape")

def histogram_bin_edges(a: ArrayLike, bins=10, range=None, weights=None):
    _check_range(range, bins)
    return make((_edge_count(bins),), inexact(a.dtype))

def _weighed(a, weights, shape):
    if certainly(weights is None):
        return inexact(a.dtype)
    weights = as_array(weights)
    same_shape((shape, weights.shape), "weigh")
    return inexact(result_type(a, weights)[0])

def histogram(a: ArrayLike, bins=10, range=None, weights=None, density=None, out_sharding=None):
    _check_range(range, bins)
    count, dtype = _edge_count(bins), _weighed(a, weights, a.shape)
    return make((largest((count - 1, 0)),), dtype), make((count,), dtype)

def histogramdd(sample: ArrayLike, bins=10, range=None, weights=None, density=None):
    if sample.ndim != 2:
        raise ValueError(f"the sample must be 2-D, not {sample.shape}", rule="shape")
    dtype, ndim = _weighed(sample, weights, sample.shape[:1]), sample.shape[1]
    if range is not None:
        same_size(len(range), ndim, f"there must be one range for each column of {sample.shape}")
        for each in range:
            if each is not None and len(each) != 2:
                raise ValueError("each range is a pair, or None", rule="shape")
    if is_unknown(bins) or not known(ndim):
        return make(unknown(), some_dtype(), doubted(True)), unknown()
    if is_single(bins):
        bins = [bins] * ndim
    if len(bins) != ndim:
        raise ValueError(f"{len(bins)} sets of bins do not suit {sample.shape}", rule="shape")
    counts = [_edge_count(each) for each in bins]
    shape = tuple([largest((count - 1, 0)) for count in counts])
    own = default_int() if weights is None and not density else dtype
    return make(shape, own), [make((count,), dtype) for count in counts]

def histogram2d(x: ArrayLike, y: ArrayLike, bins=10, range=None, weights=None, density=None):
    needs_vector(x, "histogram2d")
    shape = same_shape((x.shape, y.shape), "pair up")
    sample = make((shape[0], 2), result_type(x, y)[0])
    if is_unknown(bins):
        bins = [unknown(), unknown()]
    elif not is_single(bins) and len(bins) > 2:
        bins = [from_data(bins)] * 2
    counts, edges = histogramdd(sample, bins, range, weights, density)
    return counts, edges[0], edges[1]
