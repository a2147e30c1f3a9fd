"""Chebyshev series. Their shapes and dtypes are those of power series."""

from numpy._array_like import ArrayData, ArrayLike
from numpy.polynomial import polynomial as power
from numpy.polynomial.polynomial import _quadrature, _series

__partial__ = True

def chebadd(c1: ArrayData, c2: ArrayData):
    return power.polyadd(c1, c2)

def chebsub(c1: ArrayData, c2: ArrayData):
    return power.polysub(c1, c2)

def chebmul(c1: ArrayData, c2: ArrayData):
    return power.polymul(c1, c2)

def chebdiv(c1: ArrayData, c2: ArrayData):
    return power.polydiv(c1, c2)

def chebmulx(c: ArrayData):
    return power.polymulx(c)

def chebpow(c: ArrayData, pow, maxpower=16):
    return power.polypow(c, pow, maxpower)

def chebroots(c: ArrayData):
    return power.polyroots(c)

def chebfromroots(roots: ArrayData):
    return power.polyfromroots(roots)

def chebder(c: ArrayData, m=1, scl=1, axis=0):
    return power.polyder(c, m, scl, axis)

def chebint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    return power.polyint(c, m, k, lbnd, scl, axis)

def chebcompanion(c: ArrayData):
    return power.polycompanion(c)

def chebgauss(deg):
    return _quadrature(deg)

def chebval(x: ArrayLike, c: ArrayData, tensor=True):
    return power.polyval(x, c, tensor)

def chebval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polyval2d(x, y, c)

def chebgrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polygrid2d(x, y, c)

def chebline(off, scl):
    return power.polyline(off, scl)

def chebvander(x: ArrayData, deg):
    return power.polyvander(x, deg)

def chebfit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    return power.polyfit(x, y, deg, rcond, full, w)

def cheb2poly(c: ArrayData):
    return _series(c)

def poly2cheb(pol: ArrayData):
    return _series(pol)
