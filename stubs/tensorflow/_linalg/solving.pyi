"""Solutions of linear systems."""

from arraylens import dtype_of, ndim_of, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._linalg.matrices import matrix_sizes, square_sizes
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank
from tensorflow._tensor import (
    FLOAT32,
    INT32,
    Operand,
    TensorLike,
    broadcast_shapes,
    convert,
    convert_together,
    like,
    require_kind,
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

def _factors(lower_upper, perm):
    """The packed factors, whose rows `perm` must list."""
    factors, order = convert(lower_upper, None, FLOAT32), convert(perm, None, INT32)
    batch, side = square_sizes(factors, ValueError)
    if ndim_of(order) != len(batch) + 1:
        message = f"`perm` {shape_of(order)} must have one axis less than {shape_of(factors)}"
        raise ValueError(message, rule="shape")
    agree(shape_of(order)[-1], side, f"`perm` must list the rows of {shape_of(factors)}")
    return factors, order

def lu_solve(lower_upper: Operand, perm: Operand, rhs: Operand, validate_args=False, name=None):
    factors, order = _factors(lower_upper, perm)
    a, b = convert_together((factors, rhs), "lu_solve")
    batch, side = square_sizes(a)
    others, count = _sides(a, side, b, ValueError)
    batch = broadcast_shapes(batch, others, shape_of(order)[:-1])
    return tensor(batch + (side, count), kernels.triangular_solve.result(a))

def lu_reconstruct(lower_upper: Operand, perm: Operand, validate_args=False, name=None):
    return like(_factors(lower_upper, perm)[0])

def lu_matrix_inverse(lower_upper: Operand, perm: Operand, validate_args=False, name=None):
    return like(_factors(lower_upper, perm)[0])

def banded_triangular_solve(bands: Operand, rhs: Operand, lower=True, adjoint=False, name=None):
    a, b = convert_together((bands, rhs), "banded_triangular_solve")
    require_kind(a, "fc", "banded_triangular_solve")
    batch, _, side = matrix_sizes(a, "`bands`")
    others, count = _sides(a, side, b)
    return tensor(broadcast_shapes(batch, others) + (side, count), dtype_of(a))
