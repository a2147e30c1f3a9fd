"""The frequencies of a transform's bins, and their order."""

from typing import Literal

from arraylens import (
    as_integer,
    broadcast,
    check_axis,
    is_array,
    is_scalar,
    is_weak,
    new_array,
    parse_dtype,
    promote,
    some_dtype,
)
from numpy._array_like import ArrayLike
from numpy._shape_like import Axes
from numpy._version import VERSION

def _points(n, d):
    if isinstance(n, float) or (is_array(n) and not is_scalar(n)):
        help = "pass the number of samples, such as len(signal)"
        raise ValueError(f"`n` must be an integer, not {n}", rule="argument-type", help=help)
    n = as_integer(n, "`n`")
    # With a NumPy spacing, dividing by zero only warns.
    if n == 0 and is_weak(d):
        raise ZeroDivisionError("`n` cannot be 0")
    return n

def _frequencies(count, d):
    dtype = promote(parse_dtype("f8"), d.dtype) if d.dtype.kind in "biufc" else some_dtype()
    if VERSION < (2, 0) and d.ndim == 0 and d.dtype.kind in "fc" and d.dtype.char in "gG":
        dtype = some_dtype()
    return new_array(broadcast((count,), d.shape), dtype)

def _two_sided(n, d):
    n = _points(n, d)
    if n < 0:
        raise ValueError(f"`n` must be positive, not {n}")
    return _frequencies(n, d)

def _one_sided(n, d):
    return _frequencies(max(_points(n, d) // 2 + 1, 0), d)

if VERSION >= (2, 0):
    def fftfreq(n, d: ArrayLike = 1.0, device: Literal["cpu"] | None = None):
        return _two_sided(n, d)

    def rfftfreq(n, d: ArrayLike = 1.0, device: Literal["cpu"] | None = None):
        return _one_sided(n, d)

else:
    def fftfreq(n, d: ArrayLike = 1.0):
        return _two_sided(n, d)

    def rfftfreq(n, d: ArrayLike = 1.0):
        return _one_sided(n, d)

def fftshift(x: ArrayLike, axes: Axes = None):
    if x.ndim == 0:
        raise ValueError("a single value has no axis to shift", rule="shape")
    if axes is not None:
        for axis in axes if isinstance(axes, tuple) else (axes,):
            check_axis(axis, x.ndim)
    return new_array(x.shape, x.dtype)

def ifftshift(x: ArrayLike, axes: Axes = None):
    return fftshift(x, axes)
