import { describe, expect, test } from "vitest";
import { check, fixed, IMPORTS, linted } from "./forms-check";

const stub = (text, source = undefined) => ({
  "lib.pyi": IMPORTS + text,
  ...(source === undefined ? {} : { "lib.py": source }),
});
const mended = (files) => fixed(linted(files))?.replace(IMPORTS, "");

describe("ill-formed types", () => {
  test("are found wherever a type stands, once each", () => {
    check("invalid-annotation", {
      ...stub(`from ._types import Vector
A: TypeAlias = "NDArray[complex]"  # defect
B = npt.NDArray[int] | None  # defect
type C = np.ndarray[np.dtype[np.float64], tuple[int]]  # defect
T = TypeVar("T", bound=NDArray[float])  # defect
v: np.dtype[float]  # defect
class K(Sequence[NDArray[float]]):  # defect
    a: list[np.array] = ...  # defect
    def m(self, f: Callable[[NDArray[bool]], None]) -> None: ...  # defect
def echo(a: list[A], b: B | int, t: T) -> C | None: ...
def f(x: NDArray[tuple[int, int], np.float64]) -> None: ...  # defect
def g(x: np.ndarray[Any, float]) -> None: ...  # defect
def h(x: NDArray[np.dtype[np.float64]]) -> None: ...  # defect
def i(x: Vector[float]) -> None: ...  # defect
def j(x: Float[ArrayLike, "a,b"] | None) -> None: ...  # defect
def k(x: Float[Array, "n"]) -> Float[Array, "m+1"]: ...  # defect
def l(x: Float[Array, "n"], k: int) -> Float[Array, "{j}"]: ...  # defect
def m(x: Float[Array, "[n m]"]) -> None: ...  # defect
def n(x: np.ndarray[tuple[Rows, int], Any]) -> None: ...  # defect
if sys.version_info >= (3, 11):
    def o(x: NDArray[float]) -> None: ...  # defect
`),
      "_types.pyi": `${IMPORTS}type Vector[T] = np.ndarray[tuple[int], np.dtype[T]]\n`,
    });
  });

  test("well-formed ones, placeholders and re-exports are left alone", () => {
    check(
      "invalid-annotation",
      stub(`from numpy import float96 as float96
from elsewhere import Image
N = TypeVar("N", bound=int)
v: NDArray[np.int8] = ...
w: dict[str, np.dtype[Any]] = ...
def f(x: np.ndarray[tuple[N, Literal[3]], np.dtype[np.float32]] = ...) -> NDArray[np.object_]: ...
def g(x: Float[Array, "n"], k: int) -> Float[Array, "n+1 {k} fresh min(n,2)"]: ...
def h(x: Image) -> Float[Array, "height*2"]: ...
def i(kind: Literal["NDArray[float]"]) -> np.dtype[str]: ...
`),
    );
  });

  test.each([
    ["npt.NDArray[int] | list[NDArray[bool]]", "npt.NDArray[np.int_] | list[NDArray[np.bool_]]"],
    ["np.ndarray[np.dtype[np.int8], tuple[int]]", "np.ndarray[tuple[int], np.dtype[np.int8]]"],
    ["np.ndarray[np.int8, Any]", "np.ndarray[Any, np.dtype[np.int8]]"],
    ["np.ndarray[Any, np.int8]", "np.ndarray[Any, np.dtype[np.int8]]"],
    ["Optional[np.array]", "Optional[np.ndarray]"],
    ['Float[Array, "a, b,min(a,b)"]', 'Float[Array, "a b min(a,b)"]'],
  ])("%s becomes %s", (before, after) => {
    expect(mended(stub(`x: ${before}\n`))).toBe(`x: ${after}\n`);
  });
});

