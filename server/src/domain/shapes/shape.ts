import { type Dim, dimText, identicalDims, isSymbolic, joinDims, subtractDims } from "../dim";

/** Null when even the rank is unknown. */
export type Shape = readonly Dim[] | null;

/** Receives sizes that can agree only by accident, such as `n` and `n - 1`. */
export type Suspect = (message: string) => void;

export const sizeText = (dim: Dim): string => dimText(dim) ?? "?";

export function shapeText(shape: Shape): string {
  if (shape === null) return "(...)";
  return `(${shape.map(sizeText).join(", ")}${shape.length === 1 ? "," : ""})`;
}

export function identicalShapes(a: Shape, b: Shape): boolean {
  if (a === null || b === null) return a === b;
  return a.length === b.length && a.every((dim, axis) => identicalDims(dim, b[axis] ?? null));
}

export function joinShapes(a: Shape, b: Shape): Shape {
  if (a === null || b === null || a.length !== b.length) return null;
  return a.map((dim, axis) => joinDims(dim, b[axis] ?? null));
}

/** How two sizes differ, if they do so by a constant, or in names that were declared. */
export function symbolicGap(a: Dim, b: Dim): string | null {
  if (!isSymbolic(a) && !isSymbolic(b)) return null;
  const gap = subtractDims(a, b);
  if (gap === null || gap === 0) return null;
  if (typeof gap !== "number") {
    // Divisions are left out, since (n // 2) * 2 is n often enough.
    const isDeclared = gap.terms.every((term) => term.factors.every((symbol) => symbol.declared));
    return isDeclared ? `${sizeText(a)} is not ${sizeText(b)}` : null;
  }
  const [first, second] = [dimText(a), dimText(b)];
  return first && second ? `${first} is not ${second}` : `the sizes differ by ${Math.abs(gap)}`;
}

/**
 * The size that two sizes share if the operation succeeds, or undefined if they clash. Only
 * numbers clash: a symbolic size may rest on a slice that was shorter than we assumed.
 */
export function unifyDims(a: Dim, b: Dim, suspect: Suspect): Dim | undefined {
  if (typeof a === "number" && typeof b === "number") return a === b ? a : undefined;
  const gap = symbolicGap(a, b);
  if (gap !== null) suspect(gap);
  if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? a : b;
  return gap === null ? (a ?? b) : null;
}
