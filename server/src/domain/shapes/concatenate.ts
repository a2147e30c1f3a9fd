import { addDims, type Dim } from "../dim";
import { Failure } from "../failure";
import { normaliseAxis } from "./axes";
import { type Shape, type Suspect, shapeText, unifyDims } from "./shape";

/** Makes the shapes equal on every axis but `free`, whose size in the result is the first one's. */
export function unifyShapes(
  shapes: readonly Shape[],
  free: number | null,
  verb: string,
  suspect: Suspect,
): Shape | Failure {
  const known = shapes.filter((shape) => shape !== null);
  const first = known[0];
  if (first === undefined) return null;
  const result = [...first];
  for (const shape of known.slice(1)) {
    const headline = (): string => `cannot ${verb} ${shapeText(first)} and ${shapeText(shape)}`;
    if (shape.length !== first.length) {
      const why = `one is ${first.length}-D and the other ${shape.length}-D`;
      return new Failure("concatenate", "ValueError", `${headline()}: ${why}`);
    }
    for (const [axis, dim] of shape.entries()) {
      if (axis === free) continue;
      const before = result[axis] as Dim;
      const shared = unifyDims(before, dim, (gap) =>
        suspect(`${headline()}: ${gap} on axis ${axis}`),
      );
      if (shared === undefined) {
        const message = `${headline()}: ${before} is not ${dim} on axis ${axis}`;
        return new Failure("concatenate", "ValueError", message, null, [
          Number(before),
          Number(dim),
        ]);
      }
      result[axis] = shared;
    }
  }
  return result;
}

export function concatenateShapes(
  shapes: readonly Shape[],
  axis: Dim,
  suspect: Suspect,
): Shape | Failure {
  if (shapes.length === 0) {
    return new Failure("concatenate", "ValueError", "there are no arrays to concatenate");
  }
  if (shapes.some((shape) => shape?.length === 0)) {
    return new Failure("concatenate", "ValueError", "cannot concatenate a scalar or a 0-D array");
  }
  const first = shapes.find((shape) => shape !== null);
  if (!first) return null;
  const along = normaliseAxis(axis, first.length);
  if (along instanceof Failure) return along;
  if (along === null) return first.map(() => null);
  const shared = unifyShapes(shapes, along, "concatenate", suspect);
  if (shared === null || shared instanceof Failure) return shared;
  return shared.with(along, shapes.map((shape) => shape?.[along] ?? null).reduce(addDims, 0));
}
