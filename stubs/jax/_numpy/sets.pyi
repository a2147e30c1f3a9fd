"""Distinct elements, and set operations. `size` fixes the length that would depend on the data."""

from typing import Literal, NamedTuple

from arraylens import certainly, some_dtype
from arraylens.ordering import distinct_elements
from jax._array import (
    BOOL,
    INT32,
    Array,
    ArrayLike,
    as_array,
    computed,
    default_int,
    derived,
    doubted,
    make,
    result_type,
)
from jax._array.arguments import OptionalInt
from jax._numpy.checks import along, found_size, resized

class _UniqueAllResult(NamedTuple):
    values: Array
    indices: Array
    inverse_indices: Array
    counts: Array

class _UniqueCountsResult(NamedTuple):
    values: Array
    counts: Array

class _UniqueInverseResult(NamedTuple):
    values: Array
    inverse_indices: Array

def _count(items):
    return None if items is None else len(items)

def unique(
    ar: ArrayLike,
    return_index=False,
    return_inverse=False,
    return_counts=False,
    axis: OptionalInt = None,
    *,
    equal_nan=True,
    size=None,
    fill_value=None,
    sorted=True,
):
    a, at = along(ar, axis)
    items = distinct_elements(a) if certainly(a.ndim == 1) else None
    count = found_size(size, "unique", a, count=_count(items))
    # An empty array ignores `size` for all but its values.
    listed = found_size(None, "unique") if certainly(a.size == 0) else count
    results = (computed(a, resized(a.shape, at, count), a.dtype),)
    if return_index:
        results += (make((listed,), default_int()),)
    if return_inverse:
        results += (make(ar.shape if axis is None else (a.shape[at],), default_int()),)
    if return_counts:
        results += (make((listed,), default_int()),)
    return results[0] if len(results) == 1 else results

def unique_all(x: ArrayLike, /, *, size=None, fill_value=None):
    return _UniqueAllResult(*unique(x, True, True, True, size=size))

def unique_counts(x: ArrayLike, /, *, size=None, fill_value=None):
    return _UniqueCountsResult(*unique(x, return_counts=True, size=size))

def unique_inverse(x: ArrayLike, /, *, size=None, fill_value=None):
    return _UniqueInverseResult(*unique(x, return_inverse=True, size=size))

def unique_values(x: ArrayLike, /, *, size=None, fill_value=None):
    return unique(x, size=size)

def _kept(a, b, keeps):
    """How many distinct elements pass, given whether each is in `a` and in `b`; None if unknown."""
    first, second, both = distinct_elements(a), distinct_elements(b), distinct_elements(a, b)
    if both is None or not certainly(a.dtype == b.dtype):
        return None
    return len([each for each in both if keeps(each in first, each in second)])

def _combined(name, a, b, size, fill_value, count):
    dtype, weak = result_type(a, b)
    if size is not None and fill_value is not None:
        if not certainly(result_type(a, b, as_array(fill_value))[0] == dtype):
            dtype = some_dtype()
    return make((found_size(size, name, a, b, count=count),), dtype, doubted(weak))

def union1d(ar1: ArrayLike, ar2: ArrayLike, *, size=None, fill_value=None):
    return _combined("union1d", ar1, ar2, size, None, _kept(ar1, ar2, lambda x, y: True))

def setxor1d(ar1: ArrayLike, ar2: ArrayLike, assume_unique=False, *, size=None, fill_value=None):
    count = _kept(ar1, ar2, lambda x, y: x != y) if certainly(not assume_unique) else None
    return _combined("setxor1d", ar1, ar2, size, fill_value, count)

def setdiff1d(ar1: ArrayLike, ar2: ArrayLike, assume_unique=False, *, size=None, fill_value=None):
    count = _kept(ar1, ar2, lambda x, y: x and not y) if certainly(not assume_unique) else None
    return computed(ar1, (found_size(size, "setdiff1d", ar1, count=count),), ar1.dtype)

def intersect1d(
    ar1: ArrayLike,
    ar2: ArrayLike,
    assume_unique=False,
    return_indices=False,
    *,
    size=None,
    fill_value=None,
):
    count = _kept(ar1, ar2, lambda x, y: x and y) if certainly(not assume_unique) else None
    values = _combined("intersect1d", ar1, ar2, size, fill_value, count)
    if not return_indices:
        return values
    dtype = INT32 if assume_unique and size is None else default_int()
    return values, make(values.shape, dtype), make(values.shape, dtype)

def isin(
    element: ArrayLike,
    test_elements: ArrayLike,
    assume_unique=False,
    invert=False,
    *,
    method: Literal["auto", "compare_all", "binary_search", "sort"] = "auto",
):
    return derived(make(element.shape, BOOL), element)
