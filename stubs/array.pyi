"""Typed arrays of the standard library, which NumPy reads as buffers."""

from arraylens import certainly, known, some_int, some_str

__partial__ = True

class array:
    # Any method that is not listed may change the length, which is then forgotten.
    __partial__ = True
    def __init__(self, typecode, initializer=(), /):
        self.typecode = typecode
        is_counted = certainly(isinstance(initializer, (list, tuple, range)))
        self._length = len(initializer) if is_counted else some_int()
    def __buffer__(self, flags): ...
    def __array_typestr__(self):
        return self.typecode if known(self.typecode) and self.typecode not in "uw" else some_str()
    def __len__(self):
        return self._length
    def __getitem__(self, index): ...
    def __setitem__(self, index, value):
        if not certainly(isinstance(index, int)):
            self._length = some_int()
