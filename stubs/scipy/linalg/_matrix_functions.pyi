"""Determinants, norms and functions of a matrix."""

import numpy as np
from arraylens import new_array, parse_dtype, some_dtype, some_float, unknown, unwrap_0d
from scipy._arguments import Operand, float_dtype, is_empty
from scipy.linalg._matrices import square_like, square_size

def det(a: Operand, overwrite_a=False, check_finite=True, **options):
    square_size(a)
    if is_empty(a):
        return unknown()
    # Single precision is widened, since the product overflows so easily.
    dtype = parse_dtype("c16" if a.dtype.kind == "c" else "f8")
    return unwrap_0d(new_array(a.shape[:-2], dtype))

def norm(a: Operand, ord=None, axis=None, keepdims=False, check_finite=True, **options):
    # These go to BLAS and LAPACK, which return a Python float.
    if axis is None and not keepdims and a.dtype.char in "fdFD" and a.size != 0:
        if a.ndim == 1 and (ord is None or ord == 2):
            return some_float()
        if a.ndim == 2 and ord is not None and not isinstance(ord, str) and ord != 2:
            return unknown()
    return np.linalg.norm(a, ord, axis, keepdims)

def expm(A: Operand, **options):
    # A single number goes to np.exp, and comes back as a double.
    if A.ndim < 2:
        return new_array(unknown(), some_dtype())
    return square_like(A, float_dtype(A.dtype))

def sqrtm(A: Operand, *flags, **options):
    # `disp=False` adds an error estimate, in the releases that have it.
    return unknown() if flags or options else square_like(A, some_dtype())

def logm(A: Operand, *flags, **options):
    return sqrtm(A, *flags, **options)
