/** Primitives that rearrange sizes and the tracked elements of small arrays. */
import type { Dim } from "../../domain/dim";
import { isInteger } from "../../domain/dtypes/builtin";
import { collapse } from "../../domain/join";
import { NONE, shapeValue, tuple, UNKNOWN, type Value } from "../../domain/value";
import type { NativeValue } from "../code";
import type { Context } from "../context";
import { peek } from "../iteration";
import { MAX_CONTENTS } from "../limits";
import { primitive } from "../native";
import { arrayIn, listIn, shapeIn, sizeIn } from "./values";

/** The tracked elements of integer and boolean arrays, one array after another. */
function elementsIn(ctx: Context, arrays: readonly Value[] | null): Dim[] | null {
  if (arrays === null) return null;
  const elements: Dim[] = [];
  for (const array of arrays) {
    const info = arrayIn(array)?.state;
    if (!info?.dtype || !(info.dtype.kind === "bool" || isInteger(info.dtype))) return null;
    const own = ctx.heap.contentsOf(info);
    if (!own) return null;
    elements.push(...own);
  }
  return elements.length > MAX_CONTENTS ? null : elements;
}

/** A primitive that computes from the elements of `arrays`, or gives None unless all are constant. */
const onConstants = (name: string, compute: (elements: number[]) => number[]): NativeValue =>
  primitive(name, "*arrays", (ctx, arrays) => {
    const elements = elementsIn(ctx, listIn(ctx, arrays));
    return elements?.every((each) => typeof each === "number")
      ? shapeValue(compute(elements))
      : NONE;
  });

const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);

function spliced(ctx: Context, whole: Value, axis: Value, count: Value, sizes: Value): Value {
  const [shape, added] = [shapeIn(ctx, whole), shapeIn(ctx, sizes)];
  const [start, removed] = [sizeIn(ctx, axis), sizeIn(ctx, count)];
  if (shape === null || added === null || typeof removed !== "number") return shapeValue(null);
  if (typeof start === "number") return shapeValue(shape.toSpliced(start, removed, ...added));
  return shapeValue(Array.from({ length: shape.length - removed + added.length }, () => null));
}

export const ORDERING_PRIMITIVES: readonly NativeValue[] = [
  primitive("spliced", "shape axis count sizes", spliced),
  primitive("representatives", "items", (ctx, items) => {
    const sequence = peek(ctx, items);
    if (!sequence) return tuple([UNKNOWN]);
    return tuple(sequence.items ?? [collapse(ctx.heap, sequence.element)]);
  }),
  primitive("joined_elements", "arrays", (ctx, arrays) => {
    const elements = elementsIn(ctx, listIn(ctx, arrays));
    return elements ? shapeValue(elements) : NONE;
  }),
  onConstants("constant_elements", (elements) => elements),
  onConstants("sorted_elements", ascending),
  onConstants("distinct_elements", (elements) => ascending(new Set(elements))),
  onConstants("nonzero_positions", (elements) =>
    elements.flatMap((element, at) => (element === 0 ? [] : [at])),
  ),
];
