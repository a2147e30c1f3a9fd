"""Primitives about what an operand is, and how it was written."""

from typing import Any

def are_plain(a: Any, b: Any) -> bool:
    """Whether each is a Python number, or an array that cannot take over a call."""

def check_outer(a: Any, b: Any) -> None:
    """Warns if shapes (n,) and (n, 1) meet, unless their origins show that it is meant."""

def spells_dtype(text: str) -> bool:
    """Whether `parse_dtype` would accept it."""
