"""The classes of dtypes.

Every dtype has the one class `dtype` here, so these are described as callable objects. That leaves
`isinstance(a.dtype, Float64DType)` undecided, where a class would make it false.
"""

from arraylens import parse_dtype, some_dtype, text_dtype
from numpy._shape_like import Int
from numpy._version import VERSION

class _DTypeClass:
    __partial__ = True
    def __init__(self, spelling):
        self._spelling = spelling
    @property
    def dtype(self):
        """What it means as a `dtype` argument, which differs from one function to another."""
        return some_dtype()

class _FixedClass(_DTypeClass):
    def __call__(self):
        return parse_dtype(self._spelling)

class _TextClass(_DTypeClass):
    def __call__(self, size: Int, /):
        return text_dtype(self._spelling, size)

class _StringClass(_DTypeClass):
    def __call__(self, *, na_object=None, coerce=True):
        return parse_dtype(self._spelling)

class _ParametricClass(_DTypeClass):
    def __call__(self, *args, **kwargs):
        raise TypeError("this class cannot be called", rule="call", help="use np.dtype")

BoolDType = _FixedClass("?")
Int8DType = _FixedClass("i1")
Int16DType = _FixedClass("i2")
Int32DType = _FixedClass("i4")
Int64DType = _FixedClass("i8")
UInt8DType = _FixedClass("u1")
UInt16DType = _FixedClass("u2")
UInt32DType = _FixedClass("u4")
UInt64DType = _FixedClass("u8")
ByteDType = _FixedClass("b")
ShortDType = _FixedClass("h")
IntDType = _FixedClass("i")
LongDType = _FixedClass("l")
LongLongDType = _FixedClass("q")
UByteDType = _FixedClass("B")
UShortDType = _FixedClass("H")
UIntDType = _FixedClass("I")
ULongDType = _FixedClass("L")
ULongLongDType = _FixedClass("Q")
Float16DType = _FixedClass("f2")
Float32DType = _FixedClass("f4")
Float64DType = _FixedClass("f8")
LongDoubleDType = _FixedClass("g")
Complex64DType = _FixedClass("c8")
Complex128DType = _FixedClass("c16")
CLongDoubleDType = _FixedClass("G")
ObjectDType = _FixedClass("O")
BytesDType = _TextClass("S")
StrDType = _TextClass("U")
VoidDType = _ParametricClass("V")
DateTime64DType = _ParametricClass("M")
TimeDelta64DType = _ParametricClass("m")

if VERSION >= (2, 0):
    StringDType = _StringClass("T")

if VERSION >= (2, 5):
    def register_dlpack_dtype(dlpack_key, dtype) -> None: ...
