/** What the names of a module are declared as, read from its syntax and followed through imports. */
import { dirname, join } from "node:path";
import type { SourceFile } from "../../../infer/api";
import type { Block, Expr, ImportedName, ImportFrom, Stmt } from "../../../syntax/tree";
import { ancestors } from "../../../workspace/folders";
import type { Layout } from "../../../workspace/layout";

/** A statement, and the branches that it lies under, which cannot be decided. */
export interface Guarded {
  readonly stmt: Stmt;
  readonly guards: readonly Block[];
}

export interface Declaration {
  readonly name: string;
  readonly stmt: Stmt;
  readonly imported?: ImportedName;
}

export type Referent =
  /** By its public dotted name, such as `numpy.float64`. */
  | { readonly kind: "library"; readonly path: string }
  | { readonly kind: "declared"; readonly module: Declarations; readonly stmt: Stmt }
  | { readonly kind: "module"; readonly module: Declarations };

const MAX_IMPORT_CHAIN = 8;
const LIBRARIES =
  /^(numpy|jax|jaxtyping|typing|typing_extensions|collections|builtins|math|statistics|itertools)\b/;

export const lastName = (expr: Expr): string | undefined =>
  expr.kind === "name" ? expr.id : expr.kind === "attribute" ? expr.name : undefined;

/** Under `TYPE_CHECKING`, only what a type checker sees, or else only what runs. */
export function statementsOf(block: Block, isRun = false, guards: Block[] = []): Guarded[] {
  const under = (body: Block): Guarded[] => statementsOf(body, isRun, [...guards, body]);
  return block.flatMap((stmt) => {
    if (stmt.kind === "try")
      return [stmt.body, ...stmt.handlers.map(({ body }) => body), stmt.orElse].flatMap(under);
    if (stmt.kind !== "if") return [{ stmt, guards }];
    const [first, second] = stmt.branches;
    const test = first?.test.kind === "not" ? first.test.operand : first?.test;
    if (!first || !test || second || lastName(test) !== "TYPE_CHECKING")
      return [...stmt.branches.map(({ body }) => body), stmt.orElse].flatMap(under);
    const isTaken = (test === first.test) !== isRun;
    return statementsOf(isTaken ? first.body : stmt.orElse, isRun, guards);
  });
}

export function declaredBy(stmt: Stmt): Declaration[] {
  switch (stmt.kind) {
    case "import":
    case "importFrom":
      return (stmt.names ?? []).map((imported) => ({
        name: imported.alias ?? imported.name.replace(/\..*/, ""),
        stmt,
        imported,
      }));
    case "class":
    case "function":
    case "typeAlias":
      return [{ name: stmt.name.id, stmt }];
    case "assign":
    case "annotated":
      return (stmt.kind === "assign" ? stmt.targets : [stmt.target])
        .flatMap((target) => (target.kind === "tuple" ? target.items : [target]))
        .flatMap((target) => (target.kind === "name" ? [{ name: target.id, stmt }] : []));
    default:
      return [];
  }
}

function library(path: string): Referent {
  const usual = path
    .replace(/^(typing_extensions|collections\.abc)\b/, "typing")
    .replace(/^numpy\._typing(\._\w+)?\./, "numpy.typing.")
    .replace(/^numpy\.bool_$/, "numpy.bool")
    .replace(/^typing\.(List|Tuple|Dict|Set|Type)$/, (_, name) => `builtins.${name.toLowerCase()}`);
  return { kind: "library", path: usual };
}

/** The modules that one check has read. */
export class Modules {
  readonly paths = new Set<string>();
  private readonly read = new Map<string, Declarations>();

  constructor(private readonly layout: Layout) {}

  of(file: SourceFile, isRun = false): Declarations {
    const key = `${isRun} ${file.path}`;
    const known = this.read.get(key) ?? new Declarations(file, isRun, this);
    this.read.set(key, known);
    return known;
  }

  /** The module or package at a path without an extension. */
  at(stem: string, isRun: boolean): Declarations | undefined {
    for (const extension of isRun ? [".py"] : [".pyi", ".py"]) {
      const file =
        this.layout.fileAt(join(stem, `__init__${extension}`)) ??
        this.layout.fileAt(stem + extension);
      if (!file) continue;
      this.paths.add(file.path);
      return this.of(file, isRun);
    }
    return undefined;
  }
}

