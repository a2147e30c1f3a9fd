"""The primitives that rules are built from. The interpreter implements them.

Every argument may be unknown, and the result is then as vague as it must be. A shape is a tuple
of ints, whose items and length may be unknown. Checks fail only when the library certainly does.
"""

from collections.abc import Callable, Sequence
from typing import Any

type Shape = tuple[int, ...]

# Arrays

def new_array(shape: Shape, dtype: Any, contents: Any = None, cls: type | None = None) -> Any:
    """A new array. `contents` are its elements in C order, or an array that has the same ones."""

def new_scalar(dtype: Any, value: Any = None) -> Any:
    """One element of an array with this dtype."""

def unwrap_0d(a: Any) -> Any:
    """The scalar for a 0-d array, and otherwise `a`."""

def to_array(value: Any, dtype: Any, other: Callable) -> Any:
    """A new array from scalars, arrays and nested sequences. `other` converts any other object."""

def weak_scalar(value: complex) -> Any:
    """A Python number as a 0-d operand that yields to the other operand's dtype."""

def fold(operator: str | None, operands: Sequence, shape: Shape, dtype: Any) -> Any:
    """`new_array`, with the contents that an operator such as "+", "<" or "sqrt" gives."""

def select(a: Any, index: Any, checks_bounds: bool = True) -> Any:
    """`a[index]`, for basic, advanced and boolean indices."""

def index_shape(shape: Shape, index: Any, checks_bounds: bool = True) -> Shape: ...
def shape_of(a: Any) -> Shape: ...
def ndim_of(a: Any) -> int: ...
def dtype_of(a: Any) -> Any: ...
def is_array(value: Any) -> bool:
    """Whether it is an array or an array scalar, of any class."""

def is_weak(a: Any) -> bool: ...
def is_scalar(a: Any) -> bool: ...
def contents_of(a: Any) -> tuple | None:
    """The elements of a small integer or boolean array or a 0-d float64; None if untracked."""

def touch(a: Any) -> None:
    """Says that the elements of `a` may have changed. Every rule that writes to an array must."""

def alter(a: Any, shape: Shape, dtype: Any) -> None:
    """Changes `a` in place, under every name that it has."""

def loosely(a: Any) -> Any:
    """A copy of `a` that may be an instance of a subclass."""

def twin(a: Any, b: Any) -> Any:
    """`b`, noted as possibly being the very same object as `a`."""

# Shapes

def as_integer(value: Any, what: str) -> int:
    """`operator.index(value)`. The message reads "WHAT must be an integer"."""

def broadcast(*shapes: Shape) -> Shape: ...
def broadcast_into(source: Shape, target: Shape, store: bool = False) -> None:
    """Checks that `source` stretches to `target`. A store may also drop leading ones."""

def reduce_shape(shape: Shape, axis: int | Shape | None, keepdims: bool = False) -> Shape: ...
def check_axis(axis: int, ndim: int) -> int:
    """The axis, counted from the front."""

def check_axes(axes: int | Shape, ndim: int) -> Shape:
    """The axes, counted from the front. None may be repeated."""

def reshape_shape(shape: Shape, target: Shape) -> Shape: ...
def concatenate_shapes(shapes: Sequence[Shape], axis: int) -> Shape: ...
def same_shape(shapes: Sequence[Shape], verb: str) -> Shape:
    """The one shape that all must have. The message reads "cannot VERB (2,) and (3,)"."""

def same_size(a: int, b: int, headline: str, rule: str = "shape", exception: Any = None) -> int:
    """The size that both must be. Unlike `a != b`, it only warns when they are symbolic."""

def gufunc(
    signature: str, shapes: Sequence[Shape], verb: str, rule: str = "shape", exception: Any = None
) -> tuple[Shape, ...]:
    """The output shapes under a signature such as "(n?,k),(k,m?)->(n?,m?)"."""

def range_length(start: int, stop: int, step: int) -> int: ...
def product(sizes: Sequence[int]) -> int: ...
def total(sizes: Sequence[int]) -> int: ...
def smallest(sizes: Sequence[int]) -> int: ...
def largest(sizes: Sequence[int]) -> int: ...

# Dtypes

