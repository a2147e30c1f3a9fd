/** The outcome of assigning one type to another. Null means that it is not assignable. */
import { partsOf, type Type, type Variable } from "./type";

export interface Limit {
  readonly variable: Variable;
  readonly type: Type;
  readonly side: "lower" | "upper";
}

export interface Fit {
  /** What the type variables must be for it to hold. */
  readonly limits: readonly Limit[];
  /** The unresolved thing that it rests on. */
  readonly doubt: string | null;
  /** Whether it holds only because the source has `Any` where something is asked for. */
  readonly isByAny: boolean;
}

export const FITS: Fit = { limits: [], doubt: null, isByAny: false };

export const doubtful = (doubt: string): Fit => ({ ...FITS, doubt });

export function both(a: Fit | null, b: Fit | null): Fit | null {
  if (!a || !b) return null;
  if (a === FITS || b === FITS) return a === FITS ? b : a;
  return {
    limits: [...a.limits, ...b.limits],
    doubt: a.doubt ?? b.doubt,
    isByAny: a.isByAny || b.isByAny,
  };
}

export function every<T>(
  items: readonly T[],
  test: (item: T, at: number) => Fit | null,
): Fit | null {
  let all: Fit | null = FITS;
  for (let at = 0; all && at < items.length; at++) all = both(all, test(items[at] as T, at));
  return all;
}

const depth = (type: Type): number => 1 + Math.max(0, ...partsOf(type).map(depth));

/** Higher for more variables solved, and then for simpler solutions. */
function score({ limits }: Fit): number {
  const deepest = new Map<Variable, number>();
  for (const { variable, type } of limits)
    deepest.set(variable, Math.max(deepest.get(variable) ?? 0, depth(type)));
  return [...deepest.values()].reduce((sum, each) => sum + 1 + 1 / each, 0);
}

/** The best way to fit one of several options. The earlier wins a tie. */
export function best<T>(options: readonly T[], test: (option: T) => Fit | null): Fit | null {
  let chosen: Fit | null = null;
  let unsure: Fit | null = null;
  for (const option of options) {
    const fit = test(option);
    if (fit?.doubt) unsure ??= fit;
    else if (fit && (!chosen || score(fit) > score(chosen) || (chosen.isByAny && fit === FITS)))
      chosen = fit;
  }
  return chosen ?? unsure;
}
