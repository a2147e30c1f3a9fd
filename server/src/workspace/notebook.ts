/** A notebook as one source file: its code cells in order, with IPython's syntax masked. */
import type { Cell } from "../infer/api";
import { Source } from "./source";

export interface CellText {
  /** Counts from 0 over all cells, Markdown included. */
  readonly index: number;
  readonly text: string;
}

/** Stands between cells, so that their bounds can be found again after any edit. */
const DIVIDER = "\n#\x1e\n";

class Notebook extends Source {
  override readonly cells: readonly Cell[];

  constructor(path: string, cells: readonly CellText[]) {
    super(path, cells.map(({ text }) => text).join(DIVIDER));
    let start = 0;
    this.cells = cells.map(({ index, text }) => {
      const cell = { index, start, end: start + text.length };
      start = cell.end + DIVIDER.length;
      return cell;
    });
  }

  override withText(text: string): Source {
    const cells = text.split(DIVIDER).map((part, at) => {
      return { index: this.cells[at]?.index ?? at, text: part };
    });
    return new Notebook(this.path, cells);
  }
}

export function notebookSource(path: string, cells: readonly CellText[]): Source {
  return new Notebook(
    path,
    cells.map(({ index, text }) => ({ index, text: text.replaceAll("\x1e", " ") })),
  );
}
