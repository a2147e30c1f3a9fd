"""Bitwise operations on integers."""

from tensorflow._math import kernels
from tensorflow._math.elementwise import binary, unary
from tensorflow._tensor import Operand

__partial__ = True

def invert(x: Operand, name=None):
    return unary(kernels.invert, x)

def bitwise_and(x: Operand, y: Operand, name=None):
    return binary(kernels.bitwise_and, x, y, "&")

def bitwise_or(x: Operand, y: Operand, name=None):
    return binary(kernels.bitwise_or, x, y, "|")

def bitwise_xor(x: Operand, y: Operand, name=None):
    return binary(kernels.bitwise_xor, x, y, "^")

def left_shift(x: Operand, y: Operand, name=None):
    return binary(kernels.left_shift, x, y)

def right_shift(x: Operand, y: Operand, name=None):
    return binary(kernels.right_shift, x, y)
