/** Calls every rule with each argument unknown in turn, wholly or in part. */

import fc from "fast-check";
import type { Value } from "../../server/src/domain/value";
import { newContext } from "../../server/src/infer/analyzer";
import type { StubStore } from "../../server/src/workspace/stub-store";
import { CallArbitrary } from "../generator/arbitrary";
import {
  type Argument,
  type Call,
  hidesAnything,
  programOf,
  type Term,
  text,
} from "../generator/calls";
import { checkerWithSamples } from "../generator/judge";
import { findTargets } from "../generator/targets";
import { hostOver } from "./engine";

const ATTEMPTS = 6;

function* withEachUnknown({ target, args }: Call): Generator<Call> {
  const position = (arg: Argument) => target.params.indexOf(arg.param);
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

export function internalErrors(stubs: StubStore, version: string | null, filter = /./): string[] {
  const errors = new Map<string, string>();
  const check = checkerWithSamples(stubs, version);
  const run = (call: Call) => {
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
  const visited = new Set<Value>();
  for (const [seed, target] of targets.filter(({ name }) => filter.test(name)).entries()) {
    // `np.abs` is `np.absolute`, and most of `np.char` is `np.strings`.
    if (target.callee && visited.has(target.callee)) continue;
    if (target.callee) visited.add(target.callee);
    arbitrary.queue = Array(ATTEMPTS).fill(target);
    const calls = fc.sample(arbitrary, { numRuns: ATTEMPTS, seed });
    // A call that is refused at once would leave most of the rule unvisited.
    const valid = calls.find((call) => !hidesAnything(call) && run(call).findings.length === 0);
    for (const call of withEachUnknown(valid ?? (calls[0] as Call))) run(call);
  }
  return [...errors].map(([message, program]) => `${program}: ${message}`);
}
