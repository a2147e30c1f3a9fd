"""Diagonals and triangles."""

from arraylens import (
    certainly,
    known,
    largest,
    reduce_shape,
    repeated,
    same_size,
    smallest,
    some_size,
)
from jax._array import (
    ArrayLike,
    DTypeLike,
    Int,
    computed,
    default_float,
    default_int,
    derived,
    dtype_or,
    make,
    numeric,
)
from jax._array.arguments import OptionalInt, Out, as_shape
from jax._numpy.checks import found_size, needs_rank, needs_vector
from jax._numpy.reducing import accumulator

def eye(N: Int, M: OptionalInt = None, k=0, dtype: DTypeLike = None, *, device=None):
    return make(as_shape((N, N if M is None else M)), dtype_or(dtype, default_float()))

def identity(n: Int, dtype: DTypeLike = None):
    return eye(n, dtype=dtype)

def tri(N: Int, M: OptionalInt = None, k=0, dtype: DTypeLike = None):
    return eye(N, M, dtype=dtype)

def tril(m: ArrayLike, k=0):
    needs_rank(m, 2, "tril")
    return computed(m, m.shape, m.dtype)

def triu(m: ArrayLike, k=0):
    needs_rank(m, 2, "triu")
    return computed(m, m.shape, m.dtype)

def diagonal(a: ArrayLike, offset: Int = 0, axis1: Int = 0, axis2: Int = 1):
    needs_rank(a, 2, "diagonal")
    rest = reduce_shape(a.shape, (axis1, axis2))
    rows, columns = a.shape[axis1] + min(offset, 0), a.shape[axis2] - max(offset, 0)
    return computed(a, rest + (largest((smallest((rows, columns)), 0)),), a.dtype)

def diag(v: ArrayLike, k: Int = 0):
    if v.ndim == 2:
        return diagonal(v, k)
    if v.ndim != 1:
        raise ValueError(f"`diag` needs a 1-D or 2-D array, not {v.shape}", rule="shape")
    return diagflat(v, k)

def diagflat(v: ArrayLike, k: Int = 0):
    return computed(v, (v.size + abs(k),) * 2, v.dtype)

def trace(
    a: ArrayLike,
    offset=0,
    axis1: Int = 0,
    axis2: Int = 1,
    dtype: DTypeLike = None,
    out: Out = None,
):
    needs_rank(a, 2, "trace")
    shape = reduce_shape(a.shape, (axis1, axis2))
    return derived(make(shape, dtype_or(dtype, accumulator(a.dtype))), a)

def vander(x: ArrayLike, N: OptionalInt = None, increasing=False):
    needs_vector(x, "vander")
    return computed(x, as_shape((x.size, x.size if N is None else N)), numeric(x.dtype))

def _index_pair(count):
    return make((count,), default_int()), make((count,), default_int())

def _lower_count(rows, columns, k):
    if not known((rows, columns, k)):
        return some_size()
    # Rows from `first` on have some elements, and from `full` on they have all.
    first, full = min(max(-k, 0), rows), min(max(columns - k - 1, 0), rows)
    full = max(first, full)
    return (full - first) * (first + full + 2 * k + 1) // 2 + (rows - full) * columns

def tril_indices(n: Int, k: Int = 0, m: OptionalInt = None):
    rows, columns = as_shape((n, n if m is None else m))
    return _index_pair(_lower_count(rows, columns, k))

def triu_indices(n: Int, k: Int = 0, m: OptionalInt = None):
    rows, columns = as_shape((n, n if m is None else m))
    return _index_pair(_lower_count(columns, rows, -k))

def _matrix_shape(a, name):
    if a.ndim != 2:
        raise ValueError(f"`{name}` needs a 2-D array, not {a.shape}", rule="shape")
    return a.shape[0], a.shape[1]

def tril_indices_from(arr: ArrayLike, k: Int = 0):
    rows, columns = _matrix_shape(arr, "tril_indices_from")
    return tril_indices(rows, k, columns)

def triu_indices_from(arr: ArrayLike, k: Int = 0):
    rows, columns = _matrix_shape(arr, "triu_indices_from")
    return triu_indices(rows, k, columns)

def mask_indices(n: Int, mask_func, k=0, *, size=None):
    if certainly(size is None and mask_func is tril):
        return tril_indices(n, k)
    if certainly(size is None and mask_func is triu):
        return triu_indices(n, k)
    mask_func(eye(n), k)
    return _index_pair(found_size(size, "mask_indices"))

def diag_indices(n: Int, ndim: Int = 2):
    if n < 0 or ndim < 0:
        raise ValueError(f"a diagonal cannot have {n} elements on {ndim} axes", rule="shape")
    return repeated(make((n,), default_int()), ndim)

def diag_indices_from(arr: ArrayLike):
    needs_rank(arr, 2, "diag_indices_from")
    for size in arr.shape:
        same_size(size, arr.shape[0], f"the axes of {arr.shape} must be equally long")
    return diag_indices(arr.shape[0], arr.ndim)