export class Declarations {
  readonly statements: readonly Guarded[];
  readonly names = new Map<string, Declaration[]>();
  /** Whether it may bind names that we cannot list. */
  readonly isOpen: boolean;

  constructor(
    readonly file: SourceFile,
    private readonly isRun: boolean,
    private readonly modules: Modules,
  ) {
    this.statements = statementsOf(file.tree.body, isRun);
    for (const each of this.statements.flatMap(({ stmt }) => declaredBy(stmt)))
      this.names.set(each.name, [...(this.names.get(each.name) ?? []), each]);
    this.isOpen = this.statements.some(
      ({ stmt }) => stmt.kind === "unparsed" || (stmt.kind === "importFrom" && !stmt.names),
    );
  }

  resolve(expr: Expr): Referent | undefined {
    if (expr.kind === "name")
      return this.names.has(expr.id) ? this.member(expr.id) : this.undeclared(expr.id);
    const owner = expr.kind === "attribute" ? this.resolve(expr.object) : undefined;
    return owner && expr.kind === "attribute" ? memberOf(owner, expr.name, 0) : undefined;
  }

  pathOf(expr: Expr): string | undefined {
    const referent = this.resolve(expr);
    return referent?.kind === "library" ? referent.path : undefined;
  }

  /** Undefined where branches declare it differently. Of overloads, the last stands for all. */
  member(name: string, hops = 0): Referent | undefined {
    const all = this.names.get(name) ?? [];
    if (hops > MAX_IMPORT_CHAIN) return undefined;
    if (all.length === 0) return this.starred(name, hops);
    const kept = all.every(({ stmt }) => stmt.kind === "function") ? all.slice(-1) : all;
    const [first, ...rest] = kept.map((each) => this.follow(each, hops));
    const isSame = (other: Referent | undefined): boolean =>
      other?.kind === "library" && first?.kind === "library" && other.path === first.path;
    return rest.every(isSame) ? first : undefined;
  }

  private undeclared(name: string): Referent | undefined {
    const found = this.isOpen ? this.starred(name, 0) : undefined;
    if (found || !this.isOpen) return found ?? library(`builtins.${name}`);
    const homes = this.statements.flatMap(({ stmt }) =>
      stmt.kind === "importFrom" && !stmt.names ? stmt.module : [],
    );
    if (/^[A-Z]/.test(name))
      return homes.includes("typing") ? library(`typing.${name}`) : undefined;
    // `from numpy import *` rebinds it.
    const isRebound = name === "bool" && homes.some((home) => home !== "typing");
    return isRebound ? undefined : library(`builtins.${name}`);
  }

  private starred(name: string, hops: number): Referent | undefined {
    for (const { stmt } of this.statements) {
      const home = stmt.kind === "importFrom" && !stmt.names ? this.homeOf(stmt) : undefined;
      if (home?.kind === "module" && home.module.names.has(name))
        return home.module.member(name, hops + 1);
    }
    return undefined;
  }

  private follow({ stmt, imported, name }: Declaration, hops: number): Referent | undefined {
    if (!imported) return { kind: "declared", module: this, stmt };
    if (stmt.kind !== "importFrom")
      return this.homeOf({ module: imported.alias ? imported.name : name, level: 0 });
    const home = this.homeOf(stmt);
    return home && memberOf(home, imported.name, hops + 1);
  }

  private homeOf({ module, level }: Pick<ImportFrom, "module" | "level">): Referent | undefined {
    if (level === 0 && LIBRARIES.test(module)) return library(module);
    const above = ancestors(dirname(this.file.path));
    const top = module.replace(/\..*/, "");
    const own = above.find((folder) => folder.replace(/^.*[\\/]|-stubs$/g, "") === top);
    const parts = module.split(".");
    const stem =
      level === 0 && own
        ? join(own, ...parts.slice(1))
        : join(above[Math.max(level - 1, 0)] ?? "", ...parts);
    const found = this.modules.at(stem, this.isRun);
    if (found) return { kind: "module", module: found };
    return level === 0 ? library(module) : undefined;
  }
}

function memberOf(owner: Referent, name: string, hops: number): Referent | undefined {
  if (owner.kind === "library") return library(`${owner.path}.${name}`);
  return owner.kind === "module" ? owner.module.member(name, hops) : undefined;
}
