"""Making arrays."""

from arraylens import new_array, parse_dtype
from numpy._array_like import as_plain, coerce
from numpy._dtype_like import DTypeLike
from numpy._shape_like import ShapeLike

def zeros(shape: ShapeLike, dtype: DTypeLike = None, order="C"):
    return new_array(shape, parse_dtype("f8") if dtype is None else dtype)

def ones(shape: ShapeLike, dtype: DTypeLike = None, order="C"):
    return zeros(shape, dtype)

def array(object, dtype: DTypeLike = None):
    return coerce(object, dtype)

def asarray(a, dtype: DTypeLike = None):
    return as_plain(a) if dtype is None else coerce(a, dtype)
