/** Imports. A project module's top level runs when one of its names is first used. */

import { Failure } from "../domain/failure";
import { nearest } from "../domain/spelling";
import { UNKNOWN, type Value } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Import, ImportFrom, Module } from "../syntax/tree";
import type { ProjectModule, SourceFile } from "./api";
import { useRetired } from "./attributes";
import type { LazyValue, ModuleRecord, Scope } from "./code";
import { at, type Context } from "./context";
import { joinResults } from "./flow";
import { installedValue } from "./installed";
import { FUNCTION_CALL_STEPS, IMPORT_STEPS, MAX_IMPORT_DEPTH } from "./limits";
import { fail } from "./report";
import { inRun, newRun } from "./runs";
import { isPartial, stubExport, stubExports, stubGlobal, stubModule, userStubPath } from "./stubs";
import { runTopLevel } from "./toplevel";
import { bindName, newScope, readVariable } from "./variables";

/** Without a tree, the file's is taken when it is first needed. */
type ModuleFacts = Pick<ModuleRecord, "name" | "project" | "file" | "isPackage" | "imported"> &
  Partial<Pick<ModuleRecord, "tree">>;

/** A class, so that all modules share the getter and with it their hidden class. */
class LazyModule implements ModuleRecord {
  readonly name: string;
  readonly project: ProjectModule | null;
  readonly file: SourceFile | null;
  readonly isPackage: boolean;
  readonly imported: boolean;
  scope: Scope;
  status: ModuleRecord["status"] = "new";
  readonly stars: ModuleRecord["stars"] = [];
  readonly definitions: ModuleRecord["definitions"] = new Map();
  readonly uses: ModuleRecord["uses"] = new Set();
  private parsed: Module | null | undefined;

  constructor(ctx: Context, facts: ModuleFacts, realm: number) {
    this.name = facts.name;
    this.project = facts.project;
    this.file = facts.file;
    this.isPackage = facts.isPackage;
    this.imported = facts.imported;
    this.parsed = facts.tree;
    this.scope = newScope(ctx, "module", null, this, null, realm);
  }

  get tree(): Module | null {
    this.parsed ??= this.file?.tree ?? null;
    return this.parsed;
  }
}

export const newModule = (ctx: Context, facts: ModuleFacts, realm: number): ModuleRecord =>
  new LazyModule(ctx, facts, realm);

export function moduleName(path: string): string {
  return path.replace(/([\\/]__init__)?\.pyi?$/, "").replace(/^.*[\\/]/, "");
}

function projectModule(ctx: Context, project: ProjectModule): ModuleRecord {
  let module = ctx.modules.get(project.id);
  if (!module) {
    const { file } = project;
    const facts = { name: moduleName(project.id), project, file, imported: true, isPackage: false };
    module = newModule(ctx, facts, ++ctx.heap.clock);
    ctx.modules.set(project.id, module);
  }
  ctx.frame.scope.module.uses.add(module);
  return module;
}

function load(ctx: Context, module: ModuleRecord): void {
  if (module.status !== "new" || ctx.importDepth >= MAX_IMPORT_DEPTH) return;
  module.status = "running";
  ctx.importDepth++;
  if (module.file) ctx.host.trace?.enter(module.file);
  try {
    inRun(ctx, newRun(module, IMPORT_STEPS, FUNCTION_CALL_STEPS), module.scope, "keep", () =>
      runTopLevel(ctx, module),
    );
  } finally {
    if (module.file) ctx.host.trace?.leave();
    ctx.importDepth--;
    module.status = "done";
  }
}

function findModule(ctx: Context, name: string, level: number): ModuleRecord | null {
  const { file } = ctx.frame.scope.module;
  const project = file ? ctx.host.resolveImport(file, name, level) : undefined;
  if (project) return projectModule(ctx, project);
  const isPrivate =
    name === "arraylens" || name.startsWith("arraylens.") || /(^|\.)(_|generated)/.test(name);
  return level > 0 || (file && isPrivate && !userStubPath(ctx, name))
    ? null
    : publicStub(ctx, name);
}

