"""What the routines ask of their operands. Recent releases also take stacks of matrices."""

from typing import Annotated, Any

from arraylens import (
    certainly,
    conversion,
    either,
    is_array,
    new_array,
    promote,
    same_size,
    unknown,
)
from numpy._array_like import as_plain
from scipy._arguments import float_dtype, is_empty

# A plain array, or unknown for a foreign class. With `Operand`, `np.matrix` would intercept the
# routines that share a name with NumPy's, and keep its class as it does there.
type Matrix = Annotated[Any, conversion(_as_matrix)]

def _as_matrix(value):
    is_plain = is_array(value) or isinstance(value, (list, tuple, int, float, complex))
    return as_plain(value) if certainly(is_plain) else unknown()

def matrix_sizes(a):
    if a.ndim < 2:
        raise ValueError(f"expected a matrix, but {a.shape} is {a.ndim}-D", rule="shape")
    return a.shape[-2], a.shape[-1]

def square_size(a):
    rows, columns = matrix_sizes(a)
    return same_size(rows, columns, f"{a.shape} is not square")

def square_like(a, dtype):
    """For the routines that take a single number as a matrix."""
    if a.ndim < 2 or is_empty(a):
        return new_array(unknown(), dtype)
    size = square_size(a)
    return new_array(a.shape[:-2] + (size, size), dtype)

def pair(a, first, second):
    """For a stack, some routines return a list in some releases and a tuple in others."""
    return either((first, second), [first, second]) if a.ndim > 2 else (first, second)

def common_dtype(a, b):
    return (
        float_dtype(a.dtype) if b is None else promote(float_dtype(a.dtype), float_dtype(b.dtype))
    )

def check_rows(a, b, rows):
    same_size(rows, b.shape[0], f"cannot solve with {a.shape} and {b.shape}", "matmul")

def solution(a, b):
    """The `x` of a square system `a @ x == b`."""
    if a.ndim != 2 or b.ndim not in (1, 2) or is_empty(a, b):
        return new_array(unknown(), common_dtype(a, b))
    check_rows(a, b, square_size(a))
    return new_array(b.shape, common_dtype(a, b))
