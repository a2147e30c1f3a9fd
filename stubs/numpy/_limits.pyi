"""The limits of the floating and integer dtypes."""

from arraylens import (
    dtype_fact,
    is_array,
    is_scalar,
    is_unknown,
    known,
    new_scalar,
    some_dtype,
    some_int,
)
from numpy._dtype_like import as_dtype
from numpy._version import VERSION

def _described(value, kinds, name, other):
    """The dtype that is asked about, which a number may stand for."""
    if is_unknown(value):
        return some_dtype()
    if is_array(value) and not is_scalar(value):
        raise ValueError(f"{name} takes a dtype, not an array", help="pass its .dtype")
    dtype = as_dtype(type(value) if isinstance(value, (int, float, complex)) else value)
    if dtype.kind not in kinds:
        help = f"use {other}" if dtype.kind in "iufc" else None
        raise ValueError(f"{name} is not defined for {dtype}", rule="unsupported-dtype", help=help)
    return dtype

def _limit(info):
    return new_scalar(info.dtype)

class finfo:
    iexp: int
    machep: int
    maxexp: int
    minexp: int
    negep: int
    nexp: int
    nmant: int
    precision: int
    eps = property(_limit)
    epsneg = property(_limit)
    max = property(_limit)
    min = property(_limit)
    resolution = property(_limit)
    smallest_normal = property(_limit)
    smallest_subnormal = property(_limit)
    tiny = property(_limit)

    def __init__(self, dtype):
        if dtype is None and VERSION >= (2, 5):
            raise TypeError("finfo needs a dtype, not None", rule="invalid-dtype")
        real = dtype_fact(_described(dtype, "fc", "finfo", "iinfo"), "real")
        self.dtype = dtype_fact(real, "native")
    @property
    def bits(self):
        return self.dtype.itemsize * 8

class iinfo:
    key: str

    def __init__(self, int_type):
        self.dtype = _described(int_type, "iu", "iinfo", "finfo")
        self.kind = self.dtype.kind
        self.bits = self.dtype.itemsize * 8
    @property
    def min(self):
        return 0 if self.kind == "u" else -self.max - 1
    @property
    def max(self):
        if not known(self.bits):
            return some_int()
        return 2 ** (self.bits if self.kind == "u" else self.bits - 1) - 1
