/** Documents are known to the protocol by URI, and to the workspace by path. */
import { isAbsolute, join, sep } from "node:path";
import { URI } from "vscode-uri";

const NOWHERE = join(sep, "<unsaved>");

function parsed(uri: string): URI {
  try {
    return URI.parse(uri);
  } catch {
    return URI.from({ scheme: "unknown", path: `/${encodeURIComponent(uri)}` });
  }
}

/** The same for every spelling of a URI, such as `file:///C:/a` and `file:///c%3A/a`. */
export function keyOf(uri: string): string {
  return parsed(uri).toString();
}

/** Undefined for what is not on this machine's disk. */
export function diskPath(uri: string): string | undefined {
  const { scheme, fsPath } = parsed(uri);
  return scheme === "file" && isAbsolute(fsPath) ? fsPath : undefined;
}

/**
 * A document that is not on disk gets a path that no import reaches. An untitled one lies in
 * `home`, and so has that project's modules and library versions.
 */
export function pathOf(uri: string, home: string | undefined): string {
  const folder = (parsed(uri).scheme === "untitled" && home) || NOWHERE;
  return diskPath(uri) ?? join(folder, `<${encodeURIComponent(keyOf(uri))}>`);
}

export function fileUri(path: string): string {
  return URI.file(path).toString();
}

/** The notebook that a cell's URI names, as in `vscode-notebook-cell:/work/a.ipynb#W1s`. */
export function notebookOf(uri: string): string | undefined {
  const cell = parsed(uri);
  const isVsCodeCell = cell.scheme === "vscode-notebook-cell";
  if (!cell.fragment || !(isVsCodeCell || cell.path.endsWith(".ipynb"))) return undefined;
  if (!isVsCodeCell) return cell.with({ fragment: "" }).toString();
  const isSaved = cell.path.startsWith("/");
  return (
    isSaved ? URI.file(cell.path) : URI.from({ scheme: "untitled", path: cell.path })
  ).toString();
}
