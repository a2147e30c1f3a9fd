"""Reshaping, joining, splitting and indexing. NumPy's rules give the shapes that are the same."""

import numpy
from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    check_axis,
    concatenate_shapes,
    dtype_of,
    known,
    ndim_of,
    product,
    reduce_shape,
    repeated,
    reshape_shape,
    same_shape,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import joined_elements, representatives, spliced
from arraylens.tensors import is_tensor
from keras._engine.dtypes import INT32, on_tensorflow, result_type
from keras._engine.tensors import TensorLike, result, shown
from keras._ops.results import (
    Axes,
    Size,
    Sizes,
    as_size,
    as_sizes,
    frame,
    is_eager,
    like,
    members,
    runs_on_tensorflow,
    unchanged,
)

def reshape(x: TensorLike, newshape: Sizes):
    if is_eager(x) or (known(shape_of(x)) and known(newshape)):
        return like(x, reshape_shape(shape_of(x), newshape), x)
    if known(newshape) and len([size for size in newshape if size == -1]) > 1:
        raise ValueError(f"only one size of {newshape} can be -1", rule="reshape")
    # Symbolically nothing is checked or worked out while any size is None.
    return like(x, tuple([some_int() if size == -1 else size for size in newshape]))

def ravel(x: TensorLike):
    return like(x, (product(shape_of(x)),), x)

def expand_dims(x: TensorLike, axis: Axes):
    if axis is None:
        return like(x, unknown())
    if certainly(isinstance(axis, tuple)) and known(axis) and known(ndim_of(x)):
        if len({check_axis(each, ndim_of(x) + len(axis)) for each in axis}) < len(axis):
            return like(x, unknown())
    return like(x, shape_of(numpy.expand_dims(frame(x), axis)), x)

def squeeze(x: TensorLike, axis: Axes = None):
    shape = shape_of(x)
    if axis is None or certainly(axis == ()):
        return like(
            x, tuple([size for size in shape if size != 1]) if axis is None else unknown(), x
        )
    for each in check_axes(axis, len(shape)):
        same_size(shape[each], 1, f"cannot squeeze axis {each} of {shown(shape)}")
    return like(x, reduce_shape(shape, axis), x)

def transpose(x: TensorLike, axes: Axes = None):
    return like(x, shape_of(numpy.transpose(frame(x), axes)))

def swapaxes(x: TensorLike, axis1: Size, axis2: Size):
    return like(x, shape_of(numpy.swapaxes(frame(x), axis1, axis2)))

def moveaxis(x: TensorLike, source: Sizes, destination: Sizes):
    return like(x, shape_of(numpy.moveaxis(frame(x), source, destination)))

def rot90(array: TensorLike, k=1, axes: Sizes = (0, 1)):
    return like(array, shape_of(numpy.rot90(frame(array), k, axes)))

def flip(x: TensorLike, axis: Axes = None):
    if axis is not None and is_eager(x):
        check_axes(axis, ndim_of(x))
    return unchanged(x)

def roll(x: TensorLike, shift, axis: Axes = None):
    if certainly(isinstance(axis, int)) and is_eager(x):
        check_axis(axis, ndim_of(x))
    return unchanged(x)

def _triangle(x):
    if is_eager(x) and certainly(ndim_of(x) < 2):
        raise ValueError(f"a triangle needs a matrix, not {shape_of(x)}", rule="shape")
    return unchanged(x)

def tril(x: TensorLike, k=0):
    return _triangle(x)

def triu(x: TensorLike, k=0):
    return _triangle(x)

def broadcast_to(x: TensorLike, shape: Sizes):
    broadcast_into(shape_of(x), shape)
    return like(x, shape)

def tile(x: TensorLike, repeats: Sizes):
    return like(x, shape_of(numpy.tile(frame(x), repeats)))

