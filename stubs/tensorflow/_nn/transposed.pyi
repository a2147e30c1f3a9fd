"""Transposed convolutions, and the moves between space and depth."""

from typing import Annotated, Any

from _windows import window_count
from arraylens import (
    certainly,
    conversion,
    dtype_of,
    is_unknown,
    known,
    shape_of,
    some_int,
    unknown,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._nn.layouts import (
    IMAGE_AXES,
    agree,
    is_channels_first,
    join_axes,
    paddings,
    sizes_of,
    spatial_only,
    split_axes,
)
from tensorflow._tensor import (
    Ints,
    Operand,
    TensorLike,
    as_int,
    convert_together,
    require_kind,
    require_same_dtype,
    tensor,
)

def _transpose(x, filters, rank, output_shape, strides, padding, data_format, dilations):
    dtype = require_same_dtype(x, filters, "a transposed convolution")
    require_kind(x, "f" if rank == 3 else "fi", "a transposed convolution")
    is_first = is_channels_first(data_format, rank)
    strides = spatial_only(strides, rank, is_first, "strides")
    dilations = spatial_only(dilations, rank, is_first, "dilations")
    pads = paddings(padding, rank, is_first)
    shape = sizes_of(x, rank + 2, "the input", IMAGE_AXES[rank])
    batch, spatial, channels = split_axes(shape, rank, is_first)
    layout = "(sizes..., out_channels, in_channels)"
    *kernel, given, taken = sizes_of(filters, rank + 2, "`filters`", layout)
    agree(channels, taken, "the input's channels differ from the filters' last size")
    if len(output_shape) != rank + 2:
        if rank == 2 and len(output_shape) == 2:
            return tensor(unknown(), dtype)
        message = f"`output_shape` must be {IMAGE_AXES[rank]}, not {output_shape}"
        raise InvalidArgumentError(message, rule="shape")
    _, target, depth = split_axes(output_shape, rank, is_first)
    # A negative batch size is taken from the input.
    if certainly(output_shape[0] >= 0):
        agree(batch[0], output_shape[0], "the input and `output_shape` differ in batch size")
    if certainly(given > 0 and depth % given != 0):
        message = f"`output_shape` has {depth} channels, but the filters give {given}"
        raise InvalidArgumentError(message, rule="shape", help=f"filters have shape {layout}")
    for axis in range(rank):
        if not is_unknown(pads[axis]) and known((target[axis], spatial[axis])):
            back = window_count(
                target[axis], kernel[axis], strides[axis], pads[axis], dilations[axis]
            )
            if back != spatial[axis]:
                message = f"convolving {output_shape} would not give back the input's {shape}"
                help = 'with "SAME", multiply each size by its stride'
                raise InvalidArgumentError(message, rule="shape", help=help)
    return tensor(join_axes(batch, target, depth, is_first), dtype)

def conv1d_transpose(
    input: TensorLike,
    filters: TensorLike,
    output_shape: Ints,
    strides,
    padding="SAME",
    data_format="NWC",
    dilations=None,
    name=None,
):
    return _transpose(input, filters, 1, output_shape, strides, padding, data_format, dilations)

def conv2d_transpose(
    input: Operand,
    filters: Operand,
    output_shape: Ints,
    strides,
    padding="SAME",
    data_format="NHWC",
    dilations=None,
    name=None,
):
    filters, input = convert_together((filters, input), "conv2d_transpose")
    return _transpose(input, filters, 2, output_shape, strides, padding, data_format, dilations)

def conv3d_transpose(
    input: Operand,
    filters: Operand,
    output_shape: Ints,
    strides,
    padding="SAME",
    data_format="NDHWC",
    dilations=None,
    name=None,
):
    filters, input = convert_together((filters, input), "conv3d_transpose")
    return _transpose(input, filters, 3, output_shape, strides, padding, data_format, dilations)

def conv_transpose(
    input: Operand,
    filters: Operand,
    output_shape: Ints,
    strides,
    padding="SAME",
    data_format=None,
    dilations=None,
    name=None,
):
    if not known(len(output_shape)):
        return tensor(unknown(), dtype_of(convert_together((filters, input), "conv_transpose")[0]))
    if len(output_shape) not in (3, 4, 5):
        raise ValueError(f"`output_shape` must have 3, 4 or 5 sizes, not {output_shape}")
    rule = (conv1d_transpose, conv2d_transpose, conv3d_transpose)[len(output_shape) - 3]
    return rule(input, filters, output_shape, strides, padding, data_format, dilations)

def atrous_conv2d_transpose(
    value: TensorLike, filters: TensorLike, output_shape: Ints, rate, padding, name=None
):
    return _transpose(value, filters, 2, output_shape, 1, padding, None, rate)

def _as_block_size(value):
    # The attribute of an operation may be given as a float.
    return some_int() if isinstance(value, float) else as_int(value)

type _BlockSize = Annotated[Any, conversion(_as_block_size)]

def _blocks(x, block_size, data_format):
    if block_size < 2:
        raise InvalidArgumentError(f"`block_size` must be at least 2, not {block_size}")
    is_first = is_channels_first(data_format, 2)
    return is_first, *split_axes(sizes_of(x, 4, "the input", IMAGE_AXES[2]), 2, is_first)

def space_to_depth(input: TensorLike, block_size: _BlockSize, data_format="NHWC", name=None):
    if data_format == "NCHW_VECT_C":
        return tensor((some_int(),) * 5, dtype_of(input))
    is_first, batch, (height, width), channels = _blocks(input, block_size, data_format)
    if height % block_size != 0 or width % block_size != 0:
        message = f"blocks of {block_size} do not divide the height and width of {shape_of(input)}"
        raise InvalidArgumentError(message, rule="shape")
    spatial = (height // block_size, width // block_size)
    return tensor(join_axes(batch, spatial, channels * block_size**2, is_first), dtype_of(input))

def depth_to_space(input: TensorLike, block_size: _BlockSize, data_format="NHWC", name=None):
    if data_format == "NCHW_VECT_C":
        return tensor((some_int(),) * 5, dtype_of(input))
    is_first, batch, (height, width), channels = _blocks(input, block_size, data_format)
    area = block_size * block_size
    if channels % area != 0:
        message = f"the channels of {shape_of(input)} must be a multiple of {area}"
        raise InvalidArgumentError(message, rule="shape")
    spatial = (height * block_size, width * block_size)
    return tensor(join_axes(batch, spatial, channels // area, is_first), dtype_of(input))
