"""Moments and normalisation."""

from arraylens import certainly, dtype_of, is_unknown, known, reduce_shape, shape_of
from tensorflow._nn.layouts import IMAGE_AXES, float32_unless_tensor, sizes_of
from tensorflow._tensor import (
    BFLOAT16,
    FLOAT16,
    FLOAT32,
    Axes,
    Operand,
    TensorLike,
    axis_in,
    broadcast_shapes,
    convert,
    convert_together,
    is_dense,
    require_dtype,
    require_kind,
    require_same_dtype,
    tensor,
)

def _reduced(shape, axes, keepdims):
    if isinstance(axes, (int, tuple)):
        for axis in axes if isinstance(axes, tuple) else (axes,):
            axis_in(axis, len(shape))
    return reduce_shape(shape, axes, keepdims)

def moments(x: TensorLike, axes: Axes, shift=None, keepdims=False, name=None):
    require_kind(x, "iuf", "moments")
    # Squeezing no axes in particular removes every size of 1.
    shape = _reduced(shape_of(x), axes, keepdims)
    if not keepdims and axes == ():
        shape = tuple([size for size in shape if size != 1])
    return tensor(shape, dtype_of(x)), tensor(shape, dtype_of(x))

def weighted_moments(
    x: TensorLike, axes: Axes, frequency_weights: TensorLike, keepdims=False, name=None
):
    shape = broadcast_shapes(shape_of(x), shape_of(frequency_weights))
    return moments(tensor(shape, dtype_of(x)), axes, None, keepdims)

def sufficient_statistics(x: TensorLike, axes: Axes, shift=None, keepdims=False, name=None):
    shape, dtype = shape_of(x), dtype_of(x)
    if shift is not None:
        shift = convert(shift)
        require_same_dtype(x, shift, "sufficient_statistics")
        shape = broadcast_shapes(shape, shape_of(shift))
    if certainly(isinstance(axes, tuple)) and known(axes):
        axes = tuple([axis for at, axis in enumerate(axes) if axis not in axes[:at]])
    shape = _reduced(shape, axes, keepdims)
    return tensor((), dtype), tensor(shape, dtype), tensor(shape, dtype), shift

def normalize_moments(counts: Operand, mean_ss: Operand, variance_ss: TensorLike, shift, name=None):
    shape = broadcast_shapes(shape_of(convert(mean_ss)), shape_of(convert(counts)))
    mean = shape if shift is None else broadcast_shapes(shape, shape_of(convert(shift)))
    dtype = dtype_of(convert_together((mean_ss, counts), "normalize_moments")[0])
    return tensor(mean, dtype), tensor(broadcast_shapes(shape, shape_of(variance_ss)), dtype)

def batch_normalization(
    x: TensorLike,
    mean: Operand,
    variance: Operand,
    offset: Operand | None,
    scale: Operand | None,
    variance_epsilon: Operand,
    name=None,
):
    require_kind(x, "iufc", "batch_normalization")
    given = [each for each in (mean, variance, offset, scale) if each is not None]
    dense = [convert(each) for each in given if certainly(is_dense(each))]
    for each in dense[1:]:
        require_same_dtype(dense[0], each, "batch_normalization")
    shapes = [shape_of(convert(each)) for each in (x, *given)]
    if not is_unknown(variance_epsilon):
        shapes.append(shape_of(convert(variance_epsilon)))
    return tensor(broadcast_shapes(*shapes), dtype_of(x))

def batch_norm_with_global_normalization(
    input, mean, variance, beta, gamma, variance_epsilon, scale_after_normalization, name=None
):
    scale = gamma if scale_after_normalization else None
    return batch_normalization(input, mean, variance, beta, scale, variance_epsilon)

def lrn(input: Operand, depth_radius=5, bias=1, alpha=1, beta=0.5, name=None):
    input = float32_unless_tensor(input)
    require_dtype(input, (FLOAT32, FLOAT16, BFLOAT16), "the input")
    return tensor(sizes_of(input, 4, "the input", IMAGE_AXES[2]), dtype_of(input))
