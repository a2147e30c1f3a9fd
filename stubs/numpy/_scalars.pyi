"""The scalar types, in NumPy's hierarchy. `__dtype__` is the dtype that a class stands for."""

from numbers import Complex, Integral, Number, Real

from arraylens import parse_dtype, unknown, unwrap_0d
from numpy._array_like import coerce
from numpy._ndarray import ArrayOrScalar

class generic(ArrayOrScalar):
    def __new__(cls, value=0, /):
        return unwrap_0d(coerce(value, cls.__dtype__))

class number(generic, Number): ...
class integer(number, Integral): ...
class signedinteger(integer): ...
class unsignedinteger(integer): ...
class inexact(number): ...
class floating(inexact, Real): ...
class complexfloating(inexact, Complex): ...

class bool_(generic):
    __dtype__ = parse_dtype("?")

class int64(signedinteger):
    __dtype__ = parse_dtype("i8")

class uint8(unsignedinteger):
    __dtype__ = parse_dtype("u1")

class float32(floating):
    __dtype__ = parse_dtype("f4")

class float64(floating, float):
    __dtype__ = parse_dtype("f8")

_CLASSES = {"bool": bool_, "int64": int64, "uint8": uint8, "float32": float32, "float64": float64}

def scalar_class(dtype):
    return _CLASSES.get(dtype.name, unknown())
