"""The scalar types, in NumPy's hierarchy. `__dtype__` is the dtype that a class stands for."""

from numbers import Complex, Integral, Number, Real

from arraylens import known, parse_dtype, unknown, unwrap_0d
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
class flexible(generic): ...
class character(flexible): ...

class bool_(generic):
    __dtype__ = parse_dtype("?")

class int8(signedinteger):
    __dtype__ = parse_dtype("i1")

class int16(signedinteger):
    __dtype__ = parse_dtype("i2")

class int32(signedinteger):
    __dtype__ = parse_dtype("i4")

class int64(signedinteger):
    __dtype__ = parse_dtype("i8")

class uint8(unsignedinteger):
    __dtype__ = parse_dtype("u1")

class uint16(unsignedinteger):
    __dtype__ = parse_dtype("u2")

class uint32(unsignedinteger):
    __dtype__ = parse_dtype("u4")

class uint64(unsignedinteger):
    __dtype__ = parse_dtype("u8")

class float16(floating):
    __dtype__ = parse_dtype("f2")

class float32(floating):
    __dtype__ = parse_dtype("f4")

class float64(floating, float):
    __dtype__ = parse_dtype("f8")

class longdouble(floating):
    __dtype__ = parse_dtype("g")

class complex64(complexfloating):
    __dtype__ = parse_dtype("c8")

class complex128(complexfloating, complex):
    __dtype__ = parse_dtype("c16")

class clongdouble(complexfloating):
    __dtype__ = parse_dtype("G")

class datetime64(generic):
    __dtype__ = parse_dtype("M8")

class timedelta64(signedinteger):
    __dtype__ = parse_dtype("m8")

class str_(character, str):
    __dtype__ = parse_dtype("U")

class bytes_(character, bytes):
    __dtype__ = parse_dtype("S")

class void(flexible):
    __dtype__ = parse_dtype("V")

class object_(generic):
    __dtype__ = parse_dtype("O")

_BY_KIND = {"M": datetime64, "m": timedelta64, "U": str_, "S": bytes_, "V": void, "O": object_}
_BY_NAME = {
    "bool": bool_,
    "int8": int8,
    "int16": int16,
    "int32": int32,
    "int64": int64,
    "uint8": uint8,
    "uint16": uint16,
    "uint32": uint32,
    "uint64": uint64,
    "float16": float16,
    "float32": float32,
    "float64": float64,
    "complex64": complex64,
    "complex128": complex128,
}
_BY_CODE = {"g": longdouble, "G": clongdouble}

def scalar_class(dtype):
    if not known(dtype):
        return unknown()
    if dtype.kind == "T":
        return str
    return _BY_KIND.get(dtype.kind) or _BY_CODE.get(dtype.char if dtype.kind in "fc" else "") or _BY_NAME[dtype.name]
