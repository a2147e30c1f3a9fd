"""Smoothing, derivatives and convolution."""

from arraylens import check_axis
from numpy._array_like import ArrayData
from numpy._shape_like import Int
from scipy._arguments import Operand
from scipy.ndimage._images import check_entries, check_kernel, result

def _along(input, axis, output, weights=None):
    check_axis(axis, input.ndim)
    return result(input, output, input.shape, weights)

def gaussian_filter(input: Operand, sigma, order=0, output=None, *edges, axes=None, **options):
    check_entries(input, sigma, "sigma", axes)
    return result(input, output, input.shape)

def gaussian_filter1d(
    input: Operand, sigma, axis: Int = -1, order=0, output=None, *edges, **options
):
    return _along(input, axis, output)

def uniform_filter(input: Operand, size=3, output=None, *edges, axes=None, **options):
    check_entries(input, size, "size", axes)
    return result(input, output, input.shape)

def uniform_filter1d(input: Operand, size, axis: Int = -1, output=None, *edges, **options):
    return _along(input, axis, output)

def correlate(input: Operand, weights: ArrayData, output=None, *edges, axes=None, **options):
    check_kernel(input, weights, axes)
    return result(input, output, input.shape, weights)

def convolve(input: Operand, weights: ArrayData, output=None, *edges, axes=None, **options):
    return correlate(input, weights, output, axes=axes)

def correlate1d(input: Operand, weights: ArrayData, axis: Int = -1, output=None, *edges, **options):
    if weights.ndim != 1:
        raise RuntimeError(f"the weights must be a vector, not {weights.shape}", rule="shape")
    return _along(input, axis, output, weights)

def convolve1d(input: Operand, weights: ArrayData, axis: Int = -1, output=None, *edges, **options):
    return correlate1d(input, weights, axis, output)

def sobel(input: Operand, axis: Int = -1, output=None, mode="reflect", cval=0.0, **options):
    return _along(input, axis, output)

def prewitt(input: Operand, axis: Int = -1, output=None, mode="reflect", cval=0.0, **options):
    return _along(input, axis, output)

def laplace(input: Operand, output=None, mode="reflect", cval=0.0, **options):
    return result(input, output, input.shape)

def gaussian_laplace(input: Operand, sigma, output=None, mode="reflect", cval=0.0, **options):
    return result(input, output, input.shape)

def gaussian_gradient_magnitude(input: Operand, sigma, output=None, *edges, **options):
    return result(input, output, input.shape)
