/**
 * How each family of ufuncs picks a loop. The families, by their tag in the stubs:
 *
 * - plain: the first loop that the operands cast to safely.
 * - uniform: the loop of the operands' common dtype.
 * - add, subtract, multiply, negate, extremum: uniform, with rules for times, strings or bools.
 * - divide, floor-divide, remainder, nan-test, time-only: plain, with such rules.
 * - compare, logical: give bools.
 */

import type { DType, TimeDType } from "../dtype";
import { Failure } from "../failure";
import {
  BOOL,
  FLOAT64,
  INT64,
  isInteger,
  isNumeric,
  isText,
  isTime,
  native,
  OBJECT,
  text,
  time,
  vstring,
} from "./builtin";
import type { Participant, Scenario } from "./operand";
import { commonDType } from "./promote";
import { firstSafeLoop, type Loop, sameClass, uniformLoop } from "./signatures";
import { commonTime } from "./units";

/** "none" when there is certainly no loop, null when we cannot tell. */
export type Choice = Loop | "none" | null;

const UNIFORM = new Set(["uniform", "add", "subtract", "multiply", "negate", "extremum"]);
const TIME_ARITHMETIC = new Set([
  "add",
  "subtract",
  "multiply",
  "divide",
  "floor-divide",
  "remainder",
]);

const isIntegral = (d: DType): boolean => d.kind === "bool" || isInteger(d);
const isString = (d: DType): boolean => isText(d) || d.kind === "vstring";
const withKind = (kind: TimeDType["kind"], d: TimeDType): DType => time(kind, d.unit, d.count);

function loop(inputs: readonly DType[], ...outputs: DType[]): Loop {
  return { inputs, outputs };
}

function bothTimes(resolver: string, loops: readonly Loop[], a: TimeDType, b: TimeDType): Choice {
  const common = commonTime(a, b);
  const row = loops.find(({ inputs }) => inputs[0]?.kind === a.kind && inputs[1]?.kind === b.kind);
  if (!common || !row || resolver === "multiply") return "none";
  return withUnit(row, common);
}

/** Gives a loop's times the unit of `common`. */
function withUnit({ inputs, outputs }: Loop, common: DType): Loop {
  const fill = (d: DType): DType => (isTime(d) && isTime(common) ? withKind(d.kind, common) : d);
  return { inputs: inputs.map(fill), outputs: outputs.map(fill) };
}

function timeArithmetic(resolver: string, loops: readonly Loop[], a: DType, b: DType): Choice {
  if (isTime(a) && isTime(b)) return bothTimes(resolver, loops, a, b);
  const [moment, other] = isTime(a) ? [a, b] : [b, a];
  if (!isTime(moment)) return null;
  const result = native(moment);
  const beside = (d: DType): Loop => loop(moment === a ? [result, d] : [d, result], result);
  if (resolver === "add" || resolver === "subtract") {
    const isBackwards = resolver === "subtract" && b.kind === "datetime";
    return isIntegral(other) && !isBackwards ? beside(withKind("timedelta", moment)) : "none";
  }
  if (moment.kind === "datetime" || resolver === "remainder") return "none";
  if (resolver !== "multiply" && (moment !== a || other.kind === "bool")) return "none";
  return isIntegral(other) ? beside(INT64) : other.kind === "float" ? beside(FLOAT64) : "none";
}

/** Loops for strings are not listed in `ufunc.types`. Undefined leaves it to the listed ones. */
function stringLoop(
  resolver: string,
  dtypes: readonly DType[],
  legacy: boolean,
): Choice | undefined {
  const [a, b = a] = dtypes;
  if (!a || !b) return null;
  const isVariable = a.kind === "vstring" || b.kind === "vstring";
  const areAlike = isString(a) && isString(b) && (a.kind === "bytes") === (b.kind === "bytes");
  if (resolver === "compare" && areAlike) return loop(dtypes, BOOL);
  if (legacy) return undefined;
  if (resolver === "add" && areAlike) {
    if (!isText(a) || !isText(b)) return loop(dtypes, vstring());
    const width = a.width === null || b.width === null ? null : a.width + b.width;
    return loop(dtypes, text(a.kind, width));
  }
  if (!isVariable) return undefined;
  if (resolver === "multiply" && dtypes.some(isInteger)) return loop(dtypes, vstring());
  if (resolver === "extremum" && a.kind === b.kind) return loop(dtypes, vstring());
  if (resolver === "nan-test") return loop(dtypes, BOOL);
  // Which other dtypes StringDType mixes with has changed from version to version.
  const mayMix = ["add", "multiply", "extremum", "compare"].includes(resolver);
  return mayMix ? null : undefined;
}