/** A package may hold another under a name of its own, with all that one's submodules. */
function publicStub(ctx: Context, name: string): ModuleRecord | null {
  const own = stubModule(ctx, name);
  const dot = name.lastIndexOf(".");
  const parent = own || dot < 0 ? null : publicStub(ctx, name.slice(0, dot));
  if (!parent) return own;
  const last = name.slice(dot + 1);
  const member = stubExport(ctx, parent, last);
  return member?.kind === "module" ? member.module : stubModule(ctx, `${parent.name}.${last}`);
}

function submodule(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  if (module.project === null) {
    const stub =
      (name.startsWith("_") || name === "generated") && !userStubPath(ctx, `${module.name}.${name}`)
        ? null
        : stubModule(ctx, `${module.name}.${name}`);
    return stub ? { kind: "module", module: stub } : undefined;
  }
  const child = ctx.host.submodule(module.project, name);
  return child && { kind: "module", module: projectModule(ctx, child) };
}

/** The names in a module's `__all__`; null if it has none, and undefined if we cannot read it. */
function declaredExports(module: ModuleRecord): readonly (string | null)[] | null | undefined {
  const all = module.scope.variables.get("__all__")?.state;
  if (!all) return null;
  const items =
    all.kind === "list" ? all.state?.items : all.kind === "tuple" ? all.sequence.items : null;
  return items?.map((item) => (item.kind === "str" ? item.value : null));
}

function starExport(ctx: Context, source: ModuleRecord, name: string): Value | undefined {
  if (source.project === null) {
    const value = name.startsWith("_") ? undefined : stubExport(ctx, source, name);
    const listed = stubGlobal(ctx, source, "__unstarred__");
    const names = listed?.kind === "tuple" ? (listed.sequence.items ?? []) : [];
    if (names.some((each) => each.kind === "str" && each.value === name)) return undefined;
    return value?.kind === "retired"
      ? (value.value ?? undefined)
      : (value ?? submodule(ctx, source, name));
  }
  load(ctx, source);
  const all = declaredExports(source);
  if (all === null ? name.startsWith("_") : all && !all.includes(name) && !all.includes(null))
    return undefined;
  const value = ownMember(ctx, source, name);
  return value && (all === undefined ? UNKNOWN : value);
}

/** Lookups under way, so that modules that import each other's names end in unknown. */
const pending: [ModuleRecord, string][] = [];

function guarded(
  module: ModuleRecord,
  name: string,
  lookup: () => Value | undefined,
): Value | undefined {
  if (pending.some((each) => each[0] === module && each[1] === name)) return undefined;
  pending.push([module, name]);
  try {
    return lookup();
  } finally {
    pending.pop();
  }
}

export function starImported(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  return module.stars.length === 0 ? undefined : fromStars(ctx, module, name);
}

function fromStars(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  return guarded(module, `*${name}`, () => {
    for (const source of module.stars) {
      const value = source && starExport(ctx, source, name);
      if (value) return value;
    }
    return undefined;
  });
}

function ownMember(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  return guarded(module, name, () => {
    const variable = module.scope.variables.get(name);
    if (variable?.state) return readVariable(ctx, module.scope, name, variable);
    return module.tree && scopeOf(module.tree).bindings.has(name)
      ? UNKNOWN
      : starImported(ctx, module, name);
  });
}

/** An attribute of a module; undefined if it certainly has none. */
export function moduleMember(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  const { patched } = ctx.heap;
  if (patched.size > 0 && patched.has(`${module.project?.id ?? module.name}.${name}`))
    return UNKNOWN;
  if (module.project === null) {
    const value = ctx.frame.isRule ? stubGlobal(ctx, module, name) : stubExport(ctx, module, name);
    if (value) return value;
    const isOpen = name.startsWith("_") || isPartial(ctx, module);
    return (
      submodule(ctx, module, name) ??
      (isOpen ? installedValue(ctx, `${module.name}.${name}`) : undefined)
    );
  }
  load(ctx, module);
  if (module.status !== "done") return submodule(ctx, module, name) ?? UNKNOWN;
  return ownMember(ctx, module, name) ?? submodule(ctx, module, name) ?? UNKNOWN;
}

