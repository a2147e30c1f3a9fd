/** Basic, advanced and boolean indexing. */
import { type Dim, dimLess, isSymbolic } from "../dim";
import { Failure } from "../failure";
import { broadcastShapes } from "./broadcast";
import { type Shape, type Suspect, shapeText, sizeText, unifyDims } from "./shape";
import { type SliceBounds, sliceLength } from "./slice";

export type IndexItem =
  | { readonly kind: "integer"; readonly value: Dim }
  | ({ readonly kind: "slice" } & SliceBounds)
  | { readonly kind: "newaxis" }
  | { readonly kind: "ellipsis" }
  | { readonly kind: "positions"; readonly shape: Shape; readonly values: readonly Dim[] | null }
  | { readonly kind: "mask"; readonly shape: readonly Dim[]; readonly count: Dim };

const refuse = (message: string, sizes: number[] = []): Failure =>
  new Failure("index", "IndexError", message, null, sizes);

function axesUsed(item: IndexItem): number {
  if (item.kind === "mask") return item.shape.length;
  return item.kind === "newaxis" || item.kind === "ellipsis" ? 0 : 1;
}

function overrun(
  index: Dim,
  shape: readonly Dim[],
  axis: number,
  suspect: Suspect,
): Failure | null {
  const size = shape[axis] as Dim;
  const negative = typeof index === "number" && typeof size === "number" && index < -size;
  if (!negative && dimLess(index, size) !== false) return null;
  const which =
    isSymbolic(index) && sizeText(index) === "?" ? "the index" : `index ${sizeText(index)}`;
  const message = `${which} is out of range for axis ${axis} of ${shapeText(shape)}`;
  if (typeof size === "number") return refuse(message, [size]);
  suspect(message);
  return null;
}

function maskClash(
  mask: readonly Dim[],
  shape: readonly Dim[],
  first: number,
  suspect: Suspect,
): Failure | null {
  const headline = `a mask of shape ${shapeText(mask)} does not fit ${shapeText(shape)}`;
  for (const [offset, dim] of mask.entries()) {
    const axis = first + offset;
    const size = shape[axis] as Dim;
    const shared = unifyDims(dim, size, (gap) => suspect(`${headline}: ${gap} on axis ${axis}`));
    // An empty mask is accepted against an axis of any size.
    if (shared === undefined && dim !== 0) {
      return refuse(`${headline}: ${dim} is not ${size} on axis ${axis}`, [
        Number(dim),
        Number(size),
      ]);
    }
  }
  return null;
}

export function indexShape(
  shape: Shape,
  items: readonly IndexItem[],
  checksBounds: boolean,
  suspect: Suspect,
): Shape | Failure {
  if (items.filter((item) => item.kind === "ellipsis").length > 1) {
    return refuse("an index can hold only one `...`");
  }
  if (items.some((item) => item.kind === "slice" && item.step === 0)) {
    return new Failure("index", "ValueError", "a slice cannot have a step of 0");
  }
  if (shape === null) return null;
  const used = items.reduce((total, item) => total + axesUsed(item), 0);
  if (used > shape.length) {
    const what = shape.length === 0 ? "a scalar" : `${shapeText(shape)} is ${shape.length}-D and`;
    return refuse(`too many indices: ${what} cannot take ${used}`);
  }
  const advanced = items.some((item) => item.kind === "positions" || item.kind === "mask");
  const kept: Dim[] = [];
  const picks: Shape[] = [];
  const checks: [Dim, number][] = [];
  let insertAt = -1;
  let lastPick = -1;
  let axis = 0;
  for (const [at, item] of items.entries()) {
    let pick: Shape | undefined;
    if (item.kind === "newaxis") kept.push(1);
    else if (item.kind === "slice") kept.push(sliceLength(item, shape[axis] as Dim));
    else if (item.kind === "ellipsis") {
      kept.push(...shape.slice(axis, axis + shape.length - used));
      axis += shape.length - used;
    } else if (item.kind === "mask") {
      const failure = maskClash(item.shape, shape, axis, suspect);
      if (failure) return failure;
      pick = [item.count];
    } else if (item.kind === "integer") {
      const failure = checksBounds ? overrun(item.value, shape, axis, suspect) : null;
      if (failure) return failure;
      if (advanced) pick = [];
    } else {
      for (const value of item.values ?? []) checks.push([value, axis]);
      pick = item.shape;
    }
    if (pick !== undefined) {
      // Advanced indices that are not neighbours put their axes first.
      insertAt = lastPick < 0 ? kept.length : lastPick === at - 1 ? insertAt : 0;
      lastPick = at;
      picks.push(pick);
    }
    axis += axesUsed(item);
  }
  kept.push(...shape.slice(axis));
  if (!advanced) return kept;
  const picked = broadcastShapes(picks, suspect);
  if (picked instanceof Failure) return refuse(`the index arrays clash: ${picked.message}`);
  if (picked === null) return null;
  if (checksBounds && [...picked, ...kept].every((dim) => typeof dim === "number" && dim > 0)) {
    for (const [value, along] of checks) {
      const failure = overrun(value, shape, along, suspect);
      if (failure) return failure;
    }
  }
  return kept.toSpliced(insertAt, 0, ...picked);
}
