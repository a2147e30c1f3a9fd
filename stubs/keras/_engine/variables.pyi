"""keras.Variable, which holds a layer's weights on any backend."""

from _tensors import as_numpy, recast
from arraylens import (
    broadcast_into,
    certainly,
    dtype_of,
    is_array,
    known,
    ndim_of,
    new_array,
    shape_of,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor
from keras._engine.dtypes import as_dtype, dtype_name
from keras._engine.operators import Operators
from keras._engine.tensors import as_tensor, eager_class, sizes_of

def new_variable(shape, dtype):
    return new_array(shape, dtype, None, Variable)

def check_assignable(variable, value):
    own, given = shape_of(variable), shape_of(value)
    differs = any([certainly(a != b) and known((a, b)) for a, b in zip(own, given)])
    if certainly(differs or len(own) != len(given)):
        raise ValueError(f"cannot assign {given} to a variable of {own}", rule="shape")

class Variable(Operators):
    __partial__ = True
    def __new__(cls, initializer, shape=None, dtype=None, *args, **options):
        is_data = is_tensor(initializer) or is_array(initializer)
        if certainly(is_data or isinstance(initializer, (int, float, list, tuple))):
            value = as_tensor(initializer)
            own = dtype_of(value) if dtype is None else as_dtype(dtype)
            return new_variable(shape_of(value), own)
        if certainly(isinstance(initializer, str) or callable(initializer)):
            return new_variable(sizes_of(shape), as_dtype(dtype))
        return new_variable(unknown(), some_dtype() if dtype is None else as_dtype(dtype))
    @property
    def shape(self):
        return recast(self, eager_class()).shape
    @property
    def dtype(self):
        return dtype_name(dtype_of(self))
    @property
    def ndim(self):
        return ndim_of(self)
    @property
    def value(self):
        return unknown()
    def numpy(self):
        return as_numpy(self) if certainly(ndim_of(self) > 0) else unknown()
    def assign(self, value):
        given = as_tensor(value)
        check_assignable(self, given)
        return unknown()
    def assign_add(self, value):
        broadcast_into(shape_of(as_tensor(value)), shape_of(self))
        return unknown()
    assign_sub = assign_add
    def __getitem__(self, key):
        return recast(self, eager_class())[key]
    def __bool__(self) -> bool: ...
    def __int__(self) -> int: ...
    def __float__(self) -> float: ...
    def __iter__(self): ...
