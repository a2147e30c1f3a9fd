"""What TensorFlow accepts as a tensor, and the tensor that it makes of it."""

from collections.abc import Sequence
from typing import Annotated, Protocol

from _tensors import Tensorial, recast
from arraylens import (
    any_of,
    certainly,
    conforms,
    contents_of,
    conversion,
    dtype_fact,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    new_array,
    product,
    same_dtype,
    shape_of,
    some_dtype,
    to_array,
    unknown,
)
from arraylens.ordering import representatives
from arraylens.tensors import assuming_size, is_tensor
from keras._engine.dtypes import is_keras3
from numpy._ndarray import ndarray
from numpy._scalars import generic
from tensorflow._tensor.checks import common_dtype
from tensorflow._tensor.dtypes import (
    BOOL,
    COMPLEX128,
    FLOAT32,
    INT32,
    INT64,
    STRING,
    UINT64,
    DType,
    from_numpy_dtype,
    kind_of,
)
from tensorflow._tensor.modes import numpy_mode
from tensorflow._tensor.shapes import TensorShape, sizes_of
from tensorflow._tensor.tensors import Tensor, tensor

class SupportsTensor(Protocol):
    def __tf_tensor__(self): ...

class _SupportsArray(Protocol):
    def __array__(self): ...

type _Python = complex | str | bytes | range | list[_Python] | tuple[_Python, ...]
type _Convertible = Tensorial | TensorShape | ndarray | generic | SupportsTensor | _SupportsArray

type TensorLike = Annotated[
    _Convertible | complex | str | bytes | range | Sequence[TensorLike],
    conversion(convert, convert),
]
"""Anything that TensorFlow turns into a tensor: a tensor or variable, a NumPy array, a number or
string, or sequences of those nested to equal lengths. Python floats become float32 and integers
int32, while a NumPy array keeps its dtype. Pass it through tf.convert_to_tensor before using it."""

# The same, left as it is, for the rules that convert several operands together.
type Operand = Annotated[TensorLike, conversion(refuse_symbolic, refuse_symbolic)]

# The kinds of dtype that Python's values of each kind can be read as.
_READABLE_AS = {"b": "biuf", "i": "iufc", "u": "iufc", "f": "fc", "c": "c", "S": "S"}
_NOUNS = {"b": "bool", "i": "int", "u": "int", "f": "float", "c": "complex", "S": "string"}
_MAX_DEPTH = 6

def is_symbolic(value):
    """Whether it is certainly a KerasTensor."""
    return certainly(hasattr(value, "__symbolic__"))

def is_composite(value):
    """Whether it is certainly a ragged or sparse tensor."""
    return certainly(hasattr(value, "__composite_kind__"))

def is_dense(value):
    """Whether it is a tensor or variable, whose dtype no conversion changes."""
    if is_tensor(value):
        # JAX's arrays are read as NumPy's are.
        return isinstance(value, Tensor) or not certainly(hasattr(value, "at"))
    return certainly(hasattr(value, "__tf_tensor__"))

def refuse_symbolic(value):
    if is_symbolic(value) and is_keras3():
        message = "a KerasTensor is symbolic, and cannot be passed to a TensorFlow function"
        help = "use keras.ops, or call the function inside a layer such as Lambda"
        raise ValueError(message, rule="argument-type", help=help)
    return value

def _opaque(value):
    return new_array(unknown(), some_dtype())

def _inner(value):
    """The array for an item of a list that is neither a number, an array nor a sequence."""
    return _from_object(value) if isinstance(value, TensorShape) else _opaque(value)

def _from_object(value):
    refuse_symbolic(value)
    if isinstance(value, TensorShape):
        sizes = sizes_of(value)
        return tensor((len(sizes),), INT32, sizes)
    if value is None:
        raise ValueError("None cannot be converted to a tensor", rule="none-value")
    if isinstance(value, (dict, set, DType)):
        message = f"a {type(value).__name__} cannot be converted to a tensor"
        help = "check the order of the arguments" if isinstance(value, DType) else "pass a list"
        raise ValueError(message, rule="argument-type", help=help)
    if certainly(hasattr(value, "__array__")) and not is_composite(value):
        return tensor(shape_of(value.__array__()), some_dtype())
    return tensor(unknown(), some_dtype())

