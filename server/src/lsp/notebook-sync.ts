/** Follows notebooks. Each is one source file, made of its Python cells in order. */
import {
  type NotebookCell,
  NotebookCellKind,
  type NotebookDocumentChangeEvent,
} from "vscode-languageserver";
import type { Document, Unit } from "./documents";
import type { Session } from "./session";
import { isPython } from "./text-sync";
import { keyOf } from "./uris";

interface Notebook {
  readonly unit: Unit;
  cells: readonly NotebookCell[];
}

export function followNotebooks(session: Session): void {
  const { client, documents } = session;
  const sync = client.connection.notebooks.synchronization;
  const notebooks = new Map<string, Notebook>();
  sync.onDidOpenNotebookDocument(
    client.notified(({ notebookDocument: { uri, cells }, cellTextDocuments }) => {
      const path = session.pathOf(uri);
      // It may be open already, or its cells may have come first as text documents.
      const holders = cellTextDocuments.map((item) => documents.get(item.uri)?.unit);
      for (const known of new Set([documents.units.get(path), ...holders])) {
        if (known) session.closed(known);
      }
      const notebook: Notebook = { unit: { path, kind: "notebook", parts: [] }, cells };
      notebooks.set(keyOf(uri), notebook);
      for (const item of cellTextDocuments) documents.add(notebook.unit, item);
      arrange(session, notebook);
      session.opened(notebook.unit);
    }),
  );
  sync.onDidChangeNotebookDocument(
    client.notified(({ notebookDocument, change }) => {
      const notebook = notebooks.get(keyOf(notebookDocument.uri));
      if (notebook && change.cells) applyChange(session, notebook, change.cells);
    }),
  );
  sync.onDidSaveNotebookDocument(
    client.notified(({ notebookDocument }) => {
      const notebook = notebooks.get(keyOf(notebookDocument.uri));
      if (notebook) session.saved(notebook.unit);
    }),
  );
  sync.onDidCloseNotebookDocument(
    client.notified(({ notebookDocument }) => {
      const notebook = notebooks.get(keyOf(notebookDocument.uri));
      notebooks.delete(keyOf(notebookDocument.uri));
      if (notebook) session.closed(notebook.unit);
    }),
  );
}

function applyChange(
  session: Session,
  notebook: Notebook,
  { structure, data, textContent }: NonNullable<NotebookDocumentChangeEvent["cells"]>,
): void {
  const { documents, publisher } = session;
  const { unit } = notebook;
  const touched: Document[] = [];
  if (structure) {
    const { start, deleteCount, cells = [] } = structure.array;
    notebook.cells = notebook.cells.toSpliced(start, deleteCount, ...(cells ?? []));
    for (const { uri } of structure.didClose ?? []) {
      const document = documents.get(uri);
      if (!document) continue;
      publisher.closed(document);
      documents.remove(document);
    }
    for (const item of structure.didOpen ?? []) touched.push(documents.add(unit, item));
  }
  notebook.cells = notebook.cells.map(
    (cell) => data?.find(({ document }) => document === cell.document) ?? cell,
  );
  for (const { document: named, changes } of textContent ?? []) {
    const document = documents.get(named.uri);
    if (!document) continue;
    documents.edit(document, named.version, changes);
    touched.push(document);
  }
  const before = unit.parts;
  arrange(session, notebook);
  // Running a cell changes its data too, but nothing that is analysed.
  const isSame = !structure && unit.parts.every((part, index) => part === before[index]);
  if (touched.length > 0 || !isSame) session.edited(unit, touched);
}

function arrange({ documents }: Session, { unit, cells }: Notebook): void {
  unit.parts = cells.map((cell) => {
    const document = documents.get(cell.document);
    return document && cell.kind === NotebookCellKind.Code && isPython(document) ? document : null;
  });
}
