/** A cell that raises, exits or has to be interrupted ends itself, and not the notebook. */
import type { Block, Expr, Stmt } from "../syntax/tree";
import { type AnyNode, descendants, forEachChild } from "../syntax/walk";

const EXITS = new Set(["exit", "quit", "_exit", "abort"]);

function calleeName(callee: Expr): string {
  return callee.kind === "name" ? callee.id : callee.kind === "attribute" ? callee.name : "";
}

/** Whether running this may never come to its end, going by its text. */
function mayStop(node: AnyNode, stoppers: ReadonlySet<string>): boolean {
  switch (node.kind) {
    case "function":
    case "lambda":
      return false;
    case "raise":
    case "return":
      return true;
    case "assert":
      if (node.test.kind === "bool" || node.test.kind === "int") return true;
      break;
    case "while": {
      const isEndless = node.test.kind === "bool" || node.test.kind === "int";
      if (isEndless && !descendants(node).some(({ kind }) => kind === "break")) return true;
      break;
    }
    case "call": {
      const name = calleeName(node.callee);
      if (EXITS.has(name) || stoppers.has(name)) return true;
      break;
    }
  }
  let found = false;
  forEachChild(node, (child) => {
    found ||= mayStop(child, stoppers);
  });
  return found;
}

/** Adds the functions that end in a stop, as an exercise does in `raise NotImplementedError`. */
export function noteStoppers(block: Block, stoppers: Set<string>): void {
  for (const stmt of block) {
    if (stmt.kind === "class") {
      noteStoppers(stmt.body, stoppers);
      if (stoppers.delete("__init__")) stoppers.add(stmt.name.id);
    }
    if (stmt.kind !== "function") continue;
    const stops = (each: Stmt): boolean =>
      each.kind === "raise" ||
      (!descendants(each).some(({ kind }) => kind === "return" || kind === "raise") &&
        mayStop(each, stoppers));
    if (stmt.body.some(stops)) stoppers.add(stmt.name.id);
  }
}

/**
 * Puts the cell, from its first possible stop, in a `try`, so that later cells go on from any state
 * that it passed through. `except ():` catches nothing, and so hides no error.
 */
export function confineStops(block: Block, stoppers: ReadonlySet<string>, mayFail: boolean): Block {
  const from = mayFail ? 0 : block.findIndex((stmt) => mayStop(stmt, stoppers));
  const first = block[from];
  if (!first) return block;
  const body = block.slice(from);
  const end = body.reduce((last, stmt) => Math.max(last, stmt.end), first.end);
  const after = { start: end + 1, end: end + 1 };
  const type: Expr | null = mayFail ? null : { kind: "tuple", ...after, items: [] };
  const handlers = [{ ...after, type, name: null, body: [] }];
  const span = { start: first.start, end };
  return [
    ...block.slice(0, from),
    { kind: "try", ...span, body, handlers, orElse: [], finally: [] },
  ];
}
