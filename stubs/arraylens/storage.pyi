"""Primitives about the values that are stored in an array."""

from typing import Any

def span_length(start: float, stop: float, step: float) -> int:
    """How many steps fit between two floats, rounded as double precision does."""

def loss_in(value: Any, dtype: Any) -> str | None:
    """What storing `value` as `dtype` drops: "fraction", "imaginary" or "text". Never undecided."""
