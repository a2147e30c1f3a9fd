"""Distinct elements, and arrays as sets."""

from typing import Literal

from arraylens import (
    certainly,
    deprecated,
    known,
    new_array,
    parse_dtype,
    promote,
    removed,
    unknown,
)
from arraylens.ordering import constant_elements, distinct_elements, spliced
from numpy._array_like import ArrayLike
from numpy._manipulation.arguments import INTP, along, since
from numpy._manipulation.results import common_dtype, some_count, vector
from numpy._manipulation.unique_results import (
    UniqueAllResult,
    UniqueCountsResult,
    UniqueInverseResult,
)
from numpy._shape_like import Axes
from numpy._version import VERSION

type _Method = Literal["sort", "table"] | None

_BOOL = parse_dtype("?")

def _unique(a, axis, is_sorted):
    """The distinct items, then the shapes of their indices or counts and of the inverse."""
    shape, at = along(a, axis)
    found = distinct_elements(a) if certainly(len(shape) == 1) else None
    count = some_count(shape[at], 1) if found is None else len(found)
    contents = found if certainly(is_sorted) else None
    values = new_array(spliced(shape, at, 1, (count,)), a.dtype, contents)
    return values, (count,), a.shape if axis is None and VERSION >= (2, 0) else (shape[at],)

def unique(
    ar: ArrayLike,
    return_index=False,
    return_inverse=False,
    return_counts=False,
    axis: Axes = None,
    *,
    equal_nan=True,
    sorted=True,
):
    since((2, 3), "sorted", None if sorted is True else sorted)
    if axis is not None and ar.dtype.kind == "O" and ar.size > 0:
        if ar.ndim > 1 or VERSION < (2, 4):
            message = "`unique` cannot work along an axis of an object array"
            raise TypeError(message, rule="unsupported-dtype")
    values, each, inverse = _unique(ar, axis, sorted is True)
    results = (values,)
    if return_index:
        results += (new_array(each, INTP),)
    if return_inverse:
        results += (new_array(inverse, INTP),)
    if return_counts:
        results += (new_array(each, INTP),)
    return values if len(results) == 1 else results

if VERSION >= (2, 0):
    def unique_values(x: ArrayLike):
        return _unique(x, None, False)[0]

    def unique_counts(x: ArrayLike):
        values, each, _ = _unique(x, None, False)
        return UniqueCountsResult(values, new_array(each, INTP))

    def unique_inverse(x: ArrayLike):
        values, _, inverse = _unique(x, None, False)
        return UniqueInverseResult(values, new_array(inverse, INTP))

    def unique_all(x: ArrayLike):
        values, each, inverse = _unique(x, None, False)
        indices, counts = new_array(each, INTP), new_array(each, INTP)
        return UniqueAllResult(values, indices, new_array(inverse, INTP), counts)

def isin(
    element: ArrayLike,
    test_elements: ArrayLike,
    assume_unique=False,
    invert=False,
    *,
    kind: _Method = None,
):
    if kind == "table" and not (element.dtype.kind in "biu" and test_elements.dtype.kind in "biu"):
        raise ValueError('kind="table" needs integers or booleans', rule="unsupported-dtype")
    elements, tests = constant_elements(element), distinct_elements(test_elements)
    if elements is None or tests is None or not known(invert):
        return new_array(element.shape, _BOOL)
    return new_array(element.shape, _BOOL, [(each in tests) != bool(invert) for each in elements])

def _in1d(
    ar1: ArrayLike, ar2: ArrayLike, assume_unique=False, invert=False, *, kind: _Method = None
):
    return new_array((isin(ar1, ar2, kind=kind).size,), _BOOL)

if VERSION >= (2, 4):
    in1d = removed("use np.isin, on the flattened array")
elif VERSION >= (2, 0):
    in1d = deprecated("use np.isin, on the flattened array", _in1d)
else:
    in1d = _in1d

def _filtered(ar1, ar2, assume_unique, keeps):
    """The distinct elements for which `keeps(in ar1, in ar2)` holds, or None if not known."""
    both = distinct_elements(ar1, ar2)
    if both is None:
        return None
    first, second = distinct_elements(ar1), distinct_elements(ar2)
    if not certainly(not assume_unique or (len(first), len(second)) == (ar1.size, ar2.size)):
        return None
    return [each for each in both if keeps(each in first, each in second)]

def intersect1d(ar1: ArrayLike, ar2: ArrayLike, assume_unique=False, return_indices=False):
    found = _filtered(ar1, ar2, assume_unique, lambda first, second: first and second)
    values = vector(found, ar1.size + ar2.size, common_dtype((ar1, ar2)))
    if return_indices:
        return values, new_array(values.shape, INTP), new_array(values.shape, INTP)
    return values

def union1d(ar1: ArrayLike, ar2: ArrayLike):
    dtype = promote(ar1, ar2)
    # A Python integer that is too large for the array's dtype wraps around.
    found = distinct_elements(ar1, ar2) if certainly(dtype == common_dtype((ar1, ar2))) else None
    return vector(found, ar1.size + ar2.size, dtype)

def setdiff1d(ar1: ArrayLike, ar2: ArrayLike, assume_unique=False):
    found = _filtered(ar1, ar2, assume_unique, lambda first, second: not second)
    values = vector(found, ar1.size, ar1.dtype)
    # The elements then keep the order that they had.
    return new_array(values.shape, values.dtype) if assume_unique else values

def setxor1d(ar1: ArrayLike, ar2: ArrayLike, assume_unique=False):
    dtype = promote(ar1, ar2) if assume_unique else common_dtype((ar1, ar2))
    if assume_unique and VERSION < (2, 1) and (ar1.ndim != 1 or ar2.ndim != 1):
        # The arrays are then joined without being flattened.
        return new_array(unknown(), dtype)
    found = _filtered(ar1, ar2, assume_unique, lambda first, second: first != second)
    return vector(found, ar1.size + ar2.size, dtype)
