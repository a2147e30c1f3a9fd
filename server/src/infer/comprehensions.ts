/** Comprehensions, run as the loops that they stand for. */
import { CLASSES } from "../domain/classes";
import {
  ANY_SEQUENCE,
  EMPTY_TABLE,
  type Sequence,
  tuple,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { capturesOf } from "../syntax/scope";
import type { Comprehension, ForClause } from "../syntax/tree";
import { newSet, storePairs } from "./builtins/dict";
import { extendList } from "./builtins/list";
import type { Scope } from "./code";
import { runBoth, split } from "./conditions";
import { at, type Context, newFrame } from "./context";
import { evaluate } from "./expressions";
import { forEachItem } from "./loops";
import { attempt, raiseFault } from "./report";
import { boundVariable, captureScope, newScope } from "./variables";

function collect(ctx: Context, node: Comprehension, parent: Scope, first: Value): Sequence {
  const { frame, heap } = ctx;
  const results = heap.newList({ items: [] });
  const filter = (depth: number, position: number): Value => {
    const test = node.clauses[depth]?.conditions[position];
    if (!test) runClause(depth + 1);
    else {
      const outcome = split(ctx, test, heap.mark());
      if (outcome === true) filter(depth, position + 1);
      else if (outcome !== false)
        runBoth(
          ctx,
          outcome,
          () => filter(depth, position + 1),
          () => UNKNOWN,
        );
    }
    return UNKNOWN;
  };
  const runClause = (depth: number): void => {
    const clause = node.clauses[depth];
    if (!clause) {
      const item = node.key
        ? tuple([evaluate(ctx, node.key), evaluate(ctx, node.element)])
        : evaluate(ctx, node.element);
      if (ctx.live) extendList(ctx, results, { items: [item] });
      return;
    }
    const iterable = depth === 0 ? first : evaluate(ctx, clause.iterable);
    at(ctx, clause.iterable, [iterable]);
    forEachItem(ctx, clause.target, clause.isAsync ? UNKNOWN : iterable, () => filter(depth, 0));
  };
  const outer = frame.scope;
  const scope = newScope(ctx, "comprehension", parent, parent.module, null);
  frame.scope = scope;
  runClause(0);
  frame.scope = outer;
  scope.dead = !scope.captured;
  return heap.read(results) ?? ANY_SEQUENCE;
}

function lazyGenerator(ctx: Context, node: Comprehension, first: Value): Value {
  const home = ctx.frame;
  const scope = captureScope(home.scope);
  const run = (): Sequence | null => {
    if (ctx.frame === home) return collect(ctx, node, scope, first);
    // Consumed elsewhere, as by a library: it runs in a frame of its own, and fails at its own line.
    const consumer = ctx.frame;
    let sequence: Sequence | null = null;
    const { doubt } = ctx;
    ctx.effects++;
    ctx.frame = newFrame(ctx, consumer, scope, null);
    const { fault } = attempt(ctx, () => {
      sequence = collect(ctx, node, scope, first);
      return UNKNOWN;
    });
    Object.assign(ctx, { frame: consumer, doubt });
    if (fault) {
      ctx.live = true;
      raiseFault(ctx, fault);
    }
    return sequence;
  };
  const reads = [...capturesOf(node).reads].flatMap(
    (name) => boundVariable(scope, name)?.state ?? [],
  );
  // Unknown code that consumes it gets its items, which may be any of the objects that it reads.
  const holds =
    node.element.kind === "compare"
      ? [first].filter((each) => each.kind === "iterator")
      : [first, ...reads];
  return ctx.heap.newIterator(CLASSES.generator, { run, holds });
}

export function evaluateComprehension(ctx: Context, node: Comprehension): Value {
  const first = evaluate(ctx, (node.clauses[0] as ForClause).iterable);
  if (node.form === "generator") return lazyGenerator(ctx, node, first);
  const sequence = collect(ctx, node, ctx.frame.scope, first);
  if (node.form === "list") return ctx.heap.newList(sequence);
  if (node.form === "set") return newSet(ctx, sequence);
  const dict = ctx.heap.newTable("dict", CLASSES.dict, EMPTY_TABLE);
  storePairs(ctx, dict, sequence);
  return dict;
}
