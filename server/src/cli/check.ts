/** `--check`: analyses every file and gathers the results. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { crashIn, diagnose } from "../features/diagnostics";
import type { Binding, Finding, InternalError } from "../infer/api";
import { initParser } from "../syntax/parser";
import { causeOf, UnreadableError } from "../workspace/decode";
import { discover, type Skipped } from "../workspace/discovery";
import { OtherLanguageError } from "../workspace/notebook-file";
import { readAhead } from "../workspace/read-ahead";
import type { Source } from "../workspace/sources";
import { supportedRange } from "../workspace/versions";
import { type Project, Workspace } from "../workspace/workspace";
import { type CheckOptions, UsageError } from "./options";
import { displayPath } from "./places";

const MANY_FILES = 20;

export interface Summary {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  readonly internalErrors: number;
  /** Files and folders that could not be read. */
  readonly skipped: number;
}

export interface Report {
  readonly findings: readonly Finding[];
  /** Null without `--show-types`. */
  readonly bindings: readonly Binding[] | null;
  readonly summary: Summary;
  /** Whether a path that the user named could not be read. */
  readonly isIncomplete: boolean;
}

interface Unit {
  readonly file: Source;
  readonly project: Project;
}

interface Loaded {
  readonly units: readonly Unit[];
  readonly skipped: readonly Skipped[];
  /** Named notebooks in other languages. They are no fault: `*.ipynb` names them too. */
  readonly foreign: readonly Skipped[];
}

export async function check(options: CheckOptions, warn: (line: string) => void): Promise<Report> {
  const roots = options.paths.filter(isFolder).map((path) => resolve(path));
  const paths = options.paths.map((path) => resolve(path));
  await initParser();
  const workspace = new Workspace({
    ...options,
    roots: [...roots, process.cwd()],
    variables: process.env,
  });
  const { units, skipped, foreign } = load(workspace, paths);
  for (const { path, cause } of skipped) warn(`skipped ${displayPath(path)}: ${cause}`);
  for (const { path, cause } of foreign) warn(`passed over ${displayPath(path)}: ${cause}`);
  for (const notice of versionNotices(units)) warn(notice);

  // On a long run the optimiser's inlining costs more processor time than it saves.
  if (units.length > MANY_FILES) setFlagsFromString("--no-turbo-inlining");
  const stopReading = readAhead(units.map(({ file }) => file).filter(({ cells }) => !cells));
  const { findings, bindings, crashes } = analyse(units, options.showTypes);
  stopReading();
  for (const { path, message, isInUserStub } of crashes) {
    warn(
      `${isInUserStub ? "fault in the stub" : "internal error in"} ${displayPath(path)}: ${message}`,
    );
  }
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return {
    findings,
    bindings,
    summary: {
      files: units.length,
      errors,
      warnings: findings.length - errors,
      internalErrors: crashes.length,
      skipped: skipped.length,
    },
    isIncomplete: skipped.some(({ path }) => paths.includes(path)),
  };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new UsageError(`cannot check ${path}: ${causeOf(error)}`);
  }
}

/** Comes before any analysis, so that a bad setting stops the run at once. */
function load(workspace: Workspace, paths: string[]): Loaded {
  const discovery = discover(paths, (folder) => workspace.configurationOf(folder));
  const skipped = [...discovery.skipped];
  const foreign: Skipped[] = [];
  const units = discovery.files.flatMap((path) => {
    try {
      return [{ file: workspace.sources.get(path), project: workspace.projectOf(path) }];
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      const entry = { path, cause: error.message };
      if (!(error instanceof OtherLanguageError)) skipped.push(entry);
      else if (paths.includes(path)) foreign.push(entry);
      return [];
    }
  });
  return { units, skipped, foreign };
}

function versionNotices(units: readonly Unit[]): Set<string> {
  const notices = new Set<string>();
  for (const { target } of new Set(units.map((unit) => unit.project))) {
    for (const [library, { version, origin }] of target) {
      if (version !== null) continue;
      notices.add(
        `${library} (${origin}) is outside the supported ${supportedRange(library)}; ` +
          "results that depend on the version are unknown",
      );
    }
  }
  return notices;
}

function analyse(
  units: readonly Unit[],
  showTypes: boolean,
): Pick<Report, "findings" | "bindings"> & { crashes: InternalError[] } {
  const crashes: InternalError[] = [];
  const findings = units.flatMap(({ file, project }) => {
    const analysis = diagnose(project, file, showTypes);
    file.evict();
    crashes.push(...analysis.internalErrors);
    return analysis.findings;
  });
  if (!showTypes) return { findings, bindings: null, crashes };
  // An entry joins the calls from every file, so none is read until all are checked.
  const bindings = units.flatMap(({ file, project }) => {
    try {
      return project.analyzer.bindings(file).toSorted((a, b) => a.start - b.start);
    } catch (error) {
      if (!crashes.some(({ path }) => path === file.path)) crashes.push(crashIn(file, error));
      return [];
    } finally {
      file.evict();
    }
  });
  return { findings, bindings, crashes };
}
