"""Reading a tensor's shape, and changing it."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    check_axis,
    contents_of,
    dtype_of,
    is_unknown,
    known,
    ndim_of,
    new_array,
    product,
    reduce_shape,
    repeated,
    reshape_shape,
    same_size,
    shape_of,
    some_int,
    total,
    unknown,
)
from arraylens.ordering import representatives, spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    INT32,
    DTypeLike,
    Int,
    Operand,
    PartialShape,
    Tensor,
    TensorLike,
    as_ints,
    as_shape,
    convert,
    convert_together,
    is_composite,
    is_recent,
    is_single,
    like,
    merged_shape,
    public_shape,
    tensor,
)

def shape(input: Operand, out_type: DTypeLike = None, name=None):
    if is_composite(input):
        return unknown()
    sizes = shape_of(convert(input))
    return tensor((len(sizes),), _count_dtype(out_type), sizes)

def _count_dtype(out_type):
    return INT32 if out_type is None else out_type

def shape_n(input, out_type: DTypeLike = INT32, name=None):
    return [shape(each, out_type) for each in input]

def size(input: TensorLike, out_type: DTypeLike = None, name=None):
    return tensor((), _count_dtype(out_type), (product(shape_of(input)),))

def rank(input: TensorLike, name=None):
    return tensor((), INT32, (ndim_of(input),))

def _vector(value, what, op):
    if certainly(not is_unknown(value) and is_single(value)):
        message = f"`{what}` of `{op}` must be a list of integers, not a single one"
        raise InvalidArgumentError(message, help="put all of them in one list")
    return as_shape(value)

def reshape(tensor: TensorLike, shape, name=None):
    target = _vector(shape, "shape", "reshape") if is_recent() else as_shape(shape)
    for each in representatives(target):
        if certainly(each < -1):
            raise InvalidArgumentError(f"a size cannot be {each}", rule="reshape")
    if certainly(0 in target and -1 in target):
        sizes = tuple([some_int() if each == -1 else each for each in target])
        return new_array(sizes, dtype_of(tensor), None, Tensor)
    return new_array(reshape_shape(shape_of(tensor), target), dtype_of(tensor), tensor, Tensor)

def expand_dims(input: Operand, axis: Int, name=None):
    if is_composite(input):
        return unknown()
    if axis is None:
        raise ValueError("`expand_dims` needs an axis", rule="axis")
    input = convert(input)
    sizes = spliced(shape_of(input), check_axis(axis, ndim_of(input) + 1), 0, (1,))
    return tensor(sizes, dtype_of(input), input)

def squeeze(input: Operand, axis=None, name=None):
    if is_composite(input):
        return unknown()
    input = convert(input)
    sizes, axes = shape_of(input), () if axis is None else as_ints(axis)
    if len(axes) == 0:
        kept = tuple([each for each in sizes if each != 1])
        return tensor(kept, dtype_of(input), input)
    axes = [check_axis(each, len(sizes)) for each in axes]
    for each in axes:
        if sizes[each] != 1:
            message = f"cannot squeeze axis {each} of {sizes}: its size is not 1"
            raise InvalidArgumentError(message, rule="shape")
    if known(axes):
        axes = [each for at, each in enumerate(axes) if each not in axes[:at]]
    return tensor(reduce_shape(sizes, tuple(axes)), dtype_of(input), input)

def transpose(a: TensorLike, perm=None, conjugate=False, name="transpose"):
    sizes = shape_of(a)
    if perm is None:
        return tensor(sizes[::-1], dtype_of(a))
    order = _vector(perm, "perm", "transpose")
    if len(order) != len(sizes):
        message = f"`perm` has {len(order)} axes, but the shape {sizes} has {len(sizes)}"
        raise InvalidArgumentError(message, rule="axis")
    return tensor(tuple([sizes[each] for each in check_axes(order, len(order))]), dtype_of(a))

def reverse(tensor: Operand, axis, name=None):
    if is_composite(tensor):
        return unknown()
    value = convert(tensor)
    axes = check_axes(_vector(axis, "axis", "reverse"), ndim_of(value))
    items = contents_of(value)
    is_tracked = items is not None and certainly(ndim_of(value) == 1 and len(axes) == 1)
    return new_array(shape_of(value), dtype_of(value), items[::-1] if is_tracked else None, Tensor)

def reverse_sequence(
    input: TensorLike,
    seq_lengths: TensorLike,
    seq_axis: Int = None,
    batch_axis: Int = None,
    name=None,
):
    sizes, batch = shape_of(input), 0 if batch_axis is None else batch_axis
    if seq_axis is None:
        raise ValueError("`reverse_sequence` needs `seq_axis`", rule="axis")
    check_axes((seq_axis, batch), len(sizes))
    if ndim_of(seq_lengths) != 1:
        message = f"`seq_lengths` must be a vector, not of shape {shape_of(seq_lengths)}"
        raise InvalidArgumentError(message, rule="shape")
    same_size(shape_of(seq_lengths)[0], sizes[batch], f"each sequence of {sizes} needs one length")
    for length in contents_of(seq_lengths) or ():
        if not 0 <= length <= sizes[seq_axis]:
            message = f"a length of {length} does not fit axis {seq_axis} of {sizes}"
            raise InvalidArgumentError(message, rule="shape")
    return like(input)

def roll(input: TensorLike, shift: TensorLike, axis: TensorLike, name=None):
    if ndim_of(input) == 0:
        raise InvalidArgumentError("a scalar cannot be rolled", rule="shape")
    merged_shape(shape_of(shift), shape_of(axis), "`shift` and `axis` must pair up")
    as_ints(shift)
    for each in as_ints(axis):
        check_axis(each, ndim_of(input))
    return like(input)

def broadcast_to(input: Operand, shape, name=None):
    if is_composite(input) or is_composite(shape):
        return unknown()
    input, target = convert(input), _vector(shape, "shape", "broadcast_to")
    broadcast_into(shape_of(input), target)
    return tensor(target, dtype_of(input))

def broadcast_dynamic_shape(shape_x: Operand, shape_y: Operand):
    x, y = convert_together((shape_x, shape_y), "broadcast_dynamic_shape", INT32)
    sizes = broadcast(as_shape(x), as_shape(y))
    return tensor((len(sizes),), dtype_of(x), sizes)

def broadcast_static_shape(shape_x: PartialShape, shape_y: PartialShape):
    return public_shape(broadcast(shape_x, shape_y))

def ensure_shape(x: TensorLike, shape: PartialShape, name=None):
    merged = merged_shape(shape_of(x), shape)
    return tensor(merged, dtype_of(x), x)

def tile(input: Operand, multiples, name=None):
    if is_composite(input):
        return unknown()
    input, counts = convert(input), _vector(multiples, "multiples", "tile")
    sizes = shape_of(input)
    if len(counts) != len(sizes):
        message = f"`multiples` has {len(counts)} counts, but {sizes} has {len(sizes)} axes"
        raise InvalidArgumentError(message, rule="shape", help="give one count for each axis")
    if not known(len(sizes)):
        return tensor(repeated(some_int(), len(counts)), dtype_of(input))
    return tensor(tuple([each * counts[at] for at, each in enumerate(sizes)]), dtype_of(input))

def repeat(input: TensorLike, repeats: Operand, axis: Int = None, name=None):
    sizes = shape_of(input)
    if axis is None or len(sizes) == 0:
        sizes, axis = (product(sizes),), 0 if axis is None else axis
    axis, counts = check_axis(axis, len(sizes)), as_ints(repeats)
    if len(counts) == 1:
        length = sizes[axis] * counts[0]
    else:
        if sizes[axis] != 1:
            same_size(len(counts), sizes[axis], f"axis {axis} of {sizes} needs as many repeats")
        length = total(counts)
    return tensor(spliced(sizes, axis, 1, (length,)), dtype_of(input))
