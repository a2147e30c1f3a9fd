/**
 * `--watch`. Each folder that a search enters gets a watcher of its own, because Node's recursive
 * one cannot be kept out of environments.
 */
import { existsSync, type FSWatcher, realpathSync, statSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { causeOf } from "../workspace/decode";
import { discover, exclusionTest, isPython } from "../workspace/discovery";
import { ancestors } from "../workspace/folders";
import { Workspace } from "../workspace/workspace";
import { type CheckOptions, UsageError } from "./options";
import { displayPath } from "./places";

/** Changes that follow each other this closely are checked together, up to a longest wait. */
const QUIET_MS = 100;
const MAX_WAIT_MS = 2000;

/** The files that give settings or versions, or mark a project's root. */
const SETTINGS =
  /^(\.gitignore|(arraylens|pyproject|pylock)\.toml|setup\.cfg|(uv|poetry|pdm|Pipfile)\.lock|(requirements.*|constraints)\.txt|environment\.ya?ml)$/;

interface Scope {
  /** Their sources and subfolders count. */
  readonly searched: ReadonlySet<string>;
  /** Files that count whatever they are called: named ones, and baselines. */
  readonly files: ReadonlySet<string>;
  /** Those above a searched folder too, for their settings. */
  readonly folders: ReadonlySet<string>;
}

/** Runs until it is interrupted or its output is closed. `run` reports its own failures. */
export async function watchAndRun(
  options: CheckOptions,
  run: () => Promise<void>,
  warn: (line: string) => void,
  closed: AbortSignal,
): Promise<void> {
  const missing = options.paths.find((path) => !existsSync(path));
  if (missing) throw new UsageError(`cannot check ${missing}: no such file or folder`);
  let watchers: FSWatcher[] = [];
  let changes = 0;
  let wake = (): void => {};
  const onChange = (): void => {
    changes++;
    wake();
  };
  const interruption = new AbortController();
  const stop = (): void => {
    interruption.abort();
    wake();
  };
  closed.addEventListener("abort", stop);
  try {
    while (!interruption.signal.aborted) {
      // Watchers come first, so that no change during the run is lost. A folder that was deleted
      // and made again needs a new one.
      const scope = scopeOf(options);
      for (const watcher of watchers) watcher.close();
      watchers = watchersFor(scope, onChange, warn);
      const seen = changes;
      if ([...scopeOf(options).folders].some((folder) => !scope.folders.has(folder))) changes++;
      await run();
      // A handler would have to wait for a run to end, so during one Ctrl-C keeps its default.
      process.once("SIGINT", stop).once("SIGTERM", stop);
      warn("watching for changes; press Ctrl-C to stop");
      if (changes === seen && !closed.aborted)
        await new Promise<void>((done) => {
          wake = done;
        });
      for (
        let waited = 0, last = -1;
        last !== changes && waited < MAX_WAIT_MS;
        waited += QUIET_MS
      ) {
        last = changes;
        await delay(QUIET_MS);
      }
      process.off("SIGINT", stop).off("SIGTERM", stop);
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}

/** The whole project of each named path, excluded files too, since imports reach them. */
function scopeOf(options: CheckOptions): Scope {
  const paths = options.paths.map((path) => resolve(path));
  const named = paths.filter(isFolder);
  const roots = [...named, process.cwd()];
  const workspace = new Workspace({ roots, variables: process.env, onConfigurationError() {} });
  const projects = paths.map((path) => workspace.rootOf(isFolder(path) ? path : dirname(path)));
  const search = (starts: readonly string[]) => discover(starts.filter(isFolder), () => undefined);
  const project = search([...named, ...projects]);
  const configurations = [...new Set(project.folders.map((it) => workspace.configurationOf(it)))];
  const stubs = search(configurations.flatMap((it) => it?.stubPaths ?? []));
  const files = new Set([
    ...paths,
    ...[...paths, ...project.files].filter(existsSync).map((path) => realpathSync(path)),
    ...[options, ...configurations].flatMap((it) => it?.baseline ?? []),
  ]);
  const searched = new Set([...project.folders, ...stubs.folders]);
  const holders = new Set([...searched, ...[...files].map((path) => dirname(path))]);
  return { searched, files, folders: new Set([...holders].flatMap(ancestors)) };
}

function watchersFor(
  scope: Scope,
  onChange: () => void,
  warn: (line: string) => void,
): FSWatcher[] {
  const failures: string[] = [];
  const watchers = [...scope.folders].flatMap((folder) => {
    try {
      const watcher = watch(folder, (event, name) => {
        if (name === null || matters(scope, folder, name, event === "rename")) onChange();
      });
      return [watcher.on("error", onChange)];
    } catch (error) {
      if (scope.searched.has(folder) && existsSync(folder))
        failures.push(`${displayPath(folder)}: ${causeOf(error)}`);
      return [];
    }
  });
  if (watchers.length === 0) throw new UsageError(`cannot watch ${failures[0] ?? "any folder"}`);
  const more = failures.length > 1 ? ` (and ${failures.length - 1} more)` : "";
  if (failures.length > 0) warn(`cannot watch ${failures[0]}${more}`);
  return watchers;
}

function matters(scope: Scope, folder: string, name: string, isAddedOrGone: boolean): boolean {
  const path = join(folder, name);
  if (scope.folders.has(path)) return isAddedOrGone;
  if (SETTINGS.test(name) || scope.files.has(path)) return true;
  if (!scope.searched.has(folder)) return false;
  if (isFolder(path)) return isAddedOrGone && !exclusionTest(folder, () => undefined)(path, true);
  return isPython(name) && !name.startsWith(".");
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
