"""Reductions over the rows that share a segment id."""

from arraylens import certainly, contents_of, known, ndim_of, shape_of, some_int, unknown
from tensorflow._errors import InvalidArgumentError
from tensorflow._math import kernels
from tensorflow._math.axes import agree, equal_shapes, require_least_rank, require_rank
from tensorflow._tensor import (
    Operand,
    TensorLike,
    as_int,
    convert,
    is_composite,
    require_kind,
    tensor,
)

def _ids(segment_ids):
    ids = convert(segment_ids)
    if not certainly(0 in shape_of(ids)):
        require_kind(ids, "iu", "`segment_ids`")
    items = contents_of(ids)
    return ids, items if known(items) and items else None

def _sorted(kernel, data, segment_ids):
    dtype = kernel.result(data)
    ids, items = _ids(segment_ids)
    require_least_rank(data, 1, "`data`")
    require_rank(ids, 1, "`segment_ids`")
    headline = f"`segment_ids` {shape_of(ids)} needs one id for each row of {shape_of(data)}"
    agree(shape_of(ids)[0], shape_of(data)[0], headline)
    if items is None:
        return tensor((some_int(),) + shape_of(data)[1:], dtype)
    if min(items) < 0 or any([a > b for a, b in zip(items, items[1:])]):
        message = f"`segment_ids` must rise from 0 or more, and {items} do not"
        raise InvalidArgumentError(message, help=f"use tf.math.unsorted_{kernel.name}")
    return tensor((items[-1] + 1,) + shape_of(data)[1:], dtype)

def _unsorted(kernel, written, segment_ids, num_segments):
    if is_composite(written) or is_composite(segment_ids):
        return unknown()
    data, count = convert(written), as_int(num_segments)
    dtype = kernel.result(data, written)
    ids, items = _ids(segment_ids)
    rank = ndim_of(ids)
    equal_shapes((shape_of(ids), shape_of(data)[:rank]), "match `segment_ids` and `data`,")
    if count < 0:
        raise InvalidArgumentError(f"`num_segments` must not be negative, and is {count}")
    if items is not None and max(items) >= count:
        message = f"segment {max(items)} is out of range for `num_segments` {count}"
        raise InvalidArgumentError(message, rule="index")
    return tensor((count,) + shape_of(data)[rank:], dtype)

def segment_max(data: TensorLike, segment_ids: Operand, name=None):
    return _sorted(kernels.segment_max, data, segment_ids)

def segment_mean(data: TensorLike, segment_ids: Operand, name=None):
    return _sorted(kernels.segment_mean, data, segment_ids)

def segment_min(data: TensorLike, segment_ids: Operand, name=None):
    return _sorted(kernels.segment_min, data, segment_ids)

def segment_prod(data: TensorLike, segment_ids: Operand, name=None):
    return _sorted(kernels.segment_prod, data, segment_ids)

def segment_sum(data: TensorLike, segment_ids: Operand, name=None):
    return _sorted(kernels.segment_sum, data, segment_ids)

def unsorted_segment_max(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_max, data, segment_ids, num_segments)

def unsorted_segment_mean(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_mean, data, segment_ids, num_segments)

def unsorted_segment_min(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_min, data, segment_ids, num_segments)

def unsorted_segment_prod(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_prod, data, segment_ids, num_segments)

def unsorted_segment_sqrt_n(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_sqrt_n, data, segment_ids, num_segments)

def unsorted_segment_sum(data: Operand, segment_ids: Operand, num_segments, name=None):
    return _unsorted(kernels.unsorted_segment_sum, data, segment_ids, num_segments)
