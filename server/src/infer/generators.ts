/** Generators. The body runs, all at once, when the first item is asked for. */
import { CLASSES } from "../domain/classes";
import { joinAll } from "../domain/join";
import {
  itemsOf,
  type ListValue,
  many,
  NONE,
  type Sequence,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { extendList } from "./builtins/list";
import type { FunctionValue } from "./code";
import type { Context, Frame } from "./context";
import { escapeValues } from "./escape";
import { follow, invoke } from "./functions";

/** Everything that each generator's frame has yielded, on any path. */
const everYielded = new WeakMap<ListValue, Value[]>();

export function executeYield(ctx: Context, items: Sequence): Value {
  const { yields } = ctx.frame;
  if (!ctx.live) return UNKNOWN;
  const seen = yields && everYielded.get(yields);
  if (!yields || !seen) {
    escapeValues(ctx, itemsOf(items));
    return UNKNOWN;
  }
  // The consumer may stop here, so nothing after the first yield certainly runs.
  if (seen.length === 0) ctx.doubt++;
  seen.push(...itemsOf(items));
  extendList(ctx, yields, items);
  return UNKNOWN;
}

const isMutable = (value: Value): boolean =>
  ["list", "dict", "set", "instance", "iterator"].includes(value.kind) ||
  (value.kind === "tuple" && itemsOf(value.sequence).some(isMutable));

function runGenerator(ctx: Context, fn: FunctionValue, values: readonly Value[]): Sequence | null {
  const { heap } = ctx;
  const mark = heap.mark();
  const yields = heap.newList({ items: [] });
  const seen: Value[] = [];
  everYielded.set(yields, seen);
  const prepare = (frame: Frame): void => {
    frame.yields = yields;
  };
  const body = (): Value => {
    invoke(ctx, fn, values, prepare);
    if (ctx.live || seen.length === 0) return NONE;
    // It never finishes, or fails only after yielding, which its consumer need not reach.
    ctx.live = true;
    return UNKNOWN;
  };
  const result = follow(ctx, fn, values, body);
  if (!ctx.live) return null;
  // An object that it yields may be changed, by either side, before the next one is asked for.
  if (result === null || seen.some(isMutable)) {
    heap.rewind(mark);
    escapeValues(ctx, [fn, ...values]);
    return null;
  }
  if (result === NONE) return heap.read(yields);
  return seen.length > 0 ? many(joinAll(heap, seen, "widen")) : null;
}

export function newGenerator(ctx: Context, fn: FunctionValue, values: readonly Value[]): Value {
  const run = (): Sequence | null => runGenerator(ctx, fn, values);
  return ctx.heap.newIterator(CLASSES.generator, { run, holds: [fn, ...values] });
}
