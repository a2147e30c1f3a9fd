/** Finds the line of a TOML key, for the parser keeps no positions. */
import { parse, TomlError } from "smol-toml";

/** Names of keys, and positions in lists. */
export type KeyPath = readonly (string | number)[];

const MARK = /-at-line-(\d+)$/;

/**
 * Renames whatever looks like the last key after its line, and lets the parser say which of them
 * the path leads to. Failing that, the line is that of the enclosing key.
 */
export function lineOf(text: string, keys: KeyPath): number {
  const key = keys.at(-1);
  if (key === undefined) return 1;
  const outer = keys.slice(0, -1);
  const escaped = String(key).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lookalike = new RegExp(`(?<![\\w-])${escaped}(?=["']?\\s*[=.\\]])`, "g");
  const marked = text
    .split("\n")
    .map((line, at) => line.replace(lookalike, `$&-at-line-${at + 1}`))
    .join("\n");
  try {
    const tables = outer.reduce<unknown[]>(
      (values, each) => values.flatMap((value) => entriesNamed(value, each).map(([, it]) => it)),
      [parse(marked)],
    );
    const lines = tables
      .flatMap((table) => entriesNamed(table, key))
      .flatMap(([name]) => MARK.exec(name)?.[1] ?? []);
    if (lines.length > 0) return Math.min(...lines.map(Number));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
  }
  return lineOf(text, outer);
}

function entriesNamed(table: unknown, key: string | number): [string, unknown][] {
  return Object.entries(table ?? {}).filter(([name]) => name.replace(MARK, "") === String(key));
}
