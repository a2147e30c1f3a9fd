/** Names and codes of dtypes, and their equality. */

import type { DType, TimeDType, VoidDType } from "../dtype";
import { hasByteOrder, isLongDouble, isNumeric, isText, isTime, itemsizeOf } from "./builtin";
import type { Target } from "./target";

const KIND_CODES: Readonly<Record<DType["kind"], string>> = {
  bool: "b",
  int: "i",
  uint: "u",
  float: "f",
  complex: "c",
  datetime: "M",
  timedelta: "m",
  str: "U",
  bytes: "S",
  void: "V",
  object: "O",
  vstring: "T",
  foreign: "V",
};

/** The characters that mean the same on every platform. */
export const NUMERIC_CODES: Readonly<Record<string, string>> = {
  bool: "?",
  int8: "b",
  uint8: "B",
  int16: "h",
  uint16: "H",
  int32: "i",
  uint32: "I",
  int64: "q",
  uint64: "Q",
  float16: "e",
  float32: "f",
  float64: "d",
  longdouble: "g",
  complex64: "F",
  complex128: "D",
  clongdouble: "G",
};

function unitSuffix(d: TimeDType): string {
  if (d.unit === "generic") return "";
  return `[${d.count === 1 ? "" : d.count}${d.unit ?? "?"}]`;
}

/** `dtype.name`, without the size of a string or void. */
export function dtypeName(d: DType, target?: Target): string | null {
  if (d.kind === "foreign") return d.label;
  if (isLongDouble(d)) return itemsizeOf(d, target) === null ? null : longName(d, target);
  if (isNumeric(d)) return d.name;
  if (isTime(d)) return d.unit === null ? null : `${d.kind}64${unitSuffix(d)}`;
  return d.kind === "vstring" ? "StringDType" : d.kind;
}

function longName(d: DType, target?: Target): string {
  return `${d.kind}${8 * (itemsizeOf(d, target) ?? 0)}`;
}

/** For people: `float32`, `str[5]`, `{x: float32, y: int64[3]}`. */
export function dtypeText(d: DType): string {
  if (isNumeric(d)) return d.name;
  if (d.kind === "foreign") return d.label;
  if (isTime(d)) return `${d.kind}64${unitSuffix(d)}`;
  if (isText(d)) return d.width ? `${d.kind}[${d.width}]` : d.kind;
  if (d.kind !== "void") return d.kind === "vstring" ? "StringDType" : "object";
  if (d.subarray) return `${dtypeText(d.subarray.base)}[${d.subarray.shape.join(", ")}]`;
  if (d.fields === null) return "void";
  if (d.fields === "none") return d.itemsize ? `void[${d.itemsize}]` : "void";
  return `{${d.fields.map((field) => `${field.name}: ${dtypeText(field.dtype)}`).join(", ")}}`;
}

/** `dtype.kind`. */
export function kindCode(d: DType): string {
  return KIND_CODES[d.kind];
}

/** `dtype.char`. Unknown for an integer as wide as C's `long`, which has two: `l` and `q` or `i`. */
export function charCode(d: DType, target: Target): string | null {
  if (!isNumeric(d)) return d.kind === "bytes" && (d.width ?? 1) === 1 ? null : kindCode(d);
  if ((d.kind === "int" || d.kind === "uint") && (d.itemsize ?? 0) >= 4) {
    const longSize = target.platform === "win32" ? 4 : 8;
    if (target.platform === null || d.itemsize === longSize) return null;
  }
  return NUMERIC_CODES[d.name] ?? null;
}

/** `dtype.str`. */
export function typeString(d: DType, target: Target): string | null {
  if (d.kind === "object") return "|O";
  const size = isText(d) ? d.width : itemsizeOf(d, target);
  if (size === null || d.order === null || d.kind === "vstring") return null;
  if (isTime(d) && d.unit === null) return null;
  const order = !hasByteOrder(d) ? "|" : d.order === "native" ? "<" : ">";
  return `${order}${kindCode(d)}${size}${isTime(d) ? unitSuffix(d) : ""}`;
}

function equal<T>(a: T | null, b: T | null): boolean | null {
  return a === null || b === null ? null : a === b;
}

function all(answers: readonly (boolean | null)[]): boolean | null {
  return answers.includes(false) ? false : answers.includes(null) ? null : true;
}

/** `a == b`. */
export function sameDType(a: DType, b: DType): boolean | null {
  if (a.kind !== b.kind) return false;
  if (a.kind === "foreign") return a.key === b.key;
  const order = equal(a.order, b.order);
  if (isNumeric(a) && isNumeric(b)) {
    if (a.name === b.name) return order;
    // On some platforms a long double is a double.
    const double = a.kind === "float" ? 8 : 16;
    return (a.itemsize ?? double) === (b.itemsize ?? double) ? all([order, null]) : false;
  }
  if (isTime(a) && isTime(b)) {
    // M8[1000ms] equals M8[s].
    if (a.unit !== b.unit && (a.count !== 1 || b.count !== 1)) return all([order, null]);
    return all([order, equal(a.unit, b.unit), a.count === b.count]);
  }
  if (a.kind === "void" && b.kind === "void") return sameVoid(a, b);
  // StringDType's `na_object` and `coerce` count, and are not tracked.
  return a.kind === "vstring" ? null : all([order, equal(a.itemsize, b.itemsize)]);
}

function sameVoid(a: VoidDType, b: VoidDType): boolean | null {
  const size = equal(a.itemsize, b.itemsize);
  const [left, right] = [a.fields, b.fields];
  if (left === null || right === null) return all([size, null]);
  if (a.subarray && b.subarray) {
    const sameShape = a.subarray.shape.join() === b.subarray.shape.join();
    return sameShape && sameDType(a.subarray.base, b.subarray.base);
  }
  if (a.subarray || b.subarray) return false;
  if (left === "none" || right === "none") return left === right && size;
  if (left.length !== right.length) return false;
  const fields = left.map((field, i) => {
    const other = right[i];
    if (other?.name !== field.name || other.title !== field.title) return false;
    return all([equal(field.offset, other.offset), sameDType(field.dtype, other.dtype)]);
  });
  return all([size, ...fields]);
}
