/** Shrinking a disagreement with fast-check, for as long as it stays of the same kind. */
import fc from "fast-check";
import type { CallArbitrary } from "./arbitrary";
import { type Call, hidesAnything, programOf } from "./calls";
import type { Judge, Judgement } from "./judge";
import type { Library, Outcome } from "./library";

export interface Example extends Judgement {
  readonly name: string;
  readonly program: string;
}

export async function minimalExample(
  arbitrary: CallArbitrary,
  library: Library,
  judge: Judge,
  call: Call,
  found: Judgement,
): Promise<Example> {
  let example = { ...found, name: call.target.name, program: programOf(call) };
  const gist = ({ kind, actual }: Judgement) =>
    kind === "missed" ? actual.replace(/[^a-z]/gi, "").slice(0, 24) : kind;
  // A process is forked for each batch, so all the candidates of a step are run together.
  const outcomes = new Map<string, Outcome>();
  let parent = call;
  const agrees = async (candidate: Call): Promise<boolean> => {
    if (candidate === call) return false;
    const program = programOf(candidate);
    if (!outcomes.has(program)) {
      const programs = [...arbitrary.shrink(parent)].map(({ value }) => programOf(value));
      for (const [at, outcome] of (await library.run(programs)).entries())
        outcomes.set(programs[at] as string, outcome);
    }
    const outcome = outcomes.get(program);
    const judgement = outcome && judge(program, outcome, hidesAnything(candidate));
    if (!judgement || gist(judgement) !== gist(found)) return true;
    example = { ...example, ...judgement, program };
    parent = candidate;
    return false;
  };
  await fc.check(fc.asyncProperty(arbitrary, agrees), { examples: [[call]], numRuns: 1 });
  return example;
}
