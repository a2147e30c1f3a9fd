"""NumPy's functions in their masked form."""

import numpy as np
from arraylens import certainly, escape, is_array, is_unknown, new_array, some_dtype, unknown
from numpy._subclasses.stripping import call_plain, joins_rows, map_arrays, view_as
from numpy.generated import ufuncs
from numpy.ma._array import (
    MaskedArray,
    MaskedConstant,
    apply,
    data_of,
    masked_of,
    wrap,
    wrap_element,
)
from numpy.ma._masking import getmaskarray

class _Operation:
    """The masked form of a ufunc."""

    __partial__ = True
    def __init__(self, ufunc, compute=None):
        self._ufunc = ufunc
        self._compute = ufunc if compute is None else compute
    def __call__(self, *operands, **options):
        if len(operands) != self._ufunc.nin or len(options) > 0:
            escape(operands, options)
            return unknown()
        result = apply(self._compute, *operands)
        return result if certainly(result.ndim > 0) else unknown()

def _extreme(a, b):
    """The masked maximum and minimum compare and then choose, so they take strings too."""
    return np.where(ufuncs.less(a, b), a, b)

class _Method:
    """A function that masks its argument, and calls the method of the same name."""

    __partial__ = True
    def __init__(self, name):
        self._name = name
    def __call__(self, *args, **options):
        a = masked_of(args[0]) if len(args) > 0 else unknown()
        if self._name == "copy" and a.ndim == 0:
            # It may be the masked constant, whose `copy` takes any arguments.
            return unknown()
        return getattr(a, self._name)(*args[1:], **options)

class _Lifted:
    """A function that gives what the plain one does, with a mask."""

    __partial__ = True
    def __init__(self, name):
        self._name = name
    def __call__(self, *args, fill_value=None, hardmask=False, **options):
        if "out" in options or joins_rows(self._name, args):
            return unknown()
        return map_arrays(call_plain(MaskedArray, getattr(np, self._name), args, options), wrap)

absolute = _Operation(ufuncs.absolute)
add = _Operation(ufuncs.add)
arccos = _Operation(ufuncs.arccos)
arccosh = _Operation(ufuncs.arccosh)
arcsin = _Operation(ufuncs.arcsin)
arcsinh = _Operation(ufuncs.arcsinh)
arctan = _Operation(ufuncs.arctan)
arctan2 = _Operation(ufuncs.arctan2)
arctanh = _Operation(ufuncs.arctanh)
bitwise_and = _Operation(ufuncs.bitwise_and)
bitwise_or = _Operation(ufuncs.bitwise_or)
bitwise_xor = _Operation(ufuncs.bitwise_xor)
ceil = _Operation(ufuncs.ceil)
conjugate = _Operation(ufuncs.conjugate)
cos = _Operation(ufuncs.cos)
cosh = _Operation(ufuncs.cosh)
divide = _Operation(ufuncs.divide)
equal = _Operation(ufuncs.equal)
exp = _Operation(ufuncs.exp)
fabs = _Operation(ufuncs.fabs)
floor = _Operation(ufuncs.floor)
floor_divide = _Operation(ufuncs.floor_divide)
fmod = _Operation(ufuncs.fmod)
greater = _Operation(ufuncs.greater)
greater_equal = _Operation(ufuncs.greater_equal)
hypot = _Operation(ufuncs.hypot)
less = _Operation(ufuncs.less)
less_equal = _Operation(ufuncs.less_equal)
log = _Operation(ufuncs.log)
log10 = _Operation(ufuncs.log10)
log2 = _Operation(ufuncs.log2)
logical_and = _Operation(ufuncs.logical_and)
logical_not = _Operation(ufuncs.logical_not)
logical_or = _Operation(ufuncs.logical_or)
logical_xor = _Operation(ufuncs.logical_xor)
maximum = _Operation(ufuncs.maximum, _extreme)
minimum = _Operation(ufuncs.minimum, _extreme)
multiply = _Operation(ufuncs.multiply)
negative = _Operation(ufuncs.negative)
not_equal = _Operation(ufuncs.not_equal)
remainder = _Operation(ufuncs.remainder)
sin = _Operation(ufuncs.sin)
sinh = _Operation(ufuncs.sinh)
sqrt = _Operation(ufuncs.sqrt)
subtract = _Operation(ufuncs.subtract)
tan = _Operation(ufuncs.tan)
tanh = _Operation(ufuncs.tanh)
abs = absolute
mod = remainder
true_divide = divide

