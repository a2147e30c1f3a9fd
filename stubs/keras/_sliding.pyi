"""The shapes of convolution and pooling, shared by the layers and by keras.ops."""

from _windows import reach, window_count
from arraylens import certainly, known, largest, shape_of, some_int
from keras._engine.tensors import is_symbolic, shown

def channel_axis(layout):
    return 1 if layout == "channels_first" else -1

def spatial(shape, rank, layout):
    if layout == "channels_first":
        return tuple([shape[axis - rank] for axis in range(rank)])
    return tuple([shape[axis - rank - 1] for axis in range(rank)])

def laid_out(batch, sizes, channels, layout):
    if layout == "channels_first":
        return (batch, channels) + sizes
    return (batch,) + sizes + (channels,)

def resized(shape, sizes, layout):
    return laid_out(shape[0], sizes, shape[channel_axis(layout)], layout)

def _no_room(shape, sizes, window):
    message = f"a window of {window} does not fit in {shown(sizes)}, of the input {shown(shape)}"
    help = 'use padding="same", a larger input, or fewer layers that shrink it'
    raise ValueError(message, rule="shape", help=help)

def _counts(sizes, kernel, strides, padding, dilation):
    if not known(padding):
        return tuple([some_int() for _ in sizes])
    axes = range(len(sizes))
    return tuple(
        [window_count(sizes[i], kernel[i], strides[i], padding, dilation[i]) for i in axes]
    )

def convolved(shape, rank, kernel, strides, padding, dilation, layout):
    """The spatial sizes after a convolution."""
    sizes = spatial(shape, rank, layout)
    counts = _counts(sizes, kernel, strides, padding, dilation)
    if certainly(padding == "valid") and certainly(any([count <= 0 for count in counts])):
        _no_room(shape, sizes, tuple([reach(kernel[i], dilation[i]) for i in range(rank)]))
    return counts

def pooled(x, rank, window, strides, padding, layout):
    """The shape after pooling. An eager window that is a little too large leaves nothing."""
    shape = shape_of(x)
    sizes = spatial(shape, rank, layout)
    if certainly(0 in strides):
        raise ValueError(f"cannot pool with strides of {strides}")
    counts = _counts(sizes, window, strides, padding, (1,) * rank)
    if certainly(padding == "valid") and certainly(any([count <= 0 for count in counts])):
        spare = [sizes[i] - window[i] + 2 * strides[i] for i in range(rank)]
        if is_symbolic(x) or any([each <= 0 for each in spare]):
            _no_room(shape, sizes, window)
        counts = tuple([largest((count, 0)) for count in counts])
    return resized(shape, counts, layout)

def _spread(size, span, stride, padding, extra):
    if padding == "same":
        return size * stride if extra is None else (size - 1) * stride + span % 2 + extra
    return (size - 1) * stride + (largest((span, stride)) if extra is None else span + extra)

def spread(shape, rank, kernel, strides, padding, extra, dilation, layout):
    """The spatial sizes after a transposed convolution."""
    sizes = spatial(shape, rank, layout)
    spans = [reach(kernel[i], dilation[i]) for i in range(rank)]
    extra = (None,) * rank if extra is None else extra
    return tuple([_spread(sizes[i], spans[i], strides[i], padding, extra[i]) for i in range(rank)])
