/** `--check`: analyses every file and gathers the results. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { analyseFile, crashIn, diagnose } from "../features/diagnostics";
import type { Binding, FileAnalysis, Finding, InternalError } from "../infer/api";
import { initParser } from "../syntax/parser";
import type { Cache } from "../workspace/cache/cache";
import { causeOf, UnreadableError } from "../workspace/decode";
import { type Discovery, discover, exclusionTest, type Skipped } from "../workspace/discovery";
import { OtherLanguageError } from "../workspace/notebook-file";
import { readAhead } from "../workspace/read-ahead";
import type { Source } from "../workspace/sources";
import { supportedRange } from "../workspace/versions";
import { type Project, Workspace } from "../workspace/workspace";
import type { BaselineSummary } from "./baseline";
import { baselineSieve } from "./baseline-plan";
import { cacheFor } from "./caching";
import { type CheckOptions, UsageError } from "./options";
import { displayPath } from "./places";
import { Progress } from "./progress";

const MANY_FILES = 20;
const LONG_RUN_FLAGS = [
  // These parts of the optimiser cost more processor time than they save.
  "--no-turbo-inlining",
  "--no-turbo-loop-peeling",
  "--no-turbo-splitting",
  // The same lines make both trees, which last, and values, which do not.
  "--no-allocation-site-pretenuring",
  // Otherwise the heap may grow to four times what is in use.
  "--heap-growing-percent=50",
];
const NOTHING: FileAnalysis = { findings: [], internalErrors: [], dependencies: new Set() };

export interface Summary {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  readonly internalErrors: number;
  /** Files and folders that could not be read. */
  readonly skipped: number;
  /** Only when a baseline applies. */
  readonly baseline?: BaselineSummary;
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
  const named = options.stdinPath ? [] : options.paths;
  const roots = named.filter(isFolder).map((path) => resolve(path));
  const paths = named.map((path) => resolve(path));
  await initParser();
  const cache = cacheFor(options, roots);
  const workspace = new Workspace({
    ...options,
    watchHost: cache?.watchHost,
    roots: [...roots, process.cwd()],
    variables: process.env,
  });
  const { units, skipped, foreign } = load(workspace, paths, await find(workspace, paths, options));
  const files = units.map(({ file }) => file.path);
  const sieve = await baselineSieve(options, workspace, { files, folders: roots }, warn);
  for (const { path, cause } of skipped) warn(`skipped ${displayPath(path)}: ${cause}`);
  for (const { path, cause } of foreign) warn(`passed over ${displayPath(path)}: ${cause}`);
  for (const notice of versionNotices(units)) warn(notice);

  const reachesArrays = workspace.newReach();
  const inert = new Set(options.showTypes ? [] : units.filter(({ file }) => !reachesArrays(file)));
  const due = units.filter(
    (unit) => !inert.has(unit) && !cache?.holds(unit.project, unit.file, workspace.sources),
  );
  if (due.length > MANY_FILES) for (const flag of LONG_RUN_FLAGS) setFlagsFromString(flag);
  const stopReading = readAhead(due.map(({ file }) => file).filter(({ cells }) => !cells));
  const { findings: all, bindings, crashes } = analyse(units, inert, options.showTypes, cache);
  stopReading();
  cache?.save();
  for (const { path, message, isInUserStub } of crashes) {
    warn(
      `${isInUserStub ? "fault in the stub" : "internal error in"} ${displayPath(path)}: ${message}`,
    );
  }
  const { findings, baseline } = sieve?.(
    all,
    crashes.map(({ path }) => path),
  ) ?? { findings: all };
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
      ...(baseline && { baseline }),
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

async function find(
  workspace: Workspace,
  paths: string[],
  options: CheckOptions,
): Promise<Discovery> {
  const configurationOf = (folder: string) => workspace.configurationOf(folder);
  const isExcluded = options.forceExclude
    ? exclusionTest(process.cwd(), configurationOf)
    : () => false;
  const { stdinPath } = options;
  if (stdinPath) {
    const { openStandardInput } = await import("./standard-input");
    const isWanted =
      (await openStandardInput(workspace, stdinPath)) && !isExcluded(stdinPath, false);
    return { files: isWanted ? [stdinPath] : [], folders: [], skipped: [] };
  }
  const found = discover(
    paths.filter((path) => !isExcluded(path, isFolder(path))),
    configurationOf,
  );
  return { ...found, files: found.files.filter((path) => !isExcluded(path, false)) };
}

/** Comes before any analysis, so that a bad setting stops the run at once. */
function load(workspace: Workspace, paths: string[], discovery: Discovery): Loaded {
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
  inert: ReadonlySet<Unit>,
  showTypes: boolean,
  cache: Cache | undefined,
): Pick<Report, "findings" | "bindings"> & { crashes: InternalError[] } {
  const crashes: InternalError[] = [];
  const progress = new Progress(units.length);
  const findings = units.flatMap((unit) => {
    const { file, project } = unit;
    const cached = cache && (() => cache.analyse(project, file, analyseFile));
    const analysis = diagnose(project, file, showTypes, inert.has(unit) ? () => NOTHING : cached);
    progress.advance();
    file.evict();
    crashes.push(...analysis.internalErrors);
    return analysis.findings;
  });
  progress.erase();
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
