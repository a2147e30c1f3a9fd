import { beforeAll, expect, test } from "vitest";
import { signatureAt } from "../../server/src/features/signature";
import { initParser } from "../../server/src/syntax/parser";
import { CURSOR, open } from "./completion-cursor";

beforeAll(initParser);

const SET_UP = "import numpy as np\na = np.zeros((3, 4))\n";

function check(source, scope = "all") {
  const { project, file, offset } = open(SET_UP + source + (source.includes(CURSOR) ? "" : CURSOR));
  const signature = signatureAt(project, file, offset, scope);
  const span = signature?.parameters[signature.activeParameter];
  return signature && { ...signature, active: span && signature.label.slice(span.start, span.end) };
}

test.each([
  ["a.swapaxes(", "swapaxes(axis1: int, axis2: int, /)"],
  ["np.expand_dims(", "expand_dims(a: ArrayLike, axis: int | tuple[int, ...] | None)"],
  ["np.float32(", "float32(value=0, /)"],
  ["def f(x: int, *, y=(1, 2)): ...\nf(", "f(x: int, *, y=(1, 2))"],
])("the label of %j", (source, label) => {
  expect(check(source).label).toBe(label);
});

test("a ufunc shows its own operands", () => {
  expect(check("np.exp(").label).toMatch(/^exp\(x: ArrayLike, \/, out=None, \*, where=True/);
  expect(check("np.add(").label).toMatch(/^add\(x1: ArrayLike, x2: ArrayLike, \/, out=None/);
  expect(check("np.matmul(").label).toContain("keepdims=False");
});

test.each([
  ["np.sum(", "a: ArrayLike"],
  ["np.sum(a, ", "axis: int | tuple[int, ...] | None = None"],
  ["np.sum(a, keepdims=", "keepdims=False"],
  ["np.sum(a, keep‸dims=True)", "keepdims=False"],
  ["np.sum(a, axis=0, ", undefined],
  ["np.zeros((3, ", "shape: int | tuple[int, ...]"],
  ["np.sum(np.abs(a), 0, ", "dtype: DTypeLike = None"],
  ["np.sum(np.abs(", "x: ArrayLike"],
  ["a.reshape(3, 4, ", "*shape"],
  ['np.einsum("ij, j', "*operands"],
  ["if np.allclose(\n    a,\n    ‸\nb = [", "b: ArrayLike"],
  ["np.random.default_rng().normal(0, ", "scale: ArrayLike = 1.0"],
])("the active parameter of %j", (source, active) => {
  expect(check(source).active).toBe(active);
});

test("many options read as str, and are listed when their parameter is active", () => {
  const { active, documentation } = check("np.pad(a, 1, ");
  expect(active).toBe('mode: str = "constant"');
  expect(documentation).toMatch(/^mode: "constant", "edge"/);
});

test.each(["np.sum(a)", "other(", "b = (1, ", "def sum("])("there is none at %j", (source) => {
  expect(check(source)).toBeUndefined();
});

test("a general server's is not repeated", () => {
  expect(check("np.sum(", "arrays")).toBeUndefined();
});
