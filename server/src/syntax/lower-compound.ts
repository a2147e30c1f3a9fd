/** Lowers the statements that contain blocks. */
import { lowerExpr, lowerSequence, lowerTarget } from "./lower-expression";
import { lowerCasePatterns } from "./lower-pattern";
import { lowerArguments, lowerParameters, lowerTypeParameters } from "./lower-signature";
import { lowerBlock } from "./lower-statement";
import { type Lowering, Malformed, NONE } from "./lowering";
import type { Block, Branch, Case, Expr, Handler, Stmt, WithItem } from "./tree";

export function lowerCompound(cx: Lowering, node: number): Stmt {
  const start = cx.start(node);
  const head = node + 1;
  const isAsync = cx.symbol(cx.first(node)) === "async";
  const end = cx.end(node);
  switch (cx.type(node)) {
    case "if_statement": {
      const clauses = [node, ...childrenOfType(cx, node, "elif_clause")];
      const branches = clauses.map((clause) => branch(cx, clause));
      return { kind: "if", start, end, branches, orElse: clauseBody(cx, node, "else_clause") };
    }
    case "for_statement": {
      const target = lowerTarget(cx, head);
      const iterable = lowerExpr(cx, cx.after(head));
      const body = bodyOf(cx, node);
      const orElse = clauseBody(cx, node, "else_clause");
      return { kind: "for", start, end, target, iterable, body, orElse, isAsync };
    }
    case "while_statement": {
      const { test, body } = branch(cx, node);
      return { kind: "while", start, end, test, body, orElse: clauseBody(cx, node, "else_clause") };
    }
    case "try_statement":
      return {
        kind: "try",
        start,
        end,
        body: bodyOf(cx, node),
        handlers: childrenOfType(cx, node, "except_clause").map((clause) => handler(cx, clause)),
        orElse: clauseBody(cx, node, "else_clause"),
        finally: clauseBody(cx, node, "finally_clause"),
      };
    case "with_statement":
      return {
        kind: "with",
        start,
        end,
        items: withItems(cx, head),
        body: bodyOf(cx, node),
        isAsync,
      };
    case "match_statement": {
      const nodes = cx.children(node);
      const subject = lowerSequence(cx, nodes.slice(0, -1), cx.last(node));
      const cases = cx.children(nodes.at(-1) as number).map((clause) => matchCase(cx, clause));
      return { kind: "match", start, end, subject, cases };
    }
    case "decorated_definition": {
      const nodes = cx.children(node);
      const decorators = nodes.slice(0, -1).map((decorator) => lowerExpr(cx, decorator + 1));
      return definition(cx, nodes.at(-1) as number, start, decorators);
    }
    case "function_definition":
    case "class_definition":
      return definition(cx, node, start, NONE);
    default:
      throw new Malformed();
  }
}

function childrenOfType(cx: Lowering, node: number, type: string): number[] {
  return cx.children(node).filter((child) => cx.type(child) === type);
}

function childOfType(cx: Lowering, node: number, type: string): number | undefined {
  const end = cx.after(node);
  for (let child = node + 1; child < end; child = cx.after(child)) {
    if (cx.type(child) === type) return child;
  }
  return undefined;
}

function bodyOf(cx: Lowering, node: number): Block {
  const block = childOfType(cx, node, "block");
  if (block === undefined) throw new Malformed();
  return lowerBlock(cx, block);
}

function clauseBody(cx: Lowering, node: number, type: string): Block {
  const clause = childOfType(cx, node, type);
  return clause === undefined ? NONE : bodyOf(cx, clause);
}

function branch(cx: Lowering, node: number): Branch {
  return { test: lowerExpr(cx, node + 1), body: bodyOf(cx, node) };
}

/** A definition's span includes its decorators. */
function definition(cx: Lowering, node: number, start: number, decorators: readonly Expr[]): Stmt {
  const end = cx.end(node);
  const name = cx.name(node + 1);
  const generics = childOfType(cx, node, "type_parameter");
  const typeParams = generics === undefined ? NONE : lowerTypeParameters(cx, generics);
  const parameters = childOfType(cx, node, "parameters");
  if (parameters === undefined) {
    const list = childOfType(cx, node, "argument_list");
    const bases = list === undefined ? NONE : lowerArguments(cx, list);
    return {
      kind: "class",
      start,
      end,
      name,
      typeParams,
      bases,
      decorators,
      body: bodyOf(cx, node),
    };
  }
  const params = lowerParameters(cx, parameters);
  const annotation = childOfType(cx, node, "type");
  const returns = annotation === undefined ? null : lowerExpr(cx, annotation);
  const isAsync = cx.symbol(cx.first(node)) === "async";
  const outerSelf = cx.selfInInit;
  cx.selfInInit = name.id === "__init__" ? (params[0]?.name ?? null) : null;
  const body = bodyOf(cx, node);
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
  cx.tree.types[inner] = "parenthesized_expression";
  for (const outer of [...edge, inner]) cx.tree.lastTokens[outer] = cx.last(inner + 1);
  return cx.after(inner + 1);
}

function handler(cx: Lowering, node: number): Handler {
  const nodes = cx.children(node).slice(0, -1);
  const [value, second] = nodes;
  let alias: number | undefined;
  if (second !== undefined && cx.symbolBefore(second) === "as") alias = nodes.pop();
  else if (value !== undefined && second === undefined) alias = detachAlias(cx, value);
  const type = value === undefined ? null : lowerSequence(cx, nodes, cx.last(node));
  const name = alias === undefined ? null : cx.identifier(alias);
  return { start: cx.start(node), end: cx.end(node), type, name, body: bodyOf(cx, node) };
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

function matchCase(cx: Lowering, node: number): Case {
  const pattern = lowerCasePatterns(cx, childrenOfType(cx, node, "case_pattern"));
  const clause = childOfType(cx, node, "if_clause");
  const guard = clause === undefined ? null : lowerExpr(cx, clause + 1);
  return { pattern, guard, body: bodyOf(cx, node) };
}
