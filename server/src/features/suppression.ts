/** `# arraylens: ignore[rule]` comments. */
import type { Finding, SourceFile } from "../infer/api";
import { positionOf } from "./positions";

const IGNORE = /#\s*arraylens:\s*ignore(?:\s*\[([^\]]*)\]|(?![-\w]|\s*\[))/g;

interface Suppression {
  readonly line: number;
  /** Null when the comment names no rule, and so silences all. */
  readonly rules: readonly string[] | null;
}

const suppressions = new WeakMap<SourceFile, readonly Suppression[]>();

/** A comment counts on any line of the reported expression, wherever a formatter has moved it. */
export function isSuppressed({ file, start, end, rule }: Finding): boolean {
  return suppressionsOf(file).some(
    ({ line, rules }) =>
      (rules === null || rules.includes(rule)) &&
      line >= positionOf(file, start).line &&
      line <= positionOf(file, end).line,
  );
}

function suppressionsOf(file: SourceFile): readonly Suppression[] {
  let found = suppressions.get(file);
  if (!found) {
    const comments = file.text.includes("arraylens:") ? file.tree.directives : [];
    found = comments.flatMap(({ start, end }) =>
      [...file.text.slice(start, end).matchAll(IGNORE)].map(([, names]) => ({
        line: positionOf(file, start).line,
        rules: names?.split(",").map((name) => name.trim()) ?? null,
      })),
    );
    suppressions.set(file, found);
  }
  return found;
}