def parse_dtype(spelling: str) -> Any: ...
def some_dtype() -> Any: ...
def default_int() -> Any: ...
def dtype_fact(dtype: Any, name: str) -> Any:
    """One of kind, char, str, name, itemsize, isnative, width, unit, names, shape and base, or a
    related dtype: real, complex, native (byte order), vague (without its width or unit)."""

def text_dtype(kind: str, width: int) -> Any: ...
def reorder_dtype(dtype: Any, code: str) -> Any: ...
def structured_dtype(fields: Sequence[tuple], align: bool = False, itemsize: Any = None) -> Any:
    """Each field is (name, dtype), (name, dtype, offset) or (name, dtype, offset, title)."""

def subarray_dtype(base: Any, shape: Shape) -> Any: ...
def field_dtype(dtype: Any, names: str | Sequence[str]) -> Any: ...
def same_dtype(a: Any, b: Any) -> bool: ...
def castable(source: Any, target: Any, casting: str) -> bool: ...
def cast_dtype(source: Any, target: Any) -> Any:
    """`target`, with the width or unit that it takes from `source` if it has none."""

def fits(value: Any, dtype: Any) -> bool: ...
def promote(*operands: Any) -> Any:
    """The common dtype of arrays, weak scalars and dtypes."""

def resolve_loop(
    spec: tuple, operands: Sequence, dtype: Any, casting: str, outs: Sequence
) -> tuple:
    """The output dtypes of the ufunc whose `spec` is (name, loops, resolver)."""

def resolve_reduction(spec: tuple, source: Any, dtype: Any, out: Any) -> Any: ...

# What is and is not known

def unknown() -> Any: ...
def some_bool() -> bool: ...
def some_int() -> int: ...
def some_float() -> float: ...
def some_str() -> str: ...
def some_bytes(length: int = ...) -> bytes: ...
def some_size(least: int = 0) -> int:
    """A size that depends on the data. Use it where several results share it; else `some_int`."""

def repeated(item: Any, count: int) -> tuple:
    """`(item,) * count`, where the count may be unknown."""

def either(*values: Any) -> Any: ...
def any_of(items: Any) -> Any:
    """Some item of an iterable."""

def known(value: Any) -> bool:
    """Whether it is a constant, or a tuple or list of constants. Never undecided."""

def is_unknown(value: Any) -> bool:
    """Whether nothing at all is known of it. Never undecided."""

def certainly(condition: Any) -> bool:
    """Whether the condition is known to hold. Never undecided."""

def conforms(value: Any, type: Any) -> bool: ...
def misfit(value: Any, type: Any) -> Any:
    """The innermost part of `value` that does not conform to `type`."""

def escape(*values: Any) -> None:
    """Forgets what is known of the contents of these, as for code that is not followed."""

# Messages

def warn(rule: str, message: str, help: str | None = None) -> None: ...
def label(value: Any, otherwise: str) -> str:
    """The user's own text for an argument, in backticks."""

def nearest(word: str, candidates: Sequence[str]) -> str | None: ...

# Declarations

def library_version(name: str) -> tuple[int, int]: ...
def setting(name: str) -> Any: ...
def conversion(convert: Callable, otherwise: Any = None, overrides: Sequence[str] = ()) -> Any:
    """For `Annotated[T, conversion(...)]`. An argument that fits T is passed through `convert`,
    and any other through `otherwise`. If `overrides` names any attribute, an argument that has one,
    or is of unknown class, takes over the call, whose result is then unknown."""

def removed(advice: str) -> Any:
    """The value of a name that is an error to use."""

def deprecated(advice: str, value: Any) -> Any:
    """`value`, under a name that is a warning to use."""

def builtin_class(name: str) -> type: ...
def special_form(name: str) -> Any: ...
def type_variable(name: str, options: Sequence, kind: str) -> Any:
    """`kind` is "bound", "constrained", "variadic", or "fixed" if it is no parameter."""

def shaped_form(name: str, *elements: type) -> Any:
    """A form used as `Name[array, "shape"]`, for arrays of these scalar classes, or else of any."""

def cached(getter: Callable) -> Any: ...
def as_dataclass(cls: type, describe: Callable) -> type: ...
def named_tuple(name: str, fields: Sequence[str]) -> type: ...
