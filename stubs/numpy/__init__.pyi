"""NumPy's public names. A star import passes on what a file defines, not what it imports."""

from numpy import char as char
from numpy import dtypes as dtypes
from numpy import emath as emath
from numpy import exceptions as exceptions
from numpy import fft as fft
from numpy import lib as lib
from numpy import linalg as linalg
from numpy import ma as ma
from numpy import polynomial as polynomial
from numpy import random as random
from numpy import rec as rec
from numpy import testing as testing
from numpy._business_days import *
from numpy._calculation import *
from numpy._constants import *
from numpy._creation import *
from numpy._dtype import dtype as dtype
from numpy._dtype_queries import *
from numpy._indexing import *
from numpy._limits import *
from numpy._manipulation import *
from numpy._ndarray import ndarray as ndarray
from numpy._printing import *
from numpy._products import *
from numpy._retired import *
from numpy._scalars import bool_ as bool_
from numpy._scalars import bytes_ as bytes_
from numpy._scalars import character as character
from numpy._scalars import clongdouble as clongdouble
from numpy._scalars import complex64 as complex64
from numpy._scalars import complex128 as complex128
from numpy._scalars import complexfloating as complexfloating
from numpy._scalars import datetime64 as datetime64
from numpy._scalars import flexible as flexible
from numpy._scalars import float16 as float16
from numpy._scalars import float32 as float32
from numpy._scalars import float64 as float64
from numpy._scalars import floating as floating
from numpy._scalars import generic as generic
from numpy._scalars import inexact as inexact
from numpy._scalars import int8 as int8
from numpy._scalars import int16 as int16
from numpy._scalars import int32 as int32
from numpy._scalars import int64 as int64
from numpy._scalars import integer as integer
from numpy._scalars import longdouble as longdouble
from numpy._scalars import number as number
from numpy._scalars import object_ as object_
from numpy._scalars import signedinteger as signedinteger
from numpy._scalars import str_ as str_
from numpy._scalars import timedelta64 as timedelta64
from numpy._scalars import uint8 as uint8
from numpy._scalars import uint16 as uint16
from numpy._scalars import uint32 as uint32
from numpy._scalars import uint64 as uint64
from numpy._scalars import unsignedinteger as unsignedinteger
from numpy._scalars import void as void
from numpy._settings import *
from numpy._subclasses import *
from numpy._submodules import *
from numpy._ufunc import ufunc as ufunc
from numpy._version import VERSION
from numpy.generated.ufuncs import *

if VERSION >= (2, 0):
    from numpy import f2py as f2py
    from numpy import strings as strings
    from numpy import typing as typing

__unstarred__ = (
    ("matrixlib", "version")
    if VERSION >= (2, 0)
    else ("abs", "max", "min", "round", "dtypes", "lib", "polynomial", "test", "testing", "version")
)
