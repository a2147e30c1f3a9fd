"""The functions of tf.sparse."""

from arraylens import (
    certainly,
    concatenate_shapes,
    dtype_of,
    is_array,
    is_unknown,
    reshape_shape,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.ordering import spliced
from tensorflow._linalg import matmul
from tensorflow._math.axes import equal_shapes, reduced_shape, require_rank
from tensorflow._sparse.entries import SparseTensor, sparse_of
from tensorflow._tensor import (
    BOOL,
    FLOAT32,
    Axes,
    DTypeLike,
    Int,
    Ints,
    Operand,
    TensorLike,
    convert,
    is_dense,
    require_same_dtype,
    some_tensor,
    tensor,
)

def _is_sparse(value):
    return certainly(isinstance(value, SparseTensor))

def _dense(value):
    """The dense counterpart of what must be a sparse tensor."""
    if _is_sparse(value):
        return tensor(value.__sizes__, value.__dtype__)
    if certainly(is_dense(value) or is_array(value) or isinstance(value, list)):
        message = "expected a SparseTensor, but this one is dense"
        raise TypeError(message, help="convert it with tf.sparse.from_dense")
    return tensor(unknown(), some_dtype())

def _sparse(x):
    return sparse_of(shape_of(x), dtype_of(x))

def from_dense(tensor: TensorLike, name=None):
    return _sparse(tensor)

def to_dense(sp_input, default_value=None, validate_indices=True, name=None):
    return _dense(sp_input)

def to_indicator(sp_input, vocab_size: Int, name=None):
    return tensor(shape_of(_dense(sp_input))[:-1] + (vocab_size,), BOOL)

def eye(num_rows: Int, num_columns: Int | None = None, dtype: DTypeLike = FLOAT32, name=None):
    return sparse_of((num_rows, num_rows if num_columns is None else num_columns), dtype)

def reorder(sp_input, name=None):
    return _sparse(_dense(sp_input))

def retain(sp_input, to_retain: TensorLike):
    require_rank(to_retain, 1, "`to_retain`", ValueError)
    return _sparse(_dense(sp_input))

def fill_empty_rows(sp_input, default_value, name=None):
    x = _dense(sp_input)
    return _sparse(x), tensor((shape_of(x)[0],), BOOL)

def softmax(sp_input, name=None):
    return _sparse(_dense(sp_input))

def reshape(sp_input, shape: Ints, name=None):
    x = _dense(sp_input)
    return sparse_of(reshape_shape(shape_of(x), shape), dtype_of(x))

def transpose(sp_input, perm: Ints | None = None, name=None):
    x = _dense(sp_input)
    shape = shape_of(x)[::-1] if perm is None else tuple([shape_of(x)[axis] for axis in perm])
    return sparse_of(shape, dtype_of(x))

def expand_dims(sp_input, axis: Int | None = None, name=None):
    x = _dense(sp_input)
    axis = -1 if axis is None else axis
    place = axis if axis >= 0 else axis + len(shape_of(x)) + 1
    return sparse_of(spliced(shape_of(x), place, 0, (1,)), dtype_of(x))

def concat(axis: Int, sp_inputs, expand_nonconcat_dims=False, name=None):
    if not certainly(isinstance(sp_inputs, (list, tuple))):
        return sparse_of(unknown(), some_dtype())
    parts = [_dense(each) for each in sp_inputs]
    if expand_nonconcat_dims:
        return sparse_of(unknown(), dtype_of(parts[0]))
    return sparse_of(concatenate_shapes([shape_of(x) for x in parts], axis), dtype_of(parts[0]))

def _operands(a, b, name):
    """The dense counterparts of two operands, of which one may be dense already."""
    if _is_sparse(a):
        x = _dense(a)
        y = _dense(b) if _is_sparse(b) else convert(b, None, dtype_of(x))
    else:
        y = _dense(b)
        x = convert(a, None, dtype_of(y))
    require_same_dtype(x, y, name)
    return x, y

def add(a: Operand, b: Operand, threshold=0):
    if is_unknown(a) or is_unknown(b):
        return unknown()
    x, y = _operands(a, b, "sparse.add")
    result = tensor(equal_shapes((shape_of(x), shape_of(y)), "add"), dtype_of(x))
    return _sparse(result) if _is_sparse(a) and _is_sparse(b) else result

def maximum(sp_a, sp_b, name=None):
    x, y = _dense(sp_a), _dense(sp_b)
    return sparse_of(equal_shapes((shape_of(x), shape_of(y)), "compare"), dtype_of(x))

def minimum(sp_a, sp_b, name=None):
    return maximum(sp_a, sp_b)

def reduce_sum(sp_input, axis: Axes = None, keepdims=None, output_is_sparse=False, name=None):
    x = _dense(sp_input)
    result = tensor(reduced_shape(x, axis, keepdims), dtype_of(x))
    return _sparse(result) if output_is_sparse else result

def reduce_max(sp_input, axis: Axes = None, keepdims=None, output_is_sparse=False, name=None):
    return reduce_sum(sp_input, axis, keepdims, output_is_sparse)

def sparse_dense_matmul(sp_a: Operand, b: Operand, adjoint_a=False, adjoint_b=False, name=None):
    if _is_sparse(sp_a) and _is_sparse(b):
        raise TypeError("only one operand may be sparse", help="use tf.sparse.to_dense on one")
    if not _is_sparse(sp_a) and not certainly(not adjoint_a and not adjoint_b):
        return tensor(unknown(), some_dtype())
    if is_unknown(sp_a):
        x, y = some_tensor(), _dense(b) if _is_sparse(b) else convert(b)
    else:
        x, y = _operands(sp_a, b, "sparse_dense_matmul")
    require_rank(x, 2, "`sp_a`")
    require_rank(y, 2, "`b`")
    product = matmul(x, y, adjoint_a=adjoint_a, adjoint_b=adjoint_b)
    return tensor(shape_of(product), dtype_of(product))
