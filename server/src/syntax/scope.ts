/** Which names a scope binds, and which it takes from the scopes around it. */
import type { Block, ClassDef, Comprehension, Expr, FunctionDef, Lambda, Module } from "./tree";
import { type AnyNode, forEachChild, forEachInParameters, forEachTargetName } from "./walk";

export type ScopeNode = Module | FunctionDef | Lambda | ClassDef;

export interface ScopeInfo {
  /** Each local name, with its number of binding sites. A `del` or a site in a loop counts 2. */
  readonly bindings: ReadonlyMap<string, number>;
  readonly globals: ReadonlySet<string>;
  readonly nonlocals: ReadonlySet<string>;
  readonly isGenerator: boolean;
}

export interface Captures {
  /** Names read from outer scopes, here or in a nested scope. */
  readonly reads: ReadonlySet<string>;
  /** Names of outer scopes that are rebound, here or in a nested scope. */
  readonly writes: ReadonlySet<string>;
}

interface FreeNames extends Captures {
  /** Those that a `global` declaration sends past every enclosing function. */
  readonly globals: ReadonlySet<string>;
}

interface Scope extends ScopeInfo {
  /** Names declared `global` or `nonlocal` that the scope binds. */
  readonly rebound: readonly string[];
}

const NO_NAMES: ReadonlySet<string> = new Set();
const scopes = new WeakMap<ScopeNode, Scope>();
const freeNames = new WeakMap<AnyNode, FreeNames>();

export function scopeOf(node: ScopeNode): ScopeInfo {
  return cachedScope(node);
}

export function capturesOf(node: FunctionDef | Lambda | Comprehension): Captures {
  return freeNamesOf(node);
}

/** Spares working out again the scopes of definitions that have only moved. */
export function shareScopes(block: Block, copy: Block): void {
  for (const [at, stmt] of block.entries()) {
    const twin = copy[at];
    if (stmt.kind === "class" && twin?.kind === "class") shareScopes(stmt.body, twin.body);
    const scope = stmt.kind === "function" && scopes.get(stmt);
    if (scope && twin?.kind === "function") scopes.set(twin, scope);
  }
}

function cachedScope(node: ScopeNode): Scope {
  let scope = scopes.get(node);
  if (!scope) {
    scope = collectBindings(node);
    scopes.set(node, scope);
  }
  return scope;
}

/** Visits the parts of a nested scope that the enclosing scope evaluates. */
function forEachInHeader(node: FunctionDef | Lambda | ClassDef, visit: (n: AnyNode) => void): void {
  if (node.kind !== "lambda") for (const decorator of node.decorators) visit(decorator);
  if (node.kind === "class") for (const base of node.bases) visit(base.value);
  else forEachInParameters(node.params, visit);
  if (node.kind === "function" && node.returns) visit(node.returns);
}

function forEachInBody(node: ScopeNode, visit: (child: AnyNode) => void): void {
  if (node.kind === "lambda") visit(node.body);
  else for (const statement of node.body) visit(statement);
}

