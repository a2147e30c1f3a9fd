/** How new annotations refer to what they name, and the imports and type variables that takes. */
import type { SourceFile } from "../../infer/api";
import { scopeOf } from "../../syntax/scope";
import type { Stmt } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import { STANDARD_MODULES } from "../../workspace/standard-library";
import { textOf } from "../fixes/edits";
import { type BoundName, boundNames, importedBy, isImport } from "../fixes/imports";
import { lastName } from "./uses";

/** Modules that are customarily imported whole. */
const ALIASES: Readonly<Record<string, string>> = {
  numpy: "np",
  jax: "jax",
  tensorflow: "tf",
  builtins: "builtins",
};

export interface NewImport {
  readonly module: string;
  /** As in `ArrayLike as _ArrayLike`; for a whole module, `numpy as np`. */
  readonly clause: string;
  readonly isMember: boolean;
  /** It is for type checkers only, as it might fail at run time. */
  readonly isGuarded: boolean;
}

export const packageOf = (path: string): string => path.replace(/\..*/s, "");

export const isTypeCheckingBlock = (stmt: Stmt): stmt is Extract<Stmt, { kind: "if" }> =>
  stmt.kind === "if" && stmt.branches.some(({ test }) => lastName(test) === "TYPE_CHECKING");

export class Names {
  readonly imports: NewImport[] = [];
  /** The statements that define new type variables. */
  readonly variables: string[] = [];
  /** Counts uses of names that do not exist at run time. */
  guardedUses = 0;
  private readonly known = new Map<string, { name: string; isGuarded: boolean }>();
  /** Packages that have certainly been imported. */
  private readonly loaded = new Set(STANDARD_MODULES);
  private readonly taken = new Set<string>();
  private readonly bound: readonly BoundName[];
  /** What a class or the module binds, and so hides from an annotation. */
  private readonly outer = new Set<string>();

  /** `above` are the top-level statements that come before every new annotation. */
  constructor(
    private readonly file: SourceFile,
    private readonly above: readonly Stmt[],
    private readonly isStub: boolean,
  ) {
    this.bound = boundNames(file);
    for (const node of descendants(file.tree)) {
      if (node.kind === "name") this.taken.add(node.id);
      if (node.kind === "module" || node.kind === "class")
        for (const name of scopeOf(node).bindings.keys()) this.outer.add(name);
    }
    for (const { name } of this.bound) this.taken.add(name);
    const guarded = above
      .filter(isTypeCheckingBlock)
      .flatMap(({ branches }) => branches[0]?.body ?? []);
    const deleted = file.tree.body.flatMap((stmt) =>
      stmt.kind === "delete" ? stmt.targets.map(lastName) : [],
    );
    for (const stmt of [...guarded, ...above].filter(isImport)) {
      const isGuarded = guarded.includes(stmt);
      for (const { name, path } of importedBy(stmt)) {
        if (!path) continue;
        if (!isGuarded) this.loaded.add(packageOf(path));
        if (this.means(name, path) && !deleted.includes(name))
          this.known.set(path, { name, isGuarded });
      }
    }
    // Both need NumPy.
    if (this.loaded.has("jax") || this.loaded.has("tensorflow")) this.loaded.add("numpy");
  }

  /** The text for a builtin or a dotted name. */
  of(path: string): string {
    if (!path.includes(".") && !(path in ALIASES) && !this.known.has(path))
      return this.outer.has(path) ? `${this.of("builtins")}.${path}` : path;
    const known = this.known.get(path);
    if (known) {
      this.guardedUses += Number(known.isGuarded);
      return known.name;
    }
    const dot = path.lastIndexOf(".");
    if (dot < 0) return this.add(path, path, ALIASES[path] ?? path);
    const [module, member] = [path.slice(0, dot), path.slice(dot + 1)];
    const isWhole = module in ALIASES || module === "numpy.ma" || this.known.has(module);
    if (module === "numpy.ma") return `${this.of("numpy")}.ma.${member}`;
    return isWhole ? `${this.of(module)}.${member}` : this.add(path, module, member);
  }

  /** A type variable with this bound, such as `_ShapeT`. */
  variable(role: string, bound: () => string): string {
    const known = this.known.get(role);
    if (known) return known.name;
    const before = this.guardedUses;
    const text = bound();
    const limit = this.guardedUses > before ? `"${text}"` : text;
    this.guardedUses = before;
    const maker = this.of("typing.TypeVar");
    const definition = (name: string): string => `${name} = ${maker}("${name}", bound=${limit})`;
    const isDefined = (name: string): boolean =>
      this.above.some((stmt) => textOf(this.file, stmt) === definition(name));
    let name = `_${role}T`;
    for (let count = 2; this.taken.has(name) && !isDefined(name); count++)
      name = `_${role}T${count}`;
    if (!isDefined(name)) this.variables.push(definition(name));
    this.known.set(role, { name, isGuarded: false });
    return name;
  }

  private means(name: string, path: string): boolean {
    return this.bound.every((each) => each.name !== name || each.path === path);
  }

  private add(path: string, module: string, wanted: string): string {
    const isMember = path !== module;
    // A name that is used but never bound may come from a star import.
    const isFree = (name: string): boolean =>
      !this.taken.has(name) ||
      (this.bound.some((each) => each.name === name) && this.means(name, path));
    let name = wanted;
    while (!isFree(name)) name = `_${name}`;
    this.taken.add(name);
    const original = isMember ? wanted : module;
    const isGuarded = !this.isStub && !this.loaded.has(packageOf(path));
    const clause = name === original ? name : `${original} as ${name}`;
    this.imports.push({ module, clause, isMember, isGuarded });
    this.known.set(path, { name, isGuarded });
    this.guardedUses += Number(isGuarded);
    return name;
  }
}

/** One statement for each module, sorted as isort would. */
export function importLines(imports: readonly NewImport[]): string[] {
  const whole = imports.filter(({ isMember }) => !isMember).map(({ clause }) => `import ${clause}`);
  const members = imports.filter(({ isMember }) => isMember);
  const rank = (clause: string): string => `${Number(!/^[A-Z_]+$/.test(clause))}${clause}`;
  const lines = [...new Set(members.map(({ module }) => module))].sort().map((module) => {
    const clauses = members.filter((each) => each.module === module).map(({ clause }) => clause);
    const sorted = [...new Set(clauses)].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
    return `from ${module} import ${sorted.join(", ")}`;
  });
  return [...new Set(whole.sort()), ...lines];
}
