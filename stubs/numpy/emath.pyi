"""Functions whose results turn complex where the real ones would be NaN."""

from arraylens import certainly, contents_of, new_array, parse_dtype, some_dtype
from numpy._array_like import PlainLike
from numpy._calculation.results import COMPLEX128, FLOAT64, refuse_kinds
from numpy.generated import ufuncs

def _leaves(x, low, high):
    """Whether an element lies outside the limits; None if that depends on the data."""
    if certainly(x.dtype.kind == "b" or x.size == 0 or (x.dtype.kind == "u" and high is None)):
        return False
    items = contents_of(x)
    if items is None:
        return None
    outside = [item < low or (high is not None and item > high) for item in items]
    return True if certainly(any(outside)) else False if certainly(not any(outside)) else None

def _operand(x, low=0, high=None):
    """`x`, made complex if it leaves the real domain."""
    refuse_kinds(x, "MSTUV", "a complex-valued function")
    if certainly(x.dtype.kind == "c" and x.dtype.itemsize <= 16):
        return x
    leaves = _leaves(x, low, high)
    if leaves is None:
        return new_array(x.shape, some_dtype())
    if not leaves:
        return x
    is_single = x.dtype.kind in "iu" and x.dtype.itemsize <= 2
    return new_array(x.shape, parse_dtype("c8") if is_single else COMPLEX128)

def sqrt(x: PlainLike):
    return ufuncs.sqrt(_operand(x))

def log(x: PlainLike):
    return ufuncs.log(_operand(x))

def log2(x: PlainLike):
    return ufuncs.log2(_operand(x))

def log10(x: PlainLike):
    return ufuncs.log10(_operand(x))

def logn(n: PlainLike, x: PlainLike):
    return ufuncs.divide(log(x), log(n))

def power(x: PlainLike, p: PlainLike):
    if p.dtype.kind == "i":
        # A negative exponent makes all of them floats.
        leaves = _leaves(p, 0, None)
        if leaves is None:
            p = new_array(p.shape, some_dtype())
        elif leaves:
            p = new_array(p.shape, FLOAT64)
    return ufuncs.power(_operand(x), p)

def arccos(x: PlainLike):
    return ufuncs.arccos(_operand(x, -1, 1))

def arcsin(x: PlainLike):
    return ufuncs.arcsin(_operand(x, -1, 1))

def arctanh(x: PlainLike):
    return ufuncs.arctanh(_operand(x, -1, 1))
