/** Small changes to Python text that leave its comments and layout alone. */
import type { SourceFile } from "../../infer/api";
import type { Call, Expr, Span } from "../../syntax/tree";
import { nodesAt } from "../../syntax/walk";
import { positionInCell } from "../positions";
import type { Edit } from "../results";

export interface TextEdit extends Span {
  readonly text: string;
}

const MAX_QUOTED = 30;

const ATOMS: ReadonlySet<Expr["kind"]> = new Set([
  "name",
  "attribute",
  "subscript",
  "call",
  "list",
  "bool",
]);

export const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
export const replace = ({ start, end }: Span, text: string): TextEdit => ({ start, end, text });
export const wrap = ({ start, end }: Span, before: string, after: string): TextEdit[] => [
  insert(start, before),
  insert(end, after),
];

export const textOf = (file: SourceFile, { start, end }: Span): string =>
  file.text.slice(start, end);

export const lineBreakOf = (file: SourceFile): string => /\r?\n/.exec(file.text)?.[0] ?? "\n";

export const covers = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** In order, and with those that touch made one, so that no client can apply them differently. */
export function merged(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1);
    if (last?.end !== edit.start) result.push(edit);
    else result.splice(-1, 1, { start: last.start, end: edit.end, text: last.text + edit.text });
  }
  return result;
}

export const editsIn = (file: SourceFile, edits: readonly TextEdit[]): Edit[] =>
  merged(edits).map((edit) => ({ ...edit, file }));

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return merged(edits).reduceRight(
    (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
    text,
  );
}

export const keyOf = (edits: readonly TextEdit[]): string =>
  JSON.stringify(merged(edits).map(({ start, end, text }) => [start, end, text]));

/** Both, as edits of the text that `first` applies to. Undefined if they overlap. */
export function composed(
  first: readonly TextEdit[],
  then: readonly TextEdit[],
): TextEdit[] | undefined {
  const earlier = merged(first);
  const later: TextEdit[] = [];
  for (const edit of then) {
    let shift = 0;
    for (const { start, end, text } of earlier) {
      if (edit.end < start + shift) break;
      if (edit.start <= start + shift + text.length) return undefined;
      shift += text.length - (end - start);
    }
    later.push({ start: edit.start - shift, end: edit.end - shift, text: edit.text });
  }
  return [...earlier, ...later];
}

/** Where a span lies after the edits. It grows to hold those that touch it. */
export function moved(span: Span, edits: readonly TextEdit[]): Span {
  let { start, end } = span;
  let shift = 0;
  let growth = 0;
  for (const edit of merged(edits)) {
    const change = edit.text.length - (edit.end - edit.start);
    if (edit.end < span.start) shift += change;
    else if (edit.start <= span.end) {
      start = Math.min(start, edit.start);
      end = Math.max(end, edit.end);
      growth += change;
    }
  }
  return { start: start + shift, end: end + shift + growth };
}

/** The span with the brackets that group it, which those of `f(x)` do not. */
export function withBrackets(file: SourceFile, node: Span): Span {
  const call = nodesAt(file.tree, node.start).findLast(
    (each) => each.kind === "call" && each.callee.end <= node.start && node.end <= each.end,
  );
  for (let { start, end } = node; ; ) {
    let before = start - 1;
    let after = end;
    while (/\s/.test(file.text.charAt(before))) before--;
    while (/\s/.test(file.text.charAt(after))) after++;
    if (file.text[before] !== "(" || file.text[after] !== ")" || after + 1 === call?.end) {
      return { start, end };
    }
    start = before;
    end = after + 1;
  }
}

export const isBracketed = (file: SourceFile, node: Span): boolean =>
  withBrackets(file, node).start < node.start;

/** Whether it binds more tightly than any operator. */
export const isAtom = (node: Expr): boolean => ATOMS.has(node.kind);

export const bracket = (file: SourceFile, node: Expr): TextEdit[] =>
  isAtom(node) || isBracketed(file, node) ? [] : wrap(node, "(", ")");

/** Adds `.T` or `[:, None]`, so that it applies to the whole expression. */
export function append(file: SourceFile, node: Expr, suffix: string): TextEdit[] {
  const end = isAtom(node) ? node.end : withBrackets(file, node).end;
  return [...bracket(file, node), insert(end, suffix)];
}

/** The operator that stands between two operands, among brackets and comments. */
export function operatorBetween(file: SourceFile, left: Span, right: Span): Span {
  const gap = file.text.slice(left.end, right.start);
  const token = [...gap.matchAll(/#.*|[^\s()\\#]+/g)].find(([text]) => !text.startsWith("#"));
  const start = left.end + (token?.index ?? 0);
  return { start, end: start + (token?.[0].length ?? 0) };
}

/** Gives a keyword argument this value, whether or not the call has it already. */
export function setKeyword(file: SourceFile, call: Call, name: string, value: string): TextEdit[] {
  const given = call.args.find((arg) => arg.name === name);
  if (given) return [replace(given.value, value)];
  const last = call.args.at(-1);
  if (!last) return [insert(call.end - 1, `${name}=${value}`)];
  return [insert(withBrackets(file, last.value).end, `, ${name}=${value}`)];
}

/** The user's own words for a title, if they are short. */
export function quote(file: SourceFile, span: Span, otherwise = "the operand"): string {
  const text = textOf(file, span);
  return text.length <= MAX_QUOTED && !/[\r\n]/.test(text) ? `\`${text}\`` : otherwise;
}

/** For a title: where an edit is, if that is away from the report. */
export function whereIs(file: SourceFile, edit: Span, report: Span): string {
  const [from, to] = [Math.min(edit.start, report.start), Math.max(edit.start, report.start)];
  if (!file.text.slice(from, to).includes("\n")) return "";
  const isElsewhere = file.cells?.some(({ start }) => from < start && start <= to);
  const line = positionInCell(file, edit.start).line + 1;
  return ` on line ${line}${isElsewhere ? " of another cell" : ""}`;
}
