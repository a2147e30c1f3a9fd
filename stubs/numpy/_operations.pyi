"""What an operator does beyond calling its ufunc. Plain arrays and numbers take a short path."""

from datetime import date, timedelta

from arraylens import (
    as_integer,
    broadcast,
    broadcast_into,
    certainly,
    contents_of,
    either,
    fold,
    is_array,
    is_scalar,
    is_weak,
    known,
    new_array,
    parse_dtype,
    resolve_loop,
    some_bool,
    some_bytes,
    touch,
    unknown,
    unwrap_0d,
)
from arraylens.operands import are_plain, check_outer
from numpy._array_like import ArrayLike, as_operand, coerce
from numpy._dtype import dtype
from numpy._ufunc_call import check_exponent, check_fit
from numpy._version import VERSION
from numpy.generated import ufuncs

_BOOL = parse_dtype("?")
_OBJECT = parse_dtype("O")

def _defers_to(other):
    """Whether an array leaves the operation to the reflected method of `other`."""
    if is_array(other):
        return False
    if isinstance(other, dtype):
        return some_bool()
    if hasattr(other, "__array_ufunc__"):
        return other.__array_ufunc__ is None
    return getattr(other, "__array_priority__", 0) > 0

def _is_calendar_object(value):
    return certainly(isinstance(value, (date, timedelta)))

def combine(ufunc, a, b):
    """Any operator on any operands, by way of the whole ufunc call."""
    if _defers_to(b):
        return NotImplemented
    if certainly(type(a) is bytes and ufunc.__name__ == "add") and is_scalar(b):
        # Python joins bytes with the scalar's own.
        return some_bytes()
    if _is_calendar_object(a) or _is_calendar_object(b):
        # A scalar turns into its Python counterpart, and an array meets the date as an object.
        if is_scalar(a if is_array(a) else b):
            return unknown()
        a, b = [each if is_array(each) else coerce(each, _OBJECT) for each in (a, b)]
    return ufunc(a, b)

def operate(ufunc, a, b):
    """An arithmetic operator or an ordering."""
    if not are_plain(a, b):
        return combine(ufunc, a, b)
    check_outer(a, b)
    x, y = as_operand(a), as_operand(b)
    own = resolve_loop(ufunc._spec, (x, y), None, "same_kind", (None,))[0]
    shape = broadcast(x.shape, y.shape)
    if not known(len(shape)) and certainly(own.kind in "SU"):
        # Without axes it is a scalar, which behaves as a Python string.
        return unknown()
    return unwrap_0d(fold(ufunc._operator, (x, y), shape, own))

def operate_in_place(ufunc, a, b):
    # The result of a reduction of unknown rank may be a scalar, which is replaced instead.
    if is_scalar(a):
        return combine(ufunc, a, b)
    if not are_plain(a, b):
        return NotImplemented if _defers_to(b) else ufunc(a, b, out=a)
    y = as_operand(b)
    resolve_loop(ufunc._spec, (a, y), None, "same_kind", (a.dtype,))
    broadcast_into(y.shape, a.shape)
    touch(a)
    return a

def multiply(a, b):
    if not are_plain(a, b):
        count, items = (b, a) if is_array(b) else (a, b)
        if certainly(isinstance(items, (list, tuple, str, bytes))) and is_scalar(count):
            return _repeat(items, count)
    return operate(ufuncs.multiply, a, b)

def _repeat(items, count):
    """`[1, 2] * np.int64(3)` repeats the list, as it would with a Python integer."""
    if count.dtype.kind == "b" and VERSION < (2, 3):
        return unknown()
    if count.dtype.kind not in "iu":
        message = f"a {type(items).__name__} cannot be repeated a {count.dtype} number of times"
        raise TypeError(message, help="convert it to an array to multiply its elements")
    return items * as_integer(count, "the count")

def remainder(a, b):
    if isinstance(a, bytes) and not is_array(a):
        return some_bytes()
    if certainly(is_array(a)) and is_scalar(a) and a.dtype.kind in "SU":
        # A scalar of unknown dtype may be a string, which formats its operand.
        return unknown()
    return operate(ufuncs.remainder, a, b)

