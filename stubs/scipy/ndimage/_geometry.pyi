"""Zooming, rotating and sampling an image."""

from arraylens import certainly, check_axes, known, repeated, same_size, some_int
from numpy._array_like import ArrayData
from numpy._shape_like import as_shape
from scipy._arguments import Operand
from scipy.ndimage._images import check_entries, result

def _zoomed(size, factor):
    if certainly(isinstance(factor, int)):
        return size * factor
    return round(size * factor) if known(size) and known(factor) else some_int()

def zoom(input: Operand, zoom, output=None, *spline, **options):
    check_entries(input, zoom, "zoom")
    shape = repeated(some_int(), input.ndim)
    if certainly(isinstance(zoom, (int, float))):
        shape = tuple([_zoomed(size, zoom) for size in input.shape])
    elif certainly(isinstance(zoom, (tuple, list))):
        shape = tuple([_zoomed(size, factor) for size, factor in zip(input.shape, zoom)])
    return result(input, output, shape)

def shift(input: Operand, shift, output=None, *spline, **options):
    check_entries(input, shift, "shift")
    return result(input, output, input.shape)

def rotate(input: Operand, angle, axes=(1, 0), reshape=True, output=None, *spline, **options):
    if input.ndim < 2:
        raise ValueError(f"a rotation needs two axes, but {input.shape} has fewer", rule="shape")
    if not reshape:
        return result(input, output, input.shape)
    if not known(axes):
        return result(input, output, repeated(some_int(), input.ndim))
    plane = check_axes(tuple([int(axis) for axis in axes]), input.ndim)
    sizes = [some_int() if axis in plane else size for axis, size in enumerate(input.shape)]
    return result(input, output, tuple(sizes))

def affine_transform(
    input: Operand, matrix, offset=0.0, output_shape=None, output=None, *spline, **options
):
    return result(input, output, input.shape if output_shape is None else as_shape(output_shape))

def map_coordinates(input: Operand, coordinates: ArrayData, output=None, *spline, **options):
    if coordinates.ndim < 2:
        message = f"coordinates of shape {coordinates.shape} need one row for each axis"
        raise RuntimeError(message, rule="shape")
    headline = f"coordinates of shape {coordinates.shape} do not index {input.shape}"
    same_size(coordinates.shape[0], input.ndim, headline, "shape", RuntimeError)
    return result(input, output, coordinates.shape[1:])
