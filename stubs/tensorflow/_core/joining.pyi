"""Joining tensors, and taking them apart."""

from typing import Literal

from _tensors import recast
from arraylens import (
    certainly,
    check_axis,
    concatenate_shapes,
    contents_of,
    dtype_of,
    is_array,
    is_unknown,
    known,
    largest,
    loosely,
    ndim_of,
    product,
    repeated,
    same_shape,
    same_size,
    shape_of,
    some_int,
    total,
    unknown,
)
from arraylens.ordering import representatives, spliced
from arraylens.tensors import assuming_size, is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    INT32,
    Int,
    Operand,
    Tensor,
    TensorLike,
    as_count,
    as_int,
    as_ints,
    convert,
    convert_together,
    is_composite,
    is_dense,
    is_single,
    merged_shape,
    some_tensor,
    tensor,
)

def _joining_axis(axis, op):
    if certainly(isinstance(axis, (list, tuple)) and len(axis) > 1) or certainly(
        (is_tensor(axis) or is_array(axis)) and product(shape_of(axis)) > 1
    ):
        message = f"`{op}` takes all of its tensors as one argument, and then an axis"
        raise InvalidArgumentError(message, rule="call", help=f"write tf.{op}([a, b], axis)")
    if certainly(axis is None):
        raise ValueError(f"`{op}` needs an axis", rule="axis")
    return some_int() if axis is None else as_int(axis)

def _has_composite(values):
    return any([is_composite(each) for each in representatives(values)])

def _flat_contents(parts):
    items = [contents_of(each) for each in parts]
    if not known(len(parts)) or not certainly(all([each is not None for each in items])):
        return None
    return [item for each in items for item in each]

def _loose_if_unsure(result, values):
    """An unknown part may be ragged, and then so is the whole."""
    is_unsure = any([is_unknown(each) for each in representatives(values)])
    return loosely(result) if is_unsure else result

def concat(values, axis, name="concat"):
    axis = _joining_axis(axis, "concat")
    if is_unknown(values):
        return some_tensor()
    if not isinstance(values, (list, tuple)):
        return unknown() if is_composite(values) else recast(convert(values), Tensor)
    if _has_composite(values):
        return unknown()
    if len(values) == 0:
        raise InvalidArgumentError("there are no tensors to concatenate", rule="concatenate")
    parts = convert_together(values, "concat")
    dtype = dtype_of(parts[0])
    if certainly(len(parts) == 1):
        return recast(parts[0], Tensor)
    if len(parts) > 1 and ndim_of(parts[0]) == 0:
        message = "scalars have no axis to be concatenated along"
        raise InvalidArgumentError(message, rule="concatenate", help="use tf.stack")
    shape = concatenate_shapes([shape_of(each) for each in parts], axis)
    is_in_order = certainly(axis == 0 or len(shape) == 1)
    return _loose_if_unsure(
        tensor(shape, dtype, _flat_contents(parts) if is_in_order else None), values
    )

def stack(values, axis=0, name="stack"):
    axis = _joining_axis(axis, "stack")
    if is_unknown(values):
        return some_tensor()
    if not isinstance(values, (list, tuple)):
        if is_composite(values) or not certainly(axis == 0):
            return unknown()
        return convert(values)
    if _has_composite(values):
        return unknown()
    values = [assuming_size(each) for each in values]
    if certainly(axis == 0) and not any([certainly(is_dense(x)) for x in representatives(values)]):
        if not any([is_unknown(each) for each in representatives(values)]):
            return convert(values)
    if certainly(len(values) == 0):
        raise InvalidArgumentError("there are no tensors to stack", rule="concatenate")
    parts = convert_together(values, "stack")
    shape = same_shape([shape_of(each) for each in parts], "stack")
    shape = spliced(shape, check_axis(axis, len(shape) + 1), 0, (len(parts),))
    contents = _flat_contents(parts) if certainly(axis == 0) else None
    return _loose_if_unsure(tensor(shape, dtype_of(parts[0]), contents), values)

def parallel_stack(values, name="parallel_stack"):
    return stack(values)

def _listed(count, shape, dtype):
    if known(count) and count <= 32:
        return [tensor(shape, dtype) for _ in range(count)]
    return list(repeated(tensor(shape, dtype), count))