def _may_shorten(base, exponent):
    """Whether `**` looks at the exponent's value, to call a cheaper ufunc such as `square`."""
    if not is_array(base) or is_scalar(base):
        return False
    if VERSION >= (2, 3):
        return type(exponent) is int
    y = as_operand(exponent)
    return y.ndim == 0 and y.dtype.kind in "iuf"

def _value_of(exponent):
    if not is_array(exponent):
        return exponent
    contents = contents_of(exponent)
    return unknown() if contents is None else contents[0]

def power(a, b):
    if not are_plain(a, b):
        return combine(ufuncs.power, a, b)
    x, y = as_operand(a), as_operand(b)
    # With a Python exponent, the cheaper ufunc gives another dtype only for booleans.
    if (not is_weak(y) or certainly(x.dtype.kind == "b")) and _may_shorten(a, b):
        value = _value_of(b)
        if x.dtype.kind in "fc" and value in (-1, 0, 0.5, 1, 2):
            return ufuncs.positive(x)
        if x.dtype.kind in "iu" and y.dtype.kind == "f" and value == 2:
            return unwrap_0d(new_array(x.shape, parse_dtype("f8")))
        if x.dtype.kind in "biu" and value == 2:
            return ufuncs.square(x)
    result = operate(ufuncs.power, a, b)
    if is_array(result):
        check_exponent(y, result.shape, result.dtype)
    return result

def power_in_place(a, b):
    if are_plain(a, b) and _may_shorten(a, b) and _value_of(b) == 2:
        return ufuncs.square(a, out=a)
    return combine(ufuncs.power, a, b) if is_scalar(a) else ufuncs.power(a, b, out=a)

def matmul_in_place(a, b: ArrayLike):
    if b.ndim < 2:
        raise ValueError(f"`@=` needs a matrix on its right, not {b.shape}", rule="matmul")
    shape = ufuncs.matmul(a, b).shape
    check_fit(shape, a.shape)
    return ufuncs.matmul(a, b, out=a)

def exclusive_or(a, b):
    if are_plain(a, b):
        for each in (as_operand(a), as_operand(b)):
            is_number = certainly(as_operand(a).dtype.kind != "O" != as_operand(b).dtype.kind)
            if is_number and each.dtype.kind in "fc":
                message = f"`^` is exclusive or, which is not defined for {each.dtype}"
                raise TypeError(message, rule="unsupported-dtype", help="use `**` for a power")
    return combine(ufuncs.bitwise_xor, a, b)

def compare_equal(operator, a, b):
    """`==` or `!=`, which call every element different where their ufunc has no loop."""
    if are_plain(a, b):
        check_outer(a, b)
        return _compare(operator, a, as_operand(b))
    if _defers_to(b):
        return NotImplemented
    if b is None or _is_calendar_object(b):
        return _compare(operator, a, new_array((), _OBJECT))
    if is_array(b):
        if not certainly(a.dtype.kind in "biufc" and b.dtype.kind in "biufc"):
            return unknown()
        return (ufuncs.equal if operator == "==" else ufuncs.not_equal)(a, b)
    return _compare_converted(operator, a, b)

def _compare_converted(operator, a, b: ArrayLike):
    return _compare(operator, a, b)

def _compare(operator, a, b):
    shape = broadcast(a.shape, b.shape)
    left, right = a.dtype.kind, b.dtype.kind
    if certainly(left in "biufc" and right in "biufc"):
        return unwrap_0d(fold(operator, (a, b), shape, _BOOL))
    if certainly(left == "V" and right != "V" or right == "V" and left not in "VO"):
        if certainly(not is_scalar(a)):
            message = f"cannot compare {a.dtype} with {b.dtype}"
            raise TypeError(message, rule="unsupported-dtype", help="compare one field at a time")
        return unknown()
    result = unwrap_0d(new_array(shape, _BOOL))
    # Where a single value has no loop, Python may be left to answer.
    if certainly(shape == () and left != right):
        return either(result, some_bool())
    return result
