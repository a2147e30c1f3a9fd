"""The shape and dtype of a draw."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    new_array,
    parse_dtype,
    some_float,
    some_int,
    touch,
)
from numpy._ndarray import ndarray

FLOAT64 = parse_dtype("f8")
INT64 = parse_dtype("i8")
# The legacy functions give a C long, which has 32 bits on Windows.
LONG = parse_dtype("l")

def checked(size):
    for each in size:
        if certainly(each < 0):
            raise ValueError(f"the size {size} cannot be negative", rule="shape")
    return size

def draw(dtype, size, *parameters):
    """One Python number, or an array if there is a size or a parameter has axes."""
    if size is not None:
        for parameter in parameters:
            broadcast_into(parameter.shape, size)
        return new_array(checked(size), dtype)
    shape = broadcast(*[parameter.shape for parameter in parameters])
    if len(shape) == 0:
        return some_float() if dtype.kind == "f" else some_int()
    return new_array(shape, dtype)

def draw_floats(dtype, out, size, *parameters):
    """The same for the Generator methods that take `dtype` and `out`."""
    if dtype is None:
        dtype = FLOAT64
    elif dtype.kind != "f" or dtype.char not in "fd" or not dtype.isnative:
        message = f"can draw float32 or float64, but not {dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="convert the result with .astype")
    if out is None:
        return draw(dtype, size, *parameters)
    if not isinstance(out, ndarray):
        raise TypeError(f"`out` must be an array, not {type(out).__name__}")
    if out.dtype != dtype:
        raise TypeError(f"`out` must be {dtype}, not {out.dtype}", rule="cast")
    if size is not None and size != out.shape:
        raise ValueError(f"the size {size} is not the shape of `out`, {out.shape}", rule="shape")
    for parameter in parameters:
        broadcast_into(parameter.shape, out.shape)
    touch(out)
    return out

def draw_vectors(dtype, size, length):
    return new_array((() if size is None else checked(size)) + (length,), dtype)
