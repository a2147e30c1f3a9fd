"""Gathering elements into batches and windows, and taking batches apart."""

from arraylens import (
    certainly,
    dtype_of,
    is_unknown,
    known,
    ndim_of,
    shape_of,
    some_bool,
    some_int,
    some_size,
    unknown,
)
from arraylens.tensors import is_tensor
from tensorflow._data.elements import leading_size, map_leaves, map_shapes, sliced, tensors_in
from tensorflow._data.streams import (
    ENDLESS,
    element_of,
    make,
    samples_of,
    stream_of,
    uniform,
)
from tensorflow._errors import InvalidArgumentError
from tensorflow._tensor import as_partial_shape, tensor

def require_positive(value, name):
    if value is None or value <= 0:
        raise InvalidArgumentError(f"`{name}` must be positive, not {value}")

def _stacked(element, size):
    def stack(leaf):
        if is_tensor(leaf):
            return tensor((size, *shape_of(leaf)), dtype_of(leaf))
        return None if leaf is None else unknown()
    return map_leaves(stack, element)

def batched(dataset, size, drop_remainder, spec, element):
    """Batches of `element`, which a trace sees as `spec`."""
    require_positive(size, "batch_size")
    stream = stream_of(dataset)
    total = stream.count
    is_dropped, is_kept = certainly(drop_remainder), certainly(not drop_remainder)
    count, first, middle, last = some_int(), some_int(), some_int(), some_int()
    if known(size):
        middle = size
        if is_dropped or size == 1 or certainly(total == ENDLESS or total % size == 0):
            first = last = size
            count = ENDLESS if certainly(total == ENDLESS) else total // size
        elif known(total) and is_kept:
            first, last, count = min(size, total), total % size, total // size + 1
    elif certainly(total == ENDLESS):
        count = ENDLESS
    return make(
        _stacked(spec, size if is_dropped and known(size) else some_size()),
        _stacked(element, first),
        _stacked(element, middle),
        _stacked(element, last),
        count,
        stream.is_sized,
    )

def _padded_tensor(leaf, target, is_static):
    sizes = (target,) if certainly(isinstance(target, int)) else target
    if certainly(isinstance(sizes, (list, tuple))):
        sizes = [None if certainly(size == -1) else size for size in sizes]
    elif not certainly(hasattr(sizes, "__sizes__")):
        return tensor([some_int() for _ in shape_of(leaf)], dtype_of(leaf))
    sizes, shape = as_partial_shape(sizes), shape_of(leaf)
    if is_static and len(sizes) != len(shape):
        message = f"cannot pad a component of shape {shape} to {len(sizes)} axes"
        raise ValueError(message, rule="shape", help="`padded_shapes` leaves out the batch axis")
    if is_static and any([known(a) and known(b) and a > b for a, b in zip(shape, sizes)]):
        raise ValueError(f"cannot pad a component of shape {shape} to {sizes}", rule="shape")
    return tensor([size if known(size) else some_int() for size in sizes], dtype_of(leaf))

def padded(element, shapes, is_static):
    """An element padded to `shapes`, in which None means the longest of the batch."""
    if shapes is None:
        return element
    if is_unknown(element) or is_unknown(shapes):
        return map_shapes(lambda shape: tuple([some_int() for _ in shape]), element)
    if is_tensor(element):
        return _padded_tensor(element, shapes, is_static)
    if certainly(type(element) is tuple and isinstance(shapes, tuple)):
        if len(element) != len(shapes):
            message = f"`padded_shapes` has {len(shapes)} entries for {len(element)} components"
            raise ValueError(message, rule="shape")
        return tuple([padded(item, shape, is_static) for item, shape in zip(element, shapes)])
    if certainly(isinstance(element, dict) and isinstance(shapes, dict)):
        return {
            key: padded(item, shapes.get(key, unknown()), is_static)
            for key, item in element.items()
        }
    return unknown()

def unbatched(dataset):
    stream = stream_of(dataset)
    if any([certainly(ndim_of(leaf) == 0) for leaf in tensors_in(stream.spec)]):
        message = "cannot unbatch a dataset whose elements have a scalar component"
        raise ValueError(message, rule="shape", help="it is not batched")
    spec, _ = sliced(stream.spec, "unbatch")
    element = map_shapes(lambda shape: shape[1:], element_of(dataset))
    count = ENDLESS if certainly(stream.count == ENDLESS) else samples_of(dataset)
    is_sized = True if known(leading_size(stream.spec)) and certainly(stream.is_sized) else None
    return uniform(spec, element, count, is_sized or some_bool())

def windowed(dataset, size, shift, stride, drop_remainder):
    """Each component becomes a dataset of its own."""
    require_positive(size, "size")
    require_positive(shift, "shift")
    require_positive(stride, "stride")
    stream = stream_of(dataset)
    total, count = stream.count, some_int()
    is_full = certainly(drop_remainder) or certainly(total == ENDLESS)
    if certainly(total == ENDLESS):
        count = ENDLESS
    elif is_full and known((total, size, shift, stride)):
        count = max((total - (size - 1) * stride - 1) // shift + 1, 0)
    elif certainly(not drop_remainder) and known((total, shift)):
        count = (total + shift - 1) // shift
    length = size if is_full else some_int()
    windows = map_leaves(lambda leaf: uniform(leaf, leaf, length, some_bool()), stream.spec)
    return uniform(windows, windows, count, stream.is_sized)
