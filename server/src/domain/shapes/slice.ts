import {
  addDims,
  boundsOf,
  type Dim,
  dimLess,
  floorDivideDims,
  isSymbolic,
  maxDim,
  subtractDims,
} from "../dim";

/** Undefined stands for an omitted part. */
export interface SliceBounds {
  readonly start: Dim | undefined;
  readonly stop: Dim | undefined;
  readonly step: Dim | undefined;
}

/** The number of values in `range(start, stop, step)`, taking symbolic bounds to be in order. */
export function rangeLength(start: Dim, stop: Dim, step: Dim): Dim {
  if (step === null || step === 0 || (isSymbolic(step) && boundsOf(step)[0] < 0)) return null;
  if (typeof step === "number" && step < 0) return rangeLength(stop, start, -step);
  const count = floorDivideDims(addDims(subtractDims(stop, start), subtractDims(step, 1)), step);
  return maxDim(count, 0) ?? count;
}

/** The positions that a slice picks from `length` items, when every part is a number. */
export function sliceIndices(bounds: SliceBounds, length: number): [number, number, number] | null {
  const { start, stop, step = 1 } = bounds;
  if (typeof step !== "number" || step === 0) return null;
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const resolve = (bound: Dim | undefined, omitted: number): number | null => {
    if (bound === undefined) return omitted;
    if (typeof bound !== "number") return null;
    return Math.min(most, Math.max(least, bound < 0 ? bound + length : bound));
  };
  const from = resolve(start, step > 0 ? least : most);
  const to = resolve(stop, step > 0 ? most : least);
  return from === null || to === null ? null : [from, to, step];
}

export function sliceItems<T>(items: readonly T[], bounds: SliceBounds): T[] | null {
  const indices = sliceIndices(bounds, items.length);
  if (indices === null) return null;
  const [from, to, step] = indices;
  const picked: T[] = [];
  for (let at = from; step > 0 ? at < to : at > to; at += step) picked.push(items[at] as T);
  return picked;
}

/** A bound as a position from the front. `n - 1` counts as not negative, and `-n` as negative. */
function position(bound: Dim, length: Dim): Dim {
  if (bound === null) return null;
  const [low, high] = boundsOf(bound);
  if (low >= 0 || (high === Infinity && low > -Infinity)) return bound;
  return high < 0 ? addDims(length, bound) : null;
}

export function sliceLength(bounds: SliceBounds, length: Dim): Dim {
  const indices = typeof length === "number" ? sliceIndices(bounds, length) : null;
  if (indices) return rangeLength(...indices);
  const { start, stop, step = 1 } = bounds;
  if (typeof step !== "number" || step === 0) return null;
  if (start === undefined && stop === undefined) return rangeLength(0, length, Math.abs(step));
  if (step < 0) return null;
  const from = start === undefined ? 0 : position(start, length);
  let to = stop === undefined ? length : position(stop, length);
  if (dimLess(to, length) === false) to = length;
  const count = rangeLength(from, to, step);
  // A symbolic result assumes that the axis is long enough. A number must not rest on that.
  const inside = dimLess(length, to) === false && dimLess(from, 0) === false;
  return typeof count === "number" && !inside ? null : count;
}
