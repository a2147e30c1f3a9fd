import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { filesUnder, withScratchFolder } from "../support/files";
import { arraylens } from "./command";

const doc = (...entries) =>
  `"""Do.\n\n    Parameters\n    ----------\n    ${entries.join("\n    ")}\n    """`;
const rank = (n, dtype) =>
  `np.ndarray[tuple[${Array(n).fill("int").join(", ")}], np.dtype[${dtype}]]`;

/** The parameters, the body, and the expected signature. */
const CASES = {
  converted: [
    "x",
    "return np.asarray(x, dtype=float).ravel()",
    `(x: ArrayLike) -> ${rank(1, "np.float64")}`,
  ],
  scalar: ["x", "return np.asarray(x, dtype='f4').sum()", "(x: ArrayLike) -> np.float32"],
  builtin: ["x", "return float(np.sum(x))", "(x: ArrayLike) -> float"],
  zero_d_gives_a_scalar: [
    "x",
    "return np.asarray(x, float) * 2",
    "(x: ArrayLike) -> NDArray[np.float64] | np.float64",
  ],
  optional: [
    "x=None",
    "if x is not None:\n        print(np.asarray(x))",
    "(x: ArrayLike | None = None) -> None",
  ],
  converted_unless_an_array: [
    "x",
    "if not isinstance(x, np.ndarray):\n        x = np.array(x)\n    x.shape",
    "(x: ArrayLike) -> None",
  ],
  through_a_function: ["x", "return builtin(x)", "(x: ArrayLike) -> float"],
  a_list_would_fail: [
    "x",
    `${doc("x : array_like")}\n    return x.ndim`,
    "(x: NDArray[Any]) -> int",
  ],
  converted_too_late: ["x", "x.shape\n    np.asarray(x)", "(x: NDArray[Any]) -> None"],
  documented_rank: [
    "x",
    `${doc("x : (n, 3) ndarray")}\n    return x[:, 0] > 0`,
    `(x: ${rank(2, "Any")}) -> ${rank(1, "np.bool_")}`,
  ],
  read_only: ["x", `${doc("x : list of int")}\n    return len(x)`, "(x: Sequence[int]) -> int"],
  changed: ["x", `${doc("x : list of int")}\n    x.append(1)`, "(x: list[int]) -> None"],
  keeps_shape: [
    "x",
    "return x.astype(np.uint8)",
    "(x: np.ndarray[_ShapeT, np.dtype[Any]]) -> np.ndarray[_ShapeT, np.dtype[np.uint8]]",
  ],
  keeps_dtype: ["x", "return x.T", "(x: NDArray[_ScalarT]) -> NDArray[_ScalarT]"],
  pair: ["n", "return np.zeros((n, 2)), n", `(n: int) -> tuple[${rank(2, "np.float64")}, int]`],
  one_caller_says_nothing: ["x", "return x", "(x)"],
  forms: ["a, /, b=[], *, c=-1.5, **d", "return a", "(a, /, b=..., *, c=-1.5, **d)"],
};

const CLASSES = `\
from pathlib import Path
from typing import overload
import os, numpy as np
from .cases import pair
from ._compiled import fast
__all__ = ["Cloud"]
__all__ += ["LIMIT"]
LIMIT = 3
class Cloud:
    def __init__(self, xyz, path: "Path | None" = None):
        self.xyz = np.asarray(xyz, float).reshape(-1, 3)
        self.cache = None
    @property
    def size(self):
        return len(self.xyz)
    @size.setter
    def size(self, value):
        self.cache = value
@overload
def f(x: int) -> int: ...
@overload
def f(x: str) -> str: ...
def f(x): return x
if __name__ == "__main__":
    scratch = 1
`;

const stubs = new Map<string, string>();
const read = (name) => stubs.get(name) ?? "";

function emit(root) {
  const functions = Object.entries(CASES).map(
    ([name, [params, body]]) => `def ${name}(${params}):\n    ${body}\n`,
  );
  const files = {
    "lib/__init__.py": "from .classes import Cloud\n",
    "lib/cases.py": `import numpy as np\n${functions.join("")}one_caller_says_nothing(np.ones(3))\n`,
    "lib/classes.py": CLASSES,
    "lib/nets.py": "import jax.numpy as jnp\ndef f(x):\n    return jnp.tanh(x)\n",
    "lib/named.py": `import jaxtyping\nimport numpy as np\ndef f(x):\n    ${doc("x : (n, d) ndarray")}\n    return (x > 0).T\n`,
  };
  mkdirSync(join(root, "lib"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  expect(arraylens(root, "--emit-stubs", "out", "lib")).toMatchObject({ status: 0, stderr: "" });
  for (const path of filesUnder(join(root, "out/lib"), ".pyi")) {
    const text = readFileSync(path, "utf8")
      .replace(/\(\n +/g, "(")
      .replace(/,\n *\)/g, ")")
      .replace(/,\n +/g, ", ");
    stubs.set(basename(path, ".pyi"), text);
  }
}

beforeAll(() => withScratchFolder(emit));

test.each(Object.entries(CASES))("%s", (name, [, , signature]) => {
  const line = read("cases")
    .split("\n")
    .find((each) => each.startsWith(`def ${name}(`));
  expect(line).toBe(`def ${name}${signature}: ...`);
});

test("a stub declares what the module does, with the imports that this needs", () => {
  expect(read("classes").replace(/.*\n/, "")).toBe(`\
from _typeshed import Incomplete
from pathlib import Path
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from .cases import pair as pair

__all__ = ["Cloud", "LIMIT"]

fast: Incomplete

LIMIT: int

class Cloud:
    xyz: ${rank(2, "np.float64")}
    cache: Incomplete
    def __init__(self, xyz: ArrayLike, path: "Path | None" = None) -> None: ...
    @property
    def size(self) -> int: ...
    @size.setter
    def size(self, value) -> None: ...

@overload
def f(x: int) -> int: ...
@overload
def f(x: str) -> str: ...
`);
  expect(read("__init__")).toContain("from .classes import Cloud as Cloud\n");
});

test("the style and the array class follow the file", () => {
  expect(read("nets")).toContain(
    "from jax.typing import ArrayLike\n\ndef f(x: ArrayLike) -> jax.Array:",
  );
  expect(read("named")).toContain(
    '(x: jaxtyping.Shaped[np.ndarray, "n d"]) -> jaxtyping.Bool[np.ndarray, "d n"]',
  );
});
