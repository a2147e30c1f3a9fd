"""What NumPy accepts as an array, and the array that it makes of it."""

from collections.abc import Buffer, Iterable, Mapping, Sequence
from datetime import date, timedelta
from typing import Annotated, Protocol, SupportsFloat

from arraylens import (
    certainly,
    conforms,
    conversion,
    is_array,
    is_scalar,
    is_unknown,
    is_weak,
    misfit,
    new_array,
    parse_dtype,
    some_dtype,
    to_array,
    twin,
    unknown,
    warn,
    weak_scalar,
)
from numpy._ndarray import ndarray
from numpy._scalars import generic

class SupportsArray(Protocol):
    def __array__(self): ...

class SupportsArrayInterface(Protocol):
    def __array_interface__(self): ...

class SupportsSequence(Protocol):
    def __len__(self): ...
    def __getitem__(self, index): ...

class SupportsInt(Protocol):
    def __int__(self): ...

class _SupportsAdd(Protocol):
    def __add__(self, other): ...

type _Foreign = Buffer | SupportsArray | SupportsArrayInterface

_OVERRIDES = ("__array_ufunc__", "__array_function__", "__array_wrap__", "__array_priority__")

# An argument of unknown class may take over a call that is declared with this, as pandas does.
type ArrayLike = Annotated[
    ndarray | generic | complex | str | bytes | range | Sequence[ArrayLike] | _Foreign,
    conversion(as_operand, as_operand, _OVERRIDES),
]
"""Anything that NumPy turns into an array: an array, a number or string, sequences of those nested
to equal lengths, or an object with __array__ or a buffer. It need not have a shape or arithmetic,
so pass it through np.asarray first."""

# The same for the functions that always make a plain array of it, whatever its class.
type ArrayData = Annotated[ArrayLike, conversion(as_plain, as_plain)]

# For the functions that do so too, unless `__array_function__` takes over, as Dask's arrays do.
type PlainLike = Annotated[ArrayLike, conversion(as_plain, as_plain, ("__array_function__",))]

def _foreign_array(value):
    """The array for anything that is not a scalar, an array or one of Python's sequences."""
    if isinstance(value, type):
        return new_array((), parse_dtype("O"))
    if hasattr(value, "__array__"):
        return value.__array__()
    if hasattr(value, "__array_typestr__"):
        shape = (len(value),) if hasattr(value, "__len__") else ()
        return new_array(shape, parse_dtype(value.__array_typestr__()))
    if conforms(value, _Foreign) or (
        conforms(value, SupportsSequence) and not isinstance(value, Mapping)
    ):
        return new_array(unknown(), some_dtype())
    return new_array((), parse_dtype("O"))

def _advice(value, is_whole):
    """How to convert a value that would silently become an object; None if that looks meant."""
    if isinstance(value, date):
        return 'pass dtype="datetime64[us]"'
    if isinstance(value, timedelta):
        return 'pass dtype="timedelta64[us]"'
    if is_whole and isinstance(value, Mapping):
        return "pass list(...values()) instead"
    if is_whole and isinstance(value, Iterable):
        return "wrap it in list(), or use np.fromiter"
    if isinstance(value, _SupportsAdd):
        # A number in its own right, such as a Fraction.
        return None
    if isinstance(value, SupportsFloat):
        return "convert it with float(), or pass dtype=float"
    if isinstance(value, SupportsInt):
        return "convert it with int(), or pass dtype=int"
    return None

def _object_array(value, dtype):
    part = misfit(value, ArrayLike)
    is_whole = not isinstance(value, (list, tuple))
    if conforms(part, SupportsSequence) and not isinstance(part, Mapping):
        return to_array(value, dtype, _foreign_array)
    advice = _advice(part, is_whole)
    if dtype is None:
        if certainly(advice is not None):
            message = f"a {type(part).__name__} becomes an array of Python objects"
            warn("object-array", message, f"{advice}; dtype=object says that this is meant")
    elif dtype.kind in "iufc" and is_whole and isinstance(part, Iterable):
        if not isinstance(part, (SupportsFloat, SupportsInt)):
            message = f"a {type(part).__name__} cannot be converted to {dtype}"
            raise TypeError(message, help=advice)
    return to_array(value, dtype, _foreign_array)

def coerce(value, dtype=None):
    """A new plain array, as `np.array(value, dtype)` makes."""
    if certainly(not conforms(value, ArrayLike)):
        return _object_array(value, dtype)
    return to_array(value, dtype, _foreign_array)

def coerce_quietly(value):
    """`coerce`, for where any Python object is welcome."""
    return to_array(value, None, _foreign_array)

def as_operand(value):
    """An array or NumPy scalar stays itself, and a Python number stays weak."""
    if is_array(value):
        return value
    if isinstance(value, (int, float, complex)):
        return weak_scalar(value)
    if certainly(isinstance(value, (date, timedelta))):
        # `days > date.today()` works as it reads.
        return coerce_quietly(value)
    return coerce(value)

def takes_over(value):
    """What `PlainLike` asks, for the rules that need their argument as it was written."""
    if is_unknown(value):
        return True
    return certainly(not is_array(value) and hasattr(value, "__array_function__"))

def as_plain(value):
    """`np.asarray(value)`: a plain array stays itself."""
    if certainly(type(value) is ndarray and not is_weak(value)):
        return value
    if is_array(value) and not is_scalar(value):
        # It may or may not be the same object, which matters if either is then reshaped in place.
        return twin(value, coerce(value))
    return coerce(value)