def _from_dense(value, dtype):
    if not is_tensor(value):
        value = value.__tf_tensor__()
        if is_unknown(value):
            return tensor(unknown(), some_dtype() if dtype is None else dtype)
    own = dtype_of(refuse_symbolic(value))
    if dtype is None or certainly(same_dtype(own, dtype)):
        return value if certainly(type(value) is Tensor) else recast(value, Tensor)
    if not same_dtype(own, dtype) and not numpy_mode():
        message = f"a tensor of {own} cannot be converted to {dtype}"
        raise ValueError(message, rule="unsupported-dtype", help="use tf.cast")
    return recast(value, Tensor, dtype)

def _from_array(value, dtype, hint):
    """An array is cast to any dtype that is asked for, even with loss."""
    own = from_numpy_dtype(dtype_of(value))
    wanted = hint if dtype is None else dtype
    if wanted is None:
        return recast(value, Tensor, own)
    source, target = kind_of(own), kind_of(wanted)
    is_object = dtype_fact(dtype_of(value), "kind") == "O"
    if certainly((source == "S") != (target == "S") and target != "b" and not is_object):
        if dtype is None:
            return recast(value, Tensor, own)
        if certainly(target == "S"):
            raise ValueError(f"an array of {own} cannot be converted to string", rule="cast")
    return recast(value, Tensor, wanted)

def _leaves(value, depth=0):
    """What nested sequences hold, with one item for all the Python values of a sequence."""
    if not certainly(isinstance(value, (list, tuple))):
        return [assuming_size(value)]
    if depth > _MAX_DEPTH:
        return [unknown()]
    if certainly(conforms(value, _Python)):
        if certainly(len(value) == 0):
            return []
        return _leaves(value[0] if known(len(value)) else any_of(value), depth + 1)
    return [leaf for item in representatives(value) for leaf in _leaves(item, depth + 1)]

def _natural_dtype(whole, first):
    """The dtype of Python's values, or of a sequence whose first leaf is `first`."""
    kind = dtype_fact(dtype_of(whole), "kind")
    if not known(kind):
        return some_dtype()
    if certainly(product(shape_of(whole)) == 0):
        return FLOAT32
    if kind == "f":
        if is_array(first) and dtype_fact(dtype_of(first), "kind") == "f":
            return dtype_of(first)
        return FLOAT32
    if kind in "iu":
        items = contents_of(whole)
        if items is not None and certainly(any([not -(2**31) <= x < 2**31 for x in items])):
            return INT64
        return INT32 if certainly(not same_dtype(dtype_of(whole), UINT64)) else some_dtype()
    if kind == "c":
        return some_dtype() if is_array(first) else COMPLEX128
    return BOOL if kind == "b" else STRING if kind in "SU" else some_dtype()

def _from_python(whole, own, dtype, hint):
    wanted = hint if dtype is None else dtype
    if wanted is None:
        return recast(whole, Tensor, own)
    source, target = kind_of(own), kind_of(wanted)
    is_empty = product(shape_of(whole)) == 0
    if certainly(is_empty):
        return recast(whole, Tensor, wanted)
    if not known(source) or not known(target) or target == "V":
        return recast(whole, Tensor, some_dtype() if dtype is None else dtype)
    if target in _READABLE_AS[source]:
        return recast(whole, Tensor, wanted)
    if dtype is None:
        return recast(whole, Tensor, some_dtype() if is_empty else own)
    if is_empty or numpy_mode():
        return recast(whole, Tensor, dtype)
    message = f"a Python {_NOUNS[source]} cannot be converted to {dtype}"
    help = "TensorFlow does not promote: cast the other operand, or write this one in its dtype"
    raise TypeError(message, rule="unsupported-dtype", help=help)

