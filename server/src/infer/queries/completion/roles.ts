/** What a rule's parameter is for, judged by its annotation, its name and what the rule does with it. */
import { UNKNOWN, type Value } from "../../../domain/value";
import type { Call, Expr, Parameter } from "../../../syntax/tree";
import { type AnyNode, forEachChild } from "../../../syntax/walk";
import { isDTypeClass } from "../../../types/array-types";
import type { Type } from "../../../types/type";
import { type FunctionValue, isRule } from "../../code";
import type { Context } from "../../context";
import { stubGlobal } from "../../stubs";
import { typeOf } from "../../typeforms";
import { declaredCallee, parameterFor } from "./callee";
import { stringsIn } from "./libraries";

export type Role =
  | { readonly kind: "dtype" | "axis" }
  | { readonly kind: "options"; readonly options: readonly string[] };

/** How many calls deep a parameter is followed, and how many aliases deep a type. */
const MAX_CALL_DEPTH = 3;
const MAX_TYPE_DEPTH = 8;
const AXIS_NAME = /(^|_)ax[ie]s[\dabc]?$/;
const DTYPE_NAME = /(^|_)dtype$/;

/** The type, and all that it is another name for or a union of. */
export function alternatives(type: Type, depth = 0): Type[] {
  const inner =
    type.kind === "alias"
      ? [type.resolve()]
      : type.kind === "converted"
        ? [type.type]
        : type.kind === "union"
          ? type.members
          : [];
  const deeper = depth < MAX_TYPE_DEPTH ? inner : [];
  return [type, ...deeper.flatMap((each) => alternatives(each, depth + 1))];
}

/** `"c"` beside `"C"` is no further option. */
export function distinctOptions(strings: readonly string[]): string[] {
  const lower = strings.map((each) => each.toLowerCase());
  return strings.filter((each, at) => each !== "" && lower.indexOf(each.toLowerCase()) === at);
}

export function roleNamed(name: string): Role | null {
  if (DTYPE_NAME.test(name)) return { kind: "dtype" };
  return AXIS_NAME.test(name) ? { kind: "axis" } : null;
}

function declaredRole(ctx: Context, fn: FunctionValue, param: Parameter): Role | null {
  const types = param.annotation ? alternatives(typeOf(ctx, fn, param.annotation)) : [];
  const options = types.flatMap((type) =>
    type.kind === "literal" ? type.values.flatMap(stringsIn) : [],
  );
  if (options.length > 0) return { kind: "options", options: distinctOptions(options) };
  const isDType = (type: Type): boolean =>
    type.kind === "class"
      ? isDTypeClass(type.cls)
      : type.kind === "alias" && type.name === "DTypeLike";
  return types.some(isDType) ? { kind: "dtype" } : roleNamed(param.name);
}

/** A name of the rule's module, or a member of a module that it names. */
function globalOf(ctx: Context, fn: FunctionValue, expr: Expr): Value {
  if (expr.kind === "name") {
    const member = expr.id === "self" ? fn.owner : stubGlobal(ctx, fn.scope.module, expr.id);
    return member ?? UNKNOWN;
  }
  if (expr.kind !== "attribute") return UNKNOWN;
  const owner = globalOf(ctx, fn, expr.object);
  if (owner.kind === "module") return stubGlobal(ctx, owner.module, expr.name) ?? UNKNOWN;
  const isSelf = expr.object.kind === "name" && expr.object.id === "self";
  const member = owner.kind === "class" && isSelf && owner.state.entries.get(expr.name)?.value;
  return member ? { kind: "method", receiver: owner, callee: member } : UNKNOWN;
}

function constantStrings(ctx: Context, fn: FunctionValue, expr: Expr): string[] {
  const within = (items: readonly (Expr | null)[]): string[] =>
    items.flatMap((item) => (item ? constantStrings(ctx, fn, item) : []));
  if (expr.kind === "str") return expr.value === null ? [] : [expr.value];
  if (expr.kind === "dict") return within(expr.entries.map(({ key }) => key));
  if (expr.kind === "starred") return within([expr.value]);
  if (expr.kind === "binary" && expr.op === "+") return within([expr.left, expr.right]);
  return "items" in expr ? within(expr.items) : stringsIn(globalOf(ctx, fn, expr));
}

