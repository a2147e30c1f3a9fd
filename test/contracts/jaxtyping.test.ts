import { expect, test } from "vitest";
import { builtChecker } from "../support/checker";
import { JAXTYPING, jaxtypingCases } from "./jaxtyping-cases";
import { compare, disagrees, outcomeText, shareDecided } from "./jaxtyping-compare";

test("generated calls get jaxtyping's own verdict, or silence", () => {
  const outcomes = compare(builtChecker(), JAXTYPING, jaxtypingCases(1000, 1));
  expect(outcomes.filter(disagrees).map(outcomeText)).toEqual([]);
  expect(outcomes.filter(({ theirs }) => theirs === "accepted").length).toBeGreaterThan(250);
  expect(shareDecided(outcomes.filter(({ hides }) => !hides))).toBeGreaterThan(0.9);
});

test("a report on a call that runs is a disagreement", () => {
  const definition = 'def unchecked(x: jt.Float[np.ndarray, "2"]): ...';
  const cases = [{ definition, call: "unchecked(np.ones(3))", hides: false }];
  expect(compare(builtChecker(), JAXTYPING, cases).map(disagrees)).toEqual([true]);
});
