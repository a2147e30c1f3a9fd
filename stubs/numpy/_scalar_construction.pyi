"""Calling a scalar type. Given a sequence or an array, most of them make an array."""

from datetime import date, datetime, timedelta

from arraylens import (
    certainly,
    dtype_fact,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_scalar,
    parse_dtype,
    product,
    unknown,
    unwrap_0d,
)
from numpy._array_like import coerce
from numpy._dtype_like import as_dtype
from numpy._version import VERSION
from numpy.ma._array import MaskedArray

def new_number(cls, value):
    if not hasattr(cls, "__dtype__"):
        message = f"{cls.__name__} is abstract, and has no instances of its own"
        raise TypeError(message, rule="call", help="use a sized type such as float64 or int64")
    if value is None and cls.__dtype__.kind in "iu":
        raise TypeError(f"None cannot be converted to {cls.__dtype__}", rule="none-value")
    if is_array(value) and not is_scalar(value) and hasattr(value, "__intercept__"):
        return value.astype(cls.__dtype__) if value.ndim > 0 else unknown()
    return unwrap_0d(coerce(value, cls.__dtype__))

def _is_masked(a):
    return certainly(hasattr(a, "__intercept__")) and isinstance(a, MaskedArray)

def new_float64(cls, value):
    # Python's float() is tried first, and accepts an array with one element if it is masked, or
    # before NumPy 2.4.
    if is_array(value) and value.dtype.kind not in "biufSU" and value.ndim > 0:
        return unknown() if value.size == 1 else new_number(cls, value)
    if is_array(value) and (VERSION < (2, 4) or _is_masked(value)) and product(value.shape) == 1:
        return (
            unwrap_0d(coerce(value, cls.__dtype__))
            if value.ndim == 0
            else new_scalar(cls.__dtype__)
        )
    return new_number(cls, value)

def new_complex(cls, real, imag):
    if imag is None:
        return new_number(cls, real)
    if VERSION < (2, 0):
        raise TypeError(f"{cls.__name__} takes a second argument only from NumPy 2", rule="call")
    return new_scalar(cls.__dtype__)

def _time_dtype(code, unit):
    if unit is None:
        return parse_dtype(code)
    if known(unit) and isinstance(unit, tuple) and len(unit) == 2 and unit[0] != "generic":
        if not isinstance(unit[0], str):
            return dtype_fact(parse_dtype(code), "vague")
        return parse_dtype(f"{code}[{unit[1]}{unit[0]}]")
    if not known(unit) or not isinstance(unit, str):
        return dtype_fact(parse_dtype(code), "vague")
    return parse_dtype(f"{code}[{unit.strip('[]')}]")

def new_time(code, value, unit):
    dtype = _time_dtype(code, unit)
    name = "datetime64" if code == "M8" else "timedelta64"
    if isinstance(value, (list, tuple)) or (is_array(value) and value.ndim > 0):
        help = "use np.array(..., dtype) or .astype to convert several values"
        raise ValueError(f"{name} takes a single value", rule="not-scalar", help=help)
    if isinstance(value, float):
        help = "use an integer count of a finer unit"
        raise ValueError(f"{name} cannot be made from a float", rule="argument-type", help=help)
    if unit is not None and certainly(unit != "generic"):
        if code == "M8" and certainly(isinstance(value, str)):
            coerce(value, dtype)
        return new_scalar(dtype)
    if is_unknown(value) or not known(unit):
        return new_scalar(dtype_fact(dtype, "vague"))
    if isinstance(value, int) and code == "M8":
        raise ValueError("a datetime64 made from an integer needs a unit", help='add one, like "s"')
    if value is None or isinstance(value, int):
        return new_scalar(dtype)
    if isinstance(value, (datetime, timedelta)):
        return new_scalar(parse_dtype(f"{code}[us]"))
    if isinstance(value, date):
        return new_scalar(parse_dtype("M8[D]"))
    if certainly(is_array(value) and value.dtype.kind == dtype.kind):
        return new_scalar(value.dtype)
    if code == "M8" and isinstance(value, str) and not is_array(value):
        return unwrap_0d(coerce(value, dtype))
    return new_scalar(dtype_fact(dtype, "vague"))

def new_bytes(dtype, source):
    """What Python's bytes() refuses becomes an array of its items as text."""
    if is_array(source):
        is_accepted = source.ndim == 0 or source.dtype.kind not in "mMT"
    elif isinstance(source, (list, tuple, range)):
        is_accepted = all(isinstance(item, int) and 0 <= item < 256 for item in source)
    else:
        is_accepted = not is_unknown(source)
    return new_scalar(dtype) if certainly(is_accepted) else unknown()

def new_void(data, dtype):
    if hasattr(data, "__intercept__"):
        return unknown()
    if dtype is not None:
        return unwrap_0d(coerce(data, as_dtype(dtype)))
    if isinstance(data, (int, bytes)) and not is_array(data):
        size = int(data) if isinstance(data, int) else len(data)
        if known(size) and size > 0:
            return new_scalar(parse_dtype(f"V{size}"))
    return unknown()

def new_object(value):
    """A sequence becomes an array of objects, and anything else stays itself."""
    if is_array(value) and not is_scalar(value) and hasattr(value, "__intercept__"):
        return value.astype(parse_dtype("O")) if value.ndim > 0 else unknown()
    if isinstance(value, (list, tuple)) or is_array(value):
        return unwrap_0d(coerce(value, parse_dtype("O")))
    return value if value is None or isinstance(value, (int, float, str)) else unknown()
