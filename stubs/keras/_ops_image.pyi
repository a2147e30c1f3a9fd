"""keras.ops.image."""

from arraylens import certainly, dtype_of, same_size, shape_of, some_dtype, some_int, unknown
from keras._engine.dtypes import FLOAT32, is_float
from keras._engine.dtypes import data_format as layout_of
from keras._engine.tensors import TensorLike, is_symbolic, result, shown
from keras._ops.results import Sizes, as_size, as_sizes, like, unchanged
from keras._sliding import convolved

__partial__ = True

def _parts(images, layout):
    """The batch (a tuple), height, width and channels."""
    shape = shape_of(images)
    if certainly(len(shape) not in (3, 4)):
        message = f"an image or a batch of them has 3 or 4 axes, not {shown(shape)}"
        raise ValueError(message, rule="shape", help="a grey image needs a channel axis")
    if layout == "channels_first":
        return shape[:-3], shape[-2], shape[-1], shape[-3]
    return shape[:-3], shape[-3], shape[-2], shape[-1]

def _assembled(batch, height, width, channels, layout):
    if layout == "channels_first":
        return batch + (channels, height, width)
    return batch + (height, width, channels)

def resize(
    images: TensorLike,
    size: Sizes,
    interpolation="bilinear",
    antialias=False,
    crop_to_aspect_ratio=False,
    pad_to_aspect_ratio=False,
    fill_mode="constant",
    fill_value=0.0,
    data_format=None,
):
    if len(size) != 2:
        raise ValueError(f"`size` must be a height and a width, not {size}")
    if certainly(size[0] <= 0 or size[1] <= 0):
        raise ValueError(f"cannot resize to {size}")
    if certainly(crop_to_aspect_ratio and pad_to_aspect_ratio):
        raise ValueError("cannot both crop and pad to the aspect ratio")
    layout = layout_of(data_format)
    batch, _, _, channels = _parts(images, layout)
    is_kept = is_symbolic(images) or dtype_of(images) == FLOAT32
    shape = _assembled(batch, size[0], size[1], channels, layout)
    return result(shape, dtype_of(images) if is_kept else some_dtype(), images)

def rgb_to_grayscale(images: TensorLike, data_format=None):
    layout = layout_of(data_format)
    batch, height, width, channels = _parts(images, layout)
    if certainly(channels not in (1, 3)):
        raise ValueError(f"an RGB image has 3 channels, not {channels}", rule="shape")
    return like(images, _assembled(batch, height, width, 1, layout))

def _recolored(images, data_format):
    channels = _parts(images, layout_of(data_format))[3]
    same_size(channels, 3, f"a colour image has 3 channels, and this is {shown(shape_of(images))}")
    if certainly(not is_float(dtype_of(images))):
        raise ValueError(
            f"the image must hold floats, not {dtype_of(images)}", rule="unsupported-dtype"
        )
    return unchanged(images)

def rgb_to_hsv(images: TensorLike, data_format=None):
    return _recolored(images, data_format)

def hsv_to_rgb(images: TensorLike, data_format=None):
    return _recolored(images, data_format)

def affine_transform(
    images: TensorLike,
    transform: TensorLike,
    interpolation="bilinear",
    fill_mode="constant",
    fill_value=0,
    data_format=None,
):
    _parts(images, layout_of(data_format))
    if certainly(len(shape_of(transform)) not in (1, 2)):
        raise ValueError(
            f"a transform is (8,) or (n, 8), not {shown(shape_of(transform))}", rule="shape"
        )
    return result(shape_of(images), dtype_of(images), images, transform)

def _moved(size, before, after, target, sign):
    """The size of an axis once padded or cropped. Any two amounts give the third."""
    if certainly(len([each for each in (before, after, target) if each is None]) != 1):
        raise ValueError("each axis takes exactly two of its two amounts and its target size")
    if target is not None:
        return as_size(target)
    if before is None or after is None:
        return some_int()
    return size + sign * (as_size(before) + as_size(after))

def pad_images(
    images: TensorLike,
    top_padding=None,
    left_padding=None,
    bottom_padding=None,
    right_padding=None,
    target_height=None,
    target_width=None,
    data_format=None,
):
    layout = layout_of(data_format)
    batch, height, width, channels = _parts(images, layout)
    height = _moved(height, top_padding, bottom_padding, target_height, 1)
    width = _moved(width, left_padding, right_padding, target_width, 1)
    return like(images, _assembled(batch, height, width, channels, layout))

def crop_images(
    images: TensorLike,
    top_cropping=None,
    left_cropping=None,
    bottom_cropping=None,
    right_cropping=None,
    target_height=None,
    target_width=None,
    data_format=None,
):
    layout = layout_of(data_format)
    batch, height, width, channels = _parts(images, layout)
    height = _moved(height, top_cropping, bottom_cropping, target_height, -1)
    width = _moved(width, left_cropping, right_cropping, target_width, -1)
    if certainly(height < 0 or width < 0):
        raise ValueError(f"cannot crop more than all of {shown(shape_of(images))}", rule="shape")
    return like(images, _assembled(batch, height, width, channels, layout))

def _pair(value):
    return (value, value) if isinstance(value, int) else as_sizes(value)

def extract_patches(
    images: TensorLike, size, strides=None, dilation_rate=1, padding="valid", data_format=None
):
    size, layout = _pair(size), layout_of(data_format)
    strides, dilation = size if strides is None else _pair(strides), _pair(dilation_rate)
    if not certainly(len(size) == 2 and len(strides) == 2 and len(dilation) == 2):
        return like(images, unknown())
    batch, height, width, channels = _parts(images, layout)
    padding = padding.lower() if certainly(isinstance(padding, str)) else unknown()
    sizes = convolved((1, height, width, 1), 2, size, strides, padding, dilation, "channels_last")
    return like(images, _assembled(batch, *sizes, size[0] * size[1] * channels, layout))
