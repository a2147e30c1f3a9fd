"""The scalar types. Calling one makes an array, and `__dtype__` is what it stands for."""

from arraylens import parse_dtype
from jax._array import BFLOAT16, canonical, from_data

class _ScalarType:
    __partial__ = True
    def __new__(cls, x):
        return from_data(x, canonical(cls.__dtype__))

class bool(_ScalarType):
    __dtype__ = parse_dtype("bool")
    dtype = __dtype__

class int8(_ScalarType):
    __dtype__ = parse_dtype("int8")
    dtype = __dtype__

class int16(_ScalarType):
    __dtype__ = parse_dtype("int16")
    dtype = __dtype__

class int32(_ScalarType):
    __dtype__ = parse_dtype("int32")
    dtype = __dtype__

class int64(_ScalarType):
    __dtype__ = parse_dtype("int64")
    dtype = __dtype__

class uint8(_ScalarType):
    __dtype__ = parse_dtype("uint8")
    dtype = __dtype__

class uint16(_ScalarType):
    __dtype__ = parse_dtype("uint16")
    dtype = __dtype__

class uint32(_ScalarType):
    __dtype__ = parse_dtype("uint32")
    dtype = __dtype__

class uint64(_ScalarType):
    __dtype__ = parse_dtype("uint64")
    dtype = __dtype__

class bfloat16(_ScalarType):
    __dtype__ = BFLOAT16
    dtype = __dtype__

class float16(_ScalarType):
    __dtype__ = parse_dtype("float16")
    dtype = __dtype__

class float32(_ScalarType):
    __dtype__ = parse_dtype("float32")
    dtype = __dtype__

class float64(_ScalarType):
    __dtype__ = parse_dtype("float64")
    dtype = __dtype__

class complex64(_ScalarType):
    __dtype__ = parse_dtype("complex64")
    dtype = __dtype__

class complex128(_ScalarType):
    __dtype__ = parse_dtype("complex128")
    dtype = __dtype__