def repeat(x: TensorLike, repeats, axis=None):
    shape = (product(shape_of(x)),) if axis is None else shape_of(x)
    if len(shape) == 0:
        return like(x, unknown())
    axis = 0 if axis is None else check_axis(axis, len(shape))
    counts = as_sizes(repeats)
    if certainly(len(counts) == 1):
        return like(x, spliced(shape, axis, 1, (shape[axis] * counts[0],)))
    if not known(len(counts)):
        return like(x, spliced(shape, axis, 1, (some_int(),)))
    same_size(
        len(counts), shape[axis], f"{len(counts)} repeats do not fit axis {axis} of {shown(shape)}"
    )
    return like(x, spliced(shape, axis, 1, (sum(counts),)))

def pad(x: TensorLike, pad_width, mode="constant", constant_values=None):
    shape = shape_of(x)
    if certainly(constant_values is not None and mode != "constant"):
        raise ValueError('`constant_values` needs mode="constant"')
    if isinstance(pad_width, int):
        return like(x, tuple([size + 2 * pad_width for size in shape]))
    if not (certainly(isinstance(pad_width, (list, tuple))) and known(len(pad_width))):
        return like(x, repeated(some_int(), len(shape)))
    if not certainly(
        all([isinstance(pair, (list, tuple)) and len(pair) == 2 for pair in pad_width])
    ):
        return like(x, repeated(some_int(), len(shape)))
    pairs = [as_size(pair[0]) + as_size(pair[1]) for pair in pad_width]
    if len(pairs) == 1:
        return like(x, tuple([size + pairs[0] for size in shape]))
    same_size(len(pairs), len(shape), f"{shown(shape)} needs one pair of widths for each axis")
    return like(x, tuple([shape[axis] + pairs[axis] for axis in range(len(pairs))]))

def _joined(tensors, shape, contents=None):
    some = representatives(tensors)
    dtype = dtype_of(some[0])
    if not certainly(all([dtype_of(each) == dtype for each in some])):
        dtype = result_type(*some)
    return result(shape, dtype, *some, contents=contents)

def _tensors(values, name):
    tensors = members(values)
    if len(tensors) == 0:
        raise ValueError(f"`{name}` needs at least one tensor", rule="concatenate")
    return tensors

def concatenate(xs, axis: Size = 0):
    tensors = _tensors(xs, "concatenate")
    if certainly(len(tensors) == 1):
        return _joined(tensors, shape_of(tensors[0]))
    shape = concatenate_shapes([shape_of(each) for each in tensors], axis)
    return _joined(tensors, shape, joined_elements(tensors) if certainly(len(shape) == 1) else None)

def append(x1: TensorLike, x2: TensorLike, axis=None):
    if axis is None:
        return concatenate([ravel(x1), ravel(x2)])
    return concatenate([x1, x2], axis)

def stack(x, axis: Size = 0):
    tensors = _tensors(x, "stack")
    shape = same_shape([shape_of(each) for each in tensors], "stack")
    stacked = spliced(shape, check_axis(axis, len(shape) + 1), 0, (len(tensors),))
    made = _joined(
        tensors, stacked, joined_elements(tensors) if certainly(len(shape) == 0) else None
    )
    if certainly(isinstance(x, (list, tuple))) and not certainly(
        all([is_tensor(each) for each in x])
    ):
        # Python's numbers yield to the tensors among them.
        if not certainly(
            all([dtype_of(each) == dtype_of(made) for each in representatives(tensors)])
        ):
            return result(stacked, some_dtype(), made)
    return made

def hstack(xs):
    tensors = _tensors(xs, "hstack")
    return concatenate(tensors, 0 if ndim_of(tensors[0]) == 1 else 1)

def vstack(xs):
    tensors = _tensors(xs, "vstack")
    if certainly(all([ndim_of(each) >= 2 for each in tensors])):
        return concatenate(tensors)
    # Backends differ on whether vectors become rows.
    return concatenate(tensors) if on_tensorflow() else _joined(tensors, unknown())

def unstack(x: TensorLike, num=None, axis: Size = 0):
    shape = shape_of(x)
    axis = check_axis(axis, len(shape))
    count = shape[axis] if num is None else num
    if runs_on_tensorflow(x):
        same_size(count, shape[axis], f"cannot unstack axis {axis} of {shape} into {count}")
    return list(repeated(like(x, reduce_shape(shape, axis)), count))