def unstack(value: TensorLike, num: Int = None, axis: Int = 0, name="unstack"):
    if certainly(num == 0):
        return []
    shape, dtype = shape_of(value), dtype_of(value)
    axis = check_axis(axis, len(shape))
    count = shape[axis]
    if num is not None:
        count = same_size(num, count, f"`num` must be the size of axis {axis} of {shape}")
    items = contents_of(value)
    if items is not None and certainly(len(shape) == 1):
        return [tensor((), dtype, (item,)) for item in items]
    return _listed(count, spliced(shape, axis, 1, ()), dtype)

def _split_sizes(sizes, whole, shape, axis):
    if not known(len(sizes)):
        return repeated(some_int(), len(sizes))
    if not known(sizes):
        rest = whole - total(sizes) - 1
        # A size that is not constant may itself be the -1.
        return [
            rest if certainly(x == -1) else x if certainly(x >= 0) else some_int() for x in sizes
        ]
    if sizes.count(-1) > 1 or any([each < -1 for each in sizes]):
        raise InvalidArgumentError(f"of the sizes {sizes}, only one may be -1", rule="shape")
    headline = f"the sizes {sizes} do not add up to axis {axis} of {shape}"
    if -1 not in sizes:
        same_size(total(sizes), whole, headline)
        return sizes
    rest = whole - total(sizes) - 1
    if rest < 0:
        raise InvalidArgumentError(headline, rule="shape")
    return [rest if each == -1 else each for each in sizes]

def split(value: Operand, num_or_size_splits, axis: Int = 0, num: Int = None, name="split"):
    if is_composite(value):
        return unknown()
    value, parts = convert(value), num_or_size_splits
    shape, dtype = shape_of(value), dtype_of(value)
    axis = check_axis(axis, len(shape))
    if is_unknown(parts):
        return list(repeated(tensor(spliced(shape, axis, 1, (some_int(),)), dtype), some_int()))
    if not is_single(parts):
        sizes = _split_sizes(as_ints(parts), shape[axis], shape, axis)
        return [tensor(spliced(shape, axis, 1, (each,)), dtype) for each in sizes]
    count = as_int(parts)
    if count < 1 or shape[axis] % count != 0:
        message = f"axis {axis} of {shape} cannot be split into {count} equal parts"
        raise InvalidArgumentError(message, rule="shape", help="pass a list of sizes")
    return _listed(count, spliced(shape, axis, 1, (shape[axis] // count,)), dtype)

def meshgrid(*args: TensorLike, indexing: Literal["xy", "ij"] = "xy", name="meshgrid"):
    if not args:
        return []
    parts = convert_together(args, "meshgrid")
    sizes = tuple([product(shape_of(each)) for each in parts])
    if indexing == "xy" and len(sizes) > 1:
        sizes = (sizes[1], sizes[0]) + sizes[2:]
    return [tensor(sizes, dtype_of(each)) for each in parts]

def dynamic_partition(data: Operand, partitions: Operand, num_partitions, name=None):
    num_partitions = as_count(num_partitions)
    if is_composite(data) or is_composite(partitions):
        return unknown()
    data, partitions = convert(data), convert(partitions, INT32)
    shape, lead = shape_of(data), shape_of(partitions)
    merged_shape(shape[: len(lead)], lead, "the data must start with the shape of `partitions`")
    for each in contents_of(partitions) or ():
        if not 0 <= each < num_partitions:
            raise InvalidArgumentError(
                f"there is no partition {each} of {num_partitions}", rule="index"
            )
    return _listed(num_partitions, (some_int(),) + shape[len(lead) :], dtype_of(data))

def dynamic_stitch(indices, data, name=None):
    if not certainly(isinstance(indices, (list, tuple)) and isinstance(data, (list, tuple))):
        return some_tensor()
    same_size(len(indices), len(data), "each tensor of data needs one of indices")
    parts, places = convert_together(data, "dynamic_stitch"), [convert(x, INT32) for x in indices]
    rows = [shape_of(part)[ndim_of(place) :] for part, place in zip(parts, places)]
    items = _flat_contents(places)
    count = some_int() if items is None else largest([-1, *items]) + 1
    return tensor((count,) + same_shape(rows, "stitch rows of"), dtype_of(parts[0]))
