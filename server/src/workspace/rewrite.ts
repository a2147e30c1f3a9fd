/** Changing a file on disk, wholly or not at all. */
import {
  accessSync,
  chownSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Span } from "../syntax/tree";
import { causeOf, decodeSource } from "./decode";

/** A file that is left as it was. The message is the cause, without the path. */
export class UnwritableError extends Error {}

/** Where each offset in a file's text lies in its bytes. */
function byteOffsets(bytes: Buffer, text: string, isUtf8: boolean): (offset: number) => number {
  const mark = bytes.length - Buffer.byteLength(text);
  if (isUtf8) return (offset) => mark + Buffer.byteLength(text.slice(0, offset));
  if (bytes.length === text.length) return (offset) => offset;
  // In Shift JIS and the like, count from whichever end of the line is reached through ASCII.
  const lines = bytes.toString("latin1").split("\n");
  return (offset) => {
    const above = text.slice(0, offset).split("\n");
    const head = above.pop() ?? "";
    const start = lines.slice(0, above.length).reduce((sum, line) => sum + line.length + 1, 0);
    if (/^\p{ASCII}*$/u.test(head)) return start + head.length;
    const [tail = ""] = text.slice(offset).split("\n", 1);
    return start + (lines[above.length]?.length ?? 0) - tail.length;
  };
}

/** Edits a source in its own encoding. The edits are in order, and no other byte changes. */
export function editedBytes(bytes: Buffer, edits: readonly (Span & { text: string })[]): Buffer {
  const text = decodeSource(bytes);
  const isUtf8 = bytes.toString("utf8").replace(/^\ufeff/, "") === text;
  const at = byteOffsets(bytes, text, isUtf8);
  const lineBreak = text.includes("\n") || !text.includes("\r") ? "\n" : "\r";
  let [result, expected] = [bytes, text];
  for (const edit of edits.toReversed()) {
    const added = edit.text.replaceAll("\n", lineBreak);
    const encoded = Buffer.from(added, isUtf8 ? "utf8" : "latin1");
    result = Buffer.concat([
      result.subarray(0, at(edit.start)),
      encoded,
      result.subarray(at(edit.end)),
    ]);
    expected = expected.slice(0, edit.start) + added + expected.slice(edit.end);
  }
  if (!readsAs(result, expected))
    throw new UnwritableError(
      "the annotations cannot be written in its encoding; save it as UTF-8",
    );
  return result;
}

function readsAs(bytes: Buffer, text: string): boolean {
  try {
    return decodeSource(bytes) === text;
  } catch {
    return false;
  }
}

/** Writes beside the target and renames, so that no reader sees half a file. */
export function writeAtomically(
  path: string,
  bytes: Buffer,
  prepare?: (temporary: string, file: number) => void,
): void {
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  let file: number | undefined;
  try {
    file = openSync(temporary, "wx");
    try {
      writeFileSync(file, bytes);
      fsyncSync(file);
      prepare?.(temporary, file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    if (file !== undefined) rmSync(temporary, { force: true });
    throw new UnwritableError(causeOf(error));
  }
}

/** Replaces the bytes of the file that `path` leads to, if they are still `before`. */
export function replaceFile(path: string, before: Buffer, after: Buffer): void {
  try {
    const real = realpathSync(path);
    const { mode, uid, gid, nlink } = statSync(real);
    // The superuser could write it all the same.
    if ((mode & 0o222) === 0) throw new Error("it is read-only");
    accessSync(real, constants.W_OK);
    if (nlink > 1) throw new Error("it has other hard links, which would keep the old text");
    writeAtomically(real, after, (temporary, file) => {
      const made = statSync(temporary);
      if (made.uid !== uid || made.gid !== gid) chownSync(temporary, uid, gid);
      fchmodSync(file, mode);
      if (!readFileSync(real).equals(before)) throw new Error("it changed while it was being read");
    });
  } catch (error) {
    throw new UnwritableError(causeOf(error));
  }
}
