"""Crops, pads and patches."""

from arraylens import certainly, dtype_of, known, shape_of, some_float, some_int
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import BATCH, image_sizes, is_number, require_seed, with_sizes
from tensorflow._nn.layouts import (
    agree,
    paddings,
    require_every_axis,
    sizes_of,
    slide,
    spatial_only,
)
from tensorflow._tensor import FLOAT32, Int, Ints, TensorLike, like, tensor

def _centre(size, fraction):
    return size - 2 * int((size - size * fraction) / 2) if known((size, fraction)) else some_int()

def central_crop(image: TensorLike, central_fraction):
    if not is_number(central_fraction):
        central_fraction = some_float()
    if not 0 < central_fraction <= 1:
        raise ValueError(
            f"`central_fraction` must be above 0 and at most 1, not {central_fraction}"
        )
    if central_fraction == 1:
        return like(image)
    height, width = image_sizes(image)
    return with_sizes(image, _centre(height, central_fraction), _centre(width, central_fraction))

def _require_inside(offsets, inner, outer):
    if offsets[0] < 0 or offsets[1] < 0:
        raise ValueError(f"the offsets cannot be negative: {offsets}")
    if certainly(offsets[0] + inner[0] > outer[0]) or certainly(offsets[1] + inner[1] > outer[1]):
        raise ValueError(f"a box of {inner} at {offsets} does not fit in {outer}", rule="shape")

def crop_to_bounding_box(
    image: TensorLike, offset_height: Int, offset_width: Int, target_height: Int, target_width: Int
):
    target = (target_height, target_width)
    _require_inside((offset_height, offset_width), target, image_sizes(image))
    if target_height <= 0 or target_width <= 0:
        raise ValueError(f"cannot crop to {target}", rule="shape")
    return with_sizes(image, *target)

def pad_to_bounding_box(
    image: TensorLike, offset_height: Int, offset_width: Int, target_height: Int, target_width: Int
):
    target = (target_height, target_width)
    _require_inside((offset_height, offset_width), image_sizes(image), target)
    return with_sizes(image, *target)

def random_crop(value: TensorLike, size: Ints, seed=None, name=None):
    shape = shape_of(value)
    if len(size) != len(shape):
        message = f"`size` {size} must have an entry for each axis of {shape}"
        raise InvalidArgumentError(message, rule="shape", help="include the channels")
    if known((len(size), len(shape))) and any([certainly(a > b) for a, b in zip(size, shape)]):
        raise InvalidArgumentError(f"cannot crop {size} out of {shape}", rule="shape")
    return tensor([some_int() if certainly(each < 0) else each for each in size], dtype_of(value))

def stateless_random_crop(value: TensorLike, size: Ints, seed, name=None):
    require_seed(seed)
    return random_crop(value, size)

def extract_patches(images: TensorLike, sizes, strides, rates, padding, name=None):
    require_every_axis(sizes, 4, "sizes")
    require_every_axis(strides, 4, "strides")
    require_every_axis(rates, 4, "rates")
    kernel = spatial_only(sizes, 2, False, "sizes")
    strides = spatial_only(strides, 2, False, "strides")
    rates = spatial_only(rates, 2, False, "rates")
    batch, height, width, channels = sizes_of(images, 4, "`images`", BATCH)
    counts = slide((height, width), kernel, strides, paddings(padding, 2, False), rates)
    counts = counts or (some_int(), some_int())
    return tensor((batch, *counts, kernel[0] * kernel[1] * channels), dtype_of(images))

def extract_glimpse(
    input: TensorLike,
    size: Ints,
    offsets: TensorLike,
    centered=True,
    normalized=True,
    noise="uniform",
    name=None,
):
    batch, _, _, channels = sizes_of(input, 4, "the input", BATCH)
    if len(size) != 2:
        raise InvalidArgumentError(f"`size` must be (height, width), not {size}", rule="shape")
    count, pair = sizes_of(offsets, 2, "`offsets`", "(batch, 2)")
    agree(batch, count, "there must be one offset for each image")
    agree(pair, 2, "each offset must be a pair")
    return tensor((batch, size[0], size[1], channels), FLOAT32)
