import { beforeAll, expect, test, vi } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { Sources } from "../../server/src/workspace/sources";
import { checkProject, expectMarked, installed } from "./installed-project";

beforeAll(initParser);

const TYPED = `
import numpy as np
from typing import Literal, TypeAlias, TypeVar, overload
from jaxtyping import Float
from elsewhere import Thing
T = TypeVar("T", bound=np.generic, default=np.float64)
Vector: TypeAlias = np.ndarray[tuple[int], np.dtype[T]]
type Loop = np.ndarray[Loop]
def norm(x: Vector, scale: int = 1) -> float: ...
def apply(m: Float[np.ndarray, "r c"], v: Float[np.ndarray, "c"]) -> Float[np.ndarray, "r"]: ...
def either(x: Vector | Thing, y: Loop = ...): ...
@overload
def pick(x: Vector[np.int64]) -> np.ndarray[tuple[Literal[2]]]: ...
@overload
def pick(x: Vector[np.float32]) -> np.ndarray[tuple[Literal[3]]]: ...
`;

const DOCUMENTED = `
raise SystemExit("never run")
class Base:
    @decorated
    def fit(self, X, axis=0):
        """Fit.

        Parameters
        ----------
        X : array-like of shape (n_samples, n_features)
        """
        return self

    def predict(self, X):
        """Predict.

        Parameters
        ----------
        X : array-like of shape (n_samples, n_features)

        Returns
        -------
        y : ndarray of shape (n_samples,)
        """

class Model(Base):
    """A model.

    Parameters
    ----------
    weights : ndarray of shape (n,), optional
    """
    def __init__(self, weights=None): ...

class Mixed(Unseen, Base): ...
`;

test("annotations of an installed package give warnings", () => {
  expectMarked(
    `import numpy as np
import pkg
from pkg import apply, either, pick
pkg.norm(np.zeros(3), scale="not ours to check")
pkg.norm(np.zeros((3, 2)))  # warning[docstring]
pkg.norm(np.zeros(3, "f4"))  # warning[docstring]
apply(np.zeros((2, 3)), np.zeros(3))
apply(np.zeros((2, 3)), v=np.zeros(2))  # warning[docstring]
either(np.zeros((2, 2)))
pick(np.zeros(2, "f4"))
pick(np.zeros(2))  # warning[docstring]
pkg.norm(np.zeros((3, 2)), 1, 2, 3)
pkg.norm(np.int64(1))
pkg.absent(np.zeros(2))`,
    installed({ "pkg/__init__.py": TYPED }),
  );
});

test("a declared result gives warnings, and is never a type", () => {
  const { types, findings } = expectMarked(
    `import numpy as np
from pkg import apply, pick
y = apply(np.zeros((2, 3)), np.zeros(3))
y + np.zeros(2)
y + np.zeros(3)  # warning[docstring]
pick(np.zeros(2, "f4")) + np.zeros(3)
pick(np.zeros(2, "i8")) + np.zeros(3)  # warning[docstring]
np.zeros(2) + np.zeros(3)  # error[broadcast]
def f(x):
    pick(x) + np.zeros(5)
    y + np.zeros(3)  # warning[docstring]`,
    installed({ "pkg.py": TYPED }),
  );
  expect(types.y).toBe("unknown");
  expect(findings[0]?.message).toContain("an installed package declares");
});

test("a declared result is followed inside a method", () => {
  expectMarked(
    `import numpy as np, pkg
class C:
    def f(self):
        return pkg.pick(np.zeros(2, "i8")) + np.zeros(3)  # warning[docstring]`,
    installed({ "pkg.py": TYPED }),
  );
});

test("docstrings reach constructors and inherited methods", () => {
  expectMarked(
    `import numpy as np
from pkg import Mixed, Model
Model(np.zeros((2, 2)))  # warning[docstring]
model = Model().fit(np.zeros((5, 2)))
model.fit(np.zeros(5))  # warning[docstring]
model.predict(np.zeros((5, 2))) - np.zeros(4)  # warning[docstring]
model.fit(np.zeros(5), axis=1)
Mixed().fit(np.zeros(5))
(model if input() else open("f")).fit(np.zeros(5))`,
    installed({ "pkg/__init__.py": "from ._m import *", "pkg/_m.py": DOCUMENTED }),
  );
});

test("several documented results count only if the source returns as many", () => {
  const source = (name: string, body: string) => `
def ${name}(more=False):
    """Split.

    Returns
    -------
    a : ndarray of shape (2,)
    b : ndarray of shape (2,)
    c : int
    """
    ${body}`;
  expectMarked(
    `import numpy as np, pkg
a, b = pkg.flagged()
a, b, c = pkg.fixed()
a + np.zeros(3)  # warning[docstring]`,
    installed({
      "pkg.py": source("flagged", "return inner(more)") + source("fixed", "return a, b, c"),
    }),
  );
});

const UNTYPED = "def norm(x): ...";

test.each([
  ["a stub beside the source", { "pkg/__init__.py": UNTYPED, "pkg/__init__.pyi": TYPED }],
  [
    "text that only looks like code",
    { "pkg.py": `${TYPED}\ns = '"""'  # note\nt = """\n${UNTYPED}\n"""` },
  ],
  ["a stubs package", { "pkg/__init__.pyi": UNTYPED, "pkg-stubs/__init__.pyi": TYPED }],
  ["an assignment", { "pkg/__init__.py": "from . import a\nnorm = a.norm", "pkg/a.py": TYPED }],
  [
    "star imports in a cycle",
    {
      "pkg/__init__.py": "from .a import *\nfrom .b import *",
      "pkg/a.py": TYPED,
      "pkg/b.py": "from pkg import *",
    },
  ],
  [
    "lazy_loader",
    {
      "pkg/__init__.py": "a, b, c = lazy.attach(__name__, submod_attrs={'m': ['norm']})",
      "pkg/m.py": TYPED,
    },
  ],
])("a function is found through %s", (_, files) => {
  const program = "import numpy as np, pkg\npkg.norm(np.eye(2))  # warning[docstring]";
  expectMarked(program, installed(files));
});

test("a partial stub leaves its other names to the package", () => {
  expectMarked(
    "import numpy as np, scipy.extra\nscipy.extra.norm(np.eye(2))  # warning[docstring]",
    installed({ "scipy/__init__.py": "", "scipy/extra.py": TYPED }),
  );
});

test("cycles, patches and the standard library are silent", () => {
  expectMarked(
    `import numpy as np, pkg, loop, statistics
loop.a(np.eye(2))
loop.C().f(np.eye(2))
statistics.norm(np.eye(2))
pkg.norm = print
pkg.norm(np.eye(2))`,
    installed({
      "pkg.py": TYPED,
      "statistics.py": TYPED,
      "loop.py": "a = b\nb = a\nclass C(C): ...",
    }),
  );
});

test("a file without arrays reads no installed file", () => {
  const get = vi.spyOn(Sources.prototype, "get");
  const reads = (program: string) => {
    get.mockClear();
    checkProject(program, installed({ "pkg.py": TYPED }));
    return get.mock.calls.some(([path]) => path.endsWith("pkg.py"));
  };
  expect(reads("import pkg\ndef f(x: pkg.Vector): pkg.norm([1])\npkg.table[0]")).toBe(false);
  expect(reads("import numpy, pkg\nf = pkg.norm")).toBe(false);
  expect(reads("import numpy, pkg\npkg.norm([1])")).toBe(true);
  get.mockRestore();
});
