"""Matrices that are given by their three middle diagonals."""

from typing import Literal

from arraylens import certainly, dtype_of, ndim_of, shape_of, some_dtype, some_int, unknown
from tensorflow._linalg.matrices import matrix_sizes, square_sizes
from tensorflow._math.axes import agree, require_least_rank, require_rank
from tensorflow._tensor import (
    Operand,
    TensorLike,
    convert,
    convert_together,
    is_dense,
    like,
    real_dtype,
    require_kind,
    tensor,
)

type _Format = Literal["compact", "matrix", "sequence"]

def _main_diagonal(diagonals, format, is_strict=False):
    if format == "sequence":
        return convert(diagonals[1])
    x = convert(diagonals)
    if format == "matrix":
        batch, side = square_sizes(x, ValueError)
    else:
        batch, count, side = matrix_sizes(x, "`diagonals`", ValueError)
        if count < 3 or is_strict and count > 3:
            message = f"compact `diagonals` need three rows, not {shape_of(x)}"
            raise ValueError(message, rule="shape")
    return tensor(batch + (side,), dtype_of(x))

def _result(main, rhs, axis, name):
    """A tensor like `rhs`, whose rows lie along `axis`."""
    require_least_rank(main, 1, "a diagonal")
    b = convert(rhs)
    require_least_rank(b, -axis, "`rhs`")
    headline = f"diagonals of {shape_of(main)} do not fit `rhs` {shape_of(b)}"
    agree(shape_of(main)[-1], shape_of(b)[axis], headline, "matmul")
    if not certainly(is_dense(rhs)):
        return like(b, some_dtype())
    require_kind(b, "fc", name)
    return like(b)

def tridiagonal_matmul(diagonals, rhs: Operand, diagonals_format: _Format = "compact", name=None):
    return _result(_main_diagonal(diagonals, diagonals_format), rhs, -2, "tridiagonal_matmul")

def tridiagonal_solve(
    diagonals,
    rhs: Operand,
    diagonals_format: _Format = "compact",
    transpose_rhs=False,
    conjugate_rhs=False,
    name=None,
    partial_pivoting=True,
    perturb_singular=False,
):
    if transpose_rhs:
        return tensor(unknown(), some_dtype())
    main = _main_diagonal(diagonals, diagonals_format, True)
    is_vector = ndim_of(convert(rhs)) == ndim_of(main)
    return _result(main, rhs, -1 if is_vector else -2, "tridiagonal_solve")

def eigh_tridiagonal(
    alpha: TensorLike,
    beta: Operand,
    eigvals_only=True,
    select="a",
    select_range=None,
    tol=None,
    name=None,
):
    if not certainly(eigvals_only and ndim_of(alpha) == 1 and shape_of(alpha)[0] > 1):
        return unknown()
    main, beside = convert_together((alpha, convert(beta)), "eigh_tridiagonal")
    require_rank(beside, 1, "`beta`")
    side = shape_of(main)[0]
    headline = f"`beta` {shape_of(beside)} must be one shorter than `alpha` {shape_of(main)}"
    agree(shape_of(beside)[0], side - 1, headline)
    return tensor((side if select == "a" else some_int(),), real_dtype(dtype_of(main)))
