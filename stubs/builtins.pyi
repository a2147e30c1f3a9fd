"""The builtins that are written as rules. The interpreter implements the rest."""

from typing import NoReturn

from _managers import opener
from arraylens import escape, some_int, unknown

__partial__ = True

open = opener

def exit(code=None) -> NoReturn: ...
def quit(code=None) -> NoReturn: ...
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

class _Buffer:
    __partial__ = True
    def __buffer__(self, flags): ...
    def __len__(self):
        return some_int()
    def __getitem__(self, index): ...
    def __setitem__(self, index, value): ...
    def __iter__(self): ...

class bytearray(_Buffer):
    def __init__(self, source=0, *codec): ...
    def __array_typestr__(self):
        return "u1"

class memoryview(_Buffer):
    def __init__(self, object):
        escape(object)
