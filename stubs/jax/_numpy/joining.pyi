"""Joining arrays."""

from collections.abc import Iterator

from arraylens import (
    certainly,
    check_axis,
    concatenate_shapes,
    is_array,
    is_unknown,
    known,
    largest,
    same_shape,
    some_bool,
    some_dtype,
)
from arraylens.ordering import joined_elements, representatives, spliced
from jax._array import (
    ArrayLike,
    DTypeLike,
    as_array,
    derived,
    is_jax_array,
    like,
    make,
    result_type,
    some_array,
)
from jax._array.arguments import OptionalInt, Out, as_int, is_single
from jax._numpy.checks import members
from numpy._manipulation.reshaping import _raised_shape

def _parts(arrays, name):
    parts = members(arrays)
    if len(parts) == 0:
        raise ValueError(f"`{name}` needs at least one array", rule="concatenate")
    return parts

def _as_axis(axis, name):
    if certainly(not is_single(axis)):
        message = f"`{name}` takes all of its arrays as one argument, and then an axis"
        raise TypeError(message, rule="call", help=f"put the arrays in a list: jnp.{name}([a, b])")
    return as_int(axis, "an axis")

def _joined(arrays, shape, dtype, is_in_order):
    weak = False
    if is_unknown(dtype):
        dtype, weak = some_dtype(), some_bool()
    elif dtype is None:
        dtype, weak = result_type(*arrays)
    contents = joined_elements(arrays) if certainly(is_in_order) else None
    return derived(make(shape, dtype, weak, contents), *arrays)

def concatenate(arrays, axis=0, dtype: DTypeLike = None):
    if not is_unknown(axis) and axis is not None:
        axis = _as_axis(axis, "concatenate")
    arrays = _parts(arrays, "concatenate")
    if axis is None:
        return _joined(arrays, concatenate_shapes([(x.size,) for x in arrays], 0), dtype, True)
    shape = concatenate_shapes([each.shape for each in arrays], axis)
    return _joined(arrays, shape, dtype, axis == 0)

def concat(arrays, /, *, axis: OptionalInt = 0):
    return concatenate(arrays, axis)

def stack(arrays, axis=0, out: Out = None, dtype: DTypeLike = None):
    axis = _as_axis(axis, "stack")
    if certainly(isinstance(arrays, Iterator)):
        raise TypeError("`stack` needs a sequence, not an iterator", help="make a list of it")
    arrays = _parts(arrays, "stack")
    shape = same_shape([each.shape for each in arrays], "stack")
    shape = spliced(shape, check_axis(axis, len(shape) + 1), 0, (len(arrays),))
    return _joined(arrays, shape, dtype, axis == 0)

def vstack(tup, dtype: DTypeLike = None):
    arrays = _parts(tup, "vstack")
    shape = concatenate_shapes([_raised_shape(each.shape, 2) for each in arrays], 0)
    return _joined(arrays, shape, dtype, True)

def hstack(tup, dtype: DTypeLike = None):
    arrays = _parts(tup, "hstack")
    shapes = [_raised_shape(each.shape, 1) for each in arrays]
    is_flat = any([certainly(len(shape) == 1) for shape in representatives(shapes)])
    return _joined(arrays, concatenate_shapes(shapes, 0 if is_flat else 1), dtype, is_flat)

def dstack(tup, dtype: DTypeLike = None):
    arrays = _parts(tup, "dstack")
    shape = concatenate_shapes([_raised_shape(each.shape, 3) for each in arrays], 2)
    return _joined(arrays, shape, dtype, False)

def column_stack(tup):
    arrays = _parts(tup, "column_stack")
    shapes = [(each.size, 1) if certainly(each.ndim < 2) else each.shape for each in arrays]
    return _joined(arrays, concatenate_shapes(shapes, 1), None, False)

def append(arr: ArrayLike, values: ArrayLike, axis: OptionalInt = None):
    return concatenate((arr, values), axis)

def _block(blocks):
    """The array that the nested lists make, and how deep they go; None if that is not known."""
    if certainly(isinstance(blocks, tuple)):
        raise ValueError("blocks are arranged in lists, not tuples", help="use square brackets")
    if certainly(is_jax_array(blocks) or is_array(blocks) or isinstance(blocks, (int, float))):
        return as_array(blocks), 0
    if not certainly(isinstance(blocks, list)) or not known(len(blocks)):
        return None
    if len(blocks) == 0:
        raise ValueError("a list of blocks cannot be empty", rule="concatenate")
    found = [_block(each) for each in blocks]
    if not certainly(all([each is not None for each in found])):
        return None
    depth = found[0][1] + 1
    if any([own + 1 != depth for _, own in found]):
        raise ValueError("the blocks are not all nested equally deep", rule="concatenate")
    ndim = largest([depth] + [a.ndim for a, _ in found])
    if not known(ndim):
        return None
    return concatenate([like(a, (1,) * (ndim - a.ndim) + a.shape) for a, _ in found], -depth), depth

def block(arrays):
    found = _block(arrays)
    return some_array() if found is None else found[0]
