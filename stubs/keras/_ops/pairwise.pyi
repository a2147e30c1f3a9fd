"""Operations on pairs of elements, which broadcast."""

from arraylens import certainly, dtype_of, fold, shape_of, unknown
from keras._engine.dtypes import BOOL, is_float, result_type, to_float
from keras._engine.tensors import Operand, as_operand, is_symbolic, result
from keras._ops.elementwise import _not_bool
from keras._ops.results import combined, like, promoted, runs_on_tensorflow

def _arithmetic(operator, x1, x2):
    """Sizes are often computed like this, so small integers keep their values."""
    made = combined(result_type(x1, x2), x1, x2)
    if certainly(dtype_of(made).kind == "i"):
        folded = fold(operator, (x1, x2), shape_of(made), dtype_of(made))
        return like(made, shape_of(made), folded)
    return made

def _quotient(x1, x2):
    return combined(to_float(result_type(x1, x2)), x1, x2)

def _in_floats(x1, x2):
    return combined(to_float(promoted(x1, x2)), x1, x2)

def _remainder(x1, x2):
    return combined(_not_bool(promoted(x1, x2)), x1, x2)

def _in_common(x1, x2):
    return combined(result_type(x1, x2), x1, x2)

def _compared(x1, x2):
    return combined(BOOL, x1, x2)

def _of_integers(x1, x2):
    dtype = promoted(x1, x2)
    if runs_on_tensorflow(x1, x2) and certainly(is_float(dtype)):
        raise TypeError(f"this operation needs integers, not {dtype}", rule="unsupported-dtype")
    return combined(dtype, x1, x2)

def add(x1: Operand, x2: Operand):
    return _arithmetic("+", x1, x2)

def subtract(x1: Operand, x2: Operand):
    return _arithmetic("-", x1, x2)

def multiply(x1: Operand, x2: Operand):
    return _arithmetic("*", x1, x2)

def floor_divide(x1: Operand, x2: Operand):
    return _arithmetic("//", x1, x2)

def power(x1: Operand, x2: Operand):
    return _in_common(x1, x2)

def maximum(x1: Operand, x2: Operand):
    return _in_common(x1, x2)

def minimum(x1: Operand, x2: Operand):
    return _in_common(x1, x2)

def fmax(x1: Operand, x2: Operand):
    return _in_common(x1, x2)

def fmin(x1: Operand, x2: Operand):
    return _in_common(x1, x2)

def divide(x1: Operand, x2: Operand):
    return _quotient(x1, x2)

def divide_no_nan(x1: Operand, x2: Operand):
    return _quotient(x1, x2)

def true_divide(x1: Operand, x2: Operand):
    return _quotient(x1, x2)

def arctan2(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def copysign(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def float_power(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def heaviside(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def hypot(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def logaddexp(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def logaddexp2(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def nextafter(x1: Operand, x2: Operand):
    return _in_floats(x1, x2)

def mod(x1: Operand, x2: Operand):
    return _remainder(x1, x2)

def fmod(x1: Operand, x2: Operand):
    return _remainder(x1, x2)

def equal(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def not_equal(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def greater(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def greater_equal(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def less(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def less_equal(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def logical_and(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def logical_or(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def logical_xor(x1: Operand, x2: Operand):
    return _compared(x1, x2)

def gcd(x1: Operand, x2: Operand):
    return _of_integers(x1, x2)

def lcm(x1: Operand, x2: Operand):
    return _of_integers(x1, x2)

def bitwise_and(x: Operand, y: Operand):
    return _of_integers(x, y)

def bitwise_or(x: Operand, y: Operand):
    return _of_integers(x, y)

def bitwise_xor(x: Operand, y: Operand):
    return _of_integers(x, y)

def bitwise_left_shift(x: Operand, y: Operand):
    return _of_integers(x, y)

def bitwise_right_shift(x: Operand, y: Operand):
    return _of_integers(x, y)

def left_shift(x: Operand, y: Operand):
    return _of_integers(x, y)

def right_shift(x: Operand, y: Operand):
    return _of_integers(x, y)

def isclose(x1: Operand, x2: Operand, rtol=1e-05, atol=1e-08, equal_nan=False):
    return _compared(x1, x2)

def allclose(x1: Operand, x2: Operand, rtol=1e-05, atol=1e-08, equal_nan=False):
    return result((), BOOL, x1, x2) if is_symbolic(x1, x2) else like(_compared(x1, x2), ())

def where(condition: Operand, x1=None, x2=None):
    if x1 is None and x2 is None:
        return unknown()
    if x1 is None or x2 is None:
        if is_symbolic(condition, x1, x2):
            return unknown()
        raise ValueError("`where` takes both of `x1` and `x2`, or neither", rule="call")
    x1, x2 = as_operand(x1), as_operand(x2)
    return combined(result_type(x1, x2), condition, x1, x2)
