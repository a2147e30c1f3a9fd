"""The kinds of result that many operations share."""

from typing import Annotated, Any

from arraylens import (
    as_integer,
    broadcast,
    certainly,
    contents_of,
    conversion,
    dtype_of,
    is_array,
    is_unknown,
    is_weak,
    ndim_of,
    new_array,
    repeated,
    shape_of,
    some_dtype,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import FLOAT32, is_float, on_tensorflow, result_type, to_float
from keras._engine.tensors import as_tensor, is_symbolic, result

def is_eager(*tensors):
    return certainly(not is_symbolic(*tensors))

def runs_on_tensorflow(*tensors):
    """Whether TensorFlow's kernels, and so their limits, certainly apply."""
    return on_tensorflow() and is_eager(*tensors)

def like(x, shape, contents=None):
    return result(shape, dtype_of(x), x, contents=contents)

def frame(x):
    """A NumPy array of the same shape, for NumPy's rules to work on."""
    return new_array(shape_of(x), FLOAT32)

def unchanged(x):
    return like(x, shape_of(x))

def floating(x):
    return result(shape_of(x), to_float(dtype_of(x)), x)

def needs_floats(x):
    if runs_on_tensorflow(x) and certainly(dtype_of(x).kind in "biu"):
        message = f"this operation needs floats, not {dtype_of(x)}"
        raise TypeError(message, rule="unsupported-dtype", help='use ops.cast(x, "float32")')

def of_floats(x):
    """For the functions that do not convert integers."""
    needs_floats(x)
    is_kept = is_float(dtype_of(x)) or is_symbolic(x)
    return unchanged(x) if is_kept else result(shape_of(x), some_dtype(), x)

def promoted(*operands):
    """For the functions that convert a Python number first, but only when they run."""
    weak = result_type(*operands)
    if not certainly(any([is_array(each) and is_weak(each) for each in operands])):
        return weak
    converted = result_type(*[_converted(each) for each in operands])
    return weak if is_symbolic(*operands) or weak == converted else some_dtype()

def _converted(operand):
    if is_array(operand) and is_weak(operand):
        return {"i": "int32", "f": "float32"}.get(dtype_of(operand).kind, "bool")
    return operand

def combined(dtype, *operands):
    return result(broadcast(*[shape_of(each) for each in operands]), dtype, *operands)

def as_size(value):
    """A size, which may be a rank-0 tensor, or the None of a symbolic shape."""
    if certainly(is_tensor(value)):
        items = contents_of(value)
        return items[0] if certainly(items is not None and len(items) == 1) else some_int()
    if certainly(value is None):
        return some_size()
    return as_integer(value, "a size")

def as_sizes(value):
    if is_unknown(value):
        return repeated(some_int(), some_int())
    if certainly(hasattr(value, "__sizes__")):
        return value.__sizes__
    if certainly(is_tensor(value) or is_array(value)):
        items = contents_of(value)
        if certainly(items is not None and dtype_of(value).kind in "iu"):
            return items
        return repeated(some_int(), shape_of(value)[0] if ndim_of(value) == 1 else some_int())
    if isinstance(value, (int, float)):
        return (as_size(value),)
    return tuple([as_size(size) for size in value])

def as_new_sizes(value):
    """The shape of a tensor that is made at once."""
    if certainly(isinstance(value, (list, tuple)) and any([size is None for size in value])):
        help = "inside a layer, take the batch size from ops.shape(x)[0]"
        raise ValueError("a new tensor cannot have None in its shape", rule="shape", help=help)
    return as_sizes(value)

def as_axes(value):
    if is_unknown(value) or value is None:
        return value
    if certainly(is_tensor(value)):
        return unknown()
    if isinstance(value, (list, tuple, range)) or (is_array(value) and ndim_of(value) > 0):
        return tuple([as_size(axis) for axis in value])
    return as_integer(value, "an axis")

def members(values):
    """The tensors of a list."""
    if certainly(is_tensor(values) or is_array(values)) or is_unknown(values):
        x = as_tensor(values)
        return repeated(like(x, shape_of(x)[1:]), shape_of(x)[0])
    return tuple([as_tensor(each) for each in values])

type Size = Annotated[Any, conversion(as_size)]
type Sizes = Annotated[Any, conversion(as_sizes)]
type NewSizes = Annotated[Any, conversion(as_new_sizes)]
type Axes = Annotated[Any, conversion(as_axes)]
