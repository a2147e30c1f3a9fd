import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { checkProject, expectMarked } from "../contracts/installed-project";

beforeAll(initParser);

const CONFIGURED = { "arraylens.toml": 'stub-paths = ["stubs"]' };

const FAST = `
import numpy as np
import pandas as pd
from os import PathLike
from typing import Self, overload
from arraylens import new_array, shape_of
from jaxtyping import Float64
from numpy.typing import ArrayLike, NDArray

def apply(m: Float64[np.ndarray, "r c"], v: Float64[np.ndarray, "c"]) -> Float64[np.ndarray, "r"]: ...
def load(path: PathLike, frame: pd.DataFrame = ...) -> NDArray[np.uint8]: ...
def doubled(a: ArrayLike):
    return new_array((2, *shape_of(a)), a.dtype)
def broken(a):
    return undefined_name(a)

class Grid:
    def __init__(self, n: int) -> None: ...
    def copy(self) -> Self: ...
    def cells(self) -> Float64[np.ndarray, "3 3"]: ...
`;

test("a user's signatures and rules are trusted", () => {
  const { types } = expectMarked(
    `import numpy as np
import fast
y = fast.apply(np.zeros((2, 3)), np.zeros(3))
y + np.zeros(3)  # error[broadcast]
fast.apply(np.zeros((2, 3)), np.zeros(2))  # error[annotation]
fast.apply(np.zeros((2, 3)), np.zeros(2))  # error[annotation]
image = fast.load("a.png")
pair = fast.doubled([1.0, 2.0, 3.0])
cells = fast.Grid(3).cells()
other = fast.Grid(3).copy()
fast.aply  # error[attribute]`,
    { ...CONFIGURED, "stubs/fast.pyi": FAST },
  );
  expect(types).toEqual({
    y: "float64[2]",
    image: "uint8[...]",
    pair: "float64[2, 3]",
    cells: "float64[3, 3]",
    other: "unknown",
  });
});

test("they come before bundled stubs, and may describe part of a package", () => {
  const { types } = expectMarked(
    `import h5py, lib._core, open_ended
a = h5py.load("f")
b = lib._core.load("f")
lib.other, open_ended.other`,
    {
      ...CONFIGURED,
      "stubs/h5py.pyi": FAST,
      "stubs/lib/_core.pyi": FAST,
      "stubs/open_ended.pyi": "def __getattr__(name): ...",
    },
  );
  expect(types).toEqual({ a: "uint8[...]", b: "uint8[...]" });
});

test("a fault in a rule names its file once, and checking goes on", () => {
  const { internalErrors, findings, root } = checkProject(
    "import numpy as np, fast\nfast.broken(1)\nfast.broken(2)\nnp.eye(2) + np.eye(3)",
    { ...CONFIGURED, "stubs/fast.pyi": FAST },
  );
  const message = expect.stringMatching(/undefined name undefined_name$/);
  expect(internalErrors).toEqual([
    { path: join(root, "stubs", "fast.pyi"), message, isInUserStub: true },
  ]);
  expect(findings.map(({ rule }) => rule)).toEqual(["broadcast"]);
});

test.each([
  [{ ...CONFIGURED, "stubs/a.pyi": "x: int\ndef f(:\n" }, /a\.pyi:2: .* not valid Python/],
  [CONFIGURED, /arraylens\.toml:1: `stub-paths` names stubs, which does not exist/],
  [{ ...CONFIGURED, stubs: "" }, /not a readable folder/],
  [{ "arraylens.toml": 'stub-paths = "stubs"' }, /must be a list of folders/],
])("a bad setting or stub is refused (%#)", (files, message) => {
  expect(() => checkProject("", files)).toThrow(message);
});

test("a reload takes in an edited stub", () => {
  const { root, workspace, findings } = checkProject("import fast\nfast.size", {
    ...CONFIGURED,
    "stubs/fast.pyi": "",
  });
  expect(findings).toHaveLength(1);
  writeFileSync(join(root, "stubs", "fast.pyi"), "size: int");
  workspace.reload();
  const file = workspace.sources.get(join(root, "main.py"));
  expect(workspace.projectOf(file.path).analyzer.check(file).findings).toEqual([]);
});
