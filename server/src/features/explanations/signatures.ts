/** The rules about annotations, docstrings and stubs. */
import type { Explanation } from "./explanation";

export const SIGNATURE_RULES = {
  annotation: {
    text: `\
An argument, a result or an assigned value has another dtype or shape than its
annotation states. Python does not enforce annotations, so the line may run, but code
that relies on the promise is misled.`,
    faulty: `\
from numpy.typing import NDArray

weights: NDArray[np.float32] = np.zeros(3)`,
    fixed: `\
from numpy.typing import NDArray

weights: NDArray[np.float32] = np.zeros(3, dtype=np.float32)`,
  },
  "invalid-annotation": {
    text: `\
The annotation cannot describe an array, so nothing is checked against it. \`NDArray\`
takes a NumPy scalar type, not a Python one, and the axes in a jaxtyping shape are
separated by spaces.`,
    faulty: `\
from numpy.typing import NDArray

def total(x: NDArray[float]):
    return x.sum()`,
    fixed: `\
from numpy.typing import NDArray

def total(x: NDArray[np.float64]):
    return x.sum()`,
  },
  docstring: {
    text: `\
Docstrings and other packages' signatures are often looser or stricter than their code,
so a clash with one is only a warning. Correct the value, or the docstring.`,
    faulty: `\
def centre(points):
    """Find the centre.

    Parameters
    ----------
    points : ndarray of shape (n, 3)
    """
    return points.mean(axis=0)

centre(np.ones((3, 10)))`,
    fixed: `\
def centre(points):
    """Find the centre.

    Parameters
    ----------
    points : ndarray of shape (n, 3)
    """
    return points.mean(axis=0)

centre(np.ones((10, 3)))`,
  },
  "stub-result": {
    text: `\
For some call that the signature admits, the code returns another dtype, rank or kind of
value. Type checkers believe the signature, and pass the mistake on to every caller. The
report shows such a call.`,
    faulty: `\
from numpy.typing import NDArray

def halve(x: NDArray[np.int64]) -> NDArray[np.int64]: ...`,
    fixed: `\
from numpy.typing import NDArray

def halve(x: NDArray[np.int64]) -> NDArray[np.float64]: ...`,
    stubOf: `\
def halve(x):
    return x / 2`,
  },
  "narrow-input": {
    text: `\
The code converts this argument to an array before any other use, or its docstring
allows lists. A type checker will still refuse a caller who passes one.`,
    faulty: `\
from numpy.typing import NDArray

def as_floats(x: NDArray[np.float64]) -> NDArray[np.float64]: ...`,
    fixed: `\
from numpy.typing import ArrayLike, NDArray

def as_floats(x: ArrayLike) -> NDArray[np.float64]: ...`,
    stubOf: `\
def as_floats(x):
    return np.asarray(x, dtype=np.float64)`,
  },
  "wide-input": {
    text: `\
\`ArrayLike\` admits lists and numbers, but the code treats the argument as an array
without converting it. Call \`np.asarray\` first, or ask for an array.`,
    faulty: `\
from numpy.typing import ArrayLike

def rank(x: ArrayLike) -> int:
    return x.ndim`,
    fixed: `\
from numpy.typing import ArrayLike

def rank(x: ArrayLike) -> int:
    return np.asarray(x).ndim`,
  },
  "loose-result": {
    text: `\
\`ArrayLike\` suits parameters. As a result it might be a list or a number, so a type
checker refuses \`.shape\` and arithmetic on it. Declare the array that the code returns.`,
    faulty: `\
from numpy.typing import ArrayLike

def grid(n: int) -> ArrayLike: ...`,
    fixed: `\
from numpy.typing import NDArray

def grid(n: int) -> NDArray[np.float64]: ...`,
    stubOf: `\
def grid(n):
    return np.linspace(0.0, 1.0, n)`,
  },
  "invariant-list": {
    text: `\
To a type checker, a \`list[int]\` is not a \`list[float]\`, since the function might append
a float to it. \`Sequence\` promises only to read, and so takes both, and tuples too.`,
    faulty: "def total(values: list[float]) -> float: ...",
    fixed: `\
from collections.abc import Sequence

def total(values: Sequence[float]) -> float: ...`,
    stubOf: `\
def total(values):
    return sum(values)`,
  },
  "unreachable-overload": {
    text: `\
A type checker picks the first overload that fits, so this one's result is never used.
Put the narrower overload first.`,
    faulty: `\
from typing import overload

@overload
def describe(x: object) -> str | None: ...
@overload
def describe(x: np.ndarray) -> str: ...`,
    fixed: `\
from typing import overload

@overload
def describe(x: np.ndarray) -> str: ...
@overload
def describe(x: object) -> str | None: ...`,
    stubOf: `\
def describe(x):
    return str(x.dtype) if isinstance(x, np.ndarray) else None`,
  },
  "scalar-alias": {
    text: `\
The code defines a class, but the stub spells it as a subscripted alias or a \`type\`
statement. Type checkers then refuse \`isinstance(x, Name)\`, which works when it runs.`,
    faulty: `\
from typing import Any, TypeAlias

Real: TypeAlias = np.floating[Any]`,
    fixed: "class Real(np.float64): ...",
    stubOf: `\
class Real(np.float64):
    pass`,
  },
  "array-protocol": {
    text: `\
NumPy calls \`__array__\` with no argument, with a dtype by position and, from NumPy 2,
with the keyword \`copy\`. The method must accept all three.`,
    faulty: `\
class Grid:
    def __array__(self):
        return np.zeros((2, 2))`,
    fixed: `\
class Grid:
    def __array__(self, dtype=None, copy=None):
        return np.zeros((2, 2), dtype=dtype)`,
  },
  "hidden-export": {
    text: `\
A plain import in a stub is private. With a module-level \`__getattr__\`, users who import
that name get no error, only a value of unknown type. Repeat the name after \`as\` to
export it.`,
    faulty: `\
from typing import Any
from numpy import linspace

def __getattr__(name: str) -> Any: ...`,
    fixed: `\
from typing import Any
from numpy import linspace as linspace

def __getattr__(name: str) -> Any: ...`,
    stubOf: `\
from numpy import linspace

__all__ = ["linspace"]`,
  },
} satisfies Record<string, Explanation>;
