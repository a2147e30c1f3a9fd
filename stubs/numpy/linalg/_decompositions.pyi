"""Factorisations, eigenvalues and determinants."""

from typing import Literal

from arraylens import dtype_fact, new_array, parse_dtype, some_dtype, unwrap_0d, warn
from numpy._array_like import ArrayLike
from numpy._version import VERSION
from numpy.linalg._matrices import lapack_dtype, matrix_sizes, real_dtype, square_size
from numpy.linalg._results import EighResult, EigResult, QRResult, SlogdetResult, SVDResult
from numpy.linalg._solving import inv

type _Triangle = Literal["L", "U", "l", "u"]
type _QRMode = Literal["reduced", "complete", "r", "raw", "full", "f", "economic", "e"]

if VERSION >= (2, 0):
    def cholesky(a: ArrayLike, /, *, upper=False):
        return inv(a)

    def svdvals(x: ArrayLike, /):
        return svd(x, compute_uv=False)

else:
    def cholesky(a: ArrayLike):
        return inv(a)

def qr(a: ArrayLike, mode: _QRMode = "reduced"):
    rows, columns = matrix_sizes(a)
    stack, least = a.shape[:-2], min(rows, columns)
    # Unlike the other routines, it converts whatever is not a float.
    dtype = lapack_dtype(a.dtype) if a.dtype.kind in "fc" else parse_dtype("f8")
    if mode in ("full", "f", "economic", "e"):
        warn("deprecated", f'mode "{mode}" is deprecated', 'use "reduced" or "raw"')
    if mode in ("economic", "e"):
        return new_array(a.shape, dtype)
    if mode == "r":
        return new_array(stack + (least, columns), dtype)
    if mode == "raw":
        return new_array(stack + (columns, rows), dtype), new_array(stack + (least,), dtype)
    inner = rows if mode == "complete" else least
    return QRResult(
        new_array(stack + (rows, inner), dtype), new_array(stack + (inner, columns), dtype)
    )

def svd(a: ArrayLike, full_matrices=True, compute_uv=True, hermitian=False):
    if hermitian:
        square_size(a)
    rows, columns = matrix_sizes(a)
    stack, dtype, least = a.shape[:-2], lapack_dtype(a.dtype), min(rows, columns)
    values = new_array(stack + (least,), real_dtype(dtype))
    if not compute_uv:
        return values
    left = new_array(stack + (rows, rows if full_matrices else least), dtype)
    right = new_array(stack + (columns if full_matrices else least, columns), dtype)
    return SVDResult(left, values, right)

def eigvals(a: ArrayLike):
    size, dtype = square_size(a), lapack_dtype(a.dtype)
    if VERSION >= (2, 5):
        dtype = dtype_fact(dtype, "complex")
    elif dtype.kind != "c" and size > 1:
        # They are real if no imaginary part turns up.
        dtype = some_dtype()
    return new_array(a.shape[:-2] + (size,), dtype)

def eig(a: ArrayLike):
    values = eigvals(a)
    return EigResult(values, new_array(values.shape + values.shape[-1:], values.dtype))

def eigvalsh(a: ArrayLike, UPLO: _Triangle = "L"):
    size = square_size(a)
    return new_array(a.shape[:-2] + (size,), real_dtype(lapack_dtype(a.dtype)))

def eigh(a: ArrayLike, UPLO: _Triangle = "L"):
    return EighResult(eigvalsh(a), inv(a))

def det(a: ArrayLike):
    square_size(a)
    return unwrap_0d(new_array(a.shape[:-2], lapack_dtype(a.dtype)))

def slogdet(a: ArrayLike):
    sign = det(a)
    logarithm = new_array(a.shape[:-2], real_dtype(lapack_dtype(a.dtype)))
    return SlogdetResult(sign, unwrap_0d(logarithm))
