"""Integers, axes and shapes as arguments. Each may be given as a small integer tensor."""

from typing import Annotated, Any

from arraylens import (
    as_integer,
    certainly,
    contents_of,
    conversion,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    product,
    repeated,
    shape_of,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import is_tensor
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor.conversion import refuse_symbolic
from tensorflow._tensor.dtypes import kind_of
from tensorflow._tensor.shapes import TensorShape, sizes_of

type Int = Annotated[Any, conversion(as_int)]
# One axis stays an int, and several become a tuple.
type Axes = Annotated[Any, conversion(as_axes)]
type Ints = Annotated[Any, conversion(as_ints)]
type ShapeLike = Annotated[Any, conversion(as_shape)]
type PartialShape = Annotated[Any, conversion(as_partial_shape)]

def _elements(a):
    """The elements of an array or tensor as integers. A NumPy array of floats is cast."""
    if certainly(is_tensor(refuse_symbolic(a)) and kind_of(dtype_of(a)) in "fcS"):
        message = f"expected integers, not a tensor of {dtype_of(a)}"
        help = "convert it with tf.cast(x, tf.int32), and divide integers with //"
        raise InvalidArgumentError(message, rule="unsupported-dtype", help=help)
    items = contents_of(a)
    if items is None or not certainly(kind_of(dtype_of(a)) in "iu"):
        return repeated(some_int(), product(shape_of(a)))
    return items

def as_int(value):
    """An int, from an integer or from an array or tensor of one element. None stays None."""
    if is_unknown(value):
        return as_integer(value, "the argument")
    if value is None:
        return None
    if is_tensor(value) or is_array(value):
        if product(shape_of(value)) != 1:
            message = f"expected one integer, not a tensor of shape {shape_of(value)}"
            raise InvalidArgumentError(message, rule="not-scalar")
        return _elements(value)[0]
    if isinstance(value, (list, tuple)) and len(value) == 1:
        return as_int(value[0])
    if isinstance(value, (int, float, str, list, tuple)):
        return as_integer(value, "the argument")
    return some_int()

def as_count(value):
    """`as_int`, for the arguments that are cast to an integer."""
    if certainly(isinstance(value, float)):
        return int(value) if certainly(value == int(value)) else some_int()
    if certainly(is_tensor(value) and kind_of(dtype_of(value)) == "f"):
        return some_int()
    return as_int(value)

def _item(value):
    if certainly(value is None):
        help = "for a size that is not known until the graph runs, use -1 or tf.shape"
        raise ValueError("None cannot stand for an integer here", rule="none-value", help=help)
    if certainly(isinstance(value, (list, tuple, TensorShape))):
        raise InvalidArgumentError(
            "expected a flat list of integers, not a nested one", rule="shape"
        )
    if certainly(isinstance(value, float) and not is_array(value)):
        message = "expected integers, not a float"
        raise TypeError(message, help="divide with //, or convert it with int()")
    return as_int(value) if value is not None else some_int()

def is_single(value):
    """Whether an argument is one number rather than a sequence of them."""
    if is_tensor(value) or is_array(value):
        return ndim_of(value) == 0
    return isinstance(value, (int, float))

def as_ints(value):
    """A tuple of ints. One integer makes a tuple of one, and None stays None."""
    if is_unknown(value):
        return repeated(some_int(), some_int())
    if value is None:
        return None
    if isinstance(value, TensorShape):
        return tuple([size for size in sizes_of(value)])
    if is_tensor(value) or is_array(value):
        if ndim_of(value) > 1:
            message = f"expected a vector of integers, not shape {shape_of(value)}"
            raise InvalidArgumentError(message, rule="shape")
        return _elements(value)
    if isinstance(value, (int, float)):
        return (_item(value),)
    if isinstance(value, (list, tuple, range)):
        return tuple([_item(each) for each in value])
    return repeated(some_int(), some_int())

def _flattened(value):
    """The kernels that reduce read their axes from a tensor of any rank."""
    if certainly(is_tensor(value) or is_array(value)):
        return _elements(value)
    if certainly(isinstance(value, (list, tuple)) and len(value) > 0):
        if certainly(isinstance(value[0], (list, tuple))):
            return tuple([axis for row in value for axis in _flattened(row)])
    return as_ints(value)

def as_axes(value):
    """None, one axis, a tuple of axes, or unknown."""
    if is_unknown(value) or value is None:
        return value
    return as_int(value) if is_single(value) else _flattened(value)

def as_shape(value):
    """A shape in which every size is given."""
    if certainly(value is None):
        raise ValueError("None is not a shape", rule="none-value")
    return as_ints(value) if value is not None else repeated(some_int(), some_int())

def _partial_size(value):
    if is_unknown(value):
        return as_int(value)
    size = some_size() if value is None else _item(value)
    if known(size) and size < 0:
        raise ValueError(f"a size cannot be {size}", rule="shape", help="write None for any size")
    return size

def as_partial_shape(value):
    """A shape in which a size, or the whole, may be None."""
    if is_unknown(value) or value is None:
        return unknown()
    if isinstance(value, TensorShape):
        return sizes_of(value)
    if isinstance(value, (list, tuple)):
        return tuple([_partial_size(each) for each in value])
    return as_ints(value)
