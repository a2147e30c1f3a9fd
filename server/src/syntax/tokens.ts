/** Splits source into tokens and logical lines, so that an error can be confined to its line. */
import { internName } from "./names";
import type { Comment, Interpolation, Span, TooDeep } from "./tree";

/** The symbol of every identifier, soft keywords included. */
export const NAME = "x";
/** The symbol of a number, or of a run of adjacent strings without replacement fields. */
export const LITERAL = "0";

/** CPython refuses deeper nesting too. */
export const MAX_BRACKET_DEPTH = 200;

const STATEMENT_KEYWORDS = new Set(
  `assert break class continue def del elif except finally global import nonlocal pass raise
   return try while with`.split(/\s+/),
);
const KEYWORDS = new Map(
  [
    ...STATEMENT_KEYWORDS,
    ..."False None True and as async await else for from if in is lambda not or yield".split(" "),
  ].map((word) => [word, word]),
);
const STRING_PREFIX = /^(?:[rubft]|r[bft]|[bft]r)$/i;
const NUMBER = /0[xX][\da-fA-F_]+|0[oObB][\d_]+|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?[jJ]?/y;
const OPERATOR = /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=:])=?|!=|[~.,;]/y;
const IDENTIFIER = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const REST_OF_LINE = /[^\r\n]*/y;

export interface StringText extends Span {
  readonly prefix: string;
}

export interface StringField extends Pick<Interpolation, "conversion"> {
  readonly spec: StringText | "interpolated" | null;
  /** The text that `f"{x = }"` prints before the value. */
  readonly label: string;
}

/** Adjacent string literals. With fields, the tokens read `{ (field) , (field) , }`. */
export interface StringRun {
  readonly prefixes: string[];
  readonly pieces: (StringText | StringField)[];
}

export interface LogicalLine {
  readonly first: number;
  readonly last: number;
  readonly indent: number;
  readonly broken: boolean;
}

