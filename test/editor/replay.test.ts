import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { ROOT } from "../support/paths";
import { scratchProject } from "../workspace/scratch";

await initParser();

function programsUnder(folder, suffix, split = (text) => [text]) {
  const names = readdirSync(join(ROOT, folder), { recursive: true });
  return names
    .filter((name) => name.endsWith(suffix))
    .flatMap((name) => split(readFileSync(join(ROOT, folder, name), "utf8")));
}

const blocksOf = (page) =>
  [...page.matchAll(/^```python.*\n([^`]*?)^```/gm)].map((match) => match[1]);

test("replayed statements give the very findings, notes and help of a first check", () => {
  const root = scratchProject({});
  const workspace = new Workspace({ roots: [root], variables: {} });
  const programs = [
    ...programsUnder("test/cases/numpy", ".py"),
    ...programsUnder("test/features/python", ".md", blocksOf),
  ];
  let findings = 0;
  for (const [count, program] of programs.entries()) {
    const path = join(root, `program${count}.py`);
    const check = (comment) => {
      workspace.setDocument(path, comment + program);
      const analysis = workspace.projectOf(path).analyzer.check(workspace.sources.get(path));
      const noteOf = ({ start, end, message }) => [start - comment.length, end - start, message];
      return analysis.findings.map((each) => [
        each.help,
        ...[each, ...each.labels, ...each.related].map(noteOf),
      ]);
    };
    const first = check("#\n");
    // The second check remembers the statements, and the third replays them further down.
    expect(check("#a\n"), program).toEqual(first);
    expect(check("#ab\n"), program).toEqual(first);
    findings += first.length;
  }
  expect(findings).toBeGreaterThan(50);
});
