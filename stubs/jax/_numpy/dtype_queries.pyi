"""Questions about dtypes and shapes."""

import numpy as _np
from arraylens import (
    certainly,
    check_axes,
    is_array,
    is_unknown,
    known,
    product,
    some_bool,
    some_dtype,
    unknown,
)
from jax._array import (
    BFLOAT16,
    as_array,
    as_dtype,
    default_complex,
    default_float,
    default_int,
    from_data,
    is_jax_array,
    join_types,
    kind_of,
    weakness,
    x64,
)
from jax._array.arguments import Axes
from numpy import _dtype_like

def _is_valued(value):
    return is_jax_array(value) or is_array(value) or isinstance(value, (int, float, complex))

def _type_of(value):
    """The dtype of an array, a number or a spelling, and whether it is weak."""
    if is_unknown(value):
        return some_dtype(), some_bool()
    if _is_valued(value):
        return as_array(value).dtype, weakness(as_array(value))
    return as_dtype(value), value is int or value is float or value is complex

def result_type(*args):
    if not known(len(args)):
        return some_dtype()
    if len(args) == 0:
        raise ValueError("`result_type` needs an array or a dtype", rule="call")
    dtype, weak = _type_of(args[0])
    for each in args[1:]:
        dtype, weak = join_types(dtype, weak, *_type_of(each))
    if not weak:
        return dtype
    kind = kind_of(dtype)
    if kind in "fc":
        return default_float() if kind == "f" else default_complex()
    return default_int() if kind == "i" else some_dtype()

def promote_types(a, b):
    if is_unknown(a) or is_unknown(b):
        return some_dtype()
    # Unlike `result_type`, it does not narrow to 32 bits.
    widths = [_dtype_like.as_dtype(each).itemsize for each in (a, b)]
    return result_type(a, b) if certainly(x64() or max(widths) < 8) else some_dtype()

def issubdtype(arg1, arg2):
    if is_unknown(arg1) or is_unknown(arg2) or is_jax_array(arg1):
        return some_bool()
    if certainly(isinstance(arg1, _np.dtype) or hasattr(arg1, "__dtype__")):
        dtype = _dtype_like.as_dtype(arg1)
        if certainly(hasattr(arg2, "__dtype__")):
            return dtype == arg2.__dtype__
        if certainly(isinstance(arg2, type) and issubclass(arg2, _np.generic)):
            if certainly(kind_of(dtype) in "biufc"):
                return _np.issubdtype(_np.float16 if dtype == BFLOAT16 else dtype, arg2)
    return some_bool()

def isdtype(dtype, kind) -> bool: ...
def can_cast(from_, to, casting="safe") -> bool: ...
def iscomplexobj(x):
    if x is None or isinstance(x, str):
        return False
    return kind_of(from_data(x).dtype) == "c" if certainly(_is_valued(x)) else some_bool()

def isrealobj(x):
    return not iscomplexobj(x)

def isscalar(element):
    return as_array(element).ndim == 0 if certainly(_is_valued(element)) else some_bool()

def shape(a):
    return as_array(a).shape if certainly(_is_valued(a)) else _np.shape(a)

def ndim(a):
    return len(shape(a))

def size(a, axis: Axes = None):
    sizes = shape(a)
    if axis is None:
        return product(sizes)
    return product([sizes[each] for each in check_axes(axis, len(sizes))])

class _BrainLimits:
    __partial__ = True
    __frozen__ = True
    bits = 16
    dtype = BFLOAT16

def _described(value):
    if is_unknown(value):
        return some_dtype()
    return as_array(value).dtype if is_jax_array(value) else value

def finfo(dtype):
    dtype = _described(dtype)
    if certainly(not _is_valued(dtype) and _dtype_like.as_dtype(dtype).kind == "V"):
        return _BrainLimits() if certainly(_dtype_like.as_dtype(dtype) == BFLOAT16) else unknown()
    return _np.finfo(dtype)

def iinfo(int_type):
    return _np.iinfo(_described(int_type))

def array_repr(arr, max_line_width=None, precision=None, suppress_small=None) -> str: ...
def array_str(a, max_line_width=None, precision=None, suppress_small=None) -> str: ...
