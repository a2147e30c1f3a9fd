"""Elementwise operations on several operands, which broadcast and are never promoted."""

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    ndim_of,
    same_shape,
    shape_of,
    unknown,
)
from arraylens.ordering import representatives
from tensorflow._math import kernels
from tensorflow._math.axes import equal_shapes
from tensorflow._math.elementwise import binary, comparison, like_first, logical, together
from tensorflow._tensor import (
    FLOAT32,
    DTypeLike,
    Operand,
    TensorLike,
    as_partial_shape,
    convert,
    convert_in_order,
    convert_together,
    is_composite,
    is_dense,
    like,
    require_same_dtype,
    tensor,
)

def add(x: Operand, y: Operand, name=None):
    return binary(kernels.add, x, y, "+", convert_in_order)

def subtract(x: Operand, y: Operand, name=None):
    return binary(kernels.subtract, x, y, "-")

def multiply(x: Operand, y: Operand, name=None):
    return binary(kernels.multiply, x, y, "*")

def floordiv(x: Operand, y: Operand, name=None):
    return binary(kernels.floordiv, x, y, "//")

def floormod(x: Operand, y: Operand, name=None):
    return binary(kernels.floormod, x, y, "%")

def pow(x: Operand, y: Operand, name=None):
    return binary(kernels.pow, x, y, "**")

def maximum(x: Operand, y: Operand, name=None):
    return binary(kernels.maximum, x, y, "max")

def minimum(x: Operand, y: Operand, name=None):
    return binary(kernels.minimum, x, y, "min")

def truediv(x: Operand, y: Operand, name=None):
    return binary(kernels.truediv, x, y, None, like_first)

def _like_tensor(x, y, name):
    """`like_first`, except that a tensor on the right sets the dtype of what is not one."""
    if is_unknown(y):
        return together(x, y, name)
    return like_first(convert(x, dtype_of(y)) if is_dense(y) and not is_dense(x) else x, y, name)

def divide(x: Operand, y: Operand, name=None):
    return binary(kernels.truediv, x, y, None, _like_tensor)

def divide_no_nan(x: Operand, y: Operand, name=None):
    return binary(kernels.divide_no_nan, x, y, None, _like_tensor)

def multiply_no_nan(x: Operand, y: Operand, name=None):
    return binary(kernels.multiply_no_nan, x, y, None, convert_in_order)

def squared_difference(x: Operand, y: Operand, name=None):
    return binary(kernels.squared_difference, x, y)

def xdivy(x: Operand, y: Operand, name=None):
    return binary(kernels.xdivy, x, y)

def xlogy(x: Operand, y: Operand, name=None):
    return binary(kernels.xlogy, x, y)

def xlog1py(x: Operand, y: Operand, name=None):
    return binary(kernels.xlog1py, x, y)

def atan2(y: Operand, x: Operand, name=None):
    return binary(kernels.atan2, y, x)

def _float32_by_default(x, y, name):
    return convert_together((x, y), name, FLOAT32)

def nextafter(x1: Operand, x2: Operand, name=None):
    return binary(kernels.nextafter, x1, x2, None, _float32_by_default)

def zeta(x: Operand, q: Operand, name=None):
    return binary(kernels.zeta, x, q)

def igamma(a: Operand, x: Operand, name=None):
    return binary(kernels.igamma, a, x)

def igammac(a: Operand, x: Operand, name=None):
    return binary(kernels.igammac, a, x)

def polygamma(a: Operand, x: Operand, name=None):
    return binary(kernels.polygamma, a, x)

def equal(x: Operand, y: Operand, name=None):
    return comparison(kernels.equal, x, y, "==")

def not_equal(x: Operand, y: Operand, name=None):
    return comparison(kernels.not_equal, x, y, "!=")

def less(x: Operand, y: Operand, name=None):
    return comparison(kernels.less, x, y, "<")

def less_equal(x: Operand, y: Operand, name=None):
    return comparison(kernels.less_equal, x, y, "<=")

def greater(x: Operand, y: Operand, name=None):
    return comparison(kernels.greater, x, y, ">")

def greater_equal(x: Operand, y: Operand, name=None):
    return comparison(kernels.greater_equal, x, y, ">=")

def logical_and(x: Operand, y: Operand, name=None):
    return logical(kernels.logical_and, x, y, "and")

def logical_or(x: Operand, y: Operand, name=None):
    return logical(kernels.logical_or, x, y, "or")

def logical_xor(x: Operand, y: Operand, name="LogicalXor"):
    return logical(kernels.logical_xor, x, y, "^")

def betainc(a: Operand, b: Operand, x: Operand, name=None):
    operands = convert_together((a, b, x), "betainc")
    dtype = kernels.betainc.result(operands[0], a)
    # Only scalars broadcast.
    shapes = [shape_of(each) for each in operands if ndim_of(each) > 0]
    return tensor(equal_shapes(shapes, "combine") if shapes else (), dtype)

def scalar_mul(scalar: Operand, x, name=None):
    if not certainly(is_dense(x)):
        return unknown()
    factor = convert(scalar, dtype_of(x))
    if ndim_of(factor) != 0:
        message = f"`scalar` must be 0-D, not {shape_of(factor)}"
        raise ValueError(message, rule="shape", help="use tf.multiply")
    return multiply(factor, x)

def add_n(inputs, name=None):
    if not certainly(isinstance(inputs, (list, tuple))):
        return unknown()
    if len(inputs) == 0:
        raise ValueError("there must be at least one tensor to add")
    items = representatives(inputs)
    if any([is_composite(each) for each in items]):
        return unknown()
    tensors = [convert(each) for each in items]
    if certainly(len(inputs) == 1):
        return like(tensors[0])
    for each in tensors[1:]:
        require_same_dtype(tensors[0], each, "add_n")
    dtype = kernels.add_n.result(tensors[0]) if len(inputs) > 1 else dtype_of(tensors[0])
    return tensor(equal_shapes([shape_of(each) for each in tensors], "add"), dtype)

def accumulate_n(inputs, shape=None, tensor_dtype: DTypeLike = None, name=None):
    result = add_n(inputs)
    if shape is not None:
        same_shape((as_partial_shape(shape), shape_of(result)), "match `shape` and the sum,")
    if tensor_dtype is not None and tensor_dtype != dtype_of(result):
        message = f"`tensor_dtype` is {tensor_dtype}, but the inputs are {dtype_of(result)}"
        raise TypeError(message, rule="cast")
    return result

def polyval(coeffs, x: TensorLike, name=None):
    if not isinstance(coeffs, list):
        raise ValueError(f"`coeffs` must be a list, not {type(coeffs).__name__}")
    result = like(x)
    for each in coeffs:
        result = add(convert(each), result)
    return result
