/** The items and the length of iterable values. */
import { findMember } from "../domain/classes";
import { addDims, type Dim, freshDim, multiplyDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import { elementOf, joinAll, joinSequences, link } from "../domain/join";
import { mutate } from "../domain/mutation";
import { rangeLength } from "../domain/shapes/slice";
import { isExact } from "../domain/table";
import {
  ANY_SEQUENCE,
  type ArrayValue,
  type IteratorValue,
  int,
  itemsOf,
  lengthOf,
  many,
  type Sequence,
  str,
  type Table,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { specialMethod } from "./attributes";
import { callValue } from "./calls";
import { positional } from "./code";
import { BUDGET_SPENT, type Context } from "./context";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { forCasesOf } from "./flow";
import { MAX_ITEMS, MAX_ITERATOR_DEPTH, MAX_UNROLLED_PASSES } from "./limits";
import { fail, raiseQuietly } from "./report";
import { getItem } from "./subscript";

function tableItems(
  ctx: Context,
  table: Table | null,
  part: "keys" | "values" | "items",
  ordered: boolean,
): Sequence {
  const pick = ({ key, value }: { key: Value; value: Value }): Value =>
    part === "items" ? tuple([key, value]) : part === "keys" ? key : value;
  if (!table) return many(pick({ key: UNKNOWN, value: UNKNOWN }));
  const items = [...table.entries.values(), ...(table.rest ? [table.rest] : [])].map(pick);
  if (isExact(table) && (ordered || items.length < 2)) return { items };
  return many(joinAll(ctx.heap, items), isExact(table) ? items.length : null);
}

function rangeItems({ start, stop, step }: Extract<Value, { kind: "range" }>): Sequence {
  const length = rangeLength(start, stop, step);
  const at = (position: Dim): Value => int(addDims(start, multiplyDims(position, step)));
  if (typeof length !== "number" || length > MAX_UNROLLED_PASSES)
    return { items: null, element: int(null), length, at };
  return { items: listOf(length, at) };
}

function listOf(length: number, item: (position: number) => Value): Value[] {
  const items = new Array<Value>(length);
  for (let position = 0; position < length; position++) items[position] = item(position);
  return items;
}

/** The items of one of Python's own containers. Nothing is run or used up. */
export function peek(ctx: Context, value: Value): Sequence | null {
  switch (value.kind) {
    case "tuple":
      return value.sequence;
    case "list":
      return ctx.heap.read(value);
    case "range":
      return rangeItems(value);
    case "str":
      return value.value !== null && value.value.length <= MAX_ITEMS
        ? { items: [...value.value].map(str) }
        : many(str(null));
    case "bytes":
      return many(int(null), value.length);
    case "dict":
    case "set":
      return tableItems(ctx, ctx.heap.read(value), "keys", value.kind === "dict");
    case "view":
      return tableItems(ctx, ctx.heap.read(value.of), value.part, true);
    default:
      return null;
  }
}

/** `len()` of one of Python's own containers. */
export function sizeOf(ctx: Context, value: Value): Dim {
  if (value.kind === "str") return value.value === null ? null : [...value.value].length;
  if (value.kind === "range") return rangeLength(value.start, value.stop, value.step);
  const sequence = peek(ctx, value);
  return sequence && lengthOf(sequence);
}

/** Runs a generator's whole body although its consumer may take the items one by one, or only some. */
function runAhead(
  ctx: Context,
  iterator: IteratorValue,
  run: () => Sequence | null,
  holds: readonly Value[],
): Sequence | null {
  const { heap } = ctx;
  const outer = heap.reads;
  const reads = { since: heap.clock, checks: [] as (() => boolean)[] };
  const mark = heap.mark();
  heap.reads = reads;
  let sequence: Sequence | null;
  try {
    sequence = run();
  } finally {
    heap.reads = outer;
  }
  outer?.checks.push(...reads.checks);
  iterator.isCurrent = () => reads.checks.every((check) => check());
  const changed = [...heap.statesAt(mark).keys()].filter(
    (cell) => cell.born <= reads.since && cell.kind !== "iterator" && cell.kind !== "array",
  );
  if (changed.length === 0 || !ctx.live) return sequence;
  // Its effects happen at times that we cannot tell.
  for (const cell of changed) {
    if (cell.kind === "variable") cell.volatile = true;
    else heap.lost.push(cell);
  }
  escapeValues(ctx, [...holds, ...(sequence ? itemsOf(sequence) : [])]);
  return null;
}

let iteratorsRunning = 0;

/** What an iterator has left. With `atOnce`, nothing else runs before it is used up. */
export function remainingIn(ctx: Context, iterator: IteratorValue, atOnce = false): Sequence {
  const state = ctx.heap.read(iterator);
  if (state === null) return ANY_SEQUENCE;
  if (!("run" in state)) return iterator.isCurrent?.() === false ? ANY_SEQUENCE : state;
  if (iteratorsRunning >= MAX_ITERATOR_DEPTH) throw BUDGET_SPENT;
  ctx.heap.write(iterator, null);
  iteratorsRunning++;
  try {
    const sequence = atOnce ? state.run() : runAhead(ctx, iterator, state.run, state.holds);
    ctx.heap.write(iterator, sequence);
    return sequence ?? ANY_SEQUENCE;
  } finally {
    iteratorsRunning--;
  }
}

/** An iterator of which some unknown number of items has been taken. */
export function advance(ctx: Context, iterator: IteratorValue): void {
  const rest = remainingIn(ctx, iterator);
  if (rest.items?.length !== 0) mutate(ctx.heap, iterator, () => many(elementOf(ctx.heap, rest)));
}

function rowsOf(ctx: Context, array: ArrayValue): Sequence {
  const { shape, cls, form, dtype } = array.state;
  if (
    cls.origin === "user" ||
    (form === "scalar" &&
      (!dtype || !["bool", "int", "uint", "float", "complex"].includes(dtype.kind)))
  )
    return ANY_SEQUENCE;
  if (shape?.length === 0) {
    fail(
      ctx,
      new Failure(
        "unpack",
        "TypeError",
        `${describeValue(ctx, array)} has no axis to iterate over`,
      ),
    );
    return ANY_SEQUENCE;
  }
  const length = shape?.[0] ?? null;
  if (length === 0) return { items: [] };
  const row = (position: Dim): Value => getItem(ctx, array, int(position));
  if (typeof length === "number" && length <= 16 && ctx.heap.contentsOf(array.state)) {
    return { items: listOf(length, row) };
  }
  return many(row(null), length);
}

/** A library's own iterator object. Its `__iter__` gives the items that it has left. */
export const isStubIterator = (value: Value): boolean =>
  value.kind === "instance" && value.cls.origin === "stub" && !!findMember(value.cls, "__next__");

/** What a library's object gives for `iter()`; undefined for any other value. */
export function ownIterator(ctx: Context, value: Value): Value | undefined {
  if (value.kind !== "instance" || value.cls.origin !== "stub" || isStubIterator(value))
    return undefined;
  const method = specialMethod(ctx, value, "__iter__");
  const result = method && callValue(ctx, method, positional());
  return result && (result.kind === "iterator" || isStubIterator(result)) ? result : undefined;
}

function itemsOfObject(ctx: Context, object: Value): Sequence {
  const method = specialMethod(ctx, object, "__iter__");
  const iterator = method && callValue(ctx, method, positional());
  if (iterator && isStubIterator(iterator) && !isStubIterator(object))
    return itemsOfObject(ctx, iterator);
  if (iterator?.kind === "iterator") return consume(ctx, iterator);
  escapeValues(ctx, [object, iterator ?? UNKNOWN]);
  return ANY_SEQUENCE;
}

/** All the items of any iterable. An iterator is used up. */
export function consume(ctx: Context, value: Value): Sequence {
  if (!ctx.live) return ANY_SEQUENCE;
  switch (value.kind) {
    case "union": {
      const result = forCasesOf(ctx, value, (each) => tupleOf(consume(ctx, each)));
      const cases = (result.kind === "union" ? result.members : [result]).map(
        (each) => peek(ctx, each) ?? ANY_SEQUENCE,
      );
      return cases.reduce((a, b) => joinSequences(ctx.heap, a, b));
    }
    case "iterator": {
      const sequence = remainingIn(ctx, value, true);
      mutate(ctx.heap, value, () => ({ items: [] }));
      return sequence;
    }
    case "array":
      return rowsOf(ctx, value);
    case "instance":
      return itemsOfObject(ctx, value);
    case "none":
    case "bool":
    case "int":
    case "float":
    case "complex":
      if (ctx.frame.isRule)
        fail(
          ctx,
          new Failure(
            "argument-type",
            "TypeError",
            `expected a sequence, not ${describeValue(ctx, value)}`,
          ),
        );
      else raiseQuietly(ctx);
      return ANY_SEQUENCE;
    default:
      return peek(ctx, value) ?? ANY_SEQUENCE;
  }
}

/** One of the many that an element stands for, so that learning about it says nothing of the others. */
export function specimen(ctx: Context, element: Value): Value {
  if (element.kind === "tuple" && element.sequence.items) {
    return {
      ...element,
      sequence: { items: element.sequence.items.map((item) => specimen(ctx, item)) },
    };
  }
  if (element.kind === "unknown") return UNKNOWN;
  if (element.kind !== "array" || element.state.form === "scalar") return element;
  const { shape } = element.state;
  const named = ctx.frame.isRule ? shape : (shape?.map((dim) => dim ?? freshDim()) ?? null);
  const copy = link(ctx.heap.newArray({ ...element.state, shape: named }), [element]);
  copy.origin = element.origin;
  return copy;
}

/** The item at a position that is known to be inside the sequence. */
export function itemAt(ctx: Context, sequence: Sequence, position: Dim): Value {
  if (sequence.items === null)
    return sequence.at ? sequence.at(position) : specimen(ctx, sequence.element);
  const item = typeof position === "number" ? sequence.items[position] : undefined;
  if (item) return item;
  const element = joinAll(ctx.heap, itemsOf(sequence));
  escapeValues(ctx, []);
  return element;
}

/** Lists the items of a sequence whose length is a small number. */
export function spellOut(ctx: Context, sequence: Sequence): Sequence {
  const length = lengthOf(sequence);
  if (sequence.items || typeof length !== "number" || length > MAX_UNROLLED_PASSES) return sequence;
  return { items: listOf(length, (position) => itemAt(ctx, sequence, position)) };
}
