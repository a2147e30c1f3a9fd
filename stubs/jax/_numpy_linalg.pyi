"""jax.numpy.linalg. The decompositions take stacks of matrices."""

from typing import Literal, NamedTuple

from arraylens import (
    broadcast,
    certainly,
    check_axes,
    gufunc,
    is_unknown,
    known,
    product,
    reduce_shape,
    same_shape,
    same_size,
    smallest,
    some_dtype,
    some_int,
    unknown,
)
from jax._array import (
    INT32,
    Array,
    ArrayLike,
    Axes,
    DTypeLike,
    Int,
    complex_dtype,
    computed,
    default_int,
    from_data,
    inexact,
    kind_of,
    make,
    promoted,
    promoted_inexact,
    real_dtype,
    some_array,
    staged,
)
from jax._numpy import axes as _axes
from jax._numpy import matrices, products
from jax._numpy.checks import members, needs_rank, needs_vector

__partial__ = True

class EigResult(NamedTuple):
    eigenvalues: Array
    eigenvectors: Array

class EighResult(NamedTuple):
    eigenvalues: Array
    eigenvectors: Array

class QRResult(NamedTuple):
    Q: Array
    R: Array

class SlogdetResult(NamedTuple):
    sign: Array
    logabsdet: Array

class SVDResult(NamedTuple):
    U: Array
    S: Array
    Vh: Array

def _square(a, name):
    """The shape of a stack of square matrices."""
    needs_rank(a, 2, name)
    size = same_size(a.shape[-2], a.shape[-1], f"`{name}` needs square matrices, not {a.shape}")
    return a.shape[:-2] + (size, size)

def cholesky(a: ArrayLike, *, upper=False, symmetrize_input=True):
    return computed(a, _square(a, "cholesky"), inexact(a.dtype))

def inv(a: ArrayLike):
    return computed(a, _square(a, "inv"), inexact(a.dtype))

def det(a: ArrayLike):
    return staged(computed(a, _square(a, "det")[:-2], inexact(a.dtype)))

def slogdet(a: ArrayLike, *, method: Literal["lu", "qr"] | None = None):
    shape, dtype = _square(a, "slogdet")[:-2], inexact(a.dtype)
    return SlogdetResult(computed(a, shape, dtype), computed(a, shape, real_dtype(dtype)))

def eig(a: ArrayLike):
    shape, dtype = _square(a, "eig"), complex_dtype(a.dtype)
    return EigResult(computed(a, shape[:-1], dtype), computed(a, shape, dtype))

def eigvals(a: ArrayLike):
    return computed(a, _square(a, "eigvals")[:-1], complex_dtype(a.dtype))

def eigh(a: ArrayLike, UPLO: Literal["L", "U"] | None = None, symmetrize_input=True):
    shape, dtype = _square(a, "eigh"), inexact(a.dtype)
    return EighResult(computed(a, shape[:-1], real_dtype(dtype)), computed(a, shape, dtype))

def eigvalsh(a: ArrayLike, UPLO: Literal["L", "U"] | None = "L", *, symmetrize_input=True):
    return computed(a, _square(a, "eigvalsh")[:-1], real_dtype(inexact(a.dtype)))

def _sides(a, name):
    needs_rank(a, 2, name)
    return a.shape[:-2], a.shape[-2], a.shape[-1], smallest((a.shape[-2], a.shape[-1]))

def svd(a: ArrayLike, full_matrices=True, compute_uv=True, hermitian=False, subset_by_index=None):
    stack, m, n, k = _sides(a, "svd")
    if hermitian:
        _square(a, "svd")
    if subset_by_index is not None:
        k = some_int()
    dtype = inexact(a.dtype)
    values = computed(a, stack + (k,), real_dtype(dtype))
    if not compute_uv:
        return values
    is_full = full_matrices and subset_by_index is None
    left = computed(a, stack + (m, m if is_full else k), dtype)
    return SVDResult(left, values, computed(a, stack + (n if is_full else k, n), dtype))

