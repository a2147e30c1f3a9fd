"""The operators of symbolic tensors and of variables, which follow keras.ops."""

from _tensors import Tensorial
from arraylens import (
    broadcast,
    certainly,
    dtype_of,
    gufunc,
    index_shape,
    is_weak,
    same_dtype,
    shape_of,
    some_dtype,
    unknown,
)
from keras._engine import tensors
from keras._engine.dtypes import BOOL, canonical, dtype_name, is_float, result_type, to_float

def _common_dtype(a, b):
    if isinstance(a, tensors.AnyTensor) or isinstance(b, tensors.AnyTensor):
        # The backend's own operator may be the one that runs, and it promotes in its own way.
        own, other = (b, a) if is_weak(a) else (a, b)
        keeps = is_float(dtype_of(own)) and (is_weak(other) or dtype_of(own) == dtype_of(other))
        return dtype_of(own) if certainly(keeps) else some_dtype()
    dtype = result_type(a, b)
    return some_dtype() if certainly(same_dtype(dtype, BOOL)) else dtype

def _combined(left, right, kind="same"):
    a, b = tensors.as_operand(left), tensors.as_operand(right)
    if kind == "bool":
        return tensors.result(broadcast(shape_of(a), shape_of(b)), BOOL, a, b)
    dtype = _common_dtype(a, b)
    if kind == "matmul":
        (shape,) = gufunc(
            "(n?,k),(k,m?)->(n?,m?)", (shape_of(a), shape_of(b)), "multiply", rule="matmul"
        )
        dtype = dtype if certainly(dtype_name(dtype) != "int8") else some_dtype()
    else:
        shape = broadcast(shape_of(a), shape_of(b))
    return tensors.result(shape, to_float(dtype) if kind == "float" else dtype, a, b)

def _is_basic(part):
    return part is None or part is Ellipsis or isinstance(part, (int, slice))

class Operators(Tensorial):
    def __add__(self, other):
        return _combined(self, other)
    def __radd__(self, other):
        return _combined(other, self)
    __sub__ = __mul__ = __pow__ = __floordiv__ = __mod__ = __add__
    __rsub__ = __rmul__ = __rpow__ = __rfloordiv__ = __rmod__ = __radd__
    def __truediv__(self, other):
        return _combined(self, other, "float")
    def __rtruediv__(self, other):
        return _combined(other, self, "float")
    def __matmul__(self, other):
        return _combined(self, other, "matmul")
    def __rmatmul__(self, other):
        return _combined(other, self, "matmul")
    def __lt__(self, other):
        return _combined(self, other, "bool")
    __le__ = __gt__ = __ge__ = __lt__
    def __eq__(self, other): ...
    def __ne__(self, other): ...
    def __and__(self, other):
        if certainly(isinstance(self, tensors.KerasTensor)):
            return _combined(self, other, "bool")
        return unknown()
    __or__ = __xor__ = __rand__ = __ror__ = __rxor__ = __and__
    def __invert__(self):
        dtype = BOOL if certainly(isinstance(self, tensors.KerasTensor)) else dtype_of(self)
        return tensors.result(shape_of(self), dtype, self)
    def __neg__(self):
        return tensors.result(shape_of(self), canonical(dtype_of(self)), self)
    def __abs__(self):
        dtype = dtype_of(self)
        return tensors.result(shape_of(self), dtype if dtype.kind != "c" else some_dtype(), self)
    def __getitem__(self, key):
        parts = key if certainly(isinstance(key, tuple)) else (key,)
        if not certainly(all([_is_basic(part) and not isinstance(part, bool) for part in parts])):
            return unknown()
        shape = index_shape(shape_of(self), key, isinstance(self, tensors.KerasTensor))
        return tensors.result(shape, canonical(dtype_of(self)), self)
