"""Repeating, inserting and removing elements."""

from arraylens import (
    broadcast_into,
    certainly,
    check_axes,
    contents_of,
    index_shape,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_array,
    product,
    repeated,
    same_size,
    some_int,
    total,
    unknown,
)
from arraylens.ordering import constant_elements, distinct_elements, nonzero_positions, spliced
from numpy._array_like import ArrayLike, coerce, coerce_quietly
from numpy._manipulation.arguments import Indices, along, along_1d, since
from numpy._manipulation.axes import _moved
from numpy._manipulation.results import common_dtype
from numpy._ndarray import ndarray
from numpy._shape_like import Axes, Int, ShapeLike, as_shape
from numpy._version import VERSION

def _tile_counts(reps):
    """Floats pass only if they are all 1, when the array is merely copied."""
    if certainly(coerce_quietly(reps).dtype.kind == "f"):
        items = reps if coerce(reps).ndim > 0 else (reps,)
        if not certainly(any(each != 1 for each in items)):
            return repeated(1, len(items))
    return as_shape(reps)

def tile(A: ArrayLike, reps):
    reps = _tile_counts(reps)
    if not (known(A.ndim) and known(len(reps))):
        return new_array(unknown(), A.dtype)
    if not certainly(A.size > 0) and certainly(any([count < 0 for count in reps])):
        return new_array(repeated(some_int(), max(A.ndim, len(reps))), A.dtype)
    extra = len(reps) - A.ndim
    pairs = zip((1,) * extra + A.shape, (1,) * -extra + reps)
    return new_array(tuple([size * count for size, count in pairs]), A.dtype)

def repeat(a: ArrayLike, repeats: Indices, axis: None | Int = None):
    if repeats.ndim > 1:
        raise ValueError(f"the counts must be a number or 1-D, not {repeats.shape}", rule="shape")
    shape, axis = along_1d(a, axis)
    counts = contents_of(repeats)
    if repeats.size != 1:
        headline = f"cannot repeat axis {axis} of {shape} by counts of shape {repeats.shape}"
        same_size(repeats.size, shape[axis], headline)
    if counts is None:
        size = some_int()
    elif shape[axis] > 0 and any([count < 0 for count in counts]):
        raise ValueError(f"a count cannot be negative, as in {counts}")
    else:
        size = shape[axis] * counts[0] if len(counts) == 1 else total(counts)
    return new_array(spliced(shape, axis, 1, (size,)), a.dtype)

def resize(a: ArrayLike, new_shape: ShapeLike):
    is_blank = a.size == 0 or product(new_shape) == 0
    return new_array(new_shape, a.dtype if is_blank else common_dtype((a,)))

def _positions(obj, name):
    positions = coerce(obj)
    if positions.dtype.kind in "fc" and (positions.size > 0 or is_array(obj)):
        exception = TypeError if name == "insert" and positions.size == 1 else IndexError
        message = f"`{name}` takes integer positions, not {positions.dtype}"
        raise exception(message, rule="index", help="it goes by position, not by value")
    return positions

def _insertion_count(size, obj):
    """How many places `obj` names, and whether it is a bare number."""
    if isinstance(obj, slice):
        return index_shape((size,), obj)[0], False
    positions = _positions(obj, "insert")
    if certainly(positions.ndim > 1) and positions.dtype.kind == "b" and VERSION < (2, 2):
        return some_int(), False
    if positions.ndim > 1:
        message = f"the positions must be a number or 1-D, not {positions.shape}"
        raise ValueError(message, rule="shape")
    if positions.dtype.kind == "b" and VERSION >= (2, 2):
        chosen = nonzero_positions(positions)
        return some_int() if chosen is None else len(chosen), False
    for at in constant_elements(positions) or ():
        if at > size or (at < -size and positions.size == 1):
            raise IndexError(f"cannot insert at {at} on an axis of size {size}")
    return positions.size, positions.ndim == 0

def insert(arr: ArrayLike, obj, values, axis: None | Int = None):
    if VERSION < (2, 0) and is_scalar(arr):
        # The result is wrapped by the scalar's class, which mangles it.
        return unknown()
    shape, axis = along(arr, axis)
    count, is_bare = _insertion_count(shape[axis], obj)
    given = coerce(values, arr.dtype).shape
    if not (known(len(given)) and known(len(shape))):
        count = count if certainly(count != 1) else some_int()
    else:
        if count == 1:
            # At a single place, the values say how many are inserted.
            given = (1,) * (len(shape) - len(given)) + given
            given = _moved(given, 0, axis) if is_bare else given
            count = given[axis]
        if product(given) > 0:
            broadcast_into(given, spliced(shape, axis, 1, (count,)), store=True)
    return new_array(spliced(shape, axis, 1, (shape[axis] + count,)), arr.dtype)

def _deletion_count(size, obj):
    if is_unknown(obj):
        return some_int()
    if isinstance(obj, slice):
        return index_shape((size,), obj)[0]
    positions = _positions(obj, "delete")
    if positions.dtype.kind == "b":
        headline = f"a mask of shape {positions.shape} does not fit an axis of size {size}"
        if positions.ndim != 1:
            raise ValueError(headline, rule="shape")
        same_size(positions.size, size, headline)
        chosen = nonzero_positions(positions)
        return some_int() if chosen is None else len(chosen)
    if positions.size == 0:
        return 0
    index_shape((size,), positions)
    chosen = constant_elements(positions)
    if chosen is None or not (known(size) or min(chosen) >= 0):
        return 1 if positions.size == 1 else some_int()
    return len(distinct_elements(coerce([at + size if at < 0 else at for at in chosen])))

def delete(arr: ArrayLike, obj, axis: None | Int = None):
    if VERSION < (2, 0) and is_scalar(arr):
        return unknown()
    shape, axis = along(arr, axis)
    size = shape[axis] - _deletion_count(shape[axis], obj)
    return new_array(spliced(shape, axis, 1, (size,)), arr.dtype)

def trim_zeros(filt, trim: str = "fb", axis: Axes = None):
    since((2, 2), "axis", axis)
    if VERSION >= (2, 2) and trim.lower() not in ("fb", "bf", "f", "b"):
        raise ValueError(f'`trim` cannot be "{trim}"', help='use "f", "b" or "fb"')
    if certainly(isinstance(filt, list)):
        return filt[some_int() : some_int()]
    if not certainly(type(filt) is ndarray and filt.ndim > 0):
        return unknown()
    trimmed = tuple(range(filt.ndim)) if axis is None else check_axes(axis, filt.ndim)
    kept = nonzero_positions(filt)
    if certainly(kept is not None and filt.ndim == 1 and trimmed == (0,) and len(kept) > 0):
        start = kept[0] if "f" in trim.lower() else 0
        stop = kept[-1] + 1 if "b" in trim.lower() else filt.size
        return new_array((stop - start,), filt.dtype)
    shape = [some_int() if at in trimmed else size for at, size in enumerate(filt.shape)]
    return new_array(tuple(shape), filt.dtype)
