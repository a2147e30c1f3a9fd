/** Arithmetic on the tracked elements of small arrays. */
import {
  addDims,
  type Dim,
  dimLess,
  dimsEqual,
  floorDivideDims,
  maxDim,
  minDim,
  moduloDims,
  multiplyDims,
  subtractDims,
  symbolsIn,
} from "./dim";
import type { DType } from "./dtype";
import { isInteger } from "./dtypes/builtin";
import { literalFits } from "./dtypes/promote";

type Operation = (a: Dim, b: Dim) => Dim;

const truth = (answer: boolean | null, wanted = true): Dim =>
  answer === null ? null : Number(answer === wanted);
const numeric =
  (compute: (a: number, b: number) => number): Operation =>
  (a, b) =>
    typeof a === "number" && typeof b === "number" && !Number.isNaN(a + b) ? compute(a, b) : null;
const small = (compute: (a: number, b: number) => number): Operation =>
  numeric((a, b) => (Math.max(Math.abs(a), Math.abs(b)) < 2 ** 31 ? compute(a, b) : Number.NaN));

const COMPARISONS: Readonly<Record<string, Operation>> = {
  "==": (a, b) => truth(dimsEqual(a, b)),
  "!=": (a, b) => truth(dimsEqual(a, b), false),
  "<": (a, b) => truth(dimLess(a, b)),
  ">=": (a, b) => truth(dimLess(a, b), false),
  ">": (a, b) => truth(dimLess(b, a)),
  "<=": (a, b) => truth(dimLess(b, a), false),
  and: numeric((a, b) => Number(a !== 0 && b !== 0)),
  or: numeric((a, b) => Number(a !== 0 || b !== 0)),
  not: numeric((a) => Number(a === 0)),
};

const BITWISE: Readonly<Record<string, Operation>> = {
  "&": small((a, b) => a & b),
  "|": small((a, b) => a | b),
  "^": small((a, b) => a ^ b),
  max: maxDim,
  min: minDim,
};

const ON_BOOLEANS: Readonly<Record<string, Operation>> = {
  ...COMPARISONS,
  ...BITWISE,
  "~": numeric((a) => 1 - a),
};

const ON_INTEGERS: Readonly<Record<string, Operation>> = {
  ...BITWISE,
  "+": addDims,
  "-": subtractDims,
  "*": multiplyDims,
  "//": (a, b) => (dimsEqual(b, 0) === false ? floorDivideDims(a, b) : null),
  "%": (a, b) => (dimsEqual(b, 0) === false ? moduloDims(a, b) : null),
  "**": numeric((a, b) => (b >= 0 ? a ** b : Number.NaN)),
  negate: (a) => multiplyDims(a, -1),
  abs: numeric(Math.abs),
};

/** Only operations that IEEE 754 defines exactly, so that every platform agrees. */
const ON_FLOATS: Readonly<Record<string, Operation>> = {
  "+": numeric((a, b) => a + b),
  "-": numeric((a, b) => a - b),
  "*": numeric((a, b) => a * b),
  "/": numeric((a, b) => a / b),
  negate: numeric((a) => -a),
  abs: numeric(Math.abs),
  sqrt: numeric(Math.sqrt),
  floor: numeric(Math.floor),
  ceil: numeric(Math.ceil),
};

/** The elements after a cast; null for each that we cannot be sure of. */
/** A size is taken to fit 32 bits, as other libraries' shapes must. */
const isSize = (dim: Dim): boolean => symbolsIn(dim).every(({ min }) => min >= 0);

export function castContents(contents: readonly Dim[], dtype: DType): Dim[] {
  return contents.map((item) => {
    if (typeof item !== "number")
      return dtype.kind === "int" && (dtype.itemsize ?? 0) >= (isSize(item) ? 4 : 8) ? item : null;
    if (dtype.kind === "bool") return Number(item !== 0);
    if (!isInteger(dtype)) return Number.isNaN(item) ? null : item;
    const whole = Math.trunc(item) + 0;
    return Number.isSafeInteger(whole) && literalFits(whole, dtype) ? whole : null;
  });
}

/** Applies `operator` to one or two operands, each of which has `size` elements or one. */
export function foldContents(
  operator: string,
  operands: readonly (readonly Dim[])[],
  size: number,
  dtype: DType,
): Dim[] | null {
  const operation = (
    dtype.kind === "bool" ? ON_BOOLEANS : isInteger(dtype) ? ON_INTEGERS : ON_FLOATS
  )[operator];
  const [a, b = [0]] = operands;
  if (!operation || !a || [a, b].some((each) => each.length !== 1 && each.length !== size))
    return null;
  const pick = (items: readonly Dim[], at: number): Dim =>
    items[items.length === 1 ? 0 : at] ?? null;
  return castContents(
    Array.from({ length: size }, (_, at) => operation(pick(a, at), pick(b, at))),
    dtype,
  );
}
