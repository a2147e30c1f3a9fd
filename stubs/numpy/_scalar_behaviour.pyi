"""Where a scalar behaves as a Python string, number or record does, rather than as an array."""

from arraylens import (
    certainly,
    is_array,
    new_array,
    some_bool,
    some_bytes,
    some_float,
    some_int,
    touch,
    unknown,
    unwrap_0d,
)
from numpy._operators import Operators

def _is_python_complex(value):
    return isinstance(value, complex) and not is_array(value)

class AfterPythonComplex:
    """A float64 is a Python float, so Python's complex computes `1j * x` without asking NumPy."""
    def __radd__(self, other):
        if _is_python_complex(other):
            return other * some_float()
        return Operators.__radd__(self, other)
    def __rsub__(self, other):
        if _is_python_complex(other):
            return other * some_float()
        return Operators.__rsub__(self, other)
    def __rmul__(self, other):
        if _is_python_complex(other):
            return other * some_float()
        return Operators.__rmul__(self, other)
    def __rtruediv__(self, other):
        if _is_python_complex(other):
            return other * some_float()
        return Operators.__rtruediv__(self, other)
    def __rpow__(self, other):
        if _is_python_complex(other):
            return other * some_float()
        return Operators.__rpow__(self, other)

def _is_text(value):
    return isinstance(value, (str, bytes))

def _compare_text(method, text, other):
    if is_array(other) and not _is_text(other):
        return method(text, other) if certainly(other.ndim > 0) else unknown()
    return some_bool() if certainly(_is_text(other)) else unknown()

class Text:
    """For `str_` and `bytes_`, whose Python base class comes first."""
    def __len__(self):
        return some_int()
    def __iter__(self): ...
    def __contains__(self, part) -> bool: ...
    def __getitem__(self, index):
        return self._python_value()[index] if isinstance(index, (int, slice)) else unknown()
    def __add__(self, other):
        if certainly(is_array(other) and other.ndim > 0):
            return Operators.__add__(self, other)
        return self._python_value() if type(other) in (str, bytes, type(self)) else unknown()
    def __radd__(self, other):
        if type(other) is bytes:
            return some_bytes()
        return self._python_value() if type(other) is str else unknown()
    def __mul__(self, count):
        return self._python_value() if isinstance(count, int) else unknown()
    def __rmul__(self, count):
        return self * count
    def __mod__(self, values):
        return self._python_value()
    def partition(self, separator, /) -> tuple: ...
    def __eq__(self, other):
        return _compare_text(Operators.__eq__, self, other)
    def __ne__(self, other):
        return _compare_text(Operators.__ne__, self, other)
    def __lt__(self, other):
        return _compare_text(Operators.__lt__, self, other)
    def __le__(self, other):
        return _compare_text(Operators.__le__, self, other)
    def __gt__(self, other):
        return _compare_text(Operators.__gt__, self, other)
    def __ge__(self, other):
        return _compare_text(Operators.__ge__, self, other)

class Record:
    """For `void`: one element of a structured array is a sequence of its fields."""
    def __len__(self):
        return len(self.dtype)
    def __iter__(self): ...
    def __getitem__(self, key):
        if isinstance(key, bool):
            return unknown()
        if isinstance(key, int) or certainly(is_array(key) and key.dtype.kind in "iu"):
            names = self.dtype.names
            if names is None:
                raise IndexError("raw bytes have no fields to index")
            if not -len(names) <= int(key) < len(names):
                raise IndexError(f"a record of {len(names)} fields has no field {key}")
            key = names[int(key)]
        if not isinstance(key, str):
            return unknown()
        return unwrap_0d(new_array((), self.dtype[key]))
    def __setitem__(self, key, value):
        touch(self)
