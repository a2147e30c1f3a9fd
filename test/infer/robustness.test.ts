import { appendFileSync, cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtChecker, check } from "../support/checker";
import { withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";

const FAULT = "np.ones(2) + np.ones(3)";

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
