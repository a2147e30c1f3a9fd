/** A ufunc's table of loops, and the search through it. */

import type { DType } from "../dtype";
import { INT64, isNumeric, NUMERIC_DTYPES, OBJECT, time, UINT64 } from "./builtin";
import { canCast, holds } from "./cast";
import { NUMERIC_CODES } from "./describe";
import { type Participant, scalarsGiveWay } from "./operand";

/** The dtypes that operands are cast to, and those that come out. */
export interface Loop {
  readonly inputs: readonly DType[];
  readonly outputs: readonly DType[];
}

const BY_CODE = new Map<string | undefined, DType>([
  ...NUMERIC_DTYPES.map((d): [string | undefined, DType] => [NUMERIC_CODES[d.name], d]),
  // The tables come from Linux. Where `long` is narrower, its loops repeat those of `int`.
  ["l", INT64],
  ["L", UINT64],
  ["m", time("timedelta", null)],
  ["M", time("datetime", null)],
  ["O", OBJECT],
]);

const tables = new Map<string, readonly Loop[]>();

/** Reads `ufunc.types` joined by spaces. A loop with a code that we do not know is left out. */
export function parseLoops(written: string): readonly Loop[] {
  let loops = tables.get(written);
  if (!loops) {
    loops = written.split(" ").flatMap((loop) => {
      const [inputs = [], outputs = []] = loop
        .split("->")
        .map((codes) => [...codes].flatMap((code) => BY_CODE.get(code) ?? []));
      return inputs.length + outputs.length + "->".length === loop.length
        ? [{ inputs, outputs }]
        : [];
    });
    tables.set(written, loops);
  }
  return loops;
}

/** Whether two dtypes share a loop: units, widths and byte order do not count. */
export function sameClass(a: DType, b: DType): boolean {
  return isNumeric(a) && isNumeric(b) ? a.name === b.name : a.kind === b.kind;
}

/** The dtype that a scalar which gives way counts as, when it is cast to `to`. */
export function yielded({ dtype, weak, minimal, signed }: Participant, to: DType): DType {
  if (!weak) return signed && to.kind !== "uint" ? signed : (minimal ?? dtype);
  const integral = dtype.kind === "int" && (to.kind === "int" || to.kind === "uint");
  const fits =
    integral || to.kind === "complex" || (to.kind === "float" && dtype.kind !== "complex");
  return fits ? to : dtype;
}

function castsSafely(from: DType, to: DType): boolean {
  if (isNumeric(from) && isNumeric(to)) return holds(to, from);
  return from.kind === to.kind || canCast(from, to, "safe") === true;
}

/** The first loop that every participant casts to safely. */
export function firstSafeLoop(
  loops: readonly Loop[],
  participants: readonly Participant[],
  allowObjects: boolean,
): Loop | undefined {
  const giveWay = scalarsGiveWay(participants);
  return loops.find(({ inputs }) =>
    participants.every((participant, i) => {
      const to = inputs[i];
      if (!to || (to.kind === "object" && !allowObjects)) return false;
      return castsSafely(giveWay ? yielded(participant, to) : participant.dtype, to);
    }),
  );
}

/** The loop whose inputs are all of `dtype`'s class. */
export function uniformLoop(loops: readonly Loop[], dtype: DType): Loop | undefined {
  return loops.find(({ inputs }) => inputs.every((input) => sameClass(input, dtype)));
}
