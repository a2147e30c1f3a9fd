"""Making tensors from values and from shapes."""

from _tensors import recast
from arraylens import (
    certainly,
    contents_of,
    dtype_fact,
    dtype_of,
    is_array,
    is_unknown,
    known,
    largest,
    ndim_of,
    product,
    repeated,
    reshape_shape,
    same_dtype,
    shape_of,
    some_bool,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import representatives, spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import (
    BOOL,
    FLOAT32,
    FLOAT64,
    UINT8,
    DTypeLike,
    Int,
    Operand,
    ShapeLike,
    Tensor,
    TensorLike,
    as_count,
    as_shape,
    convert,
    is_composite,
    is_dense,
    is_recent,
    is_symbolic,
    kind_of,
    like,
    may_be_traced,
    spec_of,
    tensor,
)
from tensorflow._tensor.operators import TensorOperators

def _refuse_tensors(value):
    if not certainly(isinstance(value, (list, tuple))) or not is_recent():
        return
    if any([certainly(is_dense(item)) for item in representatives(value)]) and len(value) > 0:
        message = "`constant` cannot take a list that holds tensors"
        raise ValueError(message, rule="argument-type", help="use tf.stack")

def constant(value: Operand, dtype: DTypeLike = None, shape=None, name="Const"):
    _refuse_tensors(value)
    if certainly(is_dense(value) and not isinstance(value, Tensor)) and dtype is not None:
        result = like(convert(value), dtype)
    else:
        result = convert(value, dtype)
    if shape is None:
        return result
    shape, count = as_shape(shape), product(shape_of(result))
    if not certainly(all([size >= 0 for size in shape])):
        return tensor(unknown(), dtype_of(result))
    if count == 1:
        return _filled(shape, result)
    if count != product(shape):
        message = f"{count} values cannot fill the shape {shape}"
        raise TypeError(message, rule="reshape", help="give one value, or one for each element")
    return tensor(reshape_shape(shape_of(result), shape), dtype_of(result), result)

def convert_to_tensor(
    value: Operand, dtype: DTypeLike = None, dtype_hint: DTypeLike = None, name=None
):
    return convert(value, dtype, dtype_hint)

def _filled(shape, value):
    items, count = contents_of(value), product(shape)
    is_tracked = items is not None and known(count) and 0 <= count <= 32
    return tensor(shape, dtype_of(value), repeated(items[0], count) if is_tracked else None)

def _uniform(shape, dtype, value):
    if dtype is None:
        raise TypeError("None does not name a dtype", rule="invalid-dtype")
    return _filled(shape, tensor((), dtype, (value,) if certainly(kind_of(dtype) == "i") else None))

def zeros(shape: ShapeLike, dtype: DTypeLike = FLOAT32, name=None, layout=None):
    return _uniform(shape, dtype, 0)

def ones(shape: ShapeLike, dtype: DTypeLike = FLOAT32, name=None, layout=None):
    return _uniform(shape, dtype, 1)

def fill(dims: ShapeLike, value: TensorLike, name=None, layout=None):
    if product(shape_of(value)) != 1:
        message = f"`fill` takes one value, not a tensor of shape {shape_of(value)}"
        raise InvalidArgumentError(message, rule="not-scalar", help="use tf.broadcast_to")
    return _filled(dims, value)

def zeros_like(input: Operand, dtype: DTypeLike = None, name=None, layout=None):
    return unknown() if is_composite(input) else like(convert(input), dtype)

def ones_like(input: Operand, dtype: DTypeLike = None, name=None, layout=None):
    return unknown() if is_composite(input) else like(convert(input), dtype)

def identity(input: Operand, name=None):
    return unknown() if is_composite(input) else recast(convert(input), Tensor)

def identity_n(input, name=None):
    return [identity(each) for each in input]

def stop_gradient(input: Operand, name=None):
    return identity(input)

def guarantee_const(input: TensorLike, name=None):
    return recast(input, Tensor)

def bitcast(input: TensorLike, type: DTypeLike, name=None):
    shape = shape_of(input)
    old, new = dtype_fact(dtype_of(input), "itemsize"), dtype_fact(type, "itemsize")
    if not known((old, new)):
        return tensor(unknown(), type)
    if old >= new:
        return tensor(shape if old == new else shape + (old // new,), type)
    if len(shape) == 0 or shape[-1] != new // old:
        message = f"to read {dtype_of(input)} as {type}, {shape} must end in {new // old}"
        raise InvalidArgumentError(message, rule="shape")
    return tensor(shape[:-1], type)

def _hot_dtype(values, dtype):
    given = [value for value in values if value is not None]
    if not known(len(given)) or any([is_unknown(value) for value in given]):
        return some_dtype() if dtype is None else dtype
    if not given:
        return FLOAT32 if dtype is None else dtype
    found = [convert(value, None, dtype) for value in given]
    for each in found:
        if ndim_of(each) != 0:
            raise InvalidArgumentError("`on_value` and `off_value` are scalars", rule="not-scalar")
    dtypes = [dtype_of(each) for each in found] + ([] if dtype is None else [dtype])
    for other in dtypes[1:]:
        if not same_dtype(dtypes[0], other):
            message = f"`one_hot` is given both {dtypes[0]} and {other} for its values"
            raise TypeError(message, rule="unsupported-dtype")
    return dtypes[-1]

def one_hot(
    indices: Operand,
    depth: Int,
    on_value=None,
    off_value=None,
    axis: Int = None,
    dtype: DTypeLike = None,
    name=None,
):
    if is_composite(indices):
        return unknown()
    found = convert(indices)
    if not is_array(indices) and kind_of(dtype_of(found)) in "bfcS":
        message = f"`one_hot` takes integer indices, not {dtype_of(found)}"
        help = "convert them with tf.cast(x, tf.int32)"
        raise InvalidArgumentError(message, rule="unsupported-dtype", help=help)
    shape = shape_of(found)
    axis = len(shape) if axis is None or axis == -1 else axis
    if not 0 <= axis <= len(shape):
        message = f"`axis` must be -1 or lie between 0 and {len(shape)}, not {axis}"
        raise InvalidArgumentError(message, rule="axis")
    return tensor(spliced(shape, axis, 0, (depth,)), _hot_dtype((on_value, off_value), dtype))

def sequence_mask(lengths: TensorLike, maxlen=None, dtype: DTypeLike = BOOL, name=None):
    maxlen = as_count(maxlen)
    if maxlen is None:
        items = contents_of(lengths)
        is_tracked = items is not None and certainly(kind_of(dtype_of(lengths)) == "i")
        maxlen = largest((0, *items)) if is_tracked else some_int()
    return tensor(shape_of(lengths) + (maxlen,), BOOL if dtype is None else dtype)

def is_tensor(x):
    if is_unknown(x) or is_symbolic(x):
        return some_bool()
    if certainly(isinstance(x, TensorOperators)) or is_composite(x):
        return True
    is_plain = x is None or is_array(x) or isinstance(x, (int, float, str, list, tuple, dict))
    # Under autograph a Python number may have become a tensor.
    return False if certainly(is_plain) and not may_be_traced() else some_bool()

def get_static_value(tensor, partial=False):
    if not certainly(is_tensor(tensor)):
        return unknown()
    return unknown() if may_be_traced() or not isinstance(tensor, Tensor) else tensor.numpy()

def type_spec_from_value(value):
    return spec_of(value) if certainly(type(value) is Tensor) else unknown()

def timestamp(name=None):
    return tensor((), FLOAT64)

def fingerprint(data: TensorLike, method="farmhash64", name=None):
    if ndim_of(data) == 0:
        raise InvalidArgumentError("`fingerprint` needs a batch axis", rule="shape")
    return tensor((shape_of(data)[0], 8), UINT8)

class _Initializer:
    __partial__ = True
    def __call__(self, shape: ShapeLike, dtype: DTypeLike = FLOAT32, **kwargs):
        return unknown() if kwargs else tensor(shape, FLOAT32 if dtype is None else dtype)

class zeros_initializer(_Initializer): ...
class ones_initializer(_Initializer): ...

class constant_initializer(_Initializer):
    def __init__(self, value=0, support_partition=False):
        self.value = value

class random_normal_initializer(_Initializer):
    def __init__(self, mean=0.0, stddev=0.05, seed=None):
        self.seed = seed

class random_uniform_initializer(_Initializer):
    def __init__(self, minval=-0.05, maxval=0.05, seed=None):
        self.seed = seed
