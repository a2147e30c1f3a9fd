/** Lowers the patterns of `match` statements. */
import { lowerExpr, lowerLiteral, MAX_EXPRESSION_DEPTH } from "./lower-expression";
import { type Lowering, Malformed } from "./lowering";
import type { Expr, Pattern } from "./tree";

/** The patterns of one `case`, which commas make a sequence. */
export function lowerCasePatterns(cx: Lowering, nodes: readonly number[]): Pattern {
  const items = nodes.map((node) => lowerPattern(cx, node));
  const last = cx.last(nodes.at(-1) as number);
  const hasComma = cx.symbol(last + 1) === ",";
  if (items.length === 1 && !hasComma) return items[0] as Pattern;
  const end = cx.tokens.ends[hasComma ? last + 1 : last] as number;
  return { kind: "sequencePattern", start: cx.start(nodes[0] as number), end, items };
}

function lowerPattern(cx: Lowering, node: number): Pattern {
  const start = cx.start(node);
  const end = cx.end(node);
  const nodes = cx.children(node);
  const lowerAll = (): Pattern[] => nodes.map((child) => lowerPattern(cx, child));
  switch (cx.type(node)) {
    case "case_pattern":
      return lowerPattern(cx, node + 1);
    case "as_pattern":
      return aliased(cx, node, lowerPattern(cx, node + 1), start);
    case "splat_pattern":
      return { kind: "starPattern", start, end, name: capturedName(cx, node + 1) };
    case "union_pattern":
      return { kind: "orPattern", start, end, options: alternatives(cx, node) };
    case "tuple_pattern":
      if (nodes.length === 1 && cx.symbolAfter(node + 1) !== ",") return lowerPattern(cx, node + 1);
      return { kind: "sequencePattern", start, end, items: lowerAll() };
    case "list_pattern":
      return { kind: "sequencePattern", start, end, items: lowerAll() };
    case "dict_pattern":
      return mappingPattern(cx, node);
    case "class_pattern":
      return classPattern(cx, node);
    default: {
      if (cx.type(node) === "dotted_name" && nodes.length === 1) {
        return { kind: "capturePattern", start, end, pattern: null, name: capturedName(cx, node) };
      }
      const value = patternValue(cx, node);
      return { kind: "valuePattern", start: value.start, end, value };
    }
  }
}

/** The grammar may nest the alternatives of `a | b | c`. */
function alternatives(cx: Lowering, union: number): Pattern[] {
  const options: Pattern[] = [];
  for (let node = union; node < cx.after(union); ) {
    if (cx.type(node) === "union_pattern") node++;
    else {
      options.push(lowerPattern(cx, node));
      node = cx.after(node);
    }
  }
  return options;
}

function aliased(cx: Lowering, node: number, pattern: Pattern, start: number): Pattern {
  const name = cx.identifier(cx.after(node + 1));
  return { kind: "capturePattern", start, end: cx.end(node), pattern, name };
}

function capturedName(cx: Lowering, node: number): string | null {
  const name = cx.identifier(node);
  return name === "_" ? null : name;
}

function patternValue(cx: Lowering, node: number): Expr {
  const end = cx.end(node);
  switch (cx.type(node)) {
    case "dotted_name": {
      const start = cx.start(node);
      if (cx.after(node) - node > MAX_EXPRESSION_DEPTH) throw new Malformed();
      let value: Expr = cx.name(node + 1);
      for (const part of cx.children(node).slice(1)) {
        const name = cx.identifier(part);
        value = { kind: "attribute", start, end: cx.end(part), object: value, name };
      }
      return value;
    }
    case "integer": {
      const operand = lowerLiteral(cx, node);
      if (cx.symbolBefore(node) !== "-") return operand;
      const start = cx.tokens.starts[cx.first(node) - 1] as number;
      return { kind: "unary", start, end, op: "-", operand };
    }
    case "complex_pattern": {
      const left = patternValue(cx, node + 1);
      const op = cx.symbolAfter(node + 1) as "+" | "-";
      return {
        kind: "binary",
        start: left.start,
        end,
        op,
        left,
        right: lowerLiteral(cx, node + 2),
      };
    }
    case "true":
    case "false":
    case "none":
      return lowerExpr(cx, node);
    default:
      throw new Malformed();
  }
}

function mappingPattern(cx: Lowering, node: number): Pattern {
  const keys: Expr[] = [];
  const values: Pattern[] = [];
  let rest: string | null = null;
  for (const child of cx.children(node)) {
    if (cx.type(child) === "splat_pattern") rest = cx.identifier(child + 1);
    else if (cx.type(child) === "case_pattern") values.push(lowerPattern(cx, child));
    else keys.push(patternValue(cx, child));
  }
  if (keys.length !== values.length) throw new Malformed();
  return { kind: "mappingPattern", start: cx.start(node), end: cx.end(node), keys, values, rest };
}

function classPattern(cx: Lowering, node: number): Pattern {
  const cls = patternValue(cx, node + 1);
  const items: Pattern[] = [];
  const keywords: string[] = [];
  const values: Pattern[] = [];
  for (const child of cx.children(node).slice(1)) {
    // The grammar reads `C(a=1 as b)` as `C((a=1) as b)`.
    const hasAlias = cx.type(child + 1) === "as_pattern";
    const inner = hasAlias ? child + 3 : child + 1;
    if (cx.type(inner) !== "keyword_pattern") {
      items.push(lowerPattern(cx, child));
      continue;
    }
    const value = lowerPattern(cx, inner + 2);
    const valueStart = cx.tokens.starts[cx.first(inner) + 2] as number;
    keywords.push(cx.identifier(inner + 1));
    values.push(hasAlias ? aliased(cx, child + 1, value, valueStart) : value);
  }
  const start = cx.start(node);
  return { kind: "classPattern", start, end: cx.end(node), cls, items, keywords, values };
}
