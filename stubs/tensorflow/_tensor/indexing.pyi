"""Subscripts. TensorFlow takes integers, slices and one whole mask, but no arrays of indices."""

from arraylens import (
    broadcast_into,
    certainly,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    new_array,
    same_size,
    select,
    shape_of,
    unknown,
)
from arraylens.tensors import attach, attached, is_tensor
from tensorflow._tensor.arguments import as_int
from tensorflow._tensor.conversion import convert, is_composite
from tensorflow._tensor.dtypes import FLOAT32, kind_of
from tensorflow._tensor.modes import numpy_mode
from tensorflow._tensor.positions import true_count
from tensorflow._tensor.tensors import Tensor, tensor

class VariableSlice(Tensor):
    """A part of a variable, through which the variable can be changed."""

    __plain__ = True
    def assign(self, val, name=None):
        value = convert(val, dtype_of(self))
        broadcast_into(shape_of(value), shape_of(self), store=True)
        variable = attached(self)
        return unknown() if variable is None else variable

def masked_shape(shape, mask, axis, count):
    """What is left of `shape` by a mask of shape `mask` that starts at `axis`."""
    if len(mask) == 0:
        raise ValueError("a mask cannot be a scalar", rule="index")
    if not known((len(shape), len(mask), axis)):
        return unknown()
    covered = shape[axis : axis + len(mask)]
    headline = f"a mask of shape {mask} does not fit {shape} at axis {axis}"
    if len(covered) != len(mask):
        raise ValueError(headline, rule="index")
    for size, own in zip(covered, mask):
        same_size(own, size, headline, "index")
    return shape[:axis] + (count,) + shape[axis + len(mask) :]

def _is_array(value):
    return is_tensor(value) or is_array(value)

def _is_advanced(part):
    return isinstance(part, (list, tuple, range)) or (_is_array(part) and ndim_of(part) > 0)

def _position(part):
    if _is_advanced(part):
        message = f"a tensor cannot be indexed with {part}"
        help = "pick rows with tf.gather, elements with tf.gather_nd, or use tf.boolean_mask"
        raise TypeError(message, rule="index", help=help)
    if isinstance(part, (float, str)) or (_is_array(part) and kind_of(dtype_of(part)) in "bfcS"):
        raise TypeError(f"an index must be an integer, not {part}", rule="index")
    return as_int(part)

def span_of(start, stop, step):
    """Python's `slice`, for the files in which that name is TensorFlow's."""
    return slice(start, stop, step)

def _bound(value):
    return value if is_unknown(value) or value is None else _position(value)

def _part(part):
    if is_unknown(part):
        return part
    if part is None or part is ...:
        return part
    if isinstance(part, slice):
        return slice(_bound(part.start), _bound(part.stop), _bound(part.step))
    return _position(part)

def item_of(t, index):
    """`t[index]`, for a tensor or a variable."""
    shape, dtype = shape_of(t), dtype_of(t)
    if is_composite(index):
        return unknown()
    if certainly(_is_array(index) and kind_of(dtype_of(index)) == "b") and not numpy_mode():
        return tensor(masked_shape(shape, shape_of(index), 0, true_count(index)), dtype)
    if certainly(_is_array(index)) and not known(kind_of(dtype_of(index))):
        return tensor(unknown(), dtype)
    # A list is read as a tuple: `t[[0, 1]]` is `t[0, 1]`.
    parts = tuple(index) if isinstance(index, (list, tuple)) else (index,)
    if numpy_mode():
        if not certainly(not any([_is_advanced(each) for each in parts])):
            return tensor(unknown(), dtype)
        if isinstance(index, (list, bool)) or _is_array(index):
            return tensor(unknown(), dtype)
    # Only integers are tracked, and NumPy would index a string or an unknown dtype its own way.
    carrier = dtype if certainly(kind_of(dtype) in "biu") else FLOAT32
    picked = select(new_array(shape, carrier, t), tuple([_part(each) for each in parts]))
    sizes = shape_of(picked)
    if isinstance(t, Tensor):
        return tensor(sizes, dtype, picked)
    result = new_array(sizes, dtype, None, VariableSlice)
    attach(result, t)
    return result
