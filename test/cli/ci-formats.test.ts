import { spawnSync } from "node:child_process";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { RULES } from "../../server/src/domain/rules";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

const IMPORT = "import numpy as np\n";
const CLASH = "np.zeros((3, 4)) + np.ones(3)";
const CALL = {
  "lib.py": "def add(a, b):\n    return a + b\n",
  "main.py": `${IMPORT}from lib import add\nadd(np.ones(3), np.ones(4))\n`,
};
const NOTEBOOK = JSON.stringify({
  nbformat: 4,
  metadata: {},
  cells: [IMPORT, `pass\n${CLASH}`].map((source) => ({ cell_type: "code", source })),
});
/** A program whose report quotes `text`. */
const quoting = (text: string) => `${IMPORT}np.zeros(2, [("a", "i4")])[${JSON.stringify(text)}]\n`;

const run = (files: Files, format: string, ...args: string[]) =>
  spawnSync(process.execPath, [builtChecker().main, "--check", "--format", format, ...args], {
    cwd: scratchProject(files),
    env: plainVariables(),
    encoding: "utf8",
  });

describe("github", () => {
  test("each report is one command, and the exit status is as ever", () => {
    const { stdout, status } = run(
      {
        ...CALL,
        "a.py": `${IMPORT}${CLASH}\nnp.array(\n  {1, 2})\n`,
        "n.ipynb": NOTEBOOK,
      },
      "github",
    );
    expect(status).toBe(1);
    const lines = stdout.split("\n");
    expect(lines.map((line) => line.replace(/: .*/, ""))).toEqual([
      "::error file=a.py,line=2,endLine=2,col=1,endColumn=30,title=arraylens (broadcast)::a.py:2:1",
      "::warning file=a.py,line=3,endLine=4,title=arraylens (object-array)::a.py:3:1",
      "::error file=main.py,line=3,endLine=3,col=1,endColumn=28,title=arraylens (broadcast)::main.py:3:1",
      "::error file=n.ipynb,line=1,title=arraylens (broadcast)::n.ipynb:cell 2:2:1",
      "Checked 4 files",
      "",
    ]);
    expect(lines[1]).toContain("%0Ahelp: ");
    expect(lines[2]).toContain("%0Alib.py:2:12: ");
  });

  const AWKWARD = {
    "a,line=9::b%0A\n::notice::c.py": quoting("%0A\n::notice::##[group]"),
    "::notice::.py": `${IMPORT}${CLASH}\n`,
    "##[group].ipynb": "not JSON",
  };

  test("names and quoted text are escaped", () => {
    const { stdout, stderr } = run(AWKWARD, "github");
    const lines = stdout.trimEnd().split(/[\r\n]/);
    expect(lines.map((line) => line.split(",")[0])).toEqual([
      "::error file=%3A%3Anotice%3A%3A.py",
      "::error file=a%2Cline=9%3A%3Ab%250A%0A%3A%3Anotice%3A%3Ac.py",
      "Checked 2 files: 2 errors",
    ]);
    expect(lines[1]).toMatch(/c\.py:2:1: .*%250A.*group/);
    expect(stderr).toContain("group].ipynb");
    expect(stdout + stderr).not.toContain("##[");
  });

  test.each(["text", "concise", "json", "sarif"])(
    "%s in a job's log starts no command",
    (format) => {
      const { stdout } = run(AWKWARD, format);
      expect(stdout).toContain("group");
      expect(stdout).not.toMatch(/^\s*::|##\[/m);
    },
  );
});

describe("sarif", () => {
  // One of the schema's patterns is no valid expression under the `u` flag.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

  function runOf(files: Files) {
    const log = JSON.parse(run(files, "sarif").stdout);
    validate(log);
    expect(validate.errors).toBeNull();
    expect(validate({ ...log, runs: [{ ...log.runs[0], columnKind: "bytes" }] })).toBe(false);
    return log.runs[0];
  }

  test("a clean run has every rule, with its help, and no results", () => {
    const { tool, results } = runOf({ "a.py": IMPORT });
    expect(results).toEqual([]);
    expect(tool.driver.rules.map(({ id }) => id)).toEqual(Object.keys(RULES));
    expect(tool.driver.rules[0].help.markdown).toContain("```python");
  });

  test("results have a rule, a place and related places", () => {
    const { tool, results, columnKind } = runOf({
      ...CALL,
      "a b/é#1%.py": `${IMPORT}"😀"; ${CLASH}\n`,
      "n.ipynb": NOTEBOOK,
      "w.py": `${IMPORT}np.array({1, 2})\n`,
    });
    const [named, call, notebook, warning] = results;
    expect(columnKind).toBe("unicodeCodePoints");
    expect(named.locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "a%20b/%C3%A9%231%25.py", uriBaseId: "%SRCROOT%" },
      region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 35 },
    });
    expect(call.relatedLocations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "lib.py" },
      region: { startLine: 2, startColumn: 12 },
    });
    expect(notebook.message.text).toMatch(/^cell 2, line 2: /);
    expect(notebook.locations[0].physicalLocation.region).toEqual({ startLine: 1 });
    expect(warning).toMatchObject({ ruleId: "object-array", level: "warning" });
    expect(tool.driver.rules[warning.ruleIndex].id).toBe("object-array");
  });

  test("quoted text makes no placeholder and no link", () => {
    const [{ message }] = runOf({ "a.py": quoting("{0} [x](1)") }).results;
    expect(message.text).toContain(String.raw`{{0}} \[x\](1)`);
  });

  test("fingerprints tell equal lines apart, and outlast moves and respacing", () => {
    const prints = (text: string) =>
      runOf({ "a.py": IMPORT + text }).results.map((r) => r.partialFingerprints["arraylens/v1"]);
    const before = prints(`${CLASH}\n${CLASH}\n`);
    expect(new Set(before).size).toBe(2);
    const after = prints(`np.ones(2) + np.ones(5)\n\n${CLASH.replace(" + ", "+")}\n${CLASH}\n`);
    expect(after.slice(1)).toEqual(before);
  });
});

test("annotations have no place for --show-types", () => {
  const stderr = "arraylens: --show-types cannot be used with --format github\n";
  expect(run({ "a.py": IMPORT }, "github", "--show-types")).toMatchObject({ status: 2, stderr });
});
