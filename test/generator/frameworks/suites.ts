/** The generator's campaigns on TensorFlow, Keras and JAX. */
import { newContext } from "../../../server/src/infer/analyzer";
import type { Host } from "../../../server/src/infer/api";
import type { StubStore } from "../../../server/src/workspace/stub-store";
import { emptyTally, type Findings, type Options } from "../campaign";
import type { Example } from "../minimal";
import { type Rule, runRules } from "./campaign";
import { JAX } from "./jax";
import { frameworkHost, judgeWith } from "./judge";
import { KERAS } from "./keras";
import { MODEL_RULES } from "./models";
import { type Profile, targetsOf } from "./profile";
import { pinnedVersion, recordedRuns } from "./recorded";
import { ruleFor } from "./rules";
import { TENSORFLOW } from "./tensorflow";

interface Suite {
  readonly name: string;
  readonly profile: Profile;
  /** Its own programs, in place of calls to the profile's targets. */
  readonly rules?: readonly Rule[];
}

const SUITES = new Map<string, Suite>([
  ["tensorflow", { name: "TensorFlow", profile: TENSORFLOW }],
  ["keras", { name: "Keras", profile: KERAS }],
  ["jax", { name: "JAX", profile: JAX }],
  ["keras-models", { name: "Keras", profile: KERAS, rules: MODEL_RULES }],
]);
export const FRAMEWORK_SUITES = [...SUITES.keys()];

function callRules(host: Host, profile: Profile, broken: Example[]): Rule[] {
  const targets = targetsOf(newContext(host), profile, (name, ours) =>
    broken.push({ kind: "internal", name, program: name, ours, actual: "" }),
  );
  return targets.map((target) => ruleFor(profile, target));
}

/** `cache` is a folder for the real outcomes, in place of the usual one. */
export async function generateFor(key: string, stubs: StubStore, options: Options, cache?: string) {
  const suite = SUITES.get(key);
  if (!suite)
    throw new Error(`--library takes numpy, ${FRAMEWORK_SUITES.join(", ")}; not "${key}".`);
  const { name, profile } = suite;
  const host = frameworkHost(stubs);
  const faults: Example[] = [];
  const isChosen = (each: { name: string }) => options.filter.test(each.name);
  const rules = (suite.rules ?? callRules(host, profile, faults)).filter(isChosen);
  const broken = faults.filter(isChosen);
  if (rules.length + broken.length === 0) throw new Error("No rule matches.");
  const library = recordedRuns(profile.library, cache);
  const judge = judgeWith(host, profile.header);
  const { tallies, examples } = await runRules(rules, library, judge, options).finally(
    library.close,
  );
  const findings: Findings = {
    tallies: new Map([
      ...tallies,
      ...broken.map(({ name }) => [name, { ...emptyTally(), internal: 1 }] as const),
    ]),
    examples: [...broken, ...examples],
  };
  return { findings, name, version: pinnedVersion(profile.library) };
}
