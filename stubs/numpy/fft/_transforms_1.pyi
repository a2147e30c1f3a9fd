"""The transforms as NumPy 1 declares them, without `out`."""

from numpy._array_like import ArrayLike
from numpy._shape_like import Int
from numpy.fft._passes import (
    Norm,
    complex_pass,
    complex_passes,
    inverse_real_pass,
    inverse_real_passes,
    real_pass,
    real_passes,
)

def fft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return complex_pass(a, n, axis)

def ifft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return complex_pass(a, n, axis)

def rfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return real_pass(a, n, axis)

def irfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return inverse_real_pass(a, n, axis)

def hfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return inverse_real_pass(a, n, axis)

def ihfft(a: ArrayLike, n=None, axis: Int = -1, norm: Norm = None):
    return real_pass(a, n, axis)

def fft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None):
    return complex_passes(a, s, axes)

def ifft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None):
    return complex_passes(a, s, axes)

def rfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None):
    return real_passes(a, s, axes)

def irfft2(a: ArrayLike, s=None, axes=(-2, -1), norm: Norm = None):
    return inverse_real_passes(a, s, axes)

def fftn(a: ArrayLike, s=None, axes=None, norm: Norm = None):
    return complex_passes(a, s, axes)

def ifftn(a: ArrayLike, s=None, axes=None, norm: Norm = None):
    return complex_passes(a, s, axes)

def rfftn(a: ArrayLike, s=None, axes=None, norm: Norm = None):
    return real_passes(a, s, axes)

def irfftn(a: ArrayLike, s=None, axes=None, norm: Norm = None):
    return inverse_real_passes(a, s, axes)
