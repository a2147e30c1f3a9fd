"""Norms, and the other numbers that measure a matrix."""

from arraylens import (
    broadcast,
    dtype_fact,
    is_array,
    new_array,
    parse_dtype,
    reduce_shape,
    some_dtype,
    some_int,
    unwrap_0d,
)
from numpy._array_like import ArrayLike
from numpy._version import VERSION
from numpy.linalg._matrices import (
    LinAlgError,
    lapack_dtype,
    matrix_sizes,
    real_dtype,
    square_size,
)

def _norm_dtype(dtype):
    if dtype.kind in "fc":
        return dtype_fact(real_dtype(dtype), "native")
    return some_dtype() if dtype.kind == "O" else parse_dtype("f8")

def _check_vector_order(ord):
    if isinstance(ord, str):
        help = "pass np.inf" if ord == "inf" else "pass a number, or two axes for a matrix norm"
        raise ValueError(f'"{ord}" is not the order of a vector norm', help=help)

def _check_matrix_order(ord, dtype):
    if isinstance(ord, str):
        if ord not in ("fro", "f", "nuc"):
            help = "pass np.inf" if ord == "inf" else 'pass "fro", "nuc" or a number'
            raise ValueError(f'"{ord}" is not the order of a matrix norm', help=help)
    elif isinstance(ord, (int, float)) and abs(ord) < 1e308 and abs(ord) not in (1, 2):
        help = "pass 1, 2, np.inf or their negatives, or one axis for a vector norm"
        raise ValueError(f"{ord} is not the order of a matrix norm", help=help)
    if dtype.kind in "fc" and not is_array(ord) and ord in (2, -2, "nuc"):
        lapack_dtype(dtype)

def _axes(axis):
    if axis is None or isinstance(axis, tuple):
        return axis
    if isinstance(axis, list):
        raise TypeError("`axis` must be an integer or a tuple, not a list")
    return (int(axis),)

def norm(x: ArrayLike, ord=None, axis=None, keepdims=False):
    axis = _axes(axis)
    if ord is not None or axis is not None:
        count = x.ndim if axis is None else len(axis)
        if count == 1:
            _check_vector_order(ord)
        elif count == 2:
            _check_matrix_order(ord, x.dtype)
        else:
            message = f"a norm is taken over 1 or 2 axes, not {count} axes of {x.shape}"
            raise ValueError(message, rule="shape", help="name them with `axis`")
    return unwrap_0d(new_array(reduce_shape(x.shape, axis, keepdims), _norm_dtype(x.dtype)))

def cond(x: ArrayLike, p=None):
    rows, columns = matrix_sizes(x)
    if rows * columns == 0:
        raise LinAlgError(f"{x.shape} is empty, so it has no condition number", rule="shape")
    dtype = lapack_dtype(x.dtype)
    if p is not None and p != 2 and p != -2:
        square_size(x)
        _check_matrix_order(p, dtype)
        if VERSION < (2, 3):
            return unwrap_0d(new_array(x.shape[:-2], dtype))
    return unwrap_0d(new_array(x.shape[:-2], real_dtype(dtype)))

def _rank(a, tolerance, hermitian):
    if a.ndim < 2:
        return some_int()
    if hermitian:
        square_size(a)
    lapack_dtype(a.dtype)
    shape = a.shape[:-2] if tolerance is None else broadcast(a.shape[:-2], tolerance.shape)
    return unwrap_0d(new_array(shape, parse_dtype("p")))

if VERSION >= (2, 0):
    def matrix_rank(
        A: ArrayLike,
        tol: ArrayLike | None = None,
        hermitian=False,
        *,
        rtol: ArrayLike | None = None,
    ):
        if tol is not None and rtol is not None:
            raise ValueError("pass `tol` or `rtol`, not both", rule="call")
        return _rank(A, rtol if tol is None else tol, hermitian)

    def matrix_norm(x: ArrayLike, /, *, keepdims=False, ord="fro"):
        return norm(x, ord, (-2, -1), keepdims)

    def vector_norm(x: ArrayLike, /, *, axis=None, keepdims=False, ord=2):
        axis = _axes(axis)
        _check_vector_order(ord)
        return unwrap_0d(new_array(reduce_shape(x.shape, axis, keepdims), _norm_dtype(x.dtype)))

else:
    def matrix_rank(A: ArrayLike, tol: ArrayLike | None = None, hermitian=False):
        return _rank(A, tol, hermitian)
