import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { withScratchFolder } from "./files";
import { ROOT } from "./paths";
import type { Place, Report } from "./report";

/** A copy of the `arraylens` command. */
export interface Checker {
  readonly main: string;
  readonly env: Readonly<Record<string, string>>;
}

export interface CheckOptions {
  readonly cwd?: string;
  readonly numpyVersion?: string;
  readonly python?: string;
  readonly showTypes?: boolean;
}

export interface CheckResult extends Report {
  /** Where the checker describes its internal errors. */
  readonly stderr: string;
}

/** The product as `npm run build` left it. */
export function builtChecker(): Checker {
  const main = join(ROOT, "server", "dist", "main.js");
  if (!existsSync(main)) throw new Error(`${main} does not exist. Run \`npm run build\`.`);
  return { main, env: {} };
}

/** Lends `work` a private build of the current sources and stubs; server/dist is not touched. */
export function withCurrentChecker<T>(work: (checker: Checker) => T): T {
  return withScratchFolder((folder) => {
    const args = ["run", "--silent", "build", "--", "--out", folder];
    const build = spawnSync("npm", args, { cwd: ROOT, encoding: "utf8" });
    if (build.status !== 0) throw new Error(`The build failed:\n${build.stdout}${build.stderr}`);
    return work({ main: join(folder, "main.js"), env: {} });
  });
}

/** Checks files in one process. Every `file` in the result is absolute. */
export function check(
  checker: Checker,
  files: readonly string[],
  { cwd = ROOT, numpyVersion, python, showTypes = true }: CheckOptions = {},
): CheckResult {
  if (files.length === 0) throw new Error("There is no file to check.");
  const args = [checker.main, "--check", "--format", "json", "--no-cache"];
  if (showTypes) args.push("--show-types");
  if (numpyVersion) args.push("--numpy-version", numpyVersion);
  if (python) args.push("--python", python);
  // The oracle runs the libraries in their default modes.
  const { KERAS_BACKEND, JAX_ENABLE_X64, TF_USE_LEGACY_KERAS, ...variables } = process.env;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [...args, ...files], {
    cwd,
    env: { ...variables, ...checker.env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if ((status !== 0 && status !== 1) || !stdout.startsWith("{")) {
    throw new Error(`arraylens ended with ${signal ?? status} and no report:\n${stderr}${stdout}`);
  }
  const report = JSON.parse(stdout) as Report;
  // A file that was passed over would look like one with no false error.
  if (report.summary.files !== files.length) {
    throw new Error(`arraylens checked ${report.summary.files} of ${files.length} files.`);
  }
  const absolute = <T extends Place>(entry: T): T => ({ ...entry, file: resolve(cwd, entry.file) });
  return {
    diagnostics: report.diagnostics.map(absolute),
    types: showTypes ? report.types.map(absolute) : [],
    summary: report.summary,
    stderr,
  };
}
