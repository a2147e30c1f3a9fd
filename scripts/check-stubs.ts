/** Finds the slips in stubs that would otherwise show only when some call reaches them. */

import { Failure } from "../server/src/domain/failure";
import { isRuleName } from "../server/src/domain/rules";
import { UNKNOWN, type Value } from "../server/src/domain/value";
import { newContext } from "../server/src/infer/analyzer";
import { bind, type Signature } from "../server/src/infer/bind";
import { builtinNamed } from "../server/src/infer/builtins/index";
import type { Args, ModuleRecord } from "../server/src/infer/code";
import type { Context } from "../server/src/infer/context";
import { evaluate } from "../server/src/infer/expressions";
import { primitiveNamed } from "../server/src/infer/primitives/index";
import { inStub, stubGlobal, stubModule } from "../server/src/infer/stubs";
import { truthOf } from "../server/src/infer/truth";
import { scopeOf } from "../server/src/syntax/scope";
import type { Block, Call, Expr, FunctionDef, If, Span } from "../server/src/syntax/tree";
import {
  type AnyNode,
  descendants,
  forEachChild,
  forEachTargetName,
} from "../server/src/syntax/walk";
import type { StubStore } from "../server/src/workspace/stub-store";
import { supportedVersion } from "../server/src/workspace/versions";
import { hostOver } from "../test/stubs/engine";

export interface Slip {
  readonly module: string;
  readonly offset: number;
  readonly message: string;
  /** The NumPy versions under which it is one; empty for all. */
  readonly versions: readonly string[];
}

interface Walk {
  readonly ctx: Context;
  readonly module: ModuleRecord;
  readonly primitives: ReadonlyMap<string, FunctionDef>;
  readonly report: (at: Span, message: string) => void;
  readonly locals: ReadonlySet<string>;
}

export const NUMPY_VERSIONS = [1, 2, 3]
  .flatMap((major) => Array.from({ length: 40 }, (_, minor) => [major, minor]))
  .filter((version) => supportedVersion("numpy", version))
  .map((version) => version.join("."));

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);
const within = (walk: Walk, names: Iterable<string>): Walk => ({
  ...walk,
  locals: new Set([...walk.locals, ...names]),
});

function unknownArguments(count: number, keywords: readonly string[]): Args {
  return {
    positional: Array<Value>(count).fill(UNKNOWN),
    keywords: new Map(keywords.map((name) => [name, UNKNOWN])),
  };
}

/** The value of a global name or of a module's attribute; undefined for anything else. */
function resolve(walk: Walk, node: Expr): Value | undefined {
  const { ctx, module, report } = walk;
  let value: Value | undefined;
  let label: string;
  try {
    if (node.kind === "name" && !walk.locals.has(node.id)) {
      label = node.id;
      value = stubGlobal(ctx, module, node.id) ?? builtinNamed(ctx, node.id);
    } else if (node.kind === "attribute") {
      const owner = resolve(walk, node.object);
      if (owner?.kind !== "module") return undefined;
      label = `${owner.module.name}.${node.name}`;
      const child = stubModule(ctx, label);
      value = stubGlobal(ctx, owner.module, node.name);
      if (child) value ??= { kind: "module", module: child };
    } else return undefined;
  } catch (error) {
    report(node, messageOf(error));
    return undefined;
  }
  if (!value) report(node, `\`${label}\` is not defined`);
  else if (value.kind === "retired" && !value.value && node.kind === "attribute")
    report(node, `\`${label}\` has been removed`);
  return value;
}

/** Decides a test that rests only on constants of the module, such as the version. */
function decide(walk: Walk, test: Expr): boolean | null {
  if (test.kind === "logical") {
    const answers = test.operands.map((operand) => decide(walk, operand));
    const decisive = test.op === "or";
    return answers.includes(decisive) ? decisive : answers.includes(null) ? null : !decisive;
  }
  const isConstant = [test, ...descendants(test)].every((node) =>
    node.kind === "name" ? !walk.locals.has(node.id) : node.kind !== "call",
  );
  try {
    const { ctx, module } = walk;
    return isConstant ? inStub(ctx, module, () => truthOf(ctx, evaluate(ctx, test))) : null;
  } catch {
    // Visiting the test reports why.
    return null;
  }
}

