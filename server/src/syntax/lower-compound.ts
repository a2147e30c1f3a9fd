/** Lowers the statements that contain blocks. */
import { lowerExpr, lowerOptional, lowerSequence, lowerTarget } from "./lower-expression";
import { lowerCasePatterns } from "./lower-pattern";
import { lowerArguments, lowerParameters, lowerTypeParameters } from "./lower-signature";
import { lowerBlock, lowerSimpleStatements } from "./lower-statement";
import { type Lowering, Malformed, NONE } from "./lowering";
import type { Clause, Statement } from "./outline";
import type { Block, Branch, Case, Expr, Handler, Span, Stmt, WithItem } from "./tree";

/** Lowering a body moves on to other lines, so each header is read before its body. */
export function lowerCompound(cx: Lowering, clauses: readonly Clause[]): Stmt {
  const head = clauses[0] as Clause;
  const start = cx.tokens.starts[head.line.first] as number;
  const end = cx.tokens.ends[(clauses.at(-1) as Clause).last] as number;
  const isAsync = cx.symbol(head.line.first) === "async";
  switch (head.keyword) {
    case "if": {
      const branches = [branch(cx, head, "if_statement")];
      for (const clause of clauses) {
        if (clause.keyword === "elif") branches.push(branch(cx, clause, "elif_clause"));
      }
      return { kind: "if", start, end, branches, orElse: optionalBody(cx, clauses, "else") };
    }
    case "for": {
      const node = cx.enter(head, "for_statement");
      const target = lowerTarget(cx, node + 1);
      const iterable = lowerExpr(cx, cx.after(node + 1));
      const body = bodyOf(cx, head, node);
      const orElse = optionalBody(cx, clauses, "else");
      return { kind: "for", start, end, target, iterable, body, orElse, isAsync };
    }
    case "while": {
      const { test, body } = branch(cx, head, "while_statement");
      return { kind: "while", start, end, test, body, orElse: optionalBody(cx, clauses, "else") };
    }
    case "try":
      return {
        kind: "try",
        start,
        end,
        body: bodyOf(cx, head, cx.enter(head, "try_statement")),
        handlers: clauses.filter((c) => c.keyword === "except").map((c) => handler(cx, c)),
        orElse: optionalBody(cx, clauses, "else"),
        finally: optionalBody(cx, clauses, "finally"),
      };
    case "with": {
      const node = cx.enter(head, "with_statement");
      const items = withItems(cx, node + 1);
      return { kind: "with", start, end, items, body: bodyOf(cx, head, node), isAsync };
    }
    case "match": {
      const node = cx.enter(head, "match_statement");
      const subject = lowerSequence(cx, cx.children(node).slice(0, -1), head.line.last);
      return { kind: "match", start, end, subject, cases: head.body.map((c) => matchCase(cx, c)) };
    }
    default:
      return definition(cx, clauses, { start, end });
  }
}

function childOfType(cx: Lowering, node: number, type: string): number | undefined {
  const end = cx.after(node);
  for (let child = node + 1; child < end; child = cx.after(child)) {
    if (cx.type(child) === type) return child;
  }
  return undefined;
}

function bodyOf(cx: Lowering, clause: Clause, node: number): Block {
  const block = childOfType(cx, node, "block");
  if (block === undefined) throw new Malformed();
  return clause.body.length > 0 ? lowerBlock(cx, clause.body) : lowerSimpleStatements(cx, block);
}

function optionalBody(
  cx: Lowering,
  clauses: readonly Clause[],
  keyword: "else" | "finally",
): Block {
  const clause = clauses.find((candidate) => candidate.keyword === keyword);
  return clause ? bodyOf(cx, clause, cx.enter(clause, `${keyword}_clause`)) : NONE;
}

function branch(cx: Lowering, clause: Clause, type: string): Branch {
  const node = cx.enter(clause, type);
  return { test: lowerExpr(cx, node + 1), body: bodyOf(cx, clause, node) };
}