export class Tokens {
  readonly symbols: string[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly lines: LogicalLine[] = [];
  readonly directives: Comment[] = [];
  readonly tooDeep: TooDeep[] = [];
  /** Keyed by the first token of the run. */
  readonly strings = new Map<number, StringRun>();
  /** A triple quote never closes, so what looks like code may be the inside of a string. */
  hasRunawayString = false;

  private at = 0;
  private limit = 0;
  private broken = false;
  private unclosed = false;
  /** The offset of the first bracket past the limit, or -1. */
  private excess = -1;
  private lastExcess = -1;
  private readonly closers: string[] = [];

  constructor(readonly text: string) {
    if (text.charCodeAt(0) === 0xfeff) this.at = 1;
    while (this.at < text.length) this.scanLine();
  }

  source(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  identifier(token: number): string {
    const word = this.source(token);
    for (let i = 0; i < word.length; i++) {
      if (word.charCodeAt(i) > 127) return internName(word.normalize("NFKC"));
    }
    return internName(word);
  }

  private push(symbol: string, start: number, end: number): void {
    this.symbols.push(symbol);
    this.starts.push(start);
    this.ends.push(end);
    this.at = end;
  }

  private truncate(count: number): void {
    for (let token = count; token < this.symbols.length; token++) this.strings.delete(token);
    this.symbols.length = this.starts.length = this.ends.length = count;
  }

  private matchEnd(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex : this.at;
  }

  private skipIndent(): number {
    for (let indent = 0; ; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code === 32) indent++;
      else if (code === 9) indent += 8 - (indent % 8);
      else if (code === 12) indent = 0;
      else return indent;
    }
  }

  private scanLine(): void {
    const indent = this.skipIndent();
    const start = this.at;
    const first = this.symbols.length;
    const directiveCount = this.directives.length;
    this.broken = this.unclosed = false;
    this.excess = -1;
    this.limit = this.text.length;
    this.scanCode(false);
    if (this.unclosed || this.closers.length > 0) {
      this.truncate(first);
      this.directives.length = directiveCount;
      this.limit = this.endOfIndentedText(start, indent);
      this.scanNames(start);
    }
    const last = this.symbols.length - 1;
    if (last >= first) this.lines.push({ first, last, indent, broken: this.broken });
  }

  /** Where a statement with an unclosed bracket most likely ends. */
  private endOfIndentedText(start: number, indent: number): number {
    this.at = start;
    for (;;) {
      const end = this.matchEnd(REST_OF_LINE);
      if (end >= this.text.length) return end;
      this.at = end + 1;
      if (this.skipIndent() <= indent && !"\r\n#)]}".includes(this.text.charAt(this.at))) {
        return end;
      }
    }
  }

  /** Collects the tokens of a broken statement, whatever its brackets do. */
  private scanNames(start: number): void {
    this.at = start;
    while (this.at < this.limit) {
      this.closers.length = 0;
      this.unclosed = false;
      this.scanCode(false);
    }
    this.closers.length = 0;
    this.broken = true;
    const { excess } = this;
    if (excess < 0) return;
    // A nest with no indentation is met again from each of its lines.
    const isKnown = start <= this.lastExcess;
    this.lastExcess = excess;
    if (!isKnown) this.tooDeep.push({ start: excess, end: excess + 1, of: "brackets" });
  }

  /** Scans to the end of the logical line, or of the expression in a replacement field. */
  private scanCode(inField: boolean): void {
    const { text, closers } = this;
    const base = closers.length;
    let run = -1;
    let runEnd = -1;
    while (this.at < this.limit && !this.unclosed) {
      const start = this.at;
      const code = text.charCodeAt(start);
      let quote = -1;
      if (code === 32 || code === 9 || code === 12) this.at++;
      else if (isWordStart(code)) quote = this.scanWord();
      else if (code === 10 || code === 13) {
        this.at++;
        if (closers.length === 0) return;
      } else if (code === 34 || code === 39) quote = start;
      else if (inField && closers.length === base && this.endsField()) return;
      else this.scanPunctuation(code);
      if (quote >= 0) {
        if (runEnd !== this.symbols.length) run = this.openRun(start);
        this.scanString(run, text.slice(start, quote).toLowerCase(), quote);
        runEnd = this.symbols.length;
      }
    }
  }

  /** Returns the offset of the quote if the word is a string prefix, and otherwise -1. */
  private scanWord(): number {
    const { text } = this;
    const start = this.at;
    let end = start;
    let code = text.charCodeAt(end);
    while (code < 128 && (isWordStart(code) || isDigit(code))) code = text.charCodeAt(++end);
    if (code > 127) end = this.matchEnd(IDENTIFIER);
    if (end === start) {
      this.reject();
      return -1;
    }
    const word = end - start > 8 ? "" : text.slice(start, end);
    if ((code === 34 || code === 39) && STRING_PREFIX.test(word)) return end;
    const keyword = KEYWORDS.get(word);
    this.push(keyword ?? NAME, start, end);
    if (keyword && this.closers.length > 0 && STATEMENT_KEYWORDS.has(keyword)) this.unclosed = true;
    return -1;
  }

  private scanPunctuation(code: number): void {
    const { text, at } = this;
    const char = text.charAt(at);
    if (char === "(" || char === "[" || char === "{") {
      this.open(char, char === "(" ? ")" : char === "[" ? "]" : "}");
    } else if (char === ")" || char === "]" || char === "}") {
      const expected = this.closers.pop();
      if (expected === undefined) this.broken = true;
      else if (expected !== char) this.unclosed = true;
      this.push(char, at, at + 1);
    } else if (char === "," || isLoneOperator(code, text.charCodeAt(at + 1)))
      this.push(char, at, at + 1);
    else if (char === "#") {
      this.at = this.matchEnd(REST_OF_LINE);
      const comment = text.slice(at, this.at);
      if (comment.includes("arraylens:")) {
        this.directives.push({ start: at, end: this.at, text: comment });
      }
    } else if (isDigit(code) || (char === "." && isDigit(text.charCodeAt(at + 1)))) {
      this.push(LITERAL, at, this.matchEnd(NUMBER));
    } else if (char === "\\" && isLineBreak(text.charCodeAt(at + 1))) this.skipEscape();
    else {
      const end = this.matchEnd(OPERATOR);
      if (end > at) this.push(text.slice(at, end), at, end);
      else this.reject();
    }
  }

  private open(symbol: string, closer: string): void {
    this.push(symbol, this.at, this.at + 1);
    if (this.closers.push(closer) <= MAX_BRACKET_DEPTH) return;
    this.unclosed = true;
    if (this.excess < 0) this.excess = this.at - 1;
  }

  private reject(): void {
    this.broken = true;
    this.push("?", this.at, this.at + 1);
  }

  private skipEscape(): void {
    this.at += this.text.startsWith("\r\n", this.at + 1) ? 3 : 2;
  }

  private openRun(start: number): number {
    const token = this.symbols.length;
    this.strings.set(token, { prefixes: [], pieces: [] });
    this.push(LITERAL, start, start);
    return token;
  }

  private scanString(token: number, prefix: string, quoteAt: number): void {
    const { text } = this;
    const run = this.strings.get(token) as StringRun;
    const quote = text.charAt(quoteAt);
    const delimiter = text.startsWith(quote.repeat(3), quoteAt) ? quote.repeat(3) : quote;
    if (this.symbols[token] === "{") this.truncate(this.symbols.length - 1);
    run.prefixes.push(prefix);
    this.at = quoteAt + delimiter.length;
    if (this.scanStringBody(token, prefix, delimiter)) this.at += delimiter.length;
    else {
      this.broken = true;
      if (delimiter.length === 3 && this.at >= text.length) this.hasRunawayString = true;
    }
    this.at = Math.min(this.at, text.length);
    if (this.symbols[token] === "{") this.push("}", this.at, this.at);
    else this.ends[token] = this.at;
  }

  /** Stops at the closing delimiter, and returns whether there is one. */
  private scanStringBody(token: number, prefix: string, delimiter: string): boolean {
    const { text } = this;
    const { pieces } = this.strings.get(token) as StringRun;
    const quote = delimiter.charCodeAt(0);
    const hasFields = prefix.includes("f") || prefix.includes("t");
    let start = this.at;
    while (this.at < text.length && !this.unclosed) {
      const code = text.charCodeAt(this.at);
      if (code === quote && text.startsWith(delimiter, this.at)) {
        pieces.push({ start, end: this.at, prefix });
        return true;
      }
      if (code === 92) this.scanEscape(hasFields, prefix);
      else if (delimiter.length === 1 && isLineBreak(code)) return false;
      else if (hasFields && (code === 123 || code === 125)) {
        const doubled = text.charCodeAt(this.at + 1) === code;
        pieces.push({ start, end: this.at + (doubled ? 1 : 0), prefix });
        if (doubled) this.at += 2;
        else if (code === 125) this.reject();
        else {
          this.symbols[token] = "{";
          pieces.push(this.scanField(prefix, delimiter));
        }
        start = this.at;
      } else this.at++;
    }
    return false;
  }

  private scanEscape(hasFields: boolean, prefix: string): void {
    const next = this.text.charAt(this.at + 1);
    if (hasFields && (next === "{" || next === "}")) this.at++;
    else if (hasFields && next === "N" && !prefix.includes("r")) {
      this.at = this.matchEnd(/\\N(?:\{[\w -]*\})?/y);
    } else this.skipEscape();
  }

  private endsField(): boolean {
    const char = this.text.charAt(this.at);
    if (char === "!" || char === "=") return this.text.charAt(this.at + 1) !== "=";
    return char === "}" || char === ":";
  }

  private scanField(prefix: string, delimiter: string): StringField {
    const { text } = this;
    const start = this.at + 1;
    this.open("(", "}");
    const first = this.symbols.length;
    this.scanCode(true);
    if (this.symbols.length === first) this.broken = true;
    const stop = this.at;
    const end = this.ends.at(-1) as number;
    this.starts[first - 1] = this.starts[first] ?? start;
    this.push(")", end, end);
    this.push(",", stop, stop);
    this.at = this.matchEnd(/=(?:\s|#.*)*/y);
    const tail = text.slice(end, this.at).replace(/#.*/g, "");
    const label = this.at > stop ? text.slice(start, end) + tail : "";
    const flag = text.charAt(this.at) === "!" ? text.charAt(this.at + 1) : "";
    const conversion = flag === "r" || flag === "s" || flag === "a" ? flag : null;
    if (conversion) this.at = this.matchEnd(/..\s*/y);
    const spec = text.charAt(this.at) === ":" ? this.scanSpec(prefix, delimiter) : null;
    if (text.charAt(this.at) === "}") this.at++;
    else this.unclosed = true;
    this.closers.pop();
    return { label, conversion: conversion ?? (label && spec === null ? "r" : null), spec };
  }

  private scanSpec(prefix: string, delimiter: string): StringField["spec"] {
    const { text } = this;
    const start = ++this.at;
    const count = this.symbols.length;
    let interpolated = false;
    while (this.at < this.limit && !this.unclosed && !text.startsWith(delimiter, this.at)) {
      const char = text.charAt(this.at);
      if (char === "}") break;
      if (char === "{") {
        interpolated = true;
        this.scanField(prefix, delimiter);
      } else this.at++;
    }
    this.truncate(count);
    return interpolated ? "interpolated" : { start, end: this.at, prefix };
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127;
}

function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

/** A `.`, `:` or `=` before a space or a word: most operators, which then need no pattern. */
function isLoneOperator(code: number, next: number): boolean {
  return (code === 46 || code === 58 || code === 61) && (next === 32 || isWordStart(next));
}
