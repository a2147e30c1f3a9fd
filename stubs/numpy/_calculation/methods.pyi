"""The methods that arrays and scalars share."""

from numpy._calculation.reductions import mean

class CalculationMethods:
    def mean(self, axis=None, dtype=None, out=None, keepdims=False):
        return mean(self, axis, dtype, out, keepdims)
