"""Laguerre series. Their shapes and dtypes are those of power series."""

from numpy._array_like import ArrayData, ArrayLike
from numpy.polynomial import polynomial as power
from numpy.polynomial.polynomial import _quadrature, _series

__partial__ = True

def lagadd(c1: ArrayData, c2: ArrayData):
    return power.polyadd(c1, c2)

def lagsub(c1: ArrayData, c2: ArrayData):
    return power.polysub(c1, c2)

def lagmul(c1: ArrayData, c2: ArrayData):
    return power.polymul(c1, c2)

def lagdiv(c1: ArrayData, c2: ArrayData):
    return power.polydiv(c1, c2)

def lagmulx(c: ArrayData):
    return power.polymulx(c)

def lagpow(c: ArrayData, pow, maxpower=16):
    return power.polypow(c, pow, maxpower)

def lagroots(c: ArrayData):
    return power.polyroots(c)

def lagfromroots(roots: ArrayData):
    return power.polyfromroots(roots)

def lagder(c: ArrayData, m=1, scl=1, axis=0):
    return power.polyder(c, m, scl, axis)

def lagint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    return power.polyint(c, m, k, lbnd, scl, axis)

def lagcompanion(c: ArrayData):
    return power.polycompanion(c)

def laggauss(deg):
    return _quadrature(deg)

def lagval(x: ArrayLike, c: ArrayData, tensor=True):
    return power.polyval(x, c, tensor)

def lagval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polyval2d(x, y, c)

def laggrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polygrid2d(x, y, c)

def lagline(off, scl):
    return power.polyline(off, scl)

def lagvander(x: ArrayData, deg):
    return power.polyvander(x, deg)

def lagfit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    return power.polyfit(x, y, deg, rcond, full, w)

def lag2poly(c: ArrayData):
    return _series(c)

def poly2lag(pol: ArrayData):
    return _series(pol)
