/** Turns the paths that the user named into the list of files to check. */
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Configuration } from "./configuration";
import { causeOf } from "./decode";
import { ancestors, isSitePackages, isWithin } from "./folders";
import { isNotebook } from "./notebook-file";
import {
  admitting,
  configuredPatterns,
  gitignoreIn,
  isIgnored,
  matches,
  type Patterns,
} from "./patterns";

export interface Skipped {
  readonly path: string;
  readonly cause: string;
}

export interface Discovery {
  readonly files: readonly string[];
  /** The folders that were searched. */
  readonly folders: readonly string[];
  readonly skipped: readonly Skipped[];
}

interface Filter {
  readonly include: Patterns | undefined;
  readonly exclude: Patterns | undefined;
}

interface Walk {
  readonly start: string;
  readonly files: string[];
  readonly folders: string[];
  readonly skipped: Skipped[];
  /** Real paths, so that what two routes lead to is checked once. */
  readonly seen: Set<string>;
  /** Links wait until the real entries are done, so that a file goes by its own name. */
  readonly links: (() => void)[];
  readonly configurationOf: (folder: string) => Configuration | undefined;
}

const SKIPPED_FOLDERS = /^(\..*|node_modules|__pycache__|__pypackages__)$/;

/** Takes absolute paths that exist. A named path is checked whatever would have excluded it. */
export function discover(
  paths: readonly string[],
  configurationOf: Walk["configurationOf"],
): Discovery {
  const found: Omit<Walk, "start"> = {
    files: [],
    folders: [],
    skipped: [],
    seen: new Set(),
    links: [],
    configurationOf,
  };
  for (const start of paths) {
    const walk = { ...found, start };
    const real = realpathSync(start);
    if (statSync(start).isDirectory()) visitFolder(walk, start, real, inheritedIgnores(start));
    else addFile(walk, start, real);
  }
  for (const follow of found.links) follow();
  return { files: found.files.sort(), folders: found.folders, skipped: found.skipped };
}

function addFile(walk: Walk, path: string, real: string): void {
  if (!walk.seen.has(real)) walk.files.push(path);
  walk.seen.add(real);
}

function visitFolder(walk: Walk, folder: string, real: string, outer: readonly Patterns[]): void {
  if (walk.seen.has(real)) return;
  walk.seen.add(real);
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    walk.skipped.push({ path: folder, cause: causeOf(error) });
    return;
  }
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (folder !== walk.start && isEnvironment(folder, has)) return;
  walk.folders.push(folder);

  const ignores = ignoresIn(folder, has, outer);
  const filter = filterFor(walk, folder);
  const visit = (path: string, target: string, isFolder: boolean): void => {
    if (isIgnored(ignores, path, isFolder) || matches(filter.exclude, path, isFolder)) return;
    if (isFolder) visitFolder(walk, path, target, ignores);
    else if (!filter.include || matches(filter.include, path, false)) addFile(walk, path, target);
  };
  for (const entry of entries) {
    if (SKIPPED_FOLDERS.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) {
      if (isIgnored(ignores, path, false) || matches(filter.exclude, path, false)) continue;
      walk.links.push(() => followLink(walk, path, real, visit));
    } else if (entry.isDirectory() || isPython(path)) {
      visit(path, join(real, entry.name), entry.isDirectory());
    }
  }
}

function isEnvironment(folder: string, has: (name: string) => boolean): boolean {
  return has("pyvenv.cfg") || has("conda-meta") || isSitePackages(folder);
}

function ignoresIn(
  folder: string,
  has: (name: string) => boolean,
  outer: readonly Patterns[],
): Patterns[] {
  return [...(has(".gitignore") ? [gitignoreIn(folder)] : []), ...admitting(outer, folder)];
}

/**
 * Tells whether a search of the whole project passes over a path, which need not exist. The project
 * is the one around `home`, or else the path's own.
 */
