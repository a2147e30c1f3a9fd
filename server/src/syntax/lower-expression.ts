/** Lowers expressions and assignment targets. */
import { numberLiteral, stringLiteral } from "./literals";
import { lowerArguments, lowerParameters } from "./lower-signature";
import { type Lowering, Malformed, NONE } from "./lowering";
import type {
  BinaryOperator,
  CompareOperator,
  Comprehension,
  DictEntry,
  Expr,
  ForClause,
  UnaryOperator,
} from "./tree";

/** Anything nested deeper is `opaque`, so that no recursive walk can overflow the stack. */
export const MAX_EXPRESSION_DEPTH = 200;

const READ_ONLY_METHODS = new Set(["get", "items", "keys", "values", "index", "count", "copy"]);
const BARE_TUPLES = new Set(["expression_list", "pattern_list"]);

export function lowerExpr(cx: Lowering, node: number): Expr {
  if (cx.depth >= MAX_EXPRESSION_DEPTH) return opaque(cx, node);
  cx.depth++;
  const isStarred = cx.symbol(cx.first(node)) === "*" && !BARE_TUPLES.has(cx.type(node));
  const expr = isStarred ? starred(cx, node) : lowerByType(cx, node);
  cx.depth--;
  return expr;
}

export function lowerOptional(cx: Lowering, node: number | undefined): Expr | null {
  return node === undefined ? null : lowerExpr(cx, node);
}

export function lowerEach(cx: Lowering, nodes: readonly number[]): Expr[] {
  return nodes.map((node) => lowerExpr(cx, node));
}

/** One expression, or the tuple that commas between or after the nodes make. */
export function lowerSequence(cx: Lowering, nodes: readonly number[], limit: number): Expr {
  const start = cx.start(nodes[0] as number);
  const last = cx.last(nodes.at(-1) as number);
  const hasComma = last < limit && cx.symbol(last + 1) === ",";
  const items = lowerEach(cx, nodes);
  if (items.length === 1 && !hasComma) return items[0] as Expr;
  const end = cx.tokens.ends[hasComma ? last + 1 : last] as number;
  return { kind: "tuple", start, end, items };
}

export function lowerTarget(cx: Lowering, node: number): Expr {
  const target = lowerExpr(cx, node);
  noteStore(cx, target);
  return target;
}

function noteStore(cx: Lowering, target: Expr): void {
  switch (target.kind) {
    case "name":
    case "opaque":
      return;
    case "attribute":
      if (target.object.kind !== "name" || target.object.id !== cx.selfInInit) {
        cx.storedAttributes.add(target.name);
      }
      return;
    case "subscript":
      cx.noteMutation(target);
      return;
    case "starred":
      noteStore(cx, target.value);
      return;
    case "tuple":
    case "list":
      for (const item of target.items) noteStore(cx, item);
      return;
    default:
      throw new Malformed();
  }
}

