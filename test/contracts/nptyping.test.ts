import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtChecker } from "../support/checker";
import { ROOT } from "../support/paths";
import { compare, disagrees, isMissed, outcomeText } from "./jaxtyping-compare";

const NPTYPING = {
  environment: "nptyping",
  header: "from typing import Any, Literal\nimport nptyping as nt\nimport numpy as np",
  refusals: "(AssertionError, nt.NPTypingError)",
};

/** Compares pairs of `NDArray` arguments and `np.zeros` arguments. */
function outcomesOf(pairs: string[][]) {
  const cases = pairs.map(([type, array], at) => ({
    definition: `T${at} = nt.NDArray[${type}]\ndef f${at}(x: T${at}):\n    assert isinstance(x, T${at})`,
    call: `f${at}(np.zeros(${array}))`,
    hides: false,
  }));
  return compare(builtChecker(), NPTYPING, cases);
}

test("shape strings get nptyping's own verdict", () => {
  const good = ["2", "3", "*", "N", "M", "N rows", "2 x y", "[a, b]", "[ a,b,c ] rgb", "Né"];
  const bad = ["n", "", "...", "-1", "N M", "2x", "[a b]", "[A]", "N+1", "*a", "_"];
  const word = fc.constantFrom(...good, ...good, ...good, ...good, "*", "*", "N", ...bad);
  const text = fc
    .tuple(fc.array(word, { minLength: 1, maxLength: 3 }), fc.constantFrom(", ", ",", " ,\\t"))
    .chain(([words, comma]) => fc.constantFrom(words.join(comma), [...words, "..."].join(comma)));
  const shape = fc.array(fc.constantFrom(2, 2, 3), { maxLength: 4 });
  const all = fc.tuple(fc.constantFrom("nt.Shape", "Literal"), text, shape);
  const samples = fc.sample(all, { numRuns: 600, seed: 1, unbiased: true });
  const outcomes = outcomesOf(
    samples.map(([form, words, sizes]) => [`${form}["${words}"], Any`, `[${sizes}]`]),
  );
  expect(outcomes.filter(disagrees).map(outcomeText)).toEqual([]);
  // nptyping lets `Literal["*, ..."]` be written, and then refuses every array.
  const quirk = /Literal\["\* ?,(?: |\\t)?\.\.\."\]/;
  const missed = outcomes.filter((each) => isMissed(each) && !quirk.test(each.definition));
  expect(missed.map(outcomeText)).toEqual([]);
  expect(new Set(outcomes.map(({ theirs }) => theirs)).size).toBe(3);
});

test("dtype names get nptyping's own verdict", () => {
  const stub = readFileSync(join(ROOT, "stubs", "nptyping.pyi"), "utf8");
  const names = [...stub.matchAll(/^(\w+) = np\./gm)].map(([, name]) => name);
  const dtypes = "? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 g c8 c16 G O U1 S1 V2 M8 m8".split(" ");
  const outcomes = outcomesOf(
    names.flatMap((name) => dtypes.map((dtype) => [`Any, nt.${name}`, `2, "${dtype}"`])),
  );
  expect(outcomes.filter(disagrees).map(outcomeText)).toEqual([]);
  // Where `long long` is a class of its own beside `long`, we take the two for one dtype.
  const missed = outcomes.filter((each) => isMissed(each) && !each.definition.includes("LongLong"));
  expect(missed.map(outcomeText)).toEqual([]);
  expect(outcomes.length).toBeGreaterThan(1000);
});
