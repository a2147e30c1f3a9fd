"""Sorting, searching and counting."""

from typing import Literal, NamedTuple

from _tensors import as_numpy
from arraylens import check_axis, dtype_of, ndim_of, product, same_size, shape_of, some_size
from arraylens.ordering import distinct_elements
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    INT32,
    DTypeLike,
    Int,
    Operand,
    Tensor,
    TensorLike,
    check_same_shape,
    convert_together,
    like,
    require_kind,
    require_same_dtype,
    tensor,
)

type _Direction = Literal["ASCENDING", "DESCENDING"]

class Unique(NamedTuple):
    y: Tensor
    idx: Tensor

class UniqueWithCounts(NamedTuple):
    y: Tensor
    idx: Tensor
    count: Tensor

def _check_sortable(values, axis, op):
    require_kind(values, "iuf", op)
    check_axis(axis, ndim_of(values))

def sort(values: TensorLike, axis: Int = -1, direction: _Direction = "ASCENDING", name=None):
    _check_sortable(values, axis, "sort")
    return like(values)

def argsort(
    values: TensorLike, axis: Int = -1, direction: _Direction = "ASCENDING", stable=False, name=None
):
    _check_sortable(values, axis, "argsort")
    return like(values, INT32)

def unique_with_counts(x: TensorLike, out_idx: DTypeLike = INT32, name=None):
    if ndim_of(x) != 1:
        message = f"unique values are found in a vector, not in shape {shape_of(x)}"
        raise InvalidArgumentError(message, rule="shape", help="use tf.reshape(x, [-1]) first")
    items, dtype = distinct_elements(as_numpy(x)), INT32 if out_idx is None else out_idx
    shape = (some_size() if items is None else len(items),)
    places = tensor((shape_of(x)[0],), dtype)
    return UniqueWithCounts(tensor(shape, dtype_of(x)), places, tensor(shape, dtype))

def unique(x: TensorLike, out_idx: DTypeLike = INT32, name=None):
    return Unique(*unique_with_counts(x, out_idx)[:2])

def searchsorted(
    sorted_sequence: TensorLike,
    values: TensorLike,
    side: Literal["left", "right"] = "left",
    out_type: DTypeLike = INT32,
    name=None,
):
    require_same_dtype(sorted_sequence, values, "searchsorted")
    edges, shape = shape_of(sorted_sequence), shape_of(values)
    if len(edges) == 0 or len(shape) == 0:
        raise InvalidArgumentError("`searchsorted` takes no scalars", rule="shape", help="use [x]")
    same_size(
        product(shape[:-1]), product(edges[:-1]), f"{shape} needs one row for each of {edges}"
    )
    return like(values, out_type)

def histogram_fixed_width(
    values: Operand, value_range: Operand, nbins: Int = 100, dtype: DTypeLike = INT32, name=None
):
    limits = convert_together((values, value_range), "histogram_fixed_width")[1]
    check_same_shape((2,), shape_of(limits), "`value_range` must be [low, high]", ValueError)
    if nbins < 1:
        raise InvalidArgumentError(f"there cannot be {nbins} bins")
    return tensor((nbins,), dtype)

def histogram_fixed_width_bins(
    values: TensorLike,
    value_range: TensorLike,
    nbins: Int = 100,
    dtype: DTypeLike = INT32,
    name=None,
):
    if ndim_of(value_range) == 0:
        raise ValueError("`value_range` must be [low, high]", rule="shape")
    return like(values, INT32)
