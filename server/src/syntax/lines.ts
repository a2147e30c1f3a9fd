/** Converts between offsets and positions. Both count from 0, in UTF-16 code units. */

export interface Position {
  readonly line: number;
  readonly column: number;
}

export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  position(offset: number): Position {
    const target = Math.max(0, Math.min(offset, this.text.length));
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] as number) <= target) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: target - (this.starts[low] as number) };
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  offset(line: number, column: number): number {
    const start = this.starts[line];
    if (start === undefined) return line < 0 ? 0 : this.text.length;
    return start + Math.max(0, Math.min(column, this.lineText(line).length));
  }

  /** Without its line break. */
  lineText(line: number): string {
    const start = this.starts[line];
    if (start === undefined) return "";
    return this.text.slice(start, this.starts[line + 1]).replace(/\r\n?$|\n$/, "");
  }
}
