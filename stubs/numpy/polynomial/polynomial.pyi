"""Power series, with the lowest degree first. Trailing zeros are trimmed, so lengths may shrink."""

from arraylens import (
    broadcast,
    certainly,
    new_array,
    parse_dtype,
    same_size,
    some_dtype,
    some_int,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayData, ArrayLike
from numpy._shape_like import as_int
from numpy._version import VERSION

__partial__ = True

_FLOAT64 = parse_dtype("f8")

def _working_dtype(*arrays):
    """Integers become float64. Other mixtures follow no one rule, and are left unknown."""
    is_plain = all(each.dtype.kind in "iu" or each.dtype == _FLOAT64 for each in arrays)
    return _FLOAT64 if certainly(is_plain) else some_dtype()

def _series(*operands):
    for each in operands:
        if each.ndim > 1:
            message = f"coefficients lie along one axis, but these have shape {each.shape}"
            raise ValueError(message, rule="shape")
    return new_array((some_int(),), _working_dtype(*operands))

def _whole(number):
    """NumPy 1 takes a float that is whole."""
    return int(number) if VERSION < (2, 0) and not isinstance(number, int) else as_int(number)

def _quadrature(deg):
    """The points and the weights of a Gauss rule."""
    count = deg if isinstance(deg, int) else some_int()
    if count <= 0:
        raise ValueError(f"the degree must be positive, not {count}")
    return new_array((count,), _FLOAT64), new_array((count,), _FLOAT64)

def polyadd(c1: ArrayData, c2: ArrayData):
    return _series(c1, c2)

def polysub(c1: ArrayData, c2: ArrayData):
    return _series(c1, c2)

def polymul(c1: ArrayData, c2: ArrayData):
    return _series(c1, c2)

def polydiv(c1: ArrayData, c2: ArrayData):
    return _series(c1, c2), _series(c1, c2)

def polymulx(c: ArrayData):
    return _series(c)

def polypow(c: ArrayData, pow, maxpower=None):
    return _series(c)

def polyroots(c: ArrayData):
    return new_array(_series(c).shape, some_dtype())

def polyfromroots(roots: ArrayData):
    if roots.ndim > 1 and roots.shape[0] == 0:
        return new_array((1,), _FLOAT64)
    return new_array((roots.size + 1,), _series(roots).dtype)

def polyder(c: ArrayData, m=1, scl=1, axis=0):
    m, axis = _whole(m), _whole(axis)
    if not certainly(c.ndim > 0 and axis == 0 and isinstance(scl, (int, float))):
        return unknown()
    return new_array((max(c.shape[0] - m, min(c.shape[0], 1)), *c.shape[1:]), _working_dtype(c))

def polyint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    m, axis = _whole(m), _whole(axis)
    if not certainly(c.ndim > 0 and axis == 0 and isinstance(scl, (int, float))):
        return unknown()
    # The integral of zero is not lengthened.
    length = c.shape[0] + m if certainly(c.shape[0] > 1) else some_int()
    return new_array((length, *c.shape[1:]), _working_dtype(c))

def polycompanion(c: ArrayData):
    size = some_int()
    return new_array((size, size), _series(c).dtype)

def polyval(x: ArrayLike, c: ArrayData, tensor=True):
    if not certainly(c.ndim > 0):
        return unknown()
    shape = c.shape[1:] + x.shape if tensor else broadcast(c.shape[1:], x.shape)
    return unwrap_0d(new_array(shape, _working_dtype(x, c)))

def polyval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    if not certainly(c.ndim == 2 and x.shape == y.shape):
        return unknown()
    return unwrap_0d(new_array(x.shape, _working_dtype(x, y, c)))

def polygrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    if not certainly(c.ndim == 2):
        return unknown()
    return unwrap_0d(new_array(x.shape + y.shape, _working_dtype(x, y, c)))

def polyline(off, scl):
    if not certainly(isinstance(off, float) and isinstance(scl, float)):
        return unknown()
    return new_array((1 if scl == 0 else 2,), _FLOAT64)

def polyvander(x: ArrayData, deg):
    deg = _whole(deg)
    if deg < 0:
        raise ValueError(f"the degree cannot be {deg}")
    return new_array((*(x.shape or (1,)), deg + 1), _working_dtype(x))

def polyfit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    if x.ndim != 1 or y.ndim not in (1, 2):
        message = f"`x` must have one axis and `y` one or two, not {x.shape} and {y.shape}"
        raise TypeError(message, rule="shape")
    headline = f"`x` of shape {x.shape} and `y` of shape {y.shape} differ in length"
    same_size(x.shape[0], y.shape[0], headline, "shape", TypeError)
    if full:
        return unknown()
    count = deg + 1 if isinstance(deg, int) else some_int()
    return new_array((count, *y.shape[1:]), _working_dtype(x, y) if w is None else some_dtype())
