/** Locations as the command prints them. */
import { relative, sep } from "node:path";
import { cellAt, positionInCell } from "../features/positions";
import type { SourceFile } from "../infer/api";
import { Source } from "../workspace/source";

/** Cells, lines and columns count from 1, and columns count Unicode code points. */
export interface Place {
  readonly file: string;
  /** In a notebook, over all its cells. The line then counts within the cell. */
  readonly cell?: number;
  readonly line: number;
  readonly column: number;
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export function displayPath(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, "/") || ".";
}

/** With a notebook's magics, which the analysis does not see. */
export function writtenText(file: SourceFile): string {
  return file instanceof Source ? file.written : file.text;
}

export function placeOf(file: SourceFile, offset: number): Place {
  const { line, character } = positionInCell(file, offset);
  const before = writtenText(file).slice(offset - character, offset);
  const cell = cellAt(file, offset);
  return {
    file: displayPath(file.path),
    ...(cell && { cell: cell.index + 1 }),
    line: line + 1,
    column: character - (before.match(SURROGATE_PAIR)?.length ?? 0) + 1,
  };
}

export function placeText(source: SourceFile, offset: number): string {
  const { file, cell, line, column } = placeOf(source, offset);
  return `${file}:${cell === undefined ? "" : `cell ${cell}:`}${line}:${column}`;
}
