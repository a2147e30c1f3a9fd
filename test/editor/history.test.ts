import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inspectionOf, sightings } from "../../server/src/infer/queries/inspection";
import { Workspace } from "../../server/src/workspace/workspace";
import { scratchProject } from "../workspace/scratch";
import { opened } from "./opened";

/** Each line has versions. Most edits change what some function that is not edited sees. */
const LINES = [
  ["import numpy as np"],
  ["N = 3", "N = 4", "N = 3; N = 5", "N = len(input())"],
  ["W = np.ones((N, 2))", "W = np.ones((2, N))", "W = [1, 2, 3]", "W = None"],
  ["SIZES = {'a': 3}", "SIZES = {'a': 4}", "SIZES = {'a': 4}; SIZES['a'] = 3"],
  [
    "Row = np.ndarray[tuple[int], np.dtype[np.float64]]",
    "Row = np.ndarray[tuple[int, int], np.dtype[np.float64]]",
  ],
  ["def make(k=N):", "def make(k=3):", "def make(k=N + 1):"],
  ["    return np.zeros(k)", "    return np.zeros((k, 2))", "    return np.zeros(k"],
  ["class Base:"],
  ["    size = N", "    size = 3", "    size = 2"],
  ["    def __init__(self): self.w = make()", "    def __init__(self): self.w = np.ones(3)"],
  ["class Model(Base):", "class Model:"],
  ["    def run(self): return self.w + np.ones(3)"],
  ["    def reset(self): pass", "    def reset(self): self.w = None"],
  ["def one(): return np.ones(3) + make()"],
  ["def two(): return np.ones(3) @ W"],
  ["def three(): return np.ones(SIZES['a']) + np.ones(Model.size)"],
  ["def four() -> Row: return make()"],
  ["def five(): pass", "def five(): W.shape = (6,)", "def five():\n    global N\n    N = 3"],
  ["def six(): return np.ones(N) + one()", "def make(k=1): return np.ones(7)"],
];

test("a check after edits finds the same as a first check", () => {
  const root = scratchProject({});
  const workspace = new Workspace({ roots: [root], variables: {} });
  const findingsIn = (name, text) => {
    const path = join(root, name);
    workspace.setDocument(path, text);
    const { findings } = workspace.projectOf(path).analyzer.check(workspace.sources.get(path));
    return findings.map(({ start, message }) => `${start} ${message}`);
  };
  const chosen = LINES.map(() => 0);
  const outcomes = new Set();
  const edits = fc.sample(fc.tuple(fc.nat(LINES.length - 1), fc.nat()), { seed: 1, numRuns: 200 });
  for (const [count, [line, version]] of edits.entries()) {
    chosen[line] = version % LINES[line].length;
    const text = LINES.map((versions, at) => `${versions[chosen[at]]}\n`).join("");
    const findings = findingsIn("edited.py", text);
    expect(findings, text).toEqual(findingsIn(`fresh${count}.py`, text));
    outcomes.add(findings.join());
  }
  expect(outcomes.size).toBeGreaterThan(30);
});

test("the statement being typed sees the state that reaches it, without a new analysis", () => {
  const source = (line) => `def f(x):
    y = x.T
    ${line}
    y = x = None
f(np.ones((2, 3)))
`;
  const { project, file } = opened(source("z = 1"));
  const version = (line) => file.withText(`import numpy as np\n${source(line)}`);
  const typed = version("z = y.");
  const start = typed.text.indexOf("z = y.");
  const typeOf = (text, from = typed) => {
    const query = sightings([{ start: 0, end: text.length }]);
    const seen = project.analyzer.askInstead(
      from,
      { start, end: start + 6 },
      file.withText(text),
      query,
    );
    return seen && inspectionOf(seen)?.text;
  };
  project.analyzer.check(file);
  project.analyzer.check(version("z = y"));
  project.analyzer.check(typed);
  expect(typeOf("y @ x")).toBe("float64[3, 3]");
  expect(typeOf("x[0]")).toBe("float64[3]");
  expect(typeOf("x[0]", typed.withText(typed.text.replace("(2, 3)", "(2, 4)")))).toBeUndefined();
});
