"""Legendre series. Their shapes and dtypes are those of power series."""

from numpy._array_like import ArrayData, ArrayLike
from numpy.polynomial import polynomial as power
from numpy.polynomial.polynomial import _quadrature, _series

__partial__ = True

def legadd(c1: ArrayData, c2: ArrayData):
    return power.polyadd(c1, c2)

def legsub(c1: ArrayData, c2: ArrayData):
    return power.polysub(c1, c2)

def legmul(c1: ArrayData, c2: ArrayData):
    return power.polymul(c1, c2)

def legdiv(c1: ArrayData, c2: ArrayData):
    return power.polydiv(c1, c2)

def legmulx(c: ArrayData):
    return power.polymulx(c)

def legpow(c: ArrayData, pow, maxpower=16):
    return power.polypow(c, pow, maxpower)

def legroots(c: ArrayData):
    return power.polyroots(c)

def legfromroots(roots: ArrayData):
    return power.polyfromroots(roots)

def legder(c: ArrayData, m=1, scl=1, axis=0):
    return power.polyder(c, m, scl, axis)

def legint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    return power.polyint(c, m, k, lbnd, scl, axis)

def legcompanion(c: ArrayData):
    return power.polycompanion(c)

def leggauss(deg):
    return _quadrature(deg)

def legval(x: ArrayLike, c: ArrayData, tensor=True):
    return power.polyval(x, c, tensor)

def legval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polyval2d(x, y, c)

def leggrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polygrid2d(x, y, c)

def legline(off, scl):
    return power.polyline(off, scl)

def legvander(x: ArrayData, deg):
    return power.polyvander(x, deg)

def legfit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    return power.polyfit(x, y, deg, rcond, full, w)

def leg2poly(c: ArrayData):
    return _series(c)

def poly2leg(pol: ArrayData):
    return _series(pol)
