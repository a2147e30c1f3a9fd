"""Sizes and axes as arguments, which JAX must know while it traces."""

from typing import Annotated, Any

from arraylens import (
    as_integer,
    certainly,
    conversion,
    is_array,
    is_unknown,
    ndim_of,
    repeated,
    some_int,
)
from arraylens.tensors import is_tensor
from jax._array.tracing import require_concrete

type Int = Annotated[Any, conversion(as_int)]
# None stays None, and unknown stays unknown.
type OptionalInt = Annotated[Any, conversion(as_optional_int)]
# One integer or several, as a tuple.
type Ints = Annotated[Any, conversion(as_ints)]
type Shape = Annotated[Any, conversion(as_shape)]
# None, one axis as an int, or several as a tuple.
type Axes = Annotated[Any, conversion(as_axes)]
# JAX keeps NumPy's `out` parameters only to refuse them.
type Out = Annotated[Any, conversion(no_out)]

def as_int(value, what="the argument"):
    require_concrete(value, what)
    return as_integer(value, what)

def as_optional_int(value):
    return value if is_unknown(value) or value is None else as_int(value)

def is_single(value):
    """Whether it is one number, as opposed to a sequence of them."""
    if is_array(value) or is_tensor(value):
        return ndim_of(value) == 0
    return not hasattr(value, "__iter__")

def as_ints(value, what="a size"):
    if is_unknown(value):
        return repeated(some_int(), some_int())
    require_concrete(value, what)
    if is_single(value):
        return (as_integer(value, what),)
    return tuple([as_int(each, what) for each in value])

def as_shape(value):
    shape = as_ints(value)
    if certainly(any([size < 0 for size in shape])):
        raise TypeError(f"the shape {shape} has a negative size", rule="shape")
    return shape

def as_axes(value):
    if is_unknown(value) or value is None:
        return value
    return as_int(value, "an axis") if is_single(value) else as_ints(value, "an axis")

def no_out(value):
    if value is not None:
        message = "JAX arrays are immutable, so `out` is not supported"
        raise NotImplementedError(message, rule="call", help="use the result instead")
