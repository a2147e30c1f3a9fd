"""What the elementwise operations share: operands, broadcasting and composite tensors."""

from arraylens import (
    certainly,
    dtype_of,
    fold,
    is_unknown,
    ndim_of,
    shape_of,
    some_dtype,
    unknown,
)
from tensorflow._ragged import RaggedTensor
from tensorflow._ragged.rows import ragged_of
from tensorflow._sparse import SparseTensor
from tensorflow._tensor import (
    BOOL,
    broadcast_shapes,
    convert,
    convert_together,
    is_composite,
    numpy_mode,
    require_same_dtype,
    tensor,
)

def is_ragged(value):
    return certainly(isinstance(value, RaggedTensor))

def refuse_sparse(value, counterpart):
    if certainly(isinstance(value, SparseTensor)):
        help = f"use tf.sparse.{counterpart}"
        message = "expected a dense tensor, not a sparse one"
        raise ValueError(message, rule="argument-type", help=help)

def _result(operator, operands, shape, dtype):
    return tensor(shape, dtype, fold(operator, operands, shape, dtype) if operator else None)

def unary(kernel, x, operator=None, dtype=None):
    """`dtype` is for an operation that gives the same one whatever it takes."""
    if is_ragged(x):
        return x.with_flat_values(unary(kernel, x.flat_values, None, dtype))
    if certainly(isinstance(x, SparseTensor)):
        return x.with_values(unary(kernel, x.values, None, dtype))
    # What is unknown may be ragged or sparse, and so would the result be.
    if is_composite(x) or is_unknown(x) and dtype is None:
        return unknown()
    operand = convert(x)
    own = kernel.result(operand, x)
    return _result(operator, (operand,), shape_of(operand), own if dtype is None else dtype)

def together(x, y, name):
    return convert_together((x, y), name)

def like_first(x, y, name):
    """For the operations that compare the two dtypes themselves, and raise a TypeError."""
    x = convert(x)
    y = convert(y, None, dtype_of(x))
    require_same_dtype(x, y, name, TypeError)
    return x, y

def _elements(value, other):
    """One element of an operand that meets a ragged one, which keeps shapes out of the matter."""
    if is_ragged(value):
        return tensor((), value.__dtype__)
    return tensor((), dtype_of(convert(value, None, other.__dtype__)))

def _ragged_binary(kernel, x, y, pair, dtype):
    ragged, other = (x, y) if is_ragged(x) else (y, x)
    if is_composite(other) and not is_ragged(other):
        return unknown()
    element = binary(kernel, _elements(x, ragged), _elements(y, ragged), None, pair, dtype)
    if certainly(x is y) or not is_ragged(other) and certainly(ndim_of(convert(other)) == 0):
        return ragged.__recast__(dtype_of(element))
    return ragged_of(unknown(), dtype_of(element))

def binary(kernel, x, y, operator=None, pair=together, dtype=None):
    """`pair` converts the two operands to one dtype, as this operation does."""
    if is_ragged(x) or is_ragged(y):
        return _ragged_binary(kernel, x, y, pair, dtype)
    if is_composite(x) or is_composite(y):
        return unknown()
    a, b = pair(x, y, kernel.name)
    own = kernel.result(a, x)
    if numpy_mode() and not certainly(dtype_of(a) == dtype_of(b)):
        own = some_dtype()
    shape = broadcast_shapes(shape_of(a), shape_of(b))
    return _result(operator, (a, b), shape, own if dtype is None else dtype)

def comparison(kernel, x, y, operator):
    return binary(kernel, x, y, operator, together, BOOL)

def _truth_values(x, y, name):
    return convert(x, None, BOOL), convert(y, None, BOOL)

def logical(kernel, x, y, operator):
    if not is_composite(y):
        kernel.result(convert(y, None, BOOL), y)
    return binary(kernel, x, y, operator, _truth_values, BOOL)
