"""Padding, and moving blocks between the batch and space."""

from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    known,
    new_array,
    product,
    repeated,
    shape_of,
    some_int,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    INT32,
    Ints,
    Operand,
    Tensor,
    TensorLike,
    as_ints,
    convert,
    convert_together,
    tensor,
)

def _pairs(value, count, what):
    """The (before, after) pairs of a table that has one for each of `count` axes."""
    table = convert(value, None, INT32)
    shape = shape_of(table)
    if len(shape) != 2 or shape[0] != count or shape[1] != 2:
        message = f"`{what}` must have shape ({count}, 2), not {shape}"
        raise InvalidArgumentError(message, rule="shape", help="give [before, after] for each axis")
    if certainly(isinstance(value, (list, tuple))):
        pairs = [as_ints(row) for row in value]
    elif contents_of(table) is None:
        return repeated((some_int(), some_int()), count if known(count) else shape[0])
    else:
        items = as_ints(tensor((product(shape),), dtype_of(table), table))
        pairs = list(zip(items[::2], items[1::2]))
    for pair in pairs:
        if pair[0] < 0 or pair[1] < 0:
            raise InvalidArgumentError(f"`{what}` cannot be negative, as in {pair}")
    return pairs

def _with_filler(value, filler, mode):
    """The tensor to pad. A zero serves for every dtype."""
    if not certainly(mode == "CONSTANT") or certainly(
        isinstance(filler, (int, float)) and filler == 0
    ):
        return convert(value)
    return convert_together((value, filler), "pad")[0]

def pad(tensor: Operand, paddings: Operand, mode="CONSTANT", constant_values=0, name=None):
    mode = mode.upper()
    if mode not in ("CONSTANT", "REFLECT", "SYMMETRIC"):
        raise ValueError(f"`mode` cannot be {mode}", help="use CONSTANT, REFLECT or SYMMETRIC")
    value = _with_filler(tensor, constant_values, mode)
    shape, dtype = shape_of(value), dtype_of(value)
    pairs, sizes = _pairs(paddings, len(shape), "paddings"), []
    for axis, pair in enumerate(pairs):
        most = shape[axis] - int(mode == "REFLECT")
        if certainly(mode != "CONSTANT" and shape[axis] > 0 and (pair[0] > most or pair[1] > most)):
            message = f"axis {axis} of {shape} can be mirrored by at most {most}, not {pair}"
            raise InvalidArgumentError(message, rule="shape")
        sizes.append(shape[axis] + pair[0] + pair[1])
    rank = len(shape) if known(len(shape)) else len(pairs)
    return new_array(
        tuple(sizes) if known(len(sizes)) else repeated(some_int(), rank), dtype, None, Tensor
    )

def _check_blocks(shape, block):
    if len(shape) <= len(block) or any([each < 1 for each in block]):
        raise InvalidArgumentError(f"blocks of {block} do not fit {shape}", rule="shape")

def space_to_batch_nd(input: TensorLike, block_shape: Ints, paddings: Operand, name=None):
    shape, block = shape_of(input), block_shape
    _check_blocks(shape, block)
    pairs, sizes = _pairs(paddings, len(block), "paddings"), [shape[0] * product(block)]
    for axis, step in enumerate(block):
        padded = shape[axis + 1] + pairs[axis][0] + pairs[axis][1]
        if padded % step != 0:
            message = f"axis {axis + 1} of {shape}, padded to {padded}, is no multiple of {step}"
            raise InvalidArgumentError(message, rule="shape")
        sizes.append(padded // step)
    return tensor(tuple(sizes) + shape[len(block) + 1 :], dtype_of(input))

def batch_to_space(input: TensorLike, block_shape, crops: Operand, name=None):
    shape, block = shape_of(input), as_ints(block_shape)
    if isinstance(block_shape, int):
        block = (block_shape, block_shape)
    _check_blocks(shape, block)
    if shape[0] % product(block) != 0:
        message = f"the batch of {shape} is no multiple of the {product(block)} items of a block"
        raise InvalidArgumentError(message, rule="shape")
    pairs, sizes = _pairs(crops, len(block), "crops"), [shape[0] // product(block)]
    for axis, step in enumerate(block):
        sizes.append(shape[axis + 1] * step - pairs[axis][0] - pairs[axis][1])
    return tensor(tuple(sizes) + shape[len(block) + 1 :], dtype_of(input))

def required_space_to_batch_paddings(input_shape, block_shape: Ints, base_paddings=None, name=None):
    return tensor((len(block_shape), 2), INT32), tensor((len(block_shape), 2), INT32)