function checkCall(walk: Walk, call: Call): void {
  const callee = resolve(walk, call.callee);
  const declared = callee?.kind === "native" ? walk.primitives.get(callee.name) : undefined;
  const isPrimitive = declared && callee === primitiveNamed(declared.name.id);
  const named = call.args.filter(({ name }) => name === "rule").map(({ value }) => value);
  if (isPrimitive) {
    const at = declared.params.findIndex(({ name }) => name === "rule");
    const argument = call.args[at];
    if (argument?.form === "positional") named.push(argument.value);
  }
  for (const rule of named) {
    if (rule.kind === "str" && !isRuleName(rule.value ?? ""))
      walk.report(rule, `the rule "${rule.value}" is not declared`);
  }
  let signature: Signature;
  if (isPrimitive) signature = { name: declared.name.id, params: declared.params };
  else if (callee?.kind === "function" && !callee.overloads?.length)
    signature = { name: callee.name, params: callee.def.params };
  else return;
  const count = (form: string): number => call.args.filter((arg) => arg.form === form).length;
  const keywords = call.args.flatMap(({ name }) => name ?? []);
  const bound = bind(walk.ctx, signature, {
    ...unknownArguments(count("positional"), keywords),
    ...(count("star") > 0 && { rest: { items: null, element: UNKNOWN, length: null } }),
    openKeywords: count("doubleStar") > 0,
  });
  if (bound instanceof Failure) walk.report(call, bound.message);
}

/** Whether control can leave by the end, rather than by `return` or `raise`. */
function visitBlock(walk: Walk, block: Block): boolean {
  return block.every((stmt) => {
    if (stmt.kind === "if") return visitIf(walk, stmt);
    visit(walk, stmt);
    return stmt.kind !== "return" && stmt.kind !== "raise";
  });
}

function visitIf(walk: Walk, stmt: If): boolean {
  let continues = false;
  for (const { test, body } of stmt.branches) {
    visit(walk, test);
    const holds = decide(walk, test);
    if (holds !== false && visitBlock(walk, body)) continues = true;
    if (holds) return continues;
  }
  return visitBlock(walk, stmt.orElse) || continues;
}

function visit(walk: Walk, node: AnyNode): void {
  switch (node.kind) {
    case "name":
    case "attribute":
      resolve(walk, node);
      if (node.kind === "attribute") visit(walk, node.object);
      return;
    case "call":
      checkCall(walk, node);
      break;
    case "if":
      visitIf(walk, node);
      return;
    case "conditional": {
      const holds = decide(walk, node.test);
      visit(walk, node.test);
      if (holds !== false) visit(walk, node.body);
      if (holds !== true) visit(walk, node.orElse);
      return;
    }
    case "logical":
      for (const operand of node.operands) {
        visit(walk, operand);
        if (decide(walk, operand) === (node.op === "or")) break;
      }
      return;
    case "import":
    case "importFrom":
      for (const { name, alias, start, end } of node.names ?? []) {
        const id = alias ?? (name.split(".")[0] as string);
        resolve(walk, { kind: "name", id, start, end });
      }
      return;
    case "comprehension": {
      const names: string[] = [];
      for (const { target } of node.clauses) forEachTargetName(target, ({ id }) => names.push(id));
      forEachChild(node, (child) => visit(within(walk, names), child));
      return;
    }
    case "typeAlias":
      visit(
        within(
          walk,
          node.typeParams.map(({ name }) => name),
        ),
        node.value,
      );
      return;
    case "lambda":
    case "function":
    case "class": {
      const generic = node.kind === "lambda" ? [] : node.typeParams.map(({ name }) => name);
      const header = within(walk, generic);
      if (node.kind !== "lambda") for (const each of node.decorators) visit(header, each);
      if (node.kind === "function" && node.returns) visit(header, node.returns);
      if (node.kind === "class") for (const { value } of node.bases) visit(header, value);
      for (const param of node.kind === "class" ? [] : node.params)
        for (const part of [param.annotation, param.default]) if (part) visit(header, part);
      // A method does not see the names of its class's body.
      const outer = node.kind === "class" ? header : within(enclosing.get(walk) ?? walk, generic);
      const inner = within(outer, scopeOf(node).bindings.keys());
      if (node.kind === "class") enclosing.set(inner, enclosing.get(walk) ?? header);
      if (node.kind === "lambda") visit(inner, node.body);
      else visitBlock(inner, node.body);
      return;
    }
  }
  forEachChild(node, (child) => visit(walk, child));
}

