"""Linear systems and inverses."""

from arraylens import is_unknown, new_array, some_int, unknown
from numpy._array_like import ArrayData, as_plain
from scipy._arguments import Operand, float_dtype, is_empty, real_dtype
from scipy.linalg._matrices import (
    Matrix,
    check_rows,
    common_dtype,
    matrix_sizes,
    solution,
    square_size,
)

def inv(a: Matrix, overwrite_a=False, check_finite=True, **options):
    if is_unknown(a):
        return unknown()
    size = square_size(a)
    return new_array(a.shape[:-2] + (size, size), float_dtype(a.dtype))

def pinv(a: Matrix, atol=None, rtol=None, return_rank=False, check_finite=True, **options):
    if is_unknown(a):
        return unknown()
    rows, columns = matrix_sizes(a)
    inverse = new_array(a.shape[:-2] + (columns, rows), float_dtype(a.dtype))
    return (inverse, unknown()) if return_rank else inverse

def pinvh(
    a: Operand, atol=None, rtol=None, lower=True, return_rank=False, check_finite=True, **options
):
    return (inv(a), unknown()) if return_rank else inv(a)

def solve(a: Matrix, b: ArrayData, *flags, **options):
    if is_unknown(a):
        return unknown()
    # A single coefficient divides a right-hand side of any length.
    if a.size == 1:
        return new_array(
            b.shape if a.ndim == 2 and b.ndim in (1, 2) else unknown(), common_dtype(a, b)
        )
    return solution(a, b)

def solve_triangular(a: Operand, b: ArrayData, *flags, **options):
    return solution(a, b)

def cho_solve(c_and_lower, b: Operand, overwrite_b=False, check_finite=True, **options):
    return solution(as_plain(c_and_lower[0]), b)

def lu_solve(lu_and_piv, b: Operand, trans=0, overwrite_b=False, check_finite=True, **options):
    return solution(as_plain(lu_and_piv[0]), b)

def solve_banded(l_and_u, ab: Operand, b: ArrayData, *flags, **options):
    if ab.ndim != 2 or b.ndim not in (1, 2) or ab.shape[1] == 1 or is_empty(ab, b):
        return unknown()
    check_rows(ab, b, ab.shape[1])
    return new_array(b.shape, common_dtype(ab, b))

def lstsq(
    a: Operand,
    b: ArrayData,
    cond=None,
    overwrite_a=False,
    overwrite_b=False,
    check_finite=True,
    lapack_driver=None,
    **options,
):
    rows, columns = matrix_sizes(a)
    dtype = common_dtype(a, b)
    if a.ndim != 2 or b.ndim not in (1, 2) or is_empty(a, b):
        return unknown(), unknown(), unknown(), unknown()
    check_rows(a, b, rows)
    values = new_array((min(rows, columns),), real_dtype(dtype))
    # The residues and the rank have changed their types between releases.
    x = new_array((columns,) + b.shape[1:], dtype)
    return x, unknown(), unknown(), None if lapack_driver == "gelsy" else values

def null_space(A: Operand, rcond=None, **options):
    return new_array(A.shape[:-2] + (matrix_sizes(A)[1], some_int()), float_dtype(A.dtype))

def orth(A: Operand, rcond=None, **options):
    return new_array(A.shape[:-2] + (matrix_sizes(A)[0], some_int()), float_dtype(A.dtype))