all = _Method("all")
anom = _Method("anom")
any = _Method("any")
argmax = _Method("argmax")
argmin = _Method("argmin")
copy = _Method("copy")
count = _Method("count")
cumprod = _Method("cumprod")
cumsum = _Method("cumsum")
diagonal = _Method("diagonal")
max = _Method("max")
mean = _Method("mean")
min = _Method("min")
nonzero = _Method("nonzero")
prod = _Method("prod")
ptp = _Method("ptp")
ravel = _Method("ravel")
repeat = _Method("repeat")
std = _Method("std")
sum = _Method("sum")
swapaxes = _Method("swapaxes")
take = _Method("take")
var = _Method("var")
anomalies = anom
product = prod

arange = _Lifted("arange")
atleast_1d = _Lifted("atleast_1d")
atleast_2d = _Lifted("atleast_2d")
atleast_3d = _Lifted("atleast_3d")
clip = _Lifted("clip")
column_stack = _Lifted("column_stack")
concatenate = _Lifted("concatenate")
diag = _Lifted("diag")
diagflat = _Lifted("diagflat")
dstack = _Lifted("dstack")
empty = _Lifted("empty")
empty_like = _Lifted("empty_like")
hstack = _Lifted("hstack")
identity = _Lifted("identity")
indices = _Lifted("indices")
ones = _Lifted("ones")
ones_like = _Lifted("ones_like")
squeeze = _Lifted("squeeze")
stack = _Lifted("stack")
vstack = _Lifted("vstack")
zeros = _Lifted("zeros")
zeros_like = _Lifted("zeros_like")

def append(a, b, axis=None):
    return concatenate([data_of(a), data_of(b)], axis)

def dot(a, b, strict=False, out=None):
    return masked_of(a).dot(b, out)

def inner(a, b):
    return apply(np.inner, a, b) if certainly(data_of(a).ndim > 0 < data_of(b).ndim) else unknown()

def outer(a, b):
    return apply(np.outer, a, b)

innerproduct = inner
outerproduct = outer

def power(a, b, third=None):
    return apply(ufuncs.power, a, b)

def where(condition, x=..., y=...):
    # The constant `masked` takes the dtype of the other choice.
    if not certainly(not isinstance(x, MaskedConstant) and not isinstance(y, MaskedConstant)):
        return unknown()
    result = apply(np.where, condition, x, y)
    return result if certainly(result.ndim > 0) else unknown()

def reshape(a, new_shape, order="C"):
    return a.reshape(new_shape, order=order) if is_array(a) else masked_of(a).reshape(new_shape)

def sort(a, axis=-1, kind=None, order=None, endwith=True, fill_value=None, **options):
    return np.sort(a, axis)

def count_masked(arr, axis=None):
    return getmaskarray(arr).sum(axis)

def median(a, axis=None, out=None, overwrite_input=False, keepdims=False):
    if not certainly(isinstance(a, MaskedArray) and out is None and a.dtype.kind in "iuf"):
        return unknown()
    return wrap_element(np.median(view_as(a), axis, keepdims=keepdims))

def average(a, axis=None, weights=None, returned=False, *, keepdims=False):
    if returned or is_unknown(masked_of(a)):
        return unknown()
    means = masked_of(a).mean(axis, keepdims=keepdims)
    if weights is None or is_unknown(means):
        return means
    is_wide = certainly(means.dtype == float and data_of(weights).dtype.char in "?ilqfd")
    return means if is_wide else wrap_element(new_array(means.shape, some_dtype()))

def shape(obj):
    return data_of(obj).shape

def ndim(obj):
    return data_of(obj).ndim
