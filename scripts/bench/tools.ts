/** How each tool is run on a folder, and how it shows that it looked at every file. */
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { builtChecker } from "../../test/support/checker";
import { filesUnder } from "../../test/support/files";
import { CACHE } from "../../test/support/paths";
import { pythonFor } from "../../test/support/python";
import { type Cost, measure, medianCost, type Run } from "./cost";

export interface Tool {
  readonly command: (files: readonly string[]) => string[];
  /** Finds the number of files checked in the tool's output. */
  readonly count: RegExp;
}

export type ToolName = "arraylens" | "ty" | "Pyrefly" | "bare parse";
export type Costs = Record<ToolName, Cost>;

export function arraylens(...flags: string[]): Tool {
  const options = ["--format", "json", "--python", pythonFor(), ...flags];
  return {
    command: () => [process.execPath, builtChecker().main, "--check", ...options, "."],
    count: /"summary":\s*\{\s*"files":\s*(\d+)/,
  };
}

export function coldTools(): Record<ToolName, Tool> {
  const peer = (name: string): string[] => [join(dirname(pythonFor("peers")), name), "check"];
  const ty = [...peer("ty"), "-v", "--output-format", "concise", "--python", pythonFor(), "."];
  // With no configuration file Pyrefly would fall back on a preset that checks less.
  const pyrefly = [
    ...peer("pyrefly"),
    ...["--preset", "default", "--summary=full", "--output-format", "min-text"],
    ...["--python-interpreter-path", pythonFor(), "."],
  ];
  const parser = buildBareParse();
  return {
    arraylens: arraylens("--no-cache"),
    ty: { command: () => ty, count: /Indexed (\d+) file/ },
    Pyrefly: { command: () => pyrefly, count: /INFO ([\d,]+) modules? \(/ },
    "bare parse": { command: (files) => [process.execPath, parser, ...files], count: /^(\d+)$/m },
  };
}

/** Compiled beforehand, so that the baseline is not charged for a TypeScript loader. */
function buildBareParse(): string {
  const outfile = join(CACHE, "bench", "bare-parse.mjs");
  const entryPoints = [join(import.meta.dirname, "bare-parse.ts")];
  buildSync({ entryPoints, outfile, format: "esm", platform: "node" });
  return outfile;
}

/** Throws unless the tool ran to its end over all the folder's files. Findings are no fault. */
export function runOn(tool: Tool, folder: string): Run {
  const files = filesUnder(folder, ".py");
  const command = tool.command(files);
  const run = measure(command, folder);
  const count = tool.count.exec(`${run.stderr}\n${run.stdout}`)?.[1]?.replaceAll(",", "");
  if ((run.status === 0 || run.status === 1) && Number(count) === files.length) return run;
  throw new Error(
    `${command.slice(0, 2).join(" ")} ended with ${run.status} after ${count ?? "none"} of ` +
      `${files.length} files:\n${run.stderr.slice(-2000)}`,
  );
}

/** The tools take turns, so that a change in the machine's load falls on all of them. */
export function compare(folder: string, runs: number): Costs {
  const tools = Object.entries(coldTools());
  const rounds = Array.from({ length: runs }, () => tools.map(([, tool]) => runOn(tool, folder)));
  return Object.fromEntries(
    tools.map(([name], at) => [name, medianCost(rounds.map((round) => round[at] as Run))]),
  ) as Costs;
}
