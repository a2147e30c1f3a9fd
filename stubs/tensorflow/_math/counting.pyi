"""Operations that rank or count elements."""

from typing import Any, NamedTuple

from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    known,
    ndim_of,
    product,
    shape_of,
    some_int,
    some_size,
    unknown,
)
from arraylens.ordering import spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank, require_rank
from tensorflow._tensor import (
    BOOL,
    FLOAT32,
    INT32,
    INT64,
    DTypeLike,
    Int,
    Operand,
    TensorLike,
    axis_in,
    convert,
    is_composite,
    kind_of,
    require_dtype,
    require_kind,
    tensor,
)

class _TopK(NamedTuple):
    values: Any
    indices: Any

def top_k(input: TensorLike, k: Int = 1, sorted=True, index_type: DTypeLike = INT32, name=None):
    dtype = kernels.top_k.result(input)
    require_least_rank(input, 1, "`input`")
    if k < 0 or k > shape_of(input)[-1]:
        message = f"cannot take the top {k} along the last axis of {shape_of(input)}"
        raise InvalidArgumentError(message, rule="shape")
    shape = shape_of(input)[:-1] + (k,)
    return _TopK(tensor(shape, dtype), tensor(shape, INT32 if index_type is None else index_type))

def _approximate(operand, k, axis, is_exact):
    require_kind(operand, "f", "approx_top_k")
    size = k if is_exact and certainly(isinstance(k, int)) else some_size()
    shape = spliced(shape_of(operand), axis_in(axis, ndim_of(operand)), 1, (size,))
    return _TopK(tensor(shape, dtype_of(operand)), tensor(shape, INT32))

def approx_max_k(
    operand: TensorLike,
    k,
    reduction_dimension: Int = -1,
    recall_target=0.95,
    reduction_input_size_override=-1,
    aggregate_to_topk=True,
    name=None,
):
    return _approximate(operand, k, reduction_dimension, aggregate_to_topk)

def approx_min_k(
    operand: TensorLike,
    k,
    reduction_dimension: Int = -1,
    recall_target=0.95,
    reduction_input_size_override=-1,
    aggregate_to_topk=True,
    name=None,
):
    return _approximate(operand, k, reduction_dimension, aggregate_to_topk)

def in_top_k(targets: TensorLike, predictions: Operand, k: Int, name=None):
    scores = convert(predictions, None, FLOAT32)
    require_rank(scores, 2, "`predictions`")
    require_rank(targets, 1, "`targets`", help="pass class indices, as from tf.argmax(..., axis=1)")
    require_dtype(targets, (INT32, INT64), "`targets`")
    require_dtype(scores, (FLOAT32,), "`predictions`")
    headline = f"`targets` {shape_of(targets)} needs one class for each row of {shape_of(scores)}"
    return tensor((agree(shape_of(targets)[0], shape_of(scores)[0], headline),), BOOL)

def _greatest(x, what):
    """The greatest element, where all are known. None may be negative."""
    items = contents_of(x)
    if not (known(items) and items and certainly(kind_of(dtype_of(x)) in "iu")):
        return some_int()
    if min(items) < 0:
        raise InvalidArgumentError(f"{what} must not be negative, but holds {min(items)}")
    return max(items)

def bincount(
    arr: Operand,
    weights: Operand = None,
    minlength: Int | None = None,
    maxlength: Int | None = None,
    dtype: DTypeLike = INT32,
    name=None,
    axis: Int | None = None,
    binary_output=False,
):
    if is_composite(arr) or is_composite(weights):
        return unknown()
    values = convert(arr)
    if weights is not None:
        if binary_output:
            raise ValueError("`weights` and `binary_output` exclude each other")
        amounts = convert(weights)
        dtype = dtype_of(amounts)
        if product(shape_of(amounts)) > 0:
            headline = f"`weights` {shape_of(amounts)} must match `arr` {shape_of(values)}"
            agree(product(shape_of(amounts)), product(shape_of(values)), headline)
    if axis is not None and axis != 0 and axis != -1:
        raise ValueError(f"`axis` must be 0 or -1, not {axis}", rule="axis")
    size = _greatest(values, "`arr`") + 1
    if minlength is not None:
        size = max(size, minlength)
    if maxlength is not None:
        size = maxlength if certainly(minlength == maxlength) else min(size, maxlength)
    if axis == -1 and ndim_of(values) > 1:
        return tensor((shape_of(values)[0], size), dtype)
    return tensor((size,), dtype)

def _without_unit_axis(x, other):
    is_spare = ndim_of(x) == ndim_of(other) + 1 and shape_of(x)[-1] == 1
    return shape_of(x)[:-1] if is_spare else shape_of(x)

def confusion_matrix(
    labels: TensorLike,
    predictions: TensorLike,
    num_classes: Int | None = None,
    weights: TensorLike | None = None,
    dtype: DTypeLike = INT32,
    name=None,
):
    shapes = _without_unit_axis(labels, predictions), _without_unit_axis(predictions, labels)
    if len(shapes[0]) > 1 or len(shapes[1]) > 1:
        message = f"`labels` {shapes[0]} and `predictions` {shapes[1]} must both be 1-D"
        help = "turn scores and one-hot rows into indices with tf.argmax(..., axis=1)"
        raise InvalidArgumentError(message, rule="shape", help=help)
    shape = equal_shapes(shapes, "pair `labels` and `predictions`,")
    if weights is not None:
        equal_shapes((shape, shape_of(weights)), "pair `predictions` and `weights`,", ValueError)
    greatest = _greatest(labels, "`labels`"), _greatest(predictions, "`predictions`")
    if num_classes is None:
        num_classes = max(greatest) + 1 if known(greatest) else some_size(1)
    for each in greatest:
        if each >= num_classes:
            message = f"class {each} is out of range for `num_classes` {num_classes}"
            raise InvalidArgumentError(message, rule="index")
    return tensor((num_classes, num_classes), dtype)

def sobol_sample(dim: Int, num_results: Int, skip=0, dtype: DTypeLike = FLOAT32, name=None):
    result = tensor((num_results, dim), dtype)
    require_kind(result, "f", "sobol_sample")
    return result
