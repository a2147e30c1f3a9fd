from arraylens import dtype_fact, field_dtype, reorder_dtype, same_dtype, some_bool, unknown
from numpy._dtype_like import as_dtype
from numpy._scalars import scalar_class

class dtype:
    alignment: int
    byteorder: str
    descr: list
    fields: object
    flags: int
    hasobject: bool
    isalignedstruct: bool
    isbuiltin: int
    metadata: object
    num: int
    subdtype: object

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
    def type(self):
        return scalar_class(self)
    def newbyteorder(self, new_order="S", /):
        return reorder_dtype(self, new_order)
    def __getitem__(self, key):
        return field_dtype(self, self.names[key] if isinstance(key, int) else key)
    def __len__(self):
        return 0 if self.names is None else len(self.names)
    def __eq__(self, other):
        try:
            return same_dtype(self, as_dtype(other))
        except (TypeError, ValueError):
            return some_bool()
    def __ne__(self, other):
        return not self == other
    def __mul__(self, count):
        return unknown()
