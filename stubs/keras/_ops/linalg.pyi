"""Products and linear algebra."""

import numpy
from arraylens import (
    certainly,
    dtype_of,
    gufunc,
    ndim_of,
    product,
    reduce_shape,
    same_size,
    shape_of,
    smallest,
    some_dtype,
    unknown,
)
from arraylens.einsum import einsum_shape
from keras._engine.dtypes import dtype_name, result_type, to_float
from keras._engine.tensors import Operand, TensorLike, is_symbolic, result, shown
from keras._ops.reductions import _summed
from keras._ops.results import (
    Axes,
    Size,
    frame,
    is_eager,
    like,
    needs_floats,
    promoted,
    runs_on_tensorflow,
)

def _product(shape, *operands):
    return result(shape, promoted(*operands), *operands)

def _widened(shape, *operands):
    """Products of int8 are summed as int32 by some kernels."""
    dtype = result_type(*operands)
    return result(shape, some_dtype() if dtype_name(dtype) == "int8" else dtype, *operands)

def matmul(x1: TensorLike, x2: TensorLike):
    shapes = (shape_of(x1), shape_of(x2))
    return _widened(gufunc("(n?,k),(k,m?)->(n?,m?)", shapes, "multiply", "matmul")[0], x1, x2)

def dot(x1: Operand, x2: Operand):
    return _product(shape_of(numpy.dot(frame(x1), frame(x2))), x1, x2)

def inner(x1: Operand, x2: Operand):
    return _product(shape_of(numpy.inner(frame(x1), frame(x2))), x1, x2)

def outer(x1: Operand, x2: Operand):
    return _product((product(shape_of(x1)), product(shape_of(x2))), x1, x2)

def vdot(x1: Operand, x2: Operand):
    if is_eager(x1, x2):
        numpy.vdot(frame(x1), frame(x2))
    return _product((), x1, x2)

def tensordot(x1: Operand, x2: Operand, axes=2):
    if certainly(isinstance(axes, int) and min(ndim_of(x1), ndim_of(x2)) < axes):
        if not is_eager(x1, x2):
            return _product(unknown(), x1, x2)
    return _product(shape_of(numpy.tensordot(frame(x1), frame(x2), axes)), x1, x2)

def kron(x1: Operand, x2: Operand):
    return _product(shape_of(numpy.kron(frame(x1), frame(x2))), x1, x2)

def einsum(subscripts: str, *operands: TensorLike, **kwargs):
    shape = einsum_shape(subscripts, [shape_of(each) for each in operands], True)[0]
    return _widened(shape, *operands)

def trace(x: TensorLike, offset=0, axis1: Size = 0, axis2: Size = 1):
    return result(reduce_shape(shape_of(x), (axis1, axis2)), _summed(dtype_of(x)), x)

def norm(x: TensorLike, ord=None, axis: Axes = None, keepdims=False):
    if certainly(axis is None and ndim_of(x) > 2) and runs_on_tensorflow(x):
        raise ValueError(f"the norm of {shape_of(x)} needs an axis", rule="axis")
    if certainly(isinstance(axis, tuple) and len(axis) > 2):
        raise ValueError(f"a norm is over one or two axes, not {axis}", rule="axis")
    dtype = some_dtype() if dtype_of(x).kind == "c" else to_float(dtype_of(x))
    return result(reduce_shape(shape_of(x), axis, keepdims), dtype, x)

def _matrices(x):
    shape = shape_of(x)
    if len(shape) < 2:
        raise ValueError(f"this operation needs a matrix, not {shown(shape)}", rule="shape")
    needs_floats(x)
    return shape

def _squares(x):
    shape = _matrices(x)
    same_size(shape[-2], shape[-1], f"this operation needs a square matrix, not {shown(shape)}")
    return shape

def _solved(x, shape):
    """Backends that take integers give floats."""
    is_kept = is_symbolic(x) or dtype_of(x).kind in "fc"
    return like(x, shape) if is_kept else result(shape, some_dtype(), x)

def _real(x, shape):
    return result(shape, some_dtype(), x) if dtype_of(x).kind == "c" else _solved(x, shape)

def inv(x: TensorLike):
    return _solved(x, _squares(x))

def cholesky(x: TensorLike, upper=False):
    return _solved(x, _squares(x))

def cholesky_inverse(x: TensorLike, upper=False):
    return _solved(x, _squares(x))

def det(x: TensorLike):
    return _solved(x, _squares(x)[:-2])

def pinv(x: TensorLike, rcond=None):
    shape = _matrices(x)
    return _solved(x, shape[:-2] + (shape[-1], shape[-2]))

def eigh(x: TensorLike):
    shape = _squares(x)
    return (_real(x, shape[:-1]), _solved(x, shape))

def qr(x: TensorLike, mode="reduced"):
    shape = _matrices(x)
    if certainly(mode not in ("reduced", "complete")):
        raise ValueError(f'`mode` must be "reduced" or "complete", not "{mode}"')
    inner = smallest(shape[-2:]) if mode == "reduced" else shape[-2]
    return (_solved(x, shape[:-1] + (inner,)), _solved(x, shape[:-2] + (inner, shape[-1])))

def svd(x: TensorLike, full_matrices=True, compute_uv=True):
    shape = _matrices(x)
    batch, rows, columns, least = shape[:-2], shape[-2], shape[-1], smallest(shape[-2:])
    values = _real(x, batch + (least,))
    if not compute_uv:
        return values
    left, right = (rows, columns) if full_matrices else (least, least)
    return (_solved(x, batch + (rows, left)), values, _solved(x, batch + (right, columns)))

def solve(a: TensorLike, b: TensorLike):
    left, right = _squares(a), shape_of(b)
    if len(right) == 0:
        raise ValueError("`b` must be a vector or a matrix", rule="shape")
    if not certainly(len(left) - len(right) in (0, 1)):
        return result(unknown(), some_dtype(), a, b)
    rows = right[-2] if len(left) == len(right) else right[-1]
    same_size(left[-1], rows, f"cannot solve {shown(left)} for {shown(right)}", "matmul")
    is_plain = certainly(dtype_of(a) == dtype_of(b) and dtype_of(a).kind in "fc")
    shape = right if certainly(len(left) == 2 or left[:-2] == right[: len(left) - 2]) else unknown()
    return result(shape, dtype_of(b) if is_plain else some_dtype(), a, b)

def solve_triangular(a: TensorLike, b: TensorLike, lower=False):
    return solve(a, b)
