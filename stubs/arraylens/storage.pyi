"""Primitives about the values that are stored in an array."""

from typing import Any

def span_length(start: float, stop: float, step: float) -> int:
    """How many steps fit between two floats, rounded as double precision does.
    An imaginary step is itself the count."""

def index_style(a: Any, index: Any) -> str | None:
    """One of "element", "view", "advanced", "mask" (alone, over every axis) and "field", which an
    index that only may name a field also gives. None if unknown."""

def loss_in(value: Any, dtype: Any, rounders: tuple[str, ...]) -> str | None:
    """What storing `value` as `dtype` drops: "fraction", "imaginary" or "text". Never undecided.
    Floats count as whole if the expression that made them has one of the words in `rounders`."""
