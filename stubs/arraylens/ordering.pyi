"""Primitives that rearrange sizes and the tracked elements of small arrays."""

from collections.abc import Sequence
from typing import Any

from arraylens import Shape

def spliced(shape: Shape, axis: int, count: int, sizes: Shape) -> Shape:
    """`shape` with `sizes` in place of `count` axes. An unknown `axis` still leaves the rank."""

def representatives(items: Sequence) -> tuple:
    """The items, or one value that stands for all of them if they are not listed one by one."""

def joined_elements(arrays: Sequence) -> Shape | None:
    """The tracked elements of integer and boolean arrays, one array after another, or None."""

# Each of these is None unless every element of every array is a constant integer or boolean.

def constant_elements(*arrays: Any) -> Shape | None: ...
def sorted_elements(*arrays: Any) -> Shape | None: ...
def distinct_elements(*arrays: Any) -> Shape | None:
    """In ascending order."""

def nonzero_positions(*arrays: Any) -> Shape | None: ...
