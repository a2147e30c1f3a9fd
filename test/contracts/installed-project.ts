import { join } from "node:path";
import { expect } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { Workspace } from "../../server/src/workspace/workspace";
import { type Files, scratchProject } from "../workspace/scratch";

/** Checks `main.py` among these files. Packages go under `.venv`, unless `python` names others. */
export function checkProject(program: string, files: Files, python?: string) {
  const root = scratchProject({ ...files, "main.py": program });
  const workspace = new Workspace({ roots: [root], variables: {}, python });
  const file = workspace.sources.get(join(root, "main.py"));
  const project = workspace.projectOf(file.path);
  const analysis = diagnose(project, file, true);
  const types = Object.fromEntries(
    project.analyzer.bindings(file).map(({ name, text }) => [name, text]),
  );
  return { ...analysis, types, root, workspace };
}

/** The findings must be just those that the program's lines end with, as `# warning[rule]`. */
export function expectMarked(program: string, files: Files, python?: string) {
  const result = checkProject(program, files, python);
  const lines = program.split("\n");
  const found = result.findings.map(({ start, severity, rule }) => {
    const line = lines[program.slice(0, start).split("\n").length - 1] as string;
    return `${line.split("  #")[0]}  # ${severity}[${rule}]`;
  });
  expect(result.internalErrors).toEqual([]);
  expect(found).toEqual(lines.filter((line) => /# (error|warning)\[/.test(line)));
  return result;
}

export const installed = (files: Files): Files =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      `.venv/lib/python3.12/site-packages/${name}`,
      text,
    ]),
  );
