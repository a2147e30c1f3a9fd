/** The worst that the witnesses show of one function. */
import { isTensorClass } from "../../../domain/join";
import { mentionsArrays } from "../../../infer/contracts";
import { expand } from "../../../types/type";
import type { Calls, Witness } from "./calls";
import type { Examination } from "./examine";
import type { Evidence } from "./fault";
import { evidenceOf, isKnown } from "./results";
import { nameOf } from "./subjects";

export interface SourceGrade {
  /** `f`, or `C.m`. */
  readonly name: string;
  /** The offset of its definition in the stub. */
  readonly start: number;
  readonly grade: "wrong" | "narrow" | "vague" | "exact" | "unjudged";
  readonly witnesses: readonly Evidence[];
}

const GRADES = {
  "stub-result": "wrong",
  "wide-input": "wrong",
  "narrow-input": "narrow",
  "loose-result": "vague",
} as const;

const MAX_SHOWN = 3;

const givesArray = ({ outcome }: Witness): boolean =>
  outcome.result.some(({ kind }) => kind === "array");

/** A witness, if every call gives one dtype or one rank that the signature leaves open. */
function vagueWitness({ bench, def, witnesses }: Calls): Witness | undefined {
  const returning = witnesses.filter(({ outcome }) => outcome.ending !== "raises");
  const infos = returning.map(({ outcome: { result } }) =>
    result.length === 1 && result[0]?.kind === "array" ? result[0].info : null,
  );
  const isConstant = (facts: readonly unknown[]): boolean =>
    facts[0] !== undefined && new Set(facts).size === 1;
  const type = expand(bench.typeOf(def, def.returns));
  if (!def.returns) return returning.find(givesArray);
  if (type.kind !== "array" || isTensorClass(type.cls)) return undefined;
  const losesDType =
    expand(type.element).kind === "any" && isConstant(infos.map((each) => each?.dtype?.key));
  const losesRank = type.shape === null && isConstant(infos.map((each) => each?.shape?.length));
  return losesDType || losesRank ? returning[0] : undefined;
}

const isArrayFunction = ({ bench, def, choices, witnesses }: Calls): boolean =>
  [bench.typeOf(def, def.returns), ...choices.map(({ type }) => type)].some(mentionsArrays) ||
  witnesses.some(givesArray);

/** None for a function that has nothing to do with arrays. */
export function gradeOf({ subject, setting, calls, faults }: Examination): SourceGrade[] {
  const graded = (
    grade: SourceGrade["grade"],
    witnesses: readonly Evidence[],
    { start } = subject.signatures[0],
  ): SourceGrade[] => [{ name: nameOf(subject), start, grade, witnesses }];
  for (const grade of ["wrong", "narrow", "vague"] as const) {
    const found = faults.filter(({ rule }) => GRADES[rule] === grade);
    const witnesses = found.flatMap(({ evidence }) => evidence ?? []);
    if (found[0]) return graded(grade, witnesses, found[0].def);
  }
  if (!calls.some(isArrayFunction)) return [];
  const shown = (pick: (each: Calls) => Witness | undefined): Evidence[] =>
    calls
      .flatMap((each) => {
        const witness = pick(each);
        return witness ? [evidenceOf(each, setting, witness)] : [];
      })
      .slice(0, MAX_SHOWN);
  const vague = shown(vagueWitness);
  if (vague.length > 0) return graded("vague", vague);
  // A contradiction that could not be confirmed still forbids calling it exact.
  if (calls.some(({ witnesses }) => witnesses.some(({ outcome }) => outcome.breach)))
    return graded("unjudged", []);
  const exact = shown(({ witnesses }) =>
    witnesses.find((each) => isKnown(each) && each.outcome.fits),
  );
  return graded(exact.length > 0 ? "exact" : "unjudged", exact);
}
