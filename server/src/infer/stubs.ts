/** Stub modules. Their top level is indexed by name, and each name is evaluated on first use. */
import { STUB_REALM } from "../domain/heap";
import { type ClassValue, UNKNOWN, type Value } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Block, ImportFrom, Stmt } from "../syntax/tree";
import { builtinNamed } from "./builtins/index";
import { classValueOf } from "./classes";
import type { FunctionValue, ModuleRecord } from "./code";
import { BUDGET_SPENT, type Context, UserStubError } from "./context";
import { aliasValueOf, declaredValue, decoratedFunction, functionValueOf } from "./definitions";
import { evaluate } from "./expressions";
import { installedValue } from "./installed";
import { newModule } from "./modules";
import { primitiveNamed } from "./primitives/index";
import { inRun, newRun } from "./runs";
import { truthOf } from "./truth";

/** The module that declares the primitives, and the one that names the default classes. */
const PRIMITIVES = "arraylens";
const DEFAULTS = "arraylens.defaults";

/** The file of a stub from `stub-paths`; undefined for a bundled one. */
export const userStubPath = (ctx: Context, name: string): string | undefined =>
  ctx.host.stub(name)?.path;

/** Runs code of a stub. If that is the user's own, a crash is laid at its file. */
export function blamingStub<T>(ctx: Context, module: ModuleRecord, body: () => T): T {
  try {
    return body();
  } catch (error) {
    const path = userStubPath(ctx, module.name);
    if (!path || error === BUDGET_SPENT || error instanceof UserStubError) throw error;
    throw new UserStubError(path, error instanceof Error ? error.message : String(error));
  }
}

export function inStub<T>(ctx: Context, module: ModuleRecord, body: () => T): T {
  const run = newRun(module, Infinity, Infinity);
  return blamingStub(ctx, module, () => inRun(ctx, run, module.scope, "keep", body));
}

/** Whether a stub admits that its module has names that it does not list. */
export const isPartial = (ctx: Context, module: ModuleRecord): boolean =>
  stubGlobal(ctx, module, "__partial__") !== undefined ||
  (module.definitions.has("__getattr__") && userStubPath(ctx, module.name) !== undefined);

function importedFrom(ctx: Context, module: ModuleRecord, stmt: ImportFrom): ModuleRecord | null {
  const parts = module.name.split(".");
  const base =
    stmt.level === 0 ? [] : parts.slice(0, parts.length - stmt.level + Number(module.isPackage));
  return stubModule(ctx, [...base, stmt.module].filter(Boolean).join("."));
}

