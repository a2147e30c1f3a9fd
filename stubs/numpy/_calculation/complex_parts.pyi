"""The parts and phases of complex numbers, and tests for them."""

from arraylens import (
    certainly,
    check_axis,
    dtype_fact,
    either,
    is_scalar,
    is_weak,
    new_array,
    promote,
    some_bool,
    some_dtype,
    some_float,
    some_int,
    unknown,
    weak_scalar,
)
from numpy._array_like import ArrayData, ArrayLike, PlainLike
from numpy._calculation.results import (
    BOOL,
    fresh,
    loop_dtype,
    real_part,
    refuse_kinds,
    strong,
)
from numpy._shape_like import Int
from numpy.generated import ufuncs

def _is_python(val):
    return is_weak(val) or certainly(val.ndim == 0 and val.dtype.kind == "O")

def _python_part(val):
    """A Python object answers with its own `real` or `imag`."""
    if not is_weak(val):
        return unknown()
    return some_int() if val.dtype.kind in "biu" else some_float()

def real(val: ArrayLike):
    return _python_part(val) if _is_python(val) else val.real

def imag(val: ArrayLike):
    return _python_part(val) if _is_python(val) else val.imag

def angle(z: ArrayLike, deg=False):
    if z.dtype.kind == "c":
        own = real_part(dtype_fact(z.dtype, "native"))
    else:
        own = loop_dtype(ufuncs.arctan2, weak_scalar(0), strong(z))
    if deg and certainly(z.ndim == 0):
        own = promote(new_array((), own), weak_scalar(57.3))
    return fresh(z.shape, own)

def unwrap(p: PlainLike, discont=None, axis: Int = -1, *, period: ArrayLike = 6.283185307179586):
    if certainly(p.ndim == 0):
        raise ValueError("a 0-d array has no phases to unwrap", rule="shape")
    check_axis(axis, p.ndim)
    refuse_kinds(p, "cSUV", "unwrapping")
    return new_array(p.shape, promote(p, period) if p.dtype.kind in "biuf" else some_dtype())

def real_if_close(a: ArrayLike, tol=100):
    if a.dtype.kind == "c":
        return new_array(a.shape, either(a.dtype, real_part(a.dtype)))
    return new_array((), a.dtype) if is_weak(a) or is_scalar(a) else a

def iscomplex(x: ArrayLike):
    return fresh(x.shape, BOOL)

def isreal(x: ArrayLike):
    if is_weak(x):
        return some_bool()
    if certainly(x.dtype.kind not in "biufc") and x.ndim == 0:
        return unknown()
    return fresh(x.shape, BOOL)

def iscomplexobj(x: ArrayData):
    return x.dtype.kind == "c"

def isrealobj(x: ArrayData):
    return x.dtype.kind != "c"
