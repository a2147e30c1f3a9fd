/** The one place where bytes on disk become text. */
import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";

/** A file that cannot be read. The message is the cause, without the path. */
export class UnreadableError extends Error {}

/** Over ten times the largest module in SciPy, pandas or scikit-learn. */
export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** A notebook also holds its outputs, images included. */
export const MAX_NOTEBOOK_BYTES = 256 * 1024 * 1024;

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  ELOOP: "symbolic links form a loop",
};

/** Python's names for encodings, where the WHATWG label differs. */
const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(utf-?8(-.*)?|u8)$/, "utf-8"],
  [/^((iso-)?latin-?1|iso-?8859-1)(-.*)?$|^(l1|latin)$/, "latin1"],
  [/^(us-)?ascii$/, "ascii"],
  [/^latin-?9$/, "iso-8859-15"],
  [/^latin-(\d)$/, "latin$1"],
  [/^mac-?roman$/, "macintosh"],
  [/^(cp932|shift-?jis)$/, "shift_jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
  [/^cp874$/, "windows-874"],
];

const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}

/** Reads Python source, which may declare its encoding on its first two lines. */
export function readSource(path: string): string {
  return decodeSource(readBytes(path));
}

/** Reads a configuration, lock or ignore file. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  return (decodeMarked(bytes) ?? decodeUtf8(bytes, "save it as UTF-8")).replace(/\r\n?/g, "\n");
}

export function readNotebookText(path: string): string {
  return decodeText(readBytes(path, MAX_NOTEBOOK_BYTES));
}

export function decodeText(bytes: Buffer): string {
  return decodeMarked(bytes) ?? decodeUtf8(bytes, "save it as UTF-8");
}

/** Reads another tool's file, where only ASCII matters to us and absence is no fault. */
export function readHint(path: string): string {
  try {
    const bytes = readBytes(path);
    return (decodeMarked(bytes) ?? bytes.toString("utf8")).replace(/\r\n?/g, "\n");
  } catch (error) {
    if (error instanceof UnreadableError) return "";
    throw error;
  }
}

export function decodeSource(bytes: Buffer): string {
  const marked = decodeMarked(bytes);
  if (marked !== undefined) return marked;
  const declared = CODING_LINE.exec(bytes.toString("latin1", 0, 2048))?.[1];
  if (declared === undefined) {
    return decodeUtf8(bytes, "save it as UTF-8, or declare its encoding with `# coding: NAME`");
  }
  return decodeDeclared(bytes, declared);
}

function readBytes(path: string, limit = MAX_SOURCE_BYTES): Buffer {
  try {
    const stats = statSync(path);
    // Reading a named pipe would wait for ever.
    if (!stats.isFile()) throw new Error("not a regular file");
    if (stats.size > limit) throw new Error(`larger than the limit of ${limit / 2 ** 20} MB`);
    return readFileSync(path);
  } catch (error) {
    throw new UnreadableError(causeOf(error));
  }
}

function decodeMarked(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") {
    throw new UnreadableError("encoded as UTF-32; save it as UTF-8");
  }
  if (mark.startsWith("fffe")) return decodeStrictly(bytes, "utf-16le", "UTF-16");
  if (mark.startsWith("feff")) return decodeStrictly(bytes, "utf-16be", "UTF-16");
  if (bytes.includes(0)) {
    throw new UnreadableError(
      "holds NUL bytes, so it is binary or UTF-16 without a byte-order mark; save it as UTF-8",
    );
  }
  if (mark.startsWith("efbbbf")) return decodeUtf8(bytes.subarray(3), "save it as UTF-8");
  return undefined;
}

function decodeUtf8(bytes: Buffer, fix: string): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  throw new UnreadableError(`line ${line} is not valid UTF-8; ${fix}`);
}

function decodeDeclared(bytes: Buffer, declared: string): string {
  const name = declared.toLowerCase().replaceAll("_", "-");
  const alias = LABELS.find(([pattern]) => pattern.test(name));
  const label = alias ? name.replace(alias[0], alias[1]) : name;
  if (label === "utf-8") return decodeUtf8(bytes, "save it as UTF-8, or correct its coding line");
  // TextDecoder takes "latin1" and "ascii" to mean windows-1252; Python does not.
  if (label === "latin1" || isAscii(bytes)) return bytes.toString("latin1");
  if (label === "ascii") throw new UnreadableError(`not valid ${declared}; save it as UTF-8`);
  return decodeStrictly(bytes, label, declared);
}

function decodeStrictly(bytes: Buffer, label: string, name: string): string {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Streaming avoids a fast path in some Node releases that reads windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const cause = error instanceof RangeError ? "in the unsupported encoding" : "not valid";
    throw new UnreadableError(`${cause} ${name}; save it as UTF-8`);
  }
}
