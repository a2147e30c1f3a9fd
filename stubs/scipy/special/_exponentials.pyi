"""Sums of exponentials along axes."""

from arraylens import broadcast, new_array, promote, reduce_shape, some_dtype, unknown, unwrap_0d
from numpy._array_like import ArrayData
from numpy._shape_like import Axes
from scipy._arguments import Operand, float_dtype, is_empty, real_dtype

def softmax(x: Operand, axis: Axes = None, **options):
    if x.ndim == 0:
        return unknown()
    reduce_shape(x.shape, axis)
    return new_array(x.shape, float_dtype(x.dtype))

def log_softmax(x: Operand, axis: Axes = None, **options):
    return softmax(x, axis)

def logsumexp(
    a: Operand,
    axis: Axes = None,
    b: ArrayData | None = None,
    keepdims=False,
    return_sign=False,
    **options,
):
    shape = a.shape if b is None else broadcast(a.shape, b.shape)
    if len(shape) == 0 or is_empty(a):
        return unknown()
    dtype = float_dtype(a.dtype)
    # Releases disagree on whether a Python number widens single precision.
    if b is not None:
        dtype = promote(dtype, float_dtype(b.dtype))
        if (a.dtype.char in "fF" and b.ndim == 0) or (b.dtype.char in "fF" and a.ndim == 0):
            dtype = some_dtype()
    shape = reduce_shape(shape, axis, keepdims)
    if not return_sign:
        return unwrap_0d(new_array(shape, dtype))
    return unwrap_0d(new_array(shape, real_dtype(dtype))), unwrap_0d(new_array(shape, dtype))
