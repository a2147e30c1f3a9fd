import { appendFileSync, cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtChecker, check } from "../support/checker";
import { withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";

const FAULT = "np.ones(2) + np.ones(3)";
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

const EXTREMES = {
  "a 100,000-element literal": `a = np.array([${lines(100_000, (at) => `${at},`)}])`,
  "a 5,000-term sum": `x = np.ones(2)\na = x${" + x".repeat(5_000)}`,
  "1,000 branches": `if k: pass\n${lines(1_000, (at) => `elif k == ${at}: a = np.ones(${at})`)}`,
  "mutual recursion": "def f(x): return g(x + 1)\ndef g(x): return f(x) + f(x)\nf(2 ** 10 ** 10)",
  "a doubling call tree": `def f0(x): return x\n${lines(40, (at) => `def f${at + 1}(x): return f${at}(x) + f${at}(x)`)}\nf40(1)`,
  "a list that holds itself": "m = []\nm.append(m)\nm.append(m)\na = np.array(m)\nb = m == m",
  "doubling containers": `t, s = (1,), [1]\n${lines(60, () => "t, s = (t, t), s + s")}\na = t == t`,
  "shared rows": "a = np.array([[[[[0] * 200] * 200] * 200] * 200] * 200)",
  "18 nested loops": `${lines(18, (at) => `${" ".repeat(at)}for i${at} in range(99):`)} x = 1`,
  "broken syntax": "def f(x:\n  y = np.zeros((2,\nz = np.ones(3)\nif z.ndim ==\n    z[0, 0]",
};

test.each(Object.entries(EXTREMES))("the line after %s is still checked", (_, body) => {
  withScratchFolder((folder) => {
    const text = `import numpy as np\n${body}\n${FAULT}\n`;
    writeFileSync(join(folder, "a.py"), text);
    const report = check(builtChecker(), [folder]);
    expect(report.summary.internalErrors).toBe(0);
    const found = report.diagnostics.map(({ line, rule }) => [line, rule]);
    expect(found).toEqual([[text.split("\n").length - 1, "broadcast"]]);
  });
});

test("a crash costs one function or one top-level statement, and is counted", () => {
  withScratchFolder((folder) => {
    const [stubs, program] = [join(folder, "stubs"), join(folder, "a.py")];
    cpSync(join(ROOT, "stubs"), stubs, { recursive: true });
    appendFileSync(join(stubs, "math.pyi"), "def broken():\n    return misspelt\n");
    const body = `def f():\n    math.broken()\ndef g():\n    ${FAULT}\nmath.broken()\n${FAULT}\n`;
    writeFileSync(program, `import math\nimport numpy as np\n${body}`);
    const report = check({ ...builtChecker(), env: { ARRAYLENS_STUBS: stubs } }, [program]);
    expect(report.summary.internalErrors).toBe(2);
    expect(report.diagnostics.map(({ line }) => line)).toEqual([6, 8]);
  });
});
