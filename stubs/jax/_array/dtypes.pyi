"""JAX's dtypes, which are 32 bits wide at most unless x64 is on."""

from typing import Annotated

from arraylens import (
    certainly,
    conversion,
    dtype_fact,
    dtype_of,
    is_unknown,
    known,
    parse_dtype,
    setting,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor, named_dtype, switch
from numpy import _dtype_like
from numpy._dtype import dtype as _dtype

BOOL = parse_dtype("?")
UINT8 = parse_dtype("u1")
INT32 = parse_dtype("i4")
UINT32 = parse_dtype("u4")
FLOAT32 = parse_dtype("f4")
COMPLEX64 = parse_dtype("c8")
BFLOAT16 = named_dtype("bfloat16", 2)
KEY = named_dtype("key<fry>")

_INT64 = parse_dtype("i8")
_UINT64 = parse_dtype("u8")
_FLOAT64 = parse_dtype("f8")
_COMPLEX128 = parse_dtype("c16")
_NARROWED = {"int64": INT32, "uint64": UINT32, "float64": FLOAT32, "complex128": COMPLEX64}
_X64_WORDS = ("jax_enable_x64", "JAX_ENABLE_X64", "enable_x64")
_KIND_NAMES = {"b": "boolean", "i": "integer", "u": "unsigned", "f": "floating", "c": "complex"}

type DTypeLike = Annotated[
    _dtype | type | str | _dtype_like.SupportsDType | None,
    conversion(as_optional_dtype, as_optional_dtype),
]
"""A dtype, a scalar type such as jnp.float32 or int, or a name such as "bfloat16". A 64-bit dtype
is narrowed to 32 bits unless jax_enable_x64 is on."""

def x64():
    """Whether 64-bit dtypes are on. It may be undecided."""
    return switch("jax-x64", _X64_WORDS, setting("jax-x64"))

def canonical(dtype):
    """The dtype that JAX stores in place of this one."""
    name = dtype_fact(dtype, "name")
    if not known(name):
        return some_dtype()
    return _NARROWED[name] if name in _NARROWED and not x64() else dtype

def default_int():
    return _INT64 if x64() else INT32

def default_uint():
    return _UINT64 if x64() else UINT32

def default_float():
    return _FLOAT64 if x64() else FLOAT32

def default_complex():
    return _COMPLEX128 if x64() else COMPLEX64

def kind_of(dtype):
    """NumPy's kind, but "f" for bfloat16 and "k" for keys."""
    kind = dtype_fact(dtype, "kind")
    if not certainly(kind == "V"):
        return kind
    name = dtype_fact(dtype, "name")
    if certainly(name == "bfloat16"):
        return "f"
    return "k" if certainly(name.startswith("key<")) else unknown()

def require_kind(a, kinds, name, exception=TypeError):
    """Refuses an array whose dtype is of none of these kinds."""
    if certainly(kind_of(dtype_of(a)) not in kinds):
        wanted = " or ".join([_KIND_NAMES[kind] for kind in kinds if kind in _KIND_NAMES])
        message = f"`{name}` needs a dtype that is {wanted}, not {dtype_of(a)}"
        raise exception(message, rule="unsupported-dtype", help="convert it with .astype")

def inexact(dtype):
    """The floating dtype that integers and booleans are computed in."""
    kind = kind_of(dtype)
    if not known(kind):
        return some_dtype()
    if kind == "k":
        raise TypeError("random keys take no part in arithmetic", rule="unsupported-dtype")
    if kind in "fc":
        return dtype
    return _FLOAT64 if dtype_fact(dtype, "itemsize") == 8 else FLOAT32

def numeric(dtype):
    """Booleans count as int32."""
    return INT32 if kind_of(dtype) == "b" else dtype

def real_dtype(dtype):
    return dtype_fact(dtype, "real") if kind_of(dtype) == "c" else dtype

def complex_dtype(dtype):
    return _COMPLEX128 if dtype_fact(real_dtype(inexact(dtype)), "itemsize") == 8 else COMPLEX64

def check_supported(dtype):
    if certainly(dtype_fact(dtype, "kind") in "OSUmM"):
        message = f"JAX holds only numbers and booleans, not {dtype}"
        raise TypeError(message, rule="unsupported-dtype", help="convert the data to numbers first")

def as_dtype(value):
    """The canonical dtype that a value spells."""
    if is_unknown(value):
        return some_dtype()
    if certainly(is_tensor(value)):
        raise ValueError("an array is not a dtype", rule="invalid-dtype", help="pass its .dtype")
    if certainly(type(value) is str and value == "bfloat16"):
        return BFLOAT16
    dtype = _dtype_like.as_dtype(value)
    check_supported(dtype)
    return canonical(dtype)

def as_optional_dtype(value):
    return value if is_unknown(value) or value is None else as_dtype(value)

def dtype_or(dtype, default):
    """A `DTypeLike` argument, or `default` if none was given."""
    if is_unknown(dtype):
        return some_dtype()
    return default if dtype is None else dtype
