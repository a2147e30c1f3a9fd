"""Evenly spaced numbers."""

from arraylens import (
    as_integer,
    broadcast,
    certainly,
    check_axes,
    contents_of,
    default_int,
    is_array,
    is_unknown,
    known,
    new_array,
    parse_dtype,
    promote,
    range_length,
    same_dtype,
    some_dtype,
    some_float,
    some_int,
    unwrap_0d,
    weak_scalar,
)
from arraylens.storage import span_length
from numpy._array_like import ArrayLike, coerce
from numpy._creation.options import FLOAT, Device, Like
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Axes, Int
from numpy._version import VERSION

def _number(value):
    """The Python number that a bound stands for; None if its arithmetic may differ from that."""
    if is_unknown(value):
        return None
    if not is_array(value):
        return value if isinstance(value, (int, float)) else None
    items = contents_of(value)
    is_wide = certainly(value.ndim == 0 and value.dtype.kind in "if" and value.dtype.itemsize == 8)
    return items[0] if is_wide and items is not None else None

def _time_range(bounds, dtype):
    if certainly(dtype is not None and dtype.kind == "M" and dtype.name.endswith("]")):
        # After a date, an integer stop counts from the start.
        return new_array((some_int(),), dtype)
    if certainly(all(type(each) is int for each in bounds) and dtype.name.endswith("]")):
        return new_array((range_length(*bounds),), dtype)
    kinds = [coerce(each).dtype for each in bounds if is_array(each)]
    if dtype is None or not certainly(dtype.name.endswith("]")):
        is_plain = certainly(all(is_array(each) or isinstance(each, int) for each in bounds))
        dtype = promote(*kinds) if is_plain and dtype is None else some_dtype()
    return new_array((some_int(),), dtype)

def _range_dtype(bounds):
    dtypes = [coerce(each).dtype for each in bounds]
    if certainly(all(each.kind in "biufc" for each in dtypes)):
        return promote(default_int() if VERSION < (2, 0) else parse_dtype("p"), *dtypes)
    return some_dtype()

def _is_many(a):
    return a.size > 1 or (a.ndim > 0 and VERSION >= (2, 4) and a.dtype.kind in "iufc")

def _integer_range(start, stop, step, dtype):
    length = range_length(start, stop, step)
    is_small = known((start, stop, step)) and length <= 64
    return new_array((length,), dtype, range(start, stop, step) if is_small else None)

def arange(
    start=None,
    stop=None,
    step=None,
    dtype: DTypeLike = None,
    *,
    device: Device = None,
    like: Like = None,
):
    if stop is None:
        if start is None:
            raise TypeError("`arange` needs a stop", rule="call")
        start, stop = 0, start
    start, step = 0 if start is None else start, 1 if step is None else step
    bounds = (start, stop, step)
    if certainly(dtype is not None and dtype.kind in "mM"):
        return _time_range(bounds, dtype)
    if certainly(dtype is not None and dtype.kind in "SUV"):
        raise TypeError(f"`arange` cannot count in {dtype}", rule="unsupported-dtype")
    if certainly(type(start) is int and type(stop) is int and type(step) is int and step != 0):
        return _integer_range(start, stop, step, _range_dtype(bounds) if dtype is None else dtype)
    for each in bounds:
        if certainly(is_array(each) and each.dtype.kind in "mM"):
            return _time_range(bounds, dtype)
        if certainly(isinstance(each, (list, tuple))) and len(each) == 1 and VERSION < (2, 4):
            if any(is_array(other) for other in bounds):
                # Arithmetic with that bound makes an array of it, which passes for a number.
                return new_array((some_int(),), some_dtype())
        if certainly(isinstance(each, (list, tuple)) or (is_array(each) and _is_many(each))):
            message = f"`arange` takes single numbers, not {each}"
            raise TypeError(message, rule="not-scalar", help="for a shape, use .reshape afterwards")
    dtype = _range_dtype(bounds) if dtype is None else dtype
    first, last, gap = _number(start), _number(stop), _number(step)
    if certainly(gap == 0 and not is_array(start) and not is_array(stop) and not is_array(step)):
        raise ZeroDivisionError("the step of `arange` cannot be 0")
    if certainly(type(first) is int and type(gap) is int and gap != 0):
        if certainly(type(last) is int):
            return _integer_range(first, last, gap, dtype)
        if is_unknown(stop) and known(first) and known(gap):
            return new_array((range_length(first, as_integer(stop, "the stop"), gap),), dtype)
    return new_array((span_length(first, last, gap),), dtype)

def _spaced_dtype(start, stop):
    for end in (start, stop):
        if end.dtype.kind in "SUM":
            raise TypeError(f"cannot space out {end.dtype} evenly", rule="unsupported-dtype")
    if not certainly(start.dtype.kind in "biufc" and stop.dtype.kind in "biufc"):
        return some_dtype()
    if VERSION < (2, 0):
        return promote(start * 1.0, stop * 1.0, weak_scalar(1.0))
    common = promote(start, stop)
    return common if common.kind in "fc" else FLOAT

def _spaced_shape(shape, num, axis):
    if num < 0:
        raise ValueError(f"the number of samples cannot be {num}")
    axis = check_axes(axis, len(shape) + 1)[0]
    return shape[:axis] + (num,) + shape[axis:]

def linspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    retstep=False,
    dtype: DTypeLike = None,
    axis: Axes = 0,
    *,
    device: Device = None,
):
    shape, own = broadcast(start.shape, stop.shape), _spaced_dtype(start, stop)
    result = new_array(_spaced_shape(shape, num, axis), own if dtype is None else dtype)
    if not retstep:
        return result
    if num > (1 if endpoint else 0):
        return result, unwrap_0d(new_array(shape, own))
    return result, some_float()

def logspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    base: ArrayLike = 10.0,
    dtype: DTypeLike = None,
    axis: Axes = 0,
):
    shape = _spaced_shape(broadcast(start.shape, stop.shape, base.shape), num, axis)
    if dtype is None:
        dtype = promote(
            new_array(shape, _spaced_dtype(start, stop)), base if VERSION >= (2, 0) else base.dtype
        )
    return new_array(shape, dtype)

def geomspace(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int = 50,
    endpoint=True,
    dtype: DTypeLike = None,
    axis: Axes = 0,
):
    for end in (start, stop):
        items = contents_of(end)
        if items is not None and certainly(0 in items):
            raise ValueError("a geometric sequence cannot start or stop at 0")
    shape = _spaced_shape(broadcast(start.shape, stop.shape), num, axis)
    if dtype is not None:
        return new_array(shape, dtype)
    if VERSION < (2, 0):
        # Scalars count by their value there.
        is_double = certainly(same_dtype(promote(start, stop, weak_scalar(1.0)), FLOAT))
        return new_array(shape, FLOAT if is_double else some_dtype())
    return new_array(shape, promote(start.dtype, stop.dtype, FLOAT))
