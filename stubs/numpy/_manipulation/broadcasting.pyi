"""Broadcasting on request."""

from arraylens import broadcast, broadcast_into, certainly, new_array, twin
from numpy._array_like import ArrayLike
from numpy._shape_like import ShapeLike
from numpy._version import VERSION

def broadcast_to(array: ArrayLike, shape: ShapeLike, subok=False):
    broadcast_into(array.shape, shape)
    return new_array(shape, array.dtype)

def _stretched(a, shape):
    stretched = new_array(shape, a.dtype)
    return stretched if certainly(a.shape != shape) else twin(a, stretched)

def broadcast_arrays(*args: ArrayLike, subok=False):
    shape = broadcast(*[each.shape for each in args])
    arrays = [_stretched(each, shape) for each in args]
    return tuple(arrays) if VERSION >= (2, 0) else arrays

def broadcast_shapes(*args: ShapeLike):
    for shape in args:
        if any([size < 0 for size in shape]):
            raise ValueError(f"the shape {shape} has a negative size", rule="shape")
    return broadcast(*args)
