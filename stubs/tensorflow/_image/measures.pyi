"""Similarity, gradients and variation."""

from arraylens import certainly, dtype_of, known, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._image.pictures import BATCH, STACK, image_sizes, require_pixels
from tensorflow._nn.layouts import agree, require_rank_from, sizes_of
from tensorflow._tensor import (
    FLOAT32,
    Int,
    TensorLike,
    broadcast_shapes,
    real_dtype,
    require_kind,
    tensor,
)

def _compared(a, b, op):
    """The batch sizes, the height and the width of two stacks of images."""
    for image in (a, b):
        require_pixels(image, op)
        require_rank_from(image, 3, "each image", STACK, ValueError)
    first, second = shape_of(a), shape_of(b)
    headline = f"cannot compare images of shapes {first} and {second}"
    sizes = [agree(first[axis], second[axis], headline, ValueError) for axis in (-3, -2, -1)]
    return broadcast_shapes(first[:-3], second[:-3]), sizes[0], sizes[1]

def _require_room(height, width, least):
    if certainly(height < least) or certainly(width < least):
        message = f"the images must be at least {least} high and wide, not {(height, width)}"
        raise InvalidArgumentError(message, rule="shape", help="pass a smaller `filter_size`")

def psnr(a: TensorLike, b: TensorLike, max_val, name=None):
    return tensor(_compared(a, b, "psnr")[0], FLOAT32)

def ssim(
    img1: TensorLike,
    img2: TensorLike,
    max_val,
    filter_size: Int = 11,
    filter_sigma=1.5,
    k1=0.01,
    k2=0.03,
    return_index_map=False,
):
    batch, height, width = _compared(img1, img2, "ssim")
    _require_room(height, width, filter_size)
    if return_index_map:
        return tensor((*batch, height - filter_size + 1, width - filter_size + 1), FLOAT32)
    return tensor(batch, FLOAT32)

def ssim_multiscale(
    img1: TensorLike,
    img2: TensorLike,
    max_val,
    power_factors=(0.0448, 0.2856, 0.3001, 0.2363, 0.1333),
    filter_size: Int = 11,
    filter_sigma=1.5,
    k1=0.01,
    k2=0.03,
):
    batch, height, width = _compared(img1, img2, "ssim_multiscale")
    # Each further scale halves the images, rounding up.
    if known(len(power_factors)) and len(power_factors) > 0:
        _require_room(height, width, (filter_size - 1) * 2 ** (len(power_factors) - 1) + 1)
    return tensor(batch, FLOAT32)

def image_gradients(image: TensorLike):
    sizes = sizes_of(image, 4, "the image", BATCH, ValueError)
    return tensor(sizes, dtype_of(image)), tensor(sizes, dtype_of(image))

def sobel_edges(image: TensorLike):
    require_kind(image, "f", "sobel_edges")
    return tensor((*sizes_of(image, 4, "the image", BATCH), 2), dtype_of(image))

def total_variation(images: TensorLike, name=None):
    image_sizes(images)
    require_kind(images, "ifc", "total_variation")
    return tensor(shape_of(images)[:-3], real_dtype(dtype_of(images)))
