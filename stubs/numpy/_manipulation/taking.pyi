"""Reading and writing the elements at given positions."""

from arraylens import (
    broadcast,
    broadcast_into,
    castable,
    certainly,
    index_shape,
    is_array,
    is_scalar,
    known,
    new_array,
    product,
    promote,
    repeated,
    same_size,
    select,
    some_int,
    touch,
    unwrap_0d,
)
from arraylens.ordering import constant_elements, nonzero_positions, representatives, spliced
from numpy._array_like import ArrayLike, coerce
from numpy._manipulation.arguments import Arrays, ClipMode, Indices, along, along_1d, members
from numpy._manipulation.results import some_count, written_to
from numpy._ndarray import ndarray
from numpy._shape_like import Int
from numpy._version import VERSION

def _result_in(out, shape, a):
    """A scalar's methods never return a 0-d array, not even `out`."""
    out = written_to(out, shape)
    return unwrap_0d(out) if is_scalar(a) else out

def take(
    a: ArrayLike,
    indices: Indices,
    axis: None | Int = None,
    out: ndarray | None = None,
    mode: ClipMode = "raise",
):
    shape, axis = along_1d(a, axis)
    taken = spliced(shape, axis, 1, indices.shape)
    if certainly(mode == "raise" and product(shape[:axis]) > 0):
        index_shape((shape[axis],), indices)
    if shape[axis] == 0 and product(taken) > 0:
        raise IndexError(f"cannot take from the empty axis of {shape}")
    if out is not None:
        return _result_in(out, taken, a)
    if certainly(mode == "raise" and a.ndim == 1):
        return select(a, indices)
    return unwrap_0d(new_array(taken, a.dtype))

def _shape_along(arr, indices, axis):
    """The shape that `indices` picks out of `arr`."""
    shape, axis = along(arr, axis)
    if indices.dtype.kind not in "ium":
        raise IndexError(f"the indices must be integers, not {indices.dtype}")
    if indices.ndim != len(shape):
        message = f"indices of shape {indices.shape} must have as many axes as {shape}"
        help = "keep the reduced axis with keepdims=True, or add one with np.expand_dims"
        raise ValueError(message, rule="shape", help=help)
    if not (known(indices.ndim) and known(len(shape))):
        return repeated(some_int(), indices.ndim if known(indices.ndim) else len(shape))
    try:
        picked = broadcast(spliced(shape, axis, 1, (1,)), indices.shape)
    except ValueError:
        message = f"indices of shape {indices.shape} do not match {shape} beside axis {axis}"
        raise IndexError(message, rule="broadcast") from None
    if certainly(product(picked) > 0 and indices.dtype.kind != "m"):
        index_shape((shape[axis],), indices)
    return picked

if VERSION >= (2, 3):
    def take_along_axis(arr: ArrayLike, indices: ArrayLike, axis: None | Int = -1):
        return new_array(_shape_along(arr, indices, axis), arr.dtype)

else:
    def take_along_axis(arr: ArrayLike, indices: ArrayLike, axis: None | Int):
        return new_array(_shape_along(arr, indices, axis), arr.dtype)

def put_along_axis(arr: ArrayLike, indices: ArrayLike, values, axis: None | Int):
    shape = _shape_along(arr, indices, axis)
    if arr.dtype.kind != "O":
        broadcast_into(coerce(values, arr.dtype).shape, shape, store=True)
    touch(arr)

def _put(a, ind, v, mode):
    if certainly(mode == "raise" and coerce(v).size > 0):
        index_shape((a.size,), ind)
    touch(a)

def put(a: ndarray, ind: Indices, v, mode: ClipMode = "raise"):
    _put(a, ind, v, mode)

def _fill_masked(a, mask, values):
    if certainly(is_array(values) and not is_scalar(values) and values.ndim > 0):
        if not castable(values.dtype, a.dtype, "safe") and a.dtype.kind in "biufc":
            message = f"cannot safely cast {values.dtype} to {a.dtype}"
            raise TypeError(message, rule="cast", help="convert the values with .astype")
    same_size(mask.size, a.size, f"a mask of shape {mask.shape} does not cover {a.shape}")
    touch(a)

def putmask(a: ndarray, /, mask: ArrayLike, values):
    _fill_masked(a, mask, values)

def place(arr: ndarray, mask: ArrayLike, vals):
    _fill_masked(arr, mask, vals)

def choose(a: ArrayLike, choices: Arrays, out: ndarray | None = None, mode: ClipMode = "raise"):
    if a.dtype.kind not in "biu":
        raise TypeError(f"the choice must be made by integers, not {a.dtype}", rule="index")
    options = members(choices, "choose")
    if len(options) == 0:
        raise ValueError("there is nothing to choose from")
    samples = representatives(options)
    shape = broadcast(a.shape, *[each.shape for each in samples])
    if certainly(mode == "raise" and product(shape) > 0):
        for at in constant_elements(a) or ():
            if not 0 <= at < len(options):
                raise ValueError(f"there is no choice {at} among {len(options)}", rule="index")
    if out is not None:
        return _result_in(out, shape, a)
    dtype = promote(*samples) if isinstance(choices, tuple) else choices.dtype
    return unwrap_0d(new_array(shape, dtype))

def _compressed(condition, shape, axis):
    chosen = nonzero_positions(condition)
    if chosen is None:
        return spliced(shape, axis, 1, (some_count(condition.size),))
    if len(chosen) > 0 and chosen[-1] >= shape[axis] and product(shape[:axis]) > 0:
        raise IndexError(f"the condition selects {chosen[-1]} on axis {axis} of {shape}")
    return spliced(shape, axis, 1, (len(chosen),))

def compress(
    condition: ArrayLike, a: ArrayLike, axis: None | Int = None, out: ndarray | None = None
):
    if condition.ndim != 1:
        raise ValueError(f"the condition must be 1-D, not {condition.shape}", rule="shape")
    shape = _compressed(condition, *along_1d(a, axis))
    return new_array(shape, a.dtype) if out is None else written_to(out, shape)

def extract(condition: ArrayLike, arr: ArrayLike):
    return new_array(_compressed(condition, (arr.size,), 0), arr.dtype)
