/** Patterns in the syntax of `.gitignore`, from such a file or from the configuration. */
import { join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readHint } from "./decode";

export interface Patterns {
  /** The folder that they are relative to. */
  readonly folder: string;
  readonly matcher: Ignore;
}

export function configuredPatterns(folder: string, lines: readonly string[]): Patterns {
  return patternsOf(
    folder,
    lines.map((line) => line.replace(/^(!?)\.\//, "$1/").replace(/^(!?)[./]$/, "$1*")),
  );
}

export function gitignoreIn(folder: string): Patterns {
  return patternsOf(folder, readHint(join(folder, ".gitignore")).split("\n"));
}

export function matches(patterns: Patterns | undefined, path: string, isFolder: boolean): boolean {
  return patterns?.matcher.ignores(keyOf(patterns, path, isFolder)) ?? false;
}

/** Takes `.gitignore` files, innermost first. */
export function isIgnored(ignores: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of ignores) {
    const { ignored, unignored } = patterns.matcher.test(keyOf(patterns, path, isFolder));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** For a folder that is entered: once an inner `!build/` wins, an outer `build/` hides nothing in it. */
export function admitting(ignores: readonly Patterns[], folder: string): Patterns[] {
  return ignores.map((patterns) => {
    if (!matches(patterns, folder, true)) return patterns;
    const literal = keyOf(patterns, folder, true).replace(/[\\*?[\]]/g, "\\$&");
    return patternsOf(patterns.folder, [patterns.matcher, `!/${literal}`]);
  });
}

function patternsOf(folder: string, lines: readonly (string | Ignore)[]): Patterns {
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true });
  for (const line of lines) matcher.add(line);
  return { folder, matcher };
}

function keyOf({ folder }: Patterns, path: string, isFolder: boolean): string {
  return relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
}