export function exclusionTest(
  home: string,
  configurationOf: Walk["configurationOf"],
): (path: string, isFolder: boolean) => boolean {
  type Rules = Filter & { readonly ignores: readonly Patterns[] };
  const known = new Map<string, Rules | null>();
  /** Null for a folder that the search does not enter. */
  const rulesIn = (folder: string, start: string): Rules | null => {
    const key = `${start}\0${folder}`;
    if (!known.has(key)) known.set(key, enter(folder, start));
    return known.get(key) ?? null;
  };
  const enter = (folder: string, start: string): Rules | null => {
    const has = (name: string): boolean => existsSync(join(folder, name));
    const isStart = folder === start;
    if (!isStart && (isPassedOver(folder, true, start) || isEnvironment(folder, has))) return null;
    const outer = isStart ? inheritedIgnores(start) : rulesIn(dirname(folder), start)?.ignores;
    const ignores = ignoresIn(folder, has, outer ?? []);
    return { ...filterFor({ start, configurationOf }, folder), ignores };
  };
  const isPassedOver = (path: string, isFolder: boolean, start: string): boolean => {
    const rules = rulesIn(dirname(path), start);
    if (!rules || SKIPPED_FOLDERS.test(basename(path))) return true;
    if (isIgnored(rules.ignores, path, isFolder) || matches(rules.exclude, path, isFolder))
      return true;
    return !isFolder && rules.include !== undefined && !matches(rules.include, path, false);
  };
  return (path, isFolder) => {
    const inside = isWithin(path, home) ? home : isFolder ? path : dirname(path);
    const start = configurationOf(inside)?.folder ?? inside;
    return isFolder ? rulesIn(path, start) === null : isPassedOver(path, false, start);
  };
}

function followLink(
  walk: Walk,
  path: string,
  realParent: string,
  visit: (path: string, target: string, isFolder: boolean) => void,
): void {
  let target: string;
  try {
    target = realpathSync(path);
  } catch (error) {
    const isLoop = (error as NodeJS.ErrnoException).code === "ELOOP";
    if (isLoop) walk.skipped.push({ path, cause: causeOf(error) });
    else if (isPython(path)) walk.skipped.push({ path, cause: `broken link: ${causeOf(error)}` });
    return;
  }
  const isFolder = statSync(target).isDirectory();
  if (isFolder && isWithin(realParent, target)) {
    walk.skipped.push({ path, cause: "symbolic links form a loop" });
  } else if (isFolder || isPython(path)) visit(path, target, isFolder);
}

export function isPython(path: string): boolean {
  return /\.pyi?$/.test(path) || isNotebook(path);
}

function filterFor(walk: Pick<Walk, "start" | "configurationOf">, folder: string): Filter {
  const configuration = walk.configurationOf(folder);
  if (!configuration) return { include: undefined, exclude: undefined };
  const compile = (lines: readonly string[] | undefined): Patterns | undefined =>
    lines && configuredPatterns(configuration.folder, lines);
  const exclude = compile(configuration.exclude);
  const isNamedBelow = !isWithin(configuration.folder, walk.start);
  return {
    include: isNamedBelow ? undefined : compile(configuration.include),
    exclude: isNamedBelow && matches(exclude, walk.start, true) ? undefined : exclude,
  };
}

/** The `.gitignore` files above a named folder, innermost first; none if they ignore it. */
function inheritedIgnores(start: string): Patterns[] {
  const top = ancestors(start).find((folder) => existsSync(join(folder, ".git")));
  if (top === undefined || top === start) return [];
  const above = ancestors(dirname(start)).filter((folder) => isWithin(folder, top));
  const ignores = above.reduceRight<Patterns[]>(
    (outer, folder) => [
      gitignoreIn(folder),
      ...(isIgnored(outer, folder, true) ? outer : admitting(outer, folder)),
    ],
    [],
  );
  return isIgnored(ignores, start, true) ? [] : ignores;
}