function collectBindings(root: ScopeNode): Scope {
  const bindings = new Map<string, number>();
  let globals = NO_NAMES;
  let nonlocals = NO_NAMES;
  let isGenerator = false;
  let loops = 0;

  function bind(name: string | null, sites = loops > 0 ? 2 : 1): void {
    if (name !== null) bindings.set(name, (bindings.get(name) ?? 0) + sites);
  }

  function bindTarget(target: Expr, sites?: number): void {
    forEachTargetName(target, (name) => bind(name.id, sites));
  }

  function visit(node: AnyNode): void {
    switch (node.kind) {
      case "name":
        return;
      case "assign":
        for (const target of node.targets) bindTarget(target);
        break;
      case "annotated":
        // `x: int` makes the name local without giving it a value.
        bindTarget(node.target, node.value ? undefined : 0);
        break;
      case "augmented":
      case "walrus":
        bindTarget(node.target);
        break;
      case "delete":
        for (const target of node.targets) bindTarget(target, 2);
        break;
      case "for":
      case "while":
      case "comprehension":
        loops++;
        if (node.kind === "for") bindTarget(node.target);
        forEachChild(node, visit);
        loops--;
        return;
      case "with":
        for (const { target } of node.items) if (target) bindTarget(target);
        break;
      case "try":
        // A handler deletes its name when it ends.
        for (const handler of node.handlers) bind(handler.name, 2);
        break;
      case "function":
      case "class":
      case "lambda":
        if (node.kind !== "lambda") bind(node.name.id);
        forEachInHeader(node, visit);
        return;
      case "typeAlias":
        bind(node.name.id);
        return;
      case "import":
      case "importFrom":
        for (const { name, alias } of node.names ?? []) bind(alias ?? name.split(".")[0] ?? name);
        return;
      case "capturePattern":
      case "starPattern":
        bind(node.name);
        break;
      case "mappingPattern":
        bind(node.rest);
        break;
      case "global":
        globals = new Set([...globals, ...node.names]);
        return;
      case "nonlocal":
        nonlocals = new Set([...nonlocals, ...node.names]);
        return;
      case "yield":
      case "yieldFrom":
        isGenerator = true;
        break;
      case "unparsed":
      case "opaque":
        isGenerator ||= node.names.includes("yield");
        if (node.kind === "opaque") return;
        for (const name of node.names) if (name !== "yield") bind(name);
        return;
    }
    forEachChild(node, visit);
  }

  if (root.kind === "function" || root.kind === "lambda") {
    for (const param of root.params) bind(param.name);
  }
  forEachInBody(root, visit);
  // At module level, `global x` changes nothing.
  const declared = root.kind === "module" ? [] : [...globals, ...nonlocals];
  const rebound = declared.filter((name) => bindings.delete(name));
  return { bindings, globals, nonlocals, isGenerator, rebound };
}

function freeNamesOf(node: FunctionDef | Lambda | ClassDef | Comprehension): FreeNames {
  let names = freeNames.get(node);
  if (!names) {
    names = collectFreeNames(node);
    freeNames.set(node, names);
  }
  return names;
}

function collectFreeNames(root: FunctionDef | Lambda | ClassDef | Comprehension): FreeNames {
  const reads = new Set<string>();
  const writes = new Set<string>();
  const scope = root.kind === "comprehension" ? null : cachedScope(root);
  const globals = new Set(scope?.globals);
  const locals = new Set(scope?.bindings.keys());
  for (const name of scope?.rebound ?? []) writes.add(name);
  if (root.kind === "function") for (const param of root.typeParams) locals.add(param.name);

  function read(name: string): void {
    // A class body falls back to the outer name until it has bound its own.
    if (root.kind === "class" || !locals.has(name)) reads.add(name);
  }

  function absorb(inner: FreeNames): void {
    const escapes = (name: string): boolean =>
      root.kind === "class" || inner.globals.has(name) || !locals.has(name);
    for (const name of inner.reads) if (escapes(name)) reads.add(name);
    for (const name of inner.writes) if (escapes(name)) writes.add(name);
    for (const name of inner.globals) globals.add(name);
  }

  function visitTarget(target: Expr): void {
    if (target.kind === "tuple" || target.kind === "list") target.items.forEach(visitTarget);
    else if (target.kind === "starred") visitTarget(target.value);
    else if (target.kind !== "name") visit(target);
  }

  function visit(node: AnyNode): void {
    switch (node.kind) {
      case "name":
        read(node.id);
        return;
      case "opaque":
      case "unparsed":
        for (const name of node.names) reads.add(name);
        return;
      case "assign":
        node.targets.forEach(visitTarget);
        visit(node.value);
        return;
      case "walrus":
        if (root.kind === "comprehension") writes.add(node.target.id);
        visit(node.value);
        return;
      case "function":
      case "class":
      case "lambda":
        forEachInHeader(node, visit);
        absorb(freeNamesOf(node));
        return;
      case "comprehension":
        absorb(freeNamesOf(node));
        return;
      default:
        forEachChild(node, visit);
    }
  }

  if (root.kind === "comprehension") {
    // In `[x for x in x]` the last `x` is the outer one.
    if (root.clauses[0]) visit(root.clauses[0].iterable);
    for (const { target } of root.clauses) forEachTargetName(target, (name) => locals.add(name.id));
    forEachChild(root, visit);
  } else forEachInBody(root, visit);
  return { reads, writes, globals };
}
