/** Source files: the editor's text where a document is open, and otherwise the disk's. */
import { statSync } from "node:fs";
import type { SourceFile } from "../infer/api";
import { unpack } from "../syntax/pack";
import { parse } from "../syntax/parser";
import type { Module } from "../syntax/tree";
import { readSource } from "./decode";

/** A file whose tree is built on first use, and again after eviction. */
export class Source implements SourceFile {
  readonly text: string;
  /** The tree, if another thread has parsed it by now. */
  packed?: () => Uint8Array | undefined;
  private parsed: Module | undefined;
  private imported = false;

  constructor(
    readonly path: string,
    text: string,
  ) {
    // A lone CR ends a line for Python but not for the grammar. Offsets are unchanged.
    this.text = text.replace(/\r(?!\n)/g, "\n");
  }

  get isParsedAhead(): boolean {
    return this.packed !== undefined;
  }

  get tree(): Module {
    if (!this.parsed) {
      const bytes = this.packed?.();
      this.parsed = bytes ? unpack(bytes) : parse(this.text);
    }
    return this.parsed;
  }

  /** Keeps the tree from now on: the values of an imported module point into it. */
  markImported(): void {
    this.imported = true;
  }

  evict(): void {
    if (!this.imported) this.parsed = undefined;
  }
}

export class Sources {
  private readonly overlays = new Map<string, Source>();
  private readonly saved = new Map<string, { source: Source; stamp: string }>();

  /** Throws `UnreadableError`. */
  get(path: string): Source {
    const known = this.overlays.get(path) ?? this.saved.get(path)?.source;
    if (known) return known;
    const stamp = stampOf(path);
    const source = new Source(path, readSource(path));
    this.saved.set(path, { source, stamp });
    return source;
  }

  isOpen(path: string): boolean {
    return this.overlays.has(path);
  }

  open(path: string, text: string): void {
    this.overlays.set(path, new Source(path, text));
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
