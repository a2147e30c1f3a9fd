/** The imports of a stub: those that its text needs, and those that the module offers to others. */
import type { SourceFile } from "../../infer/api";
import type { Import, ImportFrom } from "../../syntax/tree";
import { STANDARD_MODULES } from "../../workspace/standard-library";
import { importedBy, isImport } from "../fixes/imports";
import { importLines, type Names, type NewImport, packageOf } from "./names";
import { statementsOf } from "./signatures";

/** Where a module lies among the others that get a stub. */
export interface Neighbours {
  /** The name of its top-level package. */
  readonly top: string;
  /** The names that other modules import from it. */
  readonly wanted: ReadonlySet<string>;
  /** Whether a module of the same package, or its `member`, will have a declaration. */
  exists(level: number, dotted: string, member?: string): boolean;
}

export interface ImportNeeds {
  readonly used: ReadonlySet<string>;
  /** `__all__`, if it is known. */
  readonly listed: readonly string[] | null;
  readonly defined: ReadonlySet<string>;
}

export interface StubImports {
  readonly imports: NewImport[];
  /** Statements that stand for what cannot be imported, or offer it under another name. */
  readonly declarations: string[];
}

export function stubImports(
  file: SourceFile,
  neighbours: Neighbours,
  names: Names,
  { used, listed, defined }: ImportNeeds,
): StubImports {
  const imports: NewImport[] = [];
  const declarations: string[] = [];
  const seen = new Map<string, string | null>();
  const isPackage = /__init__\.py$/.test(file.path);

  function add(stmt: Import | ImportFrom, at: number): void {
    const [written, bound] = [stmt.names?.[at], importedBy(stmt)[at]];
    if (!written || !bound || defined.has(bound.name)) return;
    const { name, alias } = written;
    // A fallback under `except ImportError` binds the name a second time.
    if (seen.has(bound.name) && seen.get(bound.name) !== bound.path) return;
    const isRepeat = seen.has(bound.name);
    seen.set(bound.name, bound.path);
    const isMember = stmt.kind === "importFrom";
    const [level, from] = isMember ? [stmt.level, stmt.module] : [0, name];
    const isOwn = level > 0 || packageOf(from) === neighbours.top;
    const isListed = listed?.includes(bound.name) ?? false;
    const isOffered =
      isMember && (neighbours.wanted.has(bound.name) || (isOwn && (!alias || isPackage)));
    if (!isOffered && !isListed && !used.has(bound.name)) return;
    const module = ".".repeat(level) + from;
    const push = (clause: string): void =>
      void imports.push({ module, clause, isMember, isGuarded: false });
    const isOptional = !file.tree.body.includes(stmt) && !STANDARD_MODULES.has(packageOf(from));
    const isMissing = isOwn
      ? isMember && !neighbours.exists(level, from, name)
      : isOptional && !used.has(bound.name);
    if (isMissing) {
      if (!isRepeat) declarations.push(`${bound.name}: ${names.of("_typeshed.Incomplete")}`);
    } else if (!isOffered || isListed) push(alias ? `${name} as ${alias}` : name);
    else if (!alias || alias === name) push(`${name} as ${name}`);
    else if (!isRepeat) {
      // Only `x as x` is offered by a stub.
      push(`${name} as _${alias}_imported`);
      declarations.push(`${alias} = _${alias}_imported`);
    }
  }

  for (const stmt of statementsOf(file.tree.body).filter(isImport)) {
    if (stmt.kind === "importFrom" && stmt.module === "__future__") continue;
    if (stmt.kind === "importFrom" && !stmt.names) {
      const module = ".".repeat(stmt.level) + stmt.module;
      if (stmt.level === 0 || neighbours.exists(stmt.level, stmt.module))
        imports.push({ module, clause: "*", isMember: true, isGuarded: false });
    }
    for (const at of stmt.names?.keys() ?? []) add(stmt, at);
  }
  return { imports, declarations };
}

/** The standard library, other packages, then the module's own, each as a paragraph. */
export function importParagraphs(imports: readonly NewImport[], top: string): string[] {
  const group = ({ module }: NewImport): number => {
    const name = packageOf(module);
    if (name === "" || name === top) return 2;
    return STANDARD_MODULES.has(name) || name === "_typeshed" ? 0 : 1;
  };
  return [0, 1, 2].map((at) => {
    const own = imports.filter((each) => group(each) === at);
    const stars = own.filter(({ clause }) => clause === "*");
    const lines = [
      ...importLines(stars),
      ...importLines(own.filter((each) => !stars.includes(each))),
    ];
    return lines.map(wrappedImport).join("\n");
  });
}

export const MAX_WIDTH = 100;

function wrappedImport(line: string): string {
  const [, head, clauses] = /^(from \S+ import) (.*,.*)$/.exec(line) ?? [];
  if (line.length <= MAX_WIDTH || !clauses) return line;
  return [`${head} (`, ...clauses.split(", ").map((each) => `    ${each},`), ")"].join("\n");
}
