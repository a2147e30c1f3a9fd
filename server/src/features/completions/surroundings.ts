/** The text around the statement at the cursor, with other unfinished lines made harmless. */
import { HEADERS } from "../../syntax/outline";
import { tokensOf } from "../../syntax/reparse";
import { type LogicalLine, NAME, type Tokens } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { currentItem, readHalfTyped } from "../half-typed";
import { lineAround } from "../positions";

export interface Surroundings extends Span {
  readonly isNested: boolean;
  /** An indented block follows the statement. */
  readonly hasBody: boolean;
  before(): string;
  after(body: "with body" | "without body"): string;
  /** The file's import statements, each at the top level. */
  imports(): string;
}

/** An operator, a dot or a keyword that needs more after it. */
const DANGLING = /^([-+/%&|^@<>=!~.]+|\*\*|[*:]=|and|or|not|in|is|import|as)$/;

const spanOf = ({ starts, ends }: Tokens, { first, last }: LogicalLine): Span => ({
  start: starts[first] as number,
  end: ends[last] as number,
});

/** What to read instead of a line that would make us forget its names, or lose its block. */
function mended(tokens: Tokens, index: number): string | null {
  const { lines, symbols, text } = tokens;
  const line = lines[index] as LogicalLine;
  const keyword = symbols[line.first + Number(symbols[line.first] === "async")] as string;
  const last = symbols[line.last] as string;
  const isBroken = line.broken || (last !== "..." && DANGLING.test(last));
  const hasBody = (lines[index + 1]?.indent ?? 0) > line.indent;
  if (!isBroken && !HEADERS.has(keyword)) return null;
  const { start, end } = spanOf(tokens, line);
  const source = text.slice(start, end);
  if (!HEADERS.has(keyword)) {
    const targets = /^[\p{ID_Continue}., ]+(?=[-+*/@]?=(?!=))/u.exec(source)?.[0];
    return symbols[line.first] === NAME && targets ? `${targets}= _` : "pass";
  }
  const colon = hasBody ? ":" : ": pass";
  if (isBroken) return `${keyword === "elif" ? "elif" : "if"} _${colon}`;
  if (keyword === "try") {
    const next = lines.find(({ indent }, at) => at > index && indent <= line.indent);
    const follower = next?.indent === line.indent ? symbols[next.first] : "";
    if (follower !== "except" && follower !== "finally") return `if True${colon}`;
  }
  if (last === ":") return hasBody ? null : `${source} pass`;
  const pieces = readHalfTyped(source).levels[0]?.items.flat() ?? [];
  return pieces.some((piece) => piece.text === ":") ? null : source + colon;
}

function mendedText(tokens: Tokens, from: number, to: number): string {
  let result = "";
  let done = from;
  for (const [index, line] of tokens.lines.entries()) {
    const { start, end } = spanOf(tokens, line);
    const text = start >= from && end <= to ? mended(tokens, index) : null;
    if (text === null) continue;
    result += tokens.text.slice(done, start) + text;
    done = end;
  }
  return result + tokens.text.slice(done, to);
}

/** Whether a cursor below the last token of a statement is still part of it. */
function reaches(tokens: Tokens, line: LogicalLine, offset: number): boolean {
  const { text } = tokens;
  const { start, end } = spanOf(tokens, line);
  if (offset <= end || !text.slice(end, offset).includes("\n")) return true;
  if (!line.broken) return false;
  const { levels } = readHalfTyped(text.slice(0, offset), start);
  const isOpen = levels.length > 1 || levels.some((each) => currentItem(each).at(-1)?.text === ".");
  return isOpen && offset - lineAround(text, offset).start > line.indent;
}

/** Null if no statement has begun at the cursor. */
export function surroundingsOf(text: string, offset: number): Surroundings | null {
  const tokens = tokensOf(text);
  const { lines, symbols } = tokens;
  const index = lines.findLastIndex((line) => spanOf(tokens, line).start < offset);
  const line = lines[index];
  if (!line || !reaches(tokens, line, offset)) return null;
  const { start } = spanOf(tokens, line);
  const end = Math.max(offset, spanOf(tokens, line).end);
  const next = lines.find(({ indent }, at) => at > index && indent <= line.indent);
  const bodyEnd = next ? lineAround(text, spanOf(tokens, next).start).start - 1 : text.length;
  return {
    start,
    end,
    isNested: line.indent > 0,
    hasBody: (lines[index + 1]?.indent ?? 0) > line.indent,
    before: () => mendedText(tokens, 0, start),
    after: (body) =>
      mendedText(tokens, body === "with body" ? end : Math.max(end, bodyEnd), text.length),
    imports: () =>
      lines
        .filter(({ first, broken }) => !broken && /^(import|from)$/.test(symbols[first] ?? ""))
        .map((each) => spanOf(tokens, each))
        .map((span) => `${text.slice(span.start, span.end)}\n`)
        .join(""),
  };
}
