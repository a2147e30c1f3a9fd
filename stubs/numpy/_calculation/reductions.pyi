"""Reductions."""

from arraylens import new_array, parse_dtype, reduce_shape, unwrap_0d
from numpy._array_like import ArrayLike
from numpy._dtype_like import DTypeLike
from numpy._shape_like import Axes

def mean(a: ArrayLike, axis: Axes = None, dtype: DTypeLike = None, out=None, keepdims=False):
    own = parse_dtype("f8") if a.dtype.kind in "biu" else a.dtype
    result = new_array(reduce_shape(a.shape, axis, keepdims), own if dtype is None else dtype)
    return unwrap_0d(result)
