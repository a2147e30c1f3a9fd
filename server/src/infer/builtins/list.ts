/** The methods of lists and tuples. */
import { addDims, freshDim } from "../../domain/dim";
import { elementOf, joinAll } from "../../domain/join";
import { mutate } from "../../domain/mutation";
import {
  int,
  itemsOf,
  type ListValue,
  lengthOf,
  many,
  NONE,
  type Sequence,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { concatSequences } from "../calls";
import { isEqual } from "../comparison";
import type { Context } from "../context";
import { escapeValues } from "../escape";
import { consume, peek } from "../iteration";
import { MAX_ITEMS } from "../limits";
import { byName, native } from "../native";
import { deleteItem, getItem, indexOf } from "../subscript";

function change(
  ctx: Context,
  list: Value,
  added: readonly Value[],
  update: (sequence: Sequence) => Sequence,
): Value {
  const known = list.kind === "list" && mutate(ctx.heap, list, update);
  escapeValues(ctx, known ? [] : added);
  return NONE;
}

export const summarise = (ctx: Context, sequence: Sequence): Sequence =>
  sequence.items && sequence.items.length < 2
    ? sequence
    : many(elementOf(ctx.heap, sequence), lengthOf(sequence));

export function extendList(ctx: Context, list: ListValue, more: Sequence): void {
  change(ctx, list, itemsOf(more), (sequence) => {
    const longer = concatSequences(ctx, sequence, more);
    return longer.items && longer.items.length > MAX_ITEMS ? summarise(ctx, longer) : longer;
  });
}

function withItems(
  ctx: Context,
  sequence: Sequence,
  added: readonly Value[],
  growth: number,
): Sequence {
  return many(
    joinAll(ctx.heap, [...itemsOf(sequence), ...added], "widen"),
    addDims(lengthOf(sequence), growth),
  );
}

/** Where the first item equal to `item` is: -1 if nowhere, null if that cannot be told. */
function find(ctx: Context, sequence: Sequence | null, item: Value): number | null {
  for (const [position, each] of sequence?.items?.entries() ?? []) {
    const same = isEqual(ctx, each, item);
    if (same !== false) return same && position;
  }
  return sequence?.items ? -1 : null;
}

const READERS = [
  native("index", "self value *span", (ctx, self, value, span) => {
    const position =
      peek(ctx, span)?.items?.length === 0 ? find(ctx, peek(ctx, self), value) : null;
    return int(position === null || position < 0 ? freshDim() : position);
  }),
  native("count", "self value", (ctx, self, value) => {
    const answers = peek(ctx, self)?.items?.map((item) => isEqual(ctx, item, value));
    return int(!answers || answers.includes(null) ? null : answers.filter(Boolean).length);
  }),
];

export const TUPLE_METHODS = byName(READERS);

export const LIST_METHODS = byName([
  ...READERS,
  native(
    "append",
    "self item",
    (ctx, self, item) => {
      if (self.kind === "list") extendList(ctx, self, { items: [item] });
      return NONE;
    },
    false,
  ),
  native(
    "extend",
    "self items",
    (ctx, self, items) => {
      if (self.kind === "list") extendList(ctx, self, consume(ctx, items));
      return NONE;
    },
    false,
  ),
  native(
    "insert",
    "self index item",
    (ctx, self, index, item) => {
      const position = indexOf(ctx, index);
      return change(ctx, self, [item], (sequence) =>
        sequence.items && typeof position === "number"
          ? { items: sequence.items.toSpliced(position, 0, item) }
          : withItems(ctx, sequence, [item], 1),
      );
    },
    false,
  ),
  native("pop", "self index?", (ctx, self, index = int(-1)) => {
    const position = int(indexOf(ctx, index) ?? null);
    const item = getItem(ctx, self, position);
    if (ctx.live) deleteItem(ctx, self, position);
    return item;
  }),
  native("remove", "self item", (ctx, self, item) =>
    change(ctx, self, [], (sequence) => {
      const position = find(ctx, sequence, item);
      return sequence.items && position !== null && position >= 0
        ? { items: sequence.items.toSpliced(position, 1) }
        : withItems(ctx, sequence, [], -1);
    }),
  ),
  native("clear", "self", (ctx, self) => change(ctx, self, [], () => ({ items: [] }))),
  native("reverse", "self", (ctx, self) =>
    change(ctx, self, [], (sequence) =>
      sequence.items ? { items: sequence.items.toReversed() } : summarise(ctx, sequence),
    ),
  ),
  native("sort", "self *none key? reverse?", (ctx, self, _, key = NONE) => {
    escapeValues(ctx, [key]);
    return change(ctx, self, [], (sequence) => summarise(ctx, sequence));
  }),
  native("copy", "self", (ctx, self) =>
    self.kind === "list" ? ctx.heap.newList(ctx.heap.read(self)) : UNKNOWN,
  ),
]);
