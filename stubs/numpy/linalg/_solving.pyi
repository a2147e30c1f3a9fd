"""Linear systems and inverses."""

from arraylens import (
    broadcast_into,
    check_axes,
    gufunc,
    new_array,
    new_scalar,
    parse_dtype,
    product,
    reduce_shape,
    same_size,
    some_int,
)
from numpy._array_like import ArrayLike
from numpy._shape_like import Axes, Int
from numpy._version import VERSION
from numpy.linalg._matrices import (
    LinAlgError,
    check_single,
    common_dtype,
    lapack_dtype,
    matrix_sizes,
    real_dtype,
    square_size,
)

def solve(a: ArrayLike, b: ArrayLike):
    square_size(a)
    # NumPy 1 takes `b` for a stack of vectors whenever it has one axis less than `a`.
    is_vector = b.ndim == 1 if VERSION >= (2, 0) else b.ndim == a.ndim - 1
    signature = "(m,m),(m)->(m)" if is_vector else "(m,m),(m,n)->(m,n)"
    (shape,) = gufunc(signature, (a.shape, b.shape), "solve with", "matmul")
    return new_array(shape, common_dtype(a, b))

def inv(a: ArrayLike):
    size = square_size(a)
    return new_array(a.shape[:-2] + (size, size), lapack_dtype(a.dtype))

def _pseudo_inverse(a, cutoff, hermitian):
    rows, columns = matrix_sizes(a)
    shape = a.shape[:-2] + (columns, rows)
    if (
        a.dtype.kind in "biu" or a.dtype.char not in "fdFD" or not a.dtype.isnative
    ) and rows * columns == 0:
        return new_array(shape, a.dtype)
    if rows * columns != 0:
        if hermitian:
            square_size(a)
        if cutoff is not None:
            broadcast_into(cutoff.shape, a.shape[:-2])
    return new_array(shape, lapack_dtype(a.dtype))

if VERSION >= (2, 0):
    def pinv(
        a: ArrayLike,
        rcond: ArrayLike | None = None,
        hermitian=False,
        *,
        rtol: ArrayLike | None = None,
    ):
        if rcond is not None and rtol is not None:
            raise ValueError("pass `rcond` or `rtol`, not both", rule="call")
        return _pseudo_inverse(a, rtol if rcond is None else rcond, hermitian)

else:
    def pinv(a: ArrayLike, rcond: ArrayLike = 1e-15, hermitian=False):
        return _pseudo_inverse(a, rcond, hermitian)

def lstsq(a: ArrayLike, b: ArrayLike, rcond=None):
    check_single(a)
    if b.ndim != 1:
        check_single(b)
    rows, columns = matrix_sizes(a)
    headline = f"cannot fit {a.shape} to {b.shape}, whose rows differ"
    rows = same_size(rows, b.shape[0], headline, "matmul", LinAlgError)
    dtype = common_dtype(a, b)
    # There are residuals only if the system is overdetermined and has full rank.
    residuals = 0 if rows <= columns else some_int()
    return (
        new_array((columns,) + b.shape[1:], dtype),
        new_array((residuals,), real_dtype(dtype)),
        new_scalar(parse_dtype("i4")),
        new_array((min(rows, columns),), real_dtype(dtype)),
    )

def tensorinv(a: ArrayLike, ind: Int = 2):
    if ind <= 0:
        raise ValueError(f"`ind` must be positive, not {ind}")
    first, last = a.shape[:ind], a.shape[ind:]
    headline = f"{a.shape} is not square when split into {first} and {last}"
    same_size(product(first), product(last), headline, "shape", LinAlgError)
    return new_array(last + first, lapack_dtype(a.dtype))

def tensorsolve(a: ArrayLike, b: ArrayLike, axes: Axes = None):
    shape = a.shape
    if axes is not None:
        moved = check_axes(tuple({axis: None for axis in axes[::-1]})[::-1], a.ndim)
        shape = reduce_shape(shape, moved) + tuple([shape[axis] for axis in moved])
    solution = shape[b.ndim - a.ndim :]
    size = product(solution)
    headline = f"{a.shape} is not square when {solution} is solved for"
    same_size(a.size, size * size, headline, "shape", LinAlgError)
    same_size(size, b.size, f"cannot solve with {a.shape} and {b.shape}", "matmul")
    return new_array(solution, common_dtype(a, b))