function lowerByType(cx: Lowering, node: number): Expr {
  const start = cx.start(node);
  const end = cx.end(node);
  const head = node + 1;
  switch (cx.type(node)) {
    case "identifier":
      return { kind: "name", start, end, id: cx.identifier(node) };
    case "integer":
      return lowerLiteral(cx, node);
    case "attribute": {
      const object = lowerExpr(cx, head);
      return { kind: "attribute", start, end, object, name: cx.identifier(cx.after(head)) };
    }
    case "call": {
      const callee = lowerExpr(cx, head);
      if (callee.kind === "attribute" && !READ_ONLY_METHODS.has(callee.name)) {
        cx.noteMutation(callee.object);
      }
      return { kind: "call", start, end, callee, args: lowerArguments(cx, cx.after(head)) };
    }
    case "subscript":
      return subscript(cx, node);
    case "binary_operator": {
      const op = cx.symbolAfter(head) as BinaryOperator;
      const left = lowerExpr(cx, head);
      const right = lowerExpr(cx, cx.after(head));
      return { kind: "binary", start, end, op, left, right };
    }
    case "unary_operator": {
      const op = cx.symbol(cx.first(node)) as UnaryOperator;
      return { kind: "unary", start, end, op, operand: lowerExpr(cx, head) };
    }
    case "not_operator":
      return { kind: "not", start, end, operand: lowerExpr(cx, head) };
    case "boolean_operator":
      return logical(cx, node);
    case "comparison_operator": {
      const nodes = cx.children(node);
      const ops = nodes.slice(0, -1).map((operand) => comparisonAfter(cx, operand));
      return { kind: "compare", start, end, ops, operands: lowerEach(cx, nodes) };
    }
    case "true":
    case "false":
      return { kind: "bool", start, end, value: cx.type(node) === "true" };
    case "none":
      return { kind: "none", start, end };
    case "ellipsis":
      return { kind: "ellipsis", start, end };
    case "type":
    case "parenthesized_expression":
    case "as_pattern_target":
      return unwrapped(cx, head);
    case "tuple":
    case "tuple_pattern": {
      const nodes = cx.children(node);
      if (nodes.length === 1 && !hasCommaAfter(cx, head, node)) return unwrapped(cx, head);
      return { kind: "tuple", start, end, items: lowerEach(cx, nodes) };
    }
    case "expression_list":
    case "pattern_list":
      return { kind: "tuple", start, end, items: lowerEach(cx, cx.children(node)) };
    case "list":
    case "list_pattern":
      return { kind: "list", start, end, items: lowerEach(cx, cx.children(node)) };
    case "set":
      if (cx.tokens.strings.has(cx.first(node))) return lowerLiteral(cx, node);
      return { kind: "set", start, end, items: lowerEach(cx, cx.children(node)) };
    case "dictionary":
      return { kind: "dict", start, end, entries: cx.children(node).map((n) => entry(cx, n)) };
    case "slice":
      return slice(cx, node);
    case "conditional_expression":
      return conditional(cx, node);
    case "named_expression": {
      const target = cx.name(head);
      return { kind: "walrus", start, end, target, value: lowerExpr(cx, cx.after(head)) };
    }
    case "lambda": {
      const hasParams = cx.type(head) === "lambda_parameters";
      const params = hasParams ? lowerParameters(cx, head) : NONE;
      const body = lowerExpr(cx, hasParams ? cx.after(head) : head);
      return { kind: "lambda", start, end, params, body };
    }
    case "list_comprehension":
      return comprehension(cx, node, "list");
    case "set_comprehension":
      return comprehension(cx, node, "set");
    case "dictionary_comprehension":
      return comprehension(cx, node, "dict");
    case "generator_expression":
      return comprehension(cx, node, "generator");
    case "await":
      return awaited(cx, node);
    case "yield": {
      const value = lowerOptional(cx, cx.children(node)[0]);
      if (value && cx.symbolBefore(head) === "from")
        return { kind: "yieldFrom", start, end, value };
      return { kind: "yield", start, end, value };
    }
    default:
      throw new Malformed();
  }
}

/** Brackets add no node, so they add no depth. The tokenizer bounds their nesting. */
function unwrapped(cx: Lowering, node: number): Expr {
  cx.depth--;
  const expr = lowerExpr(cx, node);
  cx.depth++;
  return expr;
}

/** The brackets around an annotation have no tokens, so a comma may lie outside them. */
function hasCommaAfter(cx: Lowering, item: number, parent: number): boolean {
  return cx.last(item) < cx.last(parent) && cx.symbolAfter(item) === ",";
}

function opaque(cx: Lowering, node: number): Expr {
  const names = cx.skippedNames(cx.first(node), cx.last(node));
  return { kind: "opaque", start: cx.start(node), end: cx.end(node), names };
}

export function lowerLiteral(cx: Lowering, node: number): Expr {
  const token = cx.first(node);
  const run = cx.tokens.strings.get(token);
  if (!run) return numberLiteral(cx.tokens.source(token), cx.start(node), cx.end(node));
  const fields = lowerEach(cx, cx.children(node));
  return (
    stringLiteral(cx.tokens.text, run, fields, cx.start(node), cx.end(node)) ?? opaque(cx, node)
  );
}

/** The star has no node. It is the first token of every node on the left edge of its operand. */
function starred(cx: Lowering, node: number): Expr {
  const start = cx.start(node);
  const star = cx.first(node);
  for (let edge = node; edge < cx.after(node) && cx.first(edge) === star; edge++) {
    cx.amend(edge, cx.type(edge), star + 1, cx.last(edge));
  }
  return { kind: "starred", start, end: cx.end(node), value: lowerExpr(cx, node) };
}

