"""Changing an array's shape."""

from arraylens import new_array, reshape_shape
from numpy._array_like import ArrayLike
from numpy._shape_like import ShapeLike

def reshape(a: ArrayLike, /, shape: ShapeLike, order="C"):
    return new_array(reshape_shape(a.shape, shape), a.dtype, a if order == "C" else None)
