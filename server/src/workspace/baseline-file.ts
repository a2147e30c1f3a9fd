/** The stored form of a baseline: the findings that a project has accepted for now. */
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigurationError } from "./configuration";
import { causeOf, readText, UnreadableError } from "./decode";
import { replaceFile, writeAtomically } from "./rewrite";

/** Covers the layout and how `code` is normalised. Every earlier version must stay readable. */
const VERSION = 1;

export interface Entry {
  /** Relative to the baseline's folder, with forward slashes. */
  readonly path: string;
  readonly rule: string;
  readonly code: string;
  readonly count: number;
}

export interface Baseline {
  readonly path: string;
  readonly entries: readonly Entry[];
  /** As they were read; null if there is no file yet. */
  readonly bytes: Buffer | null;
}

export function keyOf({ path, rule, code }: Omit<Entry, "count">): string {
  return `${path}\0${rule}\0${code}`;
}

export function readBaseline(path: string): Baseline {
  if (!existsSync(path)) return { path, entries: [], bytes: null };
  try {
    const entries = entriesOf(readText(path));
    return { path, entries, bytes: readFileSync(path) };
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    throw new ConfigurationError(`cannot use the baseline ${path}: ${error.message}`);
  }
}

/** One entry on each line, in an order that no locale changes. */
export function writeBaseline({ path, bytes: before }: Baseline, entries: readonly Entry[]): void {
  const lines = entries
    .toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
    .map(({ path, rule, code, count }) => `\n    ${JSON.stringify({ path, rule, code, count })}`);
  const text = `{\n  "version": ${VERSION},\n  "entries": [${lines.join(",")}\n  ]\n}\n`;
  const bytes = Buffer.from(before?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
  try {
    if (before === null) {
      mkdirSync(dirname(path), { recursive: true });
      writeAtomically(path, bytes);
    } else if (!before.equals(bytes)) replaceFile(path, before, bytes);
  } catch (error) {
    throw new ConfigurationError(`cannot write the baseline ${path}: ${causeOf(error)}`);
  }
}

function entriesOf(text: string): Entry[] {
  const { version, entries } = fieldsOf(parseJson(text));
  if (typeof version === "number" && version > VERSION) {
    throw new UnreadableError(
      `it has format version ${version}, and this arraylens reads ${VERSION}; upgrade arraylens`,
    );
  }
  if (version !== VERSION || !Array.isArray(entries))
    throw damaged("it lacks a `version` or a list of `entries`");
  const bad = entries.findIndex((entry) => !isEntry(entry));
  if (bad >= 0) throw damaged(`entry ${bad + 1} needs a path, a rule, code and a count from 1`);
  // A merge that kept both sides repeats an entry, which must not hide twice as much.
  const ascending: Entry[] = entries.toSorted((a, b) => a.count - b.count);
  return [...new Map(ascending.map((entry) => [keyOf(entry), entry])).values()];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(/^<{7} /m.test(text) ? "it holds a merge conflict" : "it is not valid JSON");
  }
}

function isEntry(value: unknown): value is Entry {
  const { path, rule, code, count } = fieldsOf(value);
  const hasTexts = [path, rule, code].every((field) => typeof field === "string");
  return hasTexts && typeof count === "number" && Number.isInteger(count) && count > 0;
}

function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return Object(value);
}

function damaged(cause: string): UnreadableError {
  return new UnreadableError(`${cause}; repair it, or delete it and run --write-baseline`);
}
