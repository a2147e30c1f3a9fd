"""Interpolation, convolution and window functions."""

from typing import Literal

from arraylens import (
    certainly,
    contents_of,
    largest,
    new_array,
    same_size,
    smallest,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import ArrayData, ArrayLike, PlainLike, as_plain
from numpy._calculation.results import (
    COMPLEX128,
    FLOAT64,
    fresh,
    refuse_kinds,
    require_vector,
    sliding_dtype,
)
from numpy._version import VERSION

def interp(x: PlainLike, xp: PlainLike, fp: PlainLike, left=None, right=None, period=None):
    count = same_size(
        require_vector(xp, "`xp`"), require_vector(fp, "`fp`"), "`xp` and `fp` differ in length"
    )
    if certainly(count == 0 and x.size > 0):
        raise ValueError("there are no points to interpolate between", rule="shape")
    if certainly(period is not None and as_plain(period).ndim > 0):
        return unknown()
    if certainly(period == 0):
        raise ValueError("`period` cannot be 0")
    if period is None and x.ndim > 0:
        refuse_kinds(x, "c", "interpolation")
        refuse_kinds(xp, "c", "interpolation")
    return fresh(x.shape, COMPLEX128 if fp.dtype.kind == "c" else FLOAT64)

def _full_mode(mode: Literal["valid", "same", "full"]):
    return mode

def _slide(a, v, first, second, mode):
    if certainly(first == 0 or second == 0):
        raise ValueError(f"cannot slide {v.shape} along {a.shape}: one is empty", rule="shape")
    if isinstance(mode, str):
        # Older versions read only the first letter.
        letter = (_full_mode(mode) if VERSION >= (2, 3) else mode)[:1].lower()
    else:
        letter = "v" if mode == 0 else "s" if mode == 1 else "f"
    if letter == "f":
        size = first + second - 1
    elif letter == "s":
        size = largest((first, second))
    elif letter == "v":
        size = largest((first, second)) - smallest((first, second)) + 1
    else:
        _full_mode(mode)
        size = some_int()
    return new_array((size,), sliding_dtype(a, v))

def convolve(a: PlainLike, v: PlainLike, mode="full"):
    first = 1 if a.ndim == 0 else require_vector(a, "`a`")
    second = 1 if v.ndim == 0 else require_vector(v, "`v`")
    return _slide(a, v, first, second, mode)

def correlate(a: ArrayLike, v: ArrayLike, mode="valid"):
    if certainly(a.dtype.kind == "O" or v.dtype.kind == "O") and (a.ndim > 1 or v.ndim > 1):
        # The rows of a nested list become the objects.
        return unknown()
    return _slide(a, v, require_vector(a, "`a`"), require_vector(v, "`v`"), mode)

def _window(length, dtype=FLOAT64):
    if certainly(length.size > 1):
        message = f"a window takes a length, not an array of shape {length.shape}"
        raise ValueError(message, rule="not-scalar", help="pass len() of it")
    refuse_kinds(length, "MSTUV", "a window's length")
    if length.ndim != 0:
        return unknown()
    items = contents_of(length)
    size = largest((items[0], 0)) if items and length.dtype.kind in "iu" else some_int()
    is_plain = length.dtype.kind in "biuf" and length.dtype.itemsize <= 8
    return new_array((size,), dtype if is_plain else some_dtype())

def bartlett(M: ArrayData):
    return _window(M)

def blackman(M: ArrayData):
    return _window(M)

def hamming(M: ArrayData):
    return _window(M)

def hanning(M: ArrayData):
    return _window(M)

def kaiser(M: ArrayData, beta: ArrayData):
    is_plain = beta.dtype.kind in "biuf" and beta.dtype.itemsize <= 8
    return _window(M, FLOAT64 if is_plain else some_dtype())
