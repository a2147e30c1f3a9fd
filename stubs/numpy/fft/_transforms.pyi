"""The transforms as NumPy 2 declares them."""

from numpy._array_like import ArrayLike
from numpy._shape_like import Int
from numpy.fft._passes import (
    Norm,
    complex_pass,
    complex_passes,
    inverse_real_pass,
    inverse_real_passes,
    perhaps_stored,
    real_pass,
    real_passes,
    stored,
)

def fft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return stored(complex_pass(a, n, axis), out, axis)

def ifft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return stored(complex_pass(a, n, axis), out, axis)

def rfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return stored(real_pass(a, n, axis), out, axis)

def irfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return stored(inverse_real_pass(a, n, axis), out, axis)

def hfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return perhaps_stored(inverse_real_pass(a, n, axis), out)

def ihfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None, out=None):
    return stored(real_pass(a, n, axis), out, axis)

def fft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None, out=None):
    return complex_passes(a, s, axes, out)

def ifft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None, out=None):
    return perhaps_stored(complex_passes(a, s, axes), out)

def rfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None, out=None):
    return stored(real_passes(a, s, axes), out)

def irfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None, out=None):
    return perhaps_stored(inverse_real_passes(a, s, axes), out)

def fftn(a: ArrayLike, s=None, axes=None, norm: Norm = None, out=None):
    return complex_passes(a, s, axes, out)

def ifftn(a: ArrayLike, s=None, axes=None, norm: Norm = None, out=None):
    return complex_passes(a, s, axes, out)

def rfftn(a: ArrayLike, s=None, axes=None, norm: Norm = None, out=None):
    return stored(real_passes(a, s, axes), out)

def irfftn(a: ArrayLike, s=None, axes=None, norm: Norm = None, out=None):
    return stored(inverse_real_passes(a, s, axes), out)
