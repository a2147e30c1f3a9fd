import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { complete } from "../../server/src/features/completion";
import { signatureAt } from "../../server/src/features/signature";
import { initParser } from "../../server/src/syntax/parser";
import { open } from "./completion-cursor";

beforeAll(initParser);

const PROGRAM = `import numpy as np
from numpy.typing import NDArray
from jaxtyping import Float
s = np.zeros(5, dtype=[("x", "f4"), ("é", "i8")])
class Layer:
    def __init__(self, n):
        self.w = np.ones((n, 2), dtype=np.float32)
    def __call__(self, x: Float[np.ndarray, "*b n"]) -> NDArray[np.float64]:
        try:
            return np.pad(x @ self.w, 1, mode="edge").sum(axis=(0, -1))  # a.b(
        except ValueError:
            print(f"{x.shape} {s['x'].T!r:>{3}}")
for row in Layer(3)(np.eye(3)), s[["x", "é"]]:
    y = [np.stack([r, r], axis=0).astype("u1") for r in row if r.any()]
`;
const FRAGMENTS = [
  ..."()[]{}\"'.,:=*-#\\ \t\n😀é\0",
  ...['"""', "\r\n", "f'{", "np.", "s.", "axis=", "dtype=", " if ", "lambda ", "import ", "def "],
];

const edit = fc.record({
  at: fc.nat(PROGRAM.length),
  removed: fc.nat(12),
  inserted: fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 3 }),
});

test("a request anywhere in broken code gives a sound answer or none, and changes no verdict", () => {
  const verdicts = () => {
    const { project, file } = open(`${PROGRAM}s["z"]\n`);
    return project.analyzer.check(file).findings.map(({ message }) => message);
  };
  const before = verdicts();
  let answered = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    let text = PROGRAM;
    for (const { at, removed, inserted } of edits)
      text = text.slice(0, at) + inserted.join("") + text.slice(at + removed);
    const { project, file } = open(text);
    const ends = edits.map(({ at, inserted }) => at + inserted.join("").length);
    for (const offset of [0, text.length, ...ends.filter((end) => end <= text.length)]) {
      const completions = complete(project, file, offset, "all");
      if (completions) {
        answered++;
        expect(completions.start).toBeLessThanOrEqual(offset);
        expect(completions.end).toBeGreaterThanOrEqual(offset);
        expect(file.text.slice(completions.start, completions.end)).not.toContain("\n");
      }
      const signature = signatureAt(project, file, offset, "all");
      if (signature)
        expect(signature.activeParameter ?? -1).toBeLessThan(signature.parameters.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(answered).toBeGreaterThan(30);
  expect(before).not.toEqual([]);
  expect(verdicts()).toEqual(before);
}, 60_000);
