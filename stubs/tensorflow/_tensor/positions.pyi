"""Tensors of indices."""

from _tensors import as_numpy
from arraylens import (
    certainly,
    contents_of,
    dtype_of,
    is_array,
    known,
    product,
    shape_of,
    some_size,
)
from arraylens.ordering import nonzero_positions
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor.checks import check_same_shape
from tensorflow._tensor.conversion import convert
from tensorflow._tensor.dtypes import INT32, kind_of
from tensorflow._tensor.modes import numpy_mode
from tensorflow._tensor.tensors import like

def index_tensor(value, op):
    """The tensor for an argument that holds indices."""
    indices = convert(value)
    kind = kind_of(dtype_of(indices))
    if certainly(kind in "bfcS") and not numpy_mode():
        # Some operations cast what is not yet a tensor.
        if op != "gather" and certainly(is_array(value) or product(shape_of(indices)) == 0):
            return like(indices, INT32)
        message = f"`{op}` takes integer indices, not {dtype_of(indices)}"
        help = "for a mask use tf.boolean_mask" if kind == "b" else "use tf.cast(x, tf.int32)"
        raise InvalidArgumentError(message, rule="index", help=help)
    return indices

def check_bounds(indices, sizes):
    """Checks the tracked indices, which address the axes of these sizes in turn."""
    items = contents_of(indices)
    if items is None or not known(len(sizes)) or len(sizes) == 0:
        return
    for at, item in enumerate(items):
        size = sizes[at % len(sizes)]
        if certainly(item < 0 or item >= size):
            help = "indices do not count from the end here" if certainly(item < 0) else None
            message = f"index {item} is out of range for an axis of size {size}"
            raise InvalidArgumentError(message, rule="index", help=help)

def true_count(mask):
    """How many elements are not zero."""
    places = nonzero_positions(as_numpy(mask))
    return some_size() if places is None else len(places)

def check_scatter(shape, indices, updates, op):
    """Checks that `updates` has one slice of `shape` for each index."""
    indices = index_tensor(indices, op)
    picks, given = shape_of(indices), shape_of(updates)
    if len(picks) == 0 or len(shape) == 0:
        raise InvalidArgumentError(f"`{op}` cannot take scalar indices or targets", rule="shape")
    if not certainly(len(picks) > 1) or certainly(product(picks) == 0):
        if certainly(len(given) == 0):
            help = "give each index as a row, and one update for each: [[i, j]] and [value]"
            raise InvalidArgumentError("the updates cannot be a scalar", rule="shape", help=help)
        return
    depth = picks[-1]
    if depth > len(shape):
        message = f"indices of shape {picks} address {depth} axes, but {shape} has {len(shape)}"
        raise InvalidArgumentError(message, rule="index", help="their last axis holds one index")
    wanted = picks[:-1] + shape[depth:]
    headline = f"indices {picks} into {shape} need updates of shape {wanted}, not {given}"
    check_same_shape(wanted, given, headline, InvalidArgumentError)
    if known(depth):
        check_bounds(indices, shape[:depth])
