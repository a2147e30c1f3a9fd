"""Creation functions that return matrices. The rest of NumPy is here too, and left unknown."""

import numpy as np
from arraylens import new_array, parse_dtype
from numpy._array_like import ArrayLike
from numpy._dtype_like import as_dtype
from numpy._shape_like import Int, as_shape
from numpy._subclasses.matrices import asmatrix as asmatrix
from numpy._subclasses.matrices import bmat as bmat
from numpy._subclasses.matrices import matrix as matrix

__partial__ = True

def _blank(shape, dtype):
    """Unlike `np.empty`, it leaves a string dtype without a width as it is."""
    return new_array(matrix(np.empty(shape)).shape, as_dtype(dtype), None, matrix)

def empty(shape, dtype=None, order="C"):
    return _blank(shape, dtype)

def zeros(shape, dtype=None, order="C"):
    return _blank(shape, dtype)

def ones(shape, dtype=None, order="C"):
    return _blank(shape, dtype)

def identity(n, dtype=None):
    return _blank((n, n), dtype)

def eye(n, M=None, k=0, dtype=float, order="C"):
    return matrix(np.eye(n, M, k, dtype))

def rand(*args):
    sizes = args[0] if len(args) > 0 and isinstance(args[0], tuple) else args
    return matrix(new_array(as_shape(sizes), parse_dtype("f8")))

def randn(*args):
    return rand(*args)

def repmat(a: ArrayLike, m: Int, n: Int):
    if a.ndim > 2:
        raise ValueError(f"`repmat` takes at most two axes, not {a.shape}", rule="shape")
    rows, columns = (1, 1, *a.shape)[-2:]
    return new_array((rows * m, columns * n), a.dtype)
