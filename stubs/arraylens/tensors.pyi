"""Primitives for the libraries whose arrays are not NumPy's, and which trace or keep modes."""

from collections.abc import Callable, Sequence
from typing import Any

from arraylens import Shape

def is_tensor(value: Any) -> bool:
    """Whether it is an array of a class with `__tensor__`. For those, `is_array` is False."""

def named_dtype(name: str, itemsize: int | None = None) -> Any:
    """A dtype that NumPy lacks, such as bfloat16. To NumPy's arrays and algebra it is unknown."""

def maybe_size(size: int) -> Any:
    """A constant size, or else a value that is this size if it is not None."""

def assuming_size(value: Any) -> Any:
    """What `maybe_size` gave, as the int that it is unless it is None. Other values stay."""

def substitute(shape: Shape, pattern: Shape, actual: Shape) -> Shape:
    """`shape`, with each symbol that is a size of `pattern` replaced by that size of `actual`.
    Any other symbol becomes unknown."""

def attach(a: Any, value: Any) -> Any:
    """`a`, which now keeps the value. Whatever is computed or merged from it has none."""

def attached(a: Any) -> Any:
    """What `attach` kept, or None."""

def follows(*callbacks: Callable) -> None:
    """Says that the library calls these only as the rules do, so that they need not escape."""

def attributes_of(object: Any) -> tuple:
    """The values of its own attributes, in order of first assignment, or else unknown."""

def with_ends(first: Any, middle: Any, last: Any, count: int) -> tuple:
    """`count` items that `middle` covers, of which more is known of the first and the last."""

def parameters_of(callback: Callable) -> tuple[str, ...]:
    """The names of its parameters, without a bound `self`, and with their stars; else unknown."""

def required_parameters(callback: Callable) -> int:
    """How many positional arguments it must be given."""

def switch(name: str, words: Sequence[str], default: Any) -> Any:
    """A global mode. It is `default` unless code that may run with this file has one of `words`.
    Otherwise it is what `set_switch` stored, if that is certain, or else unknown."""

def set_switch(name: str, value: str | bool | None) -> None: ...
def show_output(layer: Any, value: Any) -> None:
    """Has the editor show `value` after the call that constructed `layer`."""
