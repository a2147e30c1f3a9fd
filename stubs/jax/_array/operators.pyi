"""The operators of arrays. There are no in-place ones, so `x += y` makes a new array."""

from arraylens import certainly, is_array, is_unknown, unknown
from arraylens.tensors import is_tensor
from jax._array.interop import NumpyOperand
from jax._array.operands import is_jax_array
from jax._numpy import elementwise, generated, products

def _is_operand(value):
    if is_jax_array(value) or is_array(value) or isinstance(value, (int, float, complex)):
        return True
    return hasattr(value, "__jax_array__")

def _operate(rule, own, other, is_reflected=False):
    if is_unknown(other):
        return unknown()
    if _is_operand(other):
        return rule(other, own) if is_reflected else rule(own, other)
    if certainly(type(other) in (list, tuple)):
        message = f"a JAX array cannot be combined with a {type(other).__name__}"
        raise TypeError(message, help="wrap it in jnp.array(...)")
    return unknown() if is_tensor(other) else NotImplemented

def _compare(rule, own, other, otherwise):
    if other is None or certainly(isinstance(other, str)):
        return otherwise
    result = _operate(rule, own, other)
    return unknown() if certainly(result is NotImplemented) else result

class Operators(NumpyOperand):
    def __add__(self, other):
        return _operate(generated._add, self, other)
    def __radd__(self, other):
        return _operate(generated._add, self, other, True)
    def __sub__(self, other):
        return _operate(generated._subtract, self, other)
    def __rsub__(self, other):
        return _operate(generated._subtract, self, other, True)
    def __mul__(self, other):
        return _operate(generated._multiply, self, other)
    def __rmul__(self, other):
        return _operate(generated._multiply, self, other, True)
    def __truediv__(self, other):
        return _operate(generated.true_divide, self, other)
    def __rtruediv__(self, other):
        return _operate(generated.true_divide, self, other, True)
    def __floordiv__(self, other):
        return _operate(generated.floor_divide, self, other)
    def __rfloordiv__(self, other):
        return _operate(generated.floor_divide, self, other, True)
    def __mod__(self, other):
        return _operate(generated.mod, self, other)
    def __rmod__(self, other):
        return _operate(generated.mod, self, other, True)
    def __divmod__(self, other):
        return _operate(elementwise.divmod, self, other)
    def __rdivmod__(self, other):
        return _operate(elementwise.divmod, self, other, True)
    def __pow__(self, other):
        return _operate(elementwise.power, self, other)
    def __rpow__(self, other):
        return _operate(elementwise.power, self, other, True)
    def __matmul__(self, other):
        return _operate(products.matmul, self, other)
    def __rmatmul__(self, other):
        return _operate(products.matmul, self, other, True)
    def __lshift__(self, other):
        return _operate(generated.left_shift, self, other)
    def __rlshift__(self, other):
        return _operate(generated.left_shift, self, other, True)
    def __rshift__(self, other):
        return _operate(generated.right_shift, self, other)
    def __rrshift__(self, other):
        return _operate(generated.right_shift, self, other, True)
    def __and__(self, other):
        return _operate(generated._bitwise_and, self, other)
    def __rand__(self, other):
        return _operate(generated._bitwise_and, self, other, True)
    def __or__(self, other):
        return _operate(generated._bitwise_or, self, other)
    def __ror__(self, other):
        return _operate(generated._bitwise_or, self, other, True)
    def __xor__(self, other):
        return _operate(generated._bitwise_xor, self, other)
    def __rxor__(self, other):
        return _operate(generated._bitwise_xor, self, other, True)
    def __lt__(self, other):
        return _operate(generated.less, self, other)
    def __le__(self, other):
        return _operate(generated.less_equal, self, other)
    def __gt__(self, other):
        return _operate(generated.greater, self, other)
    def __ge__(self, other):
        return _operate(generated.greater_equal, self, other)
    def __eq__(self, other):
        return _compare(generated.equal, self, other, False)
    def __ne__(self, other):
        return _compare(generated.not_equal, self, other, True)
    def __neg__(self):
        return generated._negative(self)
    def __pos__(self):
        return generated.positive(self)
    def __abs__(self):
        return generated.abs(self)
    def __invert__(self):
        return generated.invert(self)
