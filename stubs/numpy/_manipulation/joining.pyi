"""Joining arrays."""

from arraylens import (
    cast_dtype,
    castable,
    certainly,
    check_axis,
    concatenate_shapes,
    deprecated,
    is_array,
    is_scalar,
    known,
    largest,
    new_array,
    promote,
    removed,
    same_shape,
    some_dtype,
    total,
    unknown,
)
from arraylens.ordering import joined_elements, representatives, spliced
from numpy._array_like import ArrayLike, coerce
from numpy._dtype_like import DTypeLike
from numpy._manipulation.arguments import Arrays, Casting, members
from numpy._manipulation.reshaping import _raised_shape
from numpy._manipulation.results import common_dtype, written_to
from numpy._ndarray import ndarray
from numpy._shape_like import as_int
from numpy._version import VERSION

def _as_axis(axis, name):
    if isinstance(axis, (list, tuple)) or (is_array(axis) and axis.ndim > 0):
        message = f"`{name}` takes all of its arrays as one argument, and then an axis"
        raise TypeError(message, rule="call", help=f"put the arrays in a tuple: np.{name}((a, b))")
    return as_int(axis)

def _cast(arrays, target, casting):
    for each in representatives(arrays):
        # The value of a scalar may let it through, and NumPy 1 turns anything into text.
        is_strict = each.ndim > 0 and (VERSION >= (2, 0) or target.kind not in "SU")
        if is_strict and not castable(each.dtype, cast_dtype(each.dtype, target), casting):
            message = f'cannot cast {each.dtype} to {target} under the rule "{casting}"'
            raise TypeError(message, rule="cast", help='pass casting="unsafe" if that is meant')

def _joined(arrays, shape, is_in_order, out=None, dtype=None, casting="same_kind", common=None):
    """The result of a join. `is_in_order` says that each array's elements follow the last's."""
    if out is not None:
        if dtype is not None:
            raise TypeError("`out` and `dtype` cannot both be given", rule="call")
        _cast(arrays, out.dtype, casting)
        return written_to(out, shape)
    if dtype is None:
        dtype = common_dtype(arrays) if common is None else common
        if casting != "same_kind":
            _cast(arrays, dtype, casting)
    else:
        _cast(arrays, dtype, casting)
        if dtype.kind in "SUVmM":
            # A width or unit that was left open is one that suits every array.
            cast = [cast_dtype(each.dtype, dtype) for each in representatives(arrays)]
            is_settled = certainly(all([each == dtype for each in cast]))
            dtype = dtype if is_settled else promote(*cast)
    return new_array(shape, dtype, joined_elements(arrays) if certainly(is_in_order) else None)

def concatenate(
    arrays: Arrays,
    /,
    axis=0,
    out: ndarray | None = None,
    *,
    dtype: DTypeLike = None,
    casting: Casting = "same_kind",
):
    if certainly(axis is not None):
        axis = _as_axis(axis, "concatenate")
    arrays = members(arrays, "concatenate")
    if axis is None:
        shape = concatenate_shapes([(each.size,) for each in arrays], 0)
        common = promote(*representatives(arrays)) if dtype is None and out is None else None
        return _joined(arrays, shape, True, out, dtype, casting, common)
    shape = concatenate_shapes([each.shape for each in arrays], axis)
    return _joined(arrays, shape, axis == 0 or len(shape) == 1, out, dtype, casting)

if VERSION >= (2, 0):
    concat = concatenate

def stack(
    arrays: Arrays,
    axis=0,
    out: ndarray | None = None,
    *,
    dtype: DTypeLike = None,
    casting: Casting = "same_kind",
):
    axis = _as_axis(axis, "stack")
    arrays = members(arrays, "stack")
    if len(arrays) == 0:
        raise ValueError("there are no arrays to stack", rule="concatenate")
    shape = same_shape([each.shape for each in arrays], "stack")
    axis = check_axis(axis, len(shape) + 1)
    return _joined(arrays, spliced(shape, axis, 0, (len(arrays),)), axis == 0, out, dtype, casting)

def vstack(tup: Arrays, *, dtype: DTypeLike = None, casting: Casting = "same_kind"):
    arrays = members(tup, "vstack")
    shape = concatenate_shapes([_raised_shape(each.shape, 2) for each in arrays], 0)
    return _joined(arrays, shape, True, None, dtype, casting)

if VERSION >= (2, 5):
    row_stack = removed("use np.vstack")
elif VERSION >= (2, 0):
    row_stack = deprecated("use np.vstack", vstack)
else:
    row_stack = vstack

def hstack(tup: Arrays, *, dtype: DTypeLike = None, casting: Casting = "same_kind"):
    arrays = members(tup, "hstack")
    shapes = [_raised_shape(each.shape, 1) for each in arrays]
    is_flat = any([certainly(len(shape) == 1) for shape in representatives(shapes)])
    shape = concatenate_shapes(shapes, 0 if is_flat else 1)
    return _joined(arrays, shape, is_flat, None, dtype, casting)

def dstack(tup: Arrays):
    arrays = members(tup, "dstack")
    shape = concatenate_shapes([_raised_shape(each.shape, 3) for each in arrays], 2)
    return _joined(arrays, shape, False)

def column_stack(tup: Arrays):
    arrays = members(tup, "column_stack")
    shapes = [(each.size, 1) if certainly(each.ndim < 2) else each.shape for each in arrays]
    return _joined(arrays, concatenate_shapes(shapes, 1), False)

def append(arr: ArrayLike, values: ArrayLike, axis=None):
    arrays = (arr, values)
    if axis is None:
        return _joined(arrays, (total((arr.size, values.size)),), True)
    return _joined(arrays, concatenate_shapes((arr.shape, values.shape), as_int(axis)), axis == 0)

def _is_plain(block):
    return isinstance(block, (int, float, complex)) or (
        is_array(block) and (is_scalar(block) or type(block) is ndarray)
    )

def _blocks_and_depth(arrays):
    """What the nested lists hold and how deep they go, or None if either is not known."""
    level, depth = [arrays], 0
    while certainly(all([isinstance(each, list) for each in level])):
        if certainly(any([len(each) == 0 for each in level])):
            raise ValueError("a list of blocks cannot be empty", rule="concatenate")
        level, depth = [item for each in level for item in representatives(each)], depth + 1
    if certainly(any([isinstance(each, tuple) for each in level])):
        raise TypeError("blocks are arranged in lists, not tuples", help="use square brackets")
    if certainly(any([isinstance(each, list) for each in level])):
        if certainly(any([_is_plain(each) for each in level])):
            raise ValueError("the blocks are not all nested equally deep", rule="concatenate")
    if not certainly(all([_is_plain(each) for each in level])):
        return None
    return [coerce(each) for each in level], depth

def _block_shape(arrays, depth, ndim):
    if depth == 0:
        shape = coerce(arrays).shape
        return (1,) * (ndim - len(shape)) + shape
    return concatenate_shapes([_block_shape(each, depth - 1, ndim) for each in arrays], -depth)

def block(arrays):
    found = _blocks_and_depth(arrays)
    if found is None:
        return unknown()
    blocks, depth = found
    if depth == 0:
        return blocks[0]
    ndim = largest([depth] + [each.ndim for each in blocks])
    shape = _block_shape(arrays, depth, ndim) if known(ndim) else unknown()
    dtype = common_dtype(blocks)
    # Small inputs are promoted row by row, and promotion is not associative.
    if depth > 1 and not certainly(all([each.dtype.kind != "u" for each in blocks])):
        if not certainly(any([each.dtype == dtype for each in blocks])):
            dtype = some_dtype()
    return new_array(shape, dtype)
