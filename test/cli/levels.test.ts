import { expect, test } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import type { FileAnalysis } from "../../server/src/infer/api";
import { Source } from "../../server/src/workspace/sources";
import type { Project } from "../../server/src/workspace/workspace";

test.each([
  ["broadcast", "error", undefined, ["error"]],
  ["broadcast", "warning", undefined, ["warning"]],
  ["deprecated", "error", undefined, ["warning"]],
  ["broadcast", "warning", "error", ["error"]],
  ["broadcast", "error", "off", []],
])("%s found as %s and set to %s gives %j", (rule, severity, level, expected) => {
  const file = new Source("a.py", "x");
  const found = { findings: [{ file, start: 0, end: 1, rule, severity }], internalErrors: [] };
  const project = { levelsFor: () => ({ [rule]: level }) } as unknown as Project;
  const analysis = diagnose(project, file, false, () => found as unknown as FileAnalysis);
  expect(analysis.internalErrors).toEqual([]);
  expect(analysis.findings.map((finding) => finding.severity)).toEqual(expected);
});
