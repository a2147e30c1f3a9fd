/** Finds a word, such as the call that changes a library's mode, in code that can run with a file. */
import { basename, dirname, extname } from "node:path";
import type { Mentions, SourceFile } from "../infer/api";
import { UnreadableError } from "./decode";
import { isWithin } from "./folders";
import type { Sources } from "./sources";

/** Python or pytest runs these before the files below them. */
const IMPLICIT = ["__init__.py", "conftest.py", "sitecustomize.py"];
const IMPORT =
  /^[ \t]*(?:from[ \t]+[\w.]+[ \t]+import[ \t]*\([^)]*|(?:from|import)\b.*)|(?:%run|import_module\().*/gm;

function linesWith(text: string, words: readonly string[]): string[] {
  if (!words.some((word) => text.includes(word))) return [];
  if (!words.some((word) => text.includes(word))) return [];
  const lines = text.split("\n").map((line) => line.replace(/(^|\s)#.*/, ""));
  return lines.filter((line) => words.some((word) => line.includes(word)));
}

function moduleNameOf(path: string): string {
  const stem = basename(path, extname(path));
  return stem === "__init__" ? basename(dirname(path)) : stem;
}

/** Imports are matched by their last name alone, so it errs towards files running together. */
export class MentionIndex {
  private readonly mentioning = new Map<string, readonly string[]>();
  private readonly leading = new Map<string, ReadonlySet<string>>();
  private importers: Map<string, string[]> | undefined;

  constructor(
    private readonly paths: readonly string[],
    private readonly sources: Sources,
  ) {}

  private textOf(path: string): string {
    try {
      return this.sources.get(path).text;
    } catch (error) {
      if (error instanceof UnreadableError) return "";
      throw error;
    }
  }

  private importersOf(path: string): readonly string[] {
    if (!this.importers) {
      this.importers = new Map();
      for (const each of this.paths) {
        const words = this.textOf(each)
          .match(IMPORT)
          ?.join(" ")
          .match(/\p{ID_Continue}+/gu);
        for (const word of new Set(words)) {
          if (!this.importers.has(word)) this.importers.set(word, []);
          this.importers.get(word)?.push(each);
        }
      }
    }
    const below = IMPLICIT.includes(basename(path))
      ? this.paths.filter((each) => isWithin(each, dirname(path)))
      : [];
    return [...(this.importers.get(moduleNameOf(path)) ?? []), ...below];
  }

  /** The files whose run may reach one of these. */
  private leadingTo(paths: readonly string[]): ReadonlySet<string> {
    const found = new Set(paths);
    for (const path of found) for (const importer of this.importersOf(path)) found.add(importer);
    return found;
  }

  find(file: SourceFile, words: readonly string[]): Mentions {
    const key = words.join(" ");
    const all =
      this.mentioning.get(key) ??
      this.paths.filter((path) => linesWith(this.textOf(path), words).length > 0);
    this.mentioning.set(key, all);
    const others = all.filter((path) => path !== file.path);
    if (others.length > 0) {
      const cacheKey = others.length === all.length ? key : `${key} ${file.path}`;
      const roots = this.leading.get(cacheKey) ?? this.leadingTo(others);
      this.leading.set(cacheKey, roots);
      if (roots.has(file.path) || [...this.leadingTo([file.path])].some((root) => roots.has(root)))
        return "elsewhere";
    }
    const lines = linesWith(file.text, words).filter((line) => !/^\s*(from|import)\b/.test(line));
    if (lines.length === 0) return linesWith(file.text, words).length > 0 ? "here" : "nowhere";
    // One inside a function that is not followed could undo another.
    return lines.length > 1 && lines.some((line) => /^\s/.test(line)) ? "elsewhere" : "here";
  }
}