function indexStatement(
  ctx: Context,
  module: ModuleRecord,
  stmt: Stmt,
  overloads: Map<string, Stmt[]>,
): void {
  const define = (name: string, compute: () => Value): void => {
    module.definitions.set(name, () => inStub(ctx, module, compute));
  };
  // A user's stub may import what no stub describes.
  const ownPath = userStubPath(ctx, module.name);
  const missing = (name: string): never => {
    const message = `the stub ${module.name} imports ${name}, which does not exist`;
    throw ownPath ? new UserStubError(ownPath, message) : new Error(message);
  };
  switch (stmt.kind) {
    case "function": {
      const { id } = stmt.name;
      const earlier = overloads.get(id) ?? [];
      if (stmt.decorators.some((each) => each.kind === "name" && each.id === "overload")) {
        overloads.set(id, [...earlier, stmt]);
      }
      const signatures = (): FunctionValue[] =>
        earlier.flatMap((each) => (each.kind === "function" ? [functionValueOf(ctx, each)] : []));
      const primitive = module.name.split(".")[0] === PRIMITIVES ? primitiveNamed(id) : undefined;
      define(id, () => primitive ?? decoratedFunction(ctx, stmt, signatures()));
      return;
    }
    case "class":
      define(stmt.name.id, () => classValueOf(ctx, stmt));
      return;
    case "typeAlias":
      define(stmt.name.id, () => aliasValueOf(ctx, stmt));
      return;
    case "assign":
      for (const target of stmt.targets)
        if (target.kind === "name") define(target.id, () => evaluate(ctx, stmt.value));
      return;
    case "annotated":
      if (stmt.target.kind === "name") define(stmt.target.id, () => declaredValue(ctx, stmt));
      return;
    case "import":
      for (const { name, alias } of stmt.names) {
        const bound = alias ? name : (name.split(".")[0] as string);
        if (ownPath && !stubModule(ctx, bound))
          define(alias ?? bound, () => installedValue(ctx, bound));
        else
          define(alias ?? bound, () => ({
            kind: "module",
            module: stubModule(ctx, bound) ?? missing(bound),
          }));
      }
      return;
    case "importFrom":
      if (ownPath && !importedFrom(ctx, module, stmt)) {
        if (stmt.names === null) module.definitions.set("__partial__", UNKNOWN);
        for (const { name, alias } of stmt.names ?? [])
          define(alias ?? name, () =>
            stmt.level > 0 ? UNKNOWN : installedValue(ctx, `${stmt.module}.${name}`),
          );
        return;
      }
      if (stmt.names === null)
        module.definitions.set(`*${stmt.start}`, () => {
          return {
            kind: "module",
            module: importedFrom(ctx, module, stmt) ?? missing(stmt.module),
          };
        });
      for (const { name, alias } of stmt.names ?? []) {
        module.definitions.set(alias ?? name, () => {
          if (stmt.module === "builtins") return builtinNamed(ctx, name) ?? missing(name);
          const source = importedFrom(ctx, module, stmt) ?? missing(stmt.module);
          const own = source === module ? undefined : stubGlobal(ctx, source, name);
          const path = `${source.name}.${name}`;
          if (!own && !stubModule(ctx, path) && isPartial(ctx, source)) {
            if (ownPath) return installedValue(ctx, path);
            // A generated module names every alias, whether or not its object has a rule.
            if (module.definitions.has("__listed__")) return UNKNOWN;
          }
          return (
            own ?? {
              kind: "module",
              module: stubModule(ctx, path) ?? missing(name),
            }
          );
        });
      }
      return;
    case "if":
      for (const { test, body } of stmt.branches) {
        const holds = inStub(ctx, module, () => truthOf(ctx, evaluate(ctx, test)));
        if (holds) {
          indexBlock(ctx, module, body);
          return;
        }
        if (holds === false) continue;
        // What depends on a version that we do not know is unknown.
        const { bindings } = scopeOf({
          ...(module.tree as NonNullable<typeof module.tree>),
          body: [stmt],
        });
        for (const name of bindings.keys()) module.definitions.set(name, UNKNOWN);
        return;
      }
      indexBlock(ctx, module, stmt.orElse);
      return;
    default:
      return;
  }
}

function indexBlock(ctx: Context, module: ModuleRecord, block: Block): void {
  const overloads = new Map<string, Stmt[]>();
  for (const stmt of block) indexStatement(ctx, module, stmt, overloads);
}

function indexed(ctx: Context, module: ModuleRecord): ModuleRecord {
  if (module.status === "new") {
    module.status = "running";
    indexBlock(ctx, module, module.tree?.body ?? []);
    for (const [name, source] of [...module.definitions]) {
      if (!name.startsWith("*") || typeof source !== "function") continue;
      const value = source();
      module.definitions.delete(name);
      if (value.kind === "module") module.stars.unshift(value.module);
    }
    module.status = "done";
  }
  return module;
}

export function stubModule(ctx: Context, name: string): ModuleRecord | null {
  let module = ctx.stubs.get(name);
  if (module === undefined) {
    const stub = ctx.host.stub(name);
    module = stub
      ? newModule(ctx, { name, project: null, file: null, imported: true, ...stub }, STUB_REALM)
      : null;
    ctx.stubs.set(name, module);
  }
  return module;
}

