/** Source files: the editor's text where a document is open, and otherwise the disk's. */
import { statSync } from "node:fs";
import { Reparser } from "../syntax/reparse";
import { readSource } from "./decode";
import { type CellText, notebookSource } from "./notebook";
import { isNotebook, readNotebook } from "./notebook-file";
import { Source } from "./source";

export { Source };

export class Sources {
  private readonly overlays = new Map<string, Source>();
  private readonly saved = new Map<string, { source: Source; stamp: string }>();

  /** Throws `UnreadableError`. */
  get(path: string): Source {
    const known = this.overlays.get(path) ?? this.saved.get(path)?.source;
    if (known) return known;
    const stamp = stampOf(path);
    const source = isNotebook(path)
      ? notebookSource(path, readNotebook(path))
      : new Source(path, readSource(path));
    this.saved.set(path, { source, stamp });
    return source;
  }

  isOpen(path: string): boolean {
    return this.overlays.has(path);
  }

  open(path: string, text: string): void {
    // A file that is only looked at is not worth packing.
    const earlier = this.overlays.get(path);
    const reparser = earlier && (earlier.reparser ?? new Reparser());
    this.overlays.set(path, new Source(path, text, reparser));
    this.saved.delete(path);
  }

  openNotebook(path: string, cells: readonly CellText[]): void {
    this.overlays.set(path, notebookSource(path, cells));
    this.saved.delete(path);
  }

  close(path: string): void {
    this.overlays.delete(path);
  }

  /** Forgets the files that changed on disk since they were read. */
  revalidate(): void {
    for (const [path, { stamp }] of this.saved) {
      if (stampOf(path) !== stamp) this.saved.delete(path);
    }
  }
}

function stampOf(path: string): string {
  try {
    const { ctimeMs, mtimeMs, size } = statSync(path);
    return `${ctimeMs} ${mtimeMs} ${size}`;
  } catch {
    return "";
  }
}