def svdvals(x: ArrayLike, /):
    return svd(x, compute_uv=False)

def qr(a: ArrayLike, mode: Literal["reduced", "complete", "r", "raw", "full"] = "reduced"):
    stack, m, n, k = _sides(a, "qr")
    dtype, inner = inexact(a.dtype), m if mode == "complete" else k
    if mode == "raw":
        return QRResult(computed(a, stack + (n, m), dtype), computed(a, stack + (k,), dtype))
    r = computed(a, stack + (inner, n), dtype)
    return r if mode == "r" else QRResult(computed(a, stack + (m, inner), dtype), r)

def pinv(a: ArrayLike, rtol=None, hermitian=False, *, rcond=None):
    stack, m, n, _ = _sides(a, "pinv")
    for cutoff in (rtol, rcond):
        if cutoff is not None and a.size != 0:
            stack = broadcast(stack, from_data(cutoff).shape)
    return make(stack + (n, m), inexact(a.dtype))

def matrix_power(a: ArrayLike, n: Int):
    return computed(a, _square(a, "matrix_power"), inexact(a.dtype) if n < 0 else a.dtype)

def matrix_rank(M: ArrayLike, rtol=None, *, hermitian=False, tol=None):
    if M.ndim < 2:
        return make((), INT32)
    if hermitian:
        _square(M, "matrix_rank")
    if not certainly(all([each is None or type(each) in (int, float) for each in (rtol, tol)])):
        return make(unknown(), default_int())
    return make(M.shape[:-2], default_int())

def cond(x: ArrayLike, p=None):
    stack = _sides(x, "cond")[0]
    if p is not None and p not in (2, -2):
        _square(x, "cond")
    return computed(x, stack, real_dtype(inexact(x.dtype)))

def solve(a: ArrayLike, b: ArrayLike):
    signature = "(m,m),(m)->(m)" if b.ndim == 1 else "(m,m),(m,n)->(m,n)"
    result = promoted_inexact(gufunc(signature, (_square(a, "solve"), b.shape), "solve")[0], a, b)
    return computed(result, result.shape, result.dtype)

def lstsq(a: ArrayLike, b: ArrayLike, rcond=None, *, numpy_resid=False):
    if a.ndim != 2 or not 1 <= b.ndim <= 2:
        message = f"`lstsq` needs a matrix and a vector or matrix, not {a.shape} and {b.shape}"
        raise TypeError(message, rule="shape")
    same_size(a.shape[0], b.shape[0], f"{a.shape} and {b.shape} differ in their rows")
    dtype = promoted_inexact((), a, b).dtype
    real = dtype if certainly(a.size == 0) else real_dtype(dtype)
    residuals = make((b.shape[1] if b.ndim == 2 else 1,), real_dtype(dtype))
    if numpy_resid:
        residuals = make((some_int(),), some_dtype())
    singular = make((smallest((a.shape[0], a.shape[1])),), real)
    return make((a.shape[1],) + b.shape[1:], dtype), residuals, make((), default_int()), singular

def tensorinv(a: ArrayLike, ind: Int = 2):
    if ind <= 0:
        raise ValueError(f"`ind` must be positive, not {ind}")
    first, rest = a.shape[:ind], a.shape[ind:]
    same_size(product(first), product(rest), f"{first} and {rest} must hold equally many elements")
    return computed(a, rest + first, inexact(a.dtype))

def tensorsolve(a: ArrayLike, b: ArrayLike, axes=None):
    common = promoted_inexact((), a, b)
    if axes is not None:
        return computed(common, unknown(), common.dtype)
    same_shape((a.shape[: b.ndim], b.shape), "match the leading axes and the right side,")
    shape = a.shape[b.ndim :]
    same_size(product(shape), b.size, f"{a.shape} is not a square system for {b.shape}")
    return computed(common, shape, common.dtype)

