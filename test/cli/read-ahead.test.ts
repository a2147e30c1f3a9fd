import { expect, test } from "vitest";
import { CLASH, program, project } from "./run";

test("a tree large enough for a second thread gets each file's own report", () => {
  const padding = `"""${"text ".repeat(1_500)}"""`;
  const names = Array.from({ length: 120 }, (_, at) => `part${String(at).padStart(3, "0")}.py`);
  const files = names.map((name, at) => [
    name,
    program("from zlast import make", padding, ...Array(at).fill("pass"), "make() + np.ones(3)"),
  ]);
  const { run } = project({
    ...Object.fromEntries(files),
    "zlast.py": program("def make():", "    return np.ones(2)", CLASH),
  });
  expect(run("--no-cache").found).toEqual([
    ...names.map((name, at) => `${name}:${at + 4} error broadcast`),
    "zlast.py:4 error broadcast",
  ]);
});