function commonLoop(loops: readonly Loop[], participants: readonly Participant[]): Choice {
  const common = commonDType(participants);
  if (common === null) return null;
  if (common instanceof Failure) return "none";
  const row = uniformLoop(loops, common);
  return row ? withUnit(row, common) : "none";
}

function comparison(loops: readonly Loop[], { participants }: Scenario): Choice {
  const dtypes = participants.map((p) => p.dtype);
  // Integers are compared exactly, whatever their signs and sizes.
  if (dtypes.every(isInteger)) return loop(dtypes, BOOL);
  if (dtypes.every(isTime) && dtypes[0]?.kind !== dtypes[1]?.kind) return "none";
  return commonLoop(loops, participants);
}

function plainLoop(loops: readonly Loop[], participants: readonly Participant[]): Choice {
  const hasObject = participants.some((p) => p.dtype.kind === "object");
  const row = firstSafeLoop(loops, participants, hasObject || loops.length === 1);
  const moment = participants.find((p) => isTime(p.dtype));
  return !row ? "none" : moment ? withUnit(row, moment.dtype) : row;
}

/** The loop that a call without `dtype=` runs. */
export function chooseLoop(resolver: string, loops: readonly Loop[], scenario: Scenario): Choice {
  const { participants, legacy } = scenario;
  const dtypes = participants.map((p) => p.dtype);
  const [a, b] = dtypes;
  if (resolver === "logical") {
    if (dtypes.some((d) => d.kind === "object")) return loop([OBJECT, OBJECT], OBJECT);
    return loop(dtypes, BOOL);
  }
  if (dtypes.some(isString)) {
    const choice = stringLoop(resolver, dtypes, legacy);
    if (choice !== undefined) return choice;
  }
  if (resolver === "compare") return comparison(loops, scenario);
  if (a && b && TIME_ARITHMETIC.has(resolver) && dtypes.some(isTime)) {
    // Of these families, only the divisions fall back on objects.
    const hasObject = a.kind === "object" || b.kind === "object";
    if (hasObject && resolver.endsWith("divide")) return loop([OBJECT, OBJECT], OBJECT);
    return timeArithmetic(resolver, loops, a, b);
  }
  if (resolver === "time-only" && !dtypes.every(isTime)) return "none";
  if (UNIFORM.has(resolver)) return commonLoop(loops, participants);
  if (resolver === "divide" && dtypes.every(isIntegral)) return loop([FLOAT64, FLOAT64], FLOAT64);
  return plainLoop(loops, participants);
}

/** The loop that a call with `dtype=wanted` runs. */
export function chooseLoopFor(
  wanted: DType,
  resolver: string,
  loops: readonly Loop[],
  scenario: Scenario,
): Choice {
  const { participants } = scenario;
  const isOrdinary = (d: DType): boolean => isNumeric(d) || d.kind === "object";
  if (!isOrdinary(wanted) || wanted.order !== "native") return null;
  if (!participants.every((p) => isOrdinary(p.dtype))) return null;
  if (wanted.kind === "bool" && resolver === "compare") return comparison(loops, scenario);
  if (wanted.kind === "bool" && resolver === "logical") {
    return loop(
      participants.map((p) => p.dtype),
      BOOL,
    );
  }
  const giving = loops.filter(({ outputs }) => outputs.every((d) => sameClass(d, wanted)));
  const exact = uniformLoop(giving, wanted);
  if (UNIFORM.has(resolver)) return exact ?? "none";
  const numbers = giving.filter(({ inputs }) => inputs.every(isOrdinary));
  return firstSafeLoop(numbers, participants, true) ?? exact ?? "none";
}