describe("overloads", () => {
  const pair = (first, second, mark) => `@overload
def f(${first}) -> int: ...
@overload
def f(${second}) -> str: ...${mark}
`;
  const DECLARED = `from elsewhere import Mystery
T = TypeVar("T", bound=np.generic)
type Grid[S] = np.ndarray[tuple[int, int], np.dtype[S]]
class HasArray(Protocol):
    def __array__(self) -> np.ndarray: ...
class Base: ...
class Child(Base): ...
`;

  test.each([
    ["x: float", "x: int"],
    ["x: SupportsIndex", "x: bool"],
    ["x: npt.ArrayLike", "x: list[list[float]]"],
    ["x: ArrayLike, axis: int | None = None", "x: NDArray[np.float32], *, axis: None = ..."],
    ["x: NDArray[np.floating[Any]]", "x: Grid[np.float32]"],
    ["x: NDArray[T]", "x: NDArray[np.int8]"],
    ["x: np.ndarray", "x: Grid[T]"],
    ["x: HasArray", "x: NDArray[np.int8]"],
    ["x: Base, keep: bool = False", "x: Child, keep: Literal[True]"],
    ["a: Sequence[float], /", "b: tuple[int, int], /"],
    ["*xs: object, **options: Any", "x: Mystery, y: int = 0"],
    ["dtype: npt.DTypeLike", "dtype: type[T] | np.dtype[T]"],
  ])("(%s) hides (%s)", (first, second) => {
    check("unreachable-overload", stub(DECLARED + pair(first, second, "  # defect")));
  });

  test.each([
    ["x: int", "x: float"],
    ["x: float", "x: np.float32"],
    ["x: ArrayLike", "x: Any"],
    ["x: ArrayLike", "x: Mystery"],
    ["x: Mystery", "x: float"],
    ["x: ArrayLike", "x: float | None"],
    ["a: ArrayLike", "b: float"],
    ["x: ArrayLike, /", "x: float"],
    ["x: ArrayLike, axis: int", "x: float, axis: int = 0"],
    ["x: ArrayLike, *, axis: int = 0", "x: float, axis: int = 0"],
    ["x: ArrayLike", "x: float, **options: int"],
    ["x: list[float]", "x: list[int]"],
    ["x: Grid[np.float64]", "x: NDArray[np.float64]"],
    ["x: NDArray[np.float64]", "x: NDArray[Any]"],
    ["x: NDArray[T], y: NDArray[T]", "x: NDArray[np.int8], y: NDArray[np.float32]"],
    ['x: Float[Array, "n"]', 'x: Float[Array, "n m"]'],
  ])("(%s) leaves calls to (%s)", (first, second) => {
    const { findings } = linted(stub(DECLARED + pair(first, second, "")));
    expect(findings.filter(({ rule }) => rule !== "invariant-list")).toEqual([]);
  });

  test("branches, receivers and a class's variables keep overloads apart", () => {
    check(
      "unreachable-overload",
      stub(`if sys.version_info >= (3, 12):
    @overload
    def f(x: float) -> int: ...
else:
    @overload
    def f(x: int) -> int: ...
@overload
def f(x: bool) -> str: ...
class Box[T]:
    @overload
    def put(self, x: T) -> int: ...
    @overload
    def put(self, x: int) -> str: ...
    @overload
    def get(self: Box[int]) -> int: ...
    @overload
    def get(self) -> str: ...
    @overload
    def get(self: Box[str]) -> bytes: ...  # defect
`),
    );
  });

  test("the fix moves the narrower one up, and a duplicate has none", () => {
    expect(mended(stub(pair("x: float", "x: int", "")))).toBe(
      "@overload\ndef f(x: int) -> str: ...\n@overload\ndef f(x: float) -> int: ...\n",
    );
    expect(mended(stub(pair("x: int", "x: int", "")))).toBeUndefined();
  });

  test("a script's are judged too", () => {
    const text = `${IMPORTS}${pair("x: float", "x: int", "  # defect")}def f(x): return x\n`;
    check("unreachable-overload", { "run.py": text });
  });
});

