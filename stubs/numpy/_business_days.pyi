"""Dates as text, and counting in working days."""

from typing import Literal

from arraylens import (
    broadcast,
    broadcast_into,
    castable,
    certainly,
    dtype_fact,
    is_array,
    is_scalar,
    is_unknown,
    new_array,
    parse_dtype,
    some_int,
    some_size,
    some_str,
    text_dtype,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, coerce
from numpy._dtype_like import as_dtype
from numpy._ufunc import Casting

type _Roll = Literal[
    "raise",
    "nat",
    "forward",
    "following",
    "backward",
    "preceding",
    "modifiedfollowing",
    "modifiedpreceding",
]

_DAYS = parse_dtype("M8[D]")

def datetime_data(dtype, /):
    own = as_dtype(dtype)
    if own.kind not in "mM":
        raise TypeError(f"{own} has no time unit", rule="unsupported-dtype")
    unit = dtype_fact(own, "unit")
    return (some_str(), some_int()) if is_unknown(unit) else unit

def datetime_as_string(arr: ArrayLike, unit=None, timezone="naive", casting: Casting = "same_kind"):
    if arr.dtype.kind != "M":
        message = f"datetime_as_string needs datetime64, not {arr.dtype}"
        raise TypeError(message, rule="unsupported-dtype")
    return unwrap_0d(new_array(arr.shape, text_dtype("U", some_int())))

def _shape_as(value, dtype):
    """An array has to cast safely, while strings, dates and lists are converted."""
    if is_array(value) and not is_scalar(value) and not castable(value.dtype, dtype, "safe"):
        message = f"cannot cast {value.dtype} to {dtype} safely"
        raise TypeError(message, rule="cast", help=f'convert it with .astype("{dtype}")')
    return coerce(value, dtype).shape

def _may_take_over(value):
    return hasattr(value, "__intercept__") if certainly(is_array(value)) else is_unknown(value)

def _result(operands, dtypes, result, out):
    if any([_may_take_over(each) for each in operands]):
        touch(out)
        return unknown()
    shape = broadcast(*[_shape_as(each, dtype) for each, dtype in zip(operands, dtypes)])
    if out is None:
        return unwrap_0d(new_array(shape, parse_dtype(result)))
    if not is_array(out):
        return unknown()
    broadcast_into(shape, out.shape, store=True)
    touch(out)
    return out

def is_busday(dates, weekmask="1111100", holidays=None, busdaycal=None, out=None):
    return _result((dates,), (_DAYS,), "?", out)

def busday_count(begindates, enddates, weekmask="1111100", holidays=(), busdaycal=None, out=None):
    return _result((begindates, enddates), (_DAYS, _DAYS), "i8", out)

def busday_offset(
    dates,
    offsets,
    roll: _Roll = "raise",
    weekmask="1111100",
    holidays=None,
    busdaycal=None,
    out=None,
):
    return _result((dates, offsets), (_DAYS, parse_dtype("i8")), "M8[D]", out)

class busdaycalendar:
    def __init__(self, weekmask="1111100", holidays=None):
        self.weekmask = new_array((7,), parse_dtype("?"))
        # Repeats, and days that are off anyway, are dropped.
        self.holidays = new_array((some_size(),), _DAYS)
