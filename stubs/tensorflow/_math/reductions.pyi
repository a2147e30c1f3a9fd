"""Operations that remove axes."""

from arraylens import (
    certainly,
    contents_of,
    ndim_of,
    product,
    shape_of,
    some_dtype,
    some_int,
    total,
    unknown,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._math import kernels
from tensorflow._math.axes import reduced_shape
from tensorflow._math.elementwise import is_ragged, refuse_sparse
from tensorflow._tensor import (
    BOOL,
    FLOAT32,
    INT16,
    INT32,
    INT64,
    UINT16,
    Axes,
    DTypeLike,
    Int,
    Operand,
    TensorLike,
    axis_in,
    convert,
    is_composite,
    kind_of,
    like,
    require_dtype,
    tensor,
)

def _reduce_ragged(x, axis, keepdims, keeps_integers):
    """Known where no ragged axis is left."""
    is_kept = kind_of(x.__dtype__) == "f" or keeps_integers
    dtype = x.__dtype__ if is_kept else some_dtype()
    if certainly(not keepdims):
        if certainly(axis is None):
            return tensor((), dtype)
        if certainly(x.__ragged_rank__ == 1 and (axis == 1 or axis == 1 - len(x.__sizes__))):
            return tensor(x.__sizes__[:1] + x.__sizes__[2:], dtype)
        if certainly(len(x.__sizes__) == 2 and axis == 0):
            return tensor((some_int(),), dtype)
    return unknown()

def _reduce(kernel, written, axis, keepdims, combine=None):
    """`combine` gives the one element of the result from the tracked elements of integers."""
    if is_ragged(written):
        return _reduce_ragged(written, axis, keepdims, combine is not None)
    refuse_sparse(written, "to_dense first")
    if is_composite(written):
        return unknown()
    x = convert(written)
    dtype = kernel.result(x, written)
    shape = reduced_shape(x, axis, keepdims)
    if combine is not None and certainly(kind_of(dtype) == "i" and product(shape) == 1):
        items = contents_of(x)
        if certainly(items is not None and len(items) > 0):
            return tensor(shape, dtype, (combine(items),))
    return tensor(shape, dtype)

def reduce_sum(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_sum, input_tensor, axis, keepdims, total)

def reduce_prod(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_prod, input_tensor, axis, keepdims, product)

def reduce_max(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_max, input_tensor, axis, keepdims, max)

def reduce_min(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_min, input_tensor, axis, keepdims, min)

def reduce_mean(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_mean, input_tensor, axis, keepdims)

def reduce_std(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_std, input_tensor, axis, keepdims)

def reduce_variance(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_variance, input_tensor, axis, keepdims)

def reduce_logsumexp(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_logsumexp, input_tensor, axis, keepdims)

def reduce_euclidean_norm(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce(kernels.reduce_euclidean_norm, input_tensor, axis, keepdims)

def _reduce_truths(kernel, x, axis, keepdims):
    if is_ragged(x):
        return _reduce_ragged(x.__recast__(BOOL), axis, keepdims, True)
    if is_composite(x):
        return unknown()
    return like(_reduce(kernel, convert(x, None, BOOL), axis, keepdims), BOOL)

def reduce_all(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce_truths(kernels.reduce_all, input_tensor, axis, keepdims)

def reduce_any(input_tensor: Operand, axis: Axes = None, keepdims=False, name=None):
    return _reduce_truths(kernels.reduce_any, input_tensor, axis, keepdims)

def count_nonzero(
    input: TensorLike, axis: Axes = None, keepdims=None, dtype: DTypeLike = INT64, name=None
):
    return tensor(reduced_shape(input, axis, keepdims), dtype)

def _position(kernel, x, axis, dtype, accepted):
    kernel.result(x)
    if dtype is None:
        dtype = INT64
    require_dtype(tensor((), dtype), accepted, "`output_type`")
    axis = axis_in(0 if axis is None else axis, ndim_of(x))
    if shape_of(x)[axis] == 0:
        message = f"{kernel.name} has nothing to choose from on axis {axis} of {shape_of(x)}"
        raise InvalidArgumentError(message, rule="shape")
    return tensor(reduced_shape(x, axis, False), dtype)

def argmax(input: TensorLike, axis: Int | None = None, output_type: DTypeLike = INT64, name=None):
    return _position(kernels.argmax, input, axis, output_type, (INT16, UINT16, INT32, INT64))

def argmin(input: TensorLike, axis: Int | None = None, output_type: DTypeLike = INT64, name=None):
    return _position(kernels.argmin, input, axis, output_type, (INT32, INT64))

def lbeta(x: TensorLike, name=None):
    return _reduce(kernels.lbeta, x, -1, False)

def zero_fraction(value: TensorLike, name=None):
    return tensor((), FLOAT32)

def is_non_decreasing(x: TensorLike, name=None):
    kernels.is_non_decreasing.result(x)
    return tensor((), BOOL)

def is_strictly_increasing(x: TensorLike, name=None):
    kernels.is_strictly_increasing.result(x)
    return tensor((), BOOL)
