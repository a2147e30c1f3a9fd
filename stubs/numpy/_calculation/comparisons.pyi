"""Comparing whole arrays, and comparing within a tolerance."""

from arraylens import broadcast, certainly, is_array, some_bool
from numpy._array_like import ArrayLike
from numpy._calculation.results import BOOL, fresh, refuse_kinds, store

def _compared_shape(a, b, rtol, atol):
    refuse_kinds(a, "SUV", "closeness")
    refuse_kinds(b, "SUV", "closeness")
    return broadcast(a.shape, b.shape, rtol.shape, atol.shape)

def isclose(
    a: ArrayLike, b: ArrayLike, rtol: ArrayLike = 1e-05, atol: ArrayLike = 1e-08, equal_nan=False
):
    return fresh(_compared_shape(a, b, rtol, atol), BOOL)

def allclose(
    a: ArrayLike, b: ArrayLike, rtol: ArrayLike = 1e-05, atol: ArrayLike = 1e-08, equal_nan=False
):
    _compared_shape(a, b, rtol, atol)
    return some_bool()

# These two answer False for what cannot be converted, such as a ragged list.
def array_equal(a1, a2, equal_nan=False):
    if certainly(is_array(a1) and is_array(a2) and a1.shape != a2.shape):
        return False
    return some_bool()

def array_equiv(a1, a2):
    return some_bool()

def _is_infinite(x, out):
    refuse_kinds(x, "cSUV", "the sign of an infinity")
    return fresh(x.shape, BOOL) if out is None else store(out, x.shape, "stretch")

def isposinf(x: ArrayLike, out=None):
    return _is_infinite(x, out)

def isneginf(x: ArrayLike, out=None):
    return _is_infinite(x, out)
