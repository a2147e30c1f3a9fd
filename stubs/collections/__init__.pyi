from collections.abc import MutableSequence

from arraylens import named_tuple, unknown
from numpy._array_like import coerce

__partial__ = True

def namedtuple(typename, field_names, *, rename=False, defaults=None, module=None):
    if rename or defaults is not None:
        return unknown()
    if isinstance(field_names, str):
        field_names = field_names.replace(",", " ").split()
    return named_tuple(typename, field_names)

def OrderedDict(*args, **keywords):
    return dict(*args, **keywords)

class _Wrapper:
    """Keeps its contents in one of Python's own containers. Any other method forgets them."""

    __partial__ = True
    def __len__(self):
        return len(self._contents)
    def __iter__(self):
        return iter(self._contents)
    def __contains__(self, item):
        return item in self._contents
    def __getitem__(self, key):
        return self._contents[key]
    def __setitem__(self, key, value):
        self._contents[key] = value
    def __eq__(self, other): ...
    def __ne__(self, other): ...

class defaultdict(_Wrapper, dict):
    def __init__(self, default_factory=None, /, *args, **keywords):
        self.default_factory = default_factory
        self._contents = dict(*args, **keywords)
    def __getitem__(self, key):
        if key in self._contents or self.default_factory is None:
            return self._contents[key]
        return self._contents.setdefault(key, self.default_factory())
    def get(self, key, default=None, /):
        return self._contents.get(key, default)
    def keys(self):
        return self._contents.keys()
    def values(self):
        return self._contents.values()
    def items(self):
        return self._contents.items()

class deque(_Wrapper, MutableSequence):
    def __init__(self, iterable=(), maxlen=None):
        self.maxlen = maxlen
        self._contents = []
        self.extend(iterable)
    def extend(self, iterable, /):
        items = [*self._contents, *iterable]
        self._contents = items if self.maxlen is None else items[max(len(items) - self.maxlen, 0) :]
    def append(self, item, /):
        self.extend((item,))
    def __array__(self, dtype=None, copy=None):
        return coerce(self._contents, dtype)
