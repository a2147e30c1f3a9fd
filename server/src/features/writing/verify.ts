/** Dropping the annotations that would add a finding. */
import { mapArrays } from "./hint";
import type { Signature } from "./source-edits";

export function withoutResult(signature: Signature): Signature {
  const params = signature.params.map(
    (hint) => hint && mapArrays(hint, ({ keepsShape, keepsDType, ...array }) => array),
  );
  return { ...signature, params, result: null };
}

/** The result was inferred from the parameters, so it goes first, and never stays without them. */
export function weakened(signature: Signature): Signature | null {
  const hasParams = signature.params.some((hint) => hint !== null);
  return signature.result && hasParams ? withoutResult(signature) : null;
}

/** As many as pass together, found by halving. One that fails alone is tried in a weaker form. */
export function winnow<T>(
  candidates: readonly T[],
  passes: (chosen: readonly T[]) => boolean,
  weaken: (candidate: T) => T | null,
): T[] {
  const kept: T[] = [];
  function add(some: readonly T[]): void {
    const [first] = some;
    if (first === undefined) return;
    if (passes([...kept, ...some])) kept.push(...some);
    else if (some.length === 1) add([weaken(first)].filter((each) => each !== null));
    else {
      add(some.slice(0, some.length >> 1));
      add(some.slice(some.length >> 1));
    }
  }
  add(candidates);
  return kept;
}
