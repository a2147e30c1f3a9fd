"""Filters that pick a value from each neighbourhood, and grey-scale morphology."""

from arraylens import check_axis, escape
from numpy._shape_like import Int
from scipy._arguments import Operand
from scipy.ndimage._images import check_entries, result

def _picked(input, size, footprint, output, axes):
    if footprint is None:
        check_entries(input, size, "size", axes)
    return result(input, output, input.shape)

def median_filter(
    input: Operand, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    return _picked(input, size, footprint, output, axes)

def minimum_filter(
    input: Operand, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    return _picked(input, size, footprint, output, axes)

def maximum_filter(
    input: Operand, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    return _picked(input, size, footprint, output, axes)

def rank_filter(
    input: Operand, rank, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    return _picked(input, size, footprint, output, axes)

def percentile_filter(
    input: Operand, percentile, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    return _picked(input, size, footprint, output, axes)

def generic_filter(
    input: Operand, function, size=None, footprint=None, output=None, *edges, axes=None, **options
):
    escape(function, edges, options)
    return _picked(input, size, footprint, output, axes)

def minimum_filter1d(input: Operand, size, axis: Int = -1, output=None, *edges, **options):
    check_axis(axis, input.ndim)
    return result(input, output, input.shape)

def maximum_filter1d(input: Operand, size, axis: Int = -1, output=None, *edges, **options):
    return minimum_filter1d(input, size, axis, output)

def grey_erosion(
    input: Operand, size=None, footprint=None, structure=None, output=None, *edges, **options
):
    return result(input, output, input.shape)

def grey_dilation(
    input: Operand, size=None, footprint=None, structure=None, output=None, *edges, **options
):
    return result(input, output, input.shape)

def grey_opening(
    input: Operand, size=None, footprint=None, structure=None, output=None, *edges, **options
):
    return result(input, output, input.shape)

def grey_closing(
    input: Operand, size=None, footprint=None, structure=None, output=None, *edges, **options
):
    return result(input, output, input.shape)
