"""What the checker is told of generator_runner/samples.py."""

from arraylens import (
    contents_of,
    dtype_fact,
    escape,
    is_array,
    known,
    new_array,
    some_bool,
    some_dtype,
    some_float,
    some_int,
    some_str,
    unknown,
)
from numpy._dtype_like import DTypeLike

def sample(shape, dtype: DTypeLike, fill="small"):
    # A string dtype without a width takes that of the numbers' text.
    is_open = dtype.kind in "SU" and dtype.itemsize == 0
    return new_array(shape, dtype_fact(dtype, "vague") if is_open else dtype)

def hide(value):
    escape(value)
    return unknown()

def hide_shape(a):
    return new_array(unknown(), a.dtype)

def hide_sizes(a):
    return new_array(tuple([some_int() for _ in a.shape]), a.dtype)

def hide_dtype(a):
    return new_array(a.shape, some_dtype())

def hide_value(value):
    if isinstance(value, bool):
        return some_bool()
    if isinstance(value, int):
        return some_int()
    if isinstance(value, float):
        return some_float()
    return some_str() if isinstance(value, str) else unknown()

def numbers_in(value):
    """The integers that the checker takes a value to hold, as the sizes of an array."""
    if is_array(value):
        items = contents_of(value) if value.dtype.kind in "biu" else None
    else:
        items = value if isinstance(value, tuple) else (value,)
    if items is None or not known(items) or not all(isinstance(n, int) for n in items):
        return None
    return new_array(tuple([2 * n if n >= 0 else -2 * n - 1 for n in items]), some_dtype())
