"""Views that step through memory in their own way."""

from arraylens import check_axis, known, new_array, repeated, some_int
from arraylens.ordering import spliced
from numpy._array_like import ArrayLike
from numpy._manipulation import broadcasting
from numpy._manipulation.arguments import since
from numpy._shape_like import ShapeLike
from numpy._version import VERSION

__partial__ = True

if VERSION < (2, 0):
    broadcast_arrays = broadcasting.broadcast_arrays
    broadcast_shapes = broadcasting.broadcast_shapes
    broadcast_to = broadcasting.broadcast_to

    class DummyArray:
        __partial__ = True
        def __init__(self, interface, base=None):
            self.__array_interface__ = interface
            self.base = base

def as_strided(
    x: ArrayLike,
    shape: None | ShapeLike = None,
    strides: None | ShapeLike = None,
    subok=False,
    writeable=True,
    *,
    check_bounds=None,
):
    since((2, 5), "check_bounds", check_bounds)
    shape = x.shape if shape is None else shape
    if strides is not None and len(strides) != len(shape):
        raise ValueError(
            f"the shape {shape} needs one stride per axis, not {strides}", rule="shape"
        )
    return new_array(shape, x.dtype)

def sliding_window_view(
    x: ArrayLike,
    window_shape: ShapeLike,
    axis: None | ShapeLike = None,
    *,
    subok=False,
    writeable=False,
):
    axes = tuple(range(x.ndim)) if axis is None else axis
    if len(axes) != len(window_shape):
        message = f"a window of shape {window_shape} does not suit the axes {axes} of {x.shape}"
        raise ValueError(message, rule="shape", help="name one axis for each size, with `axis`")
    if not (known(len(axes)) and known(len(window_shape))):
        ndim = len(window_shape) if axis is None else x.ndim
        return new_array(repeated(some_int(), ndim) + window_shape, x.dtype)
    shape = x.shape
    for each, width in zip(axes, window_shape):
        each = check_axis(each, x.ndim)
        if width > shape[each]:
            message = f"a window of {width} does not fit axis {each} of {x.shape}"
            raise ValueError(message, rule="shape")
        shape = spliced(shape, each, 1, (shape[each] - width + 1,))
    return new_array(shape + window_shape, x.dtype)