def split(x: TensorLike, indices_or_sections, axis: Size = 0):
    shape = shape_of(x)
    axis = check_axis(axis, len(shape))
    if certainly(isinstance(indices_or_sections, int)):
        count = indices_or_sections
        if certainly(count <= 0 or shape[axis] % count != 0):
            message = f"cannot split axis {axis} of {shown(shape)} into {count} equal parts"
            raise ValueError(message, rule="shape")
        return list(repeated(like(x, spliced(shape, axis, 1, (shape[axis] // count,))), count))
    cuts = as_sizes(indices_or_sections)
    if not known(cuts) or len(cuts) == 0 or min(cuts) < 0 or list(cuts) != sorted(cuts):
        return list(repeated(like(x, spliced(shape, axis, 1, (some_int(),))), some_int()))
    if certainly(cuts[-1] > shape[axis]):
        return unknown()
    edges = (0,) + cuts + (shape[axis],)
    sizes = [edges[i + 1] - edges[i] for i in range(len(cuts) + 1)]
    return [like(x, spliced(shape, axis, 1, (size,))) for size in sizes]

def meshgrid(*x: TensorLike, indexing="xy"):
    if certainly(indexing not in ("xy", "ij")):
        raise ValueError(f'`indexing` must be "xy" or "ij", not "{indexing}"')
    if not known(len(x)):
        return unknown()
    shape = tuple([product(shape_of(each)) for each in x])
    if len(x) > 1 and indexing == "xy":
        shape = (shape[1], shape[0]) + shape[2:]
    is_uniform = certainly(all([dtype_of(each) == dtype_of(x[0]) for each in x]))
    return [result(shape, dtype_of(each) if is_uniform else some_dtype(), *x) for each in x]

def take(x: TensorLike, indices: TensorLike, axis=None):
    if is_eager(x, indices) and certainly(
        dtype_of(indices).kind == "f" and 0 not in shape_of(indices)
    ):
        message = f"indices must be integers, not {dtype_of(indices)}"
        raise TypeError(message, rule="index", help='use ops.cast(indices, "int32")')
    if axis is None:
        return result(shape_of(indices), dtype_of(x), x, indices)
    shape = spliced(shape_of(x), check_axis(axis, ndim_of(x)), 1, shape_of(indices))
    return result(shape, dtype_of(x), x, indices)

def take_along_axis(x: TensorLike, indices: TensorLike, axis=None):
    shape, chosen = (product(shape_of(x)),) if axis is None else shape_of(x), shape_of(indices)
    same_size(
        len(shape), len(chosen), f"indices of {shown(chosen)} need the rank of {shown(shape)}"
    )
    axis = check_axis(0 if axis is None else axis, len(shape))
    return result(broadcast(spliced(shape, axis, 1, (1,)), chosen), dtype_of(x), x, indices)

def diag(x: TensorLike, k: Size = 0):
    return like(x, shape_of(numpy.diag(frame(x), k)))

def diagonal(x: TensorLike, offset: Size = 0, axis1: Size = 0, axis2: Size = 1):
    return like(x, shape_of(numpy.diagonal(frame(x), offset, axis1, axis2)))

def slice(inputs: TensorLike, start_indices, shape: Sizes):
    if is_eager(inputs):
        headline = f"a slice of {shape} needs a size for each axis of {shape_of(inputs)}"
        same_size(len(shape), ndim_of(inputs), headline)
    return like(inputs, tuple([some_int() if size == -1 else size for size in shape]))

def slice_update(inputs: TensorLike, start_indices, updates: TensorLike):
    return result(shape_of(inputs), dtype_of(inputs), inputs, updates)

def scatter(indices: TensorLike, values: TensorLike, shape: Sizes):
    return result(shape, dtype_of(values), indices, values)

def scatter_update(inputs: TensorLike, indices: TensorLike, updates: TensorLike, reduction=None):
    return result(shape_of(inputs), dtype_of(inputs), inputs, indices, updates)

def digitize(x: TensorLike, bins):
    return result(shape_of(x), INT32, x)
