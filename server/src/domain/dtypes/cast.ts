/** Which casts NumPy allows, and what they produce. */

import type { DType, NumericDType, TextDType, TimeDType, VoidDType } from "../dtype";
import {
  isLongDouble,
  isNumeric,
  isText,
  isTime,
  isUnsized,
  rawVoid,
  text,
  time,
  voidOf,
  withOrder,
} from "./builtin";
import { sameDType } from "./describe";
import { conversionFactor, isCalendarUnit, isCoarser } from "./units";

const CASTINGS: readonly string[] = ["no", "equiv", "safe", "same_kind", "unsafe"];
const [NO, EQUIV, SAFE, SAME_KIND, UNSAFE, NEVER] = [0, 1, 2, 3, 4, 5];

/** Bounds on the strictest casting that allows a cast. They differ when something is unknown. */
type Safety = readonly [least: number, most: number];

const exactly = (level: number): Safety => [level, level];

const KIND_ORDER = { bool: 0, uint: 1, int: 2, float: 3, complex: 4 };

/** The size of a number's real part, with a long double the largest. */
function precision(d: NumericDType): number {
  return d.itemsize === null ? 16 : d.kind === "complex" ? d.itemsize / 2 : d.itemsize;
}

/** Whether NumPy counts every `from` as fitting `to`, as it does for int64 in float64. */
export function holds(to: NumericDType, from: NumericDType): boolean {
  if (from.kind === "bool") return true;
  if (KIND_ORDER[from.kind] > KIND_ORDER[to.kind]) return false;
  if (from.kind === to.kind || from.kind === "float") return precision(to) >= precision(from);
  return precision(to) > precision(from) || (to.kind !== "int" && precision(to) >= 8);
}

/** The characters that NumPy sets aside to print a value. */
export function printedWidth(d: DType): number | null {
  if (isText(d)) return d.width;
  if (!isNumeric(d)) return null;
  if (d.kind === "bool") return 5;
  if (d.kind === "float") return isLongDouble(d) ? 48 : 32;
  if (d.kind === "complex") return isLongDouble(d) ? 96 : 64;
  return String(2n ** BigInt(8 * precision(d))).length + (d.kind === "int" ? 1 : 0);
}

function orderSafety(from: DType, to: DType): Safety {
  if (from.order === null || to.order === null) return [NO, EQUIV];
  return exactly(from.order === to.order ? NO : EQUIV);
}

function numericSafety(from: NumericDType, to: NumericDType): Safety {
  if (from.name === to.name) return orderSafety(from, to);
  const fallback = KIND_ORDER[from.kind] <= KIND_ORDER[to.kind] ? SAME_KIND : UNSAFE;
  const level = holds(to, from) ? SAFE : fallback;
  // On some platforms a long double is a double.
  const mayBeAlike = level !== UNSAFE && precision(from) + precision(to) === 24;
  if (!mayBeAlike) return exactly(level);
  return [from.kind === to.kind ? NO : SAFE, level];
}

function timeSafety(from: TimeDType, to: TimeDType): Safety {
  if (from.unit === null || to.unit === null) return [NO, UNSAFE];
  if (from.unit === to.unit && from.count === to.count) return orderSafety(from, to);
  if (from.unit === "generic") return exactly(SAFE);
  if (to.unit === "generic") return exactly(UNSAFE);
  if (from.kind === "timedelta" && isCalendarUnit(from.unit) !== isCalendarUnit(to.unit)) {
    return exactly(UNSAFE);
  }
  if (from.count !== 1 || to.count !== 1) return [NO, SAME_KIND];
  const isExact = isCoarser(from.unit, to.unit) && conversionFactor(from.unit, to.unit) !== null;
  return exactly(isExact ? SAFE : SAME_KIND);
}

function textSafety(from: DType, to: TextDType): Safety {
  if (from.kind === "vstring") return exactly(SAME_KIND);
  const needed = printedWidth(from);
  if (!isNumeric(from) && !isText(from)) return exactly(UNSAFE);
  if (from.kind === "str" && to.kind === "bytes") return exactly(UNSAFE);
  const sameKind = from.kind === to.kind;
  if (to.width === 0) return sameKind ? [NO, EQUIV] : exactly(SAFE);
  if (needed === null || to.width === null) return [sameKind ? NO : SAFE, SAME_KIND];
  if (sameKind && needed === to.width) return orderSafety(from, to);
  return exactly(needed <= to.width ? SAFE : SAME_KIND);
}

