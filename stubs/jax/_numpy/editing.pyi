"""Padding, and copies with elements added, removed or replaced."""

from collections.abc import Callable

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axes,
    contents_of,
    escape,
    index_shape,
    is_unknown,
    known,
    repeated,
    same_size,
    some_int,
)
from jax._array import (
    ArrayData,
    ArrayLike,
    Axes,
    as_array,
    computed,
    kind_of,
    like,
    require_concrete,
    require_kind,
)
from jax._array.arguments import OptionalInt
from jax._numpy.checks import along, needs_copy, needs_rank, resized
from numpy._manipulation.axes import _moved
from numpy._manipulation.padding import _KEYWORDS, _Mode

def _growth(widths, shape):
    """How much each axis grows."""
    require_concrete(widths, "`pad`")
    ndim, flat = len(shape), contents_of(widths)
    if not known(widths.shape):
        return repeated(some_int(), ndim)
    is_shared = widths.shape in ((), (1,), (2,), (1, 2))
    if not is_shared and (widths.ndim != 2 or widths.shape[1] != 2 or widths.shape[0] != ndim):
        message = f"pad widths of shape {widths.shape} do not suit an array of shape {shape}"
        raise ValueError(message, rule="shape", help="give one (before, after) pair for each axis")
    if ndim == 0:
        return ()
    require_kind(widths, "biu", "pad")
    if flat is None:
        return repeated(some_int(), ndim if is_shared else widths.shape[0])
    if any([width < 0 for width in flat]):
        raise ValueError(f"a pad width cannot be negative, as in {flat}")
    if is_shared:
        return repeated(flat[0] + flat[-1], ndim)
    return tuple([flat[at] + flat[at + 1] for at in range(0, len(flat), 2)])

def pad(array: ArrayLike, pad_width: ArrayData, mode: _Mode | Callable = "constant", **kwargs):
    growth = _growth(pad_width, array.shape)
    if isinstance(mode, str):
        for keyword in kwargs:
            if keyword != _KEYWORDS.get(mode):
                raise ValueError(f'mode "{mode}" does not take `{keyword}`', rule="call")
    else:
        escape(mode, kwargs)
    if not known(array.ndim):
        return like(array, repeated(some_int(), len(growth)))
    shape = tuple([size + more for size, more in zip(array.shape, growth)])
    return (
        like(array, shape) if certainly(mode == "constant") else computed(array, shape, array.dtype)
    )

def _deleted_count(obj, size, are_unique):
    if certainly(isinstance(obj, slice)):
        return index_shape((size,), obj)[0]
    obj = as_array(obj)
    if obj.size != 0:
        require_kind(obj, "biu", "delete", ValueError)
    kind, items = kind_of(obj.dtype), contents_of(obj)
    if certainly(kind == "b" and obj.ndim > 0):
        same_size(obj.size, size, "the mask does not suit the axis", "index")
        return some_int() if items is None else sum(items)
    if not certainly(kind in "iu"):
        return some_int()
    if are_unique and obj.ndim > 0:
        return obj.size
    if items is not None and known(items) and known(size):
        for each in items:
            if not -size <= each < size:
                raise IndexError(f"cannot delete position {each} of {size}")
        return len({each % size for each in items})
    return 1 if certainly(obj.size == 1) else some_int()

def delete(arr: ArrayLike, obj, axis: OptionalInt = None, *, assume_unique_indices=False):
    a, axis = along(arr, axis)
    size = a.shape[axis]
    return like(a, resized(a.shape, axis, size - _deleted_count(obj, size, assume_unique_indices)))

def insert(arr: ArrayLike, obj, values: ArrayLike, axis: OptionalInt = None):
    a, axis = along(arr, axis)
    if certainly(isinstance(obj, slice)):
        places = index_shape((a.shape[axis],), obj)
    else:
        obj = as_array(obj)
        places = obj.shape
        if obj.size != 0:
            require_kind(obj, "iu", "insert", ValueError)
    if len(places) > 1:
        raise ValueError(f"the positions must be a number or 1-D, not {places}", rule="shape")
    if not known((a.ndim, values.ndim, len(places), axis)) or values.ndim > a.ndim:
        return like(a, resized(a.shape, axis, some_int()))
    given = (1,) * (a.ndim - values.ndim) + values.shape
    if len(places) == 0:
        given = _moved(given, 0, axis)
    count = broadcast(places, (given[axis],))[0]
    if not certainly(0 in resized(a.shape, axis, count)):
        broadcast_into(given, resized(a.shape, axis, count))
    return like(a, resized(a.shape, axis, a.shape[axis] + count))

def trim_zeros(filt: ArrayLike, trim="fb", axis: Axes = None):
    require_concrete(filt, "`trim_zeros`")
    if is_unknown(axis) or axis is None:
        return like(filt, repeated(some_int(), filt.ndim))
    shape = filt.shape
    for each in check_axes(axis, filt.ndim):
        shape = resized(shape, each, some_int())
    return like(filt, shape)

def put(a: ArrayLike, ind: ArrayLike, v: ArrayLike, mode=None, *, inplace=True):
    needs_copy(inplace, "put")
    return like(a, a.shape)

def place(arr: ArrayLike, mask: ArrayLike, vals: ArrayLike, *, inplace=True):
    needs_copy(inplace, "place")
    same_size(arr.size, mask.size, f"the mask {mask.shape} does not suit {arr.shape}")
    if vals.size == 0:
        raise ValueError("there are no values to place", rule="shape")
    return like(arr, arr.shape)

def put_along_axis(
    arr: ArrayLike,
    indices: ArrayLike,
    values: ArrayLike,
    axis: OptionalInt,
    inplace=True,
    *,
    mode=None,
):
    needs_copy(inplace, "put_along_axis")
    a, _ = along(arr, axis)
    if a.ndim != indices.ndim:
        message = f"the indices {indices.shape} must have as many axes as the array {a.shape}"
        raise ValueError(message, rule="shape")
    require_kind(indices, "biu", "put_along_axis")
    broadcast_into(values.shape, indices.shape)
    return like(arr, arr.shape)

def fill_diagonal(a: ArrayLike, val: ArrayLike, wrap=False, *, inplace=True):
    needs_copy(inplace, "fill_diagonal")
    if wrap:
        raise NotImplementedError("JAX's `fill_diagonal` cannot wrap")
    needs_rank(a, 2, "fill_diagonal")
    if certainly(a.ndim > 2):
        for size in a.shape:
            same_size(size, a.shape[0], f"the axes of {a.shape} must be equally long")
    return like(a, a.shape)
