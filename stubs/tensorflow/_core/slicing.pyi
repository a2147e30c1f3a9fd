"""Slices that are spelled as calls."""

from arraylens import certainly, contents_of, dtype_of, known, repeated, shape_of, some_int, unknown
from tensorflow._core.variables import Variable
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import Int, Ints, Operand, TensorLike, convert, tensor
from tensorflow._tensor.indexing import item_of, span_of

def slice(input_: TensorLike, begin: Ints, size: Ints, name=None):
    shape = shape_of(input_)
    if len(begin) != len(shape) or len(size) != len(shape) or len(begin) != len(size):
        message = f"`begin` {begin} and `size` {size} each need one item for each axis of {shape}"
        raise InvalidArgumentError(message, rule="shape")
    if not known(len(size)):
        return tensor(repeated(some_int(), len(shape)), dtype_of(input_))
    sizes = []
    for axis, count in enumerate(size):
        start, whole = begin[axis], shape[axis]
        if start < 0 or count < -1 or start > whole or (count >= 0 and start + count > whole):
            message = f"{count} items from {start} on do not lie within axis {axis} of {shape}"
            raise InvalidArgumentError(message, rule="index", help="`size` counts, and is no stop")
        sizes.append(whole - start if count == -1 else count)
    items = contents_of(input_)
    is_tracked = items is not None and certainly(len(shape) == 1)
    return tensor(
        tuple(sizes), dtype_of(input_), items[begin[0] :][: sizes[0]] if is_tracked else None
    )

def strided_slice(
    input_: Operand,
    begin: Ints,
    end: Ints,
    strides: Ints = None,
    begin_mask: Int = 0,
    end_mask: Int = 0,
    ellipsis_mask: Int = 0,
    new_axis_mask: Int = 0,
    shrink_axis_mask: Int = 0,
    var=None,
    name=None,
):
    value = convert(input_)
    strides = repeated(1, len(begin)) if strides is None else strides
    if len(begin) != len(end) or len(begin) != len(strides):
        message = f"`begin` {begin}, `end` {end} and `strides` {strides} differ in length"
        raise InvalidArgumentError(message, rule="shape")
    masks = (begin_mask, end_mask, ellipsis_mask, new_axis_mask, shrink_axis_mask)
    if not known(masks) or not known(len(begin)):
        return tensor(unknown(), dtype_of(value))
    parts = []
    for at, start in enumerate(begin):
        no_start, no_stop, is_rest, is_new, is_item = [each >> at & 1 for each in masks]
        span = span_of(None if no_start else start, None if no_stop else end[at], strides[at])
        parts.append(... if is_rest else None if is_new else start if is_item else span)
    # The slice of a variable can be assigned to.
    return item_of(input_ if certainly(isinstance(input_, Variable)) else value, tuple(parts))
