/** The builtins that take or make iterables. */
import { CLASSES } from "../../domain/classes";
import {
  addDims,
  boundsOf,
  type Dim,
  dimLess,
  freshDim,
  minDim,
  subtractDims,
} from "../../domain/dim";
import { Failure } from "../../domain/failure";
import { elementOf } from "../../domain/join";
import { mutate } from "../../domain/mutation";
import {
  ANY_SEQUENCE,
  allOf,
  anyOf,
  bool,
  type ClassValue,
  EMPTY_TABLE,
  int,
  itemsOf,
  lengthOf,
  many,
  NONE,
  type Sequence,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { dimOf, isInteger } from "../arithmetic";
import { readShape } from "../arrays";
import { specialMethod } from "../attributes";
import { callValue } from "../calls";
import { positional } from "../code";
import { compare, isLess } from "../comparison";
import type { Context } from "../context";
import { describeValue } from "../describe";
import { escapeValues } from "../escape";
import { fork, joinResults } from "../flow";
import {
  advance,
  consume,
  isStubIterator,
  itemAt,
  ownIterator,
  peek,
  remainingIn,
  sizeOf,
  spellOut,
} from "../iteration";
import { MAX_CASES } from "../limits";
import { isGiven, native, restOf } from "../native";
import { fail, raiseQuietly } from "../report";
import { getItem, indexOf, notAnInteger } from "../subscript";
import { truthOf } from "../truth";
import { mergeInto, newSet } from "./dict";
import { summarise } from "./list";

function length(ctx: Context, value: Value): Value {
  if (value.kind === "array" && value.state.cls.origin === "stub") {
    const { shape, dtype, form } = value.state;
    if (shape?.length !== 0) return getItem(ctx, readShape(ctx, value), int(0));
    if (form !== "array" && (!dtype || !("name" in dtype))) return int(null);
    return fail(
      ctx,
      new Failure(
        "shape",
        "TypeError",
        `${describeValue(ctx, value)} has no axis, and so no len()`,
      ),
    );
  }
  if (["none", "int", "float", "bool", "complex"].includes(value.kind)) {
    const failure = new Failure(
      "argument-type",
      "TypeError",
      `expected a sequence, not ${describeValue(ctx, value)}`,
    );
    return ctx.frame.isRule ? fail(ctx, failure) : raiseQuietly(ctx);
  }
  const method =
    value.kind === "instance" || value.kind === "dtype"
      ? specialMethod(ctx, value, "__len__")
      : undefined;
  const size = method ? dimOf(callValue(ctx, method, positional())) : sizeOf(ctx, value);
  if (size !== null || ctx.frame.isRule) return int(size);
  const symbol = freshDim();
  const sequence =
    value.kind === "list" && value.realm === ctx.heap.realm && !value.aliases ? value.state : null;
  if (value.kind === "list" && sequence?.items === null)
    ctx.heap.write(value, { ...sequence, length: symbol });
  return int(symbol);
}

function range(ctx: Context, bounds: Value): Value {
  const parts: Dim[] = [];
  for (const bound of restOf(bounds) ?? [UNKNOWN, UNKNOWN, UNKNOWN]) {
    const index = indexOf(ctx, bound);
    if (index === undefined)
      return bound.kind === "array" || bound.kind === "float"
        ? fail(ctx, notAnInteger(ctx, "a bound of range()", bound))
        : raiseQuietly(ctx);
    parts.push(index ?? (ctx.frame.isRule ? null : freshDim(-Infinity)));
  }
  const [start = null, stop = null, step = 1] = parts.length === 1 ? [0, ...parts] : parts;
  return { kind: "range", start, stop, step };
}

/** The items as a wrapper such as `zip` will see them; it may take any number from an iterator. */
function source(ctx: Context, value: Value): Sequence {
  if (value.kind !== "iterator") return consume(ctx, value);
  const sequence = remainingIn(ctx, value);
  advance(ctx, value);
  return sequence;
}

function iterator(
  ctx: Context,
  cls: ClassValue,
  sequence: Sequence,
  sources: readonly Value[] = [],
): Value {
  const made = ctx.heap.newIterator(cls, sequence);
  const lazy = sources.flatMap((each) => (each.kind === "iterator" && each.isCurrent) || []);
  if (lazy.length > 0) made.isCurrent = () => lazy.every((isCurrent) => isCurrent());
  return made;
}

function zipped(ctx: Context, sequences: readonly Sequence[]): Sequence {
  const count = sequences.length === 0 ? 0 : sequences.map(lengthOf).reduce(minDim);
  const at = (position: Dim): Value => tuple(sequences.map((each) => itemAt(ctx, each, position)));
  if (count === 0) return { items: [] };
  if (sequences.every((each) => each.items))
    return { items: Array.from({ length: Number(count) }, (_, position) => at(position)) };
  return {
    items: null,
    element: tuple(sequences.map((each) => elementOf(ctx.heap, each))),
    length: count,
    at,
  };
}

function zip(ctx: Context, iterables: Value): Sequence {
  const values = restOf(iterables);
  if (!values) return many(tupleOf(ANY_SEQUENCE));
  const shared = values.some(
    (value, position) => value.kind === "iterator" && values.indexOf(value) < position,
  );
  return zipped(
    ctx,
    values.map((value) =>
      shared ? many(elementOf(ctx.heap, source(ctx, value))) : source(ctx, value),
    ),
  );
}

function mapped(ctx: Context, fn: Value, rows: Sequence): Sequence {
  const apply = (row: Value): Value =>
    callValue(ctx, fn, {
      positional: restOf(row) ?? [],
      keywords: null,
      rest: restOf(row) ? undefined : ANY_SEQUENCE,
    });
  const sequence = spellOut(ctx, rows);
  if (sequence.items) return { items: sequence.items.map(apply) };
  // One call stands for many, so whatever the function changes is forgotten first.
  escapeValues(ctx, [fn]);
  let element: Value = UNKNOWN;
  const once = (): Value => {
    element = apply(sequence.element);
    return NONE;
  };
  fork(ctx, dimLess(0, sequence.length) ? [once] : [once, () => NONE]);
  return many(element, sequence.length);
}

function next(ctx: Context, value: Value, fallback: Value | undefined): Value {
  const method = isStubIterator(value) && !fallback && specialMethod(ctx, value, "__next__");
  if (method) return callValue(ctx, method, positional());
  if (value.kind !== "iterator") {
    escapeValues(ctx, [value, fallback ?? UNKNOWN]);
    return UNKNOWN;
  }
  const sequence = remainingIn(ctx, value);
  if (sequence.items?.length === 0) return fallback ?? raiseQuietly(ctx);
  const first = itemAt(ctx, sequence, 0);
  const rest: Sequence = sequence.items
    ? { items: sequence.items.slice(1) }
    : many(sequence.element, fallback ? null : subtractDims(sequence.length, 1));
  mutate(ctx.heap, value, () => rest);
  return fallback && !dimLess(0, lengthOf(sequence)) ? joinResults(ctx, [first, fallback]) : first;
}

function extreme(name: "min" | "max") {
  return native(name, "*args key? default?", (ctx, args, key, fallback) => {
    const given = restOf(args);
    const sequence =
      given?.length === 1 ? consume(ctx, given[0] as Value) : (peek(ctx, args) ?? ANY_SEQUENCE);
    const items = itemsOf(sequence);
    if (items.length === 0) return fallback ?? raiseQuietly(ctx);
    escapeValues(ctx, key ? [key] : []);
    if (!isGiven(key) && dimLess(1, lengthOf(sequence)) && items[0]?.kind === "array") {
      truthOf(
        ctx,
        compare(ctx, "<", items[1] ?? items[0], items[0]),
        `use the array's own .${name}(), or the element-wise ${name}imum`,
      );
    }
    let candidates = [...items, ...(fallback && !sequence.items ? [fallback] : [])];
    if (sequence.items && !isGiven(key)) {
      const beats = (a: Value, b: Value): boolean | null =>
        name === "min" ? isLess(ctx, a, b) : isLess(ctx, b, a);
      let kept: Value[] = [];
      for (const item of candidates) {
        if (kept.some((each) => beats(item, each) === false)) continue;
        kept = [...kept.filter((each) => !beats(item, each)), item];
        if (kept.length > MAX_CASES) kept = [joinResults(ctx, kept)];
      }
      candidates = kept;
    }
    if (candidates.length < 2 || !candidates.every(isInteger) || isGiven(key) || ctx.frame.isRule)
      return joinResults(ctx, candidates);
    const bounds = candidates.map((each) => boundsOf(dimOf(each)));
    return int(
      freshDim(
        Math[name](...bounds.map(([low]) => low)),
        Math[name](...bounds.map(([, high]) => high)),
      ),
    );
  });
}

function quantifier(name: "any" | "all") {
  return native(name, "items", (ctx, items) => {
    const sequence = source(ctx, items);
    // Only the first item is certainly tested.
    const answers = itemsOf(sequence).map((item, position) =>
      position > 0 && item.kind === "array"
        ? null
        : truthOf(ctx, item, `use the array's own .${name}()`),
    );
    const answer = name === "any" ? anyOf(answers) : allOf(answers);
    const verdictOn = itemsOf(sequence).flatMap(
      (item) => (item.kind === "unknown" && item.verdictOn) || [],
    );
    if (answer === null && verdictOn.length > 0) return { kind: "unknown", verdictOn };
    return bool(
      sequence.items || answer === (name === "all") || dimLess(0, sequence.length) ? answer : null,
    );
  });
}

function sorted(
  ctx: Context,
  items: Value,
  key: Value | undefined,
  reverse: Value | undefined,
): Sequence {
  const sequence = consume(ctx, items);
  const descending = reverse ? truthOf(ctx, reverse) : false;
  escapeValues(ctx, key ? [key] : []);
  let isDecided = !isGiven(key) && descending !== null;
  const ordered = sequence.items?.toSorted((a, b) => {
    const [before, after] = [isLess(ctx, a, b), isLess(ctx, b, a)];
    isDecided &&= before !== null && after !== null;
    return (Number(after) - Number(before)) * (descending ? -1 : 1);
  });
  return ordered && isDecided ? { items: ordered } : summarise(ctx, sequence);
}

export const ITERABLE_FUNCTIONS = [
  native("len", "value", length),
  extreme("min"),
  extreme("max"),
  quantifier("any"),
  quantifier("all"),
  native("next", "iterator default?", next),
  native("iter", "value", (ctx, value) => {
    const source = ownIterator(ctx, value) ?? value;
    return source.kind === "iterator" || source.kind === "unknown" || isStubIterator(source)
      ? source
      : iterator(ctx, CLASSES.iterator, consume(ctx, source));
  }),
  native("sorted", "items *none key? reverse?", (ctx, items, _, key, reverse) =>
    ctx.heap.newList(sorted(ctx, items, key, reverse)),
  ),
];

export const ITERABLE_CLASSES = [
  native("range", "*bounds", range),
  native("tuple", "items?", (ctx, items) =>
    items ? tupleOf(spellOut(ctx, consume(ctx, items))) : tuple([]),
  ),
  native("list", "items?", (ctx, items) =>
    ctx.heap.newList(items ? spellOut(ctx, consume(ctx, items)) : { items: [] }),
  ),
  native("set", "items?", (ctx, items) => newSet(ctx, items ? consume(ctx, items) : { items: [] })),
  native("frozenset", "items?", (ctx, items) =>
    newSet(ctx, items ? consume(ctx, items) : { items: [] }, CLASSES.frozenset),
  ),
  native("dict", "*sources **more", (ctx, sources, more) => {
    const dict = ctx.heap.newTable("dict", CLASSES.dict, EMPTY_TABLE);
    for (const each of [...(restOf(sources) ?? [UNKNOWN]), more]) mergeInto(ctx, dict, each);
    return dict;
  }),
  native("slice", "*parts", (_, parts) => {
    const given = restOf(parts) ?? [UNKNOWN, UNKNOWN, UNKNOWN];
    const [start = NONE, stop = NONE, step = NONE] = given.length === 1 ? [NONE, ...given] : given;
    return { kind: "slice", start, stop, step };
  }),
  native("zip", "*iterables strict?", (ctx, iterables) =>
    iterator(ctx, CLASSES.zip, zip(ctx, iterables), restOf(iterables) ?? []),
  ),
  native("enumerate", "iterable start?", (ctx, iterable, start = int(0)) => {
    const sequence = source(ctx, iterable);
    const at = (position: Dim): Value => int(addDims(indexOf(ctx, start) ?? null, position));
    const counter: Sequence = sequence.items
      ? { items: sequence.items.map((_, position) => at(position)) }
      : { ...sequence, element: int(null), at };
    return iterator(ctx, CLASSES.enumerate, zipped(ctx, [counter, sequence]), [iterable]);
  }),
  native("reversed", "sequence", (ctx, value) => {
    const sequence = consume(ctx, value);
    if (sequence.items)
      return iterator(ctx, CLASSES.reversed, { items: sequence.items.toReversed() });
    const at = (position: Dim): Value =>
      itemAt(ctx, sequence, subtractDims(subtractDims(sequence.length, 1), position));
    return iterator(ctx, CLASSES.reversed, {
      items: null,
      element: sequence.element,
      length: sequence.length,
      at,
    });
  }),
  native("map", "function *iterables", (ctx, fn, iterables) => {
    const run = (): Sequence => mapped(ctx, fn, zip(ctx, iterables));
    return ctx.heap.newIterator(CLASSES.map, { run, holds: [fn, iterables] });
  }),
  native("filter", "function iterable", (ctx, fn, iterable) => {
    escapeValues(ctx, [fn]);
    // The test may keep only some alternatives, which a wider element still covers.
    return iterator(ctx, CLASSES.filter, many(elementOf(ctx.heap, source(ctx, iterable))));
  }),
];
