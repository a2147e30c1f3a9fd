/** One version of one source file. */
import type { Cell, SourceFile } from "../infer/api";
import { unpack } from "../syntax/pack";
import { parse } from "../syntax/parser";
import type { Reparser } from "../syntax/reparse";
import type { Module } from "../syntax/tree";

/** A file whose tree is built on first use, and again after eviction. */
export class Source implements SourceFile {
  readonly text: string;
  readonly cells: readonly Cell[] | null = null;
  /** The tree, if another thread has parsed it by now. */
  packed?: () => Uint8Array | undefined;
  private parsed: Module | undefined;
  private imported = false;

  constructor(
    readonly path: string,
    text: string,
    /** Shared by the versions of a file that is being edited. */
    readonly reparser?: Reparser,
  ) {
    // A lone CR ends a line for Python but not for the grammar. Offsets are unchanged.
    this.text = text.replace(/\r(?!\n)/g, "\n");
  }

  /** The text as the user wrote it, at the same offsets. */
  get written(): string {
    return this.text;
  }

  get isParsedAhead(): boolean {
    return this.packed !== undefined;
  }

  get tree(): Module {
    if (!this.parsed) {
      const bytes = this.packed?.();
      this.parsed = bytes ? unpack(bytes) : this.parse();
    }
    return this.parsed;
  }

  withText(text: string): Source {
    return new Source(this.path, text, this.reparser);
  }

  /** Keeps the tree from now on: the values of an imported module point into it. */
  markImported(): void {
    this.imported = true;
  }

  evict(): void {
    if (!this.imported) this.parsed = undefined;
  }

  protected parse(): Module {
    return this.reparser?.parse(this.text) ?? parse(this.text);
  }
}
