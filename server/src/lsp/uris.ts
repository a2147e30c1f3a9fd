/** Documents are known to the protocol by URI, and to the workspace by path. */
import { join, sep } from "node:path";
import { URI } from "vscode-uri";

/** A document that is not on disk, such as an untitled one, gets a path that no import reaches. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : join(sep, "<unsaved>", encodeURIComponent(uri));
}

export function fileUri(path: string): string {
  return URI.file(path).toString();
}
