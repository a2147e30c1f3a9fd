/** Code, with a faulty signature for it and a clean one. */

export const STUB_HEADER = `from collections.abc import Sequence
from typing import Any, Literal, Optional, TypeVar, overload

import jax
import numpy as np
import numpy.typing as npt
import tensorflow as tf
from jax import Array
from jaxtyping import Float, Int

T = TypeVar("T", bound=np.generic)
F = TypeVar("F", bound=np.floating)
N = TypeVar("N", bound=np.number)
S = TypeVar("S", bound=tuple[int, ...])
R = TypeVar("R", bound=int)
C = TypeVar("C", bound=int)
Doubles = npt.NDArray[np.float64]
`;

export const CODE_HEADER = "import jax.numpy as jnp\nimport numpy as np\nimport tensorflow as tf\n";

const matrix = (rows, columns) => `np.ndarray[tuple[${rows}, ${columns}], np.dtype[np.float64]]`;
const shaped = (shape, element) => `np.ndarray[${shape}, np.dtype[${element}]]`;
const overloads = (...signatures) => signatures.map((each) => `@overload\n${each}`).join("\n");

/** Each is the title, the rule, the witness, the code, the faulty stub and the clean one. */
export const PAIRS = [
  [
    "a dtype variable across a division",
    "stub-result",
    "f(np.ones(3, np.int64))",
    "def f(x): return x / 2",
    "def f(x: npt.NDArray[N]) -> npt.NDArray[N]: ...",
    "def f(x: npt.NDArray[F]) -> npt.NDArray[F]: ...",
  ],
  [
    "a dtype variable that two arrays share",
    "stub-result",
    "f(np.ones(3, np.int64), np.ones(3, np.int64))",
    "def f(a, b): return (a + b) / 2",
    "def f[K: (np.float64, np.int64)](a: npt.NDArray[K], b: npt.NDArray[K]) -> npt.NDArray[K]: ...",
    "def f[K: (np.float64, np.int64)](a: npt.NDArray[K], b: npt.NDArray[K]) -> Doubles: ...",
  ],
  [
    "a dtype variable as a scalar",
    "stub-result",
    "f(np.ones(3, np.int64))",
    "def f(x): return x.mean()",
    "def f(x: npt.NDArray[N]) -> N: ...",
    "def f(x: npt.NDArray[F]) -> F: ...",
  ],
  [
    "a mask declared as numbers",
    "stub-result",
    "f(np.ones(3), 0.5)",
    "def f(x, limit): return np.atleast_1d(x) > limit",
    "def f(x: npt.ArrayLike, limit: float) -> Doubles: ...",
    "def f(x: npt.ArrayLike, limit: float) -> npt.NDArray[np.bool_]: ...",
  ],
  [
    "sizes across a transposition",
    "stub-result",
    "f(np.ones((3, 4)))",
    "def f(x): return x.T",
    `def f(x: ${matrix("R", "C")}) -> ${matrix("R", "C")}: ...`,
    `def f(x: ${matrix("R", "C")}) -> ${matrix("C", "R")}: ...`,
  ],
  [
    "a shape variable across a flattening",
    "stub-result",
    "f(np.ones((2, 3)))",
    "def f(x): return x.ravel()",
    `def f(x: ${shaped("S", "T")}) -> ${shaped("S", "T")}: ...`,
    `def f(x: ${shaped("S", "T")}) -> ${shaped("tuple[int]", "T")}: ...`,
  ],
  [
    "keepdims",
    "stub-result",
    "f(np.ones(3), keepdims=True)",
    "def f(x, *, keepdims=False): return x.sum(keepdims=keepdims)",
    "def f(x: Doubles, *, keepdims: bool = ...) -> np.float64: ...",
    overloads(
      "def f(x: Doubles, *, keepdims: Literal[False] = ...) -> np.float64: ...",
      "def f(x: Doubles, *, keepdims: bool) -> np.float64 | Doubles: ...",
    ),
  ],
  [
    "a scalar declared as an array",
    "stub-result",
    "f(np.ones(3))",
    "def f(x, axis=None): return np.sum(x, axis=axis)",
    "def f(x: Doubles, axis: Optional[int] = None) -> Doubles: ...",
    "def f(x: Doubles, axis: Optional[int] = None) -> Doubles | float: ...",
  ],
  [
    "a number for an array-like",
    "stub-result",
    "f(2.0)",
    "def f(x): return np.exp(np.asarray(x, dtype=float))",
    "def f(x: npt.ArrayLike) -> Doubles: ...",
    overloads("def f(x: float) -> np.float64: ...", "def f(x: npt.ArrayLike) -> Doubles: ..."),
  ],
  [
    "a literal option",
    "stub-result",
    'f(3, kind="index")',
    'def f(n, kind="value"): return np.arange(n) if kind == "index" else np.zeros(n)',
    'def f(n: int, kind: Literal["value", "index"] = ...) -> Doubles: ...',
    overloads(
      'def f(n: int, kind: Literal["value"] = ...) -> Doubles: ...',
      'def f(n: int, kind: Literal["index"]) -> npt.NDArray[np.intp]: ...',
    ),
  ],
  [
    "a scalar class that the code drops",
    "stub-result",
    "f(3, np.float32)",
    "def f(n, dtype): return np.ones(n, dtype) * np.ones(n)",
    "def f(n: int, dtype: type[F]) -> npt.NDArray[F]: ...",
    "def f(n: int, dtype: type[F]) -> npt.NDArray[np.floating]: ...",
  ],
  [
    "dtype= in a method",
    "stub-result",
    "A(3).grid(dtype=np.float32)",
    "class A:\n  def __init__(self, n): self.n = n\n  def grid(self, dtype=float): return np.eye(self.n, dtype=dtype)",
    "class A:\n  def __init__(self, n: int) -> None: ...\n  def grid(self, dtype: npt.DTypeLike = ...) -> Doubles: ...",
    "class A:\n  def __init__(self, n: int) -> None: ...\n  def grid(self, dtype: npt.DTypeLike = ...) -> npt.NDArray[Any]: ...",
  ],
  [
    "a NumPy bool in a property",
    "stub-result",
    "A(np.ones(3)).ok",
    "class A:\n  def __init__(self, x): self.x = np.asarray(x)\n  @property\n  def ok(self): return (self.x > 0).all()",
    "class A:\n  def __init__(self, x: npt.ArrayLike) -> None: ...\n  @property\n  def ok(self) -> bool: ...",
    "class A:\n  def __init__(self, x: npt.ArrayLike) -> None: ...\n  @property\n  def ok(self) -> np.bool_: ...",
  ],
  [
    "float32, which unlike float64 is no float",
    "stub-result",
    "f(np.ones(3, np.float32))",
    "def f(x): return x.max()",
    "def f(x: npt.NDArray[np.floating]) -> float: ...",
    "def f(x: Doubles) -> float: ...",
  ],
  [
    "a Python number declared as NumPy's",
    "stub-result",
    "f(np.ones(3))",
    "def f(x): return float(np.sum(x))",
    "def f(x: npt.ArrayLike) -> np.float64: ...",
    "def f(x: npt.ArrayLike) -> float: ...",
  ],
  [
    "an item of a tuple",
    "stub-result",
    "f(np.ones(3))",
    "def f(x): return np.unique(x, return_counts=True)",
    "def f(x: Doubles) -> tuple[Doubles, Doubles]: ...",
    "def f(x: Doubles) -> tuple[Doubles, npt.NDArray[np.intp]]: ...",
  ],
  [
    "jaxtyping's axes",
    "stub-result",
    "f(jnp.ones((3, 4)))",
    "def f(x): return jnp.sum(x, axis=0)",
    'def f(x: Float[jax.typing.ArrayLike, "n d"]) -> Float[Array, "n"]: ...',
    'def f(x: Float[jax.typing.ArrayLike, "n d"]) -> Float[Array, "d"]: ...',
  ],
  [
    "jaxtyping's dtype",
    "stub-result",
    "f(jnp.ones((3, 4)))",
    "def f(x): return jnp.argmax(x, axis=1)",
    'def f(x: Float[Array, "n d"]) -> Float[Array, "n"]: ...',
    'def f(x: Float[Array, "n d"]) -> Int[Array, "n"]: ...',
  ],
  [
    "a tensor declared as a float",
    "stub-result",
    "f(tf.ones([3]))",
    "def f(x): return tf.reduce_mean(x)",
    "def f(x: tf.Tensor) -> float: ...",
    "def f(x: tf.Tensor) -> tf.Tensor: ...",
  ],
  [
    "an optional array that is converted",
    "narrow-input",
    "f(3, w=[1.0, 1.0, 1.0])",
    "def f(n, w=None):\n  if w is None:\n    return np.ones(n)\n  w = np.array(w, dtype=float, ndmin=1)\n  return w / w.sum()",
    "def f(n: int, w: Optional[np.ndarray] = None) -> Doubles: ...",
    "def f(n: int, w: Optional[npt.ArrayLike] = None) -> Doubles: ...",
  ],
  [
    "a constructor that converts",
    "narrow-input",
    "A([1.0, 1.0, 1.0])",
    "class A:\n  def __init__(self, x): self.x = np.atleast_2d(x)",
    "class A:\n  def __init__(self, x: Doubles) -> None: ...",
    "class A:\n  def __init__(self, x: npt.ArrayLike) -> None: ...",
  ],
  [
    "a JAX array that is converted",
    "narrow-input",
    "f(np.ones(3))",
    "def f(x): return jnp.tanh(jnp.asarray(x))",
    "def f(x: jax.Array) -> jax.Array: ...",
    "def f(x: jax.typing.ArrayLike) -> jax.Array: ...",
  ],
  [
    "an array where the docstring says array_like",
    "narrow-input",
    "f([1.0, 1.0, 1.0])",
    'def f(x):\n  """Sort.\n\n  Parameters\n  ----------\n  x : array_like\n  """\n  return np.sort(x, axis=None)',
    "def f(x: np.ndarray) -> np.ndarray: ...",
    "def f(x: npt.ArrayLike) -> np.ndarray: ...",
  ],
  [
    "a sequence where the docstring says array-like",
    "narrow-input",
    "f(np.ones(3))",
    'def f(x):\n  """Sort.\n\n  Args:\n    x (array-like): Values.\n  """\n  return np.sort(x, axis=None)',
    "def f(x: Sequence[float]) -> np.ndarray: ...",
    "def f(x: Sequence[float] | np.ndarray) -> np.ndarray: ...",
  ],
  [
    "a list that is repeated",
    "wide-input",
    "f([1.0, 1.0, 1.0])",
    "def f(x): return x * 2",
    "def f(x: npt.ArrayLike) -> np.ndarray: ...",
    "def f(x: np.ndarray) -> np.ndarray: ...",
  ],
  [
    "a list that is divided",
    "wide-input",
    "f([1.0, 1.0, 1.0])",
    "def f(x): return x / 255",
    "def f(x: npt.ArrayLike) -> np.ndarray: ...",
    "def f(x: np.ndarray) -> np.ndarray: ...",
  ],
  [
    "a list that is indexed by a tuple",
    "wide-input",
    "f([[1.0, 1.0, 1.0], [1.0, 1.0, 1.0]])",
    "def f(x): return x[:, 0]",
    "def f(x: npt.ArrayLike) -> np.ndarray: ...",
    "def f(x: np.ndarray) -> np.ndarray: ...",
  ],
  [
    "two lists that are subtracted",
    "wide-input",
    "f([1.0, 1.0, 1.0], [1.0, 1.0, 1.0])",
    "def f(a, b): return float(np.abs(a - b).sum())",
    "def f(a: npt.ArrayLike, b: npt.ArrayLike) -> float: ...",
    "def f(a: np.ndarray, b: npt.ArrayLike) -> float: ...",
  ],
  [
    "a list in a union",
    "wide-input",
    "f([0.5, 0.5])",
    "def f(x): return float(x.mean())",
    "def f(x: Doubles | Sequence[float]) -> float: ...",
    "def f(x: Doubles) -> float: ...",
  ],
  [
    "a number for a JAX array-like",
    "wide-input",
    "f(2.0)",
    "def f(x): return x.reshape(-1)",
    "def f(x: jax.typing.ArrayLike) -> jax.Array: ...",
    "def f(x: jax.Array) -> jax.Array: ...",
  ],
  [
    "two arrays that the module's own function converts",
    "narrow-input",
    "f([1.0, 1.0, 1.0], np.ones(3))",
    "def _vector(x): return np.asarray(x, float).ravel()\ndef f(a, b): return _vector(a) @ _vector(b)",
    "def f(a: Doubles, b: Doubles) -> float: ...",
    "def f(a: npt.ArrayLike, b: npt.ArrayLike) -> float: ...",
  ],
  [
    "a conversion of whatever is no array",
    "narrow-input",
    "f([1.0, 1.0, 1.0])",
    "def f(x):\n  if not isinstance(x, np.ndarray):\n    x = np.array(x)\n  return x.size",
    "def f(x: np.ndarray) -> int: ...",
    "def f(x: npt.ArrayLike) -> int: ...",
  ],
  [
    "a list that is compared",
    "wide-input",
    "f([1.0, 1.0, 1.0])",
    "def f(x): return int(np.count_nonzero(x > 0))",
    "def f(x: npt.ArrayLike) -> int: ...",
    "def f(x: np.ndarray) -> int: ...",
  ],
  [
    "a list of integers that is masked",
    "wide-input",
    "f([1, 1, 1])",
    "def f(x): return np.flatnonzero(x & 1)",
    "def f(x: npt.ArrayLike) -> np.ndarray: ...",
    "def f(x: np.ndarray) -> np.ndarray: ...",
  ],
  [
    "a dtype of any type",
    "stub-result",
    "f(3, dtype=np.float32)",
    "def f(n, dtype=None): return np.zeros(n, dtype)",
    "def f(n: int, dtype: Any = ...) -> Doubles: ...",
    "def f(n: int, dtype: Any = ...) -> np.ndarray: ...",
  ],
  [
    "a class's dtype variable",
    "stub-result",
    "A(np.ones(3, np.float32)).get()",
    "class A:\n  def __init__(self, x): self.x = x\n  def get(self): return self.x.astype(float)",
    "class A[K: np.floating]:\n  def __init__(self, x: npt.NDArray[K]) -> None: ...\n  def get(self) -> npt.NDArray[K]: ...",
    "class A[K: np.floating]:\n  def __init__(self, x: npt.NDArray[K]) -> None: ...\n  def get(self) -> Doubles: ...",
  ],
  [
    "a list that a constructor stores",
    "wide-input",
    "A([1.0, 1.0, 1.0]).width()",
    "class A:\n  def __init__(self, x): self.x = x\n  def width(self): return self.x.shape[0]",
    "class A:\n  def __init__(self, x: npt.ArrayLike) -> None: ...\n  def width(self) -> int: ...",
    "class A:\n  def __init__(self, x: np.ndarray) -> None: ...\n  def width(self) -> int: ...",
  ],
  [
    "an array-like in a tuple",
    "loose-result",
    "f(3)",
    "def f(n): return np.zeros(n), n",
    "def f(n: int) -> tuple[npt.ArrayLike, int]: ...",
    "def f(n: int) -> tuple[Doubles, int]: ...",
  ],
  [
    "a JAX array-like from a static method",
    "loose-result",
    "A.f(3)",
    "class A:\n  @staticmethod\n  def f(n): return jnp.zeros(n)",
    "class A:\n  @staticmethod\n  def f(n: int) -> jax.typing.ArrayLike: ...",
    "class A:\n  @staticmethod\n  def f(n: int) -> jax.Array: ...",
  ],
];

