import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { applyEdits } from "../../server/src/features/fixes/edits";
import { repairsOf } from "../../server/src/features/fixes/repairs";
import { gradeAgainstSource } from "../../server/src/features/stubs/witnesses";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { scratchProject } from "../workspace/scratch";
import { CODE_HEADER, HONEST, PAIRS, STUB_HEADER } from "./witness-cases";

await initParser();

// One workspace, so that the libraries' rules are loaded once.
const workspace = new Workspace({ roots: [], variables: {} });

function checked(files, name) {
  const root = scratchProject(files);
  const path = join(root, name);
  const [project, file] = [workspace.projectOf(path), workspace.sources.get(path)];
  const { findings, internalErrors } = diagnose(project, file);
  expect(internalErrors).toEqual([]);
  return { root, project, file, findings };
}

const stub = (code, declared) =>
  checked({ "m.py": `${CODE_HEADER}${code}\n`, "m.pyi": `${STUB_HEADER}${declared}\n` }, "m.pyi");

const messages = ({ findings }) => findings.map(({ rule, message }) => `${rule}: ${message}`);
const rules = ({ findings }) => findings.map(({ rule }) => rule);

describe("a stub beside its code", () => {
  test.each(PAIRS)("%s", (_, rule, witness, code, faulty, clean) => {
    const found = stub(code, faulty);
    expect(rules(found)).toEqual([rule]);
    expect(found.findings[0].message).toContain(`\`${witness}\``);
    expect(messages(stub(code, clean))).toEqual([]);
  });

  test.each(HONEST)("is honest with %s", (_, code, declared) => {
    expect(messages(stub(code, declared))).toEqual([]);
  });

  test("an array-like result is loose with no code too", () => {
    const files = { "m.pyi": `${STUB_HEADER}def f(n: int) -> npt.ArrayLike: ...\n` };
    expect(rules(checked(files, "m.pyi"))).toEqual(["loose-result"]);
  });
});

describe("inline annotations", () => {
  const header = "import numpy as np\nfrom numpy.typing import ArrayLike, NDArray\n";
  const library = (code) =>
    checked({ "p/__init__.py": "", "p/py.typed": "", "p/m.py": `${header}${code}\n` }, "p/m.py");
  const script = (code) => checked({ "m.py": `${header}${code}\n` }, "m.py");

  test.each([
    ["narrow-input", "def f(x: np.ndarray) -> float: return float(np.asarray(x).sum())"],
    ["loose-result", "def f(n: int) -> ArrayLike: return np.zeros(n)"],
    ["stub-result", "def f(x: ArrayLike) -> int: return np.argmax(x)"],
  ])("%s is advice for a library's public functions", (rule, code) => {
    expect(rules(library(code))).toEqual([rule]);
    expect(rules(library(code.replace("def f", "def _f")))).toEqual([]);
    expect(rules(script(code))).toEqual([]);
  });

  test.each([
    ["stub-result", "def f(x: NDArray[np.floating]) -> NDArray[np.float64]: return x + x"],
    ["stub-result", "def f[T: np.number](x: NDArray[T]) -> NDArray[T]: return x / 2"],
    ["stub-result", "def f(x: np.ndarray, axis: int) -> np.floating: return x.mean(axis)"],
    ["wide-input", "def f(x: ArrayLike) -> int: return x.shape[0]"],
    ["annotation", "def f(n: int) -> NDArray[np.int8]: return np.zeros(n)"],
  ])("%s is reported once anywhere: %s", (rule, code) => {
    expect(rules(script(code))).toEqual([rule]);
    expect(rules(library(code))).toEqual([rule]);
  });

  test.each([
    "def f(x: np.ndarray) -> float: return x.mean()",
    "def f(x: NDArray[np.floating]) -> float: return x.mean()",
    "def f(a: np.ndarray, x: np.ndarray) -> float: return x @ a @ x",
    "def f(x: ArrayLike) -> NDArray[np.float64]: return np.sin(x)",
    "def f(x: np.ndarray) -> np.ndarray: return x.sum(axis=0)",
  ])("may leave ranks and dtypes unsaid: %s", (code) => {
    expect(messages(library(code))).toEqual([]);
  });
});

test("an edit to what a function calls, or to its alias, has it tried again", () => {
  const text = (alias, inner) => `import numpy as np
from numpy.typing import NDArray
In = NDArray[np.${alias}]
def inner(x): return ${inner}
def f(x: In) -> NDArray[np.float64]: return inner(x)
`;
  const { project, file } = checked({ "m.py": text("floating", "x.astype(float)") }, "m.py");
  const after = (...parts) => rules(diagnose(project, file.withText(text(...parts))));
  expect(after("floating", "x.astype(float)")).toEqual([]);
  expect(after("floating", "x + x")).toEqual(["stub-result"]);
  expect(after("float64", "x + x")).toEqual([]);
  expect(after("floating", "x + x")).toEqual(["stub-result"]);
});

describe("fixes", () => {
  test.each([
    ["np.argmax(x)", "(x: Doubles) -> int", "(x: Doubles) -> np.int64"],
    [
      "x.max(axis=0)",
      "(x: Doubles) -> float",
      "(x: Doubles) -> np.float64 | npt.NDArray[np.float64]",
    ],
    ["np.zeros(x)", "(x: int) -> npt.ArrayLike", "(x: int) -> npt.NDArray[np.float64]"],
    ["np.asarray(x).size", "(x: Doubles | None) -> int", "(x: npt.ArrayLike | None) -> int"],
    ["x.size", "(x: npt.ArrayLike) -> int", "(x: npt.NDArray[Any]) -> int"],
  ])("%s as %s", (result, before, after) => {
    const { project, file, findings } = stub(`def f(x): return ${result}`, `def f${before}: ...`);
    const [{ edits }] = repairsOf(project, file, findings[0], []);
    expect(applyEdits(file.text, edits)).toBe(`${STUB_HEADER}def f${after}: ...\n`);
  });
});

test("each array function gets its worst grade", () => {
  const functions = [
    ["wrong", "np.zeros((x, x))", "(x: int) -> np.ndarray[tuple[int], Any]"],
    ["narrow", "np.asarray(x).size", "(x: Doubles) -> int"],
    ["vague", "np.zeros(x)", "(x: int) -> np.ndarray"],
    ["exact", "x + x", "(x: npt.NDArray[F]) -> npt.NDArray[F]"],
    ["unjudged", "compiled(x)", "(x: Doubles) -> Doubles"],
    ["plain", "x + 1", "(x: int) -> int"],
  ];
  const { root, project, file } = stub(
    functions.map(([name, result]) => `def ${name}(x): return ${result}`).join("\n"),
    functions.map(([name, , signature]) => `def ${name}${signature}: ...`).join("\n"),
  );
  const grades = gradeAgainstSource(project, file, workspace.sources.get(join(root, "m.py")));
  expect(grades.map(({ name, grade }) => [name, grade])).toEqual(
    functions.slice(0, -1).map(([name]) => [name, name]),
  );
  expect(grades[0].witnesses).toEqual([
    { call: "wrong(3)", declared: "np.ndarray[tuple[int], Any]", actual: "float64[3, 3]" },
  ]);
});
