"""Ranks, data formats, strides and paddings, for the operations that slide a window."""

from _windows import reach, window_count
from arraylens import (
    certainly,
    dtype_of,
    is_array,
    is_unknown,
    known,
    ndim_of,
    same_dtype,
    same_size,
    shape_of,
    some_bool,
    some_dtype,
    some_int,
    unknown,
)
from tensorflow._errors import InvalidArgumentError, UnimplementedError
from tensorflow._tensor import FLOAT32, as_ints, convert

_FORMATS = (None, ("NWC", "NCW", "NHWC", "NCHW"), ("NHWC", "NCHW"), ("NDHWC", "NCDHW"))
IMAGE_AXES = (
    None,
    "(batch, width, channels)",
    "(batch, height, width, channels)",
    "(batch, depth, height, width, channels)",
)

def sizes_of(t, rank, what, layout, exception=InvalidArgumentError):
    """The sizes of a tensor that must have this rank."""
    shape = shape_of(t)
    if ndim_of(t) != rank:
        message = f"{what} must have shape {layout}, not {shape}"
        raise exception(message, rule="shape")
    return tuple([shape[axis] for axis in range(rank)])

def require_rank_from(t, least, what, layout, exception=InvalidArgumentError):
    if ndim_of(t) < least:
        raise exception(f"{what} must have shape {layout}, not {shape_of(t)}", rule="shape")

def agree(a, b, headline, exception=InvalidArgumentError):
    return same_size(a, b, headline, "shape", exception)

def is_channels_first(data_format, rank):
    if data_format is None:
        return False
    if not isinstance(data_format, (str, bytes)):
        raise TypeError("`data_format` must be a string")
    if not certainly(isinstance(data_format, str)):
        return some_bool()
    if known(data_format) and data_format not in (*_FORMATS[rank], "NCHW_VECT_C"):
        if data_format.startswith("channels") or data_format.islower():
            options = " or ".join(_FORMATS[rank][:2])
            raise InvalidArgumentError(f"`data_format` must be {options}, not {data_format}")
    return data_format.startswith("NC")

def split_axes(shape, rank, is_first):
    """The batch sizes, the `rank` spatial sizes and the number of channels."""
    start = -rank if is_first else -rank - 1
    spatial = tuple([shape[start + axis] for axis in range(rank)])
    return shape[: -rank - 1], spatial, shape[-rank - 1] if is_first else shape[-1]

def join_axes(batch, spatial, channels, is_first):
    return (*batch, channels, *spatial) if is_first else (*batch, *spatial, channels)

def per_axis(value, rank, is_first, name):
    """The batch's, the spatial and the channels' entries of an option such as `strides`."""
    if isinstance(value, str):
        raise ValueError(f'`{name}` must be integers, not "{value}"')
    values = (1,) if value is None else as_ints(value)
    if not known(len(values)):
        return 1, (some_int(),) * rank, 1
    if len(values) not in (1, rank, rank + 2):
        message = f"`{name}` must have 1, {rank} or {rank + 2} entries, not {len(values)}"
        raise ValueError(message)
    if any([each <= 0 for each in values]):
        raise InvalidArgumentError(f"`{name}` must be positive, not {values}")
    if len(values) != rank + 2:
        return 1, values * rank if len(values) == 1 else values, 1
    return (values[0], values[2:], values[1]) if is_first else (values[0], values[1:-1], values[-1])

def spatial_only(value, rank, is_first, name):
    batch, spatial, channels = per_axis(value, rank, is_first, name)
    if batch != 1 or channels != 1:
        raise UnimplementedError(f"`{name}` must be 1 for the batch and the channels")
    return spatial

def require_every_axis(value, count, name):
    if isinstance(value, int):
        raise TypeError(f"`{name}` must be a list of {count} integers here, not one integer")
    if isinstance(value, (list, tuple)) and len(value) != count:
        raise InvalidArgumentError(f"`{name}` must have {count} entries, not {len(value)}")

def paddings(padding, rank, is_first):
    """For each spatial axis "SAME", "valid" or a pair of amounts."""
    if is_unknown(padding):
        return (padding,) * rank
    if isinstance(padding, str):
        if padding not in ("SAME", "VALID"):
            message = f'`padding` must be "SAME" or "VALID", in capitals, not "{padding}"'
            raise InvalidArgumentError(message)
        return ("SAME" if padding == "SAME" else "valid",) * rank
    if padding is None or isinstance(padding, (int, float)):
        raise TypeError('`padding` must be "SAME", "VALID" or a list of pairs')
    if not certainly(isinstance(padding, (list, tuple))):
        return (unknown(),) * rank
    for pair in padding:
        if isinstance(pair, int) or (isinstance(pair, (list, tuple)) and len(pair) != 2):
            raise ValueError("`padding` must have a (before, after) pair for each axis")
    if rank == 2 and len(padding) != 4:
        raise InvalidArgumentError(f"`padding` must have 4 pairs, not {len(padding)}")
    if not certainly(len(padding) == rank + 2):
        return (unknown(),) * rank
    return tuple(padding[2:] if is_first else padding[1:-1])

def slide(spatial, kernel, strides, pads, dilations):
    """The spatial sizes of the result. What a window that is barely too large leaves depends on
    the device, and is unknown."""
    sizes = []
    for size, width, stride, padding, dilation in zip(spatial, kernel, strides, pads, dilations):
        count = some_int()
        if not is_unknown(padding):
            count = window_count(size, width, stride, padding, dilation)
        if certainly(count <= 0 and size > 0):
            spare = size if isinstance(padding, str) else size + padding[0] + padding[1]
            if spare - reach(width, dilation) + 2 * stride <= 0:
                message = f"a window of {tuple(kernel)} does not fit in sizes {spatial}"
                raise InvalidArgumentError(message, rule="shape", help='use padding="SAME"')
            return None
        sizes.append(count)
    return tuple(sizes)

def float32_by_default(value):
    """The input of an operation whose dtype has a default. A NumPy array is cast to it, but not
    by the first operation that a program runs."""
    if not is_array(value):
        return convert(value)
    return convert(value, FLOAT32 if same_dtype(dtype_of(value), FLOAT32) else some_dtype())

def float32_unless_tensor(value):
    return float32_by_default(value) if is_array(value) else convert(value, None, FLOAT32)

def refuse_strided_dilation(strides, dilations):
    if strides is not None and dilations is not None:
        if any([each > 1 for each in as_ints(strides)]):
            if any([each > 1 for each in as_ints(dilations)]):
                raise ValueError("strides and dilations cannot both be above 1")
