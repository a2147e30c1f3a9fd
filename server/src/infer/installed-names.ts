/** What a dotted path into an installed package leads to. No installed code is interpreted. */
import type { Value } from "../domain/value";
import type { ClassDef, Expr, FunctionDef, TypeParameter } from "../syntax/tree";
import type { InstalledFile } from "./api";
import { builtinNamed } from "./builtins/index";
import type { Context } from "./context";
import {
  type Declaration,
  type ImportSource,
  indexOf,
  indexOfFile,
  isDecorated,
  lastName,
} from "./installed-index";
import { MAX_INSTALLED_FILES, MAX_INSTALLED_HOPS } from "./limits";
import { stubExport, stubModule } from "./stubs";

/** The step of a path that stands for the result of a call. */
export const CALLED = "()";

export interface InstalledModule extends InstalledFile {
  readonly name: string;
}

export interface InstalledClass {
  readonly kind: "class";
  readonly home: InstalledModule;
  readonly def: ClassDef;
}

export interface InstalledFunction {
  readonly kind: "function";
  readonly home: InstalledModule;
  readonly defs: readonly FunctionDef[];
  /** The class or instance that it was read from. */
  readonly receiver?: Entity;
}

export interface InstalledAlias {
  readonly kind: "alias";
  readonly home: InstalledModule;
  readonly name: string;
  readonly expr: Expr;
  readonly typeParams?: readonly TypeParameter[];
}

export type Entity =
  | InstalledClass
  | InstalledFunction
  | InstalledAlias
  /** With `hasStubFirst`, our own stub speaks for the names that it lists. */
  | { readonly kind: "module"; readonly name: string; readonly hasStubFirst: boolean }
  | { readonly kind: "instance"; readonly of: InstalledClass }
  | { readonly kind: "stub"; readonly value: Value };

const TYPE_CALLS = ["TypeVar", "TypeVarTuple", "TypeAliasType"];
/** Bases that define nothing that we look for. */
const EMPTY_BASES = ["object", "Generic", "Protocol", "ABC"];

function absolute(home: InstalledModule, { module, level }: ImportSource): string {
  const parts = home.name.split(".");
  const base = level === 0 ? [] : parts.slice(0, parts.length - level + Number(home.isPackage));
  return [...base, module].filter(Boolean).join(".");
}

