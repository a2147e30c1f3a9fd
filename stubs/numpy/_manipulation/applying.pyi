"""Applying a Python function to parts of an array."""

from collections.abc import Callable

from arraylens import (
    certainly,
    check_axis,
    index_shape,
    is_array,
    is_scalar,
    new_array,
    parse_dtype,
    product,
    some_bool,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from numpy._array_like import ArrayLike, coerce
from numpy._manipulation.callbacks import call_repeatedly, is_plain
from numpy._shape_like import Int

def apply_along_axis(func1d: Callable, axis: Int, arr: ArrayLike, *args, **kwargs):
    axis = check_axis(axis, arr.ndim)
    if product(spliced(arr.shape, axis, 1, ())) == 0:
        raise ValueError(f"{arr.shape} has no slices along axis {axis}", rule="shape")
    result = call_repeatedly(func1d, (new_array((arr.shape[axis],), arr.dtype), *args), kwargs)
    if not is_plain(result):
        return unknown()
    result = coerce(result)
    return new_array(spliced(arr.shape, axis, 1, result.shape), result.dtype)

def apply_over_axes(func: Callable, a: ArrayLike, axes):
    result = new_array(a.shape, a.dtype, a)
    for axis in (axes,) if coerce(axes).ndim == 0 else axes:
        axis = axis + a.ndim if axis < 0 else axis
        result = func(result, axis)
        if not certainly(is_array(result) and is_plain(result)):
            result = unknown()
        elif result.ndim == a.ndim - 1:
            result = new_array(spliced(result.shape, axis, 0, (1,)), result.dtype)
        elif result.ndim != a.ndim:
            message = f"the function turned {a.ndim} axes into {result.shape}"
            raise ValueError(message, rule="shape", help="it may drop one axis at most")
    return result

def _conditions_shape(x, condlist):
    """The number of conditions, then the shape of each. A lone one need not be in a list."""
    shape = coerce(condlist).shape
    if len(shape) == 0:
        return (1,)
    first = condlist[0]
    is_listed = isinstance(first, list) or (is_array(first) and not is_scalar(first))
    return shape if is_listed or x.ndim == 0 else (1,) + shape

def piecewise(x: ArrayLike, condlist, funclist, *args, **kw):
    shape = _conditions_shape(x, condlist)
    count = shape[0]
    if len(funclist) != count and len(funclist) != count + 1:
        message = f"{count} conditions need {count} or {count + 1} functions, not {len(funclist)}"
        raise ValueError(message)
    if count > 0:
        index_shape(x.shape, new_array(shape[1:], parse_dtype("?")))
    for function in funclist:
        # A function is not called if its condition selects nothing.
        if callable(function) and some_bool():
            function(new_array((some_int(),), x.dtype), *args, **kw)
    return new_array(x.shape, x.dtype)
