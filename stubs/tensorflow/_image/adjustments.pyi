"""Brightness, contrast, hue and the like. Each keeps the image's dtype."""

from arraylens import dtype_of, is_unknown, ndim_of, shape_of
from arraylens.tensors import is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import (
    IMAGE,
    STACK,
    is_number,
    require_channels,
    require_pixels,
    require_seed,
)
from tensorflow._nn.layouts import require_rank_from, sizes_of
from tensorflow._nn.ragged import on_values
from tensorflow._tensor import FLOAT32, Operand, TensorLike, broadcast_shapes, convert, like, tensor

def _stretched(image, op, *factors):
    """A factor that is not known is taken to be a scalar, or to fit the image."""
    shapes = [shape_of(convert(each)) for each in factors if not is_unknown(each)]

    def rule(values):
        require_pixels(values, op)
        return tensor(broadcast_shapes(shape_of(values), *shapes), dtype_of(values))
    return on_values(image, rule)

def _require_scalar(factor, name):
    if ndim_of(convert(factor)) != 0:
        message = f"`{name}` must be a scalar, not {shape_of(convert(factor))}"
        raise InvalidArgumentError(message, rule="not-scalar")

def _require_interval(lower, upper):
    if all([is_number(lower), is_number(upper)]) and (lower < 0 or upper <= lower):
        raise ValueError(f"the bounds must satisfy 0 <= lower < upper, not {lower} and {upper}")

def adjust_brightness(image: Operand, delta: Operand):
    return _stretched(image, "adjust_brightness", delta)

def adjust_gamma(image: Operand, gamma: Operand = 1, gain: Operand = 1):
    if not is_tensor(gamma) and is_number(gamma) and gamma < 0:
        raise ValueError(f"`gamma` cannot be negative: {gamma}")
    return _stretched(image, "adjust_gamma", gamma, gain)

def adjust_contrast(images: TensorLike, contrast_factor: Operand):
    require_pixels(images, "adjust_contrast")
    require_rank_from(images, 3, "the images", STACK)
    _require_scalar(contrast_factor, "contrast_factor")
    return like(images)

def _in_colour(image, op):
    require_pixels(image, op)
    require_rank_from(image, 3, "the image", STACK)
    require_channels(image, 3, op)
    return like(image)

def adjust_hue(image: TensorLike, delta: Operand, name=None):
    _require_scalar(delta, "delta")
    return _in_colour(image, "adjust_hue")

def adjust_saturation(image: TensorLike, saturation_factor: Operand, name=None):
    _require_scalar(saturation_factor, "saturation_factor")
    return _in_colour(image, "adjust_saturation")

def adjust_jpeg_quality(image: TensorLike, jpeg_quality, dct_method="", name=None):
    require_pixels(image, "adjust_jpeg_quality")
    sizes = sizes_of(image, 3, "the image", IMAGE)
    if sizes[2] not in (1, 3):
        raise InvalidArgumentError(f"a JPEG has 1 or 3 channels, not {sizes[2]}", rule="shape")
    if is_number(jpeg_quality) and not 0 <= jpeg_quality <= 100:
        raise InvalidArgumentError(f"the quality must be from 0 to 100, not {jpeg_quality}")
    return tensor(sizes, dtype_of(image))

def random_brightness(image: Operand, max_delta, seed=None):
    if is_number(max_delta) and max_delta < 0:
        raise ValueError(f"`max_delta` cannot be negative: {max_delta}")
    return adjust_brightness(image, 0.0)

def random_contrast(image: TensorLike, lower, upper, seed=None):
    _require_interval(lower, upper)
    return adjust_contrast(image, 1.0)

def random_hue(image: TensorLike, max_delta, seed=None):
    if is_number(max_delta) and not 0 <= max_delta <= 0.5:
        raise ValueError(f"`max_delta` must be from 0 to 0.5, not {max_delta}")
    return _in_colour(image, "random_hue")

def random_saturation(image: TensorLike, lower, upper, seed=None):
    _require_interval(lower, upper)
    return _in_colour(image, "random_saturation")

def random_jpeg_quality(image: TensorLike, min_jpeg_quality, max_jpeg_quality, seed=None):
    _require_interval(min_jpeg_quality, max_jpeg_quality)
    return adjust_jpeg_quality(image, max_jpeg_quality)

def stateless_random_brightness(image: Operand, max_delta, seed):
    require_seed(seed)
    return random_brightness(image, max_delta)

def stateless_random_contrast(image: TensorLike, lower, upper, seed):
    require_seed(seed)
    return random_contrast(image, lower, upper)

def stateless_random_hue(image: TensorLike, max_delta, seed):
    require_seed(seed)
    return random_hue(image, max_delta)

def stateless_random_saturation(image: TensorLike, lower, upper, seed=None):
    require_seed(seed)
    return random_saturation(image, lower, upper)

def stateless_random_jpeg_quality(image: TensorLike, min_jpeg_quality, max_jpeg_quality, seed):
    require_seed(seed)
    return random_jpeg_quality(image, min_jpeg_quality, max_jpeg_quality)

def per_image_standardization(image: TensorLike):
    require_rank_from(image, 3, "the image", STACK, ValueError)
    return like(image, FLOAT32)
