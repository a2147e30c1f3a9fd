import type { Dim } from "../dim";
import { Failure } from "../failure";
import type { Shape } from "./shape";

/** The axis counted from the front; null if that cannot be told. */
export function normaliseAxis(axis: Dim, rank: number | null): number | null | Failure {
  if (typeof axis !== "number") return rank === 1 ? 0 : null;
  if (rank === null) return axis >= 0 ? axis : null;
  if (axis >= -rank && axis < rank) return axis < 0 ? axis + rank : axis;
  const valid = rank === 0 ? null : `the axes are ${-rank} to ${rank - 1}`;
  return new Failure("axis", "AxisError", `there is no axis ${axis} in a ${rank}-D array`, valid);
}

export function normaliseAxes(
  axes: readonly Dim[],
  rank: number | null,
): (number | null)[] | Failure {
  const result: (number | null)[] = [];
  for (const axis of axes) {
    const index = normaliseAxis(axis, rank);
    if (index instanceof Failure) return index;
    if (index !== null && result.includes(index)) {
      return new Failure("axis", "ValueError", `axis ${index} is given twice`);
    }
    result.push(index);
  }
  return result;
}

/** The shape left after reducing over `axes`: all of them, a list, or an unknown choice. */
export function reduceShape(
  shape: Shape,
  axes: readonly Dim[] | "all" | null,
  keepdims: boolean,
): Shape | Failure {
  if (axes === "all") return keepdims ? (shape?.map(() => 1) ?? null) : [];
  if (shape === null) return null;
  const blurred = shape.map((dim) => (dim === 1 ? 1 : null));
  if (axes === null) return keepdims ? blurred : null;
  const gone = normaliseAxes(axes, shape.length);
  if (gone instanceof Failure) return gone;
  if (gone.includes(null)) {
    return keepdims ? blurred : shape.slice(gone.length).map(() => null);
  }
  if (keepdims) return shape.map((dim, axis) => (gone.includes(axis) ? 1 : dim));
  return shape.filter((_, axis) => !gone.includes(axis));
}
