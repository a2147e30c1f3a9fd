"""`jax.nn`."""

from arraylens import (
    broadcast,
    check_axis,
    dtype_of,
    reduce_shape,
    same_size,
    shape_of,
    some_bool,
    some_dtype,
    unknown,
)
from arraylens.ordering import spliced
from jax._array import (
    ArrayLike,
    Axes,
    DTypeLike,
    Int,
    default_float,
    from_data,
    inexact,
    kind_of,
    like,
    make,
    result_type,
    weakness,
)
from jax._numpy import tanh as tanh

__partial__ = True

def _real(shape, x, *others):
    dtype, weak = result_type(x, *others)
    return make(shape, inexact(dtype), some_bool() if weak else False)

def _smooth(x, *parameters):
    return _real(broadcast(shape_of(x), *[shape_of(each) for each in parameters]), x, *parameters)

def _piecewise(x, *parameters):
    """For integers the dtype depends on how each function is written."""
    shape = broadcast(shape_of(x), *[shape_of(each) for each in parameters])
    if kind_of(dtype_of(x)) in "fc":
        return _real(shape, x, *parameters)
    return make(shape, some_dtype(), some_bool())

def identity(x: ArrayLike):
    return like(x, shape_of(x))

def relu(x: ArrayLike):
    if kind_of(dtype_of(x)) == "b":
        return make(shape_of(x), some_dtype(), some_bool())
    return like(x, shape_of(x))

def sigmoid(x: ArrayLike):
    return _piecewise(x)

def softplus(x: ArrayLike):
    return _smooth(x)

relu6 = sigmoid
soft_sign = sigmoid
silu = sigmoid
mish = sigmoid
selu = sigmoid
hard_sigmoid = sigmoid
hard_silu = sigmoid
hard_tanh = sigmoid
sparse_plus = sigmoid
sparse_sigmoid = sigmoid
log1mexp = sigmoid
log_sigmoid = softplus

def gelu(x: ArrayLike, approximate=True):
    return _smooth(x)

def elu(x: ArrayLike, alpha: ArrayLike = 1.0):
    return _piecewise(x, alpha)

celu = elu

def leaky_relu(x: ArrayLike, negative_slope: ArrayLike = 0.01):
    return _piecewise(x, negative_slope)

def squareplus(x: ArrayLike, b: ArrayLike = 4):
    return _piecewise(x, b)

def glu(x: ArrayLike, axis: Int = -1):
    shape = shape_of(x)
    axis = check_axis(axis, len(shape))
    if shape[axis] % 2 != 0:
        raise AssertionError(f"`glu` halves axis {axis} of {shape}, which is odd", rule="shape")
    return _piecewise(like(x, spliced(shape, axis, 1, (shape[axis] // 2,))))

def softmax(x: ArrayLike, axis: Axes = -1, where: ArrayLike | None = None, **older):
    reduce_shape(shape_of(x), axis)
    shape = shape_of(x) if where is None else broadcast(shape_of(x), shape_of(where))
    return _piecewise(like(x, shape))

log_softmax = softmax

def standardize(
    x: ArrayLike, axis: Axes = -1, mean=None, variance=None, epsilon=1e-05, where=None, **options
):
    if mean is not None or variance is not None or not isinstance(epsilon, float):
        return make(unknown(), some_dtype(), some_bool())
    return softmax(x, axis)

def logsumexp(
    a: ArrayLike,
    axis: Axes = None,
    b: ArrayLike | None = None,
    keepdims=False,
    return_sign=False,
    where=None,
):
    terms = _smooth(a) if b is None else _smooth(a, b)
    shape = reduce_shape(shape_of(terms), axis, keepdims) if where is None else unknown()
    total = make(shape, dtype_of(terms), some_bool() if weakness(terms) else False)
    return (total, like(total, shape)) if return_sign else total

def logmeanexp(x: ArrayLike, axis: Axes = None, where=None, keepdims=False):
    return logsumexp(x, axis, None, keepdims, False, where)

def one_hot(x, num_classes: Int, *, dtype: DTypeLike = None, axis=-1, out_sharding=None):
    if not isinstance(axis, int):
        return unknown()
    shape = shape_of(from_data(x))
    shape = spliced(shape, check_axis(axis, len(shape) + 1), 0, (num_classes,))
    return make(shape, default_float() if dtype is None else dtype)

def dot_product_attention(
    query: ArrayLike, key: ArrayLike, value: ArrayLike, bias=None, mask=None, **options
):
    q, k, v = shape_of(query), shape_of(key), shape_of(value)
    if len(q) > 4 or len(k) > 4 or len(v) > 4:
        raise ValueError(f"attention takes at most 4 axes, not {q}, {k} and {v}", rule="shape")
    if len(q) >= 3 and len(k) >= 3:
        same_size(q[-1], k[-1], f"the heads of the query {q} and the key {k} differ in size")
    result = make(q, dtype_of(query), some_bool() if weakness(query) else False)
    return unknown() if options.get("return_residual", False) else result
