"""The operators of tensors and variables."""

from _tensors import Tensorial
from arraylens import (
    broadcast,
    certainly,
    dtype_of,
    is_array,
    known,
    ndim_of,
    shape_of,
    unknown,
)
from arraylens.operands import check_outer
from arraylens.tensors import is_tensor, maybe_size
from tensorflow import _linalg, _math
from tensorflow._tensor.checks import require_kind
from tensorflow._tensor.conversion import convert, convert_together, is_dense, is_symbolic
from tensorflow._tensor.dtypes import BOOL, kind_of
from tensorflow._tensor.indexing import item_of
from tensorflow._tensor.modes import numpy_mode, version_1_mode
from tensorflow._tensor.shapes import TensorShape
from tensorflow._tensor.tensors import like, tensor
from tensorflow._tensor.tracing import is_traced

_PYTHON = (int, float, complex, str, bytes, range, list, tuple, TensorShape)

def _is_operand(value):
    """Anything else has its say first: a KerasTensor, a ragged tensor, or a program's own class."""
    if is_tensor(value):
        return not is_symbolic(value)
    return is_array(value) or value is None or isinstance(value, _PYTHON) or is_dense(value)

def _operate(rule, symbol, a, b):
    if not _is_operand(a) or not _is_operand(b):
        return NotImplemented
    x, y = convert_together((a, b), symbol)
    if symbol == "@":
        return unknown() if numpy_mode() else rule(x, y)
    check_outer(a, b)
    return rule(x, y)

def _multiply(a, b):
    if not certainly(kind_of(dtype_of(a if is_tensor(a) else b)) == "b"):
        return _operate(_math.multiply, "*", a, b)
    # Some releases multiply masks.
    return unknown()

def _bitwise(x, y):
    require_kind(x, "biu", "a bitwise operator")
    return tensor(broadcast(shape_of(x), shape_of(y)), dtype_of(x))

def _equality(rule, symbol, a, b):
    if version_1_mode():
        return unknown()
    if b is None:
        return symbol == "!="
    if not _is_operand(b):
        return NotImplemented if is_symbolic(b) else unknown()
    x, y = convert_together((a, b), symbol)
    # Shapes that do not broadcast are simply unequal.
    pairs = list(zip(shape_of(x)[::-1], shape_of(y)[::-1]))
    if known(len(pairs)) and certainly(any([m != n and m != 1 and n != 1 for m, n in pairs])):
        return tensor((), BOOL)
    if not all([certainly(m == n) or certainly(m == 1) or certainly(n == 1) for m, n in pairs]):
        return tensor(unknown(), BOOL)
    return rule(x, y)

class TensorOperators(Tensorial):
    def __intercept__(self, func, args, kwargs):
        if func.__owner__ is None and func.__name__ in ("shape", "ndim"):
            # NumPy asks the tensor itself.
            return self.shape if func.__name__ == "shape" else maybe_size(ndim_of(self))
        if is_traced(self):
            message = "inside tf.function a tensor has no value yet, so NumPy cannot take it"
            help = "use TensorFlow's own operation, or tf.numpy_function"
            raise NotImplementedError(message, rule="argument-type", help=help)
        # Given the tensor as `self`, that method would be intercepted too.
        return Tensorial.__intercept__(Tensorial, func, args, kwargs)
    def __getitem__(self, index):
        return item_of(self, index)
    def __add__(self, other):
        return _operate(_math.add, "+", self, other)
    def __radd__(self, other):
        return _operate(_math.add, "+", other, self)
    def __sub__(self, other):
        return _operate(_math.subtract, "-", self, other)
    def __rsub__(self, other):
        return _operate(_math.subtract, "-", other, self)
    def __mul__(self, other):
        return _multiply(self, other)
    def __rmul__(self, other):
        return _multiply(other, self)
    def __truediv__(self, other):
        return _operate(_math.truediv, "/", self, other)
    def __rtruediv__(self, other):
        return _operate(_math.truediv, "/", other, self)
    def __floordiv__(self, other):
        return _operate(_math.floordiv, "//", self, other)
    def __rfloordiv__(self, other):
        return _operate(_math.floordiv, "//", other, self)
    def __mod__(self, other):
        return _operate(_math.floormod, "%", self, other)
    def __rmod__(self, other):
        return _operate(_math.floormod, "%", other, self)
    def __pow__(self, other):
        return _operate(_math.pow, "**", self, other)
    def __rpow__(self, other):
        return _operate(_math.pow, "**", other, self)
    def __matmul__(self, other):
        return _operate(_linalg.matmul, "@", self, other)
    def __rmatmul__(self, other):
        return _operate(_linalg.matmul, "@", other, self)
    def __and__(self, other):
        return _operate(_bitwise, "&", self, other)
    def __rand__(self, other):
        return _operate(_bitwise, "&", other, self)
    def __or__(self, other):
        return _operate(_bitwise, "|", self, other)
    def __ror__(self, other):
        return _operate(_bitwise, "|", other, self)
    def __xor__(self, other):
        return _operate(_bitwise, "^", self, other)
    def __rxor__(self, other):
        return _operate(_bitwise, "^", other, self)
    def __lt__(self, other):
        return _operate(_math.less, "<", self, other)
    def __le__(self, other):
        return _operate(_math.less_equal, "<=", self, other)
    def __gt__(self, other):
        return _operate(_math.greater, ">", self, other)
    def __ge__(self, other):
        return _operate(_math.greater_equal, ">=", self, other)
    def __eq__(self, other):
        return _equality(_math.equal, "==", self, other)
    def __ne__(self, other):
        return _equality(_math.not_equal, "!=", self, other)
    def __neg__(self):
        return _math.negative(convert(self))
    def __abs__(self):
        return _math.abs(convert(self))
    def __invert__(self):
        require_kind(self, "biu", "~")
        return like(self)
    def __round__(self, ndigits=None):
        return like(self)