/** A test on the text, which spares parsing most of the modules behind star imports. */
function mayExport(text: string, name: string): boolean {
  if (!text.includes(name) && !text.includes("import *")) return false;
  if (!text.includes("__all__")) return !name.startsWith("_");
  if (text.includes(`"${name}"`) || text.includes(`'${name}'`)) return true;
  return /^\s*from \S+ import \*|^__all__ = [^[(]|^__all__ = \[\w+ for /m.test(text);
}

function returnsSelf(def: FunctionDef): boolean {
  if (def.returns) return lastName(def.returns) === "Self";
  const last = def.body.at(-1);
  return last?.kind === "return" && last.value?.kind === "name" && last.value.id === "self";
}

/** One search, with its own allowance of hops and files. Null is for whatever cannot be told. */
export class Lookup {
  private hops = 0;
  private readonly files = new Set<string>();
  private readonly pending = new Set<string>();

  constructor(private readonly ctx: Context) {}

  /** The value of a name, an attribute or a call in an installed module. */
  expression(home: InstalledModule, expr: Expr): Entity | null {
    if (expr.kind === "name") {
      const own = this.global(home, expr.id);
      const value = own === undefined ? builtinNamed(this.ctx, expr.id) : undefined;
      return value ? { kind: "stub", value } : (own ?? null);
    }
    if (expr.kind === "call") return this.member(this.expression(home, expr.callee), CALLED);
    return expr.kind === "attribute"
      ? this.member(this.expression(home, expr.object), expr.name)
      : null;
  }

  member(owner: Entity | null, name: string): Entity | null {
    if (owner === null || ++this.hops > MAX_INSTALLED_HOPS) return null;
    if (name === CALLED) {
      if (owner.kind === "class") return { kind: "instance", of: owner };
      const isChained = owner.kind === "function" && owner.defs.every(returnsSelf);
      return isChained && owner.receiver?.kind === "instance" ? owner.receiver : null;
    }
    if (owner.kind === "module") return this.moduleMember(owner.name, name, owner.hasStubFirst);
    if (owner.kind !== "class" && owner.kind !== "instance") return null;
    for (const cls of this.ancestry(owner.kind === "class" ? owner : owner.of)) {
      if (cls === null) return null;
      const found = indexOf(cls.def.body).names.get(name);
      if (found?.kind === "functions")
        return { kind: "function", home: cls.home, defs: found.defs, receiver: owner };
      if (found || (name === "__init__" && isDecorated(cls.def, "dataclass"))) return null;
    }
    return null;
  }

  /** The class, then its bases, with null for one that we cannot see. */
  private *ancestry(cls: InstalledClass): Generator<InstalledClass | null> {
    yield cls;
    if (++this.hops > MAX_INSTALLED_HOPS) {
      yield null;
      return;
    }
    const all = cls.def.bases.flatMap(({ form, value }) => {
      if (form !== "positional" || EMPTY_BASES.includes(lastName(value) ?? "")) return [];
      const base = this.expression(cls.home, value.kind === "subscript" ? value.object : value);
      return base?.kind === "class" ? [...this.ancestry(base)] : [null];
    });
    // A shared base comes after all that derive from it.
    yield* all.filter(
      (each, at) => !each || all.findLastIndex((other) => other?.def === each.def) === at,
    );
  }

  private open(name: string): InstalledModule | null {
    const { installed } = this.ctx.host;
    const found = installed?.has(name.split(".")[0] as string) && installed.find(name);
    return found ? { ...found, name } : null;
  }

  private moduleMember(module: string, name: string, hasStubFirst: boolean): Entity | null {
    const stub = hasStubFirst ? stubModule(this.ctx, module) : null;
    const value = stub && stubExport(this.ctx, stub, name);
    if (value && value.kind !== "module") return { kind: "stub", value };
    const home = this.open(module);
    const own = home ? this.global(home, name) : undefined;
    if (own !== undefined) return own;
    const child = `${module}.${name}`;
    const exists = (stub && stubModule(this.ctx, child)) || this.open(child);
    return exists ? { kind: "module", name: child, hasStubFirst } : null;
  }

  /** Undefined if the module does not bind the name. */
  private global(home: InstalledModule, name: string): Entity | null | undefined {
    const key = `${home.name} ${name}`;
    // In a package, `from . import name` means the submodule.
    if (!home.file || this.pending.has(key)) return undefined;
    this.files.add(home.name);
    if (this.files.size > MAX_INSTALLED_FILES || ++this.hops > MAX_INSTALLED_HOPS) return null;
    const { names, stars } = indexOfFile(home.file);
    this.pending.add(key);
    try {
      const declaration = names.get(name);
      if (declaration) return this.declared(home, name, declaration);
      for (const star of stars) {
        const source = this.open(absolute(home, star));
        if (!source?.file || !mayExport(source.file.text, name)) continue;
        const found = this.global(source, name);
        if (found !== undefined) return found;
      }
      return undefined;
    } finally {
      this.pending.delete(key);
    }
  }

  private declared(home: InstalledModule, name: string, declaration: Declaration): Entity | null {
    switch (declaration.kind) {
      case "functions":
        return { kind: "function", home, defs: declaration.defs };
      case "class":
        return { kind: "class", home, def: declaration.def };
      case "unread":
        return this.declared(home, name, declaration.read());
      case "opaque":
        return null;
      case "import": {
        const module = absolute(home, declaration);
        const isOwn = module.split(".")[0] === home.name.split(".")[0];
        const source: Entity = { kind: "module", name: module, hasStubFirst: !isOwn };
        return declaration.name === null ? source : this.member(source, declaration.name);
      }
      case "value": {
        const { expr, typeParams } = declaration;
        const isType =
          typeParams ||
          ["subscript", "binary", "str"].includes(expr.kind) ||
          (expr.kind === "call" && TYPE_CALLS.includes(lastName(expr) ?? ""));
        return isType
          ? { kind: "alias", home, name, expr, typeParams }
          : this.expression(home, expr);
      }
    }
  }
}

export function entityAt(ctx: Context, path: string): Entity | null {
  const { entities } = ctx.installed;
  let entity = entities.get(path);
  if (entity === undefined) {
    const dot = path.lastIndexOf(".");
    entity =
      dot < 0
        ? { kind: "module", name: path, hasStubFirst: false }
        : new Lookup(ctx).member(entityAt(ctx, path.slice(0, dot)), path.slice(dot + 1));
    entities.set(path, entity);
  }
  return entity;
}
