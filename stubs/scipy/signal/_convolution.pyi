"""Convolution and correlation of two arrays of one rank."""

from arraylens import (
    broadcast,
    check_axes,
    known,
    largest,
    new_array,
    promote,
    repeated,
    smallest,
    some_dtype,
    some_int,
    unknown,
)
from numpy._array_like import ArrayData
from numpy._shape_like import Axes
from scipy._arguments import Operand, float_dtype, is_empty

def _check(in1, in2, mode):
    if in1.ndim != in2.ndim:
        raise ValueError(f"{in1.shape} and {in2.shape} must have one rank", rule="shape")
    if isinstance(mode, str) and mode not in ("full", "same", "valid"):
        raise ValueError(f'"{mode}" is not a mode', help='pass "full", "same" or "valid"')

def _size(n, m, mode):
    if mode == "full":
        return n + m - 1
    if mode == "valid":
        return largest((n, m)) - smallest((n, m)) + 1
    return n if mode == "same" else some_int()

def _shape(in1, in2, mode):
    if mode == "same":
        return in1.shape
    if not known(in1.ndim) or not known(in2.ndim):
        return repeated(some_int(), in1.ndim if known(in1.ndim) else in2.ndim)
    return tuple([_size(n, m, mode) for n, m in zip(in1.shape, in2.shape)])

def _direct(in1, in2, mode):
    _check(in1, in2, mode)
    if mode == "valid":
        pairs = list(zip(in1.shape, in2.shape))
        if any([n < m for n, m in pairs]) and any([n > m for n, m in pairs]):
            message = f'in "valid" mode, one of {in1.shape} and {in2.shape} must cover the other'
            raise ValueError(message, rule="shape")
    return new_array(_shape(in1, in2, mode), promote(in1.dtype, in2.dtype))

def convolve(in1: Operand, in2: ArrayData, mode="full", method="auto", **options):
    if (in1.ndim == 0 and in2.ndim == 0) or is_empty(in1, in2):
        return unknown()
    return _direct(in1, in2, mode)

def correlate(in1: Operand, in2: ArrayData, mode="full", method="auto", **options):
    return convolve(in1, in2, mode)

def convolve2d(in1: Operand, in2: ArrayData, mode="full", boundary="fill", fillvalue=0, **options):
    if in1.ndim != 2 or in2.ndim != 2:
        raise ValueError(f"expected two matrices, not {in1.shape} and {in2.shape}", rule="shape")
    return unknown() if is_empty(in1, in2) else _direct(in1, in2, mode)

def correlate2d(in1: Operand, in2: ArrayData, mode="full", boundary="fill", fillvalue=0, **options):
    return convolve2d(in1, in2, mode)

def fftconvolve(in1: Operand, in2: ArrayData, mode="full", axes: Axes = None, **options):
    if (in1.ndim == 0 and in2.ndim == 0) or is_empty(in1, in2):
        return unknown()
    _check(in1, in2, mode)
    dtype = promote(float_dtype(in1.dtype), float_dtype(in2.dtype))
    # With no axis to transform, the operands are merely multiplied.
    if in1.dtype.kind in "iu" and in2.dtype.kind in "iu" and (1 in in1.shape or 1 in in2.shape):
        dtype = some_dtype()
    if axes is None or mode == "same":
        return new_array(_shape(in1, in2, mode), dtype)
    axes = check_axes(axes, in1.ndim)
    sizes = [
        _size(n, m, mode) if axis in axes else broadcast((n,), (m,))[0]
        for axis, (n, m) in enumerate(zip(in1.shape, in2.shape))
    ]
    return new_array(tuple(sizes), dtype)

def oaconvolve(in1: Operand, in2: ArrayData, mode="full", axes: Axes = None, **options):
    return fftconvolve(in1, in2, mode, axes)
