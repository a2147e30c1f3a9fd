"""Finding elements by a condition, and choosing between arrays by one."""

from arraylens import (
    broadcast,
    certainly,
    fits,
    is_weak,
    new_array,
    promote,
    same_size,
    unwrap_0d,
)
from arraylens.ordering import constant_elements, nonzero_positions, representatives
from numpy._array_like import ArrayLike
from numpy._manipulation.arguments import INTP, Arrays, Side, members
from numpy._manipulation.results import some_count, vector
from numpy._version import VERSION

def _nonzero_count(a):
    found = nonzero_positions(a)
    return some_count(a.size) if found is None else len(found)

def flatnonzero(a: ArrayLike):
    return vector(nonzero_positions(a), a.size, INTP)

def nonzero(a: ArrayLike):
    if a.ndim == 0 and VERSION >= (2, 1):
        message = "a 0-D array has no axes to give positions on"
        raise ValueError(message, rule="shape", help="pass it through np.atleast_1d first")
    if certainly(a.ndim < 2):
        return (vector(nonzero_positions(a), a.size, INTP),)
    count = _nonzero_count(a)
    return tuple([new_array((count,), INTP) for _ in range(a.ndim)])

def argwhere(a: ArrayLike):
    return new_array((_nonzero_count(a), a.ndim), INTP)

def where(condition: ArrayLike, /, *x_and_y: ArrayLike):
    if len(x_and_y) == 0:
        return nonzero(condition)
    if len(x_and_y) != 2:
        exception = ValueError if len(x_and_y) == 1 else TypeError
        raise exception("`where` takes a condition, then both `x` and `y` or neither", rule="call")
    x, y = x_and_y
    dtype = promote(x, y)
    if VERSION >= (2, 5) and dtype.kind in "iu":
        for each in x_and_y:
            value = constant_elements(each) if is_weak(each) else None
            if value is not None and not fits(value[0], dtype):
                raise OverflowError(f"{value[0]} does not fit {dtype}", rule="overflow")
    return new_array(broadcast(condition.shape, x.shape, y.shape), dtype)

def select(condlist: Arrays, choicelist: Arrays, default: ArrayLike = 0):
    conditions, choices = members(condlist, "select"), members(choicelist, "select")
    same_size(len(conditions), len(choices), "each condition needs one choice", "argument-value")
    if len(conditions) == 0:
        raise ValueError("`select` needs at least one condition")
    conditions, choices = representatives(conditions), representatives(choices)
    for each in conditions:
        if each.dtype.kind != "b":
            raise TypeError(f"a condition must be boolean, not {each.dtype}")
    if VERSION >= (2, 0):
        dtype = promote(*choices, default)
    else:
        dtype = promote(promote(*[_strong(each) for each in choices]), _strong(default))
    return new_array(broadcast(*[each.shape for each in conditions + choices + (default,)]), dtype)

def _strong(a):
    return new_array((), a.dtype, a) if is_weak(a) else a

def searchsorted(a: ArrayLike, v: ArrayLike, side: Side = "left", sorter: None | ArrayLike = None):
    if a.ndim != 1:
        raise ValueError(f"the array to search must be 1-D, not {a.shape}", rule="shape")
    if sorter is not None:
        if sorter.ndim != 1 or sorter.dtype.kind not in "iu":
            raise TypeError(f"`sorter` must be 1-D integers, not {sorter.dtype} {sorter.shape}")
        same_size(sorter.size, a.size, f"a `sorter` of shape {sorter.shape} cannot order {a.shape}")
    return unwrap_0d(new_array(v.shape, INTP))
