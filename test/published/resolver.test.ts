import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import type { StubPackage } from "../../server/src/types/published/api";
import { openStubPackage } from "../../server/src/workspace/stub-package";
import { sitePackagesOf } from "../support/python";
import { VARIABLES } from "./calls";

const root = mkdtempSync(join(tmpdir(), "arraylens-"));
let count = 0;
beforeAll(initParser);
afterAll(() => rmSync(root, { recursive: true }));

function open(files, sites = []) {
  const folder = join(root, String(count++), "lib-stubs");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return openStubPackage(folder, sites);
}

const brief = (answer) => (answer.kind === "declared" ? answer.text : answer.kind);

const HEADER = `from typing import *
from collections.abc import Sequence
`;
const overloads = (...signatures) =>
  signatures.map((each) => `@overload\ndef f${each}: ...`).join("\n");

describe("the typing rules", () => {
  test.each([
    ["promotion", "def f(x: float) -> str: ...", { 1: "str", "1j": "refused", True: "str" }],
    [
      "arity and keywords",
      "def f(x, /, y=0, *, z=0) -> int: ...",
      {
        "1, z=1": "int",
        "x=1": "refused",
        "1, 2, 3": "refused",
        "1, 2, y=2": "refused",
        "*a": "undecided",
      },
    ],
    [
      "the first overload that fits",
      overloads("(x: Literal[0]) -> Never", "(x: int) -> int", "(x: float) -> float"),
      { 0: "Never", 1: "int", "1.5": "float", None: "refused" },
    ],
    [
      "bounds and defaults",
      "def f[T: float = int](x: T = ..., y: T = ...) -> list[T]: ...",
      { "": "list[int]", "1.5": "list[float]", "True, 2": "list[int]", "'a'": "refused" },
    ],
    [
      "constraints",
      "T = TypeVar('T', int, str)\ndef f(x: T, y: T) -> T: ...",
      { "True, 1": "int", "1, 'a'": "refused" },
    ],
    [
      "displays against the expected type",
      "def f(x: list[list[float]]) -> int: ...",
      { "[[1]]": "int", "[[]]": "int", "[ints]": "refused", "[1]": "refused" },
    ],
    [
      "recursive aliases",
      "type N[T] = T | Sequence[N[T]]\ndef f(x: N[int]) -> int: ...",
      { "[[(1, 2)]]": "int", "[[1.5]]": "refused" },
    ],
    [
      "quoted recursive aliases",
      "N = int | list['N']\ndef f(x: N) -> int: ...",
      { "[1, [2]]": "int", "[None]": "refused" },
    ],
    [
      "protocols",
      "class P[T](Protocol):\n  @property\n  def real(self) -> T: ...\ndef f[T](x: P[T]) -> T: ...",
      { "1j": "float", "'a'": "refused" },
    ],
    [
      "inferred variance",
      "class R[T]:\n  def get(self) -> T: ...\nclass W[T]:\n  item: T\nr: R[bool]\nw: W[bool]\n" +
        "def f(x: R[int] | W[int]) -> int: ...",
      { "lib.r": "int", "lib.w": "refused" },
    ],
    [
      "unpacked keywords",
      "class K(TypedDict):\n  a: int\n  b: NotRequired[str]\ndef f(**k: Unpack[K]) -> int: ...",
      { "a=1": "int", "b='x'": "refused", "a=1, c=1": "refused" },
    ],
    [
      "variadics",
      "def f[*Ts](x: tuple[int, *Ts]) -> tuple[*Ts, bool]: ...",
      { "(1, 'a', 2.0)": "tuple[str, float, bool]", "()": "refused" },
    ],
    [
      "Any between overloads",
      overloads("(x: int) -> int", "(x: str) -> str"),
      { anything: "undecided", "'a'": "str" },
    ],
    [
      "an unresolved import",
      `from absent import X\n${overloads("(x: int) -> int", "(x: X) -> str", "(x: bytes, y: int) -> X")}`,
      { 1: "int", "1.5": "undecided", "b'', 1": "undecided", "1, 2, 3": "refused" },
    ],
    [
      "an unknown decorator",
      "@wraps\ndef f(x: int) -> int: ...",
      { 1: "undecided", "'a'": "undecided" },
    ],
    [
      "a protocol that grows without end",
      "class P[T](Protocol):\n  def m(self) -> P[list[T]]: ...\nclass C[T]:\n  def m(self) -> C[list[T]]: ...\n" +
        "c: C[int]\ndef f(x: P[int]) -> int: ...",
      { "lib.c": "undecided" },
    ],
    [
      "definitions that go round in circles",
      "A = B\nB = A\nclass C(C): ...\nc: C\ntype D = D | int\ndef f(x: A = ..., y: str = ..., z: D = ...) -> int: ...",
      { 1: "undecided", "y=lib.c": "undecided", "z=1": "int" },
    ],
  ])("%s", (_, source, expected) => {
    const f = open({ "__init__.pyi": HEADER + source }).find("lib.f");
    const variables = { ints: "list[int]", anything: "Any" };
    const answers = Object.keys(expected).map((args) => [args, brief(f.call(args, variables))]);
    expect(Object.fromEntries(answers)).toEqual(expected);
  });

  test("a function with an overload that does not parse is not answered for", () => {
    const lib = open({
      "__init__.pyi": HEADER + overloads("(x: int $) -> int", "(x: float) -> float"),
    });
    expect(lib.find("lib.f")).toBeUndefined();
  });
});

