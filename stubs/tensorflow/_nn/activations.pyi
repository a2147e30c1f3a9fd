"""Activations, biases and dropout."""

from typing import NamedTuple

from arraylens import certainly, dtype_of, ndim_of, same_dtype, shape_of, some_dtype, unknown
from arraylens.ordering import spliced
from tensorflow._nn.layouts import agree, require_rank_from, sizes_of
from tensorflow._tensor import (
    FLOAT32,
    INT32,
    Int,
    Operand,
    Tensor,
    TensorLike,
    as_ints,
    axis_in,
    broadcast_shapes,
    convert,
    is_dense,
    kind_of,
    like,
    require_kind,
    require_same_dtype,
    tensor,
)

def relu(features: TensorLike, name=None):
    require_kind(features, "iuf", "relu")
    return like(features)

def relu6(features: TensorLike, name=None):
    require_kind(features, "iuf", "relu6")
    return like(features)

def leaky_relu(features: TensorLike, alpha=0.2, name=None):
    require_kind(features, "iuf", "leaky_relu")
    return like(features, FLOAT32) if kind_of(dtype_of(features)) in ("i", "u") else like(features)

def elu(features: TensorLike, name=None):
    require_kind(features, "f", "elu")
    return like(features)

def selu(features: TensorLike, name=None):
    require_kind(features, "f", "selu")
    return like(features)

def gelu(features: TensorLike, approximate=False, name=None):
    require_kind(features, "f", "gelu", ValueError)
    return like(features)

def swish(features: TensorLike, beta: Operand = 1.0):
    require_kind(features, "fc", "silu")
    return tensor(broadcast_shapes(shape_of(features), shape_of(convert(beta))), dtype_of(features))

def crelu(features: TensorLike, axis: Int = -1, name=None):
    require_kind(features, "if", "crelu")
    shape, axis = shape_of(features), axis_in(axis, ndim_of(features))
    return tensor(spliced(shape, axis, 1, (2 * shape[axis],)), dtype_of(features))

def bias_add(value: TensorLike, bias: Operand, data_format: str | None = None, name=None):
    bias = convert(bias) if is_dense(bias) else convert(bias, dtype_of(value))
    require_same_dtype(value, bias, "bias_add")
    require_kind(value, "iufc", "bias_add")
    require_rank_from(value, 2, "the value", "(batch, ..., channels)")
    (size,) = sizes_of(bias, 1, "the bias", "(channels,)")
    axis = 1 if data_format is not None and data_format.startswith("NC") else -1
    agree(shape_of(value)[axis], size, "the value's channels and the bias differ in size")
    return like(value)

def dropout(x: TensorLike, rate, noise_shape=None, seed=None, name=None):
    require_kind(x, "f", "dropout", ValueError)
    if isinstance(rate, (int, float)) and not 0 <= rate < 1:
        raise ValueError(f"`rate` must be at least 0 and below 1, not {rate}")
    if certainly(is_dense(rate)):
        if ndim_of(rate) != 0:
            raise ValueError(f"`rate` must be a scalar, not {shape_of(rate)}", rule="not-scalar")
        if not same_dtype(dtype_of(rate), dtype_of(x)):
            message = f"`rate` is {dtype_of(rate)}, but the input is {dtype_of(x)}"
            raise ValueError(message, rule="unsupported-dtype")
    if noise_shape is None or certainly(isinstance(rate, (int, float)) and rate == 0):
        return like(x)
    if certainly(isinstance(noise_shape, (list, tuple))):
        # None stands for the input's own size.
        noise_shape = [1 if size is None else size for size in noise_shape]
    elif not certainly(is_dense(noise_shape)):
        return tensor(unknown(), dtype_of(x))
    return tensor(broadcast_shapes(shape_of(x), as_ints(noise_shape)), dtype_of(x))

class IsotonicRegression(NamedTuple):
    output: Tensor
    segments: Tensor

def isotonic_regression(inputs: TensorLike, decreasing=True, axis: Int = -1):
    axis_in(axis, ndim_of(inputs))
    dtype = dtype_of(inputs) if kind_of(dtype_of(inputs)) == "f" else some_dtype()
    return IsotonicRegression(like(inputs, dtype), like(inputs, INT32))
