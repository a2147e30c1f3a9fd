"""tf.io: files, records and serialised tensors. The image codecs are in tf.image."""

from arraylens import certainly, dtype_fact, dtype_of, shape_of, some_int, unknown
from tensorflow._image.pictures import scalar_text
from tensorflow._tensor import (
    STRING,
    DTypeLike,
    Operand,
    as_dtype,
    as_partial_shape,
    convert,
    like,
    tensor,
)

__partial__ = True

def read_file(filename: Operand, name=None):
    scalar_text(filename, "the file name")
    return tensor((), STRING)

def write_file(filename: Operand, contents: Operand, name=None):
    scalar_text(filename, "the file name")
    scalar_text(contents, "the contents")
    return unknown()

def matching_files(pattern, name=None):
    return tensor((some_int(),), STRING)

def serialize_tensor(tensor: Operand, name=None):
    return like(convert(""))

def parse_tensor(serialized: Operand, out_type: DTypeLike, name=None):
    scalar_text(serialized, "a serialised tensor")
    return tensor(unknown(), out_type)

def encode_base64(input: Operand, pad=False, name=None):
    return like(convert(input, STRING))

def decode_base64(input: Operand, name=None):
    return like(convert(input, STRING))

def decode_compressed(bytes: Operand, compression_type="", name=None):
    return like(convert(bytes, STRING))

def decode_raw(
    input_bytes: Operand, out_type: DTypeLike, little_endian=True, fixed_length=None, name=None
):
    count = some_int()
    if certainly(isinstance(fixed_length, int)):
        count = fixed_length // dtype_fact(out_type, "itemsize")
    return tensor((*shape_of(convert(input_bytes, STRING)), count), out_type)

def decode_csv(
    records: Operand,
    record_defaults,
    field_delim=",",
    use_quote_delim=True,
    na_value="",
    select_cols=None,
    name=None,
):
    shape = shape_of(convert(records, STRING))
    return [tensor(shape, dtype_of(convert(default))) for default in record_defaults]

class FixedLenFeature:
    __partial__ = True
    __frozen__ = True
    def __init__(self, shape, dtype, default_value=None):
        self.shape = shape
        self.dtype = dtype
        self.default_value = default_value

class FixedLenSequenceFeature:
    __partial__ = True
    __frozen__ = True
    def __init__(self, shape, dtype, allow_missing=False, default_value=None):
        self.shape = shape
        self.dtype = dtype
        self.allow_missing = allow_missing
        self.default_value = default_value

def _parsed(feature, batch):
    if certainly(isinstance(feature, FixedLenSequenceFeature)):
        batch = (*batch, some_int())
    elif not certainly(isinstance(feature, FixedLenFeature)):
        return unknown()
    return tensor((*batch, *as_partial_shape(feature.shape)), as_dtype(feature.dtype))

def parse_example(serialized: Operand, features, example_names=None, name=None):
    batch = shape_of(convert(serialized, STRING))
    return {key: _parsed(feature, batch) for key, feature in features.items()}

def parse_single_example(serialized: Operand, features, example_names=None, name=None):
    scalar_text(serialized, "a single example")
    return {key: _parsed(feature, ()) for key, feature in features.items()}
