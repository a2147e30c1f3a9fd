import { boundsOf, type Dim, divideExactly, floorDivideDims, isSymbolic, productOf } from "../dim";
import { Failure } from "../failure";
import { type Shape, type Suspect, shapeText, symbolicGap } from "./shape";

/** Resolves `target`, in which one negative size stands for whatever is left. */
export function reshape(source: Shape, target: Shape, suspect: Suspect): Shape | Failure {
  if (target === null) return null;
  const size = source === null ? null : productOf(source);
  const headline = `cannot reshape ${shapeText(source)} to ${shapeText(target)}`;
  const refuse = (why: string): Failure =>
    new Failure("reshape", "ValueError", `${headline}: ${why}`);
  const isFree = (dim: Dim): boolean => typeof dim === "number" && dim < 0;
  if (target.filter(isFree).length > 1) return refuse("only one size can be left as -1");
  const fixed = productOf(target.filter((dim) => !isFree(dim)));
  if (target.some(isFree)) {
    if (fixed === 0) return refuse("-1 cannot be worked out beside a size of 0");
    if (typeof size === "number" && typeof fixed === "number" && size % fixed !== 0) {
      return refuse(`${size} elements do not divide by ${fixed}`);
    }
    return target.map((dim) => (isFree(dim) ? floorDivideDims(size, fixed) : dim));
  }
  if (typeof size === "number" && typeof fixed === "number" && size !== fixed) {
    return refuse(`${size} elements are not ${fixed}`);
  }
  const gap = symbolicGap(size, fixed);
  if (gap) suspect(`${headline}: ${gap}`);
  // An integer that we know nothing of may be -1, so it is not itself the size.
  const mayBeFree = (dim: Dim): boolean =>
    dim === null || (isSymbolic(dim) && boundsOf(dim)[0] === -Infinity);
  return target.map((dim, axis) => {
    if (typeof dim === "number") return dim;
    const others = target.filter((_, other) => other !== axis);
    const solved = others.some(mayBeFree) ? null : divideExactly(size, productOf(others));
    return typeof solved === "number" || mayBeFree(dim) ? solved : dim;
  });
}