function subscript(cx: Lowering, node: number): Expr {
  const object = lowerExpr(cx, node + 1);
  let index = lowerSequence(cx, cx.children(node).slice(1), cx.last(node));
  if (index.kind === "starred") {
    index = { kind: "tuple", start: index.start, end: index.end, items: [index] };
  }
  return { kind: "subscript", start: cx.start(node), end: cx.end(node), object, index };
}

function slice(cx: Lowering, node: number): Expr {
  const bounds: (Expr | null)[] = [null, null, null];
  let token = cx.first(node);
  let colons = 0;
  for (const child of cx.children(node)) {
    colons += cx.first(child) - token;
    token = cx.last(child) + 1;
    bounds[colons] = lowerExpr(cx, child);
  }
  const [lower = null, upper = null, step = null] = bounds;
  return { kind: "slice", start: cx.start(node), end: cx.end(node), lower, upper, step };
}

function logical(cx: Lowering, node: number): Expr {
  const op = cx.symbolAfter(node + 1) as "and" | "or";
  const nodes: number[] = [];
  let left = node;
  while (cx.type(left) === "boolean_operator" && cx.symbolAfter(left + 1) === op) {
    nodes.push(cx.after(++left));
  }
  nodes.push(left);
  const operands = lowerEach(cx, nodes.reverse());
  return { kind: "logical", start: cx.start(node), end: cx.end(node), op, operands };
}

function comparisonAfter(cx: Lowering, operand: number): CompareOperator {
  const symbol = cx.symbolAfter(operand);
  if (symbol === "not") return "not in";
  if (symbol === "is" && cx.symbol(cx.last(operand) + 2) === "not") return "is not";
  return symbol as CompareOperator;
}

function conditional(cx: Lowering, node: number): Expr {
  const [head, testNode, elseNode] = cx.children(node) as [number, number, number];
  // The grammar reads `x := a if b else c` as `(x := a) if b else c`.
  const isWalrus = cx.type(head) === "named_expression";
  const bodyNode = isWalrus ? cx.after(head + 1) : head;
  const end = cx.end(node);
  const body = lowerExpr(cx, bodyNode);
  const test = lowerExpr(cx, testNode);
  const orElse = lowerExpr(cx, elseNode);
  const value: Expr = { kind: "conditional", start: cx.start(bodyNode), end, test, body, orElse };
  if (!isWalrus) return value;
  return { kind: "walrus", start: cx.start(node), end, target: cx.name(head + 1), value };
}

function awaited(cx: Lowering, node: number): Expr {
  const start = cx.start(node);
  const head = node + 1;
  if (cx.type(head) !== "binary_operator") {
    return { kind: "await", start, end: cx.end(node), value: lowerExpr(cx, head) };
  }
  // The grammar reads `await a ** b` as `await (a ** b)`.
  const left: Expr = {
    kind: "await",
    start,
    end: cx.end(head + 1),
    value: lowerExpr(cx, head + 1),
  };
  const right = lowerExpr(cx, cx.after(head + 1));
  return { kind: "binary", start, end: cx.end(node), op: "**", left, right };
}

function entry(cx: Lowering, node: number): DictEntry {
  const head = lowerExpr(cx, node + 1);
  if (cx.type(node) !== "pair") return { key: null, value: head };
  return { key: head, value: lowerExpr(cx, cx.after(node + 1)) };
}

function comprehension(cx: Lowering, node: number, form: Comprehension["form"]): Expr {
  const head = node + 1;
  // Each clause is a level of nesting too, once it runs.
  const levels = cx.children(node).length - 1;
  if (cx.depth + levels > MAX_EXPRESSION_DEPTH) return opaque(cx, node);
  cx.depth += levels;
  const { key, value } =
    form === "dict" ? entry(cx, head) : { key: null, value: lowerExpr(cx, head) };
  const clauses: ForClause[] = [];
  let conditions: Expr[] = [];
  for (const clause of cx.children(node).slice(1)) {
    if (cx.type(clause) === "if_clause") {
      conditions.push(lowerExpr(cx, clause + 1));
      continue;
    }
    const source = cx.after(clause + 1);
    if (cx.last(source) !== cx.last(clause)) throw new Malformed();
    conditions = [];
    clauses.push({
      target: lowerTarget(cx, clause + 1),
      iterable: lowerExpr(cx, source),
      conditions,
      isAsync: cx.symbol(cx.first(clause)) === "async",
    });
  }
  cx.depth -= levels;
  const start = cx.start(node);
  return { kind: "comprehension", start, end: cx.end(node), form, key, element: value, clauses };
}
