"""Reordering axes, and the elements along them."""

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    check_axis,
    is_unknown,
    known,
    repeated,
    some_int,
)
from jax._array import ArrayData, ArrayLike, Axes, Int, like
from jax._array.arguments import Ints, as_ints
from jax._numpy.checks import needs_rank
from numpy._manipulation.axes import _moved, _swapped

def transpose(a: ArrayLike, axes=None):
    if is_unknown(axes):
        return like(a, repeated(some_int(), a.ndim))
    if axes is None:
        return like(a, a.shape[::-1], a if certainly(a.ndim < 2) else None)
    axes = as_ints(axes, "an axis")
    if len(axes) != a.ndim:
        message = f"cannot transpose {a.shape} by {axes}: each of its {a.ndim} axes must be named"
        raise TypeError(message, rule="axis")
    if not known(a.ndim) or not known(axes):
        return like(a, repeated(some_int(), a.ndim if known(a.ndim) else len(axes)))
    return like(a, tuple([a.shape[axis] for axis in check_axes(axes, a.ndim)]))

def permute_dims(a: ArrayLike, /, axes: Ints):
    return transpose(a, axes)

def matrix_transpose(x: ArrayLike, /):
    needs_rank(x, 2, "matrix_transpose")
    return like(x, x.shape[:-2] + (x.shape[-1], x.shape[-2]))

def swapaxes(a: ArrayLike, axis1: Int, axis2: Int):
    return like(a, _swapped(a.shape, check_axis(axis1, a.ndim), check_axis(axis2, a.ndim)))

def moveaxis(a: ArrayLike, source: Ints, destination: Ints):
    if certainly(len(destination) > 1) and known(destination) and known(a.ndim):
        if len({check_axis(each, a.ndim) for each in destination}) < len(destination):
            # JAX does not check for a repeated destination.
            return like(a, repeated(some_int(), a.ndim))
    return like(a, _moved(a.shape, source, destination))

def rollaxis(a: ArrayLike, axis: Int, start: Int = 0):
    axis = check_axis(axis, a.ndim)
    start = check_axis(start + a.ndim if -a.ndim <= start < 0 else start, a.ndim + 1)
    return like(a, _moved(a.shape, axis, start - 1 if axis < start else start))

def flip(m: ArrayLike, axis: Axes = None):
    if axis is not None:
        check_axes(axis, m.ndim)
    return like(m, m.shape)

def fliplr(m: ArrayLike):
    needs_rank(m, 2, "fliplr")
    return like(m, m.shape)

def flipud(m: ArrayLike):
    needs_rank(m, 1, "flipud")
    return like(m, m.shape)

def roll(a: ArrayLike, shift: ArrayData, axis: Axes = None):
    if shift.ndim > 1:
        raise ValueError(f"the shift must be a number or 1-D, not {shift.shape}", rule="shape")
    if isinstance(axis, tuple):
        broadcast(shift.shape, (len(axis),))
        for each in axis:
            check_axis(each, a.ndim)
    elif axis is not None:
        check_axis(axis, a.ndim)
    return like(a, a.shape)

def rot90(m: ArrayLike, k: Int = 1, axes: Ints = (0, 1)):
    needs_rank(m, 2, "rot90")
    if len(axes) != 2:
        raise ValueError(f"a rotation takes two axes, not {axes}", rule="axis")
    first, second = check_axes((axes[0], axes[1]), m.ndim)
    return like(m, m.shape if k % 2 == 0 else _swapped(m.shape, first, second))
