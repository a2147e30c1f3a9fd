/** What a project's lock file or requirements say about a library's version. */
import { join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { readHint } from "./decode";
import type { Folders } from "./folders";
import { distributionPattern } from "./versions";

export interface Pin {
  readonly path: string;
  /** Alternatives: a file may list one version for each Python version. */
  readonly requirements: readonly string[];
}

/** `library` is a regular expression for the names of its distributions. */
type Reader = (text: string, library: string) => string[];

/** Most exact first. */
const READERS: readonly (readonly [RegExp, Reader])[] = [
  [/^(uv|poetry|pdm)\.lock$|^pylock(\.[^.]+)?\.toml$/, fromTomlLock],
  [/^Pipfile\.lock$/, fromPipfileLock],
  [/^requirements\.txt$/, fromLines],
  [/^(requirements.+|.+requirements|constraints)\.(txt|in)$|^requirements\.in$/, fromLines],
  [/^pyproject\.toml$/, fromPyproject],
  [/^environment\.ya?ml$/, fromLines],
];

export function findPin(folder: string, library: string, folders: Folders): Pin | undefined {
  const names = folders.names(folder);
  for (const [pattern, read] of READERS) {
    for (const name of names.filter((candidate) => pattern.test(candidate))) {
      const path = join(folder, name);
      const requirements = read(readHint(path), distributionPattern(library)).filter((text) =>
        /\d/.test(text),
      );
      if (requirements.length > 0) return { path, requirements };
    }
  }
  return undefined;
}

/** Lock files run to megabytes, and all write these two lines together, so they are not parsed. */
function fromTomlLock(text: string, library: string): string[] {
  const entry = new RegExp(`^name *= *["']${library}["']\\s+version *= *["']([^"']+)`, "gim");
  return [...text.matchAll(entry)].map((match) => `==${match[1]}`);
}

function fromPipfileLock(text: string, library: string): string[] {
  const lock = parseOrNothing(JSON.parse, text);
  return ["default", "develop"].flatMap((group) =>
    strings(at(entryFor(at(lock, group), library), "version")),
  );
}

function fromLines(text: string, library: string): string[] {
  // Conda lists requirements as YAML items.
  return specifiers(text.replace(/^\s*-\s+["']?/gm, "").split("\n"), library);
}

function fromPyproject(text: string, library: string): string[] {
  const document = parseOrNothing(parseToml, text);
  const poetry = entryFor(at(document, "tool", "poetry", "dependencies"), library);
  const places = [
    specifiers(strings(at(document, "project", "dependencies")), library),
    [poetry].flat().flatMap((entry) => strings(at(entry, "version") ?? entry)),
    specifiers(strings(at(document, "dependency-groups")), library),
  ];
  return places.find((found) => found.length > 0)?.flatMap((entry) => entry.split("||")) ?? [];
}

function specifiers(requirements: readonly string[], library: string): string[] {
  const clause = String.raw`[<>=!~]=*\s*\d[\w.*+]*`;
  const pattern = new RegExp(
    String.raw`^\s*${library}\s*(?:\[[^\]]*\])?[\s(]*(${clause}(?:\s*,\s*${clause})*)`,
    "i",
  );
  return requirements.flatMap((requirement) => pattern.exec(requirement)?.[1] ?? []);
}

/** Another tool's broken file is for that tool to report. */
function parseOrNothing(parse: (text: string) => unknown, text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

function at(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce(
    (table, key) => (typeof table === "object" && table ? Reflect.get(table, key) : undefined),
    value,
  );
}

function entryFor(table: unknown, library: string): unknown {
  const name = new RegExp(`^${library}$`, "i");
  return Object.entries(table ?? {}).find(([key]) => name.test(key))?.[1];
}

function strings(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(strings) : [];
}
