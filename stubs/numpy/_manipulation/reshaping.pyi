"""Changing an array's shape, while its elements keep their order."""

from arraylens import (
    certainly,
    check_axes,
    check_axis,
    is_scalar,
    is_weak,
    known,
    new_array,
    reduce_shape,
    reshape_shape,
    same_size,
    twin,
    unknown,
    warn,
)
from arraylens.ordering import spliced
from numpy._array_like import ArrayLike
from numpy._manipulation.arguments import Order, since
from numpy._manipulation.results import view_of
from numpy._shape_like import Axes, ShapeLike, as_shape
from numpy._version import VERSION

def _reshaped(a, shape, order):
    if shape is None:
        return view_of(a, a.shape, a)
    if order in ("K", "k"):
        raise ValueError('the order of a reshape cannot be "K"', help='use "C", "F" or "A"')
    return view_of(a, reshape_shape(a.shape, as_shape(shape)), a if order == "C" else None)

if VERSION >= (2, 4):
    def reshape(a: ArrayLike, /, shape: None | ShapeLike, order: Order = "C", *, copy=None):
        return _reshaped(a, shape, order)

elif VERSION >= (2, 1):
    def reshape(
        a: ArrayLike,
        /,
        shape: None | ShapeLike = None,
        order: Order = "C",
        *,
        newshape: None | ShapeLike = None,
        copy=None,
    ):
        if (shape is None) == (newshape is None):
            raise TypeError("`reshape` takes exactly one of `shape` and `newshape`", rule="call")
        if newshape is not None:
            warn("deprecated", "`newshape` is deprecated", "pass the shape by position")
        return _reshaped(a, newshape if shape is None else shape, order)

else:
    def reshape(a: ArrayLike, newshape: None | ShapeLike, order: Order = "C"):
        return _reshaped(a, newshape, order)

def _reshaped_by_method(a, sizes, order, copy):
    since((2, 1), "copy", copy)
    if len(sizes) == 0:
        raise TypeError("`reshape` needs a shape", rule="call")
    return _reshaped(a, sizes[0] if len(sizes) == 1 else sizes, order)

def ravel(a: ArrayLike, order: Order = "C"):
    return new_array((a.size,), a.dtype, a if order == "C" else None)

def squeeze(a: ArrayLike, axis: Axes = None):
    if certainly(a.ndim == 0) and axis in (None, 0, -1):
        return new_array((), a.dtype, a) if is_weak(a) else a
    if axis is None:
        shape = tuple([size for size in a.shape if size != 1])
    else:
        for each in check_axes(axis, a.ndim):
            same_size(a.shape[each], 1, f"cannot squeeze axis {each} of {a.shape}")
        shape = reduce_shape(a.shape, axis)
    squeezed = view_of(a, shape, a)
    return squeezed if certainly(len(shape) < a.ndim) else twin(a, squeezed)

def expand_dims(a: ArrayLike, axis: Axes):
    if axis is None:
        raise TypeError("`expand_dims` needs an axis, not None")
    if isinstance(axis, int):
        return new_array(spliced(a.shape, check_axis(axis, a.ndim + 1), 0, (1,)), a.dtype, a)
    axes = check_axes(axis, a.ndim + len(axis))
    shape = a.shape
    for each in sorted(axes) if known(axes) else axes:
        shape = spliced(shape, each if known(axes) else unknown(), 0, (1,))
    return new_array(shape, a.dtype, a)

def _raised_shape(shape, ndim):
    """The shape that `atleast_1d`, `atleast_2d` or `atleast_3d` gives."""
    if not known(len(shape)) or len(shape) >= ndim:
        return shape
    if ndim == 3 and len(shape) > 0:
        return (1,) * (2 - len(shape)) + shape + (1,)
    return (1,) * (ndim - len(shape)) + shape

def _raised(a, ndim):
    if certainly(a.ndim >= ndim):
        return a
    raised = new_array(_raised_shape(a.shape, ndim), a.dtype, a)
    return raised if known(a.ndim) or certainly(is_scalar(a)) else twin(a, raised)

def _all_raised(arrays, ndim):
    if len(arrays) == 1:
        return _raised(arrays[0], ndim)
    raised = [_raised(each, ndim) for each in arrays]
    return tuple(raised) if VERSION >= (2, 0) else raised

def atleast_1d(*arys: ArrayLike):
    return _all_raised(arys, 1)

def atleast_2d(*arys: ArrayLike):
    return _all_raised(arys, 2)

def atleast_3d(*arys: ArrayLike):
    return _all_raised(arys, 3)
