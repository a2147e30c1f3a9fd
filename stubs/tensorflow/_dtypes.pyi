"""The dtypes by name, and conversions between them."""

from _tensors import recast
from arraylens import broadcast, certainly, dtype_of, same_dtype, shape_of, some_dtype, unknown
from tensorflow import _tensor
from tensorflow._errors import UnimplementedError
from tensorflow._tensor import DType as DType
from tensorflow._tensor import (
    DTypeLike,
    Operand,
    Tensor,
    TensorLike,
    convert,
    is_composite,
    is_dense,
    kind_of,
    like,
    public_dtype,
    require_dtype,
    require_same_dtype,
    tensor,
)

__partial__ = True

bool = public_dtype(_tensor.BOOL)
int8 = public_dtype(_tensor.INT8)
int16 = public_dtype(_tensor.INT16)
int32 = public_dtype(_tensor.INT32)
int64 = public_dtype(_tensor.INT64)
uint8 = public_dtype(_tensor.UINT8)
uint16 = public_dtype(_tensor.UINT16)
uint32 = public_dtype(_tensor.UINT32)
uint64 = public_dtype(_tensor.UINT64)
float16 = public_dtype(_tensor.FLOAT16)
bfloat16 = public_dtype(_tensor.BFLOAT16)
float32 = public_dtype(_tensor.FLOAT32)
float64 = public_dtype(_tensor.FLOAT64)
complex64 = public_dtype(_tensor.COMPLEX64)
complex128 = public_dtype(_tensor.COMPLEX128)
string = public_dtype(_tensor.STRING)

def _target(dtype):
    if dtype is None:
        raise TypeError("None does not name a dtype", rule="invalid-dtype")
    return dtype

def as_dtype(type_value: DTypeLike):
    return public_dtype(_target(type_value))

def cast(x: Operand, dtype: DTypeLike, name=None):
    dtype = _target(dtype)
    if is_composite(x):
        return unknown()
    if certainly(is_dense(x) and same_dtype(dtype_of(x), dtype)):
        return x
    x = convert(x)
    source, target = kind_of(dtype_of(x)), kind_of(dtype)
    if certainly((source == "S") != (target == "S")):
        help = "use tf.strings.to_number" if source == "S" else "use tf.strings.as_string"
        raise UnimplementedError(f"cannot cast {dtype_of(x)} to {dtype}", rule="cast", help=help)
    return recast(x, Tensor, dtype) if certainly(source in "biu") else like(x, dtype)

def saturate_cast(value: Operand, dtype: DTypeLike, name=None):
    return unknown() if is_composite(value) else like(convert(value), _target(dtype))

def complex(real: TensorLike, imag: TensorLike, name=None):
    require_dtype(real, (_tensor.FLOAT32, _tensor.FLOAT64), "the real part", TypeError)
    part = require_same_dtype(real, imag, "complex", TypeError)
    dtype = some_dtype()
    if certainly(same_dtype(part, _tensor.FLOAT32)):
        dtype = _tensor.COMPLEX64
    elif certainly(same_dtype(part, _tensor.FLOAT64)):
        dtype = _tensor.COMPLEX128
    return tensor(broadcast(shape_of(real), shape_of(imag)), dtype)
