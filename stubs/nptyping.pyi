"""The array types of nptyping 2. `Int` is any integer, but `Float` is float64 alone."""

import numpy as np
from arraylens import special_form

__partial__ = True

Shape = special_form("nptyping.Shape")
_DType = special_form("nptyping.DType")

type NDArray[S, T] = np.ndarray[Shape[S], np.dtype[_DType[T]]]
type RecArray[S, T] = np.recarray[Shape[S], np.dtype[_DType[T]]]
type Structure[Fields] = np.void

Number = np.number
Bool = np.bool_
Bool8 = np.bool_
Object = np.object_
Object0 = np.object_
Datetime64 = np.datetime64
Timedelta64 = np.timedelta64
Integer = np.integer
Int = np.integer
SignedInteger = np.signedinteger
UnsignedInteger = np.unsignedinteger
Int8 = np.int8
Int16 = np.int16
Int32 = np.int32
Int64 = np.int64
Byte = np.byte
Short = np.short
IntC = np.intc
IntP = np.intp
Int0 = np.intp
LongLong = np.longlong
UInt8 = np.uint8
UInt16 = np.uint16
UInt32 = np.uint32
UInt64 = np.uint64
UByte = np.ubyte
UShort = np.ushort
UIntC = np.uintc
UIntP = np.uintp
UInt0 = np.uintp
UInt = np.uint
ULongLong = np.ulonglong
Inexact = np.inexact
Floating = np.floating
Float16 = np.float16
Half = np.float16
Float32 = np.float32
Single = np.float32
Float64 = np.float64
Double = np.float64
Float = np.float64
LongDouble = np.longdouble
LongFloat = np.longdouble
ComplexFloating = np.complexfloating
Complex64 = np.complex64
CSingle = np.complex64
SingleComplex = np.complex64
Complex128 = np.complex128
CDouble = np.complex128
Complex = np.complex128
CFloat = np.complex128
CLongDouble = np.clongdouble
CLongFloat = np.clongdouble
LongComplex = np.clongdouble
Flexible = np.flexible
Void = np.void
Void0 = np.void
Character = np.character
Bytes = np.bytes_
String = np.bytes_
Bytes0 = np.bytes_
Unicode = np.str_
Str0 = np.str_
