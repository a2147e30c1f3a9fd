"""Each dtype group, by the NumPy scalar classes that it admits."""

import numpy as np
from arraylens import shaped_form

__partial__ = True

_SIGNED = (np.int8, np.int16, np.int32, np.int64)
_UNSIGNED = (np.uint8, np.uint16, np.uint32, np.uint64)
_FLOATS = (np.float16, np.float32, np.float64)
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

def _unchanged(fn):
    return fn

def jaxtyped(fn=None, *, typechecker=None):
    return _unchanged if fn is None else fn
