/** Rewrites IPython's syntax in a cell as Python of the same length, line for line. */
import { effectOf, isAutomagic, timedCodeStart } from "./notebook-magics";

/**
 * Letters that Python allows in names, and that here say what a magic did. The masked text alone
 * thus decides the tree, and can be edited like any other.
 */
export const MARKS = {
  /** A value that we do not know, from a magic that leaves the variables alone. */
  unknown: "\u01c3",
  /** May have rebound the names that follow it, or any name if none does. */
  rebinds: "\u01c1",
  /** The code that follows is run many times, in a scope of its own. */
  repeats: "\u01c2",
} as const;

const PROMPT = /^[ \t]*(?:>>>|In \[\d+\]:)(?: |$)/m;
const PROMPTS = /^[ \t]*(?:>>>|In \[\d+\]:|\.{3,}:?)(?: |$)/gm;
const BLANK_LINES = /^(?:[ \t\f\ufeff]*(?:#.*)?\r?\n)*/;
const INDENT = /[ \t\f\ufeff]*/y;
/** To the end of the line, and on past each backslash there. */
const COMMAND = /(?:[^\r\n]*\\\r?\n)*[^\r\n]*/y;
const MAGIC = /^%*[ \t]*([^\s\\]*)(?:[ \t]|\\\r?\n)*/;
const STRING_OR_COMMENT =
  /(?:\b[rbfutRBFUT]{1,2})?(?:("""|''')(?:\\[\s\S]|[^\\])*?(?:\1|\\?$)|(["'])(?:\\\r?[\s\S]|[^\\\n])*?(?:\2|(?=\n)|\\?$))|#[^\r\n]*/g;
const TOKEN = new RegExp(
  String.raw`${STRING_OR_COMMENT.source}|\\\r?\n|[-+*/%@&|^<>=!:]=|\w+|\S|\n`,
  "g",
);
const COMPOUND = /^(?:for|while|if|with|try|def|class|async)\b/;
const STATEMENT = /^(?:import|from|del|pass|raise|assert|global|return)\b/;

export function maskMagics(cell: string): string {
  const first = BLANK_LINES.exec(cell)?.[0].length ?? 0;
  const hasPrompts = PROMPT.exec(cell)?.index === first;
  const text = hasPrompts ? cell.replace(PROMPTS, (prompt) => margin(prompt.length)) : cell;
  const indent = matchAt(INDENT, text, first);
  const start = first + indent.length;
  if (text.startsWith("%%", start)) {
    return text.slice(0, first) + margin(indent.length) + maskCellMagic(text.slice(start));
  }
  const line = text.slice(start).trimEnd();
  if (!line.includes("\n") && isAutomagic(line)) {
    const rest = text.slice(start + line.length);
    return text.slice(0, first) + margin(indent.length) + maskCommand(line, "") + rest;
  }
  return maskLines(text, indent, hasPrompts || indent !== "");
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

/** Space that counts for no indentation, since a form feed starts the count again. */
function margin(length: number): string {
  return length > 0 ? "\f".padStart(length) : "";
}

/** Stands in for `text`. The rest of its first line is a comment, where nothing is offered. */
function cover(text: string, code: string): string {
  const [first = ""] = text.split(/[\r\n]/, 1);
  const head = code.length > first.length ? code.charAt(0) : `${code}#`.slice(0, first.length);
  return head + text.slice(head.length).replace(/[^\r\n]/g, " ");
}

/** Stands in for the magic before a statement, and keeps its continuation lines joined. */
function lead(text: string, code: string): string {
  return code + text.slice(code.length).replace(/(\\\r?\n)|[\s\S]/g, (_, kept) => kept ?? " ");
}

function maskCellMagic(text: string): string {
  const [header = ""] = text.split(/[\r\n]/, 1);
  const body = text.slice(header.length);
  const [head = "", name = ""] = MAGIC.exec(header) ?? [];
  const args = header.slice(head.length);
  const { runs, binds } = effectOf(name, args, "cell");
  if (runs === null) return cover(text, markFor(binds));
  const start = timedCodeStart(name, args);
  if (start === null) return cover(header, markFor(binds)) + maskMagics(body);
  const mark = runs === "often" ? MARKS.repeats : MARKS.unknown;
  const code = head.length + start;
  return lead(header.slice(0, code), `${mark};`) + header.slice(code) + maskMagics(body);
}

function markFor(binds: readonly string[] | "any"): string {
  if (binds === "any") return MARKS.rebinds;
  return binds.length > 0 ? [MARKS.rebinds, ...binds].join(",") : MARKS.unknown;
}

/** Masks a magic or shell command at `indent`, or on the right of `=` if that is null. */
function maskCommand(text: string, indent: string | null): string {
  if (/^[!?]|^\S*\?\s*$/.test(text)) return cover(text, MARKS.unknown);
  const [head = "", name = ""] = MAGIC.exec(text) ?? [];
  const args = text.slice(head.length);
  const { runs, binds } = effectOf(name, args, "line");
  const start = runs && timedCodeStart(name, args);
  if (start === null) return cover(text, markFor(binds));
  const [magic, code] = [text.slice(0, head.length + start), args.slice(start)];
  if (/^\s*(?:#|$)/.test(code)) return cover(text, MARKS.unknown);
  const line = scanLine(code, 0);
  if (/^[%!?]/.test(code) || line.command !== null) return cover(text, MARKS.rebinds);
  if (indent === null) {
    // Neither `x = %time y = f()` nor `x = %prun f()` gives `x` the value of `f()`.
    const isStatement = !line.isExpression || COMPOUND.test(code) || STATEMENT.test(code);
    if (isStatement || name === "prun") return cover(text, MARKS.rebinds);
    return lead(magic, runs === "often" ? `${MARKS.repeats},` : "") + code;
  }
  if (runs === "often") return lead(magic, `if ${MARKS.repeats}:`) + code;
  // A compound statement cannot follow a semicolon.
  if (COMPOUND.test(code) && indent === "" && !magic.includes("\n")) {
    return margin(magic.length) + code;
  }
  return lead(magic, `${MARKS.unknown};`) + code;
}

/** IPython takes the first line's indentation, `shared`, off every line that has it. */
function maskLines(text: string, shared: string, isTrimmed: boolean): string {
  let masked = "";
  while (masked.length < text.length) {
    const written = matchAt(INDENT, text, masked.length);
    const dropped = written.startsWith(shared) ? shared.length : 0;
    const indent = written.slice(dropped);
    masked += margin(dropped) + indent;
    const line = maskLine(text, masked.length, indent);
    masked += isTrimmed ? line.replace(STRING_OR_COMMENT, hideLongString) : line;
    masked += matchAt(/\r?\n?/y, text, masked.length);
  }
  return masked;
}

/** IPython trims the lines inside a string too, so its value is not the one written. */
function hideLongString(token: string): string {
  if (!token.includes("\n") || !/["']$/.test(token)) return token;
  return `(${MARKS.unknown}${token.slice(2, -1).replace(/[^\r\n]/g, " ")})`;
}

/** The logical line at `start`, without its line break. */
function maskLine(text: string, start: number, indent: string): string {
  if (/[%!?]/.test(text.charAt(start))) return maskCommand(matchAt(COMMAND, text, start), indent);
  const { end, command, isHelp } = scanLine(text, start);
  if (command !== null) {
    return text.slice(start, command) + maskCommand(matchAt(COMMAND, text, command), null);
  }
  return isHelp ? cover(text.slice(start, end), MARKS.unknown) : text.slice(start, end);
}

interface Line {
  readonly end: number;
  /** Where the command of `x = !ls` or `x = %magic` starts. The scan stops there. */
  readonly command: number | null;
  readonly isHelp: boolean;
  /** It has no assignment and no semicolon. */
  readonly isExpression: boolean;
}

/** Reads one logical line of Python, inside whose brackets and strings nothing is a magic. */
function scanLine(text: string, start: number): Line {
  let depth = 0;
  let last = "";
  let isExpression = true;
  TOKEN.lastIndex = start;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index } = match;
    if (token === "\n" && depth === 0) {
      return { end: index, command: null, isHelp: last === "?", isExpression };
    }
    if (depth === 0 && last === "=" && (token === "!" || token === "%")) {
      return { end: index, command: index, isHelp: false, isExpression };
    }
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth = Math.max(0, depth - 1);
    else if (depth === 0 && /^(?:;|[-+*/%@&|^]?=)$/.test(token)) isExpression = false;
    if (!/^[#\\\n]/.test(token)) last = token;
  }
  return { end: text.length, command: null, isHelp: last === "?" && depth === 0, isExpression };
}
