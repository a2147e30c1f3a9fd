/** `np.promote_types` and `np.result_type`. */

import type { DType, NumericDType, VoidDType } from "../dtype";
import { Failure } from "../failure";
import {
  complexOf,
  isInteger,
  isNumeric,
  isText,
  isTime,
  joinDTypes,
  NUMERIC_DTYPES,
  native,
  OBJECT,
  rawVoid,
  text,
  time,
  voidOf,
} from "./builtin";
import { holds, printedWidth } from "./cast";
import { dtypeText } from "./describe";
import {
  agree,
  type Operand,
  type Participant,
  type Scenario,
  scalarsGiveWay,
  scenariosOf,
} from "./operand";
import { type FieldSpec, structured } from "./structure";
import type { Target } from "./target";
import { commonTime } from "./units";

export { literalFits, type Operand } from "./operand";

type Promoted = DType | Failure | null;

/** Of two kinds, the higher decides how they promote. */
const RANK: Readonly<Record<DType["kind"], number>> = {
  bool: 0,
  int: 1,
  uint: 1,
  float: 2,
  complex: 3,
  timedelta: 4,
  datetime: 5,
  bytes: 6,
  str: 7,
  vstring: 8,
  void: 9,
  object: 10,
  foreign: 11,
};

function incompatible(a: DType, b: DType): Failure {
  const message = `${dtypeText(a)} and ${dtypeText(b)} have no common dtype`;
  return new Failure("unsupported-dtype", "TypeError", message);
}

function promoteNumbers(a: NumericDType, b: NumericDType): DType | null {
  if (a.name === b.name) return native(a);
  return NUMERIC_DTYPES.find((d) => holds(d, a) && holds(d, b)) ?? null;
}

function promoteVoids(a: VoidDType, b: VoidDType): Promoted {
  const [left, right] = [a.fields, b.fields];
  if (left === null || right === null) return voidOf(null, null);
  if (a.subarray || b.subarray) {
    if (!a.subarray || a.subarray.shape.join() !== b.subarray?.shape.join()) {
      return incompatible(a, b);
    }
    const base = promoteTypes(a.subarray.base, b.subarray.base);
    if (base === null || base instanceof Failure) return base;
    // NumPy 1 keeps the first one's item size even when the base grows.
    const itemsize = base.itemsize === a.subarray.base.itemsize ? a.itemsize : null;
    return voidOf(itemsize, "none", { base, shape: a.subarray.shape });
  }
  if (left === "none" && right === "none") {
    const size = a.itemsize ?? b.itemsize;
    return size === (b.itemsize ?? size) ? rawVoid(size) : incompatible(a, b);
  }
  if (left === "none" || right === "none" || left.length !== right.length) {
    return incompatible(a, b);
  }
  const fields: FieldSpec[] = [];
  for (const [i, { name, title, dtype: own }] of left.entries()) {
    const other = right[i];
    if (other?.name !== name || other.title !== title) return incompatible(a, b);
    const dtype = promoteTypes(own, other.dtype);
    if (dtype instanceof Failure) return dtype;
    if (dtype === null) return voidOf(null, null);
    fields.push({ name, title, dtype });
  }
  // The result is packed, unless either side was built with align=True.
  const layouts = mayBeAligned(a) || mayBeAligned(b) ? [false, true] : [false];
  const results = layouts.map((align) => structured(fields, { align }));
  return agree<DType>(results, joinDTypes);
}

function mayBeAligned({ fields, itemsize }: VoidDType): boolean {
  if (fields === null || fields === "none") return false;
  return !(structured(fields, { align: true, itemsize }) instanceof Failure);
}

export function promoteTypes(a: DType, b: DType): DType | Failure | null {
  if (isNumeric(a) && isNumeric(b)) return promoteNumbers(a, b);
  const [high, low] = RANK[a.kind] >= RANK[b.kind] ? [a, b] : [b, a];
  if (high.kind === "object") return OBJECT;
  if (high.kind === "void" && low.kind === "void") return promoteVoids(high, low);
  if (high.kind === "vstring" && (low.kind === "vstring" || low.kind === "str")) return high;
  if (isText(high) && (isText(low) || isNumeric(low))) {
    const needed = printedWidth(low);
    const isKnown = needed !== null && high.width !== null;
    return text(high.kind, isKnown ? Math.max(needed, high.width) : null);
  }
  if (isTime(high) && isTime(low)) return commonTime(high, low) ?? incompatible(a, b);
  if (high.kind === "timedelta" && isNumeric(low) && RANK[low.kind] <= RANK.int) {
    if (low.name !== "uint64") return native(high);
  }
  return incompatible(a, b);
}

