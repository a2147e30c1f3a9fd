/** Whether a file can meet an array at all, judged from its text and that of what it imports. */
import type { SourceFile } from "../infer/api";
import type { ImportResolver } from "./imports";
import { STANDARD_MODULES } from "./standard-library";

/** They have stubs, but none that makes an array. */
const WITHOUT_ARRAYS = new Set(["beartype", "pytest", "tqdm", "typeguard", "typing_extensions"]);
/** A list or None that is used as an array is reported too. */
const ARRAY_ATTRIBUTE = /\.(shape|dtype|ndim|reshape|astype|T)\b/;
/** It also matches in strings and comments, which can only make more files count. */
const IMPORT =
  /\b(?:from[ \t\\\r\n]{0,80}([\p{ID_Continue}. ]{1,200}?)[ \t\\\r\n]{0,80})?\bimport\b[ \t]*(\([^)]{0,20000}\)|(?:\\\r?\n|.)*)/gu;
const DOTTED = /[\p{ID_Continue}.]+/gu;

export class Reach {
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly imports: ImportResolver,
    private readonly hasStub: (name: string) => boolean,
  ) {}

  /** The project files that it may import, or null if it imports an array library. */
  private importsOf(file: SourceFile): SourceFile[] | null {
    const wanted: string[] = [];
    for (const [, from, list = ""] of file.text.matchAll(IMPORT)) {
      const base = from?.replaceAll(" ", "");
      const names = list.match(DOTTED) ?? [];
      if (base === undefined) wanted.push(...names);
      else wanted.push(base, ...names.map((name) => base + (base.endsWith(".") ? "" : ".") + name));
      // A second statement on the line is part of the list.
      if (list.includes(";")) wanted.push(...names);
    }
    const isLibrary = (top = ""): boolean =>
      !STANDARD_MODULES.has(top) && !WITHOUT_ARRAYS.has(top) && this.hasStub(top);
    if (wanted.some((name) => isLibrary(name.split(".")[0]))) return null;
    return [...new Set(wanted)].flatMap((dotted) => {
      const name = dotted.replace(/^\.+/, "");
      const parts = name.split(".");
      return parts.flatMap((_, at) => {
        const prefix = parts.slice(0, at + 1).join(".");
        return this.imports.resolve(file, prefix, dotted.length - name.length)?.file ?? [];
      });
    });
  }

  includesArrays(start: SourceFile): boolean {
    if (start.cells || start.path.endsWith(".pyi") || ARRAY_ATTRIBUTE.test(start.text)) return true;
    const importers = new Map<SourceFile, SourceFile | null>([[start, null]]);
    for (const file of importers.keys()) {
      const known = this.known.get(file.path);
      const imported = known === undefined ? this.importsOf(file) : known ? null : [];
      for (const each of imported ?? []) if (!importers.has(each)) importers.set(each, file);
      if (imported) continue;
      for (let at: SourceFile | null | undefined = file; at; at = importers.get(at))
        this.known.set(at.path, true);
      return true;
    }
    for (const { path } of importers.keys()) this.known.set(path, false);
    return false;
  }
}
