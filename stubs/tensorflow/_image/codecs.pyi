"""Decoding and encoding image files."""

from arraylens import certainly, shape_of, some_size, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import IMAGE, STACK, scalar_text
from tensorflow._nn.layouts import require_rank_from, sizes_of
from tensorflow._tensor import (
    BOOL,
    INT32,
    STRING,
    UINT8,
    UINT16,
    DTypeLike,
    Int,
    Ints,
    Operand,
    TensorLike,
    convert,
    require_dtype,
    tensor,
)

def _decoded_sizes(contents, channels):
    scalar_text(contents, "the file's contents")
    if channels not in (0, 1, 2, 3, 4):
        raise InvalidArgumentError(f"`channels` must be from 0 to 4, not {channels}")
    return some_size(1), some_size(1), channels if certainly(channels > 0) else some_size(1)

def decode_jpeg(
    contents: Operand,
    channels: Int = 0,
    ratio=1,
    fancy_upscaling=True,
    try_recover_truncated=False,
    acceptable_fraction=1,
    dct_method="",
    name=None,
):
    return tensor(_decoded_sizes(contents, channels), UINT8)

def decode_and_crop_jpeg(
    contents: Operand,
    crop_window: Ints,
    channels: Int = 0,
    ratio=1,
    fancy_upscaling=True,
    try_recover_truncated=False,
    acceptable_fraction=1,
    dct_method="",
    name=None,
):
    if len(crop_window) != 4:
        message = f"`crop_window` must be (top, left, height, width), not {crop_window}"
        raise InvalidArgumentError(message, rule="shape")
    return tensor((crop_window[2], crop_window[3], _decoded_sizes(contents, channels)[2]), UINT8)

def decode_png(contents: Operand, channels: Int = 0, dtype: DTypeLike = UINT8, name=None):
    image = tensor(_decoded_sizes(contents, channels), dtype)
    require_dtype(image, (UINT8, UINT16), "a decoded PNG")
    return image

def decode_bmp(contents: Operand, channels: Int = 0, name=None):
    return tensor(_decoded_sizes(contents, channels), UINT8)

def decode_gif(contents: Operand, name=None):
    return tensor((some_size(1), *_decoded_sizes(contents, 3)), UINT8)

def decode_image(
    contents: Operand,
    channels: Int | None = None,
    dtype: DTypeLike = UINT8,
    name=None,
    expand_animations=True,
):
    sizes = _decoded_sizes(contents, channels or 0)
    # An animation has an axis of frames.
    return tensor(unknown() if expand_animations else sizes, dtype)

def encode_jpeg(
    image: Operand,
    format="",
    quality=95,
    progressive=False,
    optimize_size=False,
    chroma_downsampling=True,
    density_unit="in",
    x_density=300,
    y_density=300,
    xmp_metadata="",
    name=None,
):
    channels = sizes_of(convert(image, UINT8), 3, "the image", IMAGE)[2]
    if channels not in (1, 3):
        raise InvalidArgumentError(f"a JPEG has 1 or 3 channels, not {channels}", rule="shape")
    return tensor((), STRING)

def encode_png(image: TensorLike, compression=-1, name=None):
    require_dtype(image, (UINT8, UINT16), "an image to encode")
    require_rank_from(image, 3, "the image", STACK, ValueError)
    if shape_of(image)[-1] > 4:
        message = f"a PNG has at most 4 channels, not shape {shape_of(image)}"
        raise InvalidArgumentError(message, rule="shape")
    return tensor(shape_of(image)[:-3], STRING)

def extract_jpeg_shape(contents: Operand, output_type: DTypeLike = INT32, name=None):
    scalar_text(contents, "the file's contents")
    return tensor((3,), output_type)

def is_jpeg(contents: Operand, name=None):
    return tensor(shape_of(convert(contents, STRING)), BOOL)
