import { expect, test, vi } from "vitest";
import { check } from "../../server/src/cli/check";
import type { Analyzer, Host } from "../../server/src/infer/api";
import { scratchProject } from "../workspace/scratch";

vi.mock("../../server/src/infer/analyzer", async (original) => {
  const { createAnalyzer } = await original<{ createAnalyzer(host: Host): Analyzer }>();
  return {
    createAnalyzer(host: Host): Analyzer {
      const real = createAnalyzer(host);
      return {
        ...real,
        check(file, options) {
          if (file.path.endsWith("cursed.py")) throw new Error("planted fault");
          return real.check(file, options);
        },
      };
    },
  };
});

test("a crash costs one file, and is counted and named", async () => {
  const faulty = "import numpy as np\nnp.zeros((3, 4)) + np.ones(3)\n";
  const root = scratchProject({ "a.py": faulty, "cursed.py": faulty, "z.py": faulty });
  const warnings: string[] = [];
  const options = { paths: [root], format: "json" as const, showTypes: true, exitZero: false };
  const { summary } = await check({ ...options, numpyVersion: [2, 5] }, (line) => {
    warnings.push(line);
  });
  expect(summary).toMatchObject({ files: 3, errors: 2, internalErrors: 1 });
  expect(warnings).toEqual([expect.stringMatching(/cursed\.py: Error: planted fault$/)]);
});
