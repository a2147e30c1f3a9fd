"""Keras's dtypes, their promotion, and the global modes that choose the defaults."""

from arraylens import (
    certainly,
    dtype_fact,
    dtype_of,
    is_array,
    is_weak,
    known,
    library_version,
    nearest,
    parse_dtype,
    same_dtype,
    setting,
    some_dtype,
    unknown,
)
from arraylens.tensors import is_tensor, named_dtype, switch
from numpy._dtype import dtype as RawDType
from numpy._dtype_like import as_dtype as numpy_dtype
from numpy._scalars import generic

BOOL = parse_dtype("bool")
UINT8 = parse_dtype("uint8")
INT32 = parse_dtype("int32")
INT64 = parse_dtype("int64")
BFLOAT16 = named_dtype("bfloat16", 2)
FLOAT32 = parse_dtype("float32")
FLOAT64 = parse_dtype("float64")
STRING = named_dtype("string")

_FLOATS = ("float16", "bfloat16", "float32", "float64")
_SIGNED = ("int8", "int16", "int32", "int64")
_UNSIGNED = ("uint8", "uint16", "uint32", "uint64")
_NATIVE = ("bool", "float16", "float32", "float64", "complex64", "complex128") + _SIGNED + _UNSIGNED
_WIDE = ("int64", "uint64", "float64", "complex128")

def is_keras3():
    """Whether it is certainly Keras 3 that runs. An unknown release is taken for it."""
    version = library_version("keras")
    is_legacy = switch("keras-legacy", ("TF_USE_LEGACY_KERAS",), False)
    return certainly(is_legacy is False) and not certainly(version < (3, 0))

def may_be_registered():
    """Whether the project may have given names to losses or other objects of its own."""
    words = ("custom_object_scope", "CustomObjectScope", "get_custom_objects")
    return not certainly(switch("keras-custom-objects", words, False) is False)

def on_tensorflow():
    return certainly(setting("keras-backend") == "tensorflow")

def floatx_name():
    return switch("keras-floatx", ("set_floatx",), "float32")

def floatx():
    return dtype_named(floatx_name())

def data_format(value=None):
    """Where the channels are. None asks for the global default."""
    if value is None:
        return switch("keras-data-format", ("set_image_data_format",), "channels_last")
    if not known(value):
        return unknown()
    text = str(value).lower()
    if text not in ("channels_last", "channels_first"):
        raise ValueError(f'data_format must be "channels_last" or "channels_first", not "{value}"')
    return text

def dtype_name(dtype):
    return dtype_fact(dtype, "name")

def dtype_named(name):
    if not known(name):
        return some_dtype()
    if name in _NATIVE:
        return parse_dtype(name)
    if name == "bfloat16":
        return BFLOAT16
    if name == "string":
        return STRING
    if name == "int" and is_keras3():
        return INT64 if on_tensorflow() else INT32
    if name.startswith("float8") or not is_keras3():
        return some_dtype()
    close = nearest(name, _NATIVE + ("bfloat16", "string"))
    advice = None if close is None else f'did you mean "{close}"?'
    raise ValueError(f'Keras has no dtype "{name}"', rule="invalid-dtype", help=advice)

def as_dtype(value):
    """The dtype that a name or a type of any backend stands for. None is floatx."""
    if certainly(value is None):
        return floatx()
    if certainly(isinstance(value, str)):
        return dtype_named(value)
    if certainly(isinstance(value, RawDType)):
        return value
    if certainly(hasattr(value, "__dtype__")):
        return value.__dtype__
    for kind, name in ((float, "float32"), (int, "int"), (bool, "bool"), (str, "string")):
        if certainly(value is kind):
            return dtype_named(name)
    if certainly(isinstance(value, type) and issubclass(value, generic)):
        return numpy_dtype(value)
    return some_dtype()

def is_float(dtype):
    """Whether it is a real floating-point dtype, bfloat16 included."""
    return dtype_name(dtype) in _FLOATS

def is_integer(dtype):
    return dtype_fact(dtype, "kind") in "iu"

def canonical(dtype):
    """The dtype that an operation keeps. Only TensorFlow keeps 64 bits whatever its mode."""
    if on_tensorflow() or certainly(dtype_name(dtype) not in _WIDE):
        return dtype
    return some_dtype()

def to_float(dtype):
    """The dtype of a result that must be floating point, such as a quotient."""
    name = dtype_name(canonical(dtype))
    if not known(name):
        return some_dtype()
    if name in ("int64", "uint64"):
        return FLOAT64
    return floatx() if name == "bool" or is_integer(dtype) else dtype

def _joined_integers(a, b):
    for family in (_SIGNED, _UNSIGNED):
        if a in family and b in family:
            return family[max(family.index(a), family.index(b))]
    signed, unsigned = (a, b) if a in _SIGNED else (b, a)
    place = max(_SIGNED.index(signed), _UNSIGNED.index(unsigned) + 1)
    return "float" if place == 4 else _SIGNED[place]

def _joined(a, b):
    """The least name above both. "int" and "float" are Python's numbers."""
    if a == b:
        return a
    for lowest in ("bool", "int"):
        if lowest in (a, b):
            return b if a == lowest else a
    integers = _SIGNED + _UNSIGNED
    if a in integers and b in integers:
        return _joined_integers(a, b)
    if a in integers or b in integers:
        return b if a in integers else a
    if "float" in (a, b):
        return b if a == "float" else a
    is_wide = a in _WIDE or b in _WIDE
    if a.startswith("complex") or b.startswith("complex"):
        return "complex128" if is_wide else "complex64"
    return "float64" if is_wide else "float32"

def _promoted_name(operand):
    if certainly(is_array(operand) and is_weak(operand)):
        return {"b": "bool", "i": "int", "f": "float"}.get(dtype_of(operand).kind, unknown())
    for kind, name in ((bool, "bool"), (int, "int"), (float, "float")):
        if certainly(isinstance(operand, kind) and not is_array(operand)):
            return name
    has_dtype = certainly(is_tensor(operand) or is_array(operand))
    name = dtype_name(canonical(dtype_of(operand) if has_dtype else as_dtype(operand)))
    return name if certainly(name in _NATIVE or name == "bfloat16") else unknown()

def result_type(*operands):
    """The common dtype of tensors, dtypes and Python's numbers."""
    if certainly(len(operands) == 2 and is_tensor(operands[0]) and is_tensor(operands[1])):
        if certainly(same_dtype(dtype_of(operands[0]), dtype_of(operands[1]))):
            return canonical(dtype_of(operands[0]))
    names = [_promoted_name(each) for each in operands]
    if not known(names):
        return some_dtype()
    name = "bool"
    for each in names:
        name = _joined(name, each)
    if name == "float":
        return floatx()
    if name == "int":
        return INT32 if certainly(floatx_name() == "float32") else some_dtype()
    if name == "int64" and not any([each in _WIDE for each in names]):
        return INT32
    return dtype_named(name)
