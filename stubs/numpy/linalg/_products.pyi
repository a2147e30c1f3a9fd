"""Chains and powers of matrices, and the array API's names for products."""

from collections.abc import Iterable

import numpy as np
from arraylens import new_array, same_shape, same_size, some_dtype, touch, unwrap_0d
from numpy._array_like import ArrayLike
from numpy._dtype_like import DTypeLike
from numpy._products.result_dtypes import summed_dtype
from numpy._shape_like import Int
from numpy._version import VERSION
from numpy.linalg._matrices import check_single, square_size
from numpy.linalg._solving import inv

def matrix_power(a: ArrayLike, n: Int):
    square_size(a)
    if n < 0:
        return inv(a)
    if n == 1:
        return a
    return new_array(a.shape, a.dtype if n == 0 else summed_dtype(a.dtype, a.dtype, TypeError))

def _chain_dtype(dtypes):
    """The cheapest order is taken, and promotion of integers with floats depends on the order."""
    common = dtypes[0]
    for dtype in dtypes[1:]:
        common = summed_dtype(common, dtype)
    kinds = [dtype.kind for dtype in dtypes]
    if "i" in kinds and "u" in kinds and ("f" in kinds or "c" in kinds):
        return some_dtype()
    return common

def multi_dot(arrays: Iterable[ArrayLike], *, out=None):
    if len(arrays) < 2:
        raise ValueError(f"a product needs at least two arrays, not {len(arrays)}")
    if len(arrays) == 2:
        return np.dot(arrays[0], arrays[1], out)
    first, last = arrays[0], arrays[-1]
    for a in arrays[1:-1]:
        check_single(a)
    for a in (first, last):
        if a.ndim != 1:
            check_single(a)
    for a, b in zip(arrays, arrays[1:]):
        same_size(a.shape[-1], b.shape[0], f"cannot multiply {a.shape} and {b.shape}", "matmul")
    if out is not None:
        # The product is taken as a matrix, and flattened afterwards.
        rows, columns = (first.shape[:-1] or (1,)), (last.shape[1:] or (1,))
        same_shape((rows + columns, out.shape), "match the product and `out`,")
        touch(out)
    dtype = _chain_dtype([a.dtype for a in arrays])
    return unwrap_0d(new_array(first.shape[:-1] + last.shape[1:], dtype))

if VERSION >= (2, 0):
    def cross(x1: ArrayLike, x2: ArrayLike, /, *, axis: Int = -1):
        for x in (x1, x2):
            same_size(x.shape[axis], 3, f"{x.shape} does not hold 3-D vectors on axis {axis}")
        return np.cross(x1, x2, axis=axis)

    def outer(x1: ArrayLike, x2: ArrayLike, /):
        if x1.ndim != 1 or x2.ndim != 1:
            message = f"expected two vectors, not {x1.shape} and {x2.shape}"
            raise ValueError(message, rule="shape", help="np.outer flattens its arguments")
        return np.outer(x1, x2)

    def diagonal(x: ArrayLike, /, *, offset: Int = 0):
        return np.diagonal(x, offset, -2, -1)

    def trace(x: ArrayLike, /, *, offset: Int = 0, dtype: DTypeLike = None):
        return np.trace(x, offset, -2, -1, dtype)

    def matmul(x1: ArrayLike, x2: ArrayLike, /):
        return np.matmul(x1, x2)

    def matrix_transpose(x: ArrayLike, /):
        return np.matrix_transpose(x)

    def tensordot(x1: ArrayLike, x2: ArrayLike, /, *, axes=2):
        return np.tensordot(x1, x2, axes)

    def vecdot(x1: ArrayLike, x2: ArrayLike, /, *, axis: Int = -1):
        return np.vecdot(x1, x2, axis=axis)
