import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { builtChecker } from "../support/checker";
import type { Diagnostic } from "../support/report";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

export const CLASH = "np.zeros((3, 4)) + np.ones(3)";
export const program = (...lines: string[]) => `import numpy as np\n${lines.join("\n")}\n`;
export const notebook = (...cells: string[]) =>
  JSON.stringify({ nbformat: 4, cells: cells.map((source) => ({ cell_type: "code", source })) });

/** A scratch project, and the built `--check` run inside it. */
export function project(files: Files) {
  const root = scratchProject(files);
  const run = (args = "", { cwd = ".", input = "" as string | Buffer } = {}) => {
    const words = ["--check", "--format", "json", ...args.split(" ").filter(Boolean)];
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [builtChecker().main, ...words],
      {
        cwd: join(root, cwd),
        env: plainVariables(),
        encoding: "utf8",
        input,
      },
    );
    const { diagnostics = [], summary } = stdout.startsWith("{")
      ? JSON.parse(stdout)
      : ({} as never);
    const found = diagnostics.map((d: Diagnostic) => `${d.file}:${d.line} ${d.severity} ${d.rule}`);
    return { status, stdout, stderr, diagnostics, summary, found };
  };
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  return { root, run, write };
}
