"""Polynomials as arrays of coefficients, highest power first. None of this is public."""

from arraylens import (
    certainly,
    contents_of,
    known,
    largest,
    new_array,
    some_size,
    unknown,
    weak_scalar,
)
from numpy._array_like import ArrayLike, as_plain
from numpy._calculation.results import loop_dtype, require_vector, sliding_dtype, strong
from numpy.generated import ufuncs

def at_least_1d(value):
    a = as_plain(value)
    return new_array((1,), a.dtype, a) if certainly(a.ndim == 0) else a

def trimmed(value):
    """The coefficients without leading zeros. Whether there are any shows only in constants."""
    a = at_least_1d(value)
    size = 1 if a.ndim == 0 else require_vector(a, "the coefficients")
    if certainly(size <= 1):
        return new_array((1,), a.dtype, a if size == 1 else None)
    items = value if certainly(isinstance(value, (list, tuple))) else contents_of(a)
    if items is not None and certainly(a.dtype.kind in "iuf") and known(size):
        for zeros, item in enumerate(items):
            if certainly(item != 0):
                return new_array((size - zeros,), a.dtype, a if zeros == 0 else None)
            if not certainly(item == 0):
                break
    return new_array((some_size(1),), a.dtype)

def combined(ufunc, first: ArrayLike, second: ArrayLike):
    """The sum or difference, for which the shorter is padded."""
    a, b = at_least_1d(strong(first)), at_least_1d(strong(second))
    own = loop_dtype(ufunc, a.dtype, b.dtype)
    if not certainly(a.ndim == 1 and b.ndim == 1):
        return new_array(unknown(), own)
    return new_array((largest((a.shape[0], b.shape[0])),), own)

def multiplied(a, b):
    return new_array((a.shape[0] + b.shape[0] - 1,), sliding_dtype(a, b))

def floated(a):
    """The dtype of `a + 0.0`."""
    return loop_dtype(ufuncs.add, a.dtype, weak_scalar(0.0))
