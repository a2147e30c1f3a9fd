/** Follows text documents, among them the cells of a client that has no notebook messages. */
import type { TextDocumentItem } from "vscode-languageserver";
import type { Document, Unit } from "./documents";
import type { Session } from "./session";
import { notebookOf } from "./uris";

export function followTextDocuments(session: Session): void {
  const { client, documents } = session;
  const { connection } = client;
  /** A client may announce a cell both ways, and must not have its edits applied twice. */
  const own = (uri: string): Document | undefined => {
    const document = documents.get(uri);
    return document?.unit.kind === "notebook" ? undefined : document;
  };
  connection.onDidOpenTextDocument(
    client.notified(({ textDocument }) => open(session, textDocument)),
  );
  connection.onDidChangeTextDocument(
    client.notified(({ textDocument, contentChanges }) => {
      const document = own(textDocument.uri);
      if (!document) return;
      documents.edit(document, textDocument.version, contentChanges);
      session.edited(document.unit, [document]);
    }),
  );
  connection.onDidSaveTextDocument(
    client.notified(({ textDocument }) => {
      const document = own(textDocument.uri);
      if (document) session.saved(document.unit);
    }),
  );
  connection.onDidCloseTextDocument(
    client.notified(({ textDocument }) => {
      const document = own(textDocument.uri);
      if (document) close(session, document);
    }),
  );
}

function open(session: Session, item: TextDocumentItem): void {
  const { documents } = session;
  const notebook = notebookOf(item.uri);
  const path = session.pathOf(notebook ?? item.uri);
  const kind = notebook ? "cells" : "file";
  const known = documents.units.get(path);
  const previous = documents.get(item.uri);
  if (previous?.unit.kind === "notebook" || (known && known.kind !== kind)) return;
  if (known && kind === "file") session.closed(known);
  const unit: Unit = known && kind === "cells" ? known : { path, kind, parts: [] };
  const document = documents.add(unit, item);
  const place = previous ? unit.parts.indexOf(previous) : -1;
  if (kind === "file" || isPython(document))
    unit.parts[place < 0 ? unit.parts.length : place] = document;
  if (unit === known) session.edited(unit, [document]);
  else session.opened(unit);
}

function close(session: Session, document: Document): void {
  const { unit } = document;
  if (session.documents.of(unit).length === 1) {
    session.closed(unit);
    return;
  }
  session.publisher.closed(document);
  session.documents.remove(document);
  unit.parts = unit.parts.filter((part) => part !== document);
  session.edited(unit, []);
}

export function isPython({ languageId }: Document): boolean {
  return !languageId || /python/i.test(languageId);
}
