"""The primitives behind Einstein summation."""

from collections.abc import Sequence
from typing import Any

from arraylens import Shape

def einsum_shape(subscripts: str, shapes: Sequence[Shape], lenient: bool) -> tuple[Shape, bool]:
    """The result's shape, and whether any axis is summed over. If `lenient`, spaces may stand
    anywhere, and an ellipsis that the output lacks is summed over."""

def spell_sublist(sublist: Sequence[Any]) -> str:
    """The subscripts for a list such as `[..., 0, 1]`."""
