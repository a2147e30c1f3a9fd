/** Turns the paths that the user named into the list of files to check. */
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Configuration } from "./configuration";
import { causeOf, readHint } from "./decode";
import { ancestors, isSitePackages, isWithin } from "./folders";
import { isNotebook } from "./notebook-file";

export interface Skipped {
  readonly path: string;
  readonly cause: string;
}

export interface Discovery {
  readonly files: readonly string[];
  readonly skipped: readonly Skipped[];
}

/** Patterns in the syntax of `.gitignore`, and the folder that they are relative to. */
interface Patterns {
  readonly folder: string;
  readonly matcher: Ignore;
}

interface Filter {
  readonly include: Patterns | undefined;
  readonly exclude: Patterns | undefined;
}

interface Walk {
  readonly start: string;
  readonly files: string[];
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
  return { files: found.files.sort(), skipped: found.skipped };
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
  const isEnvironment = has("pyvenv.cfg") || has("conda-meta") || isSitePackages(folder);
  if (isEnvironment && folder !== walk.start) return;

  const ignores = has(".gitignore") ? [gitignoreIn(folder), ...outer] : outer;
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

function isPython(path: string): boolean {
  return /\.pyi?$/.test(path) || isNotebook(path);
}

function filterFor(walk: Walk, folder: string): Filter {
  const configuration = walk.configurationOf(folder);
  if (!configuration) return { include: undefined, exclude: undefined };
  const compile = (lines: readonly string[] | undefined): Patterns | undefined =>
    lines &&
    patternsOf(
      configuration.folder,
      lines.map((line) => line.replace(/^\.\//, "/")),
    );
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
  const ignores = above.map(gitignoreIn);
  return isIgnored(ignores, start, true) ? [] : ignores;
}

function gitignoreIn(folder: string): Patterns {
  return patternsOf(folder, readHint(join(folder, ".gitignore")).split("\n"));
}

function patternsOf(folder: string, lines: readonly string[]): Patterns {
  return { folder, matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines) };
}

function isIgnored(ignores: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of ignores) {
    const { ignored, unignored } = patterns.matcher.test(keyOf(patterns, path, isFolder));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function matches(patterns: Patterns | undefined, path: string, isFolder: boolean): boolean {
  return patterns?.matcher.ignores(keyOf(patterns, path, isFolder)) ?? false;
}

function keyOf({ folder }: Patterns, path: string, isFolder: boolean): string {
  return relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
}
