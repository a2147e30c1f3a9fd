import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openBaselines } from "../../server/src/cli/baseline";
import { normalisedCode } from "../../server/src/features/baseline";
import { readBaseline } from "../../server/src/workspace/baseline-file";
import { scratchProject } from "../workspace/scratch";
import { CLASH, notebook, program, project } from "./run";

const CONFIGURED = { "arraylens.toml": 'baseline = "known.json"' };
const ENTRY = { path: "a.py", rule: "broadcast", code: "a+b", count: 1 };
const stored = (...entries: object[]) => JSON.stringify({ version: 1, entries });
const textOf = (root: string) => readFileSync(join(root, "known.json"), "utf8");
const pathsIn = (root: string) => readBaseline(join(root, "known.json")).entries.map((e) => e.path);

test("old faults stay hidden when they move, and new ones and second copies fail", () => {
  const { root, run, write } = project({
    ...CONFIGURED,
    "src/a.py": program("np.zeros(3)[7]", CLASH),
    "n.ipynb": notebook(program(), CLASH),
  });
  expect(run("--write-baseline")).toMatchObject({ status: 0, found: [] });
  expect(textOf(root)).toBe(`{
  "version": 1,
  "entries": [
    {"path":"n.ipynb","rule":"broadcast","code":"np.zeros((3, 4))+np.ones(3)","count":1},
    {"path":"src/a.py","rule":"broadcast","code":"np.zeros((3, 4))+np.ones(3)","count":1},
    {"path":"src/a.py","rule":"index","code":"np.zeros(3)[7]","count":1}
  ]
}
`);
  expect(readdirSync(root).sort()).toEqual(["arraylens.toml", "known.json", "n.ipynb", "src"]);

  const moved = "def f():\n    return (np.zeros(\n        (3, 4),  # why\n    ) + np.ones(3))";
  write("src/a.py", program("", moved));
  write("n.ipynb", notebook("x = 1", program(), `%time 1\n${CLASH}`));
  expect(run("--format concise ..", { cwd: "src" })).toMatchObject({
    status: 0,
    stdout: "Checked 2 files: no errors, 2 hidden by the baseline, 1 stale baseline entry.\n",
  });

  write("src/a.py", program(CLASH, CLASH, "np.zeros(3)[8]"));
  const again = run();
  expect(again).toMatchObject({
    status: 1,
    found: ["src/a.py:3 error broadcast", "src/a.py:4 error index"],
    summary: { errors: 2, baseline: { hidden: 2, stale: 1 } },
  });
  expect(again.diagnostics[0].related.at(-1)).toMatchObject({ line: 2, column: 1 });
  expect(run("--no-baseline").summary).not.toHaveProperty("baseline");
  const piped = run("- --stdin-filename src/a.py", { input: program("", CLASH) });
  expect(piped.summary).toMatchObject({ errors: 0, baseline: { hidden: 1 } });
});

test("writing some paths keeps the entries of the others, and of what cannot be read", () => {
  const names = ["a/fixed.py", "a/gone.py", "a/unreadable.py", "b/fixed.py", "b/gone.py"];
  const { root, run, write } = project(Object.fromEntries(names.map((n) => [n, program(CLASH)])));
  run("--write-baseline --baseline known.json");
  for (const name of names) write(name, name.includes("unreadable") ? "\0" : "");
  for (const name of ["a/gone.py", "b/gone.py"]) rmSync(join(root, name));
  symlinkSync(root, join(root, ".link"));
  expect(run("--baseline known.json .link/a").summary.baseline).toEqual({ hidden: 0, stale: 2 });
  run("--write-baseline --baseline known.json a");
  expect(pathsIn(root)).toEqual(names.slice(2));
});

test("a file that crashed keeps its entries", () => {
  const root = scratchProject({ "a.py": "", "known.json": stored(ENTRY) });
  const [file, files] = [join(root, "a.py"), new Map<string, string[]>()];
  files.set(join(root, "known.json"), [file]);
  const plan = { files, folders: [root], unnamed: new Set<string>(), isWriting: true };
  openBaselines(plan, () => {})([], [file]);
  expect(pathsIn(root)).toEqual(["a.py"]);
  openBaselines(plan, () => {})([], []);
  expect(pathsIn(root)).toEqual([]);
});

test("each project has its own baseline, and one with none is told how to use the default", () => {
  const { root, run } = project({
    "a.py": program(CLASH),
    "sub/arraylens.toml": CONFIGURED["arraylens.toml"],
    "sub/b.py": program(CLASH),
  });
  const missing = run();
  expect(missing.status).toBe(2);
  expect(missing.stderr).toContain("sub/known.json does not exist; create it with");
  expect(run("--write-baseline").stderr).toContain('set `baseline = "arraylens-baseline.json"`');
  expect(pathsIn(join(root, "sub"))).toEqual(["b.py"]);
  expect(run().found).toEqual(["a.py:2 error broadcast"]);
});

test.each([
  ["", "not valid JSON"],
  ["<<<<<<< ours\n", "merge conflict"],
  ["null", "lacks a `version`"],
  ['{"name": "another tool"}', "lacks a `version`"],
  [stored(ENTRY, { ...ENTRY, count: 0 }), "entry 2 needs"],
  ['{"version": 2}', "format version 2"],
])("the baseline %j is refused", (text, cause) => {
  const path = join(scratchProject({ "known.json": text }), "known.json");
  expect(() => readBaseline(path)).toThrow(cause);
});

test("a baseline that cannot be used stops the run and is not overwritten", () => {
  const { root, run } = project({ ...CONFIGURED, "a.py": "", "known.json": '{"version": 2}' });
  const { status, stderr } = run("--write-baseline --exit-zero");
  expect([status, textOf(root)]).toEqual([2, '{"version": 2}']);
  expect(stderr).toMatch(/cannot use the baseline .*known.json: .*upgrade arraylens\n$/);
});

test("an entry that a merge repeated counts once", () => {
  const root = scratchProject({ "known.json": stored(ENTRY, ENTRY) });
  expect(readBaseline(join(root, "known.json")).entries).toEqual([ENTRY]);
});

// Stored baselines hold these results: changing one needs a new format version.
test.each([
  ["a  +\\\r\n\tb", "a+b"],
  ["f(\n  x,  # it's odd\n  dtype='f4',\n)", 'f(x, dtype="f4")'],
  ["x['# a'] if é else  y", 'x["# a"]if é else y'],
  ["#  arraylens: ignore[axis,shape]", "arraylens:ignore[axis, shape]"],
])("%j is stored as %j", (text, code) => {
  expect(normalisedCode(text)).toBe(code);
});

test("long code is cut, yet still told apart", () => {
  const [one, other] = ["1", "2"].map((last) => normalisedCode(`${"x + ".repeat(999)}${last}`));
  expect(one).toHaveLength(179);
  expect(one).not.toBe(other);
});
