/** The report on real published stubs, with every fault that it claims confirmed twice. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { trialsOf } from "../../server/src/features/stubs/report/against-rules";
import { actualText } from "../../server/src/features/stubs/report/compare";
import { rulesFor } from "../../server/src/features/stubs/report/library";
import { initParser } from "../../server/src/syntax/parser";
import { openStubPackage } from "../../server/src/workspace/stub-package";
import { builtChecker } from "../support/checker";
import { FRAMEWORKS, pythonFor, sitePackagesOf } from "../support/python";
import { askPyright, observe, runScript } from "./referees";

function reportOn(folder) {
  const main = process.env.ARRAYLENS_MAIN ?? builtChecker().main;
  const args = [main, "--stub-report", join(sitePackagesOf("stubs"), folder), "--format", "json"];
  return JSON.parse(
    execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity }),
  );
}

/** `?`, `...` and `unknown` claim nothing. */
function agrees(claim, seen) {
  const pattern = claim
    .replace(/^(d?type)\[.*/, "$1")
    .replace(/[[\]]/g, "\\$&")
    .replace(/(, )?\.\.\.|unknown/g, ".*")
    .replace(/\?/g, "\\w+")
    // A list is written with what its items have in common.
    .replace(/list\\\[(\w+\\\[.*?\\\]|[^\]]*)\\\]/, "list\\[($1(, )?)+\\]");
  return new RegExp(`^(${pattern.replaceAll(" | ", "|")})$`).test(seen);
}

const HOMES = [
  [/^(tuple|list|bool|int|float|complex|str|bytes|None|Any|Literal)$/, ""],
  [/^NDArray$/, "np.typing."],
  [/^MaskedArray$/, "np.ma."],
  [/Result$/, "np.linalg._linalg."],
  [/Tensor$/, "tf."],
  [/./, "np."],
];

/** The report writes classes without their modules. */
const qualified = (type) =>
  type.replace(/\b[a-z]\w*/gi, (name) => HOMES.find(([names]) => names.test(name))[1] + name);

const MISMATCH = /^Argument of type .* cannot be assigned/;
const reports = new Map();

describe.each([
  ["numpy", "stubs"],
  ["tensorflow-stubs", FRAMEWORKS],
])("%s", (folder, environment) => {
  let witnesses = [];
  let trials = [];
  const graded = (grade) => witnesses.filter((each) => each.grade === grade);

  beforeAll(async () => {
    reports.set(folder, reportOn(folder));
    await initParser();
    const stubs = openStubPackage(join(sitePackagesOf("stubs"), folder));
    const rules = rulesFor(stubs.name, undefined);
    trials = stubs.functions().flatMap((fn) => trialsOf(rules, fn) ?? []);
    witnesses = reports
      .get(folder)
      .functions.flatMap(({ grade, witnesses }) => witnesses.map((each) => ({ ...each, grade })));
    const calls = [...witnesses.map(({ call }) => call), ...trials.map((t) => t.expression)];
    const seen = observe(pythonFor(environment), calls);
    for (const [at, each] of [...witnesses, ...trials].entries()) each.seen = seen[at];

    const faults = [...graded("wrong"), ...graded("narrow")];
    const said = askPyright(
      pythonFor("stubs"),
      faults.flatMap(({ call, grade, declared, seen }) => [
        grade === "wrong" ? `assert_type(${call}, ${qualified(declared)})` : call,
        // A named tuple's class may be private, so its items are compared.
        `accepts(${seen.isNamedTuple ? `${call}[:]` : call})(cast(${seen.type ?? "Any"}, ...))`,
      ]),
    );
    for (const [at, fault] of faults.entries())
      Object.assign(fault, { ofCall: said[2 * at], ofResult: said[2 * at + 1] });
  });

  test("the report finds faults, and meets no internal error", () => {
    const { summary, functions } = reports.get(folder);
    console.log(folder, summary);
    expect(summary.internalErrors).toBe(0);
    expect(summary.wrong + summary.narrow).toBeGreaterThan(0);
    const bare = functions.filter((each) => each.grade !== "unjudged" && !each.witnesses.length);
    expect(bare).toEqual([]);
  });

  test("every witness runs on the real library, and gives what the report says", () => {
    const refuted = witnesses.filter(
      ({ actual, seen }) => seen.raised || !agrees(actual, seen.text),
    );
    expect(
      refuted.map((w) => `${w.call}: ${w.actual}, but ${w.seen.raised ?? w.seen.text}`),
    ).toEqual([]);
  });

  // Another release of the stubs may make a witness of any of them.
  test("every sample call that a rule completes runs on the real library", () => {
    console.log(`${trials.length} sample calls`);
    expect(trials.length).toBeGreaterThan(1000);
    const refuted = trials.flatMap(({ expression, actual, seen: { raised, text } }) => {
      const isRight = !raised && actual.some((each) => agrees(actualText([each]), text));
      return isRight ? [] : [`${expression}: ${actualText(actual)}, but ${raised ?? text}`];
    });
    expect(refuted).toEqual([]);
  });

  test("pyright gives each wrong call the type that the report says is declared", () => {
    const refuted = graded("wrong").flatMap(({ call, ofCall }) =>
      ofCall.map((e) => `${call}: ${e}`),
    );
    expect(refuted).toEqual([]);
  });

  test("pyright finds the real result of each wrong call outside that type", () => {
    const refuted = graded("wrong").filter(({ ofResult }) => !MISMATCH.test(ofResult[0] ?? ""));
    expect(refuted.map(({ call }) => call)).toEqual([]);
  });

  test("pyright refuses each narrow call, and the library does not deprecate it", () => {
    const isRefusal = (error) => MISMATCH.test(error) || error.startsWith("No overloads for");
    const refuted = graded("narrow").filter(
      (w) => w.seen.isDeprecated || !w.ofCall.some(isRefusal),
    );
    expect(refuted.map(({ call }) => call)).toEqual([]);
  });
});

test("np.trapezoid along an axis of a matrix is wrong", () => {
  const found = reports.get("numpy").functions.find(({ name }) => name === "numpy.trapezoid");
  expect(found.grade).toBe("wrong");
  expect(found.witnesses.map(({ call }) => call)).toContain("np.trapezoid(np.eye(3), axis=0)");
});

test("at least 70% of NumPy's array functions are judged", () => {
  const { functions } = reports.get("numpy");
  const judged = new Set(functions.filter((f) => f.grade !== "unjudged").map(({ name }) => name));
  const all = runScript<string[][]>(pythonFor("stubs"), "array_functions.py");
  const count = all.filter((names) => names.some((name) => judged.has(name))).length;
  console.log(`judged ${count} of ${all.length} array functions`);
  expect(count / all.length).toBeGreaterThanOrEqual(0.7);
});
