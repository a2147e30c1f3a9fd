/** Between annotations and values: what names in a type mean, and what a declared type holds. */
import { CLASSES, findMember } from "../domain/classes";
import type { DType } from "../domain/dtype";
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
import { ANY, expand, type Type } from "../types/type";
import { arrayOf, scalarOf } from "./arrays";
import type { FunctionValue, Scope, TypeFormValue } from "./code";
import type { Context } from "./context";
import { evaluate } from "./expressions";
import { joinResults } from "./flow";
import { peek } from "./iteration";
import { isInstance } from "./kinds";
import { moduleMember } from "./modules";
import { defaultClass, inStub } from "./stubs";
import { readName } from "./variables";

function resolve(ctx: Context, scope: Scope, expr: Expr): Value {
  if (expr.kind === "name") return readName(ctx, scope, expr.id);
  const owner = expr.kind === "attribute" ? resolve(ctx, scope, expr.object) : UNKNOWN;
  return (
    (owner.kind === "module" &&
      expr.kind === "attribute" &&
      moduleMember(ctx, owner.module, expr.name)) ||
    UNKNOWN
  );
}

function meaningOf(ctx: Context, value: Value): Meaning {
  if (value.kind === "class") return { kind: "class", cls: value };
  if (value.kind === "special") return value;
  if (value.kind !== "typeForm") return null;
  return { kind: "alias", apply: (args) => typeOfForm(ctx, value, args) };
}

function namesIn(
  ctx: Context,
  scope: Scope,
  parameters: readonly TypeParameter[],
  args: readonly Type[],
): Names {
  const names: Names = {
    meaning(expr) {
      const position =
        expr.kind === "name" ? parameters.findIndex(({ name }) => name === expr.id) : -1;
      const parameter = parameters[position];
      if (!parameter) return meaningOf(ctx, resolve(ctx, scope, expr));
      const bound = (): Type => (parameter.bound ? readAnnotation(parameter.bound, names) : ANY);
      return {
        kind: "alias",
        apply: () => args[position] ?? { kind: "variable", name: parameter.name, bound: bound() },
      };
    },
    conversion(expr) {
      const value = scope.module.project
        ? UNKNOWN
        : inStub(ctx, scope.module, () => evaluate(ctx, expr));
      return value.kind === "conversion" ? value.conversion : null;
    },
    unquote(text) {
      const [stmt] = parse(`(${text})`).body;
      return stmt?.kind === "expression" ? stmt.value : null;
    },
  };
  return names;
}

export function typeOfForm(ctx: Context, form: TypeFormValue, args: readonly Type[] = []): Type {
  if (args.length === 0 && form.type) return form.type;
  const read = (): Type =>
    readAnnotation(form.expr, namesIn(ctx, form.scope, form.parameters, args));
  let resolved: Type | undefined;
  const resolveOnce = (): Type => {
    resolved ??= read();
    return resolved;
  };
  const type: Type = { kind: "alias", name: form.name ?? "a type", resolve: resolveOnce };
  if (args.length === 0) form.type = type;
  return type;
}

/** The type that a value denotes when it is used as one. */
export function typeOfValue(ctx: Context, value: Value): Type {
  if (value.kind === "class") return { kind: "class", cls: value, args: [] };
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
  });
}

/** The dtype that a scalar class stands for, which its stub gives as `__dtype__`. */
function dtypeOfType(type: Type | undefined): DType | null {
  const expanded = expand(type ?? ANY);
  if (expanded.kind !== "class") return null;
  const own = findMember(expanded.cls, "__dtype__")?.entry.value;
  return own?.kind === "dtype" ? own.dtype : dtypeOfType(expanded.args[0]);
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
  if (!cls.mro.includes(defaultClass(ctx, "Array")))
    return ctx.heap.newTable("instance", cls, null);
  const shape = expand(args[0] ?? ANY);
  return arrayOf(
    ctx,
    shape.kind === "tuple" ? shape.items.map(() => null) : null,
    dtypeOfType(args[1]),
    null,
    cls,
  );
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
    case "class":
      return instanceOf(ctx, type.cls, type.args, inner);
    default:
      return UNKNOWN;
  }
}
