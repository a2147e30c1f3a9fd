"""The arguments of generated calls. ../samples.pyi tells the checker less than happens here."""

import functools
import math

import numpy as np

MAX_NUMBERS = 128


def sample(shape, dtype, fill="small"):
    """A new array whose contents the checker does not know."""
    return _sample(shape, repr(dtype), fill).copy()


@functools.cache
def _sample(shape, spelling, fill):
    dtype = np.dtype(eval(spelling))
    steps = np.arange(math.prod(shape))
    whole = (steps * steps + steps // 3 + 1) % 3
    values = whole if dtype.kind not in "fc" else ((steps * steps * 7 + steps + 3) % 11 + 1) / 12
    if fill == "signed":
        values = (values + 1) * (-1) ** (steps + 1)
    elif fill == "rising":
        values = steps + 1
    elif fill == "zeros":
        values = steps * 0
    elif fill == "nan" and dtype.kind in "fc":
        values = np.where(steps % 2, values, np.nan)
    elif fill == "shares" and shape:
        values = np.ones(steps.size) / max(shape[-1], 1)
    elif fill == "eye" and len(shape) > 1:
        values = np.broadcast_to(np.eye(*shape[-2:], dtype=int), shape)
    elif dtype.kind == "c":
        values = values + 1j * whole
    return values.reshape(shape).astype(dtype)


def hide(value):
    return value


def hide_shape(a):
    return np.array(a)


hide_value = hide
hide_sizes = hide_dtype = hide_shape


def numbers_in(value):
    """The integers in a value, each folded onto a size as the stub does; None if it has others."""
    if isinstance(value, (np.ndarray, np.generic)):
        fits = value.dtype.kind in "biu" and value.size <= MAX_NUMBERS
        items = np.asarray(value).ravel().tolist() if fits else [None]
    else:
        items = value if isinstance(value, tuple) else (value,)
    if not all(isinstance(n, (int, np.integer)) for n in items):
        return None
    return [2 * int(n) if n >= 0 else -2 * int(n) - 1 for n in items]
