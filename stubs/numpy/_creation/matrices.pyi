"""Diagonal and triangular matrices."""

from arraylens import (
    certainly,
    default_int,
    is_scalar,
    is_weak,
    largest,
    new_array,
    promote,
    smallest,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import ArrayLike
from numpy._creation.options import Device, Like, NewOrder, allocated
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Int, as_int
from numpy._version import VERSION

def eye(
    N: Int,
    M: None | Int = None,
    k=0,
    dtype: DTypeLike = None,
    order: NewOrder = None,
    *,
    device: Device = None,
    like: Like = None,
):
    # A diagonal beyond the last column is never used as an index.
    if not isinstance(k, int) and certainly(not k >= (N if M is None else M)):
        as_int(k)
    return new_array((N, N if M is None else M), allocated(dtype))

def identity(n: Int, dtype: DTypeLike = None, *, like: Like = None):
    return new_array((n, n), allocated(dtype))

def diag(v: ArrayLike, k: Int = 0):
    if v.ndim == 1:
        size = v.shape[0] + abs(k)
        return new_array((size, size), v.dtype)
    if v.ndim != 2:
        raise ValueError(f"`diag` needs a 1-D or 2-D array, not {v.shape}", rule="shape")
    rows, columns = v.shape[0], v.shape[1]
    if certainly(k == 0):
        return new_array((smallest((rows, columns)),), v.dtype)
    size = smallest((rows, columns - k) if k > 0 else (rows + k, columns))
    return new_array((largest((size, 0)),), v.dtype)

def diagflat(v: ArrayLike, k: Int = 0):
    if VERSION < (2, 0) and is_scalar(v) and not is_weak(v):
        # The result goes through the scalar's `__array_wrap__`.
        return unknown()
    size = v.size + abs(k)
    return new_array((size, size), v.dtype)

def _extent(size):
    """`tri` counts with `arange`, so it takes negative sizes and floats."""
    if certainly(isinstance(size, int)):
        return 0 if certainly(size < 0) else size
    if isinstance(size, (tuple, list, str)):
        raise TypeError(f"a size must be a number, not {size}")
    return some_int()

def tri(N, M=None, k=0, dtype: DTypeLike = None, *, like: Like = None):
    rows = _extent(N)
    own = some_dtype() if certainly(dtype is not None and dtype.kind in "SUV") else allocated(dtype)
    return new_array((rows, rows if M is None else _extent(M)), own)

def _triangle(m):
    if m.ndim == 0:
        raise TypeError("a scalar has no triangle", rule="shape")
    shape = m.shape + m.shape if m.ndim == 1 else m.shape
    return new_array(shape, promote(m.dtype, m.dtype))

def tril(m: ArrayLike, k=0):
    return _triangle(m)

def triu(m: ArrayLike, k=0):
    return _triangle(m)

def vander(x: ArrayLike, N: None | Int = None, increasing=False):
    if x.ndim != 1:
        raise ValueError(f"`vander` needs a 1-D array, not {x.shape}", rule="shape")
    size = x.shape[0]
    return new_array((size, size if N is None else N), promote(x.dtype, default_int()))
