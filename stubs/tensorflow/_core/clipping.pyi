"""Limiting values and norms."""

from arraylens import (
    broadcast_into,
    certainly,
    dtype_of,
    is_array,
    is_unknown,
    loosely,
    ndim_of,
    reduce_shape,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.ordering import representatives
from arraylens.tensors import is_tensor
from tensorflow._tensor import (
    Axes,
    Operand,
    TensorLike,
    convert,
    convert_together,
    is_composite,
    like,
    require_kind,
    tensor,
)

def clip_by_value(t: Operand, clip_value_min: Operand, clip_value_max: Operand, name=None):
    if is_composite(t) or is_composite(clip_value_min) or is_composite(clip_value_max):
        return unknown()
    value = convert(t)
    for bound in (clip_value_min, clip_value_max):
        broadcast_into(
            shape_of(convert_together((value, bound), "clip_by_value")[1]), shape_of(value)
        )
    return like(value)

def clip_by_norm(t: TensorLike, clip_norm: TensorLike, axes: Axes = None, name=None):
    require_kind(t, "fc", "clip_by_norm")
    reduce_shape(shape_of(t), axes)
    broadcast_into(shape_of(clip_norm), shape_of(t))
    return like(t)

def _clipped(t):
    if is_unknown(t) or t is None:
        return t
    if is_composite(t):
        return unknown()
    # The gradient of an embedding is IndexedSlices, and stays so.
    return loosely(like(convert(t)))

def clip_by_global_norm(t_list, clip_norm: Operand, use_norm=None, name=None):
    if certainly(is_tensor(t_list) or is_array(t_list)):
        raise TypeError("`t_list` must be a list of tensors", help="put it in a list")
    if not certainly(use_norm is None or (is_tensor(use_norm) and ndim_of(use_norm) == 0)):
        return [unknown() for _ in t_list], unknown()
    clipped, dtype = [_clipped(each) for each in t_list], some_dtype()
    for each in representatives(clipped):
        if certainly(is_tensor(each)) and use_norm is None:
            dtype = dtype_of(each)
    return clipped, tensor((), dtype)
