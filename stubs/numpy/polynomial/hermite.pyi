"""Hermite series, as physicists scale them. Their shapes and dtypes are those of power series."""

from numpy._array_like import ArrayData, ArrayLike
from numpy.polynomial import polynomial as power
from numpy.polynomial.polynomial import _quadrature, _series

__partial__ = True

def hermadd(c1: ArrayData, c2: ArrayData):
    return power.polyadd(c1, c2)

def hermsub(c1: ArrayData, c2: ArrayData):
    return power.polysub(c1, c2)

def hermmul(c1: ArrayData, c2: ArrayData):
    return power.polymul(c1, c2)

def hermdiv(c1: ArrayData, c2: ArrayData):
    return power.polydiv(c1, c2)

def hermmulx(c: ArrayData):
    return power.polymulx(c)

def hermpow(c: ArrayData, pow, maxpower=16):
    return power.polypow(c, pow, maxpower)

def hermroots(c: ArrayData):
    return power.polyroots(c)

def hermfromroots(roots: ArrayData):
    return power.polyfromroots(roots)

def hermder(c: ArrayData, m=1, scl=1, axis=0):
    return power.polyder(c, m, scl, axis)

def hermint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    return power.polyint(c, m, k, lbnd, scl, axis)

def hermcompanion(c: ArrayData):
    return power.polycompanion(c)

def hermgauss(deg):
    return _quadrature(deg)

def hermval(x: ArrayLike, c: ArrayData, tensor=True):
    return power.polyval(x, c, tensor)

def hermval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polyval2d(x, y, c)

def hermgrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polygrid2d(x, y, c)

def hermline(off, scl):
    return power.polyline(off, scl)

def hermvander(x: ArrayData, deg):
    return power.polyvander(x, deg)

def hermfit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    return power.polyfit(x, y, deg, rcond, full, w)

def herm2poly(c: ArrayData):
    return _series(c)

def poly2herm(pol: ArrayData):
    return _series(pol)
