/** A notebook as one source file: its code cells in order, with IPython's syntax masked. */
import type { Module } from "../syntax/tree";
import { maskMagics } from "./magics";
import { type CodeCell, parseNotebook } from "./notebook-tree";
import { Source } from "./source";

export interface CellText {
  /** Counts from 0 over all cells, Markdown included. */
  readonly index: number;
  readonly text: string;
  /** Its author expects it to raise, or not to be run. */
  readonly mayFail?: boolean;
}

/** Stands between cells, so that their bounds can be found again after any edit. */
const DIVIDER = "\n#\x1e\n";

class Notebook extends Source {
  override readonly cells: readonly CodeCell[];

  constructor(
    path: string,
    masked: readonly CellText[],
    private readonly unmasked = masked,
  ) {
    super(path, joinCells(masked));
    let start = 0;
    this.cells = masked.map(({ index, text, mayFail }) => {
      const cell = { index, start, end: start + text.length, ...(mayFail && { mayFail }) };
      start = cell.end + DIVIDER.length;
      return cell;
    });
  }

  override get written(): string {
    return joinCells(this.unmasked);
  }

  /** Takes an edit of `text`, in which the magics are already masked. */
  override withText(text: string): Source {
    const parts = text.split(DIVIDER);
    return new Notebook(
      this.path,
      parts.map((part, at) => ({ index: at, ...this.cells[at], text: part })),
    );
  }

  protected override parse(): Module {
    return parseNotebook(this.text, this.cells);
  }
}

function joinCells(cells: readonly CellText[]): string {
  return cells.map(({ text }) => text).join(DIVIDER);
}

export function notebookSource(path: string, cells: readonly CellText[]): Source {
  const written = cells.map((cell) => ({
    ...cell,
    text: cell.text.replaceAll("\x1e", " ").replace(/\r(?!\n)/g, "\n"),
  }));
  const masked = written.map((cell) => ({ ...cell, text: maskMagics(cell.text) }));
  return new Notebook(path, masked, written);
}
