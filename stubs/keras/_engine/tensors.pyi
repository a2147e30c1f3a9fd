"""Symbolic and eager tensors, and the conversion of operands to them."""

from typing import Annotated, Any

from _tensors import Tensorial, recast
from arraylens import (
    as_integer,
    certainly,
    conversion,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    new_array,
    setting,
    shape_of,
    some_bool,
    some_dtype,
    some_size,
    unknown,
    weak_scalar,
)
from arraylens.tensors import attach, is_tensor, maybe_size
from jax._array import Array, from_data
from keras._engine.dtypes import as_dtype, dtype_name, is_keras3, on_tensorflow
from keras._engine.graph import history_of, joint_history
from keras._engine.operators import Operators
from keras._engine.structures import is_nested, leaves
from numpy._array_like import coerce_quietly
from tensorflow._tensor import Tensor, convert

_USE_OPS = "use the function of keras.ops, or do it in the `call` method of a layer"

class KerasTensor(Operators):
    """A placeholder in a functional model. A size that is None to Keras is a symbol here."""

    __partial__ = True
    __plain__ = True
    __symbolic__ = True
    def __new__(cls, shape, dtype="float32", sparse=False, ragged=False, *args, **options):
        if sparse or ragged:
            return unknown()
        return new_array(sizes_of(shape), as_dtype(dtype), None, KerasTensor)
    @property
    def shape(self):
        return public_shape(shape_of(self))
    @property
    def dtype(self):
        return dtype_name(dtype_of(self))
    @property
    def ndim(self):
        return ndim_of(self)
    @property
    def name(self):
        history = history_of(self)
        is_input = history is not None and certainly(len(history[0]) == 1)
        return history[1].name if is_input and history[1] is not None else unknown()
    def __array__(self, dtype=None, copy=None):
        message = f"a symbolic tensor {shown(shape_of(self))} has no values to give to NumPy"
        raise ValueError(message, rule="argument-type", help=_USE_OPS)
    def __bool__(self):
        raise TypeError("a symbolic tensor has no truth value", rule="truth-value", help=_USE_OPS)
    def __int__(self):
        raise ValueError("a symbolic tensor has no value", rule="not-scalar", help=_USE_OPS)
    def __float__(self):
        raise ValueError("a symbolic tensor has no value", rule="not-scalar", help=_USE_OPS)
    def __iter__(self):
        message = f"cannot iterate over or unpack a symbolic tensor {shown(shape_of(self))}"
        raise NotImplementedError(message, rule="unpack")

class AnyTensor(Operators):
    """What comes of an unknown argument: it may be symbolic or eager, of any backend."""

    __partial__ = True
    __plain__ = True
    __composite__ = True
    def __eq__(self, other): ...
    def __bool__(self) -> bool: ...
    def __len__(self) -> int: ...
    def __int__(self) -> int: ...
    def __float__(self) -> float: ...
    def __index__(self) -> int: ...
    def __iter__(self): ...
    def __setitem__(self, key, value): ...

class BackendTensor(AnyTensor):
    """An eager tensor of a backend that is not described, such as PyTorch."""

def eager_class():
    if on_tensorflow():
        return Tensor
    return Array if certainly(setting("keras-backend") == "jax") else BackendTensor

def sizes_of(shape):
    """A user's shape as a rule's, with a new symbol for each None."""
    if certainly(hasattr(shape, "__sizes__")):
        return shape.__sizes__
    if not certainly(isinstance(shape, (tuple, list))):
        return unknown()
    return tuple([some_size(1) if size is None else as_integer(size, "a size") for size in shape])

def public_shape(shape):
    """A symbolic tensor's shape as the user sees it."""
    return tuple([maybe_size(size) for size in shape])

def shown(shape):
    """The shape for a message, with None for each size that is not a constant."""
    return tuple([size if known(size) else None for size in shape])

def _may_be_symbolic(value):
    if certainly(is_tensor(value)):
        return certainly(isinstance(value, AnyTensor) and not isinstance(value, BackendTensor))
    return not certainly(not is_tensor(value))

def is_symbolic(*values):
    """Whether any is a KerasTensor. It is undecided for what came of an unknown argument."""
    if certainly(any([isinstance(value, KerasTensor) for value in values])):
        return True
    return False if certainly(not any([_may_be_symbolic(v) for v in values])) else some_bool()

def result(shape, dtype, *operands, contents=None):
    """The output of an operation on `operands`: symbolic if any of them is, and else eager."""
    mode = is_symbolic(*operands)
    if not known(mode):
        return new_array(shape, dtype, None, AnyTensor)
    if not mode:
        return new_array(shape, dtype, contents, eager_class())
    made = new_array(shape, dtype, None, KerasTensor)
    if certainly(not any([_may_be_symbolic(each) for each in operands])):
        attach(made, joint_history([each for each in operands if isinstance(each, KerasTensor)]))
    return made

def some_tensor():
    return new_array(unknown(), some_dtype(), None, AnyTensor)

def _from_data(value):
    if on_tensorflow():
        return convert(value)
    if certainly(eager_class() is Array):
        return from_data(value)
    return new_array(shape_of(coerce_quietly(value)), some_dtype(), None, BackendTensor)

def has_array(value):
    """Whether it certainly is a NumPy array or a table, or else gives an array of itself."""
    return certainly(is_array(value) or hasattr(value, "__array__")) and not is_composite(value)

def is_composite(value):
    return certainly(hasattr(value, "__composite_kind__"))

def as_tensor(value, dtype=None):
    """`convert_to_tensor`. A tensor stays itself unless it must be cast."""
    if certainly(is_tensor(value)) and not is_composite(value):
        made = value
    elif certainly(isinstance(value, (int, float, complex, str, bytes)) or is_array(value)):
        made = _from_data(value)
    elif has_array(value):
        made = _from_data(value.__array__())
    elif certainly(isinstance(value, (list, tuple, range))) and _is_data(value):
        made = _from_data(value)
    else:
        made = some_tensor()
    if dtype is None:
        return made
    return result(shape_of(made), dtype, made, contents=made)

def _is_data(items, depth=0):
    """Whether a sequence holds no symbolic tensor, judging by its first items."""
    if not is_nested(items):
        return not certainly(isinstance(items, KerasTensor)) and not is_unknown(items)
    return depth < 8 and (certainly(len(items) == 0) or _is_data(items[0], depth + 1))

def as_operand(value):
    if certainly(isinstance(value, (int, float, complex)) and not is_array(value)):
        return weak_scalar(value)
    return as_tensor(value)

def as_backend(value, cls):
    """A tensor as one of class `cls`. Anything else stays as it is."""
    if not certainly(is_tensor(value)):
        return value
    return unknown() if is_composite(value) else recast(value, cls)

def symbolic_class():
    """Keras 2's placeholders pass for TensorFlow's tensors, which those of Keras 3 do not."""
    return KerasTensor if is_keras3() else AnyTensor

def symbolic_leaves(*values):
    found = leaves(values)
    return [each for each in found if certainly(isinstance(each, KerasTensor))]

type TensorLike = Annotated[Tensorial | Any, conversion(as_tensor, as_tensor)]
"""A tensor, symbolic or eager, or whatever the backend turns into one."""

type Operand = Annotated[Tensorial | Any, conversion(as_operand, as_operand)]
"""A tensor or what converts to one. A Python number yields to the other operand's dtype."""