describe("invariant lists", () => {
  test("with no source, those that refuse natural calls are flagged", () => {
    check(
      "invariant-list",
      stub(`from elsewhere import Mystery
Rows = List[List[float]]
def a(x: Optional[List[complex]] = None) -> None: ...  # defect
def b(x: Rows) -> None: ...  # defect
def c(x: list[NDArray[np.floating]]) -> None: ...  # defect
def d(n: int, *, x: "list[int | None]") -> None: ...  # defect
def e(x: list[int], y: list[str], z: list[Any], out: list[float]) -> list[float]: ...
def f(x: list[float] | list[int], y: list[float] | ArrayLike, z: list[float] | Mystery) -> None: ...
def g[T](x: list[T | None]) -> T: ...
def _h(x: list[float]) -> None: ...
`),
    );
  });

  test.each([
    ["print(sum(x) / len(x))", true],
    ["x = np.asarray(x)\n    x[0] = 1", true],
    ["for v in x[1:]:\n        print(v, x[0])", true],
    ["if x:\n        show(x)", true],
    ["x.append(1.5)", false],
    ["x[0] = 1.5", false],
    ["x += [1.5]", false],
    ["del x[0]", false],
    ["y = x\n    y.sort()", false],
    ["KEPT.append(x)", false],
    ["print(x + [1.5])", false],
    ["np.random.shuffle(x)", false],
    ["grow(x)", false],
    ["raise NotImplementedError", false],
  ])("with the body %j: %s", (body, isFlagged) => {
    const source = `import numpy as np
KEPT = []
def show(items): print(len(items))
def grow(items): items.append(0.5)
def f(x):
    ${body}
`;
    const text = `def f(x: list[float]) -> None: ...${isFlagged ? "  # defect" : ""}\n`;
    check("invariant-list", stub(text, source));
  });

  test("one that is stored or returned is left alone", () => {
    const text = `class A:
    def __init__(self, x: list[float]) -> None: ...
def f(x: list[float]) -> object: ...
`;
    const source = "class A:\n    def __init__(self, x): self.x = x\ndef f(x): return x\n";
    check("invariant-list", stub(text, source));
  });

  test("the fix imports Sequence", () => {
    expect(mended({ "lib.pyi": "def f(x: list[list[float]] | None) -> None: ...\n" })).toBe(
      "from collections.abc import Sequence\n\ndef f(x: Sequence[Sequence[float]] | None) -> None: ...\n",
    );
  });

  const BUILT = '[build-system]\nrequires = []\n[project]\nname = "pkg"\n';
  const PACKAGE = { "pkg/__init__.py": "" };
  const TYPED = { ...PACKAGE, "pkg/py.typed": "" };

  test.each([
    ["pkg/core.py", TYPED, true],
    ["pkg/core.py", { ...PACKAGE, "pyproject.toml": BUILT }, true],
    ["src/pkg/core.py", { "src/pkg/__init__.py": "", "setup.py": "setup(name='pkg')" }, true],
    ["pkg.py", { "pyproject.toml": BUILT }, true],
    ["pkg/_core.py", { ...TYPED, "pkg/__init__.py": "from ._core import total\n" }, true],
    ["pkg/_core.py", TYPED, false],
    ["pkg/core.py", PACKAGE, false],
    ["pkg/core.py", { ...PACKAGE, "pyproject.toml": '[project]\nname = "pkg"\n' }, false],
    ["pkg/core.py", { ...PACKAGE, "pyproject.toml": `${BUILT}scripts = { go = "pkg:go" }` }, false],
    ["pkg/test_core.py", TYPED, false],
    ["pkg/__main__.py", TYPED, false],
    ["train.py", { "pyproject.toml": BUILT }, false],
  ])("inline in %s with %j: %s", (path, others, isLibrary) => {
    const text = `def total(x: list[float]):${isLibrary ? "  # defect" : ""}
    return sum(x)
def _private(x: list[float]):
    return sum(x)
`;
    check("invariant-list", { [path]: text, ...others });
  });
});

describe("classes declared as aliases", () => {
  const SOURCE = `import numpy as np
from _impl import Q4
class Q[N]: ...
class Q8(Q): ...
class Q16(Q): ...
class Q32(Q): ...
class Plain(Q): ...
Half = np.float16
Q64 = Q[64]
`;

  test("are found in each spelling", () => {
    const text = `class Q[N]: ...
Q4: TypeAlias = "Q[Literal[4]]"  # defect
Q8 = Q[Literal[8]]  # defect
type Q16 = Q  # defect
Half: TypeAlias = np.floating[npt._16Bit]  # defect
class Q32(Q[Literal[32]]): ...
Plain = Q
Q64: TypeAlias = Q[Literal[64]]
OnlyHere = Q[int]
`;
    check("scalar-alias", { ...stub(text, SOURCE), "_impl.py": "class Q4: ...\n" });
  });

  test("the fix declares a class", () => {
    expect(mended(stub("class Q[N]: ...\ntype Q8 = Q[int]\n", SOURCE))).toBe(
      "class Q[N]: ...\nclass Q8(Q[int]): ...\n",
    );
  });
});