/** For the walk of a class's body, the walk around the class. */
const enclosing = new WeakMap<Walk, Walk>();

/** Compares a declaration with the implementation by the calls that each of them binds. */
function checkPrimitive({ ctx, module, report }: Walk, def: FunctionDef): void {
  const name = def.name.id;
  const implementation = primitiveNamed(name);
  if (!implementation) {
    const isEmpty = def.body.every((stmt) => stmt.kind === "expression");
    if (isEmpty) report(def.name, `the primitive \`${name}\` has no implementation`);
    return;
  }
  const names = def.params.filter(({ form }) => !/star/i.test(form)).map((param) => param.name);
  for (let count = 0; count <= names.length + 1; count++) {
    for (const keywords of [[], names.slice(count)]) {
      const args = unknownArguments(count, keywords);
      const isDeclared = !(bind(ctx, { name, params: def.params }, args) instanceof Failure);
      let binds = true;
      try {
        inStub(ctx, module, () => implementation.run(ctx, args));
      } catch (error) {
        binds = !messageOf(error).startsWith(`in the stub ${module.name}: \`${name}\``);
      }
      if (binds === isDeclared) continue;
      const call = `${name}(${[...Array(count).fill("_"), ...keywords.map((key) => `${key}=_`)]})`;
      report(def.name, `only the ${binds ? "implementation" : "declaration"} accepts ${call}`);
      return;
    }
  }
}

export function checkStubs(stubs: StubStore): Slip[] {
  const declarations = (name: string): FunctionDef[] =>
    /^arraylens\b/.test(name)
      ? (stubs.get(name)?.tree.body.filter((stmt) => stmt.kind === "function") ?? [])
      : [];
  const defs = stubs.names().flatMap(declarations);
  const primitives = new Map(defs.map((def) => [def.name.id, def]));
  const slips = new Map<string, Slip & { versions: string[] }>();
  for (const version of NUMPY_VERSIONS) {
    const ctx = newContext(hostOver([stubs], version));
    for (const name of stubs.names()) {
      const report = ({ start }: Span, message: string): void => {
        const key = `${name} ${message}`;
        const slip = slips.get(key) ?? { module: name, offset: start, message, versions: [] };
        if (!slip.versions.includes(version)) slip.versions.push(version);
        slips.set(key, slip);
      };
      const module = stubModule(ctx, name) as ModuleRecord;
      const walk: Walk = { ctx, module, primitives, report, locals: new Set() };
      try {
        stubGlobal(ctx, module, "__partial__");
      } catch (error) {
        report({ start: 0, end: 0 }, messageOf(error));
      }
      visitBlock(walk, module.tree?.body ?? []);
      for (const def of declarations(name)) checkPrimitive(walk, def);
    }
  }
  return [...slips.values()].map((slip) =>
    slip.versions.length === NUMPY_VERSIONS.length ? { ...slip, versions: [] } : slip,
  );
}