/** Each is the title, the code, and a stub that could be mistaken for a faulty one. */
export const HONEST = [
  ["a ufunc", "def f(x): return np.sin(x)", "def f(x: Doubles) -> Doubles: ..."],
  ["a mean of columns", "def f(x): return x.mean(axis=0)", "def f(x: Doubles) -> Doubles: ..."],
  [
    "a rank that the code checks",
    'def f(x):\n  if x.ndim != 1:\n    raise ValueError("1-D")\n  return x @ x',
    "def f(x: Doubles) -> float: ...",
  ],
  [
    "a dtype that the code checks",
    'def f(x):\n  assert x.dtype.kind == "f"\n  return x / 2',
    "def f(x: npt.NDArray[N]) -> npt.NDArray[N]: ...",
  ],
  [
    "a check that cannot be seen",
    "from checks import require_vector\ndef f(x):\n  require_vector(x)\n  return x @ x",
    "def f(x: Doubles) -> float: ...",
  ],
  [
    "a rank that the docstring gives",
    'def f(x):\n  """Square.\n\n  Parameters\n  ----------\n  x : ndarray of shape (n,)\n  """\n  return x @ x',
    "def f(x: Doubles) -> float: ...",
  ],
  [
    "a rank in the docstring's prose",
    'def f(a, b):\n  """The product of two vectors."""\n  return a @ b',
    "def f(a: Doubles, b: Doubles) -> float: ...",
  ],
  [
    "a conversion that is then written to",
    "def f(x):\n  x = np.asarray(x)\n  x[0] = 0",
    "def f(x: Doubles) -> None: ...",
  ],
  [
    "a conversion after a use",
    "def f(x):\n  n = x.size\n  return np.asarray(x) / n",
    "def f(x: Doubles) -> Doubles: ...",
  ],
  [
    "a conversion that keeps a dtype variable",
    "def f(x): return np.array(x)",
    "def f(x: npt.NDArray[T]) -> npt.NDArray[T]: ...",
  ],
  [
    "an overload that takes lists",
    "def f(x): return np.asarray(x).ravel()",
    overloads("def f(x: Doubles) -> Doubles: ...", "def f(x: npt.ArrayLike) -> np.ndarray: ..."),
  ],
  [
    "an array-like that is handed back",
    "def f(x): return x",
    "def f(x: npt.ArrayLike) -> npt.ArrayLike: ...",
  ],
  [
    "an array-like that only goes to NumPy",
    "def f(x): return float(np.sum(x)) / len(x)",
    "def f(x: npt.ArrayLike) -> float: ...",
  ],
  ["a float64 as a complex", "def f(x): return x.sum()", "def f(x: Doubles) -> complex: ..."],
];
