"""Operations on string tensors."""

from typing import Literal

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    library_version,
    ndim_of,
    shape_of,
    some_int,
    unknown,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._math.axes import equal_shapes, reduced_shape
from tensorflow._math.elementwise import is_ragged
from tensorflow._ragged.rows import ragged_of
from tensorflow._tensor import (
    BOOL,
    FLOAT32,
    INT32,
    INT64,
    STRING,
    Axes,
    DTypeLike,
    Operand,
    broadcast_shapes,
    convert,
    is_composite,
    kind_of,
    like,
    tensor,
)

__partial__ = True

type _Unit = Literal["BYTE", "UTF8_CHAR"]

def _text(value):
    x = convert(value, None, STRING)
    if kind_of(dtype_of(x)) != "S" and not certainly(0 in shape_of(x)):
        message = f"expected strings, but got {dtype_of(x)}"
        help = "convert it with tf.strings.as_string"
        raise InvalidArgumentError(message, rule="unsupported-dtype", help=help)
    return x

def _each(value, dtype):
    if is_ragged(value):
        return value.__recast__(dtype)
    return unknown() if is_composite(value) else like(_text(value), dtype)

def as_string(
    input: Operand, precision=-1, scientific=False, shortest=False, width=-1, fill="", name=None
):
    return _each(input, STRING) if is_composite(input) else like(convert(input), STRING)

def to_number(input: Operand, out_type: DTypeLike = FLOAT32, name=None):
    return _each(input, out_type)

def length(input: Operand, unit: _Unit = "BYTE", name=None):
    return _each(input, INT32)

def lower(input: Operand, encoding="", name=None):
    return _each(input, STRING)

def upper(input: Operand, encoding="", name=None):
    return _each(input, STRING)

def strip(input: Operand, name=None):
    return _each(input, STRING)

def regex_replace(input: Operand, pattern, rewrite, replace_global=True, name=None):
    return _each(input, STRING)

def regex_full_match(input: Operand, pattern, name=None):
    return _each(input, BOOL)

def to_hash_bucket(input: Operand, num_buckets, name=None):
    return _each(input, INT64)

def to_hash_bucket_fast(input: Operand, num_buckets, name=None):
    return _each(input, INT64)

def to_hash_bucket_strong(input: Operand, num_buckets, key, name=None):
    return _each(input, INT64)

def unicode_transcode(
    input: Operand,
    input_encoding,
    output_encoding,
    errors="replace",
    replacement_char=65533,
    replace_control_characters=False,
    name=None,
):
    return _each(input, STRING)

def substr(input: Operand, pos: Operand, len: Operand, unit: _Unit = "BYTE", name=None):
    if is_composite(input):
        return _each(input, STRING)
    return tensor(broadcast_shapes(shape_of(_text(input)), shape_of(convert(pos))), STRING)

def format(template, inputs, placeholder="{}", summarize=3, name=None):
    return tensor((), STRING)

def join(inputs, separator="", name=None):
    if not certainly(isinstance(inputs, (list, tuple))):
        return unknown()
    if any([is_composite(each) or is_unknown(each) for each in inputs]):
        return unknown()
    # Only scalars broadcast.
    shapes = [shape for shape in [shape_of(_text(each)) for each in inputs] if shape != ()]
    return tensor(equal_shapes(shapes, "join") if shapes else (), STRING)

def reduce_join(inputs: Operand, axis: Axes = None, keepdims=False, separator="", name=None):
    if is_composite(inputs):
        return unknown()
    return tensor(reduced_shape(_text(inputs), axis, keepdims), STRING)

def _pieces(value, dtype):
    """A last axis is added, which is ragged unless it is the only one."""
    if is_composite(value):
        return ragged_of(unknown(), dtype) if is_ragged(value) else unknown()
    x = _text(value)
    if ndim_of(x) == 0:
        return tensor((some_int(),), dtype)
    if ndim_of(x) == 1:
        return ragged_of((shape_of(x)[0], some_int()), dtype, 1)
    return ragged_of(shape_of(x)[:1] + tuple([some_int() for _ in shape_of(x)]), dtype)

def split(input: Operand, sep=None, maxsplit=-1, name=None):
    return _pieces(input, STRING)

def bytes_split(input: Operand, name=None):
    return _pieces(input, STRING)

def unicode_split(
    input: Operand, input_encoding, errors="replace", replacement_char=65533, name=None
):
    return _pieces(input, STRING)

def unicode_decode(
    input: Operand,
    input_encoding,
    errors="replace",
    replacement_char=65533,
    replace_control_characters=False,
    name=None,
):
    return _pieces(input, INT32)

# In TensorFlow 1 the parameters differ, and the pieces are sparse.
if certainly(library_version("tensorflow") < (2, 0)):
    length = unknown()
    reduce_join = unknown()
    split = unknown()