test("lists what a package exports, where it is defined", () => {
  const lib = open({
    "__init__.pyi": `import sys
from typing import Self
from ._a import a as a, hidden
from ._b import *
class _Call:
    def __call__(self) -> Self: ...
call: _Call
if sys.version_info >= (3, 8):
    def new() -> int: ...
else:
    def old() -> int: ...`,
    "_a.pyi": "def hidden(): ...\ndef a(): ...",
    "_b.pyi": "__all__ = ['b']\n__all__ += ['c']\ndef b(): ...\ndef c(): ...\ndef d(): ...",
    "sub/__init__.pyi": "from .. import a as a\ndef e(): ...",
  });
  expect(
    lib
      .functions()
      .map(({ name, line }) => `${name}:${line}`)
      .sort(),
  ).toEqual(["lib.a:2", "lib.b:3", "lib.c:4", "lib.call:7", "lib.new:9", "lib.sub.e:2"]);
  expect(brief(lib.find("lib.call").call(""))).toBe("_Call");
});

test("a path that is no package is refused by name", () => {
  expect(() => openStubPackage(join(root, "absent"))).toThrow(/absent does not exist/);
  expect(() => open({ "notes.txt": "" })).toThrow(/holds no Python stubs/);
});

describe("NumPy's published stubs", () => {
  let lib: StubPackage;
  beforeAll(() => {
    const source = `import numpy as np
from numpy.typing import ArrayLike, NDArray
def f(x: ArrayLike) -> tuple[NDArray[np.floating], np.intp, list[float]] | None: ...`;
    lib = open({ "__init__.pyi": source }, [sitePackagesOf()]);
  });

  test.each([
    ["numpy.zeros", "(2, 3), dtype=np.float32", "ndarray[tuple[int, int], dtype[float32]]"],
    ["numpy.zeros", "1.5", "refused"],
    ["numpy.concatenate", "[f32_1, f32_1]", "NDArray[float32]"],
    ["numpy.add", "f64_1, 1", "NDArray[Any]"],
    ["numpy.ndarray.argmax", "f64_2", "intp"],
    ["numpy.trim_zeros", "f64_2", "undecided"],
    ["numpy.union1d", "f32_1, f32_1", "ndarray[tuple[int], dtype[floating]]"],
    ["lib.f", "None", "refused"],
  ])("%s(%s)", (name, args, expected) => {
    expect(brief(lib.find(name).call(args, VARIABLES))).toBe(expected);
  });

  test("a result becomes plain data", () => {
    const floats = ["float16", "float32", "float64", "longdouble"];
    expect(lib.find("lib.f").call("[[1, 2.5]]").alternatives).toMatchObject([
      {
        kind: "tuple",
        items: [
          [{ kind: "array", rank: null, scalars: [{ name: "floating", dtypes: floats }] }],
          [{ kind: "scalar", name: "intp", dtypes: ["int32", "int64"] }],
          [{ kind: "list", item: [{ kind: "builtin", name: "float" }] }],
        ],
      },
      { kind: "builtin", name: "None" },
    ]);
  });
});
