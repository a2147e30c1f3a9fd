/** Operators on Python's own numbers. */
import {
  addDims,
  boundsOf,
  type Dim,
  floorDivideDims,
  isSymbolic,
  moduloDims,
  multiplyDims,
  subtractDims,
} from "../domain/dim";
import { bigInteger, bool, COMPLEX, float, int, UNKNOWN, type Value } from "../domain/value";
import type { BinaryOperator, UnaryOperator } from "../syntax/tree";

/** An integer with more bits than this is unknown, so `2 ** 10 ** 10` costs nothing. */
const MAX_BITS = 1_100;

export const isInteger = (value: Value): boolean => value.kind === "int" || value.kind === "bool";
export const isReal = (value: Value): boolean => isInteger(value) || value.kind === "float";
export const isNumber = (value: Value): boolean =>
  isReal(value) || value.kind === "complex" || value.kind === "imaginary";

/** The size that an int or a bool equals. */
export function dimOf(value: Value): Dim {
  if (value.kind === "int") return value.value;
  if (value.kind === "unknown") return value.size ?? null;
  return value.kind === "bool" && value.value !== null ? Number(value.value) : null;
}

export function numberOf(value: Value): number | null {
  if (value.kind === "float") return value.value;
  if (value.kind === "int" && value.big !== undefined) return Number(value.big);
  const dim = dimOf(value);
  return typeof dim === "number" ? dim : null;
}

function bigOf(value: Value): bigint | null {
  if (value.kind === "int" && value.big !== undefined) return value.big;
  const dim = dimOf(value);
  return typeof dim === "number" ? BigInt(dim) : null;
}

export const DIM_OPERATIONS: Partial<Record<BinaryOperator, (a: Dim, b: Dim) => Dim>> = {
  "+": addDims,
  "-": subtractDims,
  "*": multiplyDims,
  "//": floorDivideDims,
  "%": moduloDims,
  "**": (a, b) => (b === 2 ? multiplyDims(a, a) : b === 1 ? a : null),
};

function exactly(op: BinaryOperator, a: bigint, b: bigint): bigint | null {
  const bits = a.toString(2).length;
  switch (op) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return bits + b.toString(2).length > MAX_BITS ? null : a * b;
    case "%":
      return b === 0n ? null : ((a % b) + b) % b;
    case "//":
      return b === 0n ? null : (a - (((a % b) + b) % b)) / b;
    case "**":
      return b < 0n || (bits - 1) * Number(b) > MAX_BITS || b > MAX_BITS ? null : a ** b;
    case "<<":
      return b < 0n || bits + Number(b) > MAX_BITS ? null : a << b;
    case ">>":
      return b < 0n || b > MAX_BITS ? null : a >> b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    default:
      return null;
  }
}

function integerOperation(op: BinaryOperator, left: Value, right: Value): Value {
  if (op === "**") {
    // A negative exponent gives a float. A symbolic size such as n - 1 is taken not to be negative.
    const [low, high] = boundsOf(dimOf(right));
    if (high < 0) return realOperation(op, left, right);
    if (low === -Infinity && right.kind === "int" && !(right.big && right.big > 0n))
      return { kind: "union", members: [int(null), float(null)] };
  }
  const quick = DIM_OPERATIONS[op]?.(dimOf(left), dimOf(right)) ?? null;
  if (quick !== null) return int(quick);
  const [a, b] = [bigOf(left), bigOf(right)];
  const result = a === null || b === null ? null : exactly(op, a, b);
  if (left.kind === "bool" && right.kind === "bool" && "&|^".includes(op))
    return bool(result === null ? null : result !== 0n);
  // An int that we cannot name is taken to fit 64 bits, and this one certainly does not.
  if (result === null && a !== null && b !== null) return UNKNOWN;
  return result === null ? int(null) : bigInteger(result);
}

function realOperation(op: BinaryOperator, left: Value, right: Value): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  // A negative number to a fractional power is complex.
  if (op === "**" && right.kind === "float" && !(b !== null && Number.isInteger(b))) {
    if (a !== null && a < 0 && b !== null) return COMPLEX;
    if (a === null && boundsOf(dimOf(left))[0] < 0)
      return { kind: "union", members: [float(null), COMPLEX] };
  }
  if (a === null || b === null) return float(null);
  if (op === "+") return float(a + b);
  if (op === "-") return float(a - b);
  if (op === "*") return float(a * b);
  if (b === 0 && op !== "**") return float(null);
  if (op === "/") return float(a / b);
  if (op === "**") {
    // Libraries round `pow` differently, so only results that must be exact are kept.
    const power = b === 0.5 ? Math.sqrt(a) : a ** b;
    return float(
      Number.isSafeInteger(power) || b === 0.5 || (a === 2 && Number.isInteger(b)) ? power : null,
    );
  }
  const remainder = a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b;
  return float(op === "%" ? remainder : Math.round((a - remainder) / b));
}

/** Null if Python refuses the operator for these numbers. */
export function numberOperation(op: BinaryOperator, left: Value, right: Value): Value | null {
  if (op === "@") return null;
  if (isInteger(left) && isInteger(right) && op !== "/") return integerOperation(op, left, right);
  if (["<<", ">>", "&", "|", "^"].includes(op)) return null;
  if (isReal(left) && isReal(right)) return realOperation(op, left, right);
  if (op === "//" || op === "%") return null;
  // `n * 1j` counts the points of a grid.
  const [unit, factor] =
    left.kind === "imaginary" ? [left, numberOf(right)] : [right, numberOf(left)];
  return op === "*" && unit.kind === "imaginary" && factor !== null
    ? { kind: "imaginary", value: unit.value * factor }
    : COMPLEX;
}

export function signOperation(op: UnaryOperator, operand: Value): Value | null {
  if (isInteger(operand))
    return op === "+"
      ? numberOperation("-", operand, int(0))
      : numberOperation("-", int(op === "-" ? 0 : -1), operand);
  if (op === "~") return null;
  if (operand.kind === "float")
    return op === "+" || operand.value === null ? operand : float(-operand.value);
  return COMPLEX;
}

/** An unknown operand may be anything; but should the result serve as a size, both were integers. */
export function unknownOperation(op: BinaryOperator, left: Value, right: Value): Value {
  const size = DIM_OPERATIONS[op]?.(dimOf(left), dimOf(right)) ?? null;
  return isSymbolic(size) ? { kind: "unknown", size } : UNKNOWN;
}
