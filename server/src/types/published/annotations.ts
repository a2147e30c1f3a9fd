/** Reads an annotation as a static type. */
import { parse } from "../../syntax/parser";
import type { Expr } from "../../syntax/tree";
import { builtin, type Class } from "./classes";
import { type Alias, resolve, type Scope, specialName } from "./names";
import {
  ANY,
  applied,
  callable,
  classObject,
  instance,
  isVariadic,
  NEVER,
  recursive,
  SELF,
  substitute,
  type Type,
  tuple,
  union,
  unresolved,
} from "./type";

export const argumentsOf = (index: Expr): readonly Expr[] =>
  index.kind === "tuple" ? index.items : [index];

/** The type of a constant; undefined for any other expression. */
export function constantType(expr: Expr): Type | undefined {
  const of = (name: string, literal: string | null = null) => instance(builtin(name), [], literal);
  switch (expr.kind) {
    case "int":
      return of("int", String(expr.value));
    case "bool":
      return of("bool", expr.value ? "True" : "False");
    case "str":
      return of("str", expr.value === null ? null : JSON.stringify(expr.value));
    case "bytes":
      return of("bytes", `b${JSON.stringify(expr.value)}`);
    case "float":
      return of("float");
    case "imaginary":
      return of("complex");
    case "none":
      return of("NoneType");
    case "ellipsis":
      return of("EllipsisType");
    case "unary": {
      const { op, operand } = expr;
      if (op === "~") return undefined;
      if (operand.kind === "int")
        return of("int", String(op === "-" ? -operand.value : operand.value));
      return operand.kind === "float" || operand.kind === "imaginary"
        ? constantType(operand)
        : undefined;
    }
    default:
      return undefined;
  }
}

function enumMember(expr: Expr, scope: Scope): Type | undefined {
  if (expr.kind !== "attribute") return undefined;
  const owner = resolve(expr.object, scope);
  return owner.kind === "class"
    ? instance(owner.class, [], `${owner.class.fullName}.${expr.name}`)
    : undefined;
}

/** `X` of `*X` or `Unpack[X]`. */
export function unpacked(expr: Expr, scope: Scope): Expr | null {
  if (expr.kind === "starred") return expr.value;
  return expr.kind === "subscript" && specialName(expr, scope) === "Unpack" ? expr.index : null;
}

function tupleOf(args: readonly Expr[], scope: Scope): Type {
  const [first, second] = args;
  if (first && second?.kind === "ellipsis") return tuple([], typeOf(first, scope));
  const [items, tail]: [Type[], Type[]] = [[], []];
  let rest: Type | null = null;
  for (const arg of args) {
    const inner = unpacked(arg, scope);
    const type = typeOf(inner ?? arg, scope);
    const part = !inner ? tuple([type]) : isVariadic(type) ? tuple([], type) : type;
    if (part.kind !== "tuple" || (rest && part.rest)) return unresolved("an unpacked type");
    (rest ? tail : items).push(...part.items);
    rest ??= part.rest;
    tail.push(...part.tail);
  }
  return tuple(items, rest, tail);
}

function special(name: string, args: readonly Expr[] | null, scope: Scope): Type {
  const each = () => (args ?? []).map((arg) => typeOf(arg, scope));
  const at = (index: number) => (args?.[index] ? typeOf(args[index], scope) : ANY);
  switch (name) {
    case "Any":
      return ANY;
    case "Never":
    case "NoReturn":
      return NEVER;
    case "Self":
      return SELF;
    case "Literal":
      return union(
        (args ?? []).map(
          (arg) => constantType(arg) ?? enumMember(arg, scope) ?? typeOf(arg, scope),
        ),
      );
    case "Union":
      return union(each());
    case "Optional":
      return union([...each(), instance(builtin("NoneType"))]);
    case "Callable":
      return callable(at(1));
    case "TypeGuard":
    case "TypeIs":
      return instance(builtin("bool"));
    case "Annotated":
    case "Final":
    case "ClassVar":
    case "Required":
    case "NotRequired":
    case "ReadOnly":
      return at(0);
    default:
      return unresolved(name);
  }
}

export function classType(of: Class, args: readonly Expr[] | null, scope: Scope): Type {
  if (of === builtin("tuple")) return args ? tupleOf(args, scope) : tuple([], ANY);
  if (of === builtin("type")) return classObject(args?.[0] ? typeOf(args[0], scope) : ANY);
  const params = of.params();
  if (params.some(isVariadic))
    return instance(
      of,
      params.map(() => unresolved(`the arguments of ${of.name}`)),
    );
  const given = (args ?? []).map((arg) => typeOf(arg, scope));
  return instance(of, [...applied(params, given).values()]);
}

export function aliasType(alias: Alias, args: readonly Type[]): Type {
  const body = alias.body();
  if (!body) return recursive(alias, args);
  if (alias.params().some(isVariadic)) return unresolved(alias.name);
  return substitute(body, applied(alias.params(), args));
}

export function parseExpression(text: string): Expr | undefined {
  const { body } = parse(`(${text}\n)`);
  return body.length === 1 && body[0]?.kind === "expression" ? body[0].value : undefined;
}

export function typeOf(expr: Expr, scope: Scope): Type {
  if (expr.kind === "none") return instance(builtin("NoneType"));
  if (expr.kind === "binary" && expr.op === "|")
    return union([typeOf(expr.left, scope), typeOf(expr.right, scope)]);
  if (expr.kind === "str") {
    const quoted = parseExpression(expr.value ?? "");
    return quoted ? typeOf(quoted, scope) : unresolved("a quoted annotation");
  }
  const args = expr.kind === "subscript" ? argumentsOf(expr.index) : null;
  const entity = resolve(expr.kind === "subscript" ? expr.object : expr, scope);
  switch (entity.kind) {
    case "special":
      return special(entity.name, args, scope);
    case "class":
      return classType(entity.class, args, scope);
    case "alias":
      return aliasType(
        entity.alias,
        (args ?? []).map((arg) => typeOf(arg, scope)),
      );
    case "variable":
      return entity.variable;
    default:
      return unresolved(entity.kind === "unknown" ? entity.what : "a value used as a type");
  }
}
