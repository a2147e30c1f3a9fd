"""TensorFlow's dtype objects, and what may stand for one."""

from typing import Annotated, Any

from arraylens import (
    certainly,
    conversion,
    dtype_fact,
    dtype_of,
    is_array,
    is_unknown,
    known,
    nearest,
    new_scalar,
    parse_dtype,
    same_dtype,
    some_bool,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor, named_dtype
from numpy._dtype import dtype as _RawDType
from numpy._scalars import generic, scalar_class
from tensorflow._tensor.modes import is_recent

BOOL = parse_dtype("?")
INT8 = parse_dtype("i1")
INT16 = parse_dtype("i2")
INT32 = parse_dtype("i4")
INT64 = parse_dtype("int64")
UINT8 = parse_dtype("u1")
UINT16 = parse_dtype("u2")
UINT32 = parse_dtype("u4")
UINT64 = parse_dtype("uint64")
FLOAT16 = parse_dtype("f2")
BFLOAT16 = named_dtype("bfloat16", 2)
FLOAT32 = parse_dtype("f4")
FLOAT64 = parse_dtype("f8")
COMPLEX64 = parse_dtype("c8")
COMPLEX128 = parse_dtype("c16")
STRING = named_dtype("string")

type DTypeLike = Annotated[Any, conversion(as_dtype)]
"""A dtype such as tf.float32, its name, or NumPy's dtype or scalar class."""

def kind_of(dtype):
    """One of "b", "i", "u", "f", "c", "S" for string, and "V" for any other."""
    kind = dtype_fact(dtype, "kind")
    if not certainly(kind == "V"):
        return kind
    name = dtype_fact(dtype, "name")
    return "f" if name == "bfloat16" else "S" if name == "string" else "V"

def real_dtype(dtype):
    """The dtype of the real part."""
    return dtype if certainly(kind_of(dtype) != "c") else dtype_fact(dtype, "real")

def _limit(dtype, is_upper):
    kind = kind_of(dtype)
    if kind in "bcS":
        raise TypeError(f"{dtype} has no least or greatest value", rule="unsupported-dtype")
    if certainly(kind in "iu"):
        bits = 8 * dtype_fact(dtype, "itemsize") - int(kind == "i")
        return 2**bits - 1 if is_upper else 0 if kind == "u" else -(2**bits)
    return new_scalar(dtype) if certainly(dtype_fact(dtype, "kind") == "f") else unknown()

class DType:
    __frozen__ = True
    __partial__ = True
    def __init__(self, type_enum, handle_data=None):
        self.__dtype__ = type_enum if isinstance(type_enum, _RawDType) else some_dtype()
    @property
    def name(self):
        return dtype_fact(as_dtype(self), "name")
    @property
    def size(self):
        return dtype_fact(as_dtype(self), "itemsize")
    @property
    def base_dtype(self):
        return self
    @property
    def real_dtype(self):
        return public_dtype(real_dtype(as_dtype(self)))
    @property
    def as_numpy_dtype(self):
        raw = as_dtype(self)
        return scalar_class(raw) if certainly(dtype_fact(raw, "kind") != "V") else unknown()
    @property
    def is_bool(self):
        return kind_of(as_dtype(self)) == "b"
    @property
    def is_integer(self):
        return kind_of(as_dtype(self)) in "iu"
    @property
    def is_unsigned(self):
        return kind_of(as_dtype(self)) == "u"
    @property
    def is_floating(self):
        return kind_of(as_dtype(self)) == "f"
    @property
    def is_complex(self):
        return kind_of(as_dtype(self)) == "c"
    @property
    def min(self):
        return _limit(as_dtype(self), False)
    @property
    def max(self):
        return _limit(as_dtype(self), True)
    def is_compatible_with(self, other: DTypeLike):
        return same_dtype(as_dtype(self), other)
    def __eq__(self, other):
        if other is None:
            return False
        if isinstance(other, str) and not certainly(other in _BY_NAME):
            return some_bool()
        if isinstance(other, (DType, _RawDType, str)):
            return same_dtype(as_dtype(self), as_dtype(other))
        if certainly(isinstance(other, type) and hasattr(other, "__dtype__")):
            return same_dtype(as_dtype(self), as_dtype(other))
        return some_bool()
    def __ne__(self, other):
        return not self == other
    def __call__(self, *args, **options):
        message = f"tf.{self.name} is a dtype, and cannot be called"
        raise TypeError(message, rule="call", help=f"use tf.cast(x, tf.{self.name})")

_BY_NAME = {
    "bool": DType(BOOL),
    "int8": DType(INT8),
    "int16": DType(INT16),
    "int32": DType(INT32),
    "int64": DType(INT64),
    "uint8": DType(UINT8),
    "uint16": DType(UINT16),
    "uint32": DType(UINT32),
    "uint64": DType(UINT64),
    "float16": DType(FLOAT16),
    "bfloat16": DType(BFLOAT16),
    "float32": DType(FLOAT32),
    "float64": DType(FLOAT64),
    "complex64": DType(COMPLEX64),
    "complex128": DType(COMPLEX128),
    "string": DType(STRING),
}
_SYNONYMS = {"half": FLOAT16, "float": FLOAT32, "double": FLOAT64}
# Quantised and narrow dtypes, handles, and the references of TensorFlow 1.
_RARE_STARTS = ("q", "float8", "float4", "int4", "uint4", "int2", "uint2", "resource", "variant")

def public_dtype(dtype):
    """The one DType object for a raw dtype. Programs compare these with `is`."""
    name = dtype_fact(dtype, "name")
    return _BY_NAME[name] if known(name) and name in _BY_NAME else unknown()

def from_numpy_dtype(dtype):
    """The dtype of the tensor that an array of this dtype becomes."""
    kind = dtype_fact(dtype, "kind")
    if certainly(kind in "SUO"):
        return STRING
    if certainly(kind in "biufc"):
        return dtype_fact(dtype, "native")
    return dtype if certainly(kind_of(dtype) in "fS") else some_dtype()

def _named(name):
    if not known(name):
        return some_dtype()
    if name in _BY_NAME:
        return _BY_NAME[name].__dtype__
    if name in _SYNONYMS:
        return _SYNONYMS[name]
    if name.endswith("_ref") or any([name.startswith(each) for each in _RARE_STARTS]):
        return some_dtype()
    close = nearest(name, list(_BY_NAME))
    help = 'use a full name such as "int32"' if close is None else f'did you mean "{close}"?'
    raise TypeError(f'TensorFlow has no dtype "{name}"', rule="invalid-dtype", help=help)

def _of_class(cls):
    if cls is bool:
        return BOOL
    if cls is float:
        return FLOAT32
    if cls is object:
        return STRING
    if cls in (int, complex, str, bytes) and is_recent():
        message = f"Python's {cls.__name__} does not name a TensorFlow dtype"
        raise TypeError(message, rule="invalid-dtype", help="use one such as tf.int32")
    if certainly(issubclass(cls, generic) and hasattr(cls, "__dtype__")):
        return from_numpy_dtype(cls.__dtype__)
    return some_dtype()

def as_dtype(value):
    """The raw dtype that a value names. None stays None."""
    if is_unknown(value):
        return some_dtype()
    if value is None:
        return None
    if isinstance(value, DType):
        raw = value.__dtype__
        return some_dtype() if is_unknown(raw) else raw
    if isinstance(value, _RawDType):
        return from_numpy_dtype(value)
    if is_array(value):
        return from_numpy_dtype(dtype_of(value))
    if isinstance(value, str):
        return _named(value)
    if isinstance(value, type):
        return _of_class(value)
    if certainly(isinstance(value, (int, float)) and not 1 <= value % 100 < 40):
        # Small numbers are the codes of dtypes.
        help = "a shape is one argument: put its sizes in a list"
        raise TypeError(f"{value} does not name a dtype", rule="invalid-dtype", help=help)
    if is_tensor(value) or isinstance(value, (list, tuple)):
        help = "pass its .dtype" if is_tensor(value) else "check the order of the arguments"
        raise TypeError(f"{value} does not name a dtype", rule="invalid-dtype", help=help)
    return some_dtype()
