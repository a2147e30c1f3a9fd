import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

function run(files: Files, ...args: string[]) {
  return spawnSync(process.execPath, [builtChecker().main, "--check", ...args], {
    cwd: scratchProject(files),
    env: plainVariables(),
    encoding: "utf8",
  });
}

const code = (source: unknown, metadata = {}) => ({ cell_type: "code", source, metadata });
const ipynb = (cells: unknown[], metadata = {}) =>
  JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1);

const CELLS = [
  { cell_type: "markdown", source: "# Centring" },
  code(["%matplotlib inline\n", "import numpy as np\n", "a = np.zeros((3, 4))"]),
  code("# é\r\nm = a.mean(axis=1)\r\n"),
  code([]),
  code("%time a - m"),
];
const FAULTY = ipynb(CELLS);
const REPORT = /^n\.ipynb:cell 5:1:7: error\[broadcast\].*\nChecked 1 file: 1 error\.\n$/;

test("json counts cells from 1, Markdown included, and lines within them", () => {
  const { stdout, status } = run({ "n.ipynb": FAULTY }, "--format", "json", "--show-types");
  const { diagnostics, types } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(diagnostics).toMatchObject([
    { file: "n.ipynb", cell: 5, line: 1, column: 7, endLine: 1, endColumn: 12 },
  ]);
  expect(diagnostics[0].related).toContainEqual(expect.objectContaining({ cell: 2, line: 3 }));
  expect(diagnostics[0].help).toContain("on line 2 of cell 3");
  expect(types).toMatchObject([
    { name: "a", cell: 2, line: 3 },
    { name: "m", cell: 3, line: 2, text: "float64[3]" },
  ]);
});

test("a code frame shows the cell as it was written", () => {
  const { stdout } = run({ "n.ipynb": FAULTY }, "n.ipynb");
  expect(stdout).toContain(" --> n.ipynb:cell 5:1:7\n  |\n1 | %time a - m\n");
});

test.each([
  ["a byte-order mark", `\ufeff${FAULTY}`],
  ["CRLF", FAULTY.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${FAULTY}`, "utf16le")],
  ["20 MB of output", ipynb([...CELLS, { ...code(""), outputs: ["A".repeat(20e6)] }])],
])("a notebook with %s reads the same", (_, content) => {
  expect(run({ "n.ipynb": content }, "--format", "concise").stdout).toMatch(REPORT);
});

test("the extension may be in capitals", () => {
  expect(run({ "N.IPYNB": FAULTY }, "N.IPYNB").stdout).toContain("N.IPYNB:cell 5:1:7");
});

test("checkpoints and other languages are passed over", () => {
  const files = {
    "n.ipynb": FAULTY,
    ".ipynb_checkpoints/n-checkpoint.ipynb": FAULTY,
    "r.ipynb": ipynb(CELLS, { kernelspec: { language: "R" } }),
  };
  const found = run(files, "--format", "concise");
  expect([found.stdout, found.stderr]).toEqual([expect.stringMatching(REPORT), ""]);
  expect(run(files, "r.ipynb")).toMatchObject({
    status: 0,
    stderr: "arraylens: passed over r.ipynb: its language is R\n",
  });
});

test("a cell that is meant to fail, or is not Python, is not reported", () => {
  const cells = [
    ...CELLS,
    code("a - m", { tags: ["raises-exception"] }),
    code("a - m", { vscode: { languageId: "sql" } }),
  ];
  expect(run({ "n.ipynb": ipynb(cells) }, "--format", "concise").stdout).toMatch(REPORT);
});

test("a notebook imports the modules beside it, and an empty file is an empty notebook", () => {
  const files = {
    "lib.py": "import numpy as np\ndef grid():\n    return np.zeros((2, 2))\n",
    "n.ipynb": ipynb([code("from lib import grid"), code("grid()[0, 0, 0]")]),
    "new.ipynb": "",
  };
  expect(run(files, "--format", "concise").stdout).toMatch(/^n\.ipynb:cell 2:1:1: .*\n.* 3 files/);
});

test.each([
  [FAULTY.slice(0, 200), "not valid JSON"],
  [`<<<<<<< HEAD\n${FAULTY}`, "holds an unresolved merge conflict"],
  ["null", "not a notebook"],
  ['{"nbformat": 3, "worksheets": []}', "written in nbformat 3"],
  [ipynb([code("a = 1"), code([1])]), "the source of cell 2 is not text"],
  [ipynb([null]), "cell 1 has no cell_type"],
])("a damaged notebook is named, and the rest is checked (%#)", (content, cause) => {
  const { stdout, stderr, status } = run(
    { "bad.ipynb": content, "n.ipynb": FAULTY },
    "bad.ipynb",
    ".",
  );
  expect(stderr).toContain(`skipped bad.ipynb: ${cause}`);
  expect(stdout).toContain("Checked 1 file: 1 error, 1 path skipped.");
  expect(status).toBe(2);
});
