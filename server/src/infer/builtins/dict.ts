/** Dicts and sets. */
import { CLASSES } from "../../domain/classes";
import { joinAll } from "../../domain/join";
import { mutate } from "../../domain/mutation";
import { keyOf, withoutEntry } from "../../domain/table";
import {
  EMPTY_TABLE,
  itemsOf,
  NONE,
  type Sequence,
  type Table,
  type TableValue,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { spread } from "../assignment";
import type { Context } from "../context";
import { escapeValues } from "../escape";
import { joinResults } from "../flow";
import { consume, specimen } from "../iteration";
import { MAX_ITEMS } from "../limits";
import { byName, native } from "../native";
import { raiseQuietly } from "../report";

type Pair = readonly [Value, Value];

/** Stores under a key that may be any of the table's keys, or a new one. */
function withUnknownKey(ctx: Context, table: Table, [key, value]: Pair): Table {
  const join = (a: Value, b: Value | undefined): Value =>
    joinAll(ctx.heap, b ? [b, a] : [a], "widen");
  const entries = new Map(table.entries);
  for (const [name, entry] of entries)
    entries.set(name, { ...entry, value: join(value, entry.value) });
  return {
    entries,
    rest: { key: join(key, table.rest?.key), value: join(value, table.rest?.value) },
  };
}

export function storeEntries(
  ctx: Context,
  dict: TableValue,
  pairs: readonly Pair[],
  certain = true,
): void {
  if (pairs.length > 16 * MAX_ITEMS) escapeValues(ctx, [dict]);
  const known = mutate(ctx.heap, dict, (before) => {
    let table = { entries: new Map(before.entries), rest: before.rest };
    for (const pair of pairs) {
      const name = certain ? keyOf(pair[0]) : null;
      if (name !== null) table.entries.set(name, { key: pair[0], value: pair[1], certain });
      else {
        const blurred = withUnknownKey(ctx, table, pair);
        table = { entries: new Map(blurred.entries), rest: blurred.rest };
      }
    }
    return table;
  });
  escapeValues(ctx, known ? [] : pairs.flat());
}

export function storePairs(ctx: Context, dict: TableValue, sequence: Sequence): void {
  const pairs = itemsOf(sequence).map((item): Pair => {
    const [key = UNKNOWN, value = UNKNOWN] = spread(ctx, consume(ctx, item), 2, -1) ?? [];
    return [key, value];
  });
  storeEntries(ctx, dict, pairs, sequence.items !== null);
}

export function mergeInto(ctx: Context, dict: TableValue, source: Value): void {
  if (["list", "tuple", "iterator", "view"].includes(source.kind)) {
    storePairs(ctx, dict, consume(ctx, source));
    return;
  }
  const table = source.kind === "dict" ? ctx.heap.read(source) : null;
  if (!table) escapeValues(ctx, [source]);
  const entries = [...(table?.entries.values() ?? [])];
  const pair = ({ key, value }: { key: Value; value: Value }): Pair => [key, value];
  const doubtful = [
    ...entries.filter((entry) => !entry.certain),
    ...(table?.rest ? [table.rest] : []),
  ];
  storeEntries(ctx, dict, table ? doubtful.map(pair) : [[UNKNOWN, UNKNOWN]], false);
  storeEntries(ctx, dict, entries.filter((entry) => entry.certain).map(pair));
}

/** `dict[key]`, or with a `fallback`, `dict.get(key, fallback)`. */
export function lookUp(ctx: Context, dict: Value, key: Value, fallback: Value | null): Value {
  const table = dict.kind === "dict" ? ctx.heap.read(dict) : null;
  if (!table) return joinResults(ctx, [UNKNOWN, fallback ?? UNKNOWN]);
  const name = keyOf(key);
  const entry = name === null ? undefined : table.entries.get(name);
  if (entry?.certain) return entry.value;
  const candidates = name === null ? [...table.entries.values()] : entry ? [entry] : [];
  const values = [
    ...candidates.map(({ value }) => value),
    ...(table.rest ? [specimen(ctx, table.rest.value)] : []),
    ...(fallback ? [fallback] : []),
  ];
  return values.length > 0 ? joinResults(ctx, values) : raiseQuietly(ctx);
}

export function deleteEntry(ctx: Context, dict: Value, key: Value): void {
  if (dict.kind !== "dict" && dict.kind !== "set") return;
  const name = keyOf(key);
  mutate(ctx.heap, dict, (table) => {
    if (name !== null) return withoutEntry(table, name);
    return {
      ...table,
      entries: new Map(
        [...table.entries].map(([each, entry]) => [each, { ...entry, certain: false }]),
      ),
    };
  });
}

export function newSet(ctx: Context, sequence: Sequence, cls = CLASSES.set): TableValue {
  const set = ctx.heap.newTable("set", cls, EMPTY_TABLE);
  storeEntries(
    ctx,
    set,
    itemsOf(sequence).map((item) => [item, NONE]),
    sequence.items !== null,
  );
  return set;
}

const view = (part: "keys" | "values" | "items") =>
  native(part, "self", (_, self) =>
    self.kind === "dict" ? { kind: "view", of: self, part } : UNKNOWN,
  );

const copy = native("copy", "self", (ctx, self) =>
  self.kind === "dict" || self.kind === "set"
    ? ctx.heap.newTable(self.kind, self.cls, ctx.heap.read(self))
    : UNKNOWN,
);

export const DICT_METHODS = byName([
  view("keys"),
  view("values"),
  view("items"),
  copy,
  native("get", "self key default?", (ctx, self, key, fallback = NONE) =>
    lookUp(ctx, self, key, fallback),
  ),
  native("pop", "self key default?", (ctx, self, key, fallback) => {
    const value = lookUp(ctx, self, key, fallback ?? null);
    deleteEntry(ctx, self, key);
    return value;
  }),
  native("setdefault", "self key default?", (ctx, self, key, fallback = NONE) => {
    const value = lookUp(ctx, self, key, fallback);
    if (self.kind === "dict") storeEntries(ctx, self, [[key, value]]);
    return value;
  }),
  native("update", "self other? **more", (ctx, self, other, more) => {
    for (const source of other ? [other, more] : [more])
      if (self.kind === "dict") mergeInto(ctx, self, source);
    return NONE;
  }),
]);

export const SET_METHODS = byName([
  copy,
  native("add", "self item", (ctx, self, item) => {
    if (self.kind === "set") storeEntries(ctx, self, [[item, NONE]]);
    return NONE;
  }),
]);
