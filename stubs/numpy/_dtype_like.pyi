"""What NumPy accepts as a dtype, and the dtype that it makes of it."""

from typing import Annotated, Protocol

from arraylens import (
    certainly,
    conversion,
    default_int,
    dtype_fact,
    is_array,
    is_scalar,
    is_unknown,
    known,
    parse_dtype,
    some_dtype,
    structured_dtype,
    subarray_dtype,
    text_dtype,
    unknown,
    warn,
)
from numpy._dtype import dtype
from numpy._scalars import generic
from numpy._shape_like import as_shape
from numpy._version import VERSION

class SupportsDType(Protocol):
    def dtype(self): ...

class SupportsCType(Protocol):
    def _type_(self): ...

# None is kept, so that a rule can tell that no dtype was asked for.
type DTypeLike = Annotated[
    dtype | type | str | bytes | tuple | list | dict | SupportsDType | SupportsCType | None,
    conversion(as_optional_dtype, _refuse),
]
"""Anything that np.dtype accepts: a dtype, a scalar class such as np.float32 or int, a string such
as "f4", a list or dict of fields, or None for the default."""

_PYTHON_TYPES = {
    bool: "?",
    float: "f8",
    complex: "c16",
    str: "U",
    bytes: "S",
    memoryview: "V",
}

# What an abstract scalar type meant as a dtype before NumPy 2.3.
_STAND_INS = {
    "number": "f8",
    "inexact": "f8",
    "floating": "f8",
    "complexfloating": "c16",
    "integer": "long",
    "signedinteger": "long",
    "unsignedinteger": "ulong",
}

def _refuse(value):
    help = None
    if isinstance(value, int):
        help = "a shape is one argument: put its sizes in a tuple"
    raise TypeError(f"{value} does not spell a dtype", rule="invalid-dtype", help=help)

def _of_abstract_class(cls):
    message = f"{cls.__name__} is a family of types, not a dtype"
    help = "name one of its members, such as float64 or int64"
    if VERSION >= (2, 3):
        raise TypeError(message, rule="invalid-dtype", help=help)
    warn("deprecated", message, help)
    spelling = _STAND_INS.get(cls.__name__)
    return some_dtype() if spelling is None else parse_dtype(spelling)

def _of_class(cls):
    if cls is int:
        return default_int()
    if cls in _PYTHON_TYPES:
        return parse_dtype(_PYTHON_TYPES[cls])
    if issubclass(cls, generic):
        return cls.__dtype__ if hasattr(cls, "__dtype__") else _of_abstract_class(cls)
    if certainly(hasattr(cls, "__dtype__")):
        # Another library's scalar type, such as jnp.float32.
        return cls.__dtype__
    if certainly(hasattr(cls, "__array_typestr__")) and not hasattr(cls, "__len__"):
        return parse_dtype(cls.__array_typestr__())
    if cls in (object, list, dict, tuple, set):
        return parse_dtype("O")
    return some_dtype() if hasattr(cls, "dtype") else parse_dtype("O")

def _of_pair(pair, align):
    """(base, shape), (flexible, size), or (base, fields) for a union of the two."""
    if len(pair) != 2:
        message = f"a tuple that spells a dtype has 2 items, not {len(pair)}"
        raise TypeError(message, rule="invalid-dtype", help="fields go in a list of tuples")
    base, detail = as_dtype(pair[0], align), pair[1]
    if base.kind in "SUV" and base.itemsize == 0:
        if not isinstance(detail, int):
            # `(np.record, fields)`
            is_record = base.kind == "V" and isinstance(detail, (list, dtype))
            return as_dtype(detail, align) if certainly(is_record) else some_dtype()
        return parse_dtype(f"V{detail}") if base.kind == "V" else text_dtype(base.kind, detail)
    if certainly(isinstance(detail, int)) or _is_shape(detail):
        shape = as_shape(detail)
        if shape == () or (detail == 1 and VERSION < (2, 0)):
            return base
        return subarray_dtype(base, shape)
    return some_dtype()

def _is_shape(value):
    if not certainly(isinstance(value, tuple) or (isinstance(value, list) and len(value) > 0)):
        return False
    return certainly(all([isinstance(size, int) for size in value]))

def _field(position, spec, align):
    if not isinstance(spec, tuple) or len(spec) not in (2, 3):
        message = "each field is a tuple: (name, dtype) or (name, dtype, shape)"
        raise TypeError(message, rule="invalid-dtype")
    title, name = spec[0] if isinstance(spec[0], tuple) else (None, spec[0])
    own = as_dtype(spec[1], align) if len(spec) == 2 else _of_pair(spec[1:], align)
    return name or f"f{position}", own, None, title

def _of_dict(spec, align):
    if "names" in spec and "formats" in spec:
        names, count = spec["names"], len(spec["names"])
        align = spec.get("aligned", align)
        formats = [as_dtype(each, align) for each in spec["formats"]]
        offsets = spec.get("offsets", [None] * count)
        titles = spec.get("titles", [None] * count)
        if len(formats) < count:
            message = f"there are {count} names but {len(formats)} formats"
            raise ValueError(message, rule="invalid-dtype")
        fields = list(zip(names, formats, offsets, titles))
        return structured_dtype(fields, align, spec.get("itemsize"))
    if not known([entry[1] for entry in spec.values()]):
        return structured_dtype(unknown())
    order = sorted([(entry[1], name) for name, entry in spec.items()])
    fields = [(name, as_dtype(spec[name][0], align), *spec[name][1:]) for _, name in order]
    return structured_dtype(fields, align)

def as_dtype(value, align=False):
    if is_unknown(value):
        return some_dtype()
    if isinstance(value, dtype):
        return value
    if isinstance(value, type):
        return _of_class(value)
    if value is None:
        return parse_dtype("f8")
    if is_array(value):
        if not is_scalar(value):
            raise TypeError("an array is not a dtype", rule="invalid-dtype", help="pass its .dtype")
        return some_dtype() if value.dtype.kind in "SU" else value.dtype
    if isinstance(value, str):
        # "c" is S1, but also splits strings into an axis of characters.
        parsed = some_dtype() if value == "c" else parse_dtype(value)
        if align and dtype_fact(parsed, "names") is not None:
            return structured_dtype([(name, parsed[name]) for name in parsed.names], True)
        return parsed
    if isinstance(value, tuple):
        return _of_pair(value, align)
    if isinstance(value, list):
        return structured_dtype([_field(at, spec, align) for at, spec in enumerate(value)], align)
    if isinstance(value, dict):
        return _of_dict(value, align)
    if isinstance(value, bytes):
        return parse_dtype(value.decode())
    if certainly(hasattr(value, "_type_")):
        return _of_class(type(value))
    if hasattr(value, "dtype"):
        return value.dtype if isinstance(value.dtype, dtype) else some_dtype()
    return _refuse(value)

def as_optional_dtype(value):
    if is_unknown(value):
        return value
    return None if value is None else as_dtype(value)
