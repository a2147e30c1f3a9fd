"""Datasets made from tensors, from generators and from other datasets."""

from arraylens import certainly, is_unknown, known, some_bool, some_int, unknown
from tensorflow._data.dataset import Dataset
from tensorflow._data.elements import (
    anonymous,
    as_element,
    common,
    leaves,
    map_leaves,
    require_alike,
    sliced,
)
from tensorflow._data.streams import (
    ENDLESS,
    count_of,
    element_of,
    fewest,
    make,
    reordered,
    require_dataset,
    stream_of,
    taken,
    uniform,
)
from tensorflow._tensor import DType, TensorSpec, as_dtype, as_partial_shape, tensor, tensor_of

def scalars(dtype, count, is_sized):
    element = tensor((), dtype)
    return uniform(element, element, count, is_sized)

def slices(tensors):
    if certainly(isinstance(tensors, (tuple, dict)) and len(tensors) == 0):
        raise ValueError("there is nothing to slice")
    element, count = sliced(as_element(tensors), "slice")
    if certainly(isinstance(tensors, list)):
        count = len(tensors)
    element = anonymous(element)
    return uniform(element, element, count, True)

def described(signature):
    """The element that a structure of TensorSpecs describes."""
    return anonymous(
        map_leaves(
            lambda spec: tensor_of(spec) if isinstance(spec, TensorSpec) else unknown(), signature
        )
    )

def _typed(types, shapes):
    if is_unknown(types):
        return unknown()
    if isinstance(types, dict):
        return {
            key: _typed(each, shapes.get(key) if isinstance(shapes, dict) else None)
            for key, each in types.items()
        }
    if isinstance(types, tuple):
        if type(types) is not tuple:
            return unknown()
        if not certainly(isinstance(shapes, tuple) and len(shapes) == len(types)):
            return tuple([_typed(each, None) for each in types])
        return tuple([_typed(each, shape) for each, shape in zip(types, shapes)])
    if isinstance(types, list):
        return unknown()
    return tensor(as_partial_shape(shapes), as_dtype(types))

def generated(generator, types, shapes, signature):
    if not callable(generator) or isinstance(generator, DType):
        message = "`generator` must be a function that returns an iterator"
        raise TypeError(message, help="pass the generator function itself, or a lambda")
    if signature is None and types is None:
        raise TypeError("from_generator needs `output_signature`", rule="call")
    element = anonymous(_typed(types, shapes)) if signature is None else described(signature)
    return uniform(element, element, some_int(), False)

def zipped(datasets):
    if certainly(isinstance(datasets, list)):
        raise TypeError("cannot zip a list of datasets", help="pass a tuple")
    parts = leaves(datasets)
    for part in parts:
        require_dataset(part, "each thing to zip")
    count = fewest(tuple([count_of(part) for part in parts]))
    is_sized = all([stream_of(part).is_sized for part in parts])

    def cut(part):
        return taken(part, count) if known(count) else reordered(part, count, is_sized)
    aligned = map_leaves(cut, datasets)
    return make(
        map_leaves(lambda part: anonymous(stream_of(part).spec), aligned),
        map_leaves(lambda part: stream_of(part).first, aligned),
        map_leaves(lambda part: stream_of(part).middle, aligned),
        map_leaves(lambda part: stream_of(part).last, aligned),
        count,
        True if certainly(is_sized) else some_bool(),
    )

def concatenated(dataset, other):
    require_dataset(other, "what is concatenated")
    head, tail = stream_of(dataset), stream_of(other)
    require_alike(head.spec, tail.spec, "the elements of the two datasets")
    counts = (head.count, tail.count)
    count = some_int() if not known(counts) else ENDLESS if ENDLESS in counts else sum(counts)
    every = common(element_of(dataset), element_of(other))
    return make(
        anonymous(common(head.spec, tail.spec)),
        head.first if certainly(head.count != 0) else every,
        every,
        tail.last if certainly(tail.count > 0) else every,
        count,
        True if certainly(head.is_sized and tail.is_sized) else some_bool(),
    )

def mixed(datasets):
    """The elements of several datasets, in any order."""
    if not certainly(isinstance(datasets, (list, tuple)) and len(datasets) > 0):
        return Dataset(unknown())
    spec, element = stream_of(datasets[0]).spec, element_of(datasets[0])
    for other in datasets[1:]:
        spec, element = common(spec, stream_of(other).spec), common(element, element_of(other))
    return uniform(anonymous(spec), element, some_int(), some_bool())
