"""Cholesky, LU, QR and singular value decompositions."""

from arraylens import is_unknown, new_array, parse_dtype, some_dtype, unknown
from scipy._arguments import Operand, float_dtype, is_empty, real_dtype
from scipy.linalg._matrices import Matrix, matrix_sizes, pair, square_like

def cholesky(a: Matrix, lower=False, overwrite_a=False, check_finite=True, **options):
    if is_unknown(a):
        return unknown()
    return square_like(a, float_dtype(a.dtype))

def cho_factor(a: Operand, lower=False, overwrite_a=False, check_finite=True, **options):
    return pair(a, cholesky(a), unknown())

def lu(
    a: Operand, permute_l=False, overwrite_a=False, check_finite=True, p_indices=False, **options
):
    rows, columns = matrix_sizes(a)
    if is_empty(a):
        return unknown()
    stack, dtype, least = a.shape[:-2], float_dtype(a.dtype), min(rows, columns)
    lower = new_array(stack + (rows, least), dtype)
    upper = new_array(stack + (least, columns), dtype)
    if permute_l:
        return lower, upper
    if p_indices:
        return new_array(stack + (rows,), some_dtype()), lower, upper
    # For a 1 by 1 matrix, the permutation is as complex as the matrix.
    own = some_dtype() if dtype.kind == "c" and rows * columns == 1 else real_dtype(dtype)
    return new_array(stack + (rows, rows), own), lower, upper

def lu_factor(a: Operand, overwrite_a=False, check_finite=True, **options):
    if a.ndim < 2 or is_empty(a):
        return unknown()
    pivots = new_array(a.shape[:-2] + (min(a.shape[-2], a.shape[-1]),), parse_dtype("i4"))
    return pair(a, new_array(a.shape, float_dtype(a.dtype)), pivots)

def qr(
    a: Matrix,
    overwrite_a=False,
    lwork=None,
    mode="full",
    pivoting=False,
    check_finite=True,
    **options,
):
    if is_unknown(a):
        return unknown()
    if mode not in ("full", "qr", "r", "economic", "raw"):
        help = 'pass "full", "economic", "r" or "raw"'
        raise ValueError(f'"{mode}" is not a mode of SciPy\'s qr', help=help)
    rows, columns = matrix_sizes(a)
    if mode == "raw" or is_empty(a):
        return unknown()
    stack, dtype = a.shape[:-2], float_dtype(a.dtype)
    inner = min(rows, columns) if mode == "economic" else rows
    factors = (new_array(stack + (inner, columns), dtype),)
    if mode != "r":
        factors = (new_array(stack + (rows, inner), dtype),) + factors
    return factors + (new_array(stack + (columns,), parse_dtype("i4")),) if pivoting else factors

def svdvals(a: Operand, overwrite_a=False, check_finite=True, **options):
    rows, columns = matrix_sizes(a)
    return new_array(a.shape[:-2] + (min(rows, columns),), real_dtype(a.dtype))

def svd(a: Matrix, full_matrices=True, compute_uv=True, *flags, **options):
    if is_unknown(a):
        return unknown()
    values = svdvals(a)
    if not compute_uv:
        return values
    rows, columns = matrix_sizes(a)
    stack, dtype, least = a.shape[:-2], float_dtype(a.dtype), values.shape[-1]
    left = new_array(stack + (rows, rows if full_matrices else least), dtype)
    right = new_array(stack + (columns if full_matrices else least, columns), dtype)
    return left, values, right
