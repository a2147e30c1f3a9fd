"""The operators of arrays and scalars, each of which calls a ufunc."""

from numpy.generated import ufuncs

class Operators:
    def __add__(self, other):
        return ufuncs.add(self, other)
    def __radd__(self, other):
        return ufuncs.add(other, self)
    def __sub__(self, other):
        return ufuncs.subtract(self, other)
    def __mul__(self, other):
        return ufuncs.multiply(self, other)
    def __rmul__(self, other):
        return ufuncs.multiply(other, self)
    def __truediv__(self, other):
        return ufuncs.divide(self, other)
    def __matmul__(self, other):
        return ufuncs.matmul(self, other)
    def __gt__(self, other):
        return ufuncs.greater(self, other)

class InPlaceOperators:
    def __iadd__(self, other):
        return ufuncs.add(self, other, out=self)
    def __itruediv__(self, other):
        return ufuncs.divide(self, other, out=self)
