/** Scopes, and reading and binding names. */
import { freshDim, nameDim } from "../domain/dim";
import type { Variable } from "../domain/heap";
import { identicalValues } from "../domain/join";
import { int, UNKNOWN, type Value } from "../domain/value";
import type { ScopeInfo } from "../syntax/scope";
import { builtinNamed } from "./builtins/index";
import type { ModuleRecord, Scope } from "./code";
import type { Context } from "./context";
import { escapeValues, mayChange } from "./escape";
import { force, starImported } from "./modules";
import { stubGlobal } from "./stubs";

/** The builtins that an array library's `import *` replaces. */
const OFTEN_SHADOWED = new Set([
  "abs",
  "all",
  "any",
  "bool",
  "divmod",
  "max",
  "min",
  "pow",
  "round",
  "sum",
]);

export function newScope(
  ctx: Context,
  kind: Scope["kind"],
  parent: Scope | null,
  module: ModuleRecord,
  info: ScopeInfo | null,
  realm = ctx.heap.realm,
): Scope {
  const born = ++ctx.heap.clock;
  return {
    kind,
    parent,
    module,
    info,
    variables: new Map(),
    born,
    realm,
    captured: false,
    dead: false,
  };
}

/** The scope that a closure made here sees, which now outlives its call. */
export function captureScope(scope: Scope): Scope {
  for (let each: Scope | null = scope; each && !each.captured; each = each.parent)
    each.captured = true;
  let visible = scope;
  while (visible.kind === "class" && visible.parent) visible = visible.parent;
  return visible;
}

export function localVariable(scope: Scope, name: string, state?: Value): Variable {
  let variable = scope.variables.get(name);
  if (!variable) {
    const { born, realm } = scope;
    variable = {
      kind: "variable",
      state,
      born,
      realm,
      owner: scope,
      rebound: false,
      exposed: false,
      volatile: false,
    };
    scope.variables.set(name, variable);
  }
  return variable;
}

function definingScope(start: Scope, name: string): Scope {
  let scope = start;
  while (scope.parent) {
    const { info } = scope;
    if (info && info.globals.size > 0 && info.globals.has(name)) return scope.module.scope;
    const local = info?.bindings.has(name) || scope.variables.has(name);
    if (local && scope.kind !== "class") return scope;
    scope = scope.parent;
  }
  return scope;
}

/** The variable that a function defined in `scope` means by a name that it does not bind itself. */
export function outerVariable(scope: Scope, name: string): Variable | undefined {
  const owner = definingScope(scope, name);
  return owner.module.project === null ? undefined : localVariable(owner, name);
}

export function variableToBind(scope: Scope, name: string): Variable {
  const { info } = scope;
  const declares = info !== null && info.globals.size + info.nonlocals.size > 0;
  const shared = declares && (info.globals.has(name) || info.nonlocals.has(name));
  return localVariable(shared ? definingScope(scope, name) : scope, name);
}

/** The variable that a name reads here, if it has been bound. */
export function boundVariable(scope: Scope, name: string): Variable | undefined {
  const own = scope.variables.get(name);
  return own?.state ? own : definingScope(scope, name).variables.get(name);
}

/** What this run may believe of a variable, which may belong to another. */
export function readVariable(ctx: Context, scope: Scope, name: string, variable: Variable): Value {
  const value = variable.state;
  if (ctx.heap.reads) ctx.heap.noteRead(variable);
  if (value === undefined || variable.volatile) return UNKNOWN;
  if (variable.realm !== ctx.heap.realm && scope.module.project !== null) {
    const settled = scope.kind === "module" && scope.module.imported;
    if (variable.rebound && !settled) return UNKNOWN;
    const { tainted } = ctx.heap;
    if (tainted.size > 0 && tainted.has(variable)) return UNKNOWN;
    if (scope.module.tree?.sharedNames.includes(name)) return UNKNOWN;
    if (value.kind === "array" && isAlteredElsewhere(scope.module, name)) return UNKNOWN;
  }
  return value.kind === "lazy" || value.kind === "union" ? force(ctx, value) : value;
}

/** Whether some code of the module may set the shape or dtype of the array with this name. */
function isAlteredElsewhere({ file, tree }: ModuleRecord, name: string): boolean {
  if (!file || !tree) return false;
  const stores = tree.storedAttributes.includes("shape") || tree.storedAttributes.includes("dtype");
  return stores || (tree.mutatedNames.includes(name) && file.text.includes(`${name}.resize(`));
}

export function readName(ctx: Context, start: Scope, name: string): Value {
  const own = start.variables.get(name);
  if (own?.state) return readVariable(ctx, start, name, own);
  // Rules mostly name what their own module defines, and shadow it only by assigning first.
  const isInRule = start.module.project === null && start.parent?.parent === null;
  const defined = isInRule ? start.module.definitions.get(name) : undefined;
  if (typeof defined === "object" && !own) return defined;
  const scope = definingScope(start, name);
  const variable = scope.variables.get(name);
  const { module } = scope;
  if (scope.parent || variable?.state || variable?.volatile) {
    return variable ? readVariable(ctx, scope, name, variable) : UNKNOWN;
  }
  if (module.project === null) {
    const found = stubGlobal(ctx, module, name) ?? builtinNamed(ctx, name);
    if (!found) throw new Error(`the stub ${module.name} uses the undefined name ${name}`);
    return found;
  }
  if (module.tree?.sharedNames.includes(name)) return UNKNOWN;
  const starred = starImported(ctx, module, name);
  if (starred) return starred;
  if (OFTEN_SHADOWED.has(name) && module.stars.includes(null)) return UNKNOWN;
  return builtinNamed(ctx, name) ?? UNKNOWN;
}

export function writeVariable(
  ctx: Context,
  scope: Scope,
  name: string,
  variable: Variable,
  value: Value,
): void {
  const { heap } = ctx;
  if (variable.realm !== heap.realm || variable.volatile) {
    if (variable.realm !== heap.realm) heap.tainted.add(variable);
    escapeValues(ctx, [value]);
    return;
  }
  if (variable.state && !variable.rebound) variable.rebound = !isSameBinding(variable.state, value);
  heap.write(variable, value);
  if (variable.exposed && mayChange(ctx, { scope }, name, value)) escapeValues(ctx, [value]);
}

function isSameBinding(a: Value, b: Value): boolean {
  return a.kind === "module" && b.kind === "module" ? a.module === b.module : identicalValues(a, b);
}

export function bindName(ctx: Context, name: string, value: Value, scope = ctx.frame.scope): void {
  let bound = value;
  if (value.kind === "int" && !ctx.frame.isRule && name !== "_") {
    // Whatever it is, it is the same integer wherever this name is used.
    if (value.value === null && value.big === undefined)
      bound = int(freshDim(-Infinity, Infinity, name));
    nameDim(value.value, name);
  }
  writeVariable(ctx, scope, name, variableToBind(scope, name), bound);
}
