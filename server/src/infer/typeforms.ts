/** Between annotations and values: what names in a type mean, and what a declared type holds. */

import { CLASSES } from "../domain/classes";
import type { DType } from "../domain/dtype";
import { text, time, voidOf } from "../domain/dtypes/builtin";
import {
  ANY_SEQUENCE,
  bool,
  bytes,
  type ClassValue,
  COMPLEX,
  dtypeValue,
  float,
  int,
  many,
  NONE,
  str,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { parse } from "../syntax/parser";
import type { Expr, TypeParameter } from "../syntax/tree";
import { type Meaning, type Names, readAnnotation } from "../types/annotation";
import { Matcher } from "../types/match";
import { SizeBindings } from "../types/sizes";
import { ANY, expand, type Type } from "../types/type";
import { arrayOf, scalarOf } from "./arrays";
import type { FunctionValue, Scope, TypeFormValue } from "./code";
import type { Context } from "./context";
import { evaluate } from "./expressions";
import { joinResults } from "./flow";
import { extendPath, installedMeaning } from "./installed";
import { peek } from "./iteration";
import { isInstance } from "./kinds";
import { moduleMember } from "./modules";
import { defaultClass, inStub } from "./stubs";
import { readName } from "./variables";

function resolve(ctx: Context, scope: Scope, expr: Expr): Value {
  if (expr.kind === "name") return readName(ctx, scope, expr.id);
  const owner = expr.kind === "attribute" ? resolve(ctx, scope, expr.object) : UNKNOWN;
  if (owner.kind === "unknown" && expr.kind === "attribute")
    return { kind: "unknown", path: extendPath(owner, expr.name) };
  return (
    (owner.kind === "module" &&
      expr.kind === "attribute" &&
      moduleMember(ctx, owner.module, expr.name)) ||
    UNKNOWN
  );
}

export function unquote(text: string): Expr | null {
  const [stmt] = parse(`(${text})`).body;
  return stmt?.kind === "expression" ? stmt.value : null;
}

export function meaningOf(ctx: Context, value: Value): Meaning {
  if (value.kind === "class") return { kind: "class", cls: value };
  if (value.kind === "special") return value;
  if (value.kind === "typeName") return value.meaning;
  if (value.kind === "function" && value.scope.module.project === null && /array/.test(value.name))
    return { kind: "function", name: value.name };
  if (value.kind !== "typeForm") return null;
  return { kind: "alias", apply: (args) => typeOfForm(ctx, value, args) };
}

export const unionOf = (members: readonly Type[]): Type =>
  members.length > 1 ? { kind: "union", members } : (members[0] ?? ANY);

function namesIn(
  ctx: Context,
  scope: Scope,
  parameters: readonly TypeParameter[],
  args: readonly Type[],
  isAlias = false,
): Names {
  const free: string[] = [];
  // A variadic parameter takes any number of arguments, which are not told apart from those after it.
  const argumentAt = (position: number, variadic: number): Type | undefined =>
    args.length > 0 && variadic >= 0 && position >= variadic ? ANY : args[position];
  const names: Names = {
    meaning(expr) {
      const position =
        expr.kind === "name" ? parameters.findIndex(({ name }) => name === expr.id) : -1;
      const parameter = parameters[position];
      if (!parameter) {
        const value = resolve(ctx, scope, expr);
        if (value.kind === "unknown") return installedMeaning(ctx, value, scope.module.file);
        if (
          value.kind !== "typeName" ||
          !value.variable ||
          args.length === 0 ||
          parameters.length > 0
        )
          return meaningOf(ctx, value);
        // An alias without a parameter list takes its arguments in the order that it mentions its variables.
        if (!free.includes(value.variable)) free.push(value.variable);
        const given = argumentAt(
          free.indexOf(value.variable),
          free.findIndex((name) => name.startsWith("*")),
        );
        return given ? { kind: "alias", apply: () => given } : value.meaning;
      }
      const isConstrained = parameter.bound?.kind === "tuple";
      const options =
        parameter.bound?.kind === "tuple"
          ? parameter.bound.items
          : parameter.bound
            ? [parameter.bound]
            : [];
      const bound = (): Type =>
        unionOf(options.map((option) => readAnnotation(option, namesIn(ctx, scope, [], []))));
      return {
        kind: "alias",
        apply: () =>
          argumentAt(
            position,
            parameters.findIndex(({ form }) => form === "variadic"),
          ) ??
          (isAlias
            ? ANY
            : { kind: "variable", name: parameter.name, bound: bound(), isConstrained }),
      };
    },
    conversion(expr) {
      const value = scope.module.project
        ? UNKNOWN
        : inStub(ctx, scope.module, () => evaluate(ctx, expr));
      return value.kind === "conversion" ? value.conversion : null;
    },
    unquote,
  };
  return names;
}

export function typeOfForm(ctx: Context, form: TypeFormValue, args: readonly Type[] = []): Type {
  if (args.length === 0 && form.type) return form.type;
  const read = (): Type =>
    readAnnotation(form.expr, namesIn(ctx, form.scope, form.parameters, args, true));
  let resolved: Type | undefined;
  const resolveOnce = (): Type => {
    resolved ??= read();
    return resolved;
  };
  const type: Type = {
    kind: "alias",
    name:
      form.name ?? form.scope.module.file?.text.slice(form.expr.start, form.expr.end) ?? "a type",
    resolve: resolveOnce,
  };
  if (args.length === 0) form.type = type;
  return type;
}

/** The type that a value denotes when it is used as one. */
export function typeOfValue(ctx: Context, value: Value): Type {
  if (value.kind === "class") return { kind: "class", cls: value, args: [] };
  if (value.kind === "typeName" && value.meaning.kind === "alias") return value.meaning.apply([]);
  return value.kind === "typeForm" ? typeOfForm(ctx, value) : ANY;
}

const annotationTypes = new WeakMap<Scope, Map<Expr, Type>>();

export function typeInScope(
  ctx: Context,
  scope: Scope,
  annotation: Expr,
  parameters: readonly TypeParameter[] = [],
): Type {
  let known = annotationTypes.get(scope.module.scope);
  if (!known) {
    known = new Map();
    annotationTypes.set(scope.module.scope, known);
  }
  let type = known.get(annotation);
  if (!type) {
    type = readAnnotation(annotation, namesIn(ctx, scope, parameters, []));
    known.set(annotation, type);
  }
  return type;
}

export const typeOf = (ctx: Context, fn: FunctionValue, annotation: Expr): Type =>
  typeInScope(ctx, fn.scope, annotation, fn.def.kind === "function" ? fn.def.typeParams : []);

export function matcherFor(ctx: Context): Matcher {
  return new Matcher({
    isInstance: (value, cls) => isInstance(ctx, value, cls),
    itemsOf: (value) => peek(ctx, value),
    valuesOf: (value) =>
      value.kind === "dict" ? peek(ctx, { kind: "view", of: value, part: "values" }) : null,
    elementOf(value) {
      const dtype =
        value.kind === "array" ? value.state.dtype : value.kind === "dtype" ? value.dtype : null;
      return dtype ? scalarOf(ctx, dtype, null) : UNKNOWN;
    },
  });
}

/** The dtype that a scalar class stands for, which its stub gives as `__dtype__`. */
export function dtypeOfType(type: Type | undefined): DType | null {
  const expanded = expand(type ?? ANY);
  if (expanded.kind !== "class") return null;
  const own = expanded.cls.state.entries.get("__dtype__")?.value;
  const dtype = own?.kind === "dtype" ? own.dtype : null;
  // The class leaves a width, a unit or fields open.
  if (dtype && "width" in dtype) return text(dtype.kind, null);
  if (dtype && "unit" in dtype) return time(dtype.kind, null);
  return dtype?.kind === "void" ? voidOf(null, null) : dtype;
}

const SCALARS: ReadonlyMap<ClassValue, Value> = new Map([
  [CLASSES.int, int(null)],
  [CLASSES.bool, bool(null)],
  [CLASSES.float, float(null)],
  [CLASSES.complex, COMPLEX],
  [CLASSES.str, str(null)],
  [CLASSES.bytes, bytes(null)],
]);

function instanceOf(
  ctx: Context,
  cls: ClassValue,
  args: readonly Type[],
  inner: (type: Type) => Value,
): Value {
  const element = (): Value => inner(args[0] ?? ANY);
  if (cls === CLASSES.tuple) return tupleOf(many(element()));
  if (cls === CLASSES.list) return ctx.heap.newList(many(element()));
  if (cls === CLASSES.dict) return ctx.heap.newTable("dict", cls, null);
  if (cls.origin !== "stub") return SCALARS.get(cls) ?? UNKNOWN;
  if (cls.mro.includes(CLASSES.protocol)) return UNKNOWN;
  if (cls.mro.includes(CLASSES.tuple)) return { kind: "tuple", cls, sequence: ANY_SEQUENCE };
  if (cls.mro.includes(defaultClass(ctx, "DType"))) return dtypeValue(dtypeOfType(args[0]));
  if (cls.mro.includes(defaultClass(ctx, "Scalar")))
    return scalarOf(ctx, dtypeOfType({ kind: "class", cls, args: [] }), null);
  return ctx.heap.newTable("instance", cls, null);
}

/** The most that can be said of a value from its declared type alone. */
export function valueOfType(
  ctx: Context,
  declared: Type,
  bindings: ReadonlyMap<string, Value>,
  depth = 0,
): Value {
  const type = depth > 4 ? ANY : expand(declared);
  const inner = (part: Type): Value => valueOfType(ctx, part, bindings, depth + 1);
  switch (type.kind) {
    case "never":
      ctx.live = false;
      return UNKNOWN;
    case "none":
      return NONE;
    case "literal":
      return joinResults(ctx, type.values);
    case "tuple":
      return tuple(type.items.map(inner));
    case "union":
      return joinResults(ctx, type.members.map(inner));
    case "variable":
      return bindings.get(type.name) ?? UNKNOWN;
    case "array":
      return arrayOf(
        ctx,
        type.shape && new SizeBindings().instantiate(type.shape, () => null),
        dtypeOfType(type.element),
        null,
        type.cls,
      );
    case "class":
      return instanceOf(ctx, type.cls, type.args, inner);
    default:
      return UNKNOWN;
  }
}
