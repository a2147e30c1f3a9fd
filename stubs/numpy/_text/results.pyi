"""Checking the operands of a string operation, and making its result."""

from arraylens import (
    broadcast,
    broadcast_into,
    certainly,
    dtype_fact,
    is_unknown,
    known,
    new_array,
    some_dtype,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._array_like import ArrayLike
from numpy._version import VERSION

def check_text(name, a):
    if a.dtype.kind in "biufcmMO":
        message = f"`{name}` needs an array of strings, not of {a.dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="convert it with .astype(str)")

def check_count(name, count):
    if count.dtype.kind in "fcSU" and count.size > 0 and VERSION >= (2, 1):
        raise TypeError(f"`{name}` must hold integers, not {count.dtype}")

def joint_shape(*operands):
    """The broadcast shape of the operands that are not None."""
    return broadcast(*[each.shape for each in operands if each is not None])

def resized(a, *others):
    """The dtype of strings like those of `a`, whose width depends on their text."""
    for each in (a, *others):
        if each is not None and each.dtype.kind == "T":
            return each.dtype
    return dtype_fact(dtype_fact(a.dtype, "native"), "vague")

def from_ufunc(shape, dtype):
    """The result of an operation that became a ufunc, and so returns scalars, in NumPy 2."""
    result = new_array(shape, dtype)
    if VERSION >= (2, 0) and certainly(shape == ()) and not known(dtype.kind):
        return unknown()
    return unwrap_0d(result) if VERSION >= (2, 0) else result

def rebuilt(shape, dtype):
    """The result of an operation that measures its strings first, and allocates room for them."""
    if certainly(0 in shape):
        return new_array(unknown(), some_dtype())
    if VERSION < (2, 0) and not certainly(0 not in shape):
        # It goes by way of a list, which says little of an empty array.
        return new_array(shape if certainly(len(shape) == 1) else unknown(), some_dtype())
    if shape == () and dtype.kind == "T":
        return unknown()
    return new_array(shape, dtype)

class TextUfunc:
    """A ufunc that tells something about each string. In NumPy 1 it was an ordinary function."""

    __partial__ = True
    def __init__(self, name, dtype, takes_bytes=True):
        self.__name__ = name
        self._dtype = dtype
        self._takes_bytes = takes_bytes
    def __call__(self, a: ArrayLike, out=None, **options):
        if len(options) > 0 or is_unknown(out) or isinstance(out, tuple):
            return unknown()
        check_text(self.__name__, a)
        if a.dtype.kind == "S" and not self._takes_bytes:
            message = f"`{self.__name__}` is not defined for bytes"
            raise TypeError(message, rule="unsupported-dtype", help="decode them first")
        if out is None:
            return from_ufunc(a.shape, self._dtype)
        broadcast_into(a.shape, out.shape)
        touch(out)
        return out
