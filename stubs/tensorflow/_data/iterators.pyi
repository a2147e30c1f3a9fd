"""Iterators over datasets."""

from arraylens import (
    certainly,
    dtype_of,
    ndim_of,
    new_array,
    parse_dtype,
    repeated,
    shape_of,
    some_bytes,
    some_int,
    unknown,
    unwrap_0d,
)
from arraylens.tensors import is_tensor, with_ends
from tensorflow._data.elements import anonymous, map_leaves
from tensorflow._data.streams import element_of, first_of, stream_of
from tensorflow._tensor import kind_of, spec_of

# Up to this many elements are listed one by one, so that their sizes can be added up.
_LISTED = 16

def spec_structure(dataset):
    spec = anonymous(stream_of(dataset).spec)
    return map_leaves(lambda leaf: spec_of(leaf) if is_tensor(leaf) else unknown(), spec)

def _as_numpy(leaf):
    if not is_tensor(leaf):
        return unknown()
    if kind_of(dtype_of(leaf)) == "S":
        return some_bytes() if ndim_of(leaf) == 0 else new_array(shape_of(leaf), parse_dtype("O"))
    return unwrap_0d(new_array(shape_of(leaf), dtype_of(leaf)))

class _Cursor:
    __partial__ = True
    def __init__(self, dataset):
        self._dataset = dataset
        self._is_fresh = True
    def _present(self, element):
        return anonymous(element)
    def __iter__(self):
        is_fresh, self._is_fresh = self._is_fresh, False
        _, first, middle, last, count, _ = stream_of(self._dataset)
        if not certainly(is_fresh and count >= 0):
            count = some_int()
        if certainly(0 < count <= _LISTED):
            items = [first] if count == 1 else [first] + [middle] * (count - 2) + [last]
            return iter([self._present(item) for item in items])
        every = self._present(element_of(self._dataset))
        if certainly(count > 0):
            return iter(with_ends(self._present(first), every, self._present(last), count))
        return iter(repeated(every, count))
    def __next__(self):
        is_fresh, self._is_fresh = self._is_fresh, False
        return self._present((first_of if certainly(is_fresh) else element_of)(self._dataset))
    def next(self):
        return self.__next__()

class Iterator(_Cursor):
    @property
    def element_spec(self):
        return spec_structure(self._dataset)
    def get_next(self):
        return self.__next__()
    def get_next_as_optional(self):
        self._is_fresh = False
        return unknown()

class NumpyIterator(_Cursor):
    def _present(self, element):
        return map_leaves(_as_numpy, element)
