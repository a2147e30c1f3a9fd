import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { example } from "../stub-report/example";
import { builtChecker } from "../support/checker";
import { plainVariables, scratchProject } from "../workspace/scratch";

function run(files, args) {
  const main = process.env.ARRAYLENS_MAIN ?? builtChecker().main;
  return spawnSync(process.execPath, [main, "--stub-report", ...args.split(" ").filter(Boolean)], {
    cwd: scratchProject(files),
    env: plainVariables(),
    encoding: "utf8",
  });
}

const json = (files, path = "numpy-stubs") =>
  JSON.parse(run(files, `${path} --format json`).stdout);
const grades = ({ functions }) => functions.map(({ name, grade }) => `${name} ${grade}`);

test("each function gets its worst grade, and the worst come first", () => {
  const report = json(example());
  expect(grades(report)).toEqual([
    "numpy.trapezoid wrong",
    "numpy.ravel narrow",
    "numpy.fft.fftfreq vague",
    "numpy.ndim exact",
    "numpy.invented unjudged",
  ]);
  expect(report.functions[0]).toMatchObject({ file: "numpy-stubs/__init__.pyi", line: 8 });
  expect(report.functions[0].witnesses).toContainEqual({
    call: "np.trapezoid(np.eye(3), axis=0)",
    declared: "float64",
    actual: "float64[3]",
  });
  expect(report.modules.map(({ name }) => name)).toEqual(["numpy", "numpy.fft"]);
  expect(report.summary).toMatchObject({ functions: 5, judged: 4, score: 37.5, internalErrors: 0 });
});

test("rules are asked under the version that is installed with the stubs", () => {
  const stub =
    "def fix(x: ndarray[Any, Any]) -> None: ...\ndef cumulative_sum(x: Any) -> None: ...";
  const under = (version) => json({ ...example(stub), [`numpy-${version}.dist-info/RECORD`]: "" });
  expect(grades(under("2.5.0"))).toContain("numpy.cumulative_sum wrong");
  expect(grades(under("1.26.4"))).toContain("numpy.cumulative_sum unjudged");
  expect(under("1.20.0").summary).toMatchObject({ judged: 0, score: null });
});

test("a package without rules is compared with its source", () => {
  const head = "import numpy as np\nfrom numpy.typing import NDArray\n";
  const report = json(
    {
      "signals-stubs/__init__.pyi": `${head}def ramp(n: int) -> NDArray[np.int64]: ...\n`,
      "signals/__init__.py": `${head}def ramp(n):\n    return np.linspace(0, 1, n)\n`,
    },
    "signals-stubs",
  );
  expect(report.functions).toMatchObject([
    { name: "signals.ramp", grade: "wrong", against: "source" },
  ]);
});

test("the text shows each fault and the totals, and a stub's controls as escapes", () => {
  const { stdout } = run(example('def size(a: Any) -> Literal["\x1b[2J"]: ...'), "numpy-stubs");
  expect(stdout).toContain("wrong numpy.trapezoid  numpy-stubs/__init__.pyi:8");
  expect(stdout).toMatch(/^total +2 +1 +1 +1 +1 +30\.0$/m);
  expect(stdout).toContain("[2J");
  expect(stdout).not.toContain("\x1b");
});

test.each([
  ["numpy-stubs --fail-under 37.5", 0, /^$/],
  ["numpy-stubs --fail-under 38", 1, /the score, 37.5, is under 38/],
  ["plain --fail-under 1", 1, /nothing was judged/],
  ["numpy-stubs --fail-under most", 2, /a number from 0 to 100/],
  ["numpy-stubs --format concise", 2, /text, json, html/],
  ["numpy-stubs --python nowhere", 2, /Python environment/],
  ["missing", 2, /does not exist/],
  ["notes", 2, /no Python stubs/],
  ["", 2, /takes one path/],
])("--stub-report %s exits with %i", (args, status, complaint) => {
  const others = { "notes/a.txt": "", "plain/__init__.pyi": "def f() -> int: ...\n" };
  const result = run({ ...example(), ...others }, args);
  expect(result.stderr).toMatch(complaint);
  expect(result.status).toBe(status);
});
