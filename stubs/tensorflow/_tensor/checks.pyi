"""The checks on dtypes and axes that most operations make."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    dtype_fact,
    dtype_of,
    known,
    same_dtype,
    same_shape,
    same_size,
    some_dtype,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor.dtypes import kind_of
from tensorflow._tensor.modes import numpy_mode

_KINDS = (("b", "bool"), ("i", "integer"), ("f", "float"), ("c", "complex"), ("S", "string"))
_CAST = "convert it with tf.cast"

def require_kind(t, kinds, op, exception=InvalidArgumentError):
    """Refuses a tensor unless the kind of its dtype is among `kinds`."""
    dtype = dtype_of(t)
    if certainly(kind_of(dtype) not in kinds + "V") and not numpy_mode():
        wanted = " or ".join([word for kind, word in _KINDS if kind in kinds])
        message = f"`{op}` takes {wanted} tensors, not {dtype}"
        raise exception(message, rule="unsupported-dtype", help=_CAST)

def require_dtype(t, dtypes, what, exception=InvalidArgumentError):
    """Refuses a tensor unless it has one of `dtypes`. The message reads "WHAT must be ..."."""
    dtype = dtype_of(t)
    if certainly(not any([same_dtype(dtype, each) for each in dtypes])) and not numpy_mode():
        wanted = " or ".join([f"{each}" for each in dtypes])
        message = f"{what} must be {wanted}, not {dtype}"
        raise exception(message, rule="unsupported-dtype", help=_CAST)

def common_dtype(a, b, op, exception=InvalidArgumentError):
    """The dtype that two dtypes must both be."""
    if certainly(same_dtype(a, b)):
        return a
    if numpy_mode():
        return some_dtype()
    if not same_dtype(a, b):
        message = f"`{op}` cannot combine {a} with {b}"
        help = "TensorFlow does not promote tensors: convert one with tf.cast"
        raise exception(message, rule="unsupported-dtype", help=help)
    return a if known(dtype_fact(a, "name")) else b

def require_same_dtype(a, b, op, exception=InvalidArgumentError):
    """The dtype that two tensors must share."""
    return common_dtype(dtype_of(a), dtype_of(b), op, exception)

# A handler for any of TensorFlow's own errors catches what these raise.
axis_in = check_axis
broadcast_shapes = broadcast

def check_same_shape(shape, given, headline, exception, help=None):
    """Refuses `given` unless it is `shape`. Nothing is broadcast."""
    if len(shape) != len(given) or certainly(known((shape, given)) and shape != given):
        raise exception(headline, rule="shape", help=help)
    if known(len(shape)) and known(len(given)):
        for own, other in zip(shape, given):
            same_size(other, own, headline)

def merged_shape(a, b, demand="the shapes must agree"):
    """All that two descriptions of one shape say."""
    check_same_shape(a, b, f"{demand}: {a} does not match {b}", ValueError)
    return same_shape([a, b], "merge")
