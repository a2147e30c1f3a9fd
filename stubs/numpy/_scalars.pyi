"""The scalar types, in NumPy's hierarchy. `__dtype__` is the dtype that a class stands for."""

from numbers import Complex, Integral, Number, Real

from arraylens import known, new_scalar, parse_dtype, some_bytes, some_int, some_str, unknown
from numpy._ndarray import ArrayOrScalar
from numpy._scalar_behaviour import AfterPythonComplex, Record, Text
from numpy._scalar_construction import (
    new_bytes,
    new_complex,
    new_float64,
    new_number,
    new_object,
    new_time,
    new_void,
)
from numpy._version import VERSION

class generic(ArrayOrScalar):
    __scalar__ = True
    def __new__(cls, value=0, /):
        return new_number(cls, value)

class number(generic, Number):
    def __round__(self, ndigits=None):
        if self.dtype.kind == "c" and VERSION >= (2, 3):
            message = f"round() is not defined for {self.dtype}"
            raise TypeError(message, rule="unsupported-dtype", help="use np.round")
        if self.dtype.kind in "cm":
            return unknown()
        return some_int() if ndigits is None else new_scalar(self.dtype)

class integer(number, Integral):
    denominator = 1
    @property
    def numerator(self):
        return self
    def is_integer(self):
        return True

class _Bits:
    def bit_count(self) -> int: ...

class signedinteger(integer): ...
class unsignedinteger(integer): ...
class inexact(number): ...

class floating(inexact, Real):
    def as_integer_ratio(self) -> tuple[int, int]: ...
    def is_integer(self) -> bool: ...

class complexfloating(inexact, Complex):
    def __new__(cls, real=0, imag=None, /):
        return new_complex(cls, real, imag)

class flexible(generic): ...
class character(flexible): ...

class bool_(generic):
    __dtype__ = parse_dtype("?")

class int8(signedinteger, _Bits):
    __dtype__ = parse_dtype("i1")

class int16(signedinteger, _Bits):
    __dtype__ = parse_dtype("i2")

class int32(signedinteger, _Bits):
    __dtype__ = parse_dtype("i4")

class int64(signedinteger, _Bits):
    __dtype__ = parse_dtype("i8")

class uint8(unsignedinteger, _Bits):
    __dtype__ = parse_dtype("u1")

class uint16(unsignedinteger, _Bits):
    __dtype__ = parse_dtype("u2")

class uint32(unsignedinteger, _Bits):
    __dtype__ = parse_dtype("u4")

class uint64(unsignedinteger, _Bits):
    __dtype__ = parse_dtype("u8")

class float16(floating):
    __dtype__ = parse_dtype("f2")

class float32(floating):
    __dtype__ = parse_dtype("f4")

class float64(AfterPythonComplex, floating, float):
    __dtype__ = parse_dtype("f8")
    def __new__(cls, value=0, /):
        return new_float64(cls, value)

class longdouble(floating):
    __dtype__ = parse_dtype("g")

class complex64(complexfloating):
    __dtype__ = parse_dtype("c8")

class complex128(complexfloating, complex):
    __dtype__ = parse_dtype("c16")
    def __new__(cls, real=0, imag=None):
        return new_complex(cls, real, imag)

class clongdouble(complexfloating):
    __dtype__ = parse_dtype("G")

class datetime64(generic):
    __dtype__ = parse_dtype("M8")
    def __new__(cls, value=None, unit=None, /):
        return new_time("M8", value, unit)

class timedelta64(signedinteger):
    __dtype__ = parse_dtype("m8")
    def __new__(cls, value=0, unit=None, /):
        return new_time("m8", value, unit)

class str_(Text, character, str):
    __dtype__ = parse_dtype("U")
    def __new__(cls, object="", encoding: str = "utf-8", errors: str = "strict"):
        return new_scalar(cls.__dtype__)
    def _python_value(self):
        return some_str()

class bytes_(Text, character, bytes):
    __dtype__ = parse_dtype("S")
    def __new__(cls, source=b"", encoding: str = "utf-8", errors: str = "strict"):
        return new_bytes(cls.__dtype__, source)
    def _python_value(self):
        return some_bytes()

class void(Record, flexible):
    __dtype__ = parse_dtype("V")
    def __new__(cls, length_or_data, /, dtype=None):
        return new_void(length_or_data, dtype)

class object_(generic):
    __dtype__ = parse_dtype("O")
    def __new__(cls, value=None, /):
        return new_object(value)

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
    if dtype.kind in _BY_KIND:
        return _BY_KIND[dtype.kind]
    if dtype.kind in "fc" and dtype.char in _BY_CODE:
        return _BY_CODE[dtype.char]
    return _BY_NAME[dtype.name]
