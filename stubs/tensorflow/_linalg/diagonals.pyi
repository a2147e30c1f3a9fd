"""Diagonals, bands and transposes."""

from typing import Literal

from arraylens import certainly, dtype_of, largest, ndim_of, shape_of, smallest
from tensorflow._errors import InvalidArgumentError
from tensorflow._linalg.matrices import matrix_sizes
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank
from tensorflow._tensor import (
    FLOAT32,
    DTypeLike,
    Int,
    Ints,
    Operand,
    ShapeLike,
    TensorLike,
    convert_together,
    like,
    tensor,
)

type _Alignment = Literal["RIGHT_LEFT", "LEFT_RIGHT", "LEFT_LEFT", "RIGHT_RIGHT"]

def eye(
    num_rows: Int,
    num_columns: Int | None = None,
    batch_shape: ShapeLike | None = None,
    dtype: DTypeLike = FLOAT32,
    name=None,
):
    columns = num_rows if num_columns is None else num_columns
    if num_rows < 0 or columns < 0:
        raise InvalidArgumentError(f"a matrix cannot be {num_rows} by {columns}", rule="shape")
    return tensor((() if batch_shape is None else batch_shape) + (num_rows, columns), dtype)

def matrix_transpose(a: TensorLike, name="matrix_transpose", conjugate=False):
    batch, rows, columns = matrix_sizes(a, "the matrix", ValueError)
    return tensor(batch + (columns, rows), dtype_of(a))

def adjoint(matrix: TensorLike, name=None):
    return matrix_transpose(matrix)

def trace(x: TensorLike, name=None):
    return tensor(matrix_sizes(x)[0], kernels.trace.result(x, x))

def band_part(input: TensorLike, num_lower: Int, num_upper: Int, name=None):
    _, rows, columns = matrix_sizes(input)
    if num_lower > rows or num_upper > columns:
        message = f"a band of {num_lower} below and {num_upper} above exceeds {shape_of(input)}"
        raise InvalidArgumentError(message, help="pass -1 to keep a whole triangle")
    return like(input)

def _band(k):
    """The lowest and highest diagonal."""
    if len(k) == 0 or len(k) > 2 or k[0] > k[-1]:
        raise InvalidArgumentError(f"`k` must be one diagonal or a rising pair, not {k}")
    return k[0], k[-1]

def _band_shape(x, k):
    batch, rows, columns = matrix_sizes(x)
    low, high = _band(k)
    for each in (low, high):
        if each != 0 and (each <= -rows or each >= columns):
            raise InvalidArgumentError(f"{shape_of(x)} has no diagonal {each}", rule="index")
    length = smallest((rows + min(high, 0), columns - max(low, 0)))
    return batch + ((length,) if low == high else (high - low + 1, length))

def diag_part(
    input: TensorLike,
    name="diag_part",
    k: Ints = 0,
    padding_value=0,
    align: _Alignment = "RIGHT_LEFT",
):
    return tensor(_band_shape(input, k), dtype_of(input))

def set_diag(
    input: Operand,
    diagonal: Operand,
    name="set_diag",
    k: Ints = 0,
    align: _Alignment = "RIGHT_LEFT",
):
    x, values = convert_together((input, diagonal), "set_diag")
    equal_shapes((_band_shape(x, k), shape_of(values)), "match the diagonal and its new values,")
    return like(x)

def diag(
    diagonal: TensorLike,
    name="diag",
    k: Ints = 0,
    num_rows: Int = -1,
    num_cols: Int = -1,
    padding_value=0,
    align: _Alignment = "RIGHT_LEFT",
):
    shape = shape_of(diagonal)
    require_least_rank(diagonal, 1, "`diagonal`")
    low, high = _band(k)
    batch = shape[:-1]
    if low != high:
        require_least_rank(diagonal, 2, "`diagonal`, for several diagonals,", ValueError)
        agree(shape[-2], high - low + 1, f"`k` {k} needs a row of {shape} for each diagonal")
        batch = shape[:-2]
    rows, columns = shape[-1] - min(high, 0), shape[-1] + max(low, 0)
    if num_rows == -1 and num_cols == -1:
        side = rows if certainly(rows == columns) else largest((rows, columns))
        return tensor(batch + (side, side), dtype_of(diagonal))
    wanted = rows if num_rows == -1 else num_rows, columns if num_cols == -1 else num_cols
    if wanted[0] < rows or wanted[1] < columns or wanted[0] > rows and wanted[1] > columns:
        message = f"diagonals of length {shape[-1]} do not fit a matrix of {wanted}"
        raise InvalidArgumentError(message, rule="shape")
    return tensor(batch + wanted, dtype_of(diagonal))

def tensor_diag(diagonal: TensorLike, name=None):
    require_least_rank(diagonal, 1, "`diagonal`")
    return tensor(shape_of(diagonal) + shape_of(diagonal), kernels.tensor_diag.result(diagonal))

def tensor_diag_part(input: TensorLike, name=None):
    shape, rank = shape_of(input), ndim_of(input)
    if rank == 0 or rank % 2 == 1:
        raise InvalidArgumentError(f"{shape} must have an even number of axes", rule="shape")
    halves = shape[: rank // 2], shape[rank // 2 :]
    return tensor(equal_shapes(halves, "pair the halves of the shape,"), dtype_of(input))
