"""The options that the functions which make arrays have in common."""

from typing import Annotated, Literal

from arraylens import certainly, conversion, is_unknown, known, parse_dtype, text_dtype
from numpy._array_like import ArrayLike
from numpy._version import VERSION

type Order = Annotated[Literal["C", "F", "A", "K"] | None, conversion(_same, _other_order)]
# A new array has no layout to keep.
type NewOrder = Annotated[Literal["C", "F"] | None, conversion(_same, _other_new_order)]
type Casting = Literal["no", "equiv", "safe", "same_kind", "unsafe"]
type Device = Annotated[Literal["cpu"] | None, conversion(_device)]
# An array of another library takes over the call.
type Like = ArrayLike | None

FLOAT = parse_dtype("f8")
INDEX = parse_dtype("p")

def _same(value):
    return value

def _check_order(value, letters):
    if isinstance(value, bytes):
        return value
    if not isinstance(value, str):
        raise TypeError(f"`order` must be a string, not {value}")
    if known(value) and value.upper() not in letters:
        raise ValueError(f'`order` cannot be "{value}"', help=f"use one of {', '.join(letters)}")
    return value

def _other_order(value):
    return _check_order(value, ("C", "F", "A", "K"))

def _other_new_order(value):
    return _check_order(value, ("C", "F"))

def _device(value):
    needs((2, 0), "device")
    return value

def needs(version, keyword):
    """Refuses a keyword that this version does not have yet."""
    if VERSION < version:
        raise TypeError(f"`{keyword}` needs NumPy {version[0]}.{version[1]}", rule="call")

def allocated(dtype, default=FLOAT):
    """The dtype of an array that is made without data, where a string has at least one place."""
    if dtype is None:
        return default
    if is_unknown(dtype):
        return dtype
    if certainly(dtype.kind in "SU" and dtype.itemsize == 0):
        return text_dtype(dtype.kind, 1)
    return dtype
