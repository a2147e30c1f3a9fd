/** A stub report as plain data, and its totals. */

/** The worst first. */
export const GRADES = ["wrong", "narrow", "vague", "exact", "unjudged"] as const;
export type Grade = (typeof GRADES)[number];

export interface Witness {
  readonly call: string;
  /** The stub's result type, or why it refuses the call. */
  readonly declared: string;
  readonly actual: string;
}

export interface Verdict {
  readonly grade: Grade;
  /** Calls that show this grade. */
  readonly witnesses: readonly Witness[];
  /** What the stub was compared with. */
  readonly against?: "rule" | "source";
  /** Why it is unjudged. */
  readonly reason?: string;
}

export interface GradedFunction extends Verdict {
  readonly name: string;
  readonly module: string;
  readonly file: string;
  readonly line: number;
}

export interface Totals extends Readonly<Record<Grade, number>> {
  readonly functions: number;
  readonly judged: number;
  /** Null when nothing was judged. */
  readonly score: number | null;
}

export interface StubReport {
  readonly package: string;
  /** The version whose rules were asked, as `X.Y`. */
  readonly version: string | null;
  readonly functions: readonly GradedFunction[];
  readonly modules: readonly (Totals & { readonly name: string })[];
  readonly summary: Totals & { readonly internalErrors: number };
}

export const MEANINGS: Readonly<Record<Grade, string>> = {
  wrong: "the result is outside the declared type",
  narrow: "the stub refuses a valid call",
  vague: "it loses a dtype or rank that it could state",
  exact: "every call that was judged is declared exactly",
  unjudged: "no call could be compared",
};

export const SCORE_MEANING =
  "the percentage of judged functions that are exact, a vague one counting half";

export const unjudged = (reason: string): Verdict => ({ grade: "unjudged", witnesses: [], reason });

export function totalsOf(functions: readonly Verdict[]): Totals {
  const count = (grade: Grade): number => functions.filter((each) => each.grade === grade).length;
  const counts = Object.fromEntries(GRADES.map((g) => [g, count(g)])) as Record<Grade, number>;
  const judged = functions.length - counts.unjudged;
  // Rounded down, so that the score shown is the one that is gated, and 100 means no fault.
  const tenths = Math.floor((1000 * counts.exact + 500 * counts.vague) / judged);
  return { functions: functions.length, judged, ...counts, score: judged > 0 ? tenths / 10 : null };
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

export function worstFirst(functions: readonly GradedFunction[]): GradedFunction[] {
  return functions.toSorted(
    (a, b) => GRADES.indexOf(a.grade) - GRADES.indexOf(b.grade) || byName(a, b),
  );
}

/** Those with the most wrong functions first, then narrow, then vague. */
export function moduleTotals(functions: readonly GradedFunction[]): StubReport["modules"] {
  return [...new Set(functions.map(({ module }) => module))]
    .map((name) => ({ name, ...totalsOf(functions.filter(({ module }) => module === name)) }))
    .sort(
      (a, b) =>
        b.wrong - a.wrong ||
        b.narrow - a.narrow ||
        b.vague - a.vague ||
        b.exact - a.exact ||
        byName(a, b),
    );
}
