/** The dtype that `np.array` finds for its data. */

import type { DType, TimeUnit } from "../dtype";
import { Failure } from "../failure";
import { FLOAT64, isText, OBJECT, text } from "./builtin";
import { promoteTypes } from "./promote";

export { integerDType } from "./operand";

/** Leaves are promoted in order, and those with no common dtype are kept as objects. */
export function discoverDType(leaves: readonly (DType | null)[]): DType | null {
  if (leaves.some((leaf) => leaf?.kind === "object")) return OBJECT;
  let found: DType | undefined;
  for (const leaf of leaves) {
    if (leaf === null) return null;
    if (leaf === found && leaf.order === "native" && leaf.kind !== "void") continue;
    const next = found ? promoteTypes(found, leaf) : leaf;
    if (next === null) return null;
    if (next instanceof Failure) return found?.kind === leaf.kind ? null : OBJECT;
    if (found && dependsOnUnknown(found, leaf)) return null;
    found = next;
  }
  if (!found) return FLOAT64;
  return isText(found) && found.width === 0 ? text(found.kind, 1) : found;
}

/** Whether promotion may yet fail, which would give objects rather than an exception. */
function dependsOnUnknown(a: DType, b: DType): boolean {
  if (a.kind === "timedelta" && b.kind === "timedelta") return a.unit === null || b.unit === null;
  return a.kind === "void" && (a.key !== b.key || a.itemsize === null || a.fields === null);
}

const ISO_DATE =
  /^\s*[+-]?(\d+)(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d{0,18}))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?\s*)?)?)?$/;
const PART_UNITS: readonly TimeUnit[] = ["Y", "M", "D", "h", "m", "s"];
const FRACTION_UNITS: readonly TimeUnit[] = ["ms", "us", "ns", "ps", "fs", "as"];

function daysIn(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** The unit of `np.datetime64(written)`. */
export function timeUnitOf(written: string): TimeUnit | Failure | null {
  const word = written.toLowerCase();
  if (word === "" || word === "nat") return "generic";
  if (word === "today") return "D";
  if (word === "now") return "s";
  const invalid = (reason: string, help: string | null = null): Failure =>
    new Failure("argument-value", "ValueError", `"${written}" ${reason}`, help);
  const match = ISO_DATE.exec(written);
  if (!match) {
    // NumPy also takes a date without a year, and ignores what follows a NUL.
    if (/^\s*([+-]\s*$|[+-]-|$)|\p{Cc}/u.test(written)) return null;
    return invalid("is not an ISO 8601 date", 'write it like "2024-01-31" or "2024-01-31T12:00"');
  }
  const parts = match.slice(1, 7).flatMap((part) => (part === undefined ? [] : [Number(part)]));
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = parts;
  if (!Number.isSafeInteger(year)) return null;
  if (month < 1 || month > 12) return invalid(`has no month ${month}`);
  if (day < 1 || day > daysIn(year, month)) return invalid(`has no day ${day} in that month`);
  if (hour > 23 || minute > 59 || second > 59) return invalid("is not a time of day");
  const fraction = match[7];
  if (fraction === undefined) return PART_UNITS[parts.length - 1] ?? null;
  return FRACTION_UNITS[Math.max(0, Math.ceil(fraction.length / 3) - 1)] ?? null;
}
