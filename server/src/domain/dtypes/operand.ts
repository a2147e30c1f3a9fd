/** How a scalar takes part in promotion: weakly in NumPy 2, by its value in NumPy 1. */

import type { DType, NumericDType } from "../dtype";
import { Failure } from "../failure";
import {
  COMPLEX64,
  defaultInteger,
  FLOAT16,
  FLOAT32,
  FLOAT64,
  INT64,
  isInteger,
  isNumeric,
  NUMERIC_DTYPES,
  native,
  numeric,
  OBJECT,
  UINT64,
} from "./builtin";
import type { Target } from "./target";

export interface Operand {
  readonly dtype: DType | null;
  /** A Python bool, int, float or complex; its dtype is bool, int64, float64 or complex128. */
  readonly literal: boolean;
  readonly zeroDim: boolean | null;
  /** For a complex number, the part of larger magnitude. */
  readonly value: number | bigint | null;
}

/** An operand with nothing left open that promotion depends on. */
export interface Participant {
  readonly dtype: DType;
  /** A Python number under NumPy 2, which takes on the precision of the others. */
  readonly weak: boolean;
  /** Under NumPy 1, the smallest dtype for a scalar's value; null for an array. */
  readonly minimal: DType | null;
  /** The signed twin of an unsigned `minimal`, if the value fits that too. */
  readonly signed: DType | null;
}

/** One way that the operands may turn out. */
export interface Scenario {
  readonly legacy: boolean;
  readonly participants: readonly Participant[];
}

/** Beyond this many scenarios the result is unknown. */
const MAX_SCENARIOS = 512;

const INTEGERS = NUMERIC_DTYPES.filter(isInteger);

/** A value from each range that NumPy 1 tells apart. */
const INTEGER_SAMPLES = [0, 2 ** 7, 2 ** 8, 2 ** 15, 2 ** 16, 2 ** 31, 2 ** 32, 2 ** 63].concat(
  [0, 2 ** 7, 2 ** 15, 2 ** 31].map((bound) => -bound - 1),
);
const FLOAT_SAMPLES = [0, 1e5, 1e39, Number.MAX_VALUE];

/** Whether a Python integer converts to `d` without an OverflowError in NumPy 2. */
export function literalFits(value: number | bigint, d: DType): boolean {
  if (!isInteger(d)) return true;
  const bits = 8 * (d.itemsize ?? 8);
  if (d.kind === "uint") return value >= 0 && value < 2 ** bits;
  return value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1);
}

/** The dtype that `np.array` gives a Python integer. An unknown one is taken to be small. */
export function integerDType(value: number | bigint | null, target: Target): DType | null {
  if (value === null || (value >= -(2 ** 31) && value < 2 ** 31)) return defaultInteger(target);
  return literalFits(value, INT64) ? INT64 : literalFits(value, UINT64) ? UINT64 : OBJECT;
}

function minimalInexact(d: NumericDType, value: number): DType {
  const size = Math.abs(value);
  if (d.kind === "complex") {
    if (size < 3.4e38 || d.itemsize === 8) return COMPLEX64;
    return size < 1.7e308 ? numeric("complex128") : d;
  }
  if (size < 65000 || !Number.isFinite(size) || d.itemsize === 2) return FLOAT16;
  return size < 3.4e38 || d.itemsize === 4 ? FLOAT32 : size < 1.7e308 ? FLOAT64 : d;
}

function byValue(dtype: NumericDType, value: number | bigint): Participant {
  if (!isInteger(dtype)) {
    return { dtype, weak: false, minimal: minimalInexact(dtype, Number(value)), signed: null };
  }
  const smallest = (kind: string): DType | undefined =>
    INTEGERS.find((d) => d.kind === kind && literalFits(value, d));
  const signed = smallest("int");
  const minimal = (value < 0 ? signed : smallest("uint")) ?? dtype;
  const hasTwin = value >= 0 && signed?.itemsize === minimal.itemsize;
  return { dtype, weak: false, minimal, signed: hasTwin ? signed : null };
}

function legacyReadings({ zeroDim, literal, value }: Operand, dtype: DType): Participant[] {
  const array: Participant = { dtype, weak: false, minimal: null, signed: null };
  if (zeroDim === false && !literal) return [array];
  let scalars: Participant[] = [{ ...array, minimal: native(dtype) }];
  if (isNumeric(dtype) && dtype.kind !== "bool") {
    const samples = isInteger(dtype) ? INTEGER_SAMPLES : FLOAT_SAMPLES;
    const values = value === null ? samples.filter((v) => literalFits(v, dtype)) : [value];
    scalars = values.map((v) => byValue(dtype, v));
  }
  return zeroDim || literal ? scalars : [array, ...scalars];
}

function readings(operand: Operand, isAlone: boolean, target: Target): Participant[] | null {
  const { literal, value } = operand;
  const weak = literal && !target.legacy && !isAlone && operand.dtype?.kind !== "bool";
  const isPythonInt = literal && operand.dtype?.kind === "int";
  const dtype = isPythonInt && !weak ? integerDType(value, target) : operand.dtype;
  if (dtype === null) return null;
  if (target.legacy) return legacyReadings(operand, dtype);
  return [{ dtype, weak, minimal: null, signed: null }];
}

/** Every way that the operands may turn out, or null if a dtype is unknown. */
export function scenariosOf(operands: readonly Operand[], target: Target): Scenario[] | null {
  const { legacy } = target;
  if (legacy === null) {
    const old = scenariosOf(operands, { ...target, legacy: true });
    const current = scenariosOf(operands, { ...target, legacy: false });
    return old && current && [...current, ...old];
  }
  let lists: Participant[][] = [[]];
  for (const operand of operands) {
    const options = readings(operand, operands.length === 1, target);
    if (!options || lists.length * options.length > MAX_SCENARIOS) return null;
    lists = lists.flatMap((list) => options.map((option) => [...list, option]));
  }
  return lists.map((participants) => ({ legacy, participants }));
}

/** What holds in every scenario that does not raise; a failure only if all raise alike. */
export function agree<T>(
  outcomes: readonly (T | Failure | null)[],
  join: (a: T, b: T) => T | null,
): T | Failure | null {
  let joined: T | null = null;
  let failure: Failure | null = null;
  let alike = true;
  for (const outcome of outcomes) {
    if (outcome instanceof Failure) {
      failure ??= outcome;
      alike &&= failure.exception === outcome.exception;
      continue;
    }
    joined = joined === null || outcome === null ? outcome : join(joined, outcome);
    if (joined === null) return null;
  }
  return joined ?? (alike ? failure : null);
}

function category(d: DType): number {
  return d.kind === "bool" ? 0 : isInteger(d) ? 1 : isNumeric(d) ? 2 : 3;
}

/** Scalars give way only beside an array of their own category (bool, integer, inexact) or above. */
export function scalarsGiveWay(participants: readonly Participant[]): boolean {
  let [scalars, arrays] = [-1, -1];
  for (const { dtype, weak, minimal } of participants) {
    if (weak || minimal) scalars = Math.max(scalars, category(dtype));
    else arrays = Math.max(arrays, category(dtype));
  }
  return scalars >= 0 && arrays >= scalars;
}
