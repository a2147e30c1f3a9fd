"""Convolution, pooling, normalisation, encodings and cross-entropies."""

from arraylens import (
    certainly,
    check_axes,
    check_axis,
    dtype_of,
    known,
    ndim_of,
    reduce_shape,
    repeated,
    same_shape,
    same_size,
    shape_of,
    some_dtype,
    some_int,
    unknown,
)
from arraylens.ordering import spliced
from arraylens.tensors import is_tensor
from keras._engine.dtypes import BFLOAT16, FLOAT32, as_dtype, is_float, result_type
from keras._engine.dtypes import data_format as layout_of
from keras._engine.tensors import TensorLike, as_tensor, result, shown
from keras._ops.results import Axes, Size, as_size, as_sizes, floating, is_eager, like
from keras._sliding import channel_axis, convolved, laid_out, pooled, spatial, spread

def _per_axis(value, rank):
    """None where it is not one size for all axes or one for each."""
    sizes = as_sizes(value)
    if certainly(isinstance(value, int)):
        return sizes * rank
    if not known(len(sizes)):
        return repeated(some_int(), rank)
    return sizes if len(sizes) == rank else None

def _padding(value):
    if known(value) and isinstance(value, str) and value.lower() not in ("valid", "same", "causal"):
        raise ValueError(f'`padding` must be "valid" or "same", not "{value}"')
    return value.lower() if certainly(isinstance(value, str)) else unknown()

def _spatial_rank(x):
    """None if it is not known."""
    if certainly(ndim_of(x) < 3):
        if not is_eager(x):
            return None
        message = f"the input needs batch, spatial and channel axes, and is {shown(shape_of(x))}"
        raise ValueError(message, rule="shape")
    return ndim_of(x) - 2 if known(ndim_of(x)) else None

def _float_dtype(x, *others):
    is_plain = is_float(dtype_of(x)) and all([dtype_of(each) == dtype_of(x) for each in others])
    return dtype_of(x) if certainly(is_plain) else some_dtype()

def _pooling_input(value):
    """TensorFlow picks a dtype of its own for data that are not yet a tensor."""
    x = as_tensor(value)
    is_kept = certainly(is_tensor(value) or dtype_of(x) == FLOAT32)
    return x if is_kept else result(shape_of(x), some_dtype(), x)

def max_pool(inputs, pool_size, strides=None, padding="valid", data_format=None):
    inputs = _pooling_input(inputs)
    rank = _spatial_rank(inputs)
    if rank is None:
        return like(inputs, unknown())
    window = _per_axis(pool_size, rank)
    steps = window if strides is None else _per_axis(strides, rank)
    if window is None or steps is None:
        return like(inputs, unknown())
    return like(
        inputs, pooled(inputs, rank, window, steps, _padding(padding), layout_of(data_format))
    )

def average_pool(inputs, pool_size, strides=None, padding="valid", data_format=None):
    return max_pool(inputs, pool_size, strides, padding, data_format)

def _convolved(x, kernel, channels, strides, padding, layout, dilation, extra=False):
    """`extra` is the output padding of a transposed convolution, and False for any other."""
    rank, dtype, shape = _spatial_rank(x), _float_dtype(x, kernel), shape_of(x)
    if rank is None:
        return result(unknown(), dtype, x, kernel)
    headline = f"the kernel {shown(shape_of(kernel))} needs the rank of the input {shown(shape)}"
    same_size(ndim_of(kernel), rank + 2, headline)
    window = tuple([shape_of(kernel)[axis] for axis in range(rank)])
    strides, dilation, padding = (
        _per_axis(strides, rank),
        _per_axis(dilation, rank),
        _padding(padding),
    )
    if strides is None or dilation is None:
        return result(unknown(), dtype, x, kernel)
    if certainly(dtype_of(x) == BFLOAT16 and padding == "valid") and extra is False:
        # This kernel lets through a window that does not fit.
        if certainly(
            any([size < span for size, span in zip(spatial(shape, rank, layout), window)])
        ):
            return result(unknown(), dtype, x, kernel)
    if extra is False:
        sizes = convolved(shape, rank, window, strides, padding, dilation, layout)
    else:
        extra = None if extra is None else _per_axis(extra, rank)
        sizes = spread(shape, rank, window, strides, padding, extra, dilation, layout)
    return result(laid_out(shape[0], sizes, channels, layout), dtype, x, kernel)

def _check_channels(x, kernel, axis, layout, is_grouped=False):
    if not certainly(ndim_of(x) >= 3 and ndim_of(kernel) >= 3):
        return
    given, taken = shape_of(x)[channel_axis(layout)], shape_of(kernel)[axis]
    if certainly(given % taken != 0 if is_grouped else given != taken) and known((given, taken)):
        message = f"the kernel {shape_of(kernel)} cannot take {given} channels"
        raise ValueError(message, rule="shape")

def conv(
    inputs: TensorLike,
    kernel: TensorLike,
    strides=1,
    padding="valid",
    data_format=None,
    dilation_rate=1,
):
    layout = layout_of(data_format)
    if is_eager(inputs, kernel):
        _check_channels(inputs, kernel, -2, layout, True)
    return _convolved(inputs, kernel, shape_of(kernel)[-1], strides, padding, layout, dilation_rate)

