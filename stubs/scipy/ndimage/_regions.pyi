"""Binary morphology, connected regions and distances to them."""

from arraylens import certainly, new_array, parse_dtype, repeated, some_int, touch, unknown
from numpy._array_like import ArrayData
from scipy._arguments import Operand, count_of
from scipy.ndimage._images import check_kernel

type _Structure = ArrayData | None

def _mask(input, structure, output, axes):
    check_kernel(input, structure, axes)
    if output is None:
        return new_array(input.shape, parse_dtype("?"))
    touch(output)
    return unknown()

def generate_binary_structure(rank, connectivity):
    return new_array(repeated(3, max(count_of(rank), 0)), parse_dtype("?"))

def binary_erosion(
    input: Operand,
    structure: _Structure = None,
    iterations=1,
    mask=None,
    output=None,
    *edges,
    axes=None,
    **options,
):
    return _mask(input, structure, output, axes)

def binary_dilation(
    input: Operand,
    structure: _Structure = None,
    iterations=1,
    mask=None,
    output=None,
    *edges,
    axes=None,
    **options,
):
    return _mask(input, structure, output, axes)

def binary_opening(
    input: Operand,
    structure: _Structure = None,
    iterations=1,
    output=None,
    *edges,
    axes=None,
    **options,
):
    return _mask(input, structure, output, axes)

def binary_closing(
    input: Operand,
    structure: _Structure = None,
    iterations=1,
    output=None,
    *edges,
    axes=None,
    **options,
):
    return _mask(input, structure, output, axes)

def binary_fill_holes(
    input: Operand, structure: _Structure = None, output=None, origin=0, *, axes=None, **options
):
    return _mask(input, structure, output, axes)

def label(input: Operand, structure: _Structure = None, output=None, **options):
    check_kernel(input, structure)
    if output is not None:
        touch(output)
        return unknown()
    # The labels are widened when there could be too many for int32.
    dtype = "p" if certainly(input.size >= 2**31 - 2) else "i4"
    return new_array(input.shape, parse_dtype(dtype)), some_int()

def distance_transform_edt(
    input: Operand,
    sampling=None,
    return_distances=True,
    return_indices=False,
    distances=None,
    indices=None,
    **options,
):
    if distances is not None or indices is not None or input.ndim == 0:
        touch(distances)
        touch(indices)
        return unknown()
    lengths = new_array(input.shape, parse_dtype("f8"))
    if not return_indices:
        return lengths
    nearest = new_array((input.ndim,) + input.shape, parse_dtype("i4"))
    return (lengths, nearest) if return_distances else nearest
