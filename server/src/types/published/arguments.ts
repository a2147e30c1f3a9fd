/** The type of an argument, which for a list or tuple display depends on what is expected. */
import type { Expr } from "../../syntax/tree";
import { aliasType, constantType, typeOf } from "./annotations";
import { builtin } from "./classes";
import { every } from "./fit";
import { resolve, type Scope } from "./names";
import { relate } from "./relate";
import { solve } from "./solve";
import {
  ANY,
  callable,
  classObject,
  instance,
  membersOf,
  mentions,
  NEVER,
  SELF,
  substitute,
  type Type,
  tuple,
  union,
  unresolved,
  variable,
  variablesOf,
  withoutLiterals,
} from "./type";

/** An argument with its names looked up. `type` is what it has when nothing is expected. */
export type Argument =
  | { readonly kind: "typed"; readonly type: Type }
  | { readonly kind: "list" | "tuple"; readonly type: Type; readonly items: readonly Argument[] };

const listOf = (item: Type): Type => instance(builtin("list"), [item]);

const NUMBERS = ["int", "float", "complex"];

function valueType(expr: Expr, scope: Scope): Type {
  const constant = constantType(expr);
  if (constant) return constant;
  // `1 + 2j`
  if (expr.kind === "binary" && (expr.op === "+" || expr.op === "-")) {
    const sides = [expr.left, expr.right].map((side) => withoutLiterals(valueType(side, scope)));
    const ranks = sides.map((side) =>
      NUMBERS.findIndex((name) => side === instance(builtin(name))),
    );
    const widest = Math.min(...ranks) >= 0 && NUMBERS[Math.max(...ranks)];
    if (widest) return instance(builtin(widest));
  }
  if (expr.kind === "lambda") return callable(ANY);
  const entity = resolve(expr, scope);
  if (entity.kind === "value") return entity.type();
  if (entity.kind === "class" || entity.kind === "alias") return classObject(typeOf(expr, scope));
  if (entity.kind === "functions" || entity.kind === "method") return callable(ANY);
  return unresolved(entity.kind === "unknown" ? entity.what : "an argument");
}

export function argumentOf(expr: Expr, scope: Scope): Argument {
  if (expr.kind !== "list" && expr.kind !== "tuple")
    return { kind: "typed", type: valueType(expr, scope) };
  if (expr.items.some((item) => item.kind === "starred"))
    return { kind: "typed", type: unresolved("an unpacked argument") };
  const items = expr.items.map((item) => argumentOf(item, scope));
  const types = items.map(({ type }) => type);
  if (expr.kind === "tuple") return { kind: "tuple", items, type: tuple(types) };
  return {
    kind: "list",
    items,
    type: listOf(items.length > 0 ? union(types.map(withoutLiterals)) : ANY),
  };
}

const ITEM = variable({ ...SELF, name: "Item" });
/** A class that fits nothing else, to see where a container's item goes. */
const marker = (): Type => instance(builtin("property"));

/** The `X` that makes a `list[X]` or `tuple[X, ...]` the expected class. */
function expectedItem(expected: Type, kind: "list" | "tuple"): Type | undefined {
  if (expected.kind !== "instance" || expected.args.length === 0) return undefined;
  const probe = kind === "list" ? listOf(marker()) : tuple([], marker());
  return expected.args.find((_, at) => {
    const open = instance(
      expected.class,
      expected.args.map((_, other) => (other === at ? ITEM : ANY)),
    );
    return relate(open, probe)?.limits.some(({ type }) => type === marker());
  });
}

function listAgainst(items: readonly Argument[], expected: Type): Type | undefined {
  const item = expectedItem(expected, "list");
  if (!item) return undefined;
  const fit = every(items, (each) => relate(item, typeAgainst(each, item)));
  const variables = [...variablesOf([item])];
  const solved = fit && solve(fit, variables);
  if (!solved) return undefined;
  if (solved.doubt) return listOf(unresolved(solved.doubt));
  return listOf(
    substitute(item, new Map(variables.map((each) => [each, solved.solution.get(each) ?? ANY]))),
  );
}

function tupleAgainst(items: readonly Argument[], expected: Type): Type | undefined {
  if (expected.kind !== "tuple") {
    const item = expectedItem(expected, "tuple");
    return item && tuple(items.map((each) => typeAgainst(each, item)));
  }
  const wanted = (at: number) => expected.items[at] ?? expected.rest ?? NEVER;
  return tuple(items.map((each, at) => typeAgainst(each, wanted(at))));
}

/** `[1, 2]` is a `list[float]` where one is expected. */
export function typeAgainst(argument: Argument, expected: Type): Type {
  if (argument.kind === "typed") return argument.type;
  if (argument.kind === "tuple" && argument.items.every(({ kind }) => kind === "typed"))
    return argument.type;
  const against = argument.kind === "list" ? listAgainst : tupleAgainst;
  const options = membersOf(expected).flatMap((each) =>
    each.kind === "recursive" ? membersOf(aliasType(each.alias, each.args)) : [each],
  );
  let unsure: Type | undefined;
  for (const option of options) {
    const type = against(argument.items, option);
    if (!type || !relate(option, type)) continue;
    if (!mentions(type, "unresolved")) return type;
    unsure ??= type;
  }
  return unsure && !relate(expected, argument.type) ? unsure : argument.type;
}
