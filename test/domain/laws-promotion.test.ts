/** Laws that hold whatever the tables say. dtype-promotion.test.ts compares the tables with NumPy. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  isNumeric,
  joinDTypes,
  NUMERIC_DTYPES,
  native,
} from "../../server/src/domain/dtypes/builtin";
import { canCast } from "../../server/src/domain/dtypes/cast";
import { dtypeText } from "../../server/src/domain/dtypes/describe";
import { parseDType } from "../../server/src/domain/dtypes/parse";
import { commonDType, promoteTypes } from "../../server/src/domain/dtypes/promote";
import { Failure } from "../../server/src/domain/failure";
import { RUNS } from "./laws-expressions";

const TARGET = { legacy: false, version: [2, 5], platform: "linux" };
const named = (spellings) =>
  fc.constantFrom(...spellings.split(" ").map((spelling) => parseDType(spelling, TARGET)));

const numbers = fc.constantFrom(...NUMERIC_DTYPES);
const dtypes = fc.oneof(numbers, named(">f8 >i2 U1 U40 S3 M8[D] M8[ms] m8[s] m8[h] O V4 i4,f8"));
const pythonNumbers = named("? i8 f8 c16");
const CASTINGS = ["no", "equiv", "safe", "same_kind", "unsafe"];

const show = (result) => (result instanceof Failure ? "fails" : result && dtypeText(result));
const together = (strong, weak = []) =>
  commonDType([
    ...strong.map((dtype) => ({ dtype, weak: false, minimal: null, signed: null })),
    ...weak.map((dtype) => ({ dtype, weak: true, minimal: null, signed: null })),
  ]);

function law(name, ...parts) {
  test(name, () => fc.assert(fc.property(...parts), RUNS));
}

law("promotion is commutative and idempotent", dtypes, dtypes, (a, b) => {
  expect(show(promoteTypes(a, b))).toBe(show(promoteTypes(b, a)));
  expect(show(promoteTypes(a, a))).toBe(show(native(a)));
});

law("the common dtype absorbs each operand", dtypes, dtypes, (a, b) => {
  const common = promoteTypes(a, b);
  fc.pre(common !== null && !(common instanceof Failure));
  expect(show(promoteTypes(common, a))).toBe(show(common));
});

law(
  "two numbers meet in the smallest dtype that safely holds both",
  numbers,
  numbers,
  numbers,
  (a, b, other) => {
    const common = promoteTypes(a, b);
    const holdsBoth = (dtype) => canCast(a, dtype, "safe") && canCast(b, dtype, "safe");
    expect(holdsBoth(common)).toBe(true);
    if (holdsBoth(other) && other !== common) expect(canCast(other, common, "safe")).not.toBe(true);
  },
);

// Promotion in pairs is not associative: int8, uint8 and float16 show it.
law(
  "the order of several numbers does not matter",
  fc.array(numbers, { minLength: 1, maxLength: 4 }),
  fc.nat(),
  (all, turn) => {
    const rotated = all.map((_, at) => all[(at + turn) % all.length]);
    expect(show(together(rotated.reverse()))).toBe(show(together(all)));
  },
);

law("a Python number changes a dtype only by raising its kind", numbers, pythonNumbers, (a, b) => {
  const level = ({ kind }) => ["bool", "int", "float", "complex"].indexOf(kind.replace(/^u/, ""));
  const result = together([a], [b]);
  if (level(b) <= level(a)) expect(show(result)).toBe(show(a));
  else expect(result.kind).toBe(b.kind);
});

law("a looser casting allows what a stricter one does", dtypes, dtypes, fc.nat(3), (a, b, at) => {
  return !(canCast(a, b, CASTINGS[at]) && canCast(a, b, CASTINGS[at + 1]) === false);
});

law("safe casts between numbers compose", numbers, numbers, numbers, (a, b, c) => {
  return !(canCast(a, b, "safe") && canCast(b, c, "safe")) || canCast(a, c, "safe") === true;
});

law("a join keeps only what both dtypes share", dtypes, dtypes, (a, b) => {
  const joined = joinDTypes(a, b);
  expect(show(joined)).toBe(show(joinDTypes(b, a)));
  expect(joinDTypes(a, a)).toEqual(a);
  if (joined) expect([a.kind, b.kind]).toEqual([joined.kind, joined.kind]);
  if (joined && isNumeric(joined)) expect(show(a)).toBe(show(b));
});
