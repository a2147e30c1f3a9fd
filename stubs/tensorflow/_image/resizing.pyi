"""Resizing images."""

from typing import Literal

from arraylens import (
    certainly,
    dtype_of,
    is_array,
    known,
    same_dtype,
    some_int,
)
from arraylens.tensors import is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import image_sizes, with_sizes
from tensorflow._tensor import (
    FLOAT32,
    INT32,
    Int,
    TensorLike,
    as_ints,
    is_dense,
    kind_of,
    require_kind,
)

type Method = Literal[
    "bilinear", "nearest", "bicubic", "area", "lanczos3", "lanczos5", "gaussian", "mitchellcubic"
]

class ResizeMethod:
    BILINEAR = "bilinear"
    NEAREST_NEIGHBOR = "nearest"
    BICUBIC = "bicubic"
    AREA = "area"
    LANCZOS3 = "lanczos3"
    LANCZOS5 = "lanczos5"
    GAUSSIAN = "gaussian"
    MITCHELLCUBIC = "mitchellcubic"

def _resized(image, height, width, method):
    require_kind(image, "iuf", "resizing")
    if height <= 0 or width <= 0:
        raise InvalidArgumentError(f"cannot resize to {(height, width)}", rule="shape")
    return with_sizes(image, height, width, dtype_of(image) if method == "nearest" else FLOAT32)

def _is_float_tensor(value):
    return certainly(is_tensor(value) and kind_of(dtype_of(value)) == "f")

def _height_and_width(size):
    if certainly(is_dense(size)) and not same_dtype(dtype_of(size), INT32):
        message = f"`size` must be int32, not {dtype_of(size)}"
        raise ValueError(message, rule="unsupported-dtype", help="use tf.cast(size, tf.int32)")
    if certainly(is_array(size) and size.dtype.kind == "f"):
        size = size.astype("int32")
    elif certainly(isinstance(size, (list, tuple))):
        # The tensors in a list are cast, though Python's floats are refused.
        size = [some_int() if _is_float_tensor(each) else each for each in size]
    sizes = as_ints(size)
    if len(sizes) != 2:
        message = f"`size` must be (height, width), not {sizes}"
        raise ValueError(message, rule="shape", help="leave out the batch and the channels")
    return sizes[0], sizes[1]

def _scaled(size, target, other, other_target):
    """`size` under the smaller of the two scales, unless float32 might round it either way."""
    if not known((size, target, other, other_target)) or size == 0 or other == 0:
        return some_int()
    if target * other <= other_target * size:
        return target
    whole, rest = divmod(size * other_target, other)
    if abs(2 * rest - other) * 1000 < other:
        return some_int()
    return whole + 1 if 2 * rest > other else whole

def resize(
    images: TensorLike,
    size,
    method: Method = "bilinear",
    preserve_aspect_ratio=False,
    antialias=False,
    name=None,
):
    old_height, old_width = image_sizes(images)
    height, width = _height_and_width(size)
    if preserve_aspect_ratio:
        height, width = (
            _scaled(old_height, height, old_width, width),
            _scaled(old_width, width, old_height, height),
        )
    return _resized(images, height, width, method)

def resize_with_pad(
    image: TensorLike,
    target_height: Int,
    target_width: Int,
    method: Method = "bilinear",
    antialias=False,
):
    image_sizes(image)
    return _resized(image, target_height, target_width, method)

def resize_with_crop_or_pad(image: TensorLike, target_height: Int, target_width: Int):
    image_sizes(image)
    if target_height <= 0 or target_width <= 0:
        raise ValueError(f"cannot resize to {(target_height, target_width)}", rule="shape")
    return with_sizes(image, target_height, target_width)
