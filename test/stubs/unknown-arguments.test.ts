/** A rule must stand any argument being unknown, wholly or in part. */

import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { newContext } from "../../server/src/infer/analyzer";
import { initParser } from "../../server/src/syntax/parser";
import { CallArbitrary } from "../generator/arbitrary";
import { type Call, hidesAnything, programOf, type Term, text } from "../generator/calls";
import { checkerWithSamples } from "../generator/judge";
import { findTargets } from "../generator/targets";
import { currentStubs, editedStubs, hostOver } from "./engine";

const ATTEMPTS = 6;

function* withEachUnknown({ target, args }: Call): Generator<Call> {
  const position = (arg) => target.params.indexOf(arg.param);
  for (const param of target.params.filter(({ form }) => form !== "doubleStar")) {
    const old = args.find((arg) => arg.param === param);
    const inner = old?.value ?? text("None");
    const isArray = inner.kind === "sample" && inner.form === "array";
    for (const by of isArray ? ["hide", "hide_shape", "hide_dtype"] : ["hide"]) {
      const value: Term = { kind: "hidden", by, inner };
      const arg = { param, value, byName: old?.byName ?? true };
      const all = old ? args.with(args.indexOf(old), arg) : [...args, arg];
      yield { target, args: all.toSorted((a, b) => position(a) - position(b)) };
    }
  }
}

function internalErrors(stubs, version, filter = /./) {
  const errors = new Map();
  const check = checkerWithSamples(stubs, version);
  const run = (call) => {
    const verdict = check(programOf(call));
    for (const { message } of verdict.internalErrors) errors.set(message, programOf(call));
    return verdict;
  };
  const context = newContext(hostOver([stubs], version));
  const targets = findTargets(context, stubs.names(), (name, fault) => {
    if (filter.test(name)) errors.set(fault, name);
  });
  const arbitrary = new CallArbitrary(
    new Map(targets.map((target) => [target.name, target])),
    { pool: { arrays: [], objects: new Map() }, accepted: new Map() },
    version === "1.26",
  );
  for (const [seed, target] of targets.filter(({ name }) => filter.test(name)).entries()) {
    arbitrary.queue = Array(ATTEMPTS).fill(target);
    const calls = fc.sample(arbitrary, { numRuns: ATTEMPTS, seed });
    // A call that is refused at once would leave most of the rule unvisited.
    const valid = calls.find((call) => !hidesAnything(call) && run(call).findings.length === 0);
    for (const call of withEachUnknown(valid ?? calls[0])) run(call);
  }
  return [...errors].map(([message, program]) => `${program}: ${message}`);
}

beforeAll(initParser);

test.each(["2.5", "1.26", null])("no rule breaks on an unknown argument (NumPy %s)", (version) => {
  expect(internalErrors(currentStubs(), version)).toEqual([]);
});

test("a rule that breaks only on an unknown argument is found", () => {
  const rule = "def f(a, b=0):\n    if is_unknown(b):\n        typo()\n";
  const stubs = editedStubs({ "numpy.draft": `from arraylens import is_unknown\n${rule}` });
  expect(internalErrors(stubs, "2.5", /draft/)).toEqual([expect.stringContaining("typo")]);
});
