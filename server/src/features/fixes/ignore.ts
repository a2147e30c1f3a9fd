/** Ways to add `# arraylens: ignore[rule]`, the tidiest first. One inside a string fails its re-check. */
import type { Finding, SourceFile } from "../../infer/api";
import type { Span } from "../../syntax/tree";
import { lineAround } from "../positions";
import { covers, insert, lineBreakOf, replace, type TextEdit, textOf, wrap } from "./edits";
import { isExpr, nodesAround } from "./site";

const RULE_LIST = /#\s*arraylens:\s*ignore\s*\[([^\]]*?)[\s,]*\]/d;

function linesOf(file: SourceFile, { start, end }: Span): Span[] {
  const lines = [lineAround(file.text, start)];
  for (
    let at = file.text.indexOf("\n", start);
    at >= 0 && at < end;
    at = file.text.indexOf("\n", at + 1)
  ) {
    lines.push(lineAround(file.text, at + 1));
  }
  return lines;
}

export function ignoreComments(file: SourceFile, finding: Finding): TextEdit[][] {
  const comment = `  # arraylens: ignore[${finding.rule}]`;
  const lines = linesOf(file, finding);
  const tailOf = (line: Span): Span => ({
    start: line.start + textOf(file, line).replace(/\\$/, "").trimEnd().length,
    end: line.end,
  });
  const ways: TextEdit[][] = [];

  for (const directive of file.tree.directives) {
    const list = RULE_LIST.exec(textOf(file, directive))?.indices?.[1];
    if (!list || !lines.some((line) => covers(line, { ...directive, end: directive.start })))
      continue;
    ways.push([insert(directive.start + list[1], (list[0] < list[1] ? ", " : "") + finding.rule)]);
  }
  const open = lines.filter((line) => !textOf(file, line).endsWith("\\"));
  for (const line of new Set([...open.slice(0, 2), ...open.slice(-1)])) {
    ways.push([replace(tailOf(line), comment)]);
  }

  // No comment may follow a backslash, so brackets must hold the lines together instead.
  const last = lines.at(-1) as Span;
  const expressions = nodesAround(file, finding).filter(isExpr);
  if (!open.includes(last)) {
    const commented = replace(tailOf(last), comment);
    const whole = expressions.findLast(({ end }) => end > last.end);
    ways.push([commented]);
    if (whole) ways.push([...wrap(whole, "(", ")"), commented]);
  }
  // The line ends inside a string, or between the items of a `with`.
  const indent = /^[ \t]*/.exec(textOf(file, last))?.[0];
  if (expressions.length > 0)
    ways.push(wrap(finding, "(", `${comment}${lineBreakOf(file)}${indent})`));
  return ways;
}
