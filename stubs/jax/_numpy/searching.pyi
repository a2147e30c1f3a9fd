"""Finding positions."""

from typing import Literal

from arraylens import certainly, ndim_of, repeated, some_dtype, unknown
from arraylens.ordering import nonzero_positions
from jax._array import INT32, ArrayLike, default_int, derived, make, require_kind
from jax._numpy.checks import flattened, found_size, needs_rank, needs_vector

type _Method = Literal["scan", "scan_unrolled", "sort", "compare_all"]

def _positions(a, size, fill_value, name):
    """How many there are, and their dtype."""
    found = nonzero_positions(a)
    count = found_size(size, name, a, count=None if found is None else len(found))
    fills = fill_value if certainly(isinstance(fill_value, (tuple, list))) else (fill_value,)
    is_plain = certainly(all([each is None or type(each) is int for each in fills]))
    return count, default_int() if is_plain else some_dtype()

def nonzero(a: ArrayLike, *, size=None, fill_value=None):
    needs_rank(a, 1, "nonzero")
    count, dtype = _positions(a, size, fill_value, "nonzero")
    return repeated(derived(make((count,), dtype), a), a.ndim)

def flatnonzero(a: ArrayLike, *, size=None, fill_value=None):
    return nonzero(flattened(a), size=size, fill_value=fill_value)[0]

def argwhere(a: ArrayLike, *, size=None, fill_value=None):
    count, dtype = _positions(a, size, fill_value, "argwhere")
    return derived(make((count, a.ndim), dtype), a)

def searchsorted(
    a: ArrayLike,
    v: ArrayLike,
    side: Literal["left", "right"] = "left",
    sorter: ArrayLike | None = None,
    *,
    method: _Method = "scan",
):
    needs_vector(a, "searchsorted")
    if sorter is not None:
        require_kind(sorter, "biu", "searchsorted")
        if not certainly(ndim_of(sorter) == 1):
            return make(unknown(), INT32)
    return derived(make(v.shape, INT32), v)

def digitize(x: ArrayLike, bins: ArrayLike, right=False, *, method: _Method | None = None):
    needs_vector(bins, "digitize")
    return derived(make(x.shape, INT32), x)
