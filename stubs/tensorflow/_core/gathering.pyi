"""Picking elements by index or by mask."""

from arraylens import (
    broadcast,
    certainly,
    check_axis,
    contents_of,
    dtype_of,
    is_unknown,
    known,
    ndim_of,
    new_array,
    product,
    repeated,
    shape_of,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    BOOL,
    INT32,
    INT64,
    Int,
    Operand,
    Tensor,
    as_ints,
    check_bounds,
    convert,
    convert_together,
    index_tensor,
    is_composite,
    is_dense,
    merged_shape,
    require_dtype,
    require_kind,
    some_tensor,
    tensor,
    true_count,
)
from tensorflow._tensor.indexing import masked_shape

def gather(
    params: Operand,
    indices: Operand,
    validate_indices=None,
    axis: Int = None,
    batch_dims: Int = 0,
    name=None,
):
    if is_composite(params) or is_composite(indices):
        return unknown()
    params, indices = convert(params), index_tensor(indices, "gather")
    shape, picks = shape_of(params), shape_of(indices)
    if len(shape) == 0:
        raise InvalidArgumentError("nothing can be gathered from a scalar", rule="shape")
    if not -len(picks) <= batch_dims <= len(picks):
        message = f"indices of shape {picks} do not have {batch_dims} batch axes"
        raise InvalidArgumentError(message, rule="axis")
    axis = batch_dims if axis is None else axis
    batch = batch_dims + len(picks) if batch_dims < 0 else batch_dims
    if certainly(axis == 0):
        # The batch axes are then ignored.
        batch = 0
    axis = check_axis(axis, len(shape))
    if axis < batch:
        raise InvalidArgumentError(f"axis {axis} is one of the {batch} batch axes", rule="axis")
    if not certainly(batch == 0):
        merged_shape(shape[:batch], picks[:batch], "the batch axes must agree")
    check_bounds(indices, (shape[axis],))
    items, places = contents_of(params), contents_of(indices)
    is_tracked = items is not None and known(places) and places is not None
    picked = [items[at] for at in places] if is_tracked and len(shape) == 1 else None
    return tensor(spliced(shape, axis, 1, picks[batch:]), dtype_of(params), picked)

def gather_nd(
    params: Operand, indices: Operand, batch_dims: Int = 0, name=None, bad_indices_policy=""
):
    if is_composite(params) or is_composite(indices):
        return unknown()
    params, indices = convert(params), index_tensor(indices, "gather_nd")
    shape, picks = shape_of(params), shape_of(indices)
    if len(picks) <= batch_dims or len(shape) <= batch_dims or batch_dims < 0:
        message = f"{shape} and indices {picks} each need an axis after {batch_dims} batch axes"
        raise InvalidArgumentError(message, rule="shape")
    depth = picks[-1]
    if batch_dims + depth > len(shape):
        message = f"indices of shape {picks} address {depth} axes, more than {shape} has left"
        raise InvalidArgumentError(message, rule="index", help="their last axis holds one index")
    lead = picks[:-1]
    if not certainly(batch_dims == 0):
        # Batch axes of size 1 stretch in some releases.
        if not certainly(shape[:batch_dims] == picks[:batch_dims]):
            broadcast(shape[:batch_dims], picks[:batch_dims])
            lead = repeated(some_int(), batch_dims) + lead[batch_dims:]
    if certainly(bad_indices_policy != "IGNORE") and known(depth):
        check_bounds(indices, shape[batch_dims : batch_dims + depth])
    return tensor(lead + shape[batch_dims + depth :], dtype_of(params))

def boolean_mask(tensor: Operand, mask: Operand, axis: Int = None, name="boolean_mask"):
    if is_composite(tensor) or is_composite(mask):
        return unknown()
    value, mask = convert(tensor), convert(mask)
    shape, axis = shape_of(value), 0 if axis is None else axis
    if not certainly(axis >= 0):
        return new_array(unknown(), dtype_of(value), None, Tensor)
    sizes = masked_shape(shape, shape_of(mask), axis, true_count(mask))
    return new_array(sizes, dtype_of(value), None, Tensor)

def where(condition: Operand, x: Operand = None, y: Operand = None, name=None):
    if is_composite(condition) or is_composite(x) or is_composite(y):
        return unknown()
    if is_unknown(x) and is_unknown(y):
        return some_tensor()
    if x is None and y is None:
        mask = convert(condition)
        return tensor((true_count(mask), ndim_of(mask)), INT64)
    if x is None or y is None:
        raise ValueError("`where` takes both of `x` and `y`, or neither", rule="call")
    mask = convert(condition) if certainly(is_dense(condition)) else convert(condition, BOOL)
    require_dtype(mask, (BOOL,), "the condition of `where`")
    x, y = convert_together((x, y), "where")
    return tensor(broadcast(shape_of(mask), shape_of(x), shape_of(y)), dtype_of(x))

def unravel_index(indices: Operand, dims: Operand, name=None):
    indices, dims = convert_together((indices, dims), "unravel_index", INT32)
    require_kind(indices, "i", "unravel_index")
    if ndim_of(indices) > 1 or ndim_of(dims) != 1:
        message = f"cannot unravel indices {shape_of(indices)} by sizes {shape_of(dims)}"
        raise InvalidArgumentError(message, rule="shape", help="both must be vectors")
    for each in contents_of(indices) or ():
        if each >= product(as_ints(dims)):
            raise InvalidArgumentError(f"index {each} lies outside {as_ints(dims)}", rule="index")
    return tensor(shape_of(dims) + shape_of(indices), dtype_of(indices))