export function moduleAttribute(
  ctx: Context,
  module: ModuleRecord,
  name: string,
  exception: string,
): Value {
  // Another function of this file may have assigned it by the time that this one runs.
  const { scope } = ctx.frame;
  const isElsewhere = scope.module.project !== null && scope.module.scope.realm !== ctx.heap.realm;
  if (
    isElsewhere &&
    module.project &&
    exception === "AttributeError" &&
    scope.module.tree?.storedAttributes.includes(name)
  )
    return UNKNOWN;
  const value = moduleMember(ctx, module, name);
  if (value)
    return value.kind === "retired"
      ? useRetired(ctx, value, `${module.name}.${name}`, exception)
      : value;
  const close = nearest(name, stubExports(ctx, module));
  const help = close && `did you mean \`${close}\`?`;
  return fail(
    ctx,
    new Failure("attribute", exception, `\`${module.name}\` has no \`${name}\``, help),
  );
}

function imported(ctx: Context, lazy: LazyValue): Value {
  const { patched, tainted } = ctx.heap;
  const isUndisturbed = patched.size + tainted.size + ctx.importDepth === 0;
  if (isUndisturbed && lazy.found) return lazy.found;
  const value = moduleMember(ctx, lazy.module, lazy.name) ?? UNKNOWN;
  if (isUndisturbed && (value.kind === "function" || value.kind === "class")) lazy.found = value;
  return value;
}

/** Resolves a name that was imported from a project module. */
export function force(ctx: Context, value: Value): Value {
  if (value.kind === "lazy") return imported(ctx, value);
  if (value.kind !== "union" || !value.members.some((member) => member.kind === "lazy"))
    return value;
  return joinResults(
    ctx,
    value.members.map((member) => force(ctx, member)),
  );
}

export function executeImport(ctx: Context, stmt: Import): void {
  for (const { name, alias } of stmt.names) {
    const bound = alias ? name : (name.split(".")[0] as string);
    const module = findModule(ctx, bound, 0);
    bindName(ctx, alias ?? bound, module ? { kind: "module", module } : installedValue(ctx, bound));
  }
}

export function executeImportFrom(ctx: Context, stmt: ImportFrom): void {
  const module = findModule(ctx, stmt.module, stmt.level);
  const { scope } = ctx.frame;
  if (stmt.names === null) {
    scope.module.stars.unshift(module);
    if (module?.project === null && stubGlobal(ctx, module, "__partial__"))
      scope.module.stars.push(null);
    for (const [name, variable] of module ? [...scope.variables] : []) {
      const value = module && variable.state && starExport(ctx, module, name);
      if (value) bindName(ctx, name, value);
    }
    return;
  }
  for (const { name, alias, start, end } of stmt.names) {
    at(ctx, { kind: "name", id: name, start, end }, []);
    let value: Value = UNKNOWN;
    if (module?.project === null) value = moduleAttribute(ctx, module, name, "ImportError");
    else if (module?.project.id === scope.module.project?.id && module)
      value = submodule(ctx, module, name) ?? UNKNOWN;
    else if (module) value = { kind: "lazy", module, name, found: null };
    else if (stmt.level === 0) value = installedValue(ctx, `${stmt.module}.${name}`);
    bindName(ctx, alias ?? name, value);
  }
}

/** Whether the statement only imports modules that we describe, and so are taken to be installed. */
export function importsKnownModules(ctx: Context, stmt: Import | ImportFrom): boolean {
  if (stmt.kind === "import")
    return stmt.names.every(({ name }) => findModule(ctx, name, 0)?.project === null);
  const module = findModule(ctx, stmt.module, stmt.level);
  const exists = (name: string): boolean => {
    const value = module && moduleMember(ctx, module, name);
    return !!value && value.kind !== "unknown" && value.kind !== "retired";
  };
  return module?.project === null && (stmt.names ?? []).every(({ name }) => exists(name));
}
