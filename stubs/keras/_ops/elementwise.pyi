"""Operations on each element."""

from arraylens import dtype_fact, dtype_of, shape_of, some_dtype
from keras._engine.dtypes import BOOL, INT32, result_type
from keras._engine.tensors import Operand, TensorLike, is_symbolic, result
from keras._ops.results import combined, floating, runs_on_tensorflow, unchanged

def _real_part(x):
    if dtype_of(x).kind != "c":
        return unchanged(x)
    return result(
        shape_of(x), some_dtype() if is_symbolic(x) else dtype_fact(dtype_of(x), "real"), x
    )

def _test(x):
    return result(shape_of(x), BOOL, x)

def _not_bool(dtype):
    return INT32 if dtype.kind == "b" else dtype

def abs(x: TensorLike):
    return _real_part(x)

def absolute(x: TensorLike):
    return _real_part(x)

def real(x: TensorLike):
    return _real_part(x)

def imag(x: TensorLike):
    return _real_part(x)

def conj(x: TensorLike):
    return unchanged(x)

def conjugate(x: TensorLike):
    return unchanged(x)

def copy(x: TensorLike):
    return unchanged(x)

def negative(x: TensorLike):
    return unchanged(x)

def sign(x: TensorLike):
    return unchanged(x)

def trunc(x: TensorLike):
    return unchanged(x)

def bitwise_invert(x: TensorLike):
    return unchanged(x)

def bitwise_not(x: TensorLike):
    return unchanged(x)

def arccos(x: TensorLike):
    return floating(x)

def arccosh(x: TensorLike):
    return floating(x)

def arcsin(x: TensorLike):
    return floating(x)

def arcsinh(x: TensorLike):
    return floating(x)

def arctan(x: TensorLike):
    return floating(x)

def arctanh(x: TensorLike):
    return floating(x)

def cbrt(x: TensorLike):
    return floating(x)

def ceil(x: TensorLike):
    return floating(x)

def cos(x: TensorLike):
    return floating(x)

def cosh(x: TensorLike):
    return floating(x)

def deg2rad(x: TensorLike):
    return floating(x)

def erf(x: TensorLike):
    return floating(x)

def erfc(x: TensorLike):
    return floating(x)

def erfinv(x: TensorLike):
    return floating(x)

def exp(x: TensorLike):
    return floating(x)

def exp2(x: TensorLike):
    return floating(x)

def expm1(x: TensorLike):
    return floating(x)

def fabs(x: TensorLike):
    return floating(x)

def floor(x: TensorLike):
    return floating(x)

def i0(x: TensorLike):
    return floating(x)

def lgamma(x: TensorLike):
    return floating(x)

def log(x: TensorLike):
    return floating(x)

def log10(x: TensorLike):
    return floating(x)

def log1p(x: TensorLike):
    return floating(x)

def log2(x: TensorLike):
    return floating(x)

def rad2deg(x: TensorLike):
    return floating(x)

def reciprocal(x: TensorLike):
    return floating(x)

def rsqrt(x: TensorLike):
    return floating(x)

def sin(x: TensorLike):
    return floating(x)

def sinc(x: TensorLike):
    return floating(x)

def sinh(x: TensorLike):
    return floating(x)

def sqrt(x: TensorLike):
    return floating(x)

def tan(x: TensorLike):
    return floating(x)

def tanh(x: TensorLike):
    return floating(x)

def isfinite(x: TensorLike):
    return _test(x)

def isinf(x: TensorLike):
    return _test(x)

def isnan(x: TensorLike):
    return _test(x)

def isneginf(x: TensorLike):
    return _test(x)

def isposinf(x: TensorLike):
    return _test(x)

def isreal(x: TensorLike):
    return _test(x)

def logical_not(x: TensorLike):
    return _test(x)

def signbit(x: TensorLike):
    return _test(x)

def angle(x: TensorLike):
    return _real_part(floating(x))

def square(x: TensorLike):
    return result(shape_of(x), _not_bool(dtype_of(x)), x)

def round(x: TensorLike, decimals=0):
    return unchanged(x)

def nan_to_num(x: TensorLike, nan=0.0, posinf=None, neginf=None):
    return unchanged(x)

def clip(x: TensorLike, x_min: Operand, x_max: Operand):
    if is_symbolic(x, x_min, x_max):
        return result(shape_of(x), _not_bool(dtype_of(x)), x, x_min, x_max)
    dtype = _not_bool(dtype_of(x))
    # Only TensorFlow converts the bounds to the dtype of `x`.
    is_kept = runs_on_tensorflow(x) or result_type(dtype, x_min, x_max) == dtype
    return combined(dtype if is_kept else some_dtype(), x, x_min, x_max)
