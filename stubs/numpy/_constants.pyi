"""Constants, and the other names of the scalar types."""

from arraylens import default_int, new_scalar, parse_dtype, setting, unknown
from numpy import _scalars
from numpy._scalars import scalar_class
from numpy._version import VERSION

e = 2.718281828459045
euler_gamma = 0.5772156649015329
pi = 3.141592653589793
inf = float("inf")
nan = float("nan")
newaxis = None
True_ = new_scalar(parse_dtype("?"), True)
False_ = new_scalar(parse_dtype("?"), False)

byte = _scalars.int8
ubyte = _scalars.uint8
short = _scalars.int16
ushort = _scalars.uint16
intc = _scalars.int32
uintc = _scalars.uint32
intp = _scalars.int64
uintp = _scalars.uint64
longlong = _scalars.int64
ulonglong = _scalars.uint64
int_ = scalar_class(default_int())
uint = scalar_class(parse_dtype("uint"))
half = _scalars.float16
single = _scalars.float32
double = _scalars.float64
csingle = _scalars.complex64
cdouble = _scalars.complex128

if VERSION >= (2, 0):
    bool = _scalars.bool_
    long = scalar_class(parse_dtype("long"))
    ulong = scalar_class(parse_dtype("ulong"))

# These exist only where a long double takes 16 bytes, which on macOS depends on the processor.
if setting("platform") == "linux":
    float128 = _scalars.longdouble
    complex256 = _scalars.clongdouble
elif setting("platform") != "win32":
    float128 = unknown()
    complex256 = unknown()
