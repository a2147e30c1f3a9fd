import { type Dim, identicalDims } from "../dim";
import { Failure } from "../failure";
import { type Shape, type Suspect, shapeText, symbolicGap } from "./shape";

function broadcastDims(a: Dim, b: Dim): Dim | undefined {
  if (a === 1) return b;
  if (b === 1) return a;
  if (typeof a === "number") return typeof b === "number" && a !== b ? undefined : a;
  if (typeof b === "number") return b;
  return identicalDims(a, b) ? a : null;
}

function clash(headline: string, a: Dim, b: Dim, axis: number): Failure {
  const message = `${headline}: ${a} is not ${b} on axis ${axis}`;
  return new Failure("broadcast", "ValueError", message, null, [Number(a), Number(b)]);
}

function broadcastPair(a: readonly Dim[], b: readonly Dim[], suspect: Suspect): Dim[] | Failure {
  const result: Dim[] = [];
  const headline = (): string => `cannot broadcast ${shapeText(a)} with ${shapeText(b)}`;
  for (let back = 1; back <= Math.max(a.length, b.length); back++) {
    const x = back > a.length ? 1 : (a.at(-back) as Dim);
    const y = back > b.length ? 1 : (b.at(-back) as Dim);
    const dim = broadcastDims(x, y);
    if (dim === undefined) return clash(headline(), x, y, -back);
    const gap = x === 1 || y === 1 ? null : symbolicGap(x, y);
    if (gap) suspect(`${headline()}: ${gap} on axis ${-back}`);
    result.unshift(dim);
  }
  return result;
}

export function broadcastShapes(shapes: readonly Shape[], suspect: Suspect): Shape | Failure {
  let result: readonly Dim[] = [];
  for (const shape of shapes) {
    if (shape === null) continue;
    const next = broadcastPair(result, shape, suspect);
    if (next instanceof Failure) return next;
    result = next;
  }
  return shapes.includes(null) ? null : result;
}

/** Checks that `source` stretches to exactly `target`. A store may also drop leading ones. */
export function broadcastInto(
  source: Shape,
  target: Shape,
  dropsLeadingOnes: boolean,
  suspect: Suspect,
): Failure | null {
  if (source === null || target === null) return null;
  const headline = (): string => `cannot broadcast ${shapeText(source)} into ${shapeText(target)}`;
  for (let back = 1; back <= source.length; back++) {
    const from = source.at(-back) as Dim;
    if (back > target.length) {
      if (dropsLeadingOnes && (typeof from !== "number" || from === 1)) continue;
      const message = `${headline()}: it has ${source.length} axes, the target ${target.length}`;
      return new Failure("broadcast", "ValueError", message);
    }
    const to = target.at(-back) as Dim;
    if (typeof from === "number" && typeof to === "number" && from !== 1 && from !== to) {
      return clash(headline(), from, to, -back);
    }
    const gap = from === 1 ? null : symbolicGap(from, to);
    if (gap) suspect(`${headline()}: ${gap} on axis ${-back}`);
  }
  return null;
}
