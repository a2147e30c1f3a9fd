/** Subscripts: reading, assigning and deleting items. */

import { addDims, boundsOf, type Dim, dimLess, multiplyDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import { elementOf, isTensorClass, joinAll } from "../domain/join";
import { mutate } from "../domain/mutation";
import { sizeText } from "../domain/shapes/shape";
import { type SliceBounds, sliceIndices, sliceItems, sliceLength } from "../domain/shapes/slice";
import {
  ANY_SEQUENCE,
  bytes,
  itemsOf,
  type ListValue,
  lengthOf,
  many,
  NONE,
  type Sequence,
  str,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { dimOf, isInteger, isNumber } from "./arithmetic";
import { specialMethod } from "./attributes";
import { deleteEntry, lookUp, storeEntries } from "./builtins/dict";
import { callValue } from "./calls";
import { positional } from "./code";
import type { Context } from "./context";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { forEachCase } from "./flow";
import { consume, itemAt, peek } from "./iteration";
import { fail, raiseQuietly } from "./report";

/** `operator.index(value)`. Undefined if the value certainly is not an integer. */
export function indexOf(ctx: Context, value: Value): Dim | undefined {
  if (isInteger(value) || value.kind === "unknown") return dimOf(value);
  if (value.kind === "union")
    return value.members.every((each) => indexOf(ctx, each) === undefined) ? undefined : null;
  if (value.kind === "instance") return specialMethod(ctx, value, "__index__") ? null : undefined;
  if (value.kind !== "array") return undefined;
  const { cls, dtype, shape } = value.state;
  // A tensor may refuse for reasons of its own, such as being traced.
  if (!ctx.frame.isRule && isTensorClass(cls) && shape?.length === 0 && dtype?.kind === "int") {
    const method = specialMethod(ctx, value, "__index__");
    if (method) callValue(ctx, method, positional());
  }
  if (shape?.length || (dtype && !["int", "uint", "bool", "object"].includes(dtype.kind)))
    return undefined;
  return ctx.heap.contentsOf(value.state)?.[0] ?? null;
}

export function notAnInteger(ctx: Context, what: string, value: Value): Failure {
  const isFloat =
    value.kind === "float" || (value.kind === "array" && value.state.shape?.length === 0);
  const help = isFloat ? "divide with `//`, or convert with int()" : null;
  const rule = value.kind === "array" && !isFloat ? "not-scalar" : "argument-type";
  return new Failure(
    rule,
    "TypeError",
    `${what} must be an integer, not ${describeValue(ctx, value)}`,
    help,
  );
}

export function sliceBounds(
  ctx: Context,
  slice: Extract<Value, { kind: "slice" }>,
): SliceBounds | Failure {
  const parts: (Dim | undefined)[] = [];
  for (const part of [slice.start, slice.stop, slice.step]) {
    const mayBeNone = part.kind === "union" && part.members.some((each) => each.kind === "none");
    const index = mayBeNone ? null : part.kind === "none" ? undefined : indexOf(ctx, part);
    if (index === undefined && part.kind !== "none")
      return notAnInteger(ctx, "a slice bound", part);
    parts.push(index);
  }
  return { start: parts[0], stop: parts[1], step: parts[2] };
}

function sliceOf(ctx: Context, sequence: Sequence, bounds: SliceBounds): Sequence {
  const items = sequence.items && sliceItems(sequence.items, bounds);
  if (items) return { items };
  const length = sliceLength(bounds, lengthOf(sequence));
  return length === 0 || sequence.items?.length === 0
    ? { items: [] }
    : many(elementOf(ctx.heap, sequence), length);
}

function sliceSequence(
  ctx: Context,
  object: Value,
  sequence: Sequence,
  bounds: SliceBounds,
): Value {
  if (object.kind === "str") {
    const characters = object.value === null ? null : sliceItems([...object.value], bounds);
    return str(characters?.join("") ?? null);
  }
  if (object.kind === "bytes") return bytes(null, sliceLength(bounds, object.length));
  if (object.kind === "range") {
    const length = lengthOf(sequence);
    const [from, to, step] = (typeof length === "number" && sliceIndices(bounds, length)) || [
      null,
      null,
      null,
    ];
    const at = (position: Dim): Dim => addDims(object.start, multiplyDims(position, object.step));
    return { kind: "range", start: at(from), stop: at(to), step: multiplyDims(object.step, step) };
  }
  const part = sliceOf(ctx, sequence, bounds);
  return object.kind === "list" ? ctx.heap.newList(part) : tupleOf(part);
}

/** An index into a Python sequence, counted from the front where that can be told. */
function positionIn(ctx: Context, object: Value, length: Dim, index: Value): Dim | undefined {
  const position = indexOf(ctx, index);
  if (position === undefined) {
    if (index.kind === "tuple" || index.kind === "list" || index.kind === "array") {
      const message = `a ${object.kind} cannot be indexed with ${describeValue(ctx, index)}`;
      fail(
        ctx,
        new Failure(
          "index",
          "TypeError",
          message,
          index.kind === "array" && index.state.shape?.length === 0
            ? "convert the index with int()"
            : "convert it to an array first",
        ),
      );
    } else if (ctx.frame.isRule) fail(ctx, notAnInteger(ctx, "an index", index));
    else raiseQuietly(ctx);
    return undefined;
  }
  if (
    typeof length === "number" &&
    typeof position === "number" &&
    (position >= length || position < -length)
  ) {
    // Only a shape is ours to report: other sequences are ordinary Python.
    const items = object.kind === "tuple" ? object.sequence.items : null;
    const { site } = ctx.frame;
    const isShape =
      ctx.frame.isRule ||
      (site?.kind === "subscript" &&
        site.object.kind === "attribute" &&
        site.object.name === "shape");
    const text = `(${items?.map((item) => sizeText(dimOf(item))).join(", ")}${length === 1 ? "," : ""})`;
    if (items && isShape)
      fail(ctx, new Failure("index", "IndexError", `the shape ${text} has no entry ${position}`));
    else raiseQuietly(ctx);
    return undefined;
  }
  if (boundsOf(position)[0] >= 0) return position;
  return dimLess(position, 0)
    ? length === null && object.kind === "tuple"
      ? position
      : addDims(position, length)
    : null;
}

function readSequence(ctx: Context, object: Value, index: Value): Value {
  const sequence = peek(ctx, object) ?? ANY_SEQUENCE;
  // An unknown index may be a slice as well as an integer.
  if (index.kind === "unknown") {
    escapeValues(ctx, itemsOf(sequence));
    return UNKNOWN;
  }
  if (index.kind === "slice") {
    const bounds = sliceBounds(ctx, index);
    return bounds instanceof Failure
      ? raiseQuietly(ctx)
      : sliceSequence(ctx, object, sequence, bounds);
  }
  const position = positionIn(ctx, object, lengthOf(sequence), index);
  return position === undefined || sequence.items?.length === 0
    ? UNKNOWN
    : itemAt(ctx, sequence, position);
}

function callProtocol(
  ctx: Context,
  object: Value,
  method: string,
  values: readonly Value[],
): Value {
  if (object.kind === "none" || isNumber(object)) {
    const rule = object.kind === "none" ? "none-value" : "index";
    return fail(
      ctx,
      new Failure(rule, "TypeError", `${describeValue(ctx, object)} cannot be indexed`),
    );
  }
  const hook = ["array", "instance", "dtype"].includes(object.kind)
    ? specialMethod(ctx, object, method)
    : undefined;
  if (hook) return callValue(ctx, hook, positional(...values));
  escapeValues(ctx, values.slice(1));
  return UNKNOWN;
}

function readItem(ctx: Context, object: Value, index: Value): Value {
  if (object.kind === "dict") return lookUp(ctx, object, index, null);
  if (["tuple", "list", "str", "bytes", "range"].includes(object.kind))
    return readSequence(ctx, object, index);
  return callProtocol(ctx, object, "__getitem__", [index]);
}

export function getItem(ctx: Context, object: Value, index: Value): Value {
  if (!ctx.live) return UNKNOWN;
  if (object.kind !== "union" && index.kind !== "union") return readItem(ctx, object, index);
  return forEachCase(ctx, [object, index], ([a, b]) => readItem(ctx, a as Value, b as Value));
}

/** Replaces the item or slice at `index` by `replacement`, which for an item has one entry or none. */
function splice(ctx: Context, list: ListValue, index: Value, replacement: Sequence): void {
  const before = ctx.heap.read(list);
  const bounds = index.kind === "slice" ? sliceBounds(ctx, index) : null;
  const position =
    bounds || !before || index.kind === "unknown"
      ? null
      : positionIn(ctx, list, lengthOf(before), index);
  if (position === undefined) return;
  const isItem = !bounds && index.kind !== "unknown";
  const known = mutate(ctx.heap, list, (sequence) => {
    const { items } = sequence;
    const span =
      items && bounds && !(bounds instanceof Failure) ? sliceIndices(bounds, items.length) : null;
    if (items && replacement.items && span?.[2] === 1)
      return {
        items: items.toSpliced(span[0], Math.max(span[1] - span[0], 0), ...replacement.items),
      };
    if (items && replacement.items && typeof position === "number")
      return { items: items.toSpliced(position, 1, ...replacement.items) };
    const element = joinAll(ctx.heap, [...itemsOf(sequence), ...itemsOf(replacement)], "widen");
    return many(
      element,
      isItem ? addDims(lengthOf(sequence), addDims(lengthOf(replacement), -1)) : null,
    );
  });
  escapeValues(ctx, known ? [] : itemsOf(replacement));
}

export function setItem(ctx: Context, object: Value, index: Value, value: Value): void {
  if (!ctx.live) return;
  forEachCase(ctx, [object, index], ([target = UNKNOWN, key = UNKNOWN]) => {
    if (target.kind === "dict") storeEntries(ctx, target, [[key, value]]);
    else if (target.kind === "list" && key.kind === "unknown") escapeValues(ctx, [target, value]);
    else if (target.kind === "list")
      splice(ctx, target, key, key.kind === "slice" ? consume(ctx, value) : { items: [value] });
    else callProtocol(ctx, target, "__setitem__", [key, value]);
    return NONE;
  });
}

export function deleteItem(ctx: Context, object: Value, index: Value): void {
  if (object.kind === "dict") deleteEntry(ctx, object, index);
  else if (object.kind === "list" && index.kind !== "union")
    splice(ctx, object, index, { items: [] });
  else escapeValues(ctx, [object]);
}
