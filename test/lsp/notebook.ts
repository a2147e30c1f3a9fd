import type { Editor } from "./editor";

export function cellUri(notebook: string, id: number | string): string {
  return `vscode-notebook-cell:/${notebook}#${id}`;
}

/** Unless given URIs, the cells have the ids 0, 1, ... A text that starts with `md:` is Markdown. */
export function openNotebook(
  editor: Editor,
  name: string,
  texts: readonly string[],
  uris: readonly string[] = [],
) {
  const items = texts.map((text, id) => editor.item(uris[id] ?? cellUri(name, id), text));
  const cells = items.map(({ uri, text }) => ({
    kind: text.startsWith("md:") ? 1 : 2,
    document: uri,
  }));
  editor.send("notebookDocument/didOpen", {
    notebookDocument: { ...editor.document(name), notebookType: "jupyter-notebook", cells },
    cellTextDocuments: items,
  });
  const change = (cells: object) =>
    editor.send("notebookDocument/didChange", {
      notebookDocument: editor.document(name),
      change: { cells },
    });
  return {
    change,
    edit: (uri: string, changes: readonly object[]) =>
      change({ textContent: [{ document: editor.document(uri), changes }] }),
    insert: (start: number, uri: string, text: string) =>
      change({
        structure: {
          array: { start, deleteCount: 0, cells: [{ kind: 2, document: uri }] },
          didOpen: [editor.item(uri, text)],
        },
      }),
    remove: (start: number, uri: string) =>
      change({ structure: { array: { start, deleteCount: 1 }, didClose: [{ uri }] } }),
    /** Gives the open cells a new order. */
    reorder: (uris: readonly string[]) => {
      const cells = uris.map((document) => ({ kind: 2, document }));
      change({ structure: { array: { start: 0, deleteCount: uris.length, cells } } });
    },
    close: () =>
      editor.send("notebookDocument/didClose", {
        notebookDocument: { uri: editor.uri(name) },
        cellTextDocuments: items.map(({ uri }) => ({ uri })),
      }),
  };
}
