"""A dict whose keys are also its attributes."""

from arraylens import certainly, escape, unknown

class Bunch(dict):
    __partial__ = True
    def __init__(self, data, target):
        self.data, self.target = data, target
    def __getitem__(self, key):
        if certainly(key in ("data", "target", "images")):
            return getattr(self, key)
        return unknown()
    def __setitem__(self, key, value):
        escape(self, value)
    def __iter__(self): ...
    def __len__(self) -> int: ...
    def keys(self): ...
