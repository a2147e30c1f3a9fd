"""Arguments that several of the rearranging functions take."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from arraylens import (
    certainly,
    check_axis,
    conversion,
    is_array,
    is_scalar,
    new_array,
    parse_dtype,
    repeated,
    some_dtype,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike, coerce
from numpy._version import VERSION

INTP = parse_dtype("intp")

type Order = Literal["C", "F", "A", "K", "c", "f", "a", "k"] | None
type Casting = Literal["no", "equiv", "safe", "same_kind", "unsafe"]

# An iterator is let through so that `members` can say what is wrong with it.
type Arrays = Sequence[ArrayLike] | ArrayLike | Iterator

# Positions or counts, as an array of intp.
type Indices = Annotated[ArrayLike, conversion(as_indices, as_indices)]

if VERSION >= (2, 3):
    type ClipMode = Literal["raise", "wrap", "clip"] | int | None
    type Side = Literal["left", "right"]
else:
    # Only the first letter counts.
    type ClipMode = Literal["raise", "wrap", "clip"] | str | int | None
    type Side = Literal["left", "right"] | str

def as_indices(value):
    """Python's floats are truncated, but an array of floats is refused."""
    if certainly(is_array(value) and not is_scalar(value)):
        if value.dtype.kind not in "biu":
            message = f"positions and counts must be integers, not {value.dtype}"
            raise TypeError(message, rule="index", help="convert them with .astype(int)")
        return new_array(value.shape, INTP, value)
    return coerce(value, INTP)

def members(arrays, name):
    """The arrays in an `Arrays` argument, as a tuple. An array stands for its rows."""
    if isinstance(arrays, tuple):
        return arrays
    if not is_array(arrays):
        message = f"`{name}` takes a list or tuple of arrays, not an iterator"
        raise TypeError(message, help="wrap it in list()")
    if arrays.ndim == 0:
        raise TypeError(f"`{name}` takes a list or tuple of arrays, not a single value")
    if not certainly(arrays.ndim > 1 or arrays.dtype.kind != "O"):
        # Each object may itself be an array.
        return repeated(new_array(unknown(), some_dtype()), arrays.shape[0])
    row = new_array(arrays.shape[1:], arrays.dtype)
    return repeated(row if arrays.dtype.kind in "OT" else unwrap_0d(row), arrays.shape[0])

def along(a, axis):
    """The shape to work on and the axis in it. No axis means the flattened array."""
    if axis is None:
        return (a.size,), 0
    return a.shape, check_axis(axis, a.ndim)

def along_1d(a, axis):
    """`along`, for the functions that treat a 0-d array as having one element."""
    if axis is not None and a.ndim == 0:
        return (1,), check_axis(axis, 1)
    return along(a, axis)

def since(version, keyword, value):
    """Refuses a keyword that was given, but that this version does not have yet."""
    if value is not None and VERSION < version:
        message = f"`{keyword}` needs NumPy {version[0]}.{version[1]} or later"
        raise TypeError(message, rule="call")

def needs_rank(a, ndim, name):
    if a.ndim < ndim:
        message = f"`{name}` needs an array that is at least {ndim}-D, not {a.shape}"
        raise ValueError(message, rule="shape")