/** The parameter itself, or `mode.lower()`. */
function isUse(expr: Expr | undefined, name: string): boolean {
  if (expr?.kind === "call" && expr.callee.kind === "attribute")
    return ["lower", "upper"].includes(expr.callee.name) && isUse(expr.callee.object, name);
  return expr?.kind === "name" && expr.id === name;
}

/** What the node compares the parameter with, or looks it up in. */
function comparand(node: AnyNode, name: string): Expr | undefined {
  if (node.kind === "compare" && isUse(node.operands[0], name)) {
    const other = node.operands[1];
    // `kind in "iu"` looks for a letter.
    return other?.kind === "str" && node.ops[0]?.endsWith("in") ? undefined : other;
  }
  if (node.kind === "subscript" && isUse(node.index, name)) return node.object;
  const isGet =
    node.kind === "call" && node.callee.kind === "attribute" && node.callee.name === "get";
  return isGet && node.callee.kind === "attribute" && isUse(node.args[0]?.value, name)
    ? node.callee.object
    : undefined;
}

/** The roles of the parameters to which the call passes this one on. */
function forwarded(
  ctx: Context,
  fn: FunctionValue,
  call: Call,
  name: string,
  depth: number,
): Role[] {
  return call.args.flatMap((arg, position): Role[] => {
    if (!isUse(arg.value, name)) return [];
    const called = globalOf(ctx, fn, call.callee);
    if (called.kind === "native" && called.name === "parse_dtype") return [{ kind: "dtype" }];
    if (called.kind === "native")
      return AXIS_NAME.test(called.params?.[position]?.name ?? "") ? [{ kind: "axis" }] : [];
    const callee = declaredCallee(called);
    const param = callee && parameterFor(callee, { keyword: arg.name, position });
    const role = param && roleAt(ctx, callee.fn, param, depth + 1);
    if (role || !callee || !param) return role ? [role] : [];
    // `check_option(mode, ("a", "b"))` compares one of its parameters with another.
    const options = nodesOf(callee.fn).flatMap((node) => {
      const other = comparand(node, param.name);
      const table = call.args.find((each, at) =>
        isUse(other, parameterFor(callee, { keyword: each.name, position: at })?.name ?? ""),
      );
      return table ? constantStrings(ctx, fn, table.value) : [];
    });
    return options.length > 0 ? [{ kind: "options", options }] : [];
  });
}

/** `help = "..." if ord == "inf" else "..."` names a mistake, not an option. */
const isWording = (node: AnyNode): boolean =>
  node.kind === "raise" ||
  (node.kind === "assign" && node.targets.some((target) => isUse(target, "help")));

function nodesOf({ def }: FunctionValue): AnyNode[] {
  const nodes: AnyNode[] = def.kind === "lambda" ? [def.body] : [...def.body];
  for (const node of nodes)
    if (!isWording(node)) forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

function roleAt(ctx: Context, fn: FunctionValue, param: Parameter, depth: number): Role | null {
  const declared = declaredRole(ctx, fn, param);
  if (declared || !isRule(fn) || depth > MAX_CALL_DEPTH) return declared;
  const nodes = nodesOf(fn);
  const roles = nodes.flatMap((node) =>
    node.kind === "call" ? forwarded(ctx, fn, node, param.name, depth) : [],
  );
  const dtype = roles.find(({ kind }) => kind === "dtype");
  if (dtype) return dtype;
  const options = [
    ...(param.default?.kind === "str" ? constantStrings(ctx, fn, param.default) : []),
    ...nodes.flatMap((node) => {
      const other = comparand(node, param.name);
      return other ? constantStrings(ctx, fn, other) : [];
    }),
    ...roles.flatMap((role) => (role.kind === "options" ? role.options : [])),
  ];
  const distinct = distinctOptions(options);
  // A default alone, such as a separator, is no choice.
  const isChoice = distinct.length > Number(param.default?.kind === "str");
  return isChoice
    ? { kind: "options", options: distinct }
    : (roles.find(({ kind }) => kind !== "options") ?? null);
}

const roles = new WeakMap<FunctionValue, Map<Parameter, Role | null>>();

export function roleOf(ctx: Context, fn: FunctionValue, param: Parameter): Role | null {
  const known = roles.get(fn) ?? new Map<Parameter, Role | null>();
  roles.set(fn, known);
  if (!known.has(param)) known.set(param, roleAt(ctx, fn, param, 0));
  return known.get(param) ?? null;
}
