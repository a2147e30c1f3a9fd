/** Remembers what a rule gave for arguments that say the same, whichever objects they are. */

import { newestSymbolId } from "../domain/dim";
import type { Value } from "../domain/value";
import type { Args, FunctionValue } from "./code";
import type { Context, Fault } from "./context";
import { MAX_MEMO_ENTRIES } from "./limits";
import { Key } from "./memo-key";
import { MemoTable } from "./memo-table";
import { type Template, templateOf } from "./memo-template";
import { positionKey, positionOf } from "./switches";

interface Entry {
  readonly template: Template;
  readonly lostAxis: number | null;
  readonly touches: boolean;
  readonly mayFail: boolean;
  readonly readsArrays: boolean;
}

export type Memo = MemoTable<Entry>;

export const newMemo = (): Memo => new MemoTable(MAX_MEMO_ENTRIES);

export type Outcome = { value: Value; fault: Fault | null } | null;

/** Adds the libraries' global modes, and the attributes of modules that the run has assigned. */
export function addGlobals(ctx: Context, key: Key): void {
  const { switches, heap } = ctx;
  key.add(switches.size);
  key.add(heap.patched.size);
  if (switches.size > 0)
    for (const each of switches.values()) key.addWord(positionKey(positionOf(ctx, each)));
  if (heap.patched.size > 0) for (const name of heap.patched) key.addWord(name);
}

export function newKey<T>(ctx: Context, table: MemoTable<T>): Key {
  table.makeRoom();
  const key = new Key(ctx, table.words);
  addGlobals(ctx, key);
  return key;
}

export function keyOf(ctx: Context, fn: FunctionValue, args: Args): Key | null {
  if (args.rest || args.openKeywords || fn.scope.kind !== "module") return null;
  const key = newKey(ctx, ctx.memo);
  key.add(fn.id);
  if (!key.addAll(args.positional, 0)) return null;
  if (args.keywords) {
    if (!key.addAll([...args.keywords.values()], 0)) return null;
    for (const name of args.keywords.keys()) key.addWord(name);
  }
  return key.isWhole ? key : null;
}

export function recall(ctx: Context, key: Key): Value | null {
  const known = ctx.memo.find(key);
  // A rule inside a `try` of another must fail again, for that handler to be reached.
  if (!known || (known.mayFail && ctx.frame.isRule)) return null;
  const { heap } = ctx;
  if (known.touches) heap.epoch = ++heap.clock;
  if (known.readsArrays) ctx.arrayReads++;
  ctx.lostAxis = known.lostAxis ?? ctx.lostAxis;
  return known.template(heap, key);
}

export function remember(ctx: Context, key: Key | null, compute: () => Outcome): Outcome {
  if (key === null || ctx.memo.find(key)) return compute();
  const store = ctx.memo.reserve(key);
  const { heap, effects, arrayReads, raises, lostAxis } = ctx;
  ctx.lostAxis = null;
  const { epoch, clock } = heap;
  const [mark, symbol] = [heap.mark(), newestSymbolId()];
  const tainted = heap.tainted.size + heap.patched.size;
  const outcome = compute();
  const isPure =
    ctx.effects === effects &&
    heap.tainted.size + heap.patched.size === tainted &&
    !heap.wroteToCellsOlderThan(clock, mark);
  const template =
    outcome && ctx.live && isPure ? templateOf(heap, outcome.value, key, { clock, symbol }) : null;
  if (template) {
    store({
      template,
      lostAxis: ctx.lostAxis,
      mayFail: ctx.raises !== raises,
      touches: heap.epoch !== epoch,
      readsArrays: ctx.arrayReads !== arrayReads,
    });
  }
  ctx.lostAxis ??= lostAxis;
  return outcome;
}
