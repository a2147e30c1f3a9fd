"""What is known of the elements of a dataset, and how that changes with their order and number."""

from typing import Any, NamedTuple

from arraylens import certainly, is_unknown, known, smallest, some_bool, some_int, unknown
from tensorflow._data.dataset import Dataset
from tensorflow._data.elements import anonymous, common, leading_size

ENDLESS = -1

def make(spec, first, middle, last, count, is_sized):
    """A dataset. `spec` has the static sizes that a trace sees; `first`, `last` and `middle` (each
    element but the last) have the real ones. `is_sized` says whether `len` knows the count."""
    if not known(count):
        count = some_int()
    if certainly(count == 1):
        middle = last = first
    elif certainly(count == ENDLESS):
        last = middle
    return Dataset(Stream(spec, first, middle, last, count, is_sized))

class Stream(NamedTuple):
    spec: Any
    first: Any
    middle: Any
    last: Any
    count: Any
    is_sized: Any

def stream_of(dataset):
    stream = dataset._stream if certainly(isinstance(dataset, Dataset)) else unknown()
    if certainly(isinstance(stream, Stream)):
        return stream
    return Stream(unknown(), unknown(), unknown(), unknown(), some_int(), some_bool())

def uniform(spec, element, count, is_sized):
    return make(spec, element, element, element, count, is_sized)

def dataset_of(element, count=None):
    """A dataset of `count` elements like this one."""
    element = anonymous(element)
    if count is None:
        return uniform(element, element, some_int(), some_bool())
    return uniform(element, element, count, True if known(count) else some_bool())

def element_of(dataset):
    """Any one element, with the sizes that all of them have."""
    stream = stream_of(dataset)
    return common(stream.middle, stream.last)

def first_of(dataset):
    return anonymous(stream_of(dataset).first)

def count_of(dataset):
    """The number of elements, or ENDLESS."""
    return stream_of(dataset).count

def samples_of(dataset):
    """The number of rows in all of its batches."""
    stream = stream_of(dataset)
    if not certainly(stream.count > 0):
        return some_int()
    return (stream.count - 1) * leading_size(stream.middle) + leading_size(stream.last)

def unchanged(dataset):
    return Dataset(stream_of(dataset))

def reordered(dataset, count, is_sized):
    """`count` of its elements, from anywhere in it."""
    return uniform(stream_of(dataset).spec, element_of(dataset), count, is_sized)

def fewest(counts):
    if not known(counts):
        return some_int()
    finite = [count for count in counts if count != ENDLESS]
    return smallest(finite) if finite else ENDLESS

def taken(dataset, count):
    spec, first, middle, _, total, is_sized = stream_of(dataset)
    if certainly(count < 0) or certainly(0 <= total <= count):
        return unchanged(dataset)
    if known(count) and known(total):
        return make(spec, first, middle, middle, count, is_sized)
    every = first if certainly(count == 1) else element_of(dataset)
    is_sized = is_sized if certainly(is_sized) else some_bool()
    return make(spec, first, every, every, some_int(), is_sized)

def skipped(dataset, count):
    spec, _, middle, last, total, is_sized = stream_of(dataset)
    if not known(count) or not known(total):
        return reordered(dataset, some_int(), is_sized)
    if count < 0 and total == ENDLESS:
        return reordered(dataset, some_int(), some_bool())
    left = ENDLESS if total == ENDLESS else 0 if count < 0 else max(total - count, 0)
    return make(spec, last if left == 1 else middle, middle, last, left, is_sized)

def cycled(dataset, times):
    spec, first, _, last, total, is_sized = stream_of(dataset)
    if certainly(times == 0 or total == 0):
        count, is_sized = 0, is_sized or some_bool()
    elif certainly(times < 0) or certainly(times > 0 and total == ENDLESS):
        count = ENDLESS
    elif known(times):
        count = total * times
    else:
        count, is_sized = some_int(), some_bool()
    return make(spec, first, element_of(dataset), last, count, is_sized)

def require_dataset(value, what):
    if not is_unknown(value) and not isinstance(value, Dataset):
        help = "make one with Dataset.from_tensor_slices or Dataset.from_tensors"
        raise TypeError(f"{what} must be a Dataset", help=help)
