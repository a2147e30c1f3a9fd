"""The elementwise functions and reductions of lax."""

from arraylens import check_axes, check_axis, dtype_of, reduce_shape, shape_of, some_bool, unknown
from arraylens.ordering import spliced
from jax._array import (
    BOOL,
    INT32,
    ArrayLike,
    DTypeLike,
    Int,
    complex_dtype,
    like,
    make,
    real_dtype,
    require_kind,
    weakness,
)
from jax._lax.operands import common_dtype, common_shape

def _unary(name, kinds):
    def function(x: ArrayLike, *, accuracy=None):
        require_kind(x, kinds, name)
        return like(x, shape_of(x))

    return function

def _binary(name, kinds, is_test=False):
    def function(x: ArrayLike, y: ArrayLike, *, out_dtype=None):
        if out_dtype is not None:
            return unknown()
        require_kind(x, kinds, name)
        dtype, weak = common_dtype(name, x, y)
        shape = common_shape(name, x, y)
        return make(shape, BOOL) if is_test else make(shape, dtype, weak)

    return function

def _cumulative(name, kinds):
    def function(operand: ArrayLike, axis: Int = 0, reverse=False):
        require_kind(operand, kinds, name)
        check_axis(axis, len(shape_of(operand)))
        return like(operand, shape_of(operand))

    return function

def _reduction(name, kinds):
    def function(operand: ArrayLike, axes, *, out_sharding=None):
        require_kind(operand, kinds, name)
        axes = check_axes(tuple(axes), len(shape_of(operand)))
        return make(reduce_shape(shape_of(operand), axes), dtype_of(operand), some_bool())

    return function

exp = _unary("exp", "fc")
exp2 = _unary("exp2", "fc")
expm1 = _unary("expm1", "fc")
log = _unary("log", "fc")
log1p = _unary("log1p", "fc")
sqrt = _unary("sqrt", "fc")
rsqrt = _unary("rsqrt", "fc")
logistic = _unary("logistic", "fc")
sin = _unary("sin", "fc")
cos = _unary("cos", "fc")
tan = _unary("tan", "fc")
sinh = _unary("sinh", "fc")
cosh = _unary("cosh", "fc")
tanh = _unary("tanh", "fc")
asin = _unary("asin", "fc")
acos = _unary("acos", "fc")
atan = _unary("atan", "fc")
asinh = _unary("asinh", "fc")
acosh = _unary("acosh", "fc")
atanh = _unary("atanh", "fc")
cbrt = _unary("cbrt", "f")
floor = _unary("floor", "f")
ceil = _unary("ceil", "f")
erf = _unary("erf", "f")
erfc = _unary("erfc", "f")
erf_inv = _unary("erf_inv", "f")
lgamma = _unary("lgamma", "f")
digamma = _unary("digamma", "f")
neg = _unary("neg", "iufc")
sign = _unary("sign", "iufc")
square = _unary("square", "iufc")
bitwise_not = _unary("bitwise_not", "biu")
add = _binary("add", "iufc")
sub = _binary("sub", "iufc")
mul = _binary("mul", "iufc")
div = _binary("div", "iufc")
rem = _binary("rem", "iuf")
atan2 = _binary("atan2", "fc")
max = _binary("max", "biufc")
min = _binary("min", "biufc")
bitwise_and = _binary("bitwise_and", "biu")
bitwise_or = _binary("bitwise_or", "biu")
bitwise_xor = _binary("bitwise_xor", "biu")
shift_left = _binary("shift_left", "iu")
shift_right_logical = _binary("shift_right_logical", "iu")
shift_right_arithmetic = _binary("shift_right_arithmetic", "iu")
eq = _binary("eq", "biufck", True)
ne = _binary("ne", "biufck", True)
lt = _binary("lt", "biufc", True)
le = _binary("le", "biufc", True)
gt = _binary("gt", "biufc", True)
ge = _binary("ge", "biufc", True)
cumsum = _cumulative("cumsum", "iufc")
cumprod = _cumulative("cumprod", "iufc")
cummax = _cumulative("cummax", "iufc")
cummin = _cumulative("cummin", "iufc")
cumlogsumexp = _cumulative("cumlogsumexp", "iufc")
reduce_sum = _reduction("reduce_sum", "biufc")
reduce_prod = _reduction("reduce_prod", "biufc")
reduce_max = _reduction("reduce_max", "biufc")
reduce_min = _reduction("reduce_min", "biufc")

def abs(x: ArrayLike):
    require_kind(x, "ifc", "abs")
    return make(shape_of(x), real_dtype(dtype_of(x)), some_bool() if weakness(x) else False)

def round(x: ArrayLike, rounding_method=None):
    require_kind(x, "f", "round")
    return like(x, shape_of(x))

def is_finite(x: ArrayLike):
    require_kind(x, "f", "is_finite")
    return make(shape_of(x), BOOL)

def integer_pow(x: ArrayLike, y: Int):
    return like(x, shape_of(x))

def complex(x: ArrayLike, y: ArrayLike):
    require_kind(x, "f", "complex")
    dtype, weak = common_dtype("complex", x, y)
    return make(common_shape("complex", x, y), complex_dtype(dtype), some_bool() if weak else False)

def convert_element_type(operand: ArrayLike, new_dtype: DTypeLike):
    return unknown() if new_dtype is None else make(shape_of(operand), new_dtype)

def _check_fits(name, part, whole):
    if len(shape_of(part)) > 0 and shape_of(part) != shape_of(whole):
        message = f"`{name}` needs a scalar or shape {shape_of(whole)}, not {shape_of(part)}"
        raise TypeError(message, rule="broadcast", help="lax does not broadcast: use jax.numpy")

def select(pred: ArrayLike, on_true: ArrayLike, on_false: ArrayLike):
    require_kind(pred, "biu", "select")
    if shape_of(on_true) != shape_of(on_false):
        message = f"`select` needs one shape, not {shape_of(on_true)} and {shape_of(on_false)}"
        raise TypeError(message, rule="broadcast", help="jnp.where broadcasts")
    _check_fits("select", pred, on_true)
    return make(shape_of(on_true), *common_dtype("select", on_true, on_false))

def clamp(min: ArrayLike, x: ArrayLike, max: ArrayLike):
    for bound in (min, max):
        _check_fits("clamp", bound, x)
    return make(shape_of(x), *common_dtype("clamp", min, x, max))

def argmax(operand: ArrayLike, axis: Int, index_dtype: DTypeLike):
    return (
        unknown()
        if index_dtype is None
        else make(reduce_shape(shape_of(operand), axis), index_dtype)
    )

argmin = argmax

def top_k(operand: ArrayLike, k: Int, *, axis: Int = -1, is_stable=True):
    shape = shape_of(operand)
    axis = check_axis(axis, len(shape))
    if k > shape[axis]:
        raise ValueError(f"cannot take the top {k} of shape {shape} on axis {axis}", rule="shape")
    shape = spliced(shape, axis, 1, (k,))
    return [like(operand, shape), make(shape, INT32)]
