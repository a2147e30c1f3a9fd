"""Only the classes, so that NumPy's conversions can recognise them."""

from arraylens import unknown

__partial__ = True

class _Opaque:
    __partial__ = True
    def __init__(self, *args, **kwargs): ...
    def __add__(self, other): ...
    def __radd__(self, other): ...
    def __sub__(self, other): ...
    def __rsub__(self, other): ...
    def __bool__(self):
        return unknown()

class timedelta(_Opaque): ...

class date(_Opaque):
    @classmethod
    def today(cls):
        return cls()

class datetime(date):
    @classmethod
    def now(cls, tz=None):
        return cls()
