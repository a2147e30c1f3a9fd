"""Flips and turns."""

from tensorflow._image.pictures import image_sizes, require_seed, with_sizes
from tensorflow._tensor import Int, TensorLike, like

def flip_left_right(image: TensorLike):
    image_sizes(image)
    return like(image)

def flip_up_down(image: TensorLike):
    return flip_left_right(image)

def random_flip_left_right(image: TensorLike, seed=None):
    return flip_left_right(image)

def random_flip_up_down(image: TensorLike, seed=None):
    return flip_left_right(image)

def stateless_random_flip_left_right(image: TensorLike, seed):
    require_seed(seed)
    return flip_left_right(image)

def stateless_random_flip_up_down(image: TensorLike, seed):
    return stateless_random_flip_left_right(image, seed)

def transpose(image: TensorLike, name=None):
    height, width = image_sizes(image)
    return with_sizes(image, width, height)

def rot90(image: TensorLike, k: Int = 1, name=None):
    return transpose(image) if k % 2 == 1 else flip_left_right(image)
