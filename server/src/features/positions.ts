/** Lines and columns of source files. */
import type { Cell, SourceFile } from "../infer/api";
import { LineIndex } from "../syntax/lines";

/** Both count from zero, and `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

const indexes = new WeakMap<SourceFile, LineIndex>();

export function positionOf(file: SourceFile, offset: number): Position {
  let index = indexes.get(file);
  if (!index) {
    index = new LineIndex(file.text);
    indexes.set(file, index);
  }
  const { line, column } = index.position(offset);
  return { line, character: column };
}

/** The cell that holds `offset`, or the last one before it. Undefined in a plain file. */
export function cellAt(file: SourceFile, offset: number): Cell | undefined {
  return file.cells?.findLast(({ start }) => start <= offset);
}

/** Like `positionOf`, but in a notebook the line counts within its cell. */
export function positionInCell(file: SourceFile, offset: number): Position {
  const cell = cellAt(file, offset);
  if (!cell) return positionOf(file, offset);
  const { line, character } = positionOf(file, Math.min(offset, cell.end));
  return { line: line - positionOf(file, cell.start).line, character };
}

/** The offsets of the line that holds `offset`, without its line break. */
export function lineAround(text: string, offset: number): { start: number; end: number } {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const next = text.indexOf("\n", offset);
  const end = next < 0 ? text.length : next;
  return { start, end: end > start && text[end - 1] === "\r" ? end - 1 : end };
}
