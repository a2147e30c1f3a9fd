"""The class of all dtypes."""

from arraylens import (
    certainly,
    dtype_fact,
    field_dtype,
    is_array,
    reorder_dtype,
    same_dtype,
    some_bool,
    unknown,
)
from arraylens.operands import spells_dtype
from numpy._dtype_like import as_dtype
from numpy._scalars import generic, scalar_class

class dtype:
    __describes__ = True
    alignment: int
    byteorder: str
    descr: list
    flags: int
    isalignedstruct: bool
    isbuiltin: int
    metadata: object
    num: int

    def __new__(cls, dtype, align=False, copy=False, metadata=None):
        return as_dtype(dtype, align)
    @property
    def kind(self):
        return dtype_fact(self, "kind")
    @property
    def char(self):
        return dtype_fact(self, "char")
    @property
    def str(self):
        return dtype_fact(self, "str")
    @property
    def name(self):
        return dtype_fact(self, "name")
    @property
    def itemsize(self):
        return dtype_fact(self, "itemsize")
    @property
    def isnative(self):
        return dtype_fact(self, "isnative")
    @property
    def names(self):
        return dtype_fact(self, "names")
    @property
    def shape(self):
        return dtype_fact(self, "shape")
    @property
    def ndim(self):
        return len(self.shape)
    @property
    def base(self):
        return dtype_fact(self, "base")
    @property
    def fields(self):
        return None if certainly(self.names is None) else unknown()
    @property
    def subdtype(self):
        return None if self.shape == () else (self.base, self.shape)
    @property
    def hasobject(self):
        return some_bool() if self.kind in "VT" else self.kind == "O"
    @property
    def type(self):
        # The elements of a record array are of a subclass of void.
        return unknown() if self.kind == "V" else scalar_class(self)
    def newbyteorder(self, new_order="S", /):
        return reorder_dtype(self, new_order)
    def __getitem__(self, key):
        if not isinstance(key, int):
            return field_dtype(self, key)
        if self.names is None:
            raise KeyError(f"{self} has no fields", rule="field")
        return field_dtype(self, self.names[key])
    def __len__(self):
        return 0 if self.names is None else len(self.names)
    def __bool__(self):
        return True
    def __eq__(self, other):
        if isinstance(other, str) and not is_array(other):
            return spells_dtype(other) and same_dtype(self, as_dtype(other))
        if other is None or isinstance(other, dtype) or _is_concrete_class(other):
            return same_dtype(self, as_dtype(other))
        return unknown() if is_array(other) else some_bool()
    def __ne__(self, other):
        return unknown() if is_array(other) else not self == other
    def __mul__(self, count):
        if not isinstance(count, int) and not is_array(count):
            return NotImplemented
        if is_array(count) and (count.ndim > 0 or count.dtype.kind not in "iu"):
            return unknown()
        return as_dtype((self, (count,)))
    def __rmul__(self, count):
        return self * count

def _is_concrete_class(value):
    if not isinstance(value, type):
        return False
    return hasattr(value, "__dtype__") or not issubclass(value, generic)
