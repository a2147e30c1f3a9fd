"""Ordinary and generalised eigenvalue problems."""

from arraylens import is_unknown, new_array, same_size, some_dtype, some_size, unknown
from numpy._array_like import ArrayData
from scipy._arguments import Operand, complex_dtype, count_of, is_empty, real_dtype
from scipy.linalg._matrices import Matrix, common_dtype, pair, square_size

def _problem(a, b):
    """The shape of the stack of problems, and the size of each."""
    size = square_size(a)
    if b is None:
        return a.shape[:-2], size
    if a.ndim != 2 or b.ndim != 2 or is_empty(a):
        return unknown(), size
    same_size(size, square_size(b), f"{a.shape} and {b.shape} must have one shape")
    return (), size

def eig(
    a: Matrix,
    b: ArrayData | None = None,
    left=False,
    right=True,
    overwrite_a=False,
    overwrite_b=False,
    check_finite=True,
    homogeneous_eigvals=False,
    **options,
):
    if is_unknown(a):
        return unknown()
    if is_empty(a):
        return unknown()
    (stack, size), dtype = _problem(a, b), common_dtype(a, b)
    values = new_array(
        stack + ((2, size) if homogeneous_eigvals else (size,)), complex_dtype(dtype)
    )
    if not left and not right:
        return values
    # The vectors of a real matrix are real only if all its eigenvalues are.
    own = dtype if dtype.kind == "c" else some_dtype()
    vectors = new_array(stack + (size, size), own)
    return (values, new_array(vectors.shape, own), vectors) if left and right else (values, vectors)

def eigvals(a: Operand, b: ArrayData | None = None, *flags, homogeneous_eigvals=False, **options):
    # The order of the flags differs between releases.
    if len(flags) > 2:
        return unknown()
    return eig(a, b, right=False, homogeneous_eigvals=homogeneous_eigvals)

def eigh(
    a: Matrix,
    b: ArrayData | None = None,
    *flags,
    eigvals_only=False,
    subset_by_index=None,
    subset_by_value=None,
    eigvals=None,
    **options,
):
    if is_unknown(a):
        return unknown()
    if len(flags) > 1 or is_empty(a):
        return unknown()
    (stack, size), dtype = _problem(a, b), common_dtype(a, b)
    count = size
    if subset_by_index is not None:
        count = count_of(subset_by_index[1]) - count_of(subset_by_index[0]) + 1
    elif subset_by_value is not None or eigvals is not None:
        count = some_size()
    values = new_array(stack + (count,), real_dtype(dtype))
    if eigvals_only:
        return values
    if b is not None and b.ndim > 2:
        return unknown()
    return pair(a, values, new_array(stack + (size, count), dtype))

def eigvalsh(a: Operand, b: ArrayData | None = None, *flags, **options):
    return unknown() if len(flags) > 1 else eigh(a, b, eigvals_only=True, **options)
