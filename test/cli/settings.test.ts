import { describe, expect, test } from "vitest";
import { parseCommand } from "../../server/src/cli/options";
import { configurationIn } from "../../server/src/workspace/configuration";
import { Folders } from "../../server/src/workspace/folders";
import { startEditor } from "../lsp/editor";
import { scratchProject } from "../workspace/scratch";
import { CLASH, notebook, program, project } from "./run";

const FAULTY = program(CLASH);
const faulty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, FAULTY]));
const errorsIn = (...names: string[]) => names.map((name) => `${name}:2 error broadcast`);

describe("levels", () => {
  const OVERRIDES = `
[[tool.arraylens.overrides]]
include = ["tests/"]
rules = { broadcast = "warning" }
[[tool.arraylens.overrides]]
include = ["./tests/old_*.py"]
rules.broadcast = "off"
`;

  test("later overrides win, and the flag makes errors of the warnings that are left", () => {
    const files = faulty("a.py", "tests/b.py", "tests/old_c.py");
    const { run } = project({ "pyproject.toml": OVERRIDES, ...files });
    expect(run().found).toEqual(["a.py:2 error broadcast", "tests/b.py:2 warning broadcast"]);
    expect(run("--warnings-as-errors", { cwd: "tests" })).toMatchObject({
      status: 1,
      found: errorsIn("b.py"),
    });
  });

  test("the editor follows overrides, warnings-as-errors and unused-ignore", async () => {
    const settings = 'warnings-as-errors = true\nrules.unused-ignore = "warning"';
    const editor = await startEditor({
      "pyproject.toml": `[tool.arraylens]\n${settings}${OVERRIDES}`,
    });
    expect(await editor.open("tests/b.py", FAULTY)).toMatchObject([{ severity: 1 }]);
    expect(await editor.open("tests/old_c.py", `${FAULTY}1  # arraylens: ignore\n`)).toMatchObject([
      { code: "unused-ignore", range: { start: { line: 2, character: 3 } } },
    ]);
  });
});

test.each([
  ['[[overrides]]\ninclude = ["a"]\n[[overrides]]\ninclde = ["b"]', /:4: .*mean `include`/],
  [
    '[rules]\naxis = "off"\n[[overrides]]\ninclude = []\nrules.axis = "off"\n[[overrides]]\ninclude = []\n[overrides.rules]\naxis = "of"',
    /:9: the level of `axis`/,
  ],
  [
    'overrides = [\n{ include = ["shap.py"] }, # shap = 1\n{ include = [], rules = { "shap" = "off" } },\n]',
    /:3: unknown rule `shap`; did you mean `shape`/,
  ],
  ["\n[[overides]]\n[overides.rules]\n[[overides]]", /:2: .*mean `overrides`/],
  ["[[overrides]]\ninclude = []\n[[overrides]]\nrules = {}", /:4: override 2 needs `include`/],
  ['[[overrides]]\ninclude = []\naxis = "off"', /:3: `axis` is a rule/],
  ['[rules]\nbaseline = "b.json"', /:2: `baseline` is a setting of the whole project/],
  ["\n[overrides]\ninclude = []", /:2: `overrides` must be a list of tables/],
  ["\nwarnings_as_errors = true", /:2: .*mean `warnings-as-errors`/],
])("%j is refused at its line", (text, message) => {
  const root = scratchProject({ "arraylens.toml": text });
  expect(() => configurationIn(root, new Folders())).toThrow(message);
});

test("unused-ignore reports idle comments, idle rules and misspelt ones, but only when asked", () => {
  const { run, write } = project({
    "a.py": program(
      `${CLASH}  # arraylens: ignore`,
      `${CLASH}  # arraylens: ignore[axis, broadcast,]`,
      `${CLASH}  # arraylens: ignore[brodcast]`,
      "x = 1  # noqa  # arraylens: ignore",
      "x = 2  # arraylens: ignore[axis, unused-ignore]",
      "np.zeros(3)[7]  # arraylens: ignore[index]",
      "x = '# arraylens: ignore'",
    ),
    "b.ipynb": notebook("x = 1", "x  # arraylens: ignore[axis]"),
  });
  expect(run().found).toEqual(["a.py:4 error broadcast"]);
  write("arraylens.toml", 'rules = { unused-ignore = "warning", index = "off" }');
  expect(run().diagnostics).toMatchObject([
    { line: 3, column: 52, endColumn: 56, message: "`axis` silences nothing here" },
    { line: 4, rule: "broadcast" },
    { line: 4, message: "unknown rule `brodcast`; did you mean `broadcast`?" },
    { line: 5, column: 16, severity: "warning", message: "this ignore comment silences nothing" },
    { file: "b.ipynb", cell: 2, line: 1, rule: "unused-ignore" },
  ]);
});

