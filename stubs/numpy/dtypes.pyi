"""The classes of dtypes.

Every dtype has the one class `dtype` here, so these are described as callable objects. That leaves
`isinstance(a.dtype, Float64DType)` undecided, where a class would make it false.
"""

from arraylens import parse_dtype, some_dtype, text_dtype
from numpy._version import VERSION

class _DTypeClass:
    __partial__ = True
    def __init__(self, spelling):
        self._spelling = spelling
    @property
    def dtype(self):
        """What it means as a `dtype` argument, which differs from one function to another."""
        return some_dtype()
    def __call__(self, *args, **options):
        if self._spelling in ("S", "U"):
            return text_dtype(self._spelling, args[0]) if len(args) == 1 else some_dtype()
        return some_dtype() if self._spelling in ("V", "M", "m") else parse_dtype(self._spelling)

BoolDType = _DTypeClass("?")
Int8DType = _DTypeClass("i1")
Int16DType = _DTypeClass("i2")
Int32DType = _DTypeClass("i4")
Int64DType = _DTypeClass("i8")
UInt8DType = _DTypeClass("u1")
UInt16DType = _DTypeClass("u2")
UInt32DType = _DTypeClass("u4")
UInt64DType = _DTypeClass("u8")
ByteDType = _DTypeClass("b")
ShortDType = _DTypeClass("h")
IntDType = _DTypeClass("i")
LongDType = _DTypeClass("l")
LongLongDType = _DTypeClass("q")
UByteDType = _DTypeClass("B")
UShortDType = _DTypeClass("H")
UIntDType = _DTypeClass("I")
ULongDType = _DTypeClass("L")
ULongLongDType = _DTypeClass("Q")
Float16DType = _DTypeClass("f2")
Float32DType = _DTypeClass("f4")
Float64DType = _DTypeClass("f8")
LongDoubleDType = _DTypeClass("g")
Complex64DType = _DTypeClass("c8")
Complex128DType = _DTypeClass("c16")
CLongDoubleDType = _DTypeClass("G")
ObjectDType = _DTypeClass("O")
BytesDType = _DTypeClass("S")
StrDType = _DTypeClass("U")
VoidDType = _DTypeClass("V")
DateTime64DType = _DTypeClass("M")
TimeDelta64DType = _DTypeClass("m")

if VERSION >= (2, 0):
    StringDType = _DTypeClass("T")

if VERSION >= (2, 5):
    def register_dlpack_dtype(*args, **kwargs) -> None: ...
