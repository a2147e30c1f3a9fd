"""Pooling."""

from typing import Literal, NamedTuple

from arraylens import certainly, dtype_of, is_array, known, ndim_of, shape_of, some_int, unknown
from arraylens.tensors import is_tensor
from tensorflow._errors import UnimplementedError
from tensorflow._nn.layouts import (
    IMAGE_AXES,
    float32_by_default,
    is_channels_first,
    join_axes,
    paddings,
    per_axis,
    refuse_strided_dilation,
    require_every_axis,
    sizes_of,
    slide,
    spatial_only,
    split_axes,
)
from tensorflow._tensor import (
    INT64,
    DTypeLike,
    Ints,
    Operand,
    Tensor,
    TensorLike,
    convert,
    require_kind,
    tensor,
)

def _pool(x, rank, kinds, ksize, strides, padding, data_format, dilations=None):
    require_kind(x, "f" if rank == 3 else kinds, "this pooling")
    is_first = is_channels_first(data_format, rank)
    batch_width, kernel, depth = per_axis(ksize, rank, is_first, "ksize")
    batch_stride, strides, depth_stride = per_axis(strides, rank, is_first, "strides")
    dilations = spatial_only(dilations, rank, is_first, "dilations")
    pads = paddings(padding, rank, is_first)
    shape = sizes_of(x, rank + 2, "the input", IMAGE_AXES[rank])
    if batch_width != 1 or batch_stride != 1:
        raise UnimplementedError("cannot pool across the batch: the first entry must be 1")
    batch, spatial, channels = split_axes(shape, rank, is_first)
    if certainly(depth != 1 or depth_stride != 1):
        channels = channels // depth if certainly(depth == depth_stride) else some_int()
    sizes = slide(spatial, kernel, strides, pads, dilations)
    if sizes is None:
        sizes = (some_int(),) * rank
    return tensor(join_axes(batch, sizes, channels, is_first), dtype_of(x))

def _pool_any_rank(x, kinds, ksize, strides, padding, data_format):
    rank = ndim_of(x) - 2
    if not known(rank):
        return tensor(unknown(), dtype_of(x))
    if rank not in (1, 2, 3):
        message = f"pooling needs a batch axis, 1 to 3 sizes and channels, not {shape_of(x)}"
        raise ValueError(message, rule="shape")
    return _pool(x, rank, kinds, ksize, strides, padding, data_format)

def max_pool(input: Operand, ksize, strides, padding, data_format=None, name=None):
    is_image = certainly(is_array(input) and input.ndim == 4)
    input = float32_by_default(input) if is_image else convert(input)
    return _pool_any_rank(input, "fiu", ksize, strides, padding, data_format)

def max_pool1d(input: TensorLike, ksize, strides, padding, data_format="NWC", name=None):
    return _pool(input, 1, "fiu", ksize, strides, padding, data_format)

def max_pool2d(input: Operand, ksize, strides, padding, data_format="NHWC", name=None):
    input = float32_by_default(input)
    if data_format == "NCHW_VECT_C":
        return tensor(unknown(), dtype_of(input))
    return _pool(input, 2, "fiu", ksize, strides, padding, data_format)

def max_pool3d(input: TensorLike, ksize, strides, padding, data_format="NDHWC", name=None):
    return _pool(input, 3, "f", ksize, strides, padding, data_format)

def avg_pool(input: TensorLike, ksize, strides, padding, data_format=None, name=None):
    return _pool_any_rank(input, "f", ksize, strides, padding, data_format)

def avg_pool1d(input: TensorLike, ksize, strides, padding, data_format="NWC", name=None):
    return _pool(input, 1, "f", ksize, strides, padding, data_format)

def avg_pool2d(input: TensorLike, ksize, strides, padding, data_format="NHWC", name=None):
    return _pool(input, 2, "f", ksize, strides, padding, data_format)

def avg_pool3d(input: TensorLike, ksize, strides, padding, data_format="NDHWC", name=None):
    return _pool(input, 3, "f", ksize, strides, padding, data_format)

def pool(
    input: TensorLike,
    window_shape: Ints,
    pooling_type: Literal["AVG", "MAX"],
    strides=None,
    padding="VALID",
    data_format=None,
    dilations=None,
    name=None,
):
    rank = len(window_shape)
    if not known(rank):
        return tensor(unknown(), dtype_of(input))
    if rank not in (1, 2, 3):
        raise ValueError(f"`window_shape` must have 1, 2 or 3 sizes, not {window_shape}")
    refuse_strided_dilation(strides, dilations)
    kinds = "f" if pooling_type == "AVG" else "fiu"
    return _pool(input, rank, kinds, window_shape, strides, padding, data_format, dilations)

class MaxPoolWithArgmax(NamedTuple):
    output: Tensor
    argmax: Tensor

def max_pool_with_argmax(
    input: TensorLike,
    ksize,
    strides,
    padding,
    data_format: Literal["NHWC"] = "NHWC",
    output_dtype: DTypeLike = INT64,
    include_batch_in_index=False,
    name=None,
):
    pooled = _pool(input, 2, "fiu", ksize, strides, padding, None)
    return MaxPoolWithArgmax(pooled, tensor(shape_of(pooled), output_dtype))

class FractionalPool(NamedTuple):
    output: Tensor
    row_pooling_sequence: Tensor
    col_pooling_sequence: Tensor

def fractional_max_pool(
    value: TensorLike, pooling_ratio, pseudo_random=False, overlapping=False, seed=0, name=None
):
    if is_tensor(pooling_ratio) and ndim_of(pooling_ratio) > 1:
        raise ValueError("`pooling_ratio` must be a number or a list of numbers")
    batch, _, _, channels = sizes_of(value, 4, "the input", IMAGE_AXES[2])
    require_kind(value, "fi", "fractional pooling")
    pooled = tensor((batch, some_int(), some_int(), channels), dtype_of(value))
    return FractionalPool(pooled, tensor((some_int(),), INT64), tensor((some_int(),), INT64))

def fractional_avg_pool(
    value: TensorLike, pooling_ratio, pseudo_random=False, overlapping=False, seed=0, name=None
):
    require_every_axis(pooling_ratio, 4, "pooling_ratio")
    return fractional_max_pool(value, pooling_ratio)
