"""Hermite series, as probabilists scale them. Their shapes and dtypes are those of power series."""

from numpy._array_like import ArrayData, ArrayLike
from numpy.polynomial import polynomial as power
from numpy.polynomial.polynomial import _quadrature, _series

__partial__ = True

def hermeadd(c1: ArrayData, c2: ArrayData):
    return power.polyadd(c1, c2)

def hermesub(c1: ArrayData, c2: ArrayData):
    return power.polysub(c1, c2)

def hermemul(c1: ArrayData, c2: ArrayData):
    return power.polymul(c1, c2)

def hermediv(c1: ArrayData, c2: ArrayData):
    return power.polydiv(c1, c2)

def hermemulx(c: ArrayData):
    return power.polymulx(c)

def hermepow(c: ArrayData, pow, maxpower=16):
    return power.polypow(c, pow, maxpower)

def hermeroots(c: ArrayData):
    return power.polyroots(c)

def hermefromroots(roots: ArrayData):
    return power.polyfromroots(roots)

def hermeder(c: ArrayData, m=1, scl=1, axis=0):
    return power.polyder(c, m, scl, axis)

def hermeint(c: ArrayData, m=1, k=(), lbnd=0, scl=1, axis=0):
    return power.polyint(c, m, k, lbnd, scl, axis)

def hermecompanion(c: ArrayData):
    return power.polycompanion(c)

def hermegauss(deg):
    return _quadrature(deg)

def hermeval(x: ArrayLike, c: ArrayData, tensor=True):
    return power.polyval(x, c, tensor)

def hermeval2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polyval2d(x, y, c)

def hermegrid2d(x: ArrayLike, y: ArrayLike, c: ArrayData):
    return power.polygrid2d(x, y, c)

def hermeline(off, scl):
    return power.polyline(off, scl)

def hermevander(x: ArrayData, deg):
    return power.polyvander(x, deg)

def hermefit(x: ArrayData, y: ArrayData, deg, rcond=None, full=False, w=None):
    return power.polyfit(x, y, deg, rcond, full, w)

def herme2poly(c: ArrayData):
    return _series(c)

def poly2herme(pol: ArrayData):
    return _series(pol)
