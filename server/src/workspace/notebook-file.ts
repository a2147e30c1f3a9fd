/** Reads the code cells of an `.ipynb` file. */
import { causeOf, readNotebookText, UnreadableError } from "./decode";
import type { CellText } from "./notebook";

/** A sound notebook whose kernel is not Python. */
export class OtherLanguageError extends UnreadableError {}

const PYTHON = /^(?:i?python|pyspark|pypy)/i;
/** The tags with which Jupyter's tools let a cell fail, or leave it out. */
const EXCUSING_TAGS: readonly unknown[] = ["raises-exception", "skip-execution"];

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

/** Throws `UnreadableError`. */
export function readNotebook(path: string): CellText[] {
  return cellsOf(readNotebookText(path));
}

export function cellsOf(text: string): CellText[] {
  // An editor makes a new notebook as an empty file.
  if (text.trim() === "") return [];
  const notebook = parseJson(text);
  const format = field(notebook, "nbformat");
  if (typeof format === "number" && format !== 4) {
    throw new UnreadableError(
      `written in nbformat ${format}; convert it with \`jupyter nbconvert --to notebook\``,
    );
  }
  const cells = field(notebook, "cells");
  if (!Array.isArray(cells)) throw new UnreadableError("not a notebook: it has no list of cells");
  const language =
    field(notebook, "metadata", "kernelspec", "language") ||
    field(notebook, "metadata", "language_info", "name");
  if (isOtherLanguage(language)) throw new OtherLanguageError(`its language is ${language}`);
  return cells.flatMap(codeOf);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (/^<{7} /m.test(text)) throw new UnreadableError("holds an unresolved merge conflict");
    if (text.startsWith("version https://git-lfs")) {
      throw new UnreadableError("only a Git LFS pointer; run `git lfs pull`");
    }
    const cause = causeOf(error).replace(/at position (\d+).*/, (_, offset) => {
      return `on line ${text.slice(0, Number(offset)).split("\n").length}`;
    });
    throw new UnreadableError(`not valid JSON: ${cause.replace(" in JSON", "")}`);
  }
}

function codeOf(cell: unknown, index: number): CellText[] {
  const kind = field(cell, "cell_type");
  if (typeof kind !== "string") throw new UnreadableError(`cell ${index + 1} has no cell_type`);
  if (kind !== "code" || isOtherLanguage(field(cell, "metadata", "vscode", "languageId")))
    return [];
  const lines = [field(cell, "source")].flat();
  if (!lines.every((line) => typeof line === "string")) {
    throw new UnreadableError(`the source of cell ${index + 1} is not text`);
  }
  const tags = [field(cell, "metadata", "tags")].flat();
  const mayFail = tags.some((tag) => EXCUSING_TAGS.includes(tag));
  return [{ index, text: lines.join(""), mayFail }];
}

function isOtherLanguage(name: unknown): boolean {
  return typeof name === "string" && name !== "" && !PYTHON.test(name);
}

function field(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (value as Record<string, unknown> | null)?.[key], json);
}