function voidSafety(from: VoidDType, to: VoidDType): Safety {
  if (sameDType(from, to)) return exactly(NO);
  const [source, goal] = [from.fields, to.fields];
  if (source === null || goal === null || from.subarray || to.subarray || isUnsized(to)) {
    return [NO, NEVER];
  }
  if (source === "none" && goal === "none") {
    if (from.itemsize === null || to.itemsize === null) return [NO, SAME_KIND];
    return exactly(from.itemsize < to.itemsize ? SAFE : SAME_KIND);
  }
  if (source === "none" || goal === "none") return [UNSAFE, NEVER];
  if (source.length !== goal.length) return exactly(NEVER);
  // Fields are cast by position. Another layout makes a cast "equiv", other names "safe".
  let [least, most] = [sameDType(from, to) === false ? EQUIV : NO, EQUIV];
  for (const [i, field] of source.entries()) {
    const other = goal[i] ?? field;
    const renamed = field.name === other.name && field.title === other.title ? NO : SAFE;
    const [low, high] = safety(field.dtype, other.dtype);
    [least, most] = [Math.max(least, low, renamed), Math.max(most, high, renamed)];
  }
  return [least, most];
}

function safety(from: DType, to: DType): Safety {
  if (isNumeric(from) && isNumeric(to)) return numericSafety(from, to);
  if (to.kind === "object") return exactly(from.kind === "object" ? NO : SAFE);
  if (from.kind === "object") return to.kind === "void" ? [SAFE, UNSAFE] : exactly(UNSAFE);
  // Casts of StringDType were graded anew in several versions.
  if (to.kind === "vstring") return from.kind === "vstring" ? [NO, UNSAFE] : [SAFE, UNSAFE];
  if (from.kind === "vstring") return [SAFE, UNSAFE];
  if (from.kind === "void") {
    if (to.kind === "void") return voidSafety(from, to);
    if (from.fields === "none" && !from.subarray) return exactly(UNSAFE);
    const several = from.fields !== null && from.fields !== "none" && from.fields.length !== 1;
    return several ? exactly(NEVER) : [UNSAFE, NEVER];
  }
  if (to.kind === "void") {
    if (to.fields === null || to.subarray) return [SAFE, UNSAFE];
    if (to.fields !== "none") return exactly(UNSAFE);
    if (to.itemsize === 0) return exactly(SAFE);
    if (from.itemsize === null || to.itemsize === null) return [SAFE, UNSAFE];
    return exactly(from.itemsize <= to.itemsize ? SAFE : UNSAFE);
  }
  if (isText(to)) return textSafety(from, to);
  if (isTime(from) && isTime(to) && from.kind === to.kind) return timeSafety(from, to);
  if (to.kind === "timedelta" && isNumeric(from) && KIND_ORDER[from.kind] <= KIND_ORDER.int) {
    return exactly(from.name === "uint64" ? SAME_KIND : SAFE);
  }
  return exactly(UNSAFE);
}

/** `np.can_cast` of two dtypes. Unknown for a casting that is not one of the five classic ones. */
export function canCast(from: DType, to: DType, casting: string): boolean | null {
  const allowed = CASTINGS.indexOf(casting);
  if (allowed < 0) return null;
  const [least, most] = safety(from, to);
  return most <= allowed ? true : least > allowed ? false : null;
}

/** The dtype of `a.astype(to)`, where an unsized or unitless `to` adapts to the source. */
export function castResult(from: DType | null, to: DType): DType | null {
  if (isTime(to) && to.unit === "generic") {
    if (from && isNumeric(from)) return withOrder(to, to.order === "native" ? to.order : null);
    // Strings and objects give their unit only when they are read.
    const adapted =
      from && isTime(from) ? time(to.kind, from.unit, from.count) : time(to.kind, null);
    return to.order === "native" && from?.order === "native" ? adapted : withOrder(adapted, null);
  }
  if (!isUnsized(to)) return to;
  if (isText(to)) {
    const adapted = text(to.kind, (from && printedWidth(from)) || null);
    const mayKeepOrder = from === null || (from.kind === to.kind && from.order !== "native");
    return to.order === "native" && !mayKeepOrder ? adapted : withOrder(adapted, null);
  }
  if (from === null) return voidOf(null, null);
  if (from.kind === "void") return from;
  return rawVoid(from.kind === "object" || from.kind === "vstring" ? null : from.itemsize || null);
}