/** Whether a star import takes the name: it is public, and defined or re-exported (`x as x`) there. */
function exports(
  ctx: Context,
  module: ModuleRecord,
  name: string,
  seen: Set<ModuleRecord>,
): ModuleRecord | undefined {
  if (seen.has(module) || name.startsWith("_")) return undefined;
  seen.add(module);
  if (indexed(ctx, module).definitions.has(name) && !privateImports(module).has(name))
    return module;
  for (const source of module.stars) {
    const found = source && exports(ctx, source, name, seen);
    if (found) return found;
  }
  return undefined;
}

const privateNames = new WeakMap<ModuleRecord, Set<string>>();

/** Names that a stub imports for its own use. A rename, as in `absolute as abs`, is an export. */
function privateImports(module: ModuleRecord): ReadonlySet<string> {
  let names = privateNames.get(module);
  if (!names) {
    const imports = (module.tree?.body ?? []).flatMap((stmt) => {
      if (stmt.kind === "import")
        return stmt.names.map(({ name, alias }) => alias ?? (name.split(".")[0] as string));
      return stmt.kind === "importFrom"
        ? (stmt.names ?? []).flatMap(({ name, alias }) => (alias ? [] : [name]))
        : [];
    });
    names = new Set(imports);
    privateNames.set(module, names);
  }
  return names;
}

/** A name as the stub's own code sees it. */
export function stubGlobal(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  const definition = indexed(ctx, module).definitions.get(name);
  if (definition === undefined) {
    const source =
      module.stars.length > 0 && name[0] !== "_"
        ? exports(ctx, module, name, new Set())
        : undefined;
    return source && stubGlobal(ctx, source, name);
  }
  if (typeof definition !== "function") return definition;
  module.definitions.set(name, () => {
    throw new Error(`${module.name}.${name} is defined in terms of itself`);
  });
  let value: Value | undefined;
  try {
    value = definition();
  } finally {
    module.definitions.set(name, value ?? definition);
  }
  return value;
}

const exportCache = new WeakMap<ModuleRecord, Map<string, Value | undefined>>();

/** A name as the user sees it. */
export function stubExport(ctx: Context, module: ModuleRecord, name: string): Value | undefined {
  let cache = exportCache.get(module);
  if (!cache) {
    cache = new Map();
    exportCache.set(module, cache);
  }
  const known = cache.get(name);
  if (known || cache.has(name)) return known;
  const source = name.startsWith("__") ? module : exports(ctx, module, name, new Set());
  const value = source && stubGlobal(ctx, source, name);
  cache.set(name, value);
  return value;
}

export function stubExports(
  ctx: Context,
  module: ModuleRecord,
  seen = new Set<ModuleRecord>(),
): string[] {
  if (seen.has(module)) return [];
  seen.add(module);
  const listed = stubGlobal(ctx, module, "__listed__");
  if (listed?.kind === "str") return listed.value?.trim().split(/\s+/) ?? [];
  const own = [...indexed(ctx, module).definitions.keys()];
  const inherited = module.stars.flatMap((source) =>
    source ? stubExports(ctx, source, seen) : [],
  );
  return [
    ...own.filter((name) => !name.startsWith("_") && !privateImports(module).has(name)),
    ...inherited,
  ];
}

/** Something that the interpreter needs from the stubs, such as the class of a dtype. */
export function defaultValue(ctx: Context, name: string): Value {
  const module = stubModule(ctx, DEFAULTS);
  const value = module && stubGlobal(ctx, module, name);
  if (!value) throw new Error(`${DEFAULTS} does not define ${name}`);
  return value;
}

export function defaultClass(ctx: Context, name: string): ClassValue {
  const value = defaultValue(ctx, name);
  if (value.kind !== "class") throw new Error(`${DEFAULTS}.${name} is not a class`);
  return value;
}
