"""The functions of lax that make, cut and rearrange arrays."""

from collections.abc import Sequence

from arraylens import (
    broadcast_into,
    check_axes,
    check_axis,
    concatenate_shapes,
    dtype_of,
    known,
    largest,
    range_length,
    reshape_shape,
    shape_of,
    some_bool,
    unknown,
)
from arraylens.ordering import spliced
from jax._array import ArrayLike, DTypeLike, Int, Shape, like, make
from jax._lax.operands import common_dtype

def full(shape: Shape, fill_value: ArrayLike, dtype: DTypeLike = None, *, sharding=None):
    return like(fill_value, shape) if dtype is None else make(shape, dtype)

def full_like(
    x: ArrayLike, fill_value, dtype: DTypeLike = None, shape: Shape | None = None, sharding=None
):
    shape = shape_of(x) if shape is None else shape
    return like(x, shape) if dtype is None else make(shape, dtype)

def iota(dtype: DTypeLike, size: Int):
    return unknown() if dtype is None else make((size,), dtype)

def broadcasted_iota(dtype: DTypeLike, shape: Shape, dimension, *, out_sharding=None):
    return unknown() if dtype is None else make(shape, dtype)

def reshape(operand: ArrayLike, new_sizes: Shape, dimensions=None, *, out_sharding=None):
    return like(operand, reshape_shape(shape_of(operand), new_sizes))

def transpose(operand: ArrayLike, permutation: Sequence[Int]):
    shape = shape_of(operand)
    if len(permutation) != len(shape):
        raise TypeError(f"{permutation} does not order the axes of {shape}", rule="axis")
    return like(operand, tuple([shape[axis] for axis in check_axes(permutation, len(shape))]))

def rev(operand: ArrayLike, dimensions):
    return like(operand, shape_of(operand))

def broadcast(operand: ArrayLike, sizes: Sequence[Int], *, out_sharding=None):
    return like(operand, sizes + shape_of(operand))

def broadcast_in_dim(
    operand: ArrayLike, shape: Shape, broadcast_dimensions: Sequence[Int], *, out_sharding=None
):
    own = shape_of(operand)
    if len(broadcast_dimensions) != len(own):
        raise TypeError(f"{broadcast_dimensions} does not place the axes of {own}", rule="axis")
    if known(broadcast_dimensions) and known(len(shape)):
        axes = check_axes(broadcast_dimensions, len(shape))
        broadcast_into(own, tuple([shape[axis] for axis in axes]))
    return like(operand, shape)

def squeeze(array: ArrayLike, dimensions: Sequence[Int]):
    shape = shape_of(array)
    if not known(dimensions) or not known(len(shape)):
        return like(array, unknown())
    axes = check_axes(dimensions, len(shape))
    for axis in axes:
        if shape[axis] != 1:
            raise ValueError(f"cannot squeeze axis {axis} of {shape}", rule="shape")
    return like(array, tuple([size for axis, size in enumerate(shape) if axis not in axes]))

def expand_dims(array: ArrayLike, dimensions: Sequence[Int]):
    shape = shape_of(array)
    if not known(dimensions) or not known(len(shape)):
        return like(array, unknown())
    for axis in sorted(check_axes(dimensions, len(shape) + len(dimensions))):
        shape = spliced(shape, axis, 0, (1,))
    return like(array, shape)

def concatenate(operands: Sequence[ArrayLike], dimension: Int):
    if not known(len(operands)) or len(operands) < 2:
        return unknown()
    dtype, weak = common_dtype("concatenate", *operands)
    return make(concatenate_shapes([shape_of(each) for each in operands], dimension), dtype, weak)

def _check_count(name, values, shape):
    if len(values) != len(shape):
        raise TypeError(f"`{name}` has {len(values)} entries for shape {shape}", rule="shape")

def pad(operand: ArrayLike, padding_value: ArrayLike, padding_config):
    shape = shape_of(operand)
    _check_count("padding_config", padding_config, shape)
    sizes = [
        low + size + largest((size - 1, 0)) * inner + high
        for size, (low, high, inner) in zip(shape, padding_config)
    ]
    return make(tuple(sizes), *common_dtype("pad", operand, padding_value))

def slice(
    operand: ArrayLike, start_indices: Sequence[Int], limit_indices: Sequence[Int], strides=None
):
    shape = shape_of(operand)
    _check_count("start_indices", start_indices, shape)
    _check_count("limit_indices", limit_indices, shape)
    steps = [1 for _ in shape] if strides is None else strides
    sizes = []
    for size, start, limit, step in zip(shape, start_indices, limit_indices, steps):
        if start < 0 or limit > size or limit < start:
            raise TypeError(f"{start}:{limit} is outside an axis of size {size}", rule="index")
        sizes.append(range_length(start, limit, step))
    return like(operand, tuple(sizes))

def _check_window(sizes, shape):
    if any([size > whole for size, whole in zip(sizes, shape)]):
        raise TypeError(f"a slice of shape {sizes} does not fit in {shape}", rule="shape")

def dynamic_slice(operand: ArrayLike, start_indices, slice_sizes: Shape, **options):
    shape = shape_of(operand)
    _check_count("slice_sizes", slice_sizes, shape)
    _check_count("start_indices", start_indices, shape)
    _check_window(slice_sizes, shape)
    return like(operand, slice_sizes)

def dynamic_slice_in_dim(
    operand: ArrayLike, start_index, slice_size: Int, axis: Int = 0, **options
):
    shape = shape_of(operand)
    sizes = spliced(shape, check_axis(axis, len(shape)), 1, (slice_size,))
    _check_window(sizes, shape)
    return like(operand, sizes)

def dynamic_index_in_dim(operand: ArrayLike, index, axis: Int = 0, keepdims=True, **options):
    shape = shape_of(operand)
    return like(operand, spliced(shape, check_axis(axis, len(shape)), 1, (1,) if keepdims else ()))

def index_in_dim(operand: ArrayLike, index: Int, axis: Int = 0, keepdims=True):
    return dynamic_index_in_dim(operand, index, axis, keepdims)

def dynamic_update_slice(operand: ArrayLike, update: ArrayLike, start_indices, **options):
    shape = shape_of(operand)
    _check_count("update", shape_of(update), shape)
    _check_count("start_indices", start_indices, shape)
    _check_window(shape_of(update), shape)
    return make(shape, *common_dtype("dynamic_update_slice", operand, update))

def dynamic_update_slice_in_dim(
    operand: ArrayLike, update: ArrayLike, start_index, axis, **options
):
    return dynamic_update_slice(operand, update, shape_of(operand))

def dynamic_update_index_in_dim(operand: ArrayLike, update: ArrayLike, index, axis, **options):
    common_dtype("dynamic_update_index_in_dim", operand, update)
    return make(shape_of(operand), dtype_of(operand), some_bool())