/** A definition's span includes its decorators. */
function definition(cx: Lowering, clauses: readonly Clause[], { start, end }: Span): Stmt {
  const decorators: readonly Expr[] =
    clauses.length === 1
      ? NONE
      : clauses.slice(0, -1).map((clause) => lowerExpr(cx, cx.enter(clause, "decorator") + 1));
  const header = clauses.at(-1) as Clause;
  const isClass = header.keyword === "class";
  const node = cx.enter(header, isClass ? "class_definition" : "function_definition");
  const name = cx.name(node + 1);
  const generics = childOfType(cx, node, "type_parameter");
  const typeParams = generics === undefined ? NONE : lowerTypeParameters(cx, generics);
  const list = childOfType(cx, node, isClass ? "argument_list" : "parameters");
  if (isClass) {
    const bases = list === undefined ? NONE : lowerArguments(cx, list);
    const body = bodyOf(cx, header, node);
    return { kind: "class", start, end, name, typeParams, bases, decorators, body };
  }
  const params = list === undefined ? NONE : lowerParameters(cx, list);
  const returns = lowerOptional(cx, childOfType(cx, node, "type"));
  const isAsync = cx.symbol(header.line.first) === "async";
  const outerSelf = cx.selfInInit;
  cx.selfInInit = name.id === "__init__" ? (params[0]?.name ?? null) : null;
  const body = bodyOf(cx, header, node);
  cx.selfInInit = outerSelf;
  return {
    kind: "function",
    start,
    end,
    name,
    typeParams,
    params,
    returns,
    decorators,
    isAsync,
    body,
  };
}

/**
 * Splits `value as alias`, and returns the alias. The grammar takes `as` for an operator, so in
 * `a if b else c as d` it is found on the right edge of the value, and is cut off there.
 */
function detachAlias(cx: Lowering, node: number): number | undefined {
  const edge: number[] = [];
  let inner = node;
  while (cx.type(inner) === "conditional_expression" || cx.type(inner) === "lambda") {
    edge.push(inner);
    inner = cx.children(inner).at(-1) as number;
  }
  if (cx.type(inner) !== "as_pattern") return undefined;
  const last = cx.last(inner + 1);
  cx.amend(inner, "parenthesized_expression", cx.first(inner), last);
  for (const outer of edge) cx.amend(outer, cx.type(outer), cx.first(outer), last);
  return cx.after(inner + 1);
}

function handler(cx: Lowering, clause: Clause): Handler {
  const node = cx.enter(clause, "except_clause");
  const nodes = cx.children(node).slice(0, -1);
  const [value, second] = nodes;
  let alias: number | undefined;
  if (second !== undefined && cx.symbolBefore(second) === "as") alias = nodes.pop();
  else if (value !== undefined && second === undefined) alias = detachAlias(cx, value);
  const type = value === undefined ? null : lowerSequence(cx, nodes, clause.line.last);
  const name = alias === undefined ? null : cx.identifier(alias);
  const end = cx.tokens.ends[clause.last] as number;
  return { start: cx.start(node), end, type, name, body: bodyOf(cx, clause, node) };
}

function withItems(cx: Lowering, clause: number): WithItem[] {
  let nodes = cx.children(clause).map((item) => item + 1);
  const only = nodes.length === 1 ? (nodes[0] as number) : -1;
  const isBracketed = cx.type(only) === "tuple" || cx.type(only) === "parenthesized_expression";
  if (isBracketed && cx.first(only) === cx.first(clause) && cx.after(only) > only + 1) {
    nodes = cx.children(only);
  }
  return nodes.map((node) => {
    const alias = detachAlias(cx, node);
    const manager = lowerExpr(cx, node);
    return { manager, target: alias === undefined ? null : lowerTarget(cx, alias) };
  });
}

function matchCase(cx: Lowering, { clauses, misplaced }: Statement): Case {
  if (misplaced) throw new Malformed();
  const clause = clauses[0] as Clause;
  const node = cx.enter(clause, "case_clause");
  const patterns = cx.children(node).filter((child) => cx.type(child) === "case_pattern");
  const pattern = lowerCasePatterns(cx, patterns);
  const condition = childOfType(cx, node, "if_clause");
  const guard = condition === undefined ? null : lowerExpr(cx, condition + 1);
  return { pattern, guard, body: bodyOf(cx, clause, node) };
}
