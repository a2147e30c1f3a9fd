"""Matrices of special structure."""

from arraylens import new_array, parse_dtype, promote, some_dtype, total, unknown
from numpy._array_like import ArrayData
from scipy._arguments import Operand, count_of

def block_diag(*arrs: Operand):
    if len(arrs) == 0 or any([a.ndim > 2 for a in arrs]):
        return unknown()
    rows = total([a.shape[0] if a.ndim == 2 else 1 for a in arrs])
    columns = total([a.shape[-1] if a.ndim > 0 else 1 for a in arrs])
    return new_array((rows, columns), promote(*[a.dtype for a in arrs]))

def toeplitz(c: Operand, r: ArrayData | None = None, **options):
    row = c if r is None else r
    # More axes are flattened by older releases, and are a stack to newer ones.
    if c.ndim > 1 or row.ndim > 1:
        return new_array(unknown(), some_dtype())
    return new_array((c.size, row.size), promote(c.dtype, row.dtype))

def hankel(c: Operand, r: ArrayData | None = None, **options):
    return toeplitz(c, r)

def circulant(c: Operand, **options):
    return toeplitz(c)

def hilbert(n, **options):
    size = max(count_of(n), 0)
    return new_array((size, size), parse_dtype("f8"))
