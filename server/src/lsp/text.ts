/** A text whose positions count in the encoding agreed with the client. */
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { LineIndex } from "../syntax/lines";
import type { Span } from "../syntax/tree";

export const ENCODINGS = ["utf-16", "utf-8", "utf-32"] as const;
export type Encoding = (typeof ENCODINGS)[number];

const WIDTHS: Readonly<Record<Encoding, (character: string) => number>> = {
  "utf-16": (character) => character.length,
  "utf-8": (character) => Buffer.byteLength(character),
  "utf-32": () => 1,
};

export class Text {
  private index: LineIndex | undefined;

  constructor(
    readonly content: string,
    private readonly encoding: Encoding,
  ) {}

  private get lines(): LineIndex {
    this.index ??= new LineIndex(this.content);
    return this.index;
  }

  /** A position inside a character stands for its start, and one past an end for that end. */
  offsetAt({ line, character }: Position): number {
    if (this.encoding === "utf-16") return this.lines.offset(line, character);
    let [column, left] = [0, character];
    for (const each of this.lines.lineText(line)) {
      left -= WIDTHS[this.encoding](each);
      if (left < 0) break;
      column += each.length;
    }
    return this.lines.offset(line, column);
  }

  /** An offset inside a character stands for its end. */
  positionAt(offset: number): Position {
    const { line, column } = this.lines.position(offset);
    let [character, left] = [0, column];
    for (const each of this.lines.lineText(line)) {
      if (left <= 0) break;
      left -= each.length;
      character += WIDTHS[this.encoding](each);
    }
    return { line, character };
  }

  spanOf(range: Range): Span {
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(start, end), end: Math.max(start, end) };
  }

  edited(change: TextDocumentContentChangeEvent): Text {
    if (!("range" in change && change.range)) return new Text(change.text, this.encoding);
    const { start, end } = this.spanOf(change.range);
    const content = this.content.slice(0, start) + change.text + this.content.slice(end);
    return new Text(content, this.encoding);
  }
}
