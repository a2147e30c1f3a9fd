"""The operators of arrays and scalars, each of which calls a ufunc."""

from numpy._operations import (
    combine,
    compare_equal,
    exclusive_or,
    matmul_in_place,
    multiply,
    operate,
    operate_in_place,
    power,
    power_in_place,
    remainder,
)
from numpy.generated import ufuncs

class Operators:
    def __add__(self, other):
        return operate(ufuncs.add, self, other)
    def __radd__(self, other):
        return operate(ufuncs.add, other, self)
    def __sub__(self, other):
        return operate(ufuncs.subtract, self, other)
    def __rsub__(self, other):
        return operate(ufuncs.subtract, other, self)
    def __mul__(self, other):
        return multiply(self, other)
    def __rmul__(self, other):
        return multiply(other, self)
    def __truediv__(self, other):
        return operate(ufuncs.divide, self, other)
    def __rtruediv__(self, other):
        return operate(ufuncs.divide, other, self)
    def __floordiv__(self, other):
        return operate(ufuncs.floor_divide, self, other)
    def __rfloordiv__(self, other):
        return operate(ufuncs.floor_divide, other, self)
    def __mod__(self, other):
        return remainder(self, other)
    def __rmod__(self, other):
        return remainder(other, self)
    def __divmod__(self, other):
        return combine(ufuncs.divmod, self, other)
    def __rdivmod__(self, other):
        return combine(ufuncs.divmod, other, self)
    def __pow__(self, other, modulo=None):
        return power(self, other)
    def __rpow__(self, other, modulo=None):
        return power(other, self)
    def __matmul__(self, other):
        return combine(ufuncs.matmul, self, other)
    def __rmatmul__(self, other):
        return combine(ufuncs.matmul, other, self)
    def __lshift__(self, other):
        return combine(ufuncs.left_shift, self, other)
    def __rlshift__(self, other):
        return combine(ufuncs.left_shift, other, self)
    def __rshift__(self, other):
        return combine(ufuncs.right_shift, self, other)
    def __rrshift__(self, other):
        return combine(ufuncs.right_shift, other, self)
    def __and__(self, other):
        return combine(ufuncs.bitwise_and, self, other)
    def __rand__(self, other):
        return combine(ufuncs.bitwise_and, other, self)
    def __or__(self, other):
        return combine(ufuncs.bitwise_or, self, other)
    def __ror__(self, other):
        return combine(ufuncs.bitwise_or, other, self)
    def __xor__(self, other):
        return exclusive_or(self, other)
    def __rxor__(self, other):
        return exclusive_or(other, self)
    def __lt__(self, other):
        return operate(ufuncs.less, self, other)
    def __le__(self, other):
        return operate(ufuncs.less_equal, self, other)
    def __gt__(self, other):
        return operate(ufuncs.greater, self, other)
    def __ge__(self, other):
        return operate(ufuncs.greater_equal, self, other)
    def __eq__(self, other):
        return compare_equal("==", self, other)
    def __ne__(self, other):
        return compare_equal("!=", self, other)
    def __neg__(self):
        return ufuncs.negative(self)
    def __pos__(self):
        return ufuncs.positive(self)
    def __abs__(self):
        return ufuncs.absolute(self)
    def __invert__(self):
        return ufuncs.invert(self)

class InPlaceOperators:
    def __iadd__(self, other):
        return operate_in_place(ufuncs.add, self, other)
    def __isub__(self, other):
        return operate_in_place(ufuncs.subtract, self, other)
    def __imul__(self, other):
        return operate_in_place(ufuncs.multiply, self, other)
    def __itruediv__(self, other):
        return operate_in_place(ufuncs.divide, self, other)
    def __ifloordiv__(self, other):
        return operate_in_place(ufuncs.floor_divide, self, other)
    def __imod__(self, other):
        return operate_in_place(ufuncs.remainder, self, other)
    def __ipow__(self, other):
        return power_in_place(self, other)
    def __imatmul__(self, other):
        return matmul_in_place(self, other)
    def __ilshift__(self, other):
        return operate_in_place(ufuncs.left_shift, self, other)
    def __irshift__(self, other):
        return operate_in_place(ufuncs.right_shift, self, other)
    def __iand__(self, other):
        return operate_in_place(ufuncs.bitwise_and, self, other)
    def __ior__(self, other):
        return operate_in_place(ufuncs.bitwise_or, self, other)
    def __ixor__(self, other):
        return operate_in_place(ufuncs.bitwise_xor, self, other)
