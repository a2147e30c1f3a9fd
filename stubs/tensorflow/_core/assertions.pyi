"""Assertions. Each gives None when run eagerly, and an operation in a graph."""

from arraylens import broadcast, dtype_of, ndim_of, product, shape_of, unknown
from tensorflow._tensor import Int, Operand, TensorLike, convert, is_composite, require_same_dtype

def assert_equal(x: Operand, y: Operand, message=None, summarize=None, name=None):
    if not is_composite(x) and not is_composite(y):
        x, y = convert(x), convert(y, None, dtype_of(convert(x)))
        require_same_dtype(x, y, "an assertion")
        broadcast(shape_of(x), shape_of(y))
    return unknown()

def assert_less(x: Operand, y: Operand, message=None, summarize=None, name=None):
    return assert_equal(x, y)

def assert_greater(x: Operand, y: Operand, message=None, summarize=None, name=None):
    return assert_equal(x, y)

def assert_rank(x: TensorLike, rank: Int, message=None, name=None):
    if ndim_of(x) != rank:
        raise ValueError(f"shape {shape_of(x)} does not have rank {rank}", rule="failed-check")
    return unknown()

def Assert(condition: TensorLike, data, summarize=None, name=None):
    if product(shape_of(condition)) > 1:
        message = f"the condition must be a scalar, not of shape {shape_of(condition)}"
        raise ValueError(message, rule="truth-value", help="use tf.reduce_all")
    return unknown()
