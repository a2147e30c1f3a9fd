from typing import Protocol

from arraylens import builtin_class

__partial__ = True

Sequence = builtin_class("Sequence")
MutableSequence = builtin_class("MutableSequence")
Mapping = builtin_class("Mapping")
MutableMapping = builtin_class("MutableMapping")

class Iterable(Protocol):
    def __iter__(self): ...

class Iterator(Protocol):
    def __next__(self): ...

class Sized(Protocol):
    def __len__(self): ...

class Collection(Protocol):
    def __len__(self): ...
    def __iter__(self): ...
    def __contains__(self, item): ...

class Callable(Protocol):
    def __call__(self, *args, **kwargs): ...

class Buffer(Protocol):
    def __buffer__(self, flags): ...
