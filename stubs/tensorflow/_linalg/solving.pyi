"""Solutions of linear systems."""

from arraylens import certainly, dtype_of, shape_of, some_dtype, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._linalg.matrices import matrix_sizes, square_sizes
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank
from tensorflow._tensor import (
    FLOAT32,
    Operand,
    TensorLike,
    broadcast_shapes,
    convert,
    convert_together,
    is_dense,
    like,
    tensor,
)

def _sides(a, rows, b, error=InvalidArgumentError):
    """The batch shape and the number of the right-hand sides."""
    require_least_rank(b, 2, "`rhs`", error, "make a vector a column with rhs[..., tf.newaxis]")
    headline = f"cannot solve {shape_of(a)} for {shape_of(b)}"
    agree(rows, shape_of(b)[-2], headline, "matmul", error)
    return shape_of(b)[:-2], shape_of(b)[-1]

def _solve(kernel, matrix, rhs, broadcasts):
    a, b = convert_together((matrix, rhs), kernel.name)
    dtype = kernel.result(a, matrix)
    batch, side = square_sizes(a)
    others, count = _sides(a, side, b)
    if broadcasts:
        batch = broadcast_shapes(batch, others)
    else:
        batch = equal_shapes((batch, others), "pair the batches")
    return tensor(batch + (side, count), dtype)

def solve(matrix: Operand, rhs: Operand, adjoint=False, name=None):
    return _solve(kernels.solve, matrix, rhs, False)

def triangular_solve(matrix: Operand, rhs: Operand, lower=True, adjoint=False, name=None):
    return _solve(kernels.triangular_solve, matrix, rhs, True)

def cholesky_solve(chol: Operand, rhs: Operand, name=None):
    return _solve(kernels.cholesky_solve, chol, rhs, True)

def lstsq(matrix: TensorLike, rhs: Operand, l2_regularizer=0.0, fast=True, name=None):
    a, b = convert_together((matrix, rhs), "lstsq")
    dtype = kernels.lstsq.result(a, matrix)
    batch, rows, columns = matrix_sizes(a)
    others, count = _sides(a, rows, b)
    return tensor(broadcast_shapes(batch, others) + (columns, count), dtype)

def lu_solve(lower_upper: TensorLike, perm, rhs: Operand, validate_args=False, name=None):
    b = convert(rhs, None, dtype_of(lower_upper))
    batch, side = square_sizes(lower_upper, ValueError)
    others, count = _sides(lower_upper, side, b, ValueError)
    batch = broadcast_shapes(batch, others, shape_of(convert(perm))[:-1])
    return tensor(batch + (side, count), dtype_of(b))

def _from_factors(lower_upper):
    factors = convert(lower_upper, None, FLOAT32)
    square_sizes(factors, ValueError)
    return like(factors)

def lu_reconstruct(lower_upper: Operand, perm, validate_args=False, name=None):
    return _from_factors(lower_upper)

def lu_matrix_inverse(lower_upper: Operand, perm, validate_args=False, name=None):
    return _from_factors(lower_upper)

def banded_triangular_solve(bands: Operand, rhs: Operand, lower=True, adjoint=False, name=None):
    a, b = convert_together((bands, rhs), "banded_triangular_solve")
    batch, _, side = matrix_sizes(a, "`bands`")
    others, count = _sides(a, side, b)
    return tensor(broadcast_shapes(batch, others) + (side, count), dtype_of(a))

def _like_sides(rhs):
    """The result has the shape of `rhs`, and its dtype if no conversion is involved."""
    b = convert(rhs)
    return like(b, None if certainly(is_dense(rhs)) else some_dtype())

def tridiagonal_matmul(diagonals, rhs: Operand, diagonals_format="compact", name=None):
    return _like_sides(rhs)

def tridiagonal_solve(
    diagonals,
    rhs: Operand,
    diagonals_format="compact",
    transpose_rhs=False,
    conjugate_rhs=False,
    name=None,
    partial_pivoting=True,
    perturb_singular=False,
):
    result = _like_sides(rhs)
    return tensor(unknown(), dtype_of(result)) if transpose_rhs else result
