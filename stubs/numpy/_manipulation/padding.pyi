"""Padding an array's edges."""

from collections.abc import Callable
from typing import Literal

from arraylens import (
    broadcast_into,
    certainly,
    check_axis,
    contents_of,
    escape,
    known,
    new_array,
    repeated,
    some_int,
)
from numpy._array_like import ArrayLike, coerce
from numpy._version import VERSION

type _Mode = Literal[
    "constant",
    "edge",
    "linear_ramp",
    "maximum",
    "mean",
    "median",
    "minimum",
    "reflect",
    "symmetric",
    "wrap",
    "empty",
]

# The one keyword that each mode takes, if any.
_KEYWORDS = {
    "constant": "constant_values",
    "linear_ramp": "end_values",
    "maximum": "stat_length",
    "mean": "stat_length",
    "median": "stat_length",
    "minimum": "stat_length",
    "reflect": "reflect_type",
    "symmetric": "reflect_type",
}

def _by_axis(widths, ndim):
    if VERSION < (2, 4):
        raise TypeError("a dict of widths needs NumPy 2.4 or later")
    pairs = [(0, 0)] * ndim
    for axis, width in widths.items():
        pairs[check_axis(axis, ndim)] = (width, width) if isinstance(width, int) else width
    return pairs

def _growth(widths, shape):
    """How much each axis grows."""
    if widths.dtype.kind != "i":
        help = "convert them with int(), or divide with //"
        raise TypeError(f"pad widths must be signed integers, not {widths.dtype}", help=help)
    ndim, flat = len(shape), contents_of(widths)
    is_shared = widths.ndim < 3 and (widths.size == 1 or widths.shape in ((2,), (1, 2)))
    if not is_shared:
        try:
            broadcast_into(widths.shape, (ndim, 2) if known(ndim) else (some_int(), 2))
        except ValueError:
            message = f"pad widths of shape {widths.shape} do not suit an array of shape {shape}"
            help = "give one (before, after) pair for each axis"
            raise ValueError(message, rule="shape", help=help) from None
    if flat is None or not known(widths.shape):
        return repeated(some_int(), ndim)
    if any([width < 0 for width in flat]):
        raise ValueError(f"a pad width cannot be negative, as in {flat}")
    if is_shared:
        return repeated(flat[0] + flat[-1], ndim)
    step = widths.shape[-1]
    return tuple([flat[at] + flat[at + step - 1] for at in range(0, len(flat), step)])

def pad(array: ArrayLike, pad_width, mode: _Mode | Callable = "constant", **kwargs):
    if certainly(isinstance(pad_width, dict)):
        pad_width = _by_axis(pad_width, array.ndim)
    growth = _growth(coerce(pad_width), array.shape)
    if isinstance(mode, str):
        for keyword in kwargs:
            if keyword != _KEYWORDS.get(mode):
                raise ValueError(f'mode "{mode}" does not take `{keyword}`', rule="call")
    else:
        escape(mode, kwargs)
    if not known(array.ndim):
        return new_array(repeated(some_int(), len(growth)), array.dtype)
    if isinstance(mode, str) and mode not in ("constant", "empty"):
        if any([size == 0 and more > 0 for size, more in zip(array.shape, growth)]):
            message = f'mode "{mode}" cannot extend the empty axis of {array.shape}'
            raise ValueError(message, rule="shape")
    return new_array(tuple([size + more for size, more in zip(array.shape, growth)]), array.dtype)
