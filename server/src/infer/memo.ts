/** Remembers what a rule gave for arguments that say the same, whichever objects they are. */

import { newestSymbolId } from "../domain/dim";
import type { Value } from "../domain/value";
import type { Args, FunctionValue } from "./code";
import type { Context, Fault } from "./context";
import { MAX_MEMO_ENTRIES } from "./limits";
import { Key, TOKENS } from "./memo-key";
import { type Template, templateOf } from "./memo-template";
import { positionKey, positionOf } from "./switches";

interface Entry {
  readonly tokens: Int32Array;
  /** Another with the same hash. */
  readonly next: Entry | undefined;
  readonly template: Template;
  readonly lostAxis: number | null;
  readonly touches: boolean;
  readonly mayFail: boolean;
  readonly readsArrays: boolean;
}

export interface Memo {
  /** By the hash of their key. */
  readonly entries: Map<number, Entry>;
  /** The number that stands for each string in a key. */
  readonly words: Map<string, number>;
}

export const newMemo = (): Memo => ({ entries: new Map(), words: new Map() });

export type Outcome = { value: Value; fault: Fault | null } | null;

export function keyOf(ctx: Context, fn: FunctionValue, args: Args): Key | null {
  if (args.rest || args.openKeywords || ctx.heap.patched.size > 0 || fn.scope.kind !== "module")
    return null;
  if (Math.max(ctx.memo.entries.size, ctx.memo.words.size) >= MAX_MEMO_ENTRIES)
    ctx.memo = newMemo();
  const key = new Key(ctx, ctx.memo.words);
  key.add(fn.id);
  for (const each of ctx.switches.values()) key.addWord(positionKey(positionOf(ctx, each)));
  if (!key.addAll(args.positional, 0)) return null;
  if (args.keywords) {
    if (!key.addAll([...args.keywords.values()], 0)) return null;
    for (const name of args.keywords.keys()) key.addWord(name);
  }
  return key.isWhole ? key : null;
}

function find(memo: Memo, { hash, length }: Key): Entry | undefined {
  for (let entry = memo.entries.get(hash); entry; entry = entry.next) {
    const known = entry.tokens;
    if (known.length !== length) continue;
    let at = 0;
    while (at < length && known[at] === TOKENS[at]) at++;
    if (at === length) return entry;
  }
  return undefined;
}

export function recall(ctx: Context, key: Key): Value | null {
  const known = find(ctx.memo, key);
  // A rule inside a `try` of another must fail again, for that handler to be reached.
  if (!known || (known.mayFail && ctx.frame.isRule)) return null;
  const { heap } = ctx;
  if (known.touches) heap.epoch = ++heap.clock;
  if (known.readsArrays) ctx.arrayReads++;
  ctx.lostAxis = known.lostAxis ?? ctx.lostAxis;
  return known.template(heap, key);
}

export function remember(ctx: Context, key: Key | null, compute: () => Outcome): Outcome {
  const { memo } = ctx;
  if (key === null || find(memo, key)) return compute();
  const tokens = TOKENS.slice(0, key.length);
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
    memo.entries.set(key.hash, {
      tokens,
      next: memo.entries.get(key.hash),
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
