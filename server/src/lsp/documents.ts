/** The editor's open documents, and how their positions map to offsets in source files. */
import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from "vscode-languageserver";
import type { Location, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";
import type { Source } from "../workspace/sources";
import type { Workspace } from "../workspace/workspace";
import { type Encoding, Text } from "./text";
import { fileUri, keyOf } from "./uris";

/** A text file, or one cell of a notebook. */
export interface Document {
  /** As the client spells it. */
  readonly uri: string;
  readonly unit: Unit;
  readonly languageId: string;
  version: number;
  text: Text;
}

/** What is analysed as one source file: a text file, or a notebook. */
export interface Unit {
  readonly path: string;
  /** "cells" is a notebook whose cells came as text documents, in the order of their opening. */
  readonly kind: "file" | "notebook" | "cells";
  /** In order. Null holds the place of a cell that is not Python code. */
  parts: (Document | null)[];
}

export interface Place {
  readonly uri: string;
  readonly range: Range;
  /** Undefined in a file that is not open. */
  readonly document?: Document;
  /** In a notebook that is not open, whose cells have no URIs: the cell that `range` counts in. */
  readonly cell?: number;
}

export class Documents {
  /** By path. */
  readonly units = new Map<string, Unit>();
  private readonly byUri = new Map<string, Document>();
  private readonly closedTexts = new WeakMap<SourceFile, Text>();

  constructor(
    private readonly workspace: Workspace,
    private readonly encoding: Encoding,
  ) {}

  get(uri: string): Document | undefined {
    return this.byUri.get(keyOf(uri));
  }

  /** The caller gives it its place among the unit's parts. */
  add(unit: Unit, { uri, version, languageId, text }: TextDocumentItem): Document {
    const document = { uri, unit, languageId, version, text: new Text(text, this.encoding) };
    this.byUri.set(keyOf(uri), document);
    return document;
  }

  remove(document: Document): void {
    this.byUri.delete(keyOf(document.uri));
  }

  of(unit: Unit): Document[] {
    return [...this.byUri.values()].filter((document) => document.unit === unit);
  }

  edit(
    document: Document,
    version: number,
    changes: readonly TextDocumentContentChangeEvent[],
  ): void {
    document.text = changes.reduce((text, change) => text.edited(change), document.text);
    document.version = version;
  }

  /** Hands the unit's present text to the workspace. */
  commit(unit: Unit): void {
    this.units.set(unit.path, unit);
    const cells = unit.parts.flatMap((part, index) =>
      part ? [{ index, text: part.text.content }] : [],
    );
    if (unit.kind === "file") this.workspace.setDocument(unit.path, cells[0]?.text ?? "");
    else this.workspace.setNotebook(unit.path, cells);
  }

  close(unit: Unit): void {
    for (const document of this.of(unit)) this.remove(document);
    this.units.delete(unit.path);
    this.workspace.setDocument(unit.path, null);
  }

  /** Where a document starts in its unit's source; undefined for a cell that is not analysed. */
  startOf(document: Document): number | undefined {
    const { path, parts } = document.unit;
    const { cells } = this.workspace.sources.get(path);
    return cells ? cells.find(({ index }) => parts[index] === document)?.start : 0;
  }

  /** A span that runs on into the next cell is cut at the end of its first. */
  placeOf({ file, start, end }: Location): Place {
    const unit = this.units.get(file.path);
    const cells = (file as Partial<Source>).cells;
    const cell = cells?.findLast((each) => each.start <= start);
    const document = unit?.parts[cell?.index ?? 0] ?? undefined;
    const text = document?.text ?? this.closedText(file, cell);
    const at = (offset: number): Position => text.positionAt(offset - (cell?.start ?? 0));
    const range = { start: at(start), end: at(end) };
    return document
      ? { uri: document.uri, range, document }
      : { uri: fileUri(file.path), range, cell: cell?.index };
  }

  private closedText(file: SourceFile, cell: Span | undefined): Text {
    if (cell) return new Text(file.text.slice(cell.start, cell.end), this.encoding);
    const text = this.closedTexts.get(file) ?? new Text(file.text, this.encoding);
    this.closedTexts.set(file, text);
    return text;
  }
}
