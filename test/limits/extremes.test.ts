import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover";
import { opened } from "../editor/opened";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";
import { EXTREMES } from "./extremes";

const MEMORY_CAP = "--max-old-space-size=400";
const TIME_CAP = 180_000;
const FAULT = "np.zeros(3) + np.zeros(4)";
const program = (body: string, last = FAULT) =>
  `import numpy as np\na = np.zeros(3)\n${body}\n${last}\n`;

function run(files: Files, args: string) {
  return spawnSync(process.execPath, [MEMORY_CAP, builtChecker().main, ...args.split(" ")], {
    cwd: scratchProject(files),
    env: plainVariables(),
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: TIME_CAP,
  });
}

function reported(files: Files) {
  const { stdout, stderr, signal } = run(files, "--check --no-cache --show-types --format json");
  expect({ stderr, signal }).toEqual({ stderr: "", signal: null });
  return JSON.parse(stdout).diagnostics;
}

const filesOf = (names: string[], ending: string, last = FAULT): Record<string, string> =>
  Object.fromEntries(
    names.map((name) => [`x_${name}${ending}`, program(EXTREMES[name] as string, last)]),
  );

test("the line after each extreme program is still checked", () => {
  const files = filesOf(Object.keys(EXTREMES), ".py");
  const found = reported(files).map(({ file, line, rule }) => `${file}:${line} ${rule}`);
  const expected = Object.entries(files).map(
    ([name, text]) => `${name}:${text.split("\n").length - 1} broadcast`,
  );
  expect(found.sort()).toEqual(expected.sort());
});

const DECLARATIONS = ["alias", "aliases", "aliasChain", "union", "ownBase", "diamonds", "classes"];
const FUNCTIONS = ["recursion", "doubling", "squaringSizes", "sharedTuples", "defs"];

test("a stub is linted past its extreme declarations", () => {
  const last = "class Grid:\n  def __array__(self) -> np.ndarray: ...";
  const files = filesOf(DECLARATIONS, ".pyi", last);
  const linted = reported(files).filter(({ rule }) => rule === "array-protocol");
  expect(linted.map(({ file }) => file).sort()).toEqual(Object.keys(files).sort());
});

test("--annotate reaches the function after an extreme program", () => {
  const files = filesOf([...FUNCTIONS, "alias", "aliases"], ".py", "def last(): return np.eye(2)");
  const { stdout, stderr, status } = run(files, "--annotate .");
  expect(stderr).toMatch(/^arraylens: \d+ files would change.*\n$/);
  expect(stdout.match(/^\+def last\(\) ->/gm)).toHaveLength(Object.keys(files).length);
  expect(status).toBe(0);
});

test.each(["sum", "brackets", "sharedTuples", "sharedLists", "loopInNumpy", "repeats"])(
  "a hover on %s is short",
  (name) => {
    const { project, file, offset } = opened(`a = np.zeros(3)\n${EXTREMES[name]}\n‸x, a`);
    const textAt = (at: number) =>
      (hover(project, file, at)?.blocks ?? []).map(({ text }) => text).join("\n");
    expect(textAt(offset).length).toBeLessThan(2000);
    expect(textAt(offset + 3)).toContain("float64[3]");
  },
);

test("a variable that one of many branches changes may keep its value", () => {
  const branches = Array.from({ length: 100 }, (_, at) => `elif input(): b = ${at}\n`).join("");
  const text = program(`if input(): a = np.zeros(4)\n${branches}a + np.zeros(3)`, "a[0, 0]");
  expect(reported({ "a.py": text })).toMatchObject([{ line: 105, rule: "index" }]);
});

test("nesting past a limit is reported, and costs one statement", () => {
  const blocks = Array.from({ length: 150 }, (_, depth) => `${" ".repeat(depth)}if a.size:\n`);
  const found = reported({
    "blocks.py": program(`${blocks.join("")}${" ".repeat(150)}pass`),
    "brackets.py": program(`x = ${"(".repeat(50_000)}1${")".repeat(50_000)}`),
    "lines.py": program(`x = ${"(\n".repeat(300)}1${"\n)".repeat(300)}`),
    "unclosed.py": program("x = (\n".repeat(300)),
  });
  expect(found).toMatchObject([
    { file: "blocks.py", line: 104, rule: "too-deep", message: expect.stringContaining("of 100") },
    { file: "blocks.py", rule: "broadcast" },
    { line: 3, column: 205, rule: "too-deep", message: expect.stringContaining("of 200") },
    { file: "brackets.py", rule: "broadcast" },
    { file: "lines.py", line: 203, rule: "too-deep" },
    { file: "lines.py", rule: "broadcast" },
    { file: "unclosed.py", line: 203, rule: "too-deep" },
    { file: "unclosed.py", rule: "broadcast" },
  ]);
});

test("a file past the limit on size is named, and the rest is checked", () => {
  const files = { "a.py": program(""), "huge.py": Buffer.alloc(16 * 2 ** 20 + 1, "#") };
  const { stdout, stderr } = run(files, "--check --no-cache");
  expect(stderr).toBe("arraylens: skipped huge.py: larger than the limit of 16 MB\n");
  expect(stdout).toContain("1 error, 1 path skipped");
});
