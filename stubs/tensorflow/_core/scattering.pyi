"""Placing values at indices."""

from arraylens import certainly, dtype_of, is_unknown, shape_of
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    Operand,
    TensorLike,
    as_shape,
    check_scatter,
    convert,
    convert_together,
    is_dense,
    is_single,
    like,
    require_same_dtype,
    tensor,
)

def _ignoring(indices, policy):
    """Indices that may lie out of range are not tracked."""
    return indices if certainly(policy != "IGNORE") else like(convert(indices))

def scatter_nd(indices: Operand, updates: TensorLike, shape, bad_indices_policy="", name=None):
    if certainly(is_dense(indices) and is_dense(shape)):
        require_same_dtype(convert(indices), convert(shape), "scatter_nd")
    if certainly(not is_unknown(shape) and is_single(shape)):
        raise InvalidArgumentError("`shape` must be a list of sizes", help="put it in a list")
    sizes = as_shape(shape)
    check_scatter(sizes, _ignoring(indices, bad_indices_policy), updates, "scatter_nd")
    return tensor(sizes, dtype_of(updates))

def _scattered(target, indices, updates, policy, op):
    target, updates = convert_together((target, updates), op)
    check_scatter(shape_of(target), _ignoring(indices, policy), updates, op)
    return like(target)

def tensor_scatter_nd_update(tensor: Operand, indices: Operand, updates: Operand, name=None):
    return _scattered(tensor, indices, updates, "", "tensor_scatter_nd_update")

def tensor_scatter_nd_add(
    tensor: Operand, indices: Operand, updates: Operand, bad_indices_policy="", name=None
):
    return _scattered(tensor, indices, updates, bad_indices_policy, "tensor_scatter_nd_add")

def tensor_scatter_nd_sub(
    tensor: Operand, indices: Operand, updates: Operand, bad_indices_policy="", name=None
):
    return _scattered(tensor, indices, updates, bad_indices_policy, "tensor_scatter_nd_sub")

def tensor_scatter_nd_min(
    tensor: Operand, indices: Operand, updates: Operand, bad_indices_policy="", name=None
):
    return _scattered(tensor, indices, updates, bad_indices_policy, "tensor_scatter_nd_min")

def tensor_scatter_nd_max(
    tensor: Operand, indices: Operand, updates: Operand, bad_indices_policy="", name=None
):
    return _scattered(tensor, indices, updates, bad_indices_policy, "tensor_scatter_nd_max")
