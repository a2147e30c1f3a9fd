/** Lowers arguments, parameters and type parameters. */
import { lowerExpr } from "./lower-expression";
import { type Lowering, Malformed, NONE } from "./lowering";
import { NAME } from "./tokens";
import type { Argument, Expr, Parameter, TypeParameter } from "./tree";

export function lowerArguments(cx: Lowering, list: number): readonly Argument[] {
  const nodes = cx.type(list) === "generator_expression" ? [list] : cx.children(list);
  if (nodes.length === 0) {
    if (cx.last(list) > cx.first(list) + 1) throw new Malformed();
    return NONE;
  }
  let afterKeyword = false;
  return nodes.map((node) => {
    const argument = lowerArgument(cx, node);
    if (afterKeyword && argument.form === "positional") throw new Malformed();
    afterKeyword ||= argument.form === "keyword" || argument.form === "doubleStar";
    return argument;
  });
}

function lowerArgument(cx: Lowering, node: number): Argument {
  const start = cx.start(node);
  const end = cx.end(node);
  const type = cx.type(node);
  if (type === "keyword_argument") {
    const name = cx.identifier(node + 1);
    return { start, end, form: "keyword", name, value: lowerExpr(cx, cx.after(node + 1)) };
  }
  if (type === "dictionary_splat") {
    return { start, end, form: "doubleStar", name: null, value: lowerExpr(cx, node + 1) };
  }
  const value = lowerExpr(cx, node);
  if (value.kind === "starred") return { start, end, form: "star", name: null, value: value.value };
  return { start, end, form: "positional", name: null, value };
}

export function lowerParameters(cx: Lowering, list: number): readonly Parameter[] {
  const nodes = cx.children(list);
  const hasSlash = nodes.some((node) => cx.type(node) === "positional_separator");
  let plainForm: Parameter["form"] = hasSlash ? "positionalOnly" : "ordinary";
  const params: Parameter[] = [];
  for (const node of nodes) {
    const type = cx.type(node);
    if (type === "positional_separator" || type === "keyword_separator") {
      plainForm = type === "keyword_separator" ? "keywordOnly" : "ordinary";
      continue;
    }
    const lead = cx.symbol(cx.first(node));
    const form = lead === "*" ? "star" : lead === "**" ? "doubleStar" : plainForm;
    if (form === "star") plainForm = "keywordOnly";
    let annotation: Expr | null = null;
    let fallback: Expr | null = null;
    for (const child of cx.children(node).slice(1)) {
      if (cx.type(child) === "type") annotation = lowerExpr(cx, child);
      else fallback = lowerExpr(cx, child);
    }
    const name = declaredName(cx, node);
    params.push({
      start: cx.start(node),
      end: cx.end(node),
      form,
      name,
      annotation,
      default: fallback,
    });
  }
  return params;
}

export function lowerTypeParameters(cx: Lowering, list: number): TypeParameter[] {
  return cx.children(list).map((node) => {
    const lead = cx.symbol(cx.first(node));
    const form = lead === "*" ? "variadic" : lead === "**" ? "parameters" : "type";
    const name = declaredName(cx, node);
    let bound: Expr | null = null;
    let fallback: Expr | null = null;
    for (const part of colonSeparated(cx, node).slice(1)) {
      if (cx.symbolBefore(part) === "=") fallback = lowerExpr(cx, part);
      else bound = lowerExpr(cx, part);
    }
    return { start: cx.start(node), end: cx.end(node), form, name, bound, default: fallback };
  });
}

function colonSeparated(cx: Lowering, type: number): number[] {
  const parts: number[] = [];
  let rest = type;
  for (; cx.type(rest + 1) === "constrained_type"; rest = cx.after(rest + 2)) parts.push(rest + 2);
  return [...parts, rest];
}

/** The name after any stars. Python 2's `def f((a, b))` has none. */
function declaredName(cx: Lowering, node: number): string {
  const token = cx.first(node) + (cx.symbol(cx.first(node)).startsWith("*") ? 1 : 0);
  const isAlone = token === cx.last(node) || [":", "="].includes(cx.symbol(token + 1));
  if (cx.symbol(token) !== NAME || !isAlone) throw new Malformed();
  return cx.tokens.identifier(token);
}
