"""Factorisations and functions of one matrix."""

from typing import Any, NamedTuple

from arraylens import dtype_of, shape_of, smallest
from tensorflow._linalg.matrices import matrix_sizes, square_sizes
from tensorflow._math import kernels
from tensorflow._tensor import FLOAT32, INT32, DTypeLike, Operand, TensorLike, convert
from tensorflow._tensor import tensor as _tensor

class _Qr(NamedTuple):
    q: Any
    r: Any

class _Lu(NamedTuple):
    lu: Any
    p: Any

class _LogDeterminant(NamedTuple):
    sign: Any
    log_abs_determinant: Any

def _square(kernel, x):
    dtype = kernel.result(x, x)
    batch, side = square_sizes(x)
    return _tensor(batch + (side, side), dtype)

def _per_matrix(kernel, x):
    dtype = kernel.result(x, x)
    return _tensor(square_sizes(x)[0], dtype)

def cholesky(input: TensorLike, name=None):
    return _square(kernels.cholesky, input)

def inv(input: TensorLike, adjoint=False, name=None):
    return _square(kernels.inv, input)

def expm(input: TensorLike, name=None):
    return _square(kernels.expm, input)

def logm(input: TensorLike, name=None):
    return _square(kernels.logm, input)

def sqrtm(input: TensorLike, name=None):
    return _square(kernels.sqrtm, input)

def det(input: TensorLike, name=None):
    return _per_matrix(kernels.det, input)

def logdet(matrix: TensorLike, name=None):
    return _per_matrix(kernels.logdet, matrix)

def slogdet(input: TensorLike, name=None):
    return _LogDeterminant(_per_matrix(kernels.slogdet, input), _per_matrix(kernels.slogdet, input))

def _eigen(kernel, x):
    vectors = _square(kernel, x)
    return _tensor(shape_of(vectors)[:-1], dtype_of(vectors)), vectors

def eig(tensor: TensorLike, name=None):
    return _eigen(kernels.eig, tensor)

def eigvals(tensor: TensorLike, name=None):
    return _eigen(kernels.eigvals, tensor)[0]

def eigh(tensor: TensorLike, name=None):
    return _eigen(kernels.eigh, tensor)

def eigvalsh(tensor: TensorLike, name=None):
    return _eigen(kernels.eigvalsh, tensor)[0]

def lu(input: TensorLike, output_idx_type: DTypeLike = INT32, name=None):
    factors = _square(kernels.lu, input)
    return _Lu(factors, _tensor(shape_of(factors)[:-1], output_idx_type))

def qr(input: TensorLike, full_matrices=False, name=None):
    dtype = kernels.qr.result(input, input)
    batch, rows, columns = matrix_sizes(input)
    inner = rows if full_matrices else smallest((rows, columns))
    return _Qr(_tensor(batch + (rows, inner), dtype), _tensor(batch + (inner, columns), dtype))

def svd(tensor: TensorLike, full_matrices=False, compute_uv=True, name=None):
    dtype = kernels.svd.result(tensor, tensor)
    batch, rows, columns = matrix_sizes(tensor)
    count = smallest((rows, columns))
    values = _tensor(batch + (count,), dtype)
    if not compute_uv:
        return values
    u = _tensor(batch + (rows, rows if full_matrices else count), dtype_of(tensor))
    v = _tensor(batch + (columns, columns if full_matrices else count), dtype_of(tensor))
    return values, u, v

def pinv(a: TensorLike, rcond=None, validate_args=False, name=None):
    dtype = kernels.pinv.result(a, a)
    batch, rows, columns = matrix_sizes(a, "the matrix", ValueError)
    return _tensor(batch + (columns, rows), dtype)

def matrix_rank(a: Operand, tol=None, validate_args=False, name=None):
    x = convert(a, None, FLOAT32)
    kernels.matrix_rank.result(x, a)
    return _tensor(matrix_sizes(x, "the matrix", ValueError)[0], INT32)
