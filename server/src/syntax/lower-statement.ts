/** Lowers blocks and simple statements. */
import { lowerCompound } from "./lower-compound";
import {
  lowerEach,
  lowerExpr,
  lowerOptional,
  lowerSequence,
  lowerTarget,
} from "./lower-expression";
import { lowerTypeParameters } from "./lower-signature";
import { type Lowering, Malformed, NONE } from "./lowering";
import { type Clause, HEADERS, type Statement } from "./outline";
import type { BinaryOperator, Block, Expr, ImportedName, Stmt } from "./tree";

export function lowerBlock(cx: Lowering, statements: readonly Statement[]): Block {
  const { selfInInit } = cx;
  const block: Stmt[] = [];
  for (const { clauses, misplaced } of statements) {
    const head = clauses[0] as Clause;
    try {
      if (misplaced || cx.distrustsRest) throw new Malformed();
      if (head.keyword === "@" || HEADERS.has(head.keyword)) block.push(lowerCompound(cx, clauses));
      else
        for (const simple of lowerSimpleStatements(cx, cx.enter(head, "module")))
          block.push(simple);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      cx.depth = 0;
      cx.selfInInit = selfInInit;
      cx.distrustsRest = cx.tokens.hasRunawayString;
      block.push(unparsed(cx, head.line.first, (clauses.at(-1) as Clause).last));
    }
  }
  return block;
}

export function lowerSimpleStatements(cx: Lowering, parent: number): Block {
  return cx.children(parent).map((node) => lowerStatement(cx, node));
}

function unparsed(cx: Lowering, first: number, last: number): Stmt {
  const start = cx.tokens.starts[first] as number;
  const end = cx.tokens.ends[last] as number;
  return { kind: "unparsed", start, end, names: cx.skippedNames(first, last) };
}

function lowerStatement(cx: Lowering, node: number): Stmt {
  const start = cx.start(node);
  const end = cx.end(node);
  const nodes = cx.children(node);
  const head = node + 1;
  switch (cx.type(node)) {
    case "expression_statement":
      if (cx.type(head) === "assignment") return assignment(cx, head);
      if (cx.type(head) === "augmented_assignment") return augmented(cx, head);
      return { kind: "expression", start, end, value: lowerSequence(cx, nodes, cx.last(node)) };
    case "return_statement":
      return { kind: "return", start, end, value: lowerOptional(cx, nodes[0]) };
    case "raise_statement": {
      // Python 2's `raise E, "message"`, and `raise from e`.
      const isOdd = cx.type(head) === "expression_list" || cx.symbol(cx.first(node) + 1) === "from";
      if (nodes.length > 0 && isOdd) throw new Malformed();
      const [value = null, cause = null] = lowerEach(cx, nodes);
      return { kind: "raise", start, end, value, cause };
    }
    case "assert_statement": {
      const [test, message = null] = lowerEach(cx, nodes);
      if (!test || nodes.length > 2) throw new Malformed();
      return { kind: "assert", start, end, test, message };
    }
    case "delete_statement": {
      const targets = cx.type(head) === "expression_list" ? cx.children(head) : nodes;
      return { kind: "delete", start, end, targets: targets.map((n) => lowerTarget(cx, n)) };
    }
    case "global_statement":
    case "nonlocal_statement": {
      const names = nodes.map((child) => cx.identifier(child));
      for (const name of names) cx.sharedNames.add(name);
      const kind = cx.type(node) === "global_statement" ? "global" : "nonlocal";
      return { kind, start, end, names };
    }
    case "pass_statement":
      return { kind: "pass", start, end };
    case "break_statement":
      return { kind: "break", start, end };
    case "continue_statement":
      return { kind: "continue", start, end };
    case "import_statement":
      return { kind: "import", start, end, names: nodes.map((n) => importedName(cx, n)) };
    case "import_from_statement":
      return importFrom(cx, node);
    case "type_alias_statement": {
      const isGeneric = cx.type(head + 1) === "generic_type";
      const name = cx.name(isGeneric ? head + 2 : head + 1);
      const typeParams = isGeneric ? lowerTypeParameters(cx, head + 3) : NONE;
      const value = lowerExpr(cx, cx.after(head));
      return { kind: "typeAlias", start, end, name, typeParams, value };
    }
    default:
      throw new Malformed();
  }
}

function assignment(cx: Lowering, node: number): Stmt {
  const start = cx.start(node);
  const end = cx.end(node);
  const second = cx.after(node + 1);
  if (cx.type(second) === "type") {
    const target = singleTarget(cx, node + 1);
    const annotation = lowerExpr(cx, second);
    const value = lowerOptional(cx, cx.children(node)[2]);
    return { kind: "annotated", start, end, target, annotation, value };
  }
  const targets: Expr[] = [];
  let rest = node;
  for (; cx.type(rest) === "assignment"; rest = cx.after(rest + 1)) {
    if (cx.symbolAfter(rest + 1) !== "=") throw new Malformed();
    targets.push(lowerTarget(cx, rest + 1));
  }
  return { kind: "assign", start, end, targets, value: lowerExpr(cx, rest) };
}

function augmented(cx: Lowering, node: number): Stmt {
  const target = singleTarget(cx, node + 1);
  cx.noteMutation(target);
  const op = cx.symbolAfter(node + 1).slice(0, -1) as BinaryOperator;
  const value = lowerExpr(cx, cx.after(node + 1));
  return { kind: "augmented", start: cx.start(node), end: cx.end(node), target, op, value };
}

function singleTarget(cx: Lowering, node: number): Expr {
  const target = lowerTarget(cx, node);
  if (["tuple", "list", "starred"].includes(target.kind)) throw new Malformed();
  return target;
}

function dottedName(cx: Lowering, node: number): string {
  return cx
    .children(node)
    .map((part) => cx.identifier(part))
    .join(".");
}

function importedName(cx: Lowering, node: number): ImportedName {
  const hasAlias = cx.type(node) === "aliased_import";
  return {
    start: cx.start(node),
    end: cx.end(node),
    name: dottedName(cx, hasAlias ? node + 1 : node),
    alias: hasAlias ? cx.identifier(cx.after(node + 1)) : null,
  };
}

function importFrom(cx: Lowering, node: number): Stmt {
  const [source, ...imported] = cx.children(node) as [number, ...number[]];
  let level = 0;
  for (let token = cx.first(source); cx.symbol(token).startsWith("."); token++) {
    level += cx.symbol(token).length;
  }
  const path = level === 0 ? source : cx.children(source)[1];
  const module = path === undefined ? "" : dottedName(cx, path);
  const isStar = cx.symbol(cx.last(node)) === "*";
  const names = isStar ? null : imported.map((child) => importedName(cx, child));
  return { kind: "importFrom", start: cx.start(node), end: cx.end(node), module, level, names };
}