describe("__array__", () => {
  const holder = (params, mark = "") =>
    `class A:\n    def __array__(${params}) -> NDArray[Any]: ...${mark}\n`;
  const LEGACY = { "arraylens.toml": 'numpy-version = "1.26"' };

  test.each([
    ["self", "np.asarray(x, dtype=float)", true],
    ["self, dtype: Any, copy: Any = ...", "np.asarray(x)", true],
    ["self, *, dtype: Any = ..., copy: Any = ...", "np.asarray(x, dtype=float)", true],
    ["self, dtype: Any = ..., copy: Any = ..., /", "np.asarray(x, copy=False)", false],
    ["self, dtype: Any = ..., context: Any = ...", "np.asarray(x, copy=False)", false],
  ])("(%s) fails %s", (params, witness, failsBefore2) => {
    const [finding] = check("array-protocol", stub(holder(params, "  # defect")));
    expect(finding.message).toContain(witness);
    check("array-protocol", {
      ...stub(holder(params, failsBefore2 ? "  # defect" : "")),
      ...LEGACY,
    });
  });

  test("callable ones, protocols and subclasses of ndarray are left alone", () => {
    check(
      "array-protocol",
      stub(`${holder("self, t: Any = ..., /, *, copy: bool | None = ...")}
${holder("self, *args: Any, **kwargs: Any").replace("A:", "B:")}
${holder("self").replace("A:", "C(Protocol):")}
${holder("self").replace("A:", "D(np.ndarray):")}`),
    );
  });

  test("a stub is no better than its code", () => {
    const source = "class A:\n    def __array__(self, dtype=None): return self.data\n";
    const text = holder("self, dtype: Any = ..., copy: Any = ...", "  # defect");
    check("array-protocol", stub(text, source));
  });

  test("the fix adds copy", () => {
    expect(mended(stub(holder("self, dtype: Any = ..., /")))).toBe(
      holder("self, dtype: Any = ..., /, copy: bool | None = None"),
    );
  });
});

describe("a module's __getattr__", () => {
  const CATCH_ALL = "def __getattr__(name: str): ...";
  const USED = "from .grid import Grid\ndef make() -> Grid: ...\n";

  test.each([
    ["an unused import", "from .grid import Grid\n", null, true],
    ["what the package imports", USED, "from .grid import Grid\n", true],
    ["what the code lists", "", "from .grid import Grid\n__all__ = ['Grid']\n", true],
    ["a renamed import", "from .grid import Grid as Mesh\n", null, true],
    ["an import for an annotation", USED, null, false],
    ["what the code does not list", USED, "from .grid import Grid\n__all__ = []\n", false],
    ["`as`", "from .grid import Grid as Grid\n", "from .grid import Grid\n", false],
    ["`__all__`", `${USED}__all__ = ["Grid"]\n`, "from .grid import Grid\n", false],
    ["a star", "from .grid import *\n", "from .grid import Grid as Grid\n", false],
  ])("with %s", (_, text, source, isHidden) => {
    check("hidden-export", {
      "pkg/__init__.pyi": `${text}${CATCH_ALL}${isHidden ? "  # defect" : ""}\n`,
      ...(source === null ? {} : { "pkg/__init__.py": source }),
    });
  });

  test("the fix re-exports every name", () => {
    expect(mended({ "lib.pyi": `from numpy import sin, cos\n${CATCH_ALL}\n` })).toBe(
      `from numpy import sin as sin, cos as cos\n${CATCH_ALL}\n`,
    );
  });
});

test("cycles, vast aliases and broken lines cost nothing else", () => {
  const levels = Array.from(
    { length: 12 },
    (_, at) => `type A${at} = ${`A${at + 1} | `.repeat(9)}int`,
  );
  const text = `from lib import Loop
${levels.join("\n")}
type Tree = list[Tree] | float
class Egg(Hen): ...
class Hen(Egg): ...
x = = 1
@overload
def f(x: Egg, y: Loop) -> int: ...
@overload
def f(x: A0, y: Tree, z: Hen) -> int: ...
def g(x: list[float]) -> None: ...  # defect
`;
  const { findings } = linted({ "lib.pyi": `from typing import overload\n${text}` });
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining("g(items)")]);
});

test("a stub depends on the code beside it, even before that exists", () => {
  const { file, dependencies } = linted(stub(""));
  expect(dependencies).toContain(file.path.slice(0, -1));
});

test("a stub whose bodies are rules is not judged", () => {
  const text = "def f(x: list[float]) -> None: ...\n";
  const settings = { "arraylens.toml": 'stub-paths = ["rules"]' };
  expect(linted({ "rules/fast.pyi": text, ...settings }).findings).toEqual([]);
  expect(linted({ "fast.pyi": text, "rules/a.pyi": "", ...settings }).findings).toHaveLength(1);
});
