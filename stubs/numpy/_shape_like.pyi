"""Integers, shapes and axes as arguments. Each arrives in a rule as an int or a tuple of ints."""

from typing import Annotated, Any

from arraylens import as_integer, certainly, conversion, is_array, is_unknown, repeated, some_int

type Int = Annotated[Any, conversion(as_int)]
type ShapeLike = Annotated[Any, conversion(as_shape)]
# One axis stays an int, and several become a tuple.
type Axes = Annotated[Any, conversion(as_axes)]

def as_int(value):
    return as_integer(value, "the argument")

def _is_single(value):
    if isinstance(value, (int, float)):
        return True
    return value.ndim == 0 if is_array(value) else not hasattr(value, "__len__")

def as_shape(value):
    if is_unknown(value):
        return repeated(some_int(), some_int())
    if _is_single(value):
        return (as_integer(value, "a size"),)
    return tuple([as_integer(size, "a size") for size in value])

def as_axes(value):
    if is_unknown(value) or value is None:
        return value
    if _is_single(value):
        return as_integer(value, "an axis")
    return tuple([as_integer(axis, "an axis") for axis in value])

def over_buffer(shape, buffer):
    """An array that is laid over a buffer takes -1 for as many elements as fit."""
    return (some_int(),) if buffer is not None and certainly(shape == (-1,)) else shape