def vector_norm(x: ArrayLike, /, *, axis: Axes = None, keepdims=False, ord=2):
    if isinstance(ord, str):
        raise ValueError(f'vectors have no norm "{ord}"', help="use a number, such as jnp.inf")
    dtype = real_dtype(inexact(x.dtype))
    if not certainly(kind_of(x.dtype) in "fc" or x.dtype == default_int() and ord == 2):
        dtype = some_dtype()
    return staged(computed(x, reduce_shape(x.shape, axis, keepdims), dtype))

def norm(x: ArrayLike, ord=None, axis: Axes = None, keepdims=False):
    shape = reduce_shape(x.shape, axis, keepdims)
    if not is_unknown(axis) and (axis is not None or ord is not None):
        count = x.ndim if axis is None else len(check_axes(axis, x.ndim))
        if count not in (1, 2):
            message = f"a norm is taken over one or two axes, not {count} of {x.shape}"
            raise ValueError(message, rule="axis", help="pass `axis`, or leave `ord` out")
        if count == 1 and isinstance(ord, str):
            raise ValueError(f'vectors have no norm "{ord}"', help="use a number, such as jnp.inf")
        if count == 2 and known(ord) and ord not in _MATRIX_ORDERS:
            raise ValueError(f"matrices have no norm of order {ord}")
    return staged(computed(x, shape, real_dtype(inexact(x.dtype))))

_MATRIX_ORDERS = (None, "f", "fro", "nuc", 1, -1, 2, -2, float("inf"), -float("inf"))

def matrix_norm(x: ArrayLike, /, *, keepdims=False, ord="fro"):
    needs_rank(x, 2, "matrix_norm")
    return norm(x, ord, (-2, -1), keepdims)

def multi_dot(arrays, *, precision=None):
    arrays = members(arrays)
    if not known(len(arrays)):
        return promoted(unknown(), *arrays)
    if len(arrays) == 1:
        # The rows of that array are taken for the arrays.
        return multi_dot(arrays[0]) if certainly(arrays[0].ndim > 1) else some_array()
    if len(arrays) == 0:
        raise ValueError("`multi_dot` needs at least two arrays", rule="call")
    for at, each in enumerate(arrays):
        if each.ndim != 2 and (each.ndim != 1 or 0 < at < len(arrays) - 1):
            raise ValueError(f"`multi_dot` cannot take {each.shape} at position {at}", rule="shape")
    for a, b in zip(arrays, arrays[1:]):
        same_size(a.shape[-1], b.shape[0], f"cannot multiply {a.shape} and {b.shape}", "matmul")
    return promoted(arrays[0].shape[:-1] + arrays[-1].shape[1:], *arrays)

def cross(x1: ArrayLike, x2: ArrayLike, /, *, axis: Int = -1):
    return products.cross(x1, x2, axis=axis)

def outer(x1: ArrayLike, x2: ArrayLike, /):
    needs_vector(x1, "outer")
    needs_vector(x2, "outer")
    return products.outer(x1, x2)

def matmul(x1: ArrayLike, x2: ArrayLike, /, *, precision=None, preferred_element_type=None):
    return products.matmul(x1, x2, preferred_element_type=preferred_element_type)

def tensordot(
    x1: ArrayLike,
    x2: ArrayLike,
    /,
    *,
    axes=2,
    precision=None,
    preferred_element_type=None,
    out_sharding=None,
):
    return products.tensordot(x1, x2, axes, preferred_element_type=preferred_element_type)

def diagonal(x: ArrayLike, /, *, offset: Int = 0):
    return matrices.diagonal(x, offset, -2, -1)

def trace(x: ArrayLike, /, *, offset=0, dtype: DTypeLike = None):
    return matrices.trace(x, offset, -2, -1, dtype)

vecdot = products.vecdot
matrix_transpose = _axes.matrix_transpose
