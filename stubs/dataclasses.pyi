from arraylens import as_dataclass, escape, unknown

__partial__ = True

class Field:
    __partial__ = True
    def __init__(self, default, factory, init, kw_only):
        self.default = default
        self.factory = factory
        self.init = init
        self.kw_only = kw_only

def field(*, default=..., default_factory=None, init=True, kw_only=False, **options):
    return Field(default, default_factory, init, kw_only)

def _describe(value):
    """(default, whether the constructor takes it, whether only by keyword)"""
    if not isinstance(value, Field):
        return value, True, False
    if value.factory is not None:
        return value.factory(), value.init, value.kw_only
    return unknown() if value.default is ... else value.default, value.init, value.kw_only

def dataclass(cls=None, /, *, init=True, **options):
    if cls is None:
        return lambda cls: dataclass(cls, init=init)
    if init:
        return as_dataclass(cls, _describe)
    escape(cls)
    return unknown()
