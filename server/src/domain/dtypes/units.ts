/** The units of datetime64 and timedelta64. */

import type { TimeDType, TimeUnit } from "../dtype";
import { time } from "./builtin";

/** From coarse to fine. */
export const TIME_UNITS: readonly TimeUnit[] = [
  "Y",
  "M",
  "W",
  "D",
  "h",
  "m",
  "s",
  "ms",
  "us",
  "ns",
  "ps",
  "fs",
  "as",
];

/** How many of the next unit make one of each. A month has no fixed number of weeks. */
const STEPS: readonly number[] = [12, 1, 7, 24, 60, 60, 1e3, 1e3, 1e3, 1e3, 1e3, 1e3];

/** NumPy gives up on conversion factors from here on. */
const MAX_FACTOR = 2 ** 56;

export function isCalendarUnit(unit: TimeUnit): boolean {
  return unit === "Y" || unit === "M";
}

export function isCoarser(a: TimeUnit, b: TimeUnit): boolean {
  return TIME_UNITS.indexOf(a) < TIME_UNITS.indexOf(b);
}

/** How many of `fine` make one `coarse`: 1 across the calendar's gap, null when too many. */
export function conversionFactor(coarse: TimeUnit, fine: TimeUnit): number | null {
  if (isCalendarUnit(coarse) !== isCalendarUnit(fine)) return 1;
  const steps = STEPS.slice(TIME_UNITS.indexOf(coarse), TIME_UNITS.indexOf(fine));
  const factor = steps.reduce((product, step) => product * step, 1);
  return factor < MAX_FACTOR ? factor : null;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The largest step that measures both. Null for durations in months and in a fixed unit. */
export function commonTime(a: TimeDType, b: TimeDType): TimeDType | null {
  const kind = a.kind === "datetime" ? a.kind : b.kind;
  if (a.unit === "generic") return time(kind, b.unit, b.count);
  if (b.unit === "generic") return time(kind, a.unit, a.count);
  if (a.unit === null || b.unit === null) return time(kind, null);
  if (isCoarser(b.unit, a.unit)) return commonTime(b, a);
  if (isCalendarUnit(a.unit) !== isCalendarUnit(b.unit)) {
    return kind === "timedelta" ? null : time(kind, b.count === 1 ? b.unit : null);
  }
  const factor = conversionFactor(a.unit, b.unit);
  if (factor === null || (b.count !== 1 && !Number.isSafeInteger(factor * a.count))) {
    return time(kind, null);
  }
  return time(kind, b.unit, gcd(factor * a.count, b.count));
}
