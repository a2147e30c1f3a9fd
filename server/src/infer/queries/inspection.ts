/** What the expressions at some spans are, and where their sizes came from. */

import { type Dim, dimText, identicalDims } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import { canJoinInfos, joinInfos } from "../../domain/join";
import { shapeText } from "../../domain/shapes/shape";
import type { ArrayInfo, ArrayValue, Value } from "../../domain/value";
import type { Span } from "../../syntax/tree";
import type { Location } from "../api";
import { isRule } from "../code";
import type { Context } from "../context";
import { joinSketches, type Sketches, sketch, sketchText } from "../describe";
import type { Query } from "./query";
import { type SummaryRow, summaryOf } from "./summary";

const MAX_TRACE = 200;

/** One evaluation. */
export interface Sighting extends Span {
  readonly sketches: Sketches;
  /** For each axis of an array, the operation that first had its size. */
  readonly sizeOrigins: readonly (Location | null)[];
  readonly dtypeOrigin: Location | null;
  /** An integer or a tuple of them, such as a shape, as source text. */
  readonly constant: string | null;
  /** Set if the value is a dtype. */
  readonly dtype: DType | null;
  /** Whether it is a library's function, class or other callable. */
  readonly isFromLibrary: boolean;
  readonly summary: readonly SummaryRow[] | null;
  /** It is not the expression's value, but what the object made there gives when it is applied. */
  readonly isOutput: boolean;
}

export interface Inspection {
  readonly text: string;
  /** Set if it is certainly an array. */
  readonly info: ArrayInfo | null;
  /** Whether it is an array, may be one, or is a container with one. */
  readonly hasArray: boolean;
}

/** The axis of `input` that the size came through: the aligned one, or else the only one like it. */
function axisIn(input: ArrayValue, dim: Dim, fromEnd: number): number | null {
  const shape = input.state.shape ?? [];
  if (identicalDims(shape[shape.length - fromEnd] ?? null, dim)) return shape.length - fromEnd;
  const axis = shape.findIndex((each) => identicalDims(each, dim));
  // Sizes of 1 are too common to be the same by descent.
  return axis < 0 || dim === 1 ? null : axis;
}

function sizeOrigin(array: ArrayValue, axis: number): Location | null {
  const dim = array.state.shape?.[axis] ?? null;
  let [current, at] = [array, axis];
  for (let hops = 0; hops < MAX_TRACE && dim !== null; hops++) {
    const fromEnd = (current.state.shape?.length ?? 0) - at;
    const input = current.origin?.inputs.find((each) => axisIn(each, dim, fromEnd) !== null);
    if (!input) break;
    [current, at] = [input, axisIn(input, dim, fromEnd) as number];
  }
  return current.origin?.place ?? null;
}

function dtypeOrigin(array: ArrayValue): Location | null {
  const key = array.state.dtype?.key;
  let current = array;
  for (let hops = 0; hops < MAX_TRACE; hops++) {
    const input = current.origin?.inputs.find(({ state }) => state.dtype?.key === key);
    if (!input) break;
    current = input;
  }
  return key === undefined ? null : (current.origin?.place ?? null);
}

function constantText(value: Value): string | null {
  if (value.kind === "int") return dimText(value.value);
  const items = value.kind === "tuple" ? value.sequence.items : null;
  const dims = items?.flatMap((item) => (item.kind === "int" ? [item.value] : []));
  return dims && dims.length === items?.length && dims.length <= 8 ? shapeText(dims) : null;
}

function isFromLibrary(value: Value): boolean {
  if (value.kind === "method") return isFromLibrary(value.callee);
  if (value.kind === "function") return isRule(value);
  if (value.kind === "instance") return value.cls.origin === "stub";
  return value.kind === "class" && value.origin === "stub";
}

function sight(ctx: Context, value: Value, { start, end }: Span, inDetail: boolean): Sighting {
  const array = inDetail && value.kind === "array" ? value : null;
  return {
    start,
    end,
    sketches: sketch(ctx, value),
    sizeOrigins: array?.state.shape?.map((_, axis) => sizeOrigin(array, axis)) ?? [],
    dtypeOrigin: array && dtypeOrigin(array),
    constant: inDetail ? constantText(value) : null,
    dtype: value.kind === "dtype" ? value.dtype : null,
    isFromLibrary: isFromLibrary(value),
    summary: inDetail ? summaryOf(ctx, value) : null,
    isOutput: false,
  };
}

export const sightings = (spans: readonly Span[], inDetail = false): Query<Sighting> => ({
  spans,
  look: (ctx, value, node) => sight(ctx, value, node, inDetail),
});

export const sightingsWithOutputs = (spans: readonly Span[]): Query<Sighting> => ({
  ...sightings(spans),
  lookAtOutput: (ctx, output, node) => ({ ...sight(ctx, output, node, false), isOutput: true }),
});

const hasArray = (sketches: Sketches): boolean =>
  sketches.some((each) =>
    each.kind === "group" ? each.parts.some(hasArray) : each.kind === "array",
  );

/** What holds of all these evaluations; undefined if there are none. */
export function inspectionOf(seen: readonly Sighting[]): Inspection | undefined {
  if (seen.length === 0) return undefined;
  const sketches = seen.map((each) => each.sketches).reduce(joinSketches);
  const infos = sketches.flatMap((each) => (each.kind === "array" ? [each.info] : []));
  const [first] = infos;
  const isArray =
    first && infos.length === sketches.length && infos.every((info) => canJoinInfos(first, info));
  return {
    text: sketchText(sketches),
    info: isArray ? infos.reduce(joinInfos) : null,
    hasArray: hasArray(sketches),
  };
}

export const sightingsAt = (seen: readonly Sighting[], { start, end }: Span): Sighting[] =>
  seen.filter((each) => each.start === start && each.end === end);
