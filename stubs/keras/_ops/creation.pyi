"""Making tensors, converting them, and asking what they are."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    check_axis,
    dtype_of,
    is_array,
    known,
    largest,
    library_version,
    ndim_of,
    new_array,
    product,
    range_length,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from arraylens.tensors import is_tensor as _is_tensor
from keras._engine.dtypes import as_dtype, dtype_name, is_float, result_type
from keras._engine.tensors import (
    KerasTensor,
    Operand,
    TensorLike,
    as_operand,
    as_tensor,
    is_symbolic,
    public_shape,
    result,
)
from keras._ops.results import NewSizes, Size, as_size, is_eager, like

def _new(shape, dtype, *operands):
    if certainly(any([size < 0 for size in shape])):
        raise ValueError(f"the shape {shape} has a negative size", rule="shape")
    return result(shape, as_dtype(dtype), *operands)

def zeros(shape: NewSizes, dtype=None):
    return _new(shape, dtype)

def ones(shape: NewSizes, dtype=None):
    return _new(shape, dtype)

def empty(shape: NewSizes, dtype=None):
    return _new(shape, dtype)

def full(shape: NewSizes, fill_value: TensorLike, dtype=None):
    if is_eager(fill_value):
        broadcast_into(shape_of(fill_value), shape)
    return _new(shape, dtype, fill_value)

def zeros_like(x: TensorLike, dtype=None):
    return result(shape_of(x), dtype_of(x) if dtype is None else as_dtype(dtype), x)

def ones_like(x: TensorLike, dtype=None):
    return zeros_like(x, dtype)

def empty_like(x: TensorLike, dtype=None):
    return zeros_like(x, dtype)

def full_like(x: TensorLike, fill_value: TensorLike, dtype=None):
    if is_eager(x, fill_value):
        broadcast_into(shape_of(fill_value), shape_of(x))
    return zeros_like(x, dtype)

def eye(N: Size, M=None, k=0, dtype=None):
    return _new((N, N if M is None else as_size(M)), dtype)

def tri(N: Size, M=None, k=0, dtype=None):
    return result((largest((N, 0)), largest((N if M is None else as_size(M), 0))), as_dtype(dtype))

def identity(n: Size, dtype=None):
    return _new((n, n), dtype)

def _number(value):
    """A bound of a range, which may be a rank-0 tensor."""
    if certainly(_is_tensor(value)):
        return as_size(value) if certainly(dtype_of(value).kind == "i") else unknown()
    return value

def arange(start, stop=None, step=None, dtype=None):
    given = [as_operand(each) for each in (start, stop, step) if each is not None]
    if not known(len(given)):
        given = [as_operand(unknown())]
    dtype = result_type(*given) if dtype is None else as_dtype(dtype)
    first, last = (0, _number(start)) if stop is None else (_number(start), _number(stop))
    step = 1 if step is None else _number(step)
    if certainly(step == 0):
        raise ValueError("the step of a range cannot be 0")
    is_whole = certainly(all([isinstance(each, int) for each in (first, last, step)]))
    # Fractional steps are counted in the result's own precision.
    return result((range_length(first, last, step) if is_whole else some_int(),), dtype, *given)

def _spaced(start, stop, num, dtype, axis):
    if certainly(num < 0):
        raise ValueError(f"cannot make {num} samples")
    shape = broadcast(shape_of(start), shape_of(stop))
    dtype = result_type(start, stop, 1.0) if dtype is None else as_dtype(dtype)
    if not is_float(dtype) and is_symbolic(start, stop):
        dtype = some_dtype()
    if not certainly(len(shape) == 0 or axis == 0) and not is_eager(start, stop):
        return result(unknown(), dtype, start, stop)
    return result(spliced(shape, check_axis(axis, len(shape) + 1), 0, (num,)), dtype, start, stop)

def linspace(
    start: Operand, stop: Operand, num: Size = 50, endpoint=True, retstep=False, dtype=None, axis=0
):
    samples = _spaced(start, stop, num, dtype, axis)
    return (samples, unknown()) if retstep else samples

def logspace(
    start: Operand, stop: Operand, num: Size = 50, endpoint=True, base=10, dtype=None, axis=0
):
    return _spaced(start, stop, num, dtype, axis)

def convert_to_tensor(x, dtype=None, sparse=None, ragged=None):
    return as_tensor(x, None if dtype is None else as_dtype(dtype))

def array(x, dtype=None):
    return convert_to_tensor(x, dtype)

def cast(x, dtype):
    return as_tensor(x, as_dtype(dtype))

def saturate_cast(x: TensorLike, dtype):
    return result(shape_of(x), as_dtype(dtype), x)

def stop_gradient(variable: TensorLike):
    return like(variable, shape_of(variable), variable)

def convert_to_numpy(x):
    if certainly(isinstance(x, KerasTensor)):
        raise ValueError("a symbolic tensor has no values to give to NumPy", rule="argument-type")
    if not certainly(_is_tensor(x) or is_array(x)):
        return unknown()
    is_native = certainly(dtype_of(x).kind in "biufc")
    return new_array(shape_of(x), dtype_of(x) if is_native else some_dtype(), x)

def shape(x: TensorLike):
    if certainly(is_symbolic(x)):
        return public_shape(shape_of(x))
    # While a graph is traced, a size that varies is a rank-0 tensor.
    return tuple([size if known(size) else _running_size(size) for size in shape_of(x)])

def _running_size(size):
    return public_shape((size,))[0]

def ndim(x: TensorLike):
    return ndim_of(x) if is_eager(x) else unknown()

def size(x: TensorLike):
    count = product(shape_of(x))
    # Earlier releases give a rank-0 tensor.
    return (
        count if known(count) and is_eager(x) and library_version("keras") >= (3, 16) else unknown()
    )

def dtype(x: TensorLike):
    return dtype_name(dtype_of(x))

def is_tensor(x) -> bool: ...