/** Starts from the highest kind, so that int8, uint8 and float16 give float16 in any order. */
function promoteAll(dtypes: readonly DType[]): Promoted {
  const sorted = dtypes.toSorted((a, b) => RANK[b.kind] - RANK[a.kind]);
  let result: Promoted = sorted[0] ?? null;
  for (const dtype of sorted) {
    if (result === null || result instanceof Failure) break;
    result = promoteTypes(result, dtype);
  }
  return result;
}

function absorbWeak(strong: DType, weak: DType): Promoted {
  if (!isNumeric(strong)) {
    const accepts = strong.kind === "object" || (strong.kind === "timedelta" && isInteger(weak));
    return accepts ? strong : incompatible(strong, weak);
  }
  if (RANK[weak.kind] <= RANK[strong.kind]) return strong;
  return strong.kind === "float" ? complexOf(strong) : weak;
}

function promoteByValue(participants: readonly Participant[]): Promoted {
  const beside = (other: DType, own: DType, signed: DType | null): DType =>
    signed && other.kind !== "bool" && other.kind !== "uint" ? signed : own;
  let result: DType | null = null;
  let resultSigned: DType | null = null;
  for (const { dtype, minimal, signed } of participants) {
    const own = minimal ?? dtype;
    if (result === null) {
      [result, resultSigned] = [own, signed];
      continue;
    }
    const next: Promoted = resultSigned
      ? promoteTypes(beside(own, result, resultSigned), own)
      : promoteTypes(result, beside(result, own, signed));
    if (next === null || next instanceof Failure) return next;
    resultSigned = resultSigned && signed && (next === own ? signed : resultSigned);
    result = next;
  }
  return result;
}

/** The dtype that the participants of one scenario promote to. */
export function commonDType(participants: readonly Participant[]): Promoted {
  const strong = participants.filter((p) => !p.weak).map((p) => p.dtype);
  const weak = participants.filter((p) => p.weak).map((p) => p.dtype);
  if (strong.length === 0) return promoteAll(weak);
  let result = promoteAll(strong);
  for (const dtype of weak) {
    if (result === null || result instanceof Failure) break;
    result = absorbWeak(result, dtype);
  }
  if (weak.length > 0 || result === null || result instanceof Failure) return result;
  return isNumeric(result) && scalarsGiveWay(participants) ? promoteByValue(participants) : result;
}

function resultOf({ participants }: Scenario): Promoted {
  const result = commonDType(participants);
  const numbers = participants.filter(
    ({ dtype }) => isNumeric(dtype) || dtype.kind === "timedelta",
  );
  if (result instanceof Failure) {
    // A third kind may bridge two others: an integer and a date meet in a duration.
    const kinds = new Set(participants.map(({ dtype }) => isNumeric(dtype) || dtype.kind));
    if (kinds.size > 2) return null;
    // A scalar may be absorbed by another number before it meets what would refuse it.
    const hasScalar = numbers.some((p) => p.weak || p.minimal);
    return hasScalar &&
      numbers.length > 1 &&
      (participants.length > 2 || numbers.some((p) => p.minimal))
      ? null
      : result;
  }
  if (result === null || !numbers.some((p) => p.minimal && isNumeric(p.dtype))) return result;
  // NumPy 1 sizes a string by a scalar's value, and may drop a unit beside one.
  if (isText(result)) return text(result.kind, null);
  return isTime(result) ? time(result.kind, null) : result;
}

export function resultType(operands: readonly Operand[], target: Target): DType | Failure | null {
  const scenarios = scenariosOf(operands, target);
  if (!scenarios) return operands.some(({ dtype }) => dtype?.kind === "object") ? OBJECT : null;
  return agree<DType>(scenarios.map(resultOf), joinDTypes);
}
