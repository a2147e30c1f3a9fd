"""Primitives about what an operand is, and how it was written."""

from typing import Any

def are_plain(a: Any, b: Any) -> bool:
    """Whether each is a Python number, or an array that cannot take over a call. Never undecided."""

def check_outer(a: Any, b: Any) -> None:
    """Warns if shapes (n,) and (n, 1) meet, unless the way they were made shows that it is meant."""
