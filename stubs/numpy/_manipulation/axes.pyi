"""Reordering axes, and reordering the elements along them."""

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    check_axis,
    is_array,
    known,
    largest,
    new_array,
    reduce_shape,
    repeated,
    smallest,
    some_int,
    unwrap_0d,
)
from arraylens.ordering import joined_elements, spliced
from numpy._array_like import ArrayData, ArrayLike
from numpy._manipulation.arguments import needs_rank
from numpy._manipulation.results import view_of
from numpy._shape_like import Axes, Int, ShapeLike
from numpy._version import VERSION

def _swapped(shape, first, second):
    return spliced(spliced(shape, first, 1, (shape[second],)), second, 1, (shape[first],))

def transpose(a: ArrayLike, axes: None | ShapeLike = None):
    if axes is None:
        return view_of(a, a.shape[::-1], a if certainly(a.ndim < 2) else None)
    if isinstance(axes, tuple) and len(axes) != a.ndim:
        message = f"cannot transpose {a.shape} by {axes}: each of its {a.ndim} axes must be named"
        raise ValueError(message, rule="axis")
    if not known(a.ndim):
        return view_of(a, repeated(some_int(), len(axes)))
    if not known(axes):
        return view_of(a, repeated(some_int(), a.ndim))
    return view_of(a, tuple([a.shape[axis] for axis in check_axes(axes, a.ndim)]))

def _matrix_transposed(a):
    needs_rank(a, 2, "matrix_transpose")
    return new_array(a.shape[:-2] + (a.shape[-1], a.shape[-2]), a.dtype)

if VERSION >= (2, 0):
    permute_dims = transpose

    def matrix_transpose(x: ArrayLike, /):
        return _matrix_transposed(x)

def swapaxes(a: ArrayLike, axis1: Int, axis2: Int):
    first, second = check_axis(axis1, a.ndim), check_axis(axis2, a.ndim)
    return new_array(_swapped(a.shape, first, second), a.dtype)

def _moved(shape, source, destination):
    source, destination = check_axes(source, len(shape)), check_axes(destination, len(shape))
    if len(source) != len(destination):
        raise ValueError(f"cannot move the axes {source} to {destination}", rule="axis")
    if not (known(source) and known(destination)):
        return repeated(some_int(), len(shape))
    moved = reduce_shape(shape, source)
    for place in sorted(destination):
        moved = spliced(moved, place, 0, (shape[source[destination.index(place)]],))
    return moved

def moveaxis(a: ArrayLike, source: ShapeLike, destination: ShapeLike):
    return view_of(a, _moved(a.shape, source, destination))

def rollaxis(a: ArrayLike, axis: Int, start=0):
    axis = check_axis(axis, a.ndim)
    start = check_axis(start + a.ndim if -a.ndim <= start < 0 else start, a.ndim + 1)
    return new_array(_moved(a.shape, axis, start - 1 if axis < start else start), a.dtype)

def flip(m: ArrayLike, axis: Axes = None):
    if axis is not None:
        check_axes(axis, m.ndim)
    elements = joined_elements((m,)) if certainly(axis is None) else None
    return unwrap_0d(new_array(m.shape, m.dtype, None if elements is None else elements[::-1]))

def fliplr(m: ArrayLike):
    needs_rank(m, 2, "fliplr")
    return new_array(m.shape, m.dtype)

def flipud(m: ArrayLike):
    needs_rank(m, 1, "flipud")
    return new_array(m.shape, m.dtype)

def roll(a: ArrayLike, shift: ArrayData, axis: Axes = None):
    if shift.ndim > 1:
        raise ValueError(f"the shift must be a number or 1-D, not {shift.shape}", rule="shape")
    if isinstance(axis, tuple):
        broadcast(shift.shape, (len(axis),))
        for each in axis:
            check_axis(each, a.ndim)
    elif axis is not None:
        check_axis(axis, a.ndim)
    return new_array(a.shape, a.dtype)

def rot90(m: ArrayLike, k=1, axes: ShapeLike = (0, 1)):
    if len(axes) != 2:
        raise ValueError(f"a rotation takes two axes, not {axes}", rule="axis")
    needs_rank(m, 2, "rot90")
    for axis in axes:
        if not -m.ndim <= axis < m.ndim:
            raise ValueError(f"{m.shape} has no axis {axis}", rule="axis")
    first, second = check_axes((axes[0], axes[1]), m.ndim)
    if VERSION >= (2, 5) and certainly(isinstance(k, float) or is_array(k)):
        k = int(k)
    return new_array(m.shape if k % 2 == 0 else _swapped(m.shape, first, second), m.dtype)

def diagonal(a: ArrayLike, offset: Int = 0, axis1: Int = 0, axis2: Int = 1):
    needs_rank(a, 2, "diagonal")
    rest = reduce_shape(a.shape, (axis1, axis2))
    rows, columns = a.shape[axis1] + min(offset, 0), a.shape[axis2] - max(offset, 0)
    return new_array(rest + (largest((smallest((rows, columns)), 0)),), a.dtype)
