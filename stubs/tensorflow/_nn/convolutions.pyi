"""Convolutions and morphological filters."""

from arraylens import certainly, dtype_of, known, ndim_of, shape_of, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._nn.layouts import (
    IMAGE_AXES,
    agree,
    is_channels_first,
    join_axes,
    paddings,
    refuse_strided_dilation,
    require_every_axis,
    require_rank_from,
    sizes_of,
    slide,
    spatial_only,
    split_axes,
)
from tensorflow._tensor import (
    BFLOAT16,
    FLOAT16,
    FLOAT32,
    FLOAT64,
    INT32,
    Operand,
    TensorLike,
    convert_together,
    require_dtype,
    require_kind,
    require_same_dtype,
    tensor,
)

_FILTER_AXES = (
    None,
    "(width, in_channels, out_channels)",
    "(height, width, in_channels, out_channels)",
    "(depth, height, width, in_channels, out_channels)",
)

def _convolve(x, filters, rank, strides, padding, data_format, dilations):
    dtype = require_same_dtype(x, filters, "a convolution")
    if rank == 3:
        require_kind(x, "f", "conv3d")
    else:
        require_dtype(x, (FLOAT32, FLOAT64, FLOAT16, BFLOAT16, INT32), "a convolution's input")
    is_first = is_channels_first(data_format, rank)
    strides = spatial_only(strides, rank, is_first, "strides")
    dilations = spatial_only(dilations, rank, is_first, "dilations")
    pads = paddings(padding, rank, is_first)
    require_rank_from(x, rank + 2, "the input", IMAGE_AXES[rank])
    *kernel, taken, given = sizes_of(filters, rank + 2, "`filters`", _FILTER_AXES[rank])
    batch, spatial, channels = split_axes(shape_of(x), rank, is_first)
    # More channels than the filters take make groups.
    if certainly(taken > 0 and channels > 0):
        if channels % taken != 0 or given % (channels // taken) != 0:
            message = (
                f"the input {shape_of(x)} has {channels} channels, "
                f"but the filters {shape_of(filters)} take {taken}"
            )
            help = f"filters have shape {_FILTER_AXES[rank]}"
            raise InvalidArgumentError(message, rule="shape", help=help)
    sizes = slide(spatial, kernel, strides, pads, dilations)
    if certainly(0 in shape_of(x)):
        sizes = None
    return tensor(unknown() if sizes is None else join_axes(batch, sizes, given, is_first), dtype)

def conv1d(
    input: TensorLike,
    filters: TensorLike,
    stride,
    padding,
    data_format="NWC",
    dilations=None,
    name=None,
):
    return _convolve(input, filters, 1, stride, padding, data_format, dilations)

def conv2d(
    input: Operand,
    filters: Operand,
    strides,
    padding,
    data_format="NHWC",
    dilations=None,
    name=None,
):
    input, filters = convert_together((input, filters), "conv2d")
    return _convolve(input, filters, 2, strides, padding, data_format, dilations)

def conv3d(
    input: Operand,
    filters: Operand,
    strides,
    padding,
    data_format="NDHWC",
    dilations=None,
    name=None,
):
    require_every_axis(strides, 5, "strides")
    input, filters = convert_together((input, filters), "conv3d")
    return _convolve(input, filters, 3, strides, padding, data_format, dilations)

def convolution(
    input: TensorLike,
    filters: TensorLike,
    strides=None,
    padding="VALID",
    data_format=None,
    dilations=None,
    name=None,
):
    rank = ndim_of(filters) - 2
    if not known(rank):
        return tensor(unknown(), dtype_of(input))
    refuse_strided_dilation(strides, dilations)
    if rank not in (1, 2, 3):
        raise ValueError(
            f"`filters` must have 3, 4 or 5 axes, not {shape_of(filters)}", rule="shape"
        )
    return _convolve(input, filters, rank, strides, padding, data_format, dilations)

def atrous_conv2d(value: TensorLike, filters: TensorLike, rate, padding, name=None):
    return _convolve(value, filters, 2, 1, padding, None, rate)

def _per_channel(x, filters, filter_rank, layout, strides, padding, data_format, dilations):
    """For filters with a part for each channel: the result's axes, and the filters' sizes."""
    require_every_axis(strides, 4, "strides")
    is_first = is_channels_first(data_format, 2)
    strides = spatial_only(strides, 2, is_first, "strides")
    dilations = spatial_only(dilations, 2, is_first, "dilations")
    pads = paddings(padding, 2, is_first)
    batch, spatial, channels = split_axes(sizes_of(x, 4, "the input", IMAGE_AXES[2]), 2, is_first)
    kernel = sizes_of(filters, filter_rank, "the filter", layout)
    channels = agree(channels, kernel[2], "the input and the filter differ in their channels")
    sizes = slide(spatial, kernel[:2], strides, pads, dilations)
    # Strides together with dilations are not supported, though they are not refused.
    is_mixed = filter_rank == 4 and strides != (1, 1) and dilations != (1, 1)
    if sizes is None or is_mixed:
        return unknown()
    return join_axes(batch, sizes, channels * kernel[3] if filter_rank == 4 else channels, is_first)

def depthwise_conv2d(
    input: TensorLike,
    filter: TensorLike,
    strides,
    padding,
    data_format=None,
    dilations=None,
    name=None,
):
    dtype = require_same_dtype(input, filter, "depthwise_conv2d")
    require_kind(input, "f", "depthwise_conv2d")
    layout = "(height, width, in_channels, multiplier)"
    shape = _per_channel(input, filter, 4, layout, strides, padding, data_format, dilations)
    return tensor(shape, dtype)

def separable_conv2d(
    input: TensorLike,
    depthwise_filter: TensorLike,
    pointwise_filter: TensorLike,
    strides,
    padding,
    data_format=None,
    dilations=None,
    name=None,
):
    layout = "(1, 1, in_channels * multiplier, out_channels)"
    if sizes_of(pointwise_filter, 4, "`pointwise_filter`", layout, ValueError)[:2] != (1, 1):
        message = f"`pointwise_filter` must have shape {layout}, not {shape_of(pointwise_filter)}"
        raise ValueError(message, rule="shape")
    spread = depthwise_conv2d(input, depthwise_filter, strides, padding, data_format, dilations)
    return _convolve(spread, pointwise_filter, 2, 1, "VALID", data_format, None)

def dilation2d(
    input: Operand, filters: Operand, strides, padding, data_format, dilations, name=None
):
    if data_format != "NHWC":
        raise ValueError('`data_format` must be "NHWC"')
    require_every_axis(dilations, 4, "dilations")
    input, filters = convert_together((input, filters), "dilation2d")
    require_kind(input, "iuf", "dilation2d")
    layout = "(height, width, channels)"
    shape = _per_channel(input, filters, 3, layout, strides, padding, None, dilations)
    return tensor(shape, dtype_of(input))

def erosion2d(
    value: TensorLike, filters: TensorLike, strides, padding, data_format, dilations, name=None
):
    return dilation2d(value, filters, strides, padding, data_format, dilations)