test("--force-exclude passes over exactly the named files that a search does", () => {
  const kept = ["src/a.py", "src/keep/gen/b.py", "src/keep/tmp_c.py"];
  const all = [
    ...kept,
    ...["other.py", "src/vendor/a.py", "src/gen/a.py", "src/tmp_a.py", "src/keep/own.py"],
    ...["src/keep/gen/tmp_b.py", "src/env/lib/a.py", "src/node_modules/p/a.py", "src/.hid/a.py"],
  ];
  const { run } = project({
    ...faulty(...all),
    "arraylens.toml": 'include = ["src/"]\nexclude = ["vendor/"]',
    ".git/HEAD": "",
    ".gitignore": "gen/\ntmp_*.py\n",
    "src/keep/.gitignore": "!gen/\n!tmp_c.py\nown.py\n",
    "src/env/pyvenv.cfg": "",
  });
  expect(run().found).toEqual(errorsIn(...kept));
  expect(run(`--force-exclude ${all.join(" ")}`).found).toEqual(errorsIn(...kept));
  expect(run(all.join(" ")).summary.files).toBe(all.length);
  expect(run("", { cwd: "src/keep/gen" }).found).toEqual(errorsIn("b.py"));
  const none = run("--force-exclude . ../env", { cwd: "src/vendor" });
  expect(none).toMatchObject({ status: 0, summary: { files: 0 } });
});

describe("standard input", () => {
  test("is decoded as a file is", () => {
    const { run } = project({});
    const input = Buffer.from(`# coding: latin-1\r\n${program(`é = ${CLASH}`)}`, "latin1");
    expect(run("-", { input })).toMatchObject({ status: 1, found: ["<stdin>:3 error broadcast"] });
    const bad = run("-", { input: Buffer.from("é", "latin1") });
    expect(bad.status).toBe(2);
    expect(bad.stderr).toContain("cannot check standard input: line 1 is not valid UTF-8");
  });

  test("takes the imports, settings and kind of its name, and never the text on disk", () => {
    const { run } = project({
      "pkg/arraylens.toml": 'exclude = ["old.py"]\nrules.index = "warning"',
      "pkg/sizes.py": "N = 3\n",
      "pkg/a.py": FAULTY,
    });
    const input = program("from sizes import N", "np.zeros(N)[3]");
    expect(run("pkg/a.py").found).toEqual(errorsIn("pkg/a.py"));
    expect(run("- --stdin-filename pkg/a.py", { input }).found).toEqual([
      "pkg/a.py:3 warning index",
    ]);
    const cells = run("- --stdin-filename new/n.ipynb", { input: notebook(program(), CLASH) });
    expect(cells.diagnostics).toMatchObject([{ file: "new/n.ipynb", cell: 2, line: 1 }]);
    expect(run("- --stdin-filename pkg/old.py --force-exclude", { input }).summary.files).toBe(0);
  });
});

test.each([
  ["--check - a.py", "- cannot be used with other paths"],
  ["--check --stdin-filename a.py", "needs - as the path"],
  ["--check - --watch", "--watch cannot be used with standard input"],
  ["--check --watch --write-baseline", "--watch cannot be used with --write-baseline"],
  ["--check --no-baseline --baseline b", "--no-baseline cannot be used with --baseline"],
  ["--annotate --watch a.py", "--watch is an option of --check"],
])("%s is refused", (args, message) => {
  expect(() => parseCommand(args.split(" "))).toThrow(message);
});

test("a bad setting stops only the runs that check its folder", () => {
  const { run } = project({
    "arraylens.toml": "",
    // The search for whoever sets JAX's precision goes through every folder.
    "a.py": "import jax.numpy as jnp\njnp.ones(2) + jnp.ones(3)\n",
    "other/arraylens.toml": "nonsense = 1",
    "other/b.py": "",
  });
  expect(run("a.py")).toMatchObject({ status: 1, stderr: "", found: ["a.py:2 error broadcast"] });
  expect(run(".")).toMatchObject({ status: 2, stderr: expect.stringContaining("`nonsense`") });
});
