/** Stub modules, parsed on first use, and the names that they export. */
import { LineIndex } from "../../syntax/lines";
import { parse } from "../../syntax/parser";
import { type Bindings, bindingsOf, type ImportSource } from "./bindings";
import { attributeOf, type Entity, entityOf, resolve, type Scope, unknown } from "./names";
import { STANDARD_SOURCE, standardName } from "./standard";

export interface ModuleFile {
  readonly path: string;
  readonly text: string;
  readonly isPackage: boolean;
}

/** Where modules come from. */
export interface ModuleFinder {
  /** The minor version of Python 3 that version guards are decided for. */
  readonly minor: number;
  find(name: string): ModuleFile | undefined;
  /** The short names of the modules directly in a package. */
  children(name: string): readonly string[];
}

export class Modules {
  private readonly loaded = new Map<string, Module | undefined>();

  constructor(readonly finder: ModuleFinder) {}

  get(name: string): Module | undefined {
    if (!this.loaded.has(name)) {
      const file = this.finder.find(name);
      this.loaded.set(name, file && new Module(name, file, this));
    }
    return this.loaded.get(name);
  }

  entity(name: string): Entity {
    const standard = standardName(name);
    if (standard) return standard;
    const module = this.get(name);
    return module ? { kind: "module", module } : unknown(name);
  }
}

export class Module implements Scope {
  readonly module = this;
  private readonly entities = new Map<string, Entity | undefined>();
  private parsed: Bindings | undefined;
  private lines: LineIndex | undefined;
  private exported: Set<string> | undefined;

  constructor(
    readonly name: string,
    readonly file: ModuleFile,
    readonly modules: Modules,
  ) {}

  get bindings(): Bindings {
    this.parsed ??= bindingsOf(parse(this.file.text).body, this.modules.finder.minor);
    return this.parsed;
  }

  lineOf(offset: number): number {
    this.lines ??= new LineIndex(this.file.text);
    return this.lines.position(offset).line + 1;
  }

  /** A name as the module's own code sees it. */
  lookUp(name: string): Entity {
    return this.own(name) ?? standardModule().own(name) ?? unknown(name);
  }

  /** A name as `module.name` sees it. */
  member(name: string): Entity {
    return this.own(name) ?? this.modules.entity(`${this.name}.${name}`);
  }

  own(name: string): Entity | undefined {
    if (this.entities.has(name)) return this.entities.get(name);
    // `from . import linalg` asks for the name being bound, and must find the submodule.
    this.entities.set(name, undefined);
    const binding = this.bindings.names.get(name);
    const entity = binding ? entityOf(name, binding, this) : this.fromStars(name);
    this.entities.set(name, entity);
    return entity;
  }

  imported({ module, level }: ImportSource): Entity {
    if (level === 0) return this.modules.entity(module);
    const parts = this.name.split(".");
    const base = parts.slice(0, Math.max(0, parts.length - level + (this.file.isPackage ? 1 : 0)));
    return this.modules.entity([...base, module].filter(Boolean).join("."));
  }

  /** What `import *` takes: `__all__`, or else the public definitions and re-exports. */
  exports(): ReadonlySet<string> {
    if (this.exported) return this.exported;
    const exported = new Set<string>();
    this.exported = exported;
    const { all } = this.bindings;
    for (const each of all ?? this.publicNames()) {
      if (typeof each === "string") {
        exported.add(each);
        continue;
      }
      const other = resolve(each, this);
      if (other.kind === "module") for (const name of other.module.exports()) exported.add(name);
    }
    return exported;
  }

  private publicNames(): string[] {
    const own = [...this.bindings.names]
      .filter(([, binding]) => binding.kind !== "import" || binding.isExported)
      .map(([name]) => name);
    const starred = this.starred().flatMap((module) => [...module.exports()]);
    return [...own, ...starred].filter((name) => !name.startsWith("_"));
  }

  private fromStars(name: string): Entity | undefined {
    for (const source of this.bindings.stars.map((each) => this.imported(each))) {
      if (source.kind === "module" && source.module.exports().has(name))
        return source.module.member(name);
      const entity = source.kind === "standard" ? attributeOf(source, name) : undefined;
      if (entity && entity.kind !== "unknown") return entity;
    }
    return undefined;
  }

  private starred(): Module[] {
    return this.bindings.stars
      .map((source) => this.imported(source))
      .flatMap((entity) => (entity.kind === "module" ? [entity.module] : []));
  }
}

let standard: Module | undefined;

export function standardModule(): Module {
  standard ??= new Module(
    "builtins",
    { path: "builtins.pyi", text: STANDARD_SOURCE, isPackage: false },
    new Modules({ minor: 12, find: () => undefined, children: () => [] }),
  );
  return standard;
}
