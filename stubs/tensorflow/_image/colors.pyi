"""Colour spaces and pixel dtypes."""

from arraylens import dtype_of, shape_of
from tensorflow._image.pictures import require_channels, require_pixels
from tensorflow._nn.layouts import float32_unless_tensor, require_rank_from
from tensorflow._nn.ragged import on_values
from tensorflow._tensor import (
    DTypeLike,
    Operand,
    TensorLike,
    require_kind,
    tensor,
)

def convert_image_dtype(image: Operand, dtype: DTypeLike, saturate=False, name=None):
    return on_values(image, lambda values: _converted(values, dtype))

def _converted(image, dtype):
    require_pixels(image, "convert_image_dtype")
    result = tensor(shape_of(image), dtype)
    require_pixels(result, "convert_image_dtype")
    return result

def _with_channels(images, count):
    return tensor((*shape_of(images)[:-1], count), dtype_of(images))

def rgb_to_grayscale(images: TensorLike, name=None):
    require_pixels(images, "rgb_to_grayscale")
    require_channels(images, 3, "rgb_to_grayscale")
    return _with_channels(images, 1)

def grayscale_to_rgb(images: TensorLike, name=None):
    require_rank_from(images, 2, "a grayscale image", "(..., width, 1)", ValueError)
    require_channels(images, 1, "grayscale_to_rgb", ValueError)
    return _with_channels(images, 3)

def _recoloured(images, kinds, op):
    require_kind(images, kinds, op)
    require_channels(images, 3, op)
    return _with_channels(images, 3)

def rgb_to_hsv(images: Operand, name=None):
    return _recoloured(float32_unless_tensor(images), "f", "rgb_to_hsv")

def hsv_to_rgb(images: Operand, name=None):
    return _recoloured(float32_unless_tensor(images), "f", "hsv_to_rgb")

def rgb_to_yiq(images: TensorLike):
    return _recoloured(images, "fc", "rgb_to_yiq")

def yiq_to_rgb(images: TensorLike):
    return _recoloured(images, "fc", "yiq_to_rgb")

def rgb_to_yuv(images: TensorLike):
    return _recoloured(images, "fc", "rgb_to_yuv")

def yuv_to_rgb(images: TensorLike):
    return _recoloured(images, "fc", "yuv_to_rgb")
