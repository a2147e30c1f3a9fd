import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { builtChecker } from "../support/checker";
import { ROOT } from "../support/paths";
import type { Diagnostic } from "../support/report";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

const CLASH = "np.zeros((3, 4)) + np.ones(3)";
const FAULTY = `import numpy as np\na = np.zeros((3, 4), dtype="f4")\nb = a + np.ones(3)\n`;

function runIn(cwd: string, args: string, variables = {}) {
  return spawnSync(process.execPath, [builtChecker().main, ...args.split(" ").filter(Boolean)], {
    cwd,
    env: { ...plainVariables(), ...variables },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

const run = (files: Files, args: string, variables = {}) =>
  runIn(scratchProject(files), args, variables);
const json = (files: Files, args = "") =>
  JSON.parse(run(files, `--check --format json ${args}`).stdout);
const reported = (files: Files) =>
  json(files).diagnostics.map((d: Diagnostic) => `${d.file}:${d.line} ${d.severity} ${d.rule}`);

describe("output", () => {
  test("json holds diagnostics, types and a summary", () => {
    const report = json({ "src/a.py": FAULTY }, "--show-types");
    expect(report.diagnostics).toMatchObject([
      { file: "src/a.py", line: 3, column: 5, endLine: 3, endColumn: 19, rule: "broadcast" },
    ]);
    expect(report.diagnostics[0]).toHaveProperty("help");
    const array = { dtype: "float32", shape: [3, 4] };
    expect(report.types).toEqual([
      { file: "src/a.py", line: 2, column: 1, name: "a", text: "float32[3, 4]", array },
      { file: "src/a.py", line: 3, column: 1, name: "b", text: "unknown" },
    ]);
    expect(report.summary).toMatchObject({ files: 1, errors: 1, warnings: 0, internalErrors: 0 });
    expect(json({ "a.py": FAULTY })).not.toHaveProperty("types");
  });

  test("columns count code points", () => {
    const report = json({ "a.py": `import numpy as np\n"😀"; ${CLASH}\n` });
    expect(report.diagnostics).toMatchObject([{ line: 2, column: 6 }]);
  });

  test("concise gives one line to each report and type", () => {
    const { stdout } = run({ "a.py": FAULTY }, "--check --format concise --show-types");
    expect(stdout.split("\n")).toEqual([
      "a.py:2:1: a: float32[3, 4]",
      "a.py:3:1: b: unknown",
      expect.stringMatching(/^a\.py:3:5: error\[broadcast\]: .*\(3, 4\)/),
      "Checked 1 file: 1 error.",
      "",
    ]);
  });

  test("colour is off in a pipe and under NO_COLOR, and a file cannot add its own", () => {
    const files = { "a\x1b[1m.py": `import numpy as np\n${CLASH}  # \x1b[2J\u009b2J\n` };
    const { stdout } = run(files, "--check");
    expect(stdout).toContain(`2 | ${CLASH}  # \\u001b[2J\\u009b2J`);
    expect(stdout).not.toContain("\x1b");
    expect(run(files, "--check", { FORCE_COLOR: "1" }).stdout).toContain("\x1b[1;31merror");
    expect(run(files, "--check", { FORCE_COLOR: "1", NO_COLOR: "1" }).stdout).toBe(stdout);
  });

  const large = { "a.py": Array.from({ length: 5000 }, (_, i) => `name_${i} = ${i}\n`).join("") };

  test("output far larger than a pipe arrives whole", () => {
    expect(json(large, "--show-types").types).toHaveLength(5000);
  });

  test("a closed pipe ends the run quietly", async () => {
    const args = [builtChecker().main, "--check", "--show-types"];
    const env = plainVariables();
    const child = spawn(process.execPath, args, { cwd: scratchProject(large), env });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  });
});

describe("exit status", () => {
  test("is 1 for errors, and otherwise 0", () => {
    expect(run({ "a.py": FAULTY }, "--check --no-cache").status).toBe(1);
    expect(run({ "a.py": FAULTY }, "--check --exit-zero").status).toBe(0);
    expect(run({ "a.py": "x = 1\n" }, "--check").status).toBe(0);
    expect(run({}, "--version")).toMatchObject({ status: 0, stdout: `arraylens ${version}\n` });
    expect(run({}, "--help").stdout).toContain("--show-types");
  });

  test.each([
    ["--check gone.py", "cannot check gone.py: no such file or folder"],
    ["--check --show-type", "unknown option --show-type; did you mean --show-types?"],
    ["--check --format xml", 'unknown format "xml"'],
    ["--check --format", "--format needs a value"],
    ["--check --numpy-version new", "takes a version such as 2.1"],
    ["--check --python gone", "as the Python environment: no such file or folder"],
    ["--check bad", "arraylens.toml:1: unknown key `exclud`"],
    ["--check --stdio", "--check cannot be used with --stdio"],
    ["", "pass --check or --stdio"],
  ])("is 2 with one line for `%s`", (args, message) => {
    const files = { "a.py": "", ...(args.endsWith("bad") && { "bad/arraylens.toml": "exclud=1" }) };
    const { status, stdout, stderr } = run(files, args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr.split("\n")).toEqual([expect.stringContaining(message), ""]);
  });

  test("an unreadable file is named and the rest is checked; it is 2 if the user named it", () => {
    const files = { "a.py": FAULTY, "b.py": Buffer.from("s = '\xe9'\n", "latin1") };
    const found = run(files, "--check");
    expect(found.stderr).toContain("skipped b.py: line 1 is not valid UTF-8");
    expect(found.stdout).toContain("Checked 1 file: 1 error, 1 path skipped.");
    expect(found.status).toBe(1);
    expect(run(files, "--check a.py b.py")).toMatchObject({ status: 2, stdout: found.stdout });
  });
});

describe("projects", () => {
  test("line endings and encodings change nothing", () => {
    const files = {
      "bom.py": `\ufeff${FAULTY}`,
      "cr.py": FAULTY.replaceAll("\n", "\r"),
      "crlf é.py": FAULTY.replaceAll("\n", "\r\n"),
      "utf16.py": Buffer.from(`\ufeff${FAULTY}`, "utf16le"),
    };
    expect(reported(files)).toEqual(Object.keys(files).map((name) => `${name}:3 error broadcast`));
  });

  test("an ignore comment silences the rules that it names", () => {
    const lines = [
      "import numpy as np",
      `${CLASH}  # arraylens: ignore[axis, broadcast]`,
      `${CLASH}  # noqa  # arraylens: ignore`,
      `${CLASH}  # arraylens: ignore[axis]`,
      `${CLASH}; "# arraylens: ignore"`,
      "(np.zeros(2) +\n np.zeros(3))  # arraylens: ignore[broadcast]",
    ];
    expect(reported({ "a.py": lines.join("\n") })).toEqual([
      "a.py:4 error broadcast",
      "a.py:5 error broadcast",
    ]);
  });

  test("each file takes its levels from the nearest configuration", () => {
    const found = reported({
      "pyproject.toml": '[tool.arraylens.rules]\nbroadcast = "warning"',
      "src/a.py": FAULTY,
      "old/arraylens.toml": 'rules.broadcast = "off"',
      "old/b.py": FAULTY,
    });
    expect(found).toEqual(["src/a.py:3 warning broadcast"]);
  });

  test("shapes follow imports through a src layout", () => {
    const found = reported({
      "pyproject.toml": "",
      "src/model/__init__.py": "from .sizes import WIDTH\n",
      "src/model/sizes.py": "WIDTH = 4\n",
      "tests/run.py": "import numpy as np\nfrom model import WIDTH\nnp.ones(WIDTH) + np.ones(3)\n",
    });
    expect(found).toEqual(["tests/run.py:3 error broadcast"]);
  });

  test("an unsupported NumPy version is named", () => {
    const { stderr, status } = run({ "a.py": "", "requirements.txt": "numpy==1.19.5" }, "--check");
    expect(stderr).toMatch(/1\.19\.5.*requirements\.txt.*outside the supported 1\.26 to 2\.5/);
    expect(status).toBe(0);
  });

  test("requirements count above a named folder, and in a folder of a larger project", () => {
    const files = { "old/src/a.py": "", "old/requirements.txt": "numpy==1.19.5", "new/b.py": "" };
    expect(run(files, "--check old/src").stderr).toContain("1.19.5");
    expect(run({ ...files, "pyproject.toml": "" }, "--check old").stderr).toContain("1.19.5");
    expect(run({ ...files, "pyproject.toml": "" }, "--check new").stderr).toBe("");
  });

  test("the demo's example has its two slips", () => {
    const { diagnostics } = JSON.parse(runIn(ROOT, "--check --format json examples").stdout);
    expect(diagnostics.map(({ rule }: Diagnostic) => rule)).toEqual(["cast", "broadcast"]);
  });
});
