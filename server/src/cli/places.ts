/** Locations as the command prints them. */
import { relative, sep } from "node:path";
import { positionOf } from "../features/positions";
import type { SourceFile } from "../infer/api";

/** Lines and columns count from 1, and columns count Unicode code points. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export function displayPath(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, "/") || ".";
}

export function placeOf(file: SourceFile, offset: number): Place {
  const { line, character } = positionOf(file, offset);
  const pairs = file.text.slice(offset - character, offset).match(SURROGATE_PAIR)?.length ?? 0;
  return { file: displayPath(file.path), line: line + 1, column: character - pairs + 1 };
}

export function placeText(source: SourceFile, offset: number): string {
  const { file, line, column } = placeOf(source, offset);
  return `${file}:${line}:${column}`;
}
