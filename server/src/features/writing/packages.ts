/** How the modules that get stubs lie on disk, and what they import from each other. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { SourceFile } from "../../infer/api";
import { scopeOf } from "../../syntax/scope";
import type { Module } from "../../syntax/tree";
import { ancestors, isWithin } from "../../workspace/folders";
import { statementsOf } from "./signatures";
import type { Neighbours } from "./stub-imports";

const isPackage = (folder: string): boolean =>
  ["__init__.py", "__init__.pyi"].some((name) => existsSync(join(folder, name)));

/** The folder that a module's dotted name starts from, given the folders that the user named. */
export function baseOf(path: string, folders: readonly string[] = []): string {
  const start = folders.find((folder) => isWithin(path, folder)) ?? dirname(path);
  return ancestors(start).find((folder) => !isPackage(folder)) ?? start;
}

/** A module's path, without `.py` or `__init__`. */
const stemOf = (path: string): string => path.replace(/([\\/]__init__)?\.pyi?$/, "");

const importedStem = (from: string, level: number, dotted: string): string =>
  join((level > 0 && ancestors(from)[level]) || baseOf(from), ...dotted.split("."));

const hasSource = (stem: string): boolean =>
  [`${stem}.py`, `${stem}.pyi`, stem].some((each) => existsSync(each));

const isCompiled = (stem: string): boolean =>
  isPackage(dirname(stem)) &&
  readdirSync(dirname(stem)).some(
    (entry) => entry.startsWith(`${basename(stem)}.`) && /\.(so|pyd|pyx)$/.test(entry),
  );

function mayDeclare(stub: Module, name: string): boolean {
  const { bindings } = scopeOf(stub);
  const hasStar = stub.body.some((stmt) => stmt.kind === "importFrom" && !stmt.names);
  return hasStar || bindings.has(name) || bindings.has("__getattr__");
}

export class Packages {
  /** Where the stubs would lie of the compiled modules that existing stubs import. */
  readonly compiled = new Set<string>();
  private readonly wanted = new Map<string, Set<string>>();
  private readonly stubs = new Map<string, Module>();

  constructor(files: readonly SourceFile[]) {
    for (const { path, tree } of files)
      if (path.endsWith(".pyi")) this.stubs.set(stemOf(path), tree);
    for (const { path, tree } of files) {
      for (const stmt of statementsOf(tree.body).filter((each) => each.kind === "importFrom")) {
        const stem = importedStem(path, stmt.level, stmt.module);
        const names = (stmt.names ?? []).map(({ name }) => name);
        this.wanted.set(stem, new Set([...(this.wanted.get(stem) ?? []), ...names]));
        const isBare = !this.stubs.has(stem) && !existsSync(`${stem}.py`);
        if (path.endsWith(".pyi") && isBare && isCompiled(stem)) this.compiled.add(`${stem}.pyi`);
      }
    }
  }

  neighboursOf(path: string): Neighbours {
    return {
      top: relative(baseOf(path), path).split(sep)[0] ?? "",
      wanted: this.wanted.get(stemOf(path)) ?? new Set(),
      exists: (level, dotted, member) => {
        const stem = importedStem(path, level, dotted);
        if (!this.isDeclared(stem)) return false;
        if (!member || this.isDeclared(join(stem, member))) return true;
        if (isCompiled(join(stem, member))) return false;
        const stub = this.stubs.get(stem);
        return !stub || mayDeclare(stub, member);
      },
    };
  }

  private isDeclared(stem: string): boolean {
    return this.compiled.has(`${stem}.pyi`) || hasSource(stem);
  }
}
