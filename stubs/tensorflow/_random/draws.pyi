"""The distributions, which the stateful, stateless and generator forms share."""

from typing import Annotated, Any

from arraylens import (
    certainly,
    conversion,
    is_array,
    ndim_of,
    same_dtype,
    shape_of,
)
from arraylens.tensors import is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._math.axes import equal_shapes, require_rank
from tensorflow._tensor import (
    INT32,
    INT64,
    as_shape,
    broadcast_shapes,
    convert,
    kind_of,
    require_dtype,
    require_kind,
    tensor,
)

type SampleShape = Annotated[Any, conversion(as_sample_shape)]

def as_sample_shape(value):
    has_axes = is_array(value) or is_tensor(value)
    if certainly(isinstance(value, int) or has_axes and ndim_of(value) == 0):
        message = "`shape` must be a list or tuple of sizes, not a single number"
        raise InvalidArgumentError(message, rule="shape", help="put it in brackets")
    shape = as_shape(value)
    if certainly(any([size < 0 for size in shape])):
        raise InvalidArgumentError(f"{shape} has a negative size", rule="shape")
    return shape

def _parameter_shapes(dtype, *parameters):
    return [shape_of(convert(each, dtype)) for each in parameters]

def gaussian(shape, mean, stddev, dtype):
    if dtype is None:
        raise TypeError("`dtype` must not be None", rule="none-value")
    require_kind(tensor((), dtype), "f", "a normal distribution", TypeError)
    return tensor(broadcast_shapes(shape, *_parameter_shapes(dtype, mean, stddev)), dtype)

def flat(shape, minval, maxval, dtype, may_be_unbounded):
    """A uniform distribution. Without bounds, some forms draw from all the integers of `dtype`."""
    kind = kind_of(dtype)
    if kind in "iu" and may_be_unbounded and minval is None and maxval is None:
        return tensor(shape, dtype)
    if kind != "f" and not same_dtype(dtype, INT32) and not same_dtype(dtype, INT64):
        message = f"a uniform distribution does not support {dtype}"
        help = "draw tf.int32 or tf.float32, and convert it with tf.cast"
        raise ValueError(message, rule="unsupported-dtype", help=help)
    if kind == "f":
        bounds = _parameter_shapes(dtype, minval, 1 if maxval is None else maxval)
        return tensor(broadcast_shapes(shape, *bounds), dtype)
    if minval is None or maxval is None:
        raise ValueError(f"drawing {dtype} needs both `minval` and `maxval`")
    require_rank(convert(minval, dtype), 0, "an integer `minval`")
    require_rank(convert(maxval, dtype), 0, "an integer `maxval`")
    if isinstance(minval, int) and isinstance(maxval, int) and minval >= maxval and 0 not in shape:
        raise InvalidArgumentError(f"`minval` {minval} must be below `maxval` {maxval}")
    return tensor(shape, dtype)

def gamma_shape(alpha, beta, dtype):
    require_kind(tensor((), dtype), "f", "a gamma distribution")
    return broadcast_shapes(*_parameter_shapes(dtype, alpha, 1 if beta is None else beta))

def classes(logits, count, dtype):
    dtype = INT64 if dtype is None else dtype
    require_dtype(tensor((), dtype), (INT32, INT64), "`dtype`", ValueError)
    help = "give it a batch axis with logits[tf.newaxis], or flatten its leading axes"
    require_rank(logits, 2, "`logits`", help=help)
    require_kind(logits, "f", "a categorical distribution")
    return tensor((shape_of(logits)[0], count), dtype)

def ending_with(shape, dtype, *parameter_shapes):
    """A sample whose `shape` spells out the axes of the parameters, which do not stretch."""
    batch = broadcast_shapes(*parameter_shapes)
    if certainly(0 in shape):
        return tensor(shape, dtype)
    if len(batch) > len(shape):
        raise InvalidArgumentError(f"`shape` {shape} must end with {batch}", rule="shape")
    last = shape[len(shape) - len(batch) :]
    equal_shapes((last, batch), "end `shape` with the parameters' shape,")
    return tensor(shape, dtype)
