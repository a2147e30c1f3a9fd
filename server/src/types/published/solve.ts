/** Gives each type variable the narrowest type within its limits. */
import type { Fit } from "./fit";
import { relate } from "./relate";
import { ANY, type Solution, type Type, union, type Variable, withoutLiterals } from "./type";

export interface Solved {
  /** A variable that nothing limits is left out. */
  readonly solution: Solution;
  readonly doubt: string | null;
}

/** The literals inside a tuple stay: `np.zeros((2, 3))` keeps its sizes. */
const generalise = (type: Type): Type => (type.kind === "tuple" ? type : withoutLiterals(type));

function widen(a: Type, b: Type): Type {
  if (a === ANY || b === ANY) return ANY;
  return relate(a, b) ? a : relate(b, a) ? b : union([a, b]);
}

/** Null if the limits contradict each other. */
export function solve(fit: Fit, variables: readonly Variable[]): Solved | null {
  const solution = new Map<Variable, Type>();
  let { doubt } = fit;
  for (const variable of variables) {
    const side = (wanted: string) =>
      fit.limits
        .filter((each) => each.variable === variable && each.side === wanted)
        .map(({ type }) => type);
    const [lower, upper] = [side("lower"), side("upper")];
    if (lower.length + upper.length === 0) continue;
    const constraints = variable.constraints();
    let candidates = upper;
    if (lower.length > 0 && constraints.length > 0)
      candidates = lower.filter((type) => lower.every((other) => relate(type, other)));
    else if (lower.length > 0)
      candidates = [lower.map(generalise).reduce(widen), lower.reduce(widen)];
    const ceilings = lower.length > 0 ? [...upper, variable.bound() ?? ANY] : upper;
    const chosen = candidates.find((type) => ceilings.every((ceiling) => relate(ceiling, type)));
    if (!chosen) return null;
    for (const ceiling of ceilings) doubt ??= relate(ceiling, chosen)?.doubt ?? null;
    solution.set(variable, chosen);
  }
  return { solution, doubt };
}
