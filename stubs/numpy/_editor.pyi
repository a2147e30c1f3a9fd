"""How completion and signature help present NumPy. Any library may have an `_editor.pyi`."""

from arraylens import certainly
from numpy._array_like import ArrayLike
from numpy._creation.converting import array
from numpy._creation.options import Casting, Order
from numpy._dtype_like import DTypeLike
from numpy._manipulation.padding import _Mode, pad
from numpy._ufunc import ufunc

# The likeliest first. The scalar classes are offered in this order too.
DTYPE_STRINGS = (
    *("float32", "float64", "int32", "int64", "uint8", "bool", "float16", "int8", "int16"),
    *("uint16", "uint32", "uint64", "complex64", "complex128", "str", "bytes", "object"),
    *("datetime64[D]", "datetime64[s]", "datetime64[ms]", "datetime64[ns]"),
    *("timedelta64[D]", "timedelta64[s]", "timedelta64[ms]", "timedelta64[ns]"),
    *("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "c8", "c16", "U10", "S10"),
)
DTYPE_BUILTINS = ("float", "int", "bool", "complex", "str", "object")

# What a signature calls an alias or a class, with "" to leave it out. Other aliases are expanded.
TYPE_NAMES = {
    "ArrayLike": "ArrayLike",
    "DTypeLike": "DTypeLike",
    "Int": "int",
    "ShapeLike": "int | tuple[int, ...]",
    "Axes": "int | tuple[int, ...] | None",
    "ReducedAxes": "int | tuple[int, ...] | None",
    "Omitted": "",
}

def _unary(
    x: ArrayLike,
    /,
    out=None,
    *,
    where=True,
    casting: Casting = "same_kind",
    order: Order = "K",
    dtype: DTypeLike = None,
    subok=True,
    signature=None,
): ...
def _binary(
    x1: ArrayLike,
    x2: ArrayLike,
    /,
    out=None,
    *,
    where=True,
    casting: Casting = "same_kind",
    order: Order = "K",
    dtype: DTypeLike = None,
    subok=True,
    signature=None,
): ...
def _with_core_axes(
    x1: ArrayLike,
    x2: ArrayLike,
    /,
    out=None,
    *,
    casting: Casting = "same_kind",
    order: Order = "K",
    dtype: DTypeLike = None,
    subok=True,
    signature=None,
    axes=...,
    axis=...,
    keepdims=False,
): ...
def _array(
    object,
    dtype: DTypeLike = None,
    *,
    copy=True,
    order: Order = "K",
    subok=False,
    ndmin: int = 0,
    ndmax: int = ...,
    like: ArrayLike | None = None,
): ...
def _pad(
    array: ArrayLike,
    pad_width,
    mode: _Mode = "constant",
    *,
    constant_values=0,
    end_values=0,
    stat_length=None,
    reflect_type="even",
): ...
def public_signature(callee):
    """A function with the parameters that a rule gathers in `*args` or `**kwargs`, or None."""
    if certainly(callee is array):
        return _array
    if certainly(callee is pad):
        return _pad
    if not certainly(isinstance(callee, ufunc) and callee.nin <= 2):
        return None
    if callee.signature is not None:
        return _with_core_axes
    return _unary if callee.nin == 1 else _binary
