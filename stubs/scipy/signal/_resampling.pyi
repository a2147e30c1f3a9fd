"""Changing the rate of a signal."""

from arraylens import check_axis, escape, new_array, some_dtype, unknown
from scipy._arguments import Operand, count_of, float_dtype, resized

def _scaled(x, axis, up, down):
    length = x.shape[check_axis(int(axis), x.ndim)]
    if down < 1 or up < 1:
        raise ValueError(f"the factors must be positive, unlike {up} / {down}")
    return resized(x.shape, int(axis), (length * up + down - 1) // down)

def resample(x: Operand, num, t=None, axis=0, window=None, domain="time", **options):
    escape(window)
    dtype = float_dtype(x.dtype) if domain == "time" and window is None else some_dtype()
    # The result is scaled by `num`, so a NumPy integer widens single precision.
    if dtype.char in "fF" and not isinstance(num, int):
        dtype = some_dtype()
    y = new_array(resized(x.shape, int(axis), count_of(num)), dtype)
    return y if t is None else (y, unknown())

def resample_poly(x: Operand, up, down, axis=0, window="kaiser", *padding, **options):
    up, down = count_of(up), count_of(down)
    if x.ndim == 0:
        return unknown()
    # Equal factors give a copy, and an array of taps brings its own dtype.
    is_plain = (x.dtype.kind in "fc" or up != down) and isinstance(window, (str, tuple))
    return new_array(_scaled(x, axis, up, down), float_dtype(x.dtype) if is_plain else some_dtype())

def decimate(x: Operand, q, n=None, ftype="iir", axis=-1, zero_phase=True, **options):
    dtype = float_dtype(x.dtype) if isinstance(ftype, str) else some_dtype()
    return new_array(_scaled(x, axis, 1, count_of(q)), dtype)
