"""What an operator does beyond calling its ufunc."""

from arraylens import unknown
from numpy.generated import ufuncs

def operate(ufunc, a, b):
    return ufunc(a, b)

def operate_in_place(ufunc, a, b):
    return ufunc(a, b, out=a)

def multiply(a, b):
    return operate(ufuncs.multiply, a, b)

def power(a, b):
    return operate(ufuncs.power, a, b)

def exclusive_or(a, b):
    return operate(ufuncs.bitwise_xor, a, b)

def compare_equal(ufunc, a, b):
    try:
        return operate(ufunc, a, b)
    except TypeError:
        return unknown()
