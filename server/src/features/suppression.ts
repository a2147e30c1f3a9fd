/** `# arraylens: ignore[rule]` comments, and the report of those that silence nothing. */
import { isRuleName, RULES } from "../domain/rules";
import { nearest } from "../domain/spelling";
import type { FileAnalysis, Finding, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";
import { positionOf } from "./positions";

const IGNORE = /#\s*arraylens:\s*ignore(?:\s*\[([^\]]*)\]|(?![-\w]|\s*\[))/dg;
const UNUSED = "unused-ignore";

interface NamedRule extends Span {
  readonly name: string;
}

interface Suppression extends Span {
  readonly line: number;
  /** Null when the comment names no rule, and so silences all. */
  readonly rules: readonly NamedRule[] | null;
}

const suppressions = new WeakMap<SourceFile, readonly Suppression[]>();

export function isSuppressed(finding: Finding): boolean {
  return commentsOn(finding).some((comment) => silences(comment, finding));
}

/** Found by bisection, since a generated file may have thousands of comments and of findings. */
function commentsOn({ file, start, end }: Finding): readonly Suppression[] {
  const comments = suppressionsOf(file);
  if (comments.length === 0) return comments;
  const firstFrom = (line: number): number => {
    let [low, high] = [0, comments.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((comments[middle] as Suppression).line < line) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const [first, last] = [positionOf(file, start).line, positionOf(file, end).line];
  return comments.slice(firstFrom(first), firstFrom(last + 1));
}

/**
 * Takes the findings before levels apply: a comment for a rule that is off is still in use, since
 * an editor's settings may be all that turned it off.
 */
export function unusedIgnores(file: SourceFile, analysis: FileAnalysis): Finding[] {
  const report = ({ start, end }: Span, message: string, help: string): Finding => {
    const notes = { labels: [], related: [] };
    return { file, start, end, rule: UNUSED, severity: "warning", message, help, ...notes };
  };
  return suppressionsOf(file).flatMap((comment) => {
    const rules = comment.rules ?? [];
    if (rules.some(({ name }) => name === UNUSED)) return [];
    const misspelt = rules
      .filter(({ name }) => !isRuleName(name))
      .map((rule) => {
        const guess = nearest(rule.name, Object.keys(RULES));
        const advice = guess ? `; did you mean \`${guess}\`?` : "";
        const help = guess ? `write \`${guess}\`` : "remove it";
        return report(rule, `unknown rule \`${rule.name}\`${advice}`, help);
      });
    // What a crash left unchecked may need its comments.
    if (analysis.internalErrors.length > 0) return misspelt;
    const silenced = analysis.findings.filter((finding) => silences(comment, finding));
    if (silenced.length === 0 && misspelt.length === 0)
      return [report(comment, "this ignore comment silences nothing", "remove the comment")];
    const idle = rules
      .filter(({ name }) => isRuleName(name) && !silenced.some(({ rule }) => rule === name))
      .map((rule) =>
        report(rule, `\`${rule.name}\` silences nothing here`, "remove it from the comment"),
      );
    return [...misspelt, ...idle];
  });
}

/** A comment counts on any line of the reported expression, wherever a formatter has moved it. */
function silences({ line, rules }: Suppression, { file, start, end, rule }: Finding): boolean {
  return (
    (rules === null || rules.some(({ name }) => name === rule)) &&
    line >= positionOf(file, start).line &&
    line <= positionOf(file, end).line
  );
}

function suppressionsOf(file: SourceFile): readonly Suppression[] {
  let found = suppressions.get(file);
  if (!found) {
    const comments = file.text.includes("arraylens:") ? file.tree.directives : [];
    found = comments.flatMap(({ start, end }) =>
      [...file.text.slice(start, end).matchAll(IGNORE)].map((match) => {
        const [text, names] = match;
        const list = start + (match.indices?.[1]?.[0] ?? 0);
        return {
          start: start + match.index,
          end: start + match.index + text.length,
          line: positionOf(file, start).line,
          rules: names === undefined ? null : rulesIn(names, list),
        };
      }),
    );
    suppressions.set(file, found);
  }
  return found;
}

function rulesIn(list: string, offset: number): NamedRule[] {
  return [...list.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].map(({ 0: name, index }) => ({
    name,
    start: offset + index,
    end: offset + index + name.length,
  }));
}
