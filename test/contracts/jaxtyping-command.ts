/** `npm run jaxtyping`: compares generated contracts with jaxtyping's run-time check. */
import { parseArgs } from "node:util";
import { builtChecker, type Checker, withCurrentChecker } from "../support/checker";
import { runCommand } from "../support/command";
import { JAXTYPING, jaxtypingCases } from "./jaxtyping-cases";
import { compare, disagrees, isMissed, outcomeText, shareDecided } from "./jaxtyping-compare";

runCommand(() => {
  const { values } = parseArgs({
    options: {
      calls: { type: "string", default: "5000" },
      seed: { type: "string", default: "1" },
      missed: { type: "boolean" },
      built: { type: "boolean" },
    },
  });
  const [calls, seed] = [Number(values.calls), Number(values.seed)];
  if (!Number.isInteger(calls) || calls < 1 || !Number.isInteger(seed))
    throw new Error("--calls takes a positive whole number, and --seed a whole number.");
  const run = (checker: Checker) => compare(checker, JAXTYPING, jaxtypingCases(calls, seed));
  const outcomes = values.built ? run(builtChecker()) : withCurrentChecker(run);
  const wrong = outcomes.filter(disagrees);
  const visible = outcomes.filter(({ hides }) => !hides);
  for (const each of [...wrong, ...(values.missed ? visible.filter(isMissed) : [])])
    console.log(outcomeText(each));
  const count = (verdict: string) =>
    `${outcomes.filter(({ theirs }) => theirs === verdict).length} ${verdict}`;
  const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
  console.log(`jaxtyping: ${["accepted", "rejected", "malformed"].map(count).join(", ")}`);
  console.log(`disagreements: ${wrong.length}`);
  console.log(
    `refusals decided: ${percent(shareDecided(outcomes))} of all, ` +
      `${percent(shareDecided(visible))} with nothing hidden`,
  );
  return wrong.length === 0;
});
