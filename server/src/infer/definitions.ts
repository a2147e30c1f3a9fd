/** `def`, `lambda` and `type` statements. */
import { UNKNOWN, type Value } from "../domain/value";
import type { AnnotatedAssign, Expr, FunctionDef, Lambda, TypeAlias } from "../syntax/tree";
import { callValue } from "./calls";
import { type FunctionValue, positional, type TypeFormValue } from "./code";
import { at, type Context } from "./context";
import { checkAlias, checkSignature } from "./contracts";
import { evaluate } from "./expressions";
import { typeInScope, valueOfType } from "./typeforms";
import { bindName, captureScope } from "./variables";

/** Decorators under which code is expected to fail, or does not run. */
const EXPECTS_FAILURE = /xfail|skip|raises|fail/i;

export function expectsFailure(ctx: Context, nodes: readonly Expr[]): boolean {
  const text = ctx.frame.scope.module.file?.text ?? "";
  return nodes.some((node) => EXPECTS_FAILURE.test(text.slice(node.start, node.end)));
}

export function functionValueOf(
  ctx: Context,
  def: FunctionDef | Lambda,
  overloads?: readonly FunctionValue[],
): FunctionValue {
  const { frame } = ctx;
  const isLazy = frame.isRule && frame.fn === null;
  const defaults = def.params.map((param) =>
    param.default && !isLazy ? evaluate(ctx, param.default) : undefined,
  );
  const name = def.kind === "lambda" ? "lambda" : def.name.id;
  const scope = captureScope(frame.scope);
  const fn: FunctionValue = {
    kind: "function",
    name,
    id: ++ctx.heap.clock,
    def,
    scope,
    defaults,
    dearest: 0,
    owner: null,
    overloads,
  };
  if (frame.parent === null && !frame.isRule) {
    const isExcused =
      ctx.catchers.length > 0 ||
      ctx.guards > 0 ||
      (def.kind === "function" && expectsFailure(ctx, def.decorators));
    ctx.run.defined.set(def, { fn, isExcused });
    if (def.kind === "function") checkSignature(ctx, fn, def);
  }
  return fn;
}

export function decorate(ctx: Context, nodes: readonly Expr[], define: () => Value): Value {
  const decorators = nodes.map((node) => evaluate(ctx, node));
  let value = define();
  for (let position = nodes.length - 1; position >= 0; position--) {
    at(ctx, nodes[position] as Expr, []);
    value = callValue(ctx, decorators[position] as Value, positional(value));
  }
  return value;
}

export const decoratedFunction = (
  ctx: Context,
  def: FunctionDef,
  overloads?: readonly FunctionValue[],
): Value => decorate(ctx, def.decorators, () => functionValueOf(ctx, def, overloads));

const isOverload = ({ def }: FunctionValue): boolean =>
  def.kind === "function" &&
  def.decorators.some(
    (each) =>
      (each.kind === "name" ? each.id : each.kind === "attribute" && each.name) === "overload",
  );

export function executeDef(ctx: Context, def: FunctionDef): void {
  const earlier = ctx.frame.scope.variables.get(def.name.id);
  const last =
    earlier?.state?.kind === "function" && isOverload(earlier.state) ? earlier.state : null;
  const wasRebound = earlier?.rebound;
  bindName(
    ctx,
    def.name.id,
    decoratedFunction(ctx, def, last ? [...(last.overloads ?? []), last] : undefined),
  );
  if (earlier && last) earlier.rebound = wasRebound === true;
}

export function aliasValueOf(ctx: Context, { name, value, typeParams }: TypeAlias): Value {
  const scope = captureScope(ctx.frame.scope);
  const form: TypeFormValue = {
    kind: "typeForm",
    name: name.id,
    expr: value,
    scope,
    parameters: typeParams,
  };
  checkAlias(ctx, form);
  return form;
}

/** In a stub, `x: T` without a value holds some T. */
export function declaredValue(ctx: Context, { annotation, value }: AnnotatedAssign): Value {
  if (value && value.kind !== "ellipsis") return evaluate(ctx, value);
  const declared = valueOfType(ctx, typeInScope(ctx, ctx.frame.scope, annotation), new Map());
  return ctx.live ? declared : UNKNOWN;
}

/** In a stub's class, `x: T` is read afresh on each access, as T may name the class itself. */
export function declaredAttribute(ctx: Context, { annotation }: AnnotatedAssign): Value {
  const { scope } = ctx.frame.scope.module;
  const run = (reader: Context): Value =>
    valueOfType(reader, typeInScope(reader, scope, annotation), new Map());
  return {
    kind: "property",
    getter: { kind: "native", name: "get", run, splits: false },
    setter: null,
    cached: true,
  };
}
