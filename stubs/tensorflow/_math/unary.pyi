"""Operations that keep the shape of their one operand."""

from arraylens import ndim_of, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._math import kernels
from tensorflow._math.axes import reduced_shape
from tensorflow._math.elementwise import unary
from tensorflow._tensor import (
    BOOL,
    INT32,
    INT64,
    Axes,
    Int,
    Operand,
    TensorLike,
    axis_in,
    convert,
    is_composite,
    like,
    require_dtype,
)

def abs(x: Operand, name=None):
    return unary(kernels.abs, x, "abs")

def acos(x: Operand, name=None):
    return unary(kernels.acos, x)

def acosh(x: Operand, name=None):
    return unary(kernels.acosh, x)

def angle(input: Operand, name=None):
    return unary(kernels.angle, input)

def asin(x: Operand, name=None):
    return unary(kernels.asin, x)

def asinh(x: Operand, name=None):
    return unary(kernels.asinh, x)

def atan(x: Operand, name=None):
    return unary(kernels.atan, x)

def atanh(x: Operand, name=None):
    return unary(kernels.atanh, x)

def bessel_i0(x: Operand, name=None):
    return unary(kernels.bessel_i0, x)

def bessel_i0e(x: Operand, name=None):
    return unary(kernels.bessel_i0e, x)

def bessel_i1(x: Operand, name=None):
    return unary(kernels.bessel_i1, x)

def bessel_i1e(x: Operand, name=None):
    return unary(kernels.bessel_i1e, x)

def ceil(x: Operand, name=None):
    return unary(kernels.ceil, x)

def conj(x: Operand, name=None):
    return unary(kernels.conj, x)

def cos(x: Operand, name=None):
    return unary(kernels.cos, x)

def cosh(x: Operand, name=None):
    return unary(kernels.cosh, x)

def digamma(x: Operand, name=None):
    return unary(kernels.digamma, x)

def erf(x: Operand, name=None):
    return unary(kernels.erf, x)

def erfc(x: Operand, name=None):
    return unary(kernels.erfc, x)

def erfcinv(x: Operand, name=None):
    return unary(kernels.erfcinv, x)

def erfinv(x: Operand, name=None):
    return unary(kernels.erfinv, x)

def exp(x: Operand, name=None):
    return unary(kernels.exp, x)

def expm1(x: Operand, name=None):
    return unary(kernels.expm1, x)

def floor(x: Operand, name=None):
    return unary(kernels.floor, x)

def imag(input: Operand, name=None):
    return unary(kernels.imag, input)

def is_finite(x: Operand, name=None):
    return unary(kernels.is_finite, x, None, BOOL)

def is_inf(x: Operand, name=None):
    return unary(kernels.is_inf, x, None, BOOL)

def is_nan(x: Operand, name=None):
    return unary(kernels.is_nan, x, None, BOOL)

def lgamma(x: Operand, name=None):
    return unary(kernels.lgamma, x)

def log(x: Operand, name=None):
    return unary(kernels.log, x)

def log1p(x: Operand, name=None):
    return unary(kernels.log1p, x)

def log_sigmoid(x: Operand, name=None):
    return unary(kernels.log_sigmoid, x)

def ndtri(x: Operand, name=None):
    return unary(kernels.ndtri, x)

def negative(x: Operand, name=None):
    return unary(kernels.negative, x, "negate")

def real(input: Operand, name=None):
    return unary(kernels.real, input)

def reciprocal(x: Operand, name=None):
    return unary(kernels.reciprocal, x)

def reciprocal_no_nan(x: Operand, name=None):
    return unary(kernels.reciprocal_no_nan, x)

def rint(x: Operand, name=None):
    return unary(kernels.rint, x)

def round(x: Operand, name=None):
    return unary(kernels.round, x)

def rsqrt(x: Operand, name=None):
    return unary(kernels.rsqrt, x)

def sigmoid(x: Operand, name=None):
    return unary(kernels.sigmoid, x)

def sign(x: Operand, name=None):
    return unary(kernels.sign, x)

def sin(x: Operand, name=None):
    return unary(kernels.sin, x)

def sinh(x: Operand, name=None):
    return unary(kernels.sinh, x)

def softplus(features: Operand, name=None):
    return unary(kernels.softplus, features)

def softsign(features: Operand, name=None):
    return unary(kernels.softsign, features)

def sqrt(x: Operand, name=None):
    return unary(kernels.sqrt, x)

def square(x: Operand, name=None):
    return unary(kernels.square, x)

def tan(x: Operand, name=None):
    return unary(kernels.tan, x)

def tanh(x: Operand, name=None):
    return unary(kernels.tanh, x)

def logical_not(x: Operand, name=None):
    operand = x if is_composite(x) else convert(x, None, BOOL)
    return unary(kernels.logical_not, operand, "not", BOOL)

def _normalized(kernel, logits, axis):
    result = unary(kernel, logits)
    if is_composite(logits):
        return result
    if ndim_of(result) == 0:
        message = f"{kernel.name} needs an axis to normalise over, but got a scalar"
        raise InvalidArgumentError(message, rule="shape")
    if axis is not None:
        axis_in(axis, ndim_of(result))
    return result

def softmax(logits: Operand, axis: Int | None = None, name=None):
    return _normalized(kernels.softmax, logits, axis)

def log_softmax(logits: Operand, axis: Int | None = None, name=None):
    return _normalized(kernels.log_softmax, logits, axis)

def l2_normalize(x: TensorLike, axis: Axes = None, epsilon=1e-12, name=None, dim: Axes = None):
    reduced_shape(x, axis if dim is None else dim, True)
    return unary(kernels.l2_normalize, x)

def _cumulative(kernel, x, axis):
    result = unary(kernel, x)
    if not is_composite(x):
        axis_in(axis, ndim_of(result))
    return result

def cumsum(x: Operand, axis: Int = 0, exclusive=False, reverse=False, name=None):
    return _cumulative(kernels.cumsum, x, axis)

def cumprod(x: TensorLike, axis: Int = 0, exclusive=False, reverse=False, name=None):
    return _cumulative(kernels.cumprod, x, axis)

def cumulative_logsumexp(x: TensorLike, axis: Int = 0, exclusive=False, reverse=False, name=None):
    return _cumulative(kernels.cumulative_logsumexp, x, axis)

def invert_permutation(x: TensorLike, name=None):
    if ndim_of(x) != 1:
        raise InvalidArgumentError(f"a permutation is 1-D, not {shape_of(x)}", rule="shape")
    require_dtype(x, (INT32, INT64), "a permutation")
    return like(x)