def _from_sequence(value, dtype, hint):
    leaves = _leaves(value)
    for leaf in leaves:
        if certainly(refuse_symbolic(leaf) is None):
            help = "for a size that is not known until the graph runs, use -1 or tf.shape"
            raise ValueError("None cannot be an element of a tensor", rule="none-value", help=help)
    whole = to_array(value, None, _inner)
    dense = [leaf for leaf in leaves if certainly(is_dense(leaf) and is_tensor(leaf))]
    if not dense:
        return _from_python(whole, _natural_dtype(whole, leaves[0] if leaves else 0), dtype, hint)
    # The tensors in a list are cast to a dtype that is asked for.
    wanted = hint if dtype is None else dtype
    if wanted is None:
        wanted = dtype_of(convert_together(leaves, "stack")[0])
    return tensor(shape_of(whole), wanted, _packed(value, whole))

def _packed(value, whole):
    """The tracked elements of a list that may mix tensors with sizes that may be None."""
    if contents_of(whole) is not None or not certainly(ndim_of(whole) == 1):
        return whole
    return [_element(item) for item in value] if known(len(value)) else None

def _element(item):
    if not certainly(is_tensor(item) or is_array(item)):
        return item
    items = contents_of(item)
    return unknown() if items is None else items[0]

def convert(value, dtype=None, hint=None):
    """`tf.convert_to_tensor(value, dtype, hint)`."""
    if dtype is None and certainly(type(value) is Tensor):
        return value
    value = assuming_size(value)
    if is_unknown(value):
        return tensor(unknown(), some_dtype() if dtype is None else dtype)
    if is_dense(value):
        return _from_dense(value, dtype)
    if is_array(value) or is_tensor(value):
        return _from_array(value, dtype, hint)
    if isinstance(value, (list, tuple)):
        return _from_sequence(value, dtype, hint)
    if isinstance(value, (int, float, complex, str, bytes, range)):
        whole = to_array(value, None, _opaque)
        return _from_python(whole, _natural_dtype(whole, 0), dtype, hint)
    result = _from_object(value)
    if isinstance(value, TensorShape):
        wanted = hint if dtype is None else dtype
        if wanted is not None and not certainly(kind_of(wanted) != "i"):
            return recast(result, Tensor, wanted)
    return result if dtype is None else recast(result, Tensor, dtype)

def _may_be_dense(value):
    if is_unknown(value):
        return True
    plain = (list, tuple, TensorShape, int, float, complex, str, bytes, range)
    return not certainly(is_array(value) or isinstance(value, plain))

def _shared_dtype(values, op, default):
    """The dtype of the tensors among the operands, or else the one that the first gets."""
    dtype = None
    for value in values:
        if certainly(is_dense(value)):
            own = dtype_of(convert(value))
            dtype = own if dtype is None else common_dtype(dtype, own, op)
    if dtype is not None:
        if numpy_mode() and not certainly(all([is_dense(value) for value in values])):
            return some_dtype()
        return dtype
    if any([_may_be_dense(value) for value in values]) or not values:
        return some_dtype()
    return dtype_of(convert(values[0], None, default))

def _as_dtype_of_all(value, dtype):
    if certainly(is_dense(value)):
        result = convert(value)
        is_ready = certainly(same_dtype(dtype_of(result), dtype))
        return result if is_ready else recast(result, Tensor, dtype)
    return convert(value, dtype)

def convert_together(values, op, default=None):
    """Tensors of one dtype, as for the inputs of an operation that share a type."""
    if certainly(len(values) == 2 and type(values[0]) is Tensor and type(values[1]) is Tensor):
        if certainly(same_dtype(dtype_of(values[0]), dtype_of(values[1]))):
            return tuple(values)
    values = [assuming_size(value) for value in values]
    dtype = _shared_dtype(representatives(values), op, default)
    return tuple([_as_dtype_of_all(value, dtype) for value in values])

def convert_in_order(x, y, op):
    """`x` alone, then `y` in its dtype if that can be done, after which they must agree."""
    x = convert(x)
    y = convert(y, None, dtype_of(x))
    return convert_together((x, y), op)
