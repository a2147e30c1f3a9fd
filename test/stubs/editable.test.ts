import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtChecker, check } from "../support/checker";
import { withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";

const PROGRAM = "import numpy as np\n\nvalues = np.array({1, 2, 3})\n";

test("editing ArrayLike in a copy of the stubs changes the verdict", () => {
  withScratchFolder((folder) => {
    const [stubs, program] = [join(folder, "stubs"), join(folder, "program.py")];
    cpSync(join(ROOT, "stubs"), stubs, { recursive: true });
    writeFileSync(program, PROGRAM);
    const rules = () => {
      const report = check({ ...builtChecker(), env: { ARRAYLENS_STUBS: stubs } }, [program]);
      expect(report.summary.internalErrors).toBe(0);
      return report.diagnostics.map((each) => each.rule);
    };
    expect(rules()).toEqual(["object-array"]);

    const file = join(stubs, "numpy", "_array_like.pyi");
    const alias = readFileSync(file, "utf8");
    writeFileSync(file, alias.replace("| Sequence[ArrayLike]", "| set | Sequence[ArrayLike]"));
    expect(rules()).toEqual([]);
  });
});
