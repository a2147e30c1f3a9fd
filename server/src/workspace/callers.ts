/** The files of a project that import a given one, and so may call its functions. */
import { basename, dirname } from "node:path";
import type { SourceFile } from "../infer/api";
import { UnreadableError } from "./decode";
import type { Sources } from "./sources";

/** Each is analysed on every request for hints or a hover, so only the nearest few count. */
const MAX_CALLERS = 4;
const MAX_SEARCHED = 400;

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

export function callersOf(
  file: SourceFile,
  paths: () => readonly string[],
  sources: Sources,
): SourceFile[] {
  if (file.cells || !file.tree.body.some(({ kind }) => kind === "function" || kind === "class"))
    return [];
  const stem = basename(file.path, ".py");
  const name = stem === "__init__" ? basename(dirname(file.path)) : stem;
  if (!/^\p{ID_Continue}+$/u.test(name)) return [];
  const imports = new RegExp(`^[ \\t]*(from|import)\\b.*\\b${name}\\b`, "mu");
  const nearness = (path: string): number =>
    sharedLength(dirname(path), dirname(file.path)) + (sources.isOpen(path) ? 1e6 : 0);
  const candidates = paths()
    .filter((path) => path !== file.path && !path.endsWith(".pyi"))
    .map((path) => ({ path, nearness: nearness(path) }))
    .sort((a, b) => b.nearness - a.nearness)
    .slice(0, MAX_SEARCHED);
  const callers: SourceFile[] = [];
  for (const { path } of candidates) {
    try {
      const source = sources.get(path);
      if (imports.test(source.text) && callers.push(source) === MAX_CALLERS) break;
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
    }
  }
  return callers;
}
