"""The builtins that are written as rules. The interpreter implements the rest."""

from typing import Any

from arraylens import escape, some_int, unknown

__partial__ = True

def sum(iterable, /, start=0):
    result = start
    for item in iterable:
        result = result + item
    return result

def divmod(a, b, /):
    if hasattr(a, "__divmod__") and not isinstance(a, (int, float)):
        return a.__divmod__(b)
    return a // b, a % b

def pow(base, exp, mod=None):
    return base**exp if mod is None else unknown()

class _File:
    __partial__ = True
    def __enter__(self):
        return self
    def __exit__(self, *details) -> None: ...

def open(file, *args: Any, **options: Any) -> _File: ...

class _Bytes:
    __partial__ = True
    def __buffer__(self, flags): ...
    def __len__(self):
        return some_int()
    def __getitem__(self, index): ...
    def __setitem__(self, index, value): ...

class bytearray(_Bytes):
    def __init__(self, source=0, *codec): ...
    def __array_typestr__(self):
        return "u1"

class memoryview(_Bytes):
    def __init__(self, object):
        escape(object)
