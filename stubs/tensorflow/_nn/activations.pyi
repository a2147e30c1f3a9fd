"""Activations, biases and dropout."""

from typing import NamedTuple

from arraylens import certainly, dtype_of, ndim_of, same_dtype, shape_of, some_dtype, unknown
from arraylens.ordering import spliced
from tensorflow._errors import InvalidArgumentError
from tensorflow._nn.layouts import agree, require_rank_from, sizes_of
from tensorflow._nn.ragged import on_values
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
    convert_together,
    is_dense,
    kind_of,
    like,
    require_kind,
    tensor,
)

def _activate(features, kinds, op, exception=InvalidArgumentError):
    def rule(values):
        require_kind(values, kinds, op, exception)
        return like(values)
    return on_values(features, rule)

def relu(features: Operand, name=None):
    return _activate(features, "iuf", "relu")

def relu6(features: Operand, name=None):
    return _activate(features, "iuf", "relu6")

def _leaky(values):
    require_kind(values, "iuf", "leaky_relu")
    return like(values, FLOAT32) if kind_of(dtype_of(values)) in ("i", "u") else like(values)

def leaky_relu(features: Operand, alpha=0.2, name=None):
    return on_values(features, _leaky)

def elu(features: Operand, name=None):
    return _activate(features, "f", "elu")

def selu(features: Operand, name=None):
    return _activate(features, "f", "selu")

def gelu(features: Operand, approximate=False, name=None):
    return _activate(features, "f", "gelu", ValueError)

def swish(features: Operand, beta: Operand = 1.0):
    def rule(values):
        require_kind(values, "fc", "silu")
        return tensor(broadcast_shapes(shape_of(values), shape_of(convert(beta))), dtype_of(values))
    return on_values(features, rule)

def crelu(features: TensorLike, axis: Int = -1, name=None):
    require_kind(features, "if", "crelu")
    shape, axis = shape_of(features), axis_in(axis, ndim_of(features))
    return tensor(spliced(shape, axis, 1, (2 * shape[axis],)), dtype_of(features))

def bias_add(value: Operand, bias: Operand, data_format: str | None = None, name=None):
    value, bias = convert_together((value, bias), "bias_add")
    require_kind(value, "iufc", "bias_add")
    require_rank_from(value, 2, "the value", "(batch, ..., channels)")
    (size,) = sizes_of(bias, 1, "the bias", "(channels,)")
    axis = 1 if data_format is not None and data_format.startswith("NC") else -1
    agree(shape_of(value)[axis], size, "the value's channels and the bias differ in size")
    return like(value)

def dropout(x: Operand, rate, noise_shape=None, seed=None, name=None):
    return on_values(x, lambda values: _dropped(values, rate, noise_shape))

def _dropped(x, rate, noise_shape):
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
    if axis != -1:
        axis_in(axis, ndim_of(inputs))
    dtype = dtype_of(inputs) if kind_of(dtype_of(inputs)) == "f" else some_dtype()
    return IsotonicRegression(like(inputs, dtype), like(inputs, INT32))
