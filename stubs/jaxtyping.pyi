"""Each dtype group, by the NumPy scalar classes that it admits."""

import numpy as np
from _element_types import bfloat16 as _bfloat16
from _element_types import key as _prng_key
from arraylens import shaped_form, unknown
from jax._array import Array as Array
from jax._array import ArrayLike as ArrayLike

__partial__ = True

# No array whose dtype we know is one of these.
class _int2: ...
class _int4: ...
class _uint2: ...
class _uint4: ...
class _float4_e2m1fn: ...
class _float8_e4m3b11fnuz: ...
class _float8_e4m3fn: ...
class _float8_e4m3fnuz: ...
class _float8_e5m2: ...
class _float8_e5m2fnuz: ...

_SIGNED = (np.int8, np.int16, np.int32, np.int64, _int2, _int4)
_UNSIGNED = (np.uint8, np.uint16, np.uint32, np.uint64, _uint2, _uint4)
_FLOAT8 = (_float8_e4m3b11fnuz, _float8_e4m3fn, _float8_e4m3fnuz, _float8_e5m2, _float8_e5m2fnuz)
_FLOATS = (np.float16, np.float32, np.float64, _bfloat16, _float4_e2m1fn, *_FLOAT8)
_COMPLEX = (np.complex64, np.complex128)

Shaped = shaped_form("Shaped")
Bool = shaped_form("Bool", np.bool_)
Int = shaped_form("Int", *_SIGNED)
UInt = shaped_form("UInt", *_UNSIGNED)
Integer = shaped_form("Integer", *_SIGNED, *_UNSIGNED)
Float = shaped_form("Float", *_FLOATS)
Complex = shaped_form("Complex", *_COMPLEX)
Inexact = shaped_form("Inexact", *_FLOATS, *_COMPLEX)
Real = shaped_form("Real", *_SIGNED, *_UNSIGNED, *_FLOATS)
Num = shaped_form("Num", *_SIGNED, *_UNSIGNED, *_FLOATS, *_COMPLEX)
Int8 = shaped_form("Int8", np.int8)
Int16 = shaped_form("Int16", np.int16)
Int32 = shaped_form("Int32", np.int32)
Int64 = shaped_form("Int64", np.int64)
UInt8 = shaped_form("UInt8", np.uint8)
UInt16 = shaped_form("UInt16", np.uint16)
UInt32 = shaped_form("UInt32", np.uint32)
UInt64 = shaped_form("UInt64", np.uint64)
Float16 = shaped_form("Float16", np.float16)
Float32 = shaped_form("Float32", np.float32)
Float64 = shaped_form("Float64", np.float64)
Complex64 = shaped_form("Complex64", np.complex64)
Complex128 = shaped_form("Complex128", np.complex128)
Int2 = shaped_form("Int2", _int2)
Int4 = shaped_form("Int4", _int4)
UInt2 = shaped_form("UInt2", _uint2)
UInt4 = shaped_form("UInt4", _uint4)
BFloat16 = shaped_form("BFloat16", _bfloat16)
Float8e4m3b11fnuz = shaped_form("Float8e4m3b11fnuz", _float8_e4m3b11fnuz)
Float8e4m3fn = shaped_form("Float8e4m3fn", _float8_e4m3fn)
Float8e4m3fnuz = shaped_form("Float8e4m3fnuz", _float8_e4m3fnuz)
Float8e5m2 = shaped_form("Float8e5m2", _float8_e5m2)
Float8e5m2fnuz = shaped_form("Float8e5m2fnuz", _float8_e5m2fnuz)
Key = shaped_form("Key", _prng_key)

PRNGKeyArray = Key[Array, ""] | UInt32[Array, "2"]
Scalar = Shaped[Array, ""]
ScalarLike = Shaped[ArrayLike, ""]

def _unchanged(fn):
    return fn

def jaxtyped(fn=None, *, typechecker=None):
    # with jaxtyped("context"):
    if isinstance(fn, str):
        return unknown()
    return _unchanged if fn is None else fn