def depthwise_conv(
    inputs: TensorLike,
    kernel: TensorLike,
    strides=1,
    padding="valid",
    data_format=None,
    dilation_rate=1,
):
    layout = layout_of(data_format)
    if is_eager(inputs, kernel):
        _check_channels(inputs, kernel, -2, layout)
    channels = shape_of(kernel)[-2] * shape_of(kernel)[-1]
    return _convolved(inputs, kernel, channels, strides, padding, layout, dilation_rate)

def separable_conv(
    inputs: TensorLike,
    depthwise_kernel: TensorLike,
    pointwise_kernel: TensorLike,
    strides=1,
    padding="valid",
    data_format=None,
    dilation_rate=1,
):
    deep = depthwise_conv(inputs, depthwise_kernel, strides, padding, data_format, dilation_rate)
    return conv(deep, pointwise_kernel, data_format=data_format)

def conv_transpose(
    inputs: TensorLike,
    kernel: TensorLike,
    strides=1,
    padding="valid",
    output_padding=None,
    data_format=None,
    dilation_rate=1,
):
    layout = layout_of(data_format)
    if is_eager(inputs, kernel):
        _check_channels(inputs, kernel, -1, layout)
    channels = shape_of(kernel)[-2]
    return _convolved(
        inputs, kernel, channels, strides, padding, layout, dilation_rate, output_padding
    )

def one_hot(x: TensorLike, num_classes: Size, axis=-1, dtype=None, sparse=False):
    if not certainly(not sparse):
        return unknown()
    shape = spliced(shape_of(x), check_axis(axis, ndim_of(x) + 1), 0, (num_classes,))
    return result(shape, as_dtype(dtype), x)

def multi_hot(inputs: TensorLike, num_classes=None, axis=-1, dtype=None, sparse=False, **kwargs):
    count = kwargs.get("num_tokens", num_classes)
    if count is None:
        raise ValueError("`multi_hot` needs `num_classes`", rule="call")
    if not (certainly(not sparse and axis == -1 and ndim_of(inputs) > 0) and is_eager(inputs)):
        return unknown()
    shape = reduce_shape(shape_of(inputs), 1 if ndim_of(inputs) > 1 else 0) + (as_size(count),)
    return result(shape, as_dtype(dtype), inputs)

def binary_crossentropy(target: TensorLike, output: TensorLike, from_logits=False):
    shape = same_shape((shape_of(target), shape_of(output)), "compare the target and output,")
    return result(shape, _float_dtype(output), target, output)

def categorical_crossentropy(target: TensorLike, output: TensorLike, from_logits=False, axis=-1):
    shape = same_shape((shape_of(target), shape_of(output)), "compare the target and output,")
    return result(reduce_shape(shape, axis), _float_dtype(output), target, output)

def sparse_categorical_crossentropy(
    target: TensorLike, output: TensorLike, from_logits=False, axis=-1
):
    labels, shape = shape_of(target), reduce_shape(shape_of(output), axis)
    if certainly(axis == -1 and len(labels) == len(shape) + 1 and labels[-1] == 1):
        labels = labels[:-1]
    if certainly(axis == -1) and (certainly(len(labels) != len(shape) + 1) or known(labels[-1])):
        shape = same_shape(
            (labels, shape), "compare the labels and the output without its classes,"
        )
    return result(shape, _float_dtype(output), target, output)

def normalize(x: TensorLike, axis: Axes = -1, order=2, epsilon=None):
    if axis is not None and is_eager(x) and certainly(ndim_of(x) > 0):
        check_axes(axis, ndim_of(x))
    made = floating(x)
    return made if ndim_of(x) > 0 else like(made, unknown())

def batch_normalization(
    x: TensorLike,
    mean: TensorLike,
    variance: TensorLike,
    axis,
    offset=None,
    scale=None,
    epsilon=0.001,
):
    size = shape_of(x)[check_axis(axis, ndim_of(x))]
    if certainly(size != 1) and known(size):
        for each in (mean, variance):
            if certainly(ndim_of(each) == 1 and shape_of(each)[0] != 1):
                headline = (
                    f"statistics of {shape_of(each)} do not fit axis {axis} of {shown(shape_of(x))}"
                )
                same_size(size, shape_of(each)[0], headline)
    is_plain = certainly(all([shape_of(each) == (size,) for each in (mean, variance)]))
    return result(shape_of(x) if is_plain else unknown(), _float_dtype(x, mean), x, mean, variance)

def dot_product_attention(
    query: TensorLike,
    key: TensorLike,
    value: TensorLike,
    bias=None,
    mask=None,
    scale=None,
    is_causal=False,
    flash_attention=None,
    attn_logits_soft_cap=None,
):
    q, k, v = shape_of(query), shape_of(key), shape_of(value)
    dtype = result_type(query, key, value)
    if not is_eager(query, key, value):
        return result(q if certainly(q[-1] == v[-1]) else unknown(), dtype, query, key, value)
    for shape in (q, k, v):
        same_size(len(shape), 4, f"attention takes (batch, steps, heads, size), not {shape}")
    same_size(q[-1], k[-1], f"cannot compare the query {q} and the key {k}", "matmul")
    same_size(k[1], v[1], f"the key {k} and the value {v} must have the same steps")
    is_plain = certainly(q[0] == k[0] and q[0] == v[0]) and certainly(q[2] != 1 or q[2] == k[2])
    return result(q[:-1] + v[-1:] if is_plain else unknown(), dtype, query, key, value)
