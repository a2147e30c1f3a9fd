"""Changing an array's shape, and repeating its elements."""

from typing import Literal

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    check_axis,
    contents_of,
    is_array,
    is_unknown,
    known,
    loosely,
    reduce_shape,
    repeated,
    reshape_shape,
    same_size,
    some_int,
    total,
    unknown,
)
from arraylens.ordering import spliced
from jax._array import (
    ArrayLike,
    Axes,
    DTypeLike,
    Shape,
    as_array,
    computed,
    derived,
    like,
    make,
    require_concrete,
    require_kind,
)
from jax._array.arguments import Ints, OptionalInt, as_ints, as_shape
from jax._numpy.checks import along, resized
from numpy._manipulation.reshaping import _raised_shape

def reshape(a, shape: Ints, order: Literal["C", "F", "A"] = "C", *, copy=None, out_sharding=None):
    if certainly(is_array(a)):
        # A NumPy array is asked to reshape itself, and so stays one.
        return a.reshape(shape, order=order)
    if is_unknown(a):
        return loosely(like(as_array(a), reshape_shape(unknown(), shape)))
    a = as_array(a)
    if order == "A":
        raise NotImplementedError('JAX arrays have no memory order, so it cannot be "A"')
    if certainly(any([size < -1 for size in shape])):
        raise TypeError(f"the shape {shape} has a negative size", rule="reshape")
    return like(a, reshape_shape(a.shape, shape), a if order == "C" else None)

def ravel(a: ArrayLike, order: Literal["C", "F"] = "C", *, out_sharding=None):
    return like(a, (a.size,), a if order == "C" else None)

def resize(a: ArrayLike, new_shape: Shape):
    return like(a, new_shape)

def squeeze(a: ArrayLike, axis: Axes = None):
    if axis is None:
        return like(a, tuple([size for size in a.shape if size != 1]), a)
    for each in check_axes(axis, a.ndim):
        same_size(a.shape[each], 1, f"cannot squeeze axis {each} of {a.shape}")
    return like(a, reduce_shape(a.shape, axis), a)

def expand_dims(a: ArrayLike, axis: Ints):
    if certainly(len(axis) == 1):
        return like(a, spliced(a.shape, check_axis(axis[0], a.ndim + 1), 0, (1,)), a)
    axes = check_axes(axis, a.ndim + len(axis))
    if not known(axes):
        return like(a, repeated(some_int(), a.ndim + len(axis)), a)
    shape = a.shape
    for each in sorted(axes):
        shape = spliced(shape, each, 0, (1,))
    return like(a, shape, a)

def _raised(arrays, ndim):
    raised = tuple([like(a, _raised_shape(a.shape, ndim), a) for a in arrays])
    return raised[0] if len(raised) == 1 else raised

def atleast_1d(*arys: ArrayLike):
    return _raised(arys, 1)

def atleast_2d(*arys: ArrayLike):
    return _raised(arys, 2)

def atleast_3d(*arys: ArrayLike):
    return _raised(arys, 3)

def broadcast_shapes(*shapes):
    return broadcast(*[as_ints(each) for each in shapes])

def broadcast_arrays(*args: ArrayLike):
    shape = broadcast(*[each.shape for each in args])
    return tuple([like(each, shape) for each in args])

def broadcast_to(array: ArrayLike, shape: Shape, *, out_sharding=None):
    broadcast_into(array.shape, shape)
    return like(array, shape)

def tile(A: ArrayLike, reps):
    reps = as_shape(reps)
    if not known(A.ndim) or not known(len(reps)):
        return like(A, unknown())
    ndim = max(A.ndim, len(reps))
    shape, reps = (1,) * (ndim - A.ndim) + A.shape, (1,) * (ndim - len(reps)) + reps
    return like(A, tuple([size * count for size, count in zip(shape, reps)]))

def repeat(
    a: ArrayLike,
    repeats: ArrayLike,
    axis: OptionalInt = None,
    *,
    total_repeat_length: OptionalInt = None,
    out_sharding=None,
):
    a, axis = along(a, None if certainly(a.ndim == 0) else axis)
    length = total_repeat_length
    size, counts = a.shape[axis], contents_of(repeats)
    if repeats.size != 1:
        same_size(
            repeats.size, size, f"{repeats.shape} repeats do not suit axis {axis} of {a.shape}"
        )
    if length is not None:
        return like(a, resized(a.shape, axis, length if size != 0 else some_int()))
    require_concrete(repeats, "`repeat`", "pass a static total_repeat_length=")
    if repeats.ndim == 0:
        require_kind(repeats, "biu", "repeat")
    if counts is None:
        return like(a, resized(a.shape, axis, some_int()))
    length = size * counts[0] if len(counts) == 1 else total(counts)
    if length < 0:
        raise TypeError(f"an element cannot be repeated {counts} times", rule="shape")
    return like(a, resized(a.shape, axis, length))

def _viewed(a, dtype: DTypeLike):
    if dtype is None:
        return a
    old, new = a.dtype.itemsize, dtype.itemsize
    if old == new:
        return computed(a, a.shape, dtype)
    if a.ndim == 0 or a.shape[-1] * old % new != 0:
        message = f"cannot view {a.dtype} of shape {a.shape} as {dtype}"
        raise ValueError(message, rule="shape", help="to convert the values, use .astype")
    return derived(make(a.shape[:-1] + (a.shape[-1] * old // new,), dtype), a)
