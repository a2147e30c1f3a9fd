/** Finds the parameter whose shape or dtype a result always has, by varying each in turn. */
import type { Variation } from "../../infer/queries/survey";
import type { Dialect } from "../fixes/annotation-text";
import { type ArrayHint, type Hint, NDARRAY } from "./hint";
import type { Signature } from "./source-edits";

/** Undefined if the call certainly fails, and null if its result is unknown. */
type Trial = (change: Variation) => Hint | null | undefined;

const RANKS = [1, 0, 2, 3, 4, 5, 8];
/** By the name of the scalar class. */
const DTYPES = Object.entries({
  int16: "int16",
  float32: "float32",
  bool_: "bool",
  uint8: "uint8",
  int64: "int64",
  float16: "float16",
  float64: "float64",
  complex64: "complex64",
  str_: "U3",
  timedelta64: "m8[s]",
  object_: "O",
});

function soleArray(hint: Hint | null | undefined): ArrayHint | undefined {
  const [first, another] = hint ?? [];
  return first?.kind === "array" && !another ? first : undefined;
}

/** Whether some calls succeed, and all that do give an array that passes the test. */
function always<T>(
  cases: readonly T[],
  run: (each: T) => ReturnType<Trial>,
  test: (array: ArrayHint, each: T) => boolean,
): boolean {
  let successes = 0;
  for (const each of cases) {
    const result = run(each);
    if (result === undefined) continue;
    const array = soleArray(result);
    if (!array || !test(array, each)) return false;
    successes++;
  }
  return successes > 1;
}

export function withVariables(signature: Signature, dialect: Dialect, trial: Trial): Signature {
  const params = [...signature.params];
  let result = soleArray(signature.result);
  if (!result) return signature;
  for (const [position, hint] of params.entries()) {
    let param = soleArray(hint);
    const isGeneric = param?.cls === NDARRAY && result.cls === NDARRAY;
    if (!param || (dialect === "numpy" && !isGeneric)) continue;
    if (!param.shape && !result.shape && !result.keepsShape) {
      const sizes = (rank: number): string[] => Array.from({ length: rank }, (_, at) => `#${at}`);
      const keepsShape = always(
        RANKS,
        (rank) => trial({ position, sizes: sizes(rank) }),
        ({ shape }, rank) => shape?.join() === sizes(rank).join() && shape.length === rank,
      );
      if (keepsShape)
        [param, result] = [
          { ...param, keepsShape },
          { ...result, keepsShape },
        ];
    }
    const isOpen = param.scalars.length + result.scalars.length === 0 && !result.keepsDType;
    if (dialect === "numpy" && isOpen) {
      const keepsDType = always(
        DTYPES,
        ([, dtype]) => trial({ position, dtype }),
        ({ scalars }, [name]) => scalars[0] === name,
      );
      if (keepsDType)
        [param, result] = [
          { ...param, keepsDType },
          { ...result, keepsDType },
        ];
    }
    params[position] = [param];
  }
  return { ...signature, params, result: [result] };
}
