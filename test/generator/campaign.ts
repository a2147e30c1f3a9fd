/** Generates calls in rounds, each of which builds on what the earlier ones returned. */

import fc from "fast-check";
import { newContext } from "../../server/src/infer/analyzer";
import type { StubStore } from "../../server/src/workspace/stub-store";
import { hostOver } from "../stubs/engine";
import { CallArbitrary } from "./arbitrary";
import { type Call, hidesAnything, programOf } from "./calls";
import { type Experience, learn } from "./experience";
import { type Judge, type Judgement, judgeWith, type Kind, UNSOUND } from "./judge";
import type { Library, Outcome } from "./library";
import { type Example, minimalExample } from "./minimal";
import { findTargets, type Target } from "./targets";

export interface Options {
  readonly filter: RegExp;
  readonly calls: number;
  readonly seed: number;
  /** The kinds of disagreement to keep examples of, and how many for each rule. */
  readonly kinds: readonly Kind[];
  readonly examples: number;
}

export const COUNTS = [
  ...(["calls", "raised", "lost", "hidden", "caught", "missed", "exact", "inexact"] as const),
  ...UNSOUND,
];
export type Tally = Record<(typeof COUNTS)[number], number>;

export interface Findings {
  readonly tallies: ReadonlyMap<string, Tally>;
  readonly examples: readonly Example[];
}

const MAX_ROUND = 1000;
const MIN_ROUNDS = 16;
/** Calls that are shrunk for each example shown, since many end as the same one. */
const SPARE_EXAMPLES = 2;

export const emptyTally = (): Tally => Object.fromEntries(COUNTS.map((key) => [key, 0])) as Tally;

/** A rule's turns in one pass: more with more parameters, and more until one call works. */
function turns(target: Target, { accepted }: Experience, tally: Tally): number {
  if (target.params.length === 0) return Number(tally.calls === 0);
  const base = target.params.length === 1 ? 1 : target.params.length === 2 ? 2 : 3;
  const isIndexing = /ndarray\.__[gs]etitem__/.test(target.name);
  return isIndexing ? 40 : accepted.has(target) || tally.calls > 300 ? base : base + 2;
}

interface Round {
  readonly calls: readonly Call[];
  readonly programs: readonly string[];
  readonly outcomes: Promise<Outcome[]>;
}

interface Suspect {
  readonly call: Call;
  readonly judgement: Judgement;
}

interface Campaign {
  readonly options: Options;
  readonly library: Library;
  readonly judge: Judge;
  readonly targets: readonly Target[];
  readonly arbitrary: CallArbitrary;
  readonly experience: Experience;
  readonly tallies: Map<string, Tally>;
  /** By rule and kind of disagreement, then by what was said. */
  readonly suspects: Map<string, Map<string, Suspect>>;
}

function startRound(campaign: Campaign, size: number, seed: number): Round {
  const { arbitrary, targets, experience, tallies, library } = campaign;
  if (arbitrary.queue.length < size) {
    const pass = targets.flatMap((target) =>
      Array<Target>(turns(target, experience, tallies.get(target.name) as Tally)).fill(target),
    );
    const passes = Array.from({ length: Math.ceil(size / (pass.length || 1)) }, () => pass).flat();
    const order = fc.shuffledSubarray(passes, { minLength: passes.length });
    arbitrary.queue = [...fc.sample(order, { numRuns: 1, seed }).flat(), ...arbitrary.queue];
  }
  const numRuns = Math.min(size, arbitrary.queue.length);
  const calls = numRuns > 0 ? fc.sample(arbitrary, { numRuns, seed }) : [];
  const programs = calls.map(programOf);
  return { calls, programs, outcomes: library.run(programs) };
}

function record(campaign: Campaign, call: Call, program: string, outcome: Outcome): void {
  const { options, suspects } = campaign;
  const tally = campaign.tallies.get(call.target.name) as Tally;
  tally.calls++;
  if (outcome === null) {
    tally.lost++;
    return;
  }
  const hides = hidesAnything(call);
  const judgement = campaign.judge(program, outcome, hides);
  const { kind, ours, actual } = judgement;
  const isSound = !UNSOUND.some((each) => each === kind);
  if (outcome.raised !== undefined) tally.raised++;
  // What is learnt depends on NumPy alone, so mending a rule leaves a seed's calls as they were.
  else learn(campaign.experience, call, program, outcome);
  if (hides) tally.hidden++;
  if (kind === "agreed" || (hides && isSound)) return;
  tally[kind]++;
  if (!options.kinds.some((each) => each === kind)) return;
  const key = `${call.target.name} ${kind}`;
  const group = suspects.get(key) ?? new Map<string, Suspect>();
  suspects.set(key, group);
  const gist = `${ours} ${actual}`.replace(/\[.*?\]|\(.*?\)|\d+/g, "");
  if (group.size < options.examples * SPARE_EXAMPLES && !group.has(gist))
    group.set(gist, { call, judgement });
}

async function shrinkSuspects(campaign: Campaign): Promise<Example[]> {
  const { arbitrary, library, judge, options } = campaign;
  const examples: Example[] = [];
  for (const group of campaign.suspects.values()) {
    const shrunk = new Map<string, Example>();
    for (const { call, judgement } of group.values()) {
      if (shrunk.size === options.examples) break;
      const example = await minimalExample(arbitrary, library, judge, call, judgement);
      shrunk.set(example.kind === "internal" ? example.ours : example.program, example);
    }
    examples.push(...shrunk.values());
  }
  return examples;
}

export async function runCampaign(
  stubs: StubStore,
  library: Library,
  options: Options,
): Promise<Findings> {
  const { version } = library;
  const tallies = new Map<string, Tally>();
  const broken: Example[] = [];
  const all = findTargets(newContext(hostOver([stubs], version)), stubs.names(), (name, ours) => {
    if (!options.filter.test(name)) return;
    tallies.set(name, { ...emptyTally(), internal: 1 });
    broken.push({ kind: "internal", name, program: name, ours, actual: "" });
  });
  const targets = all.filter(({ name }) => options.filter.test(name));
  if (targets.length + broken.length === 0) throw new Error("No rule matches.");
  for (const { name } of targets) tallies.set(name, emptyTally());

  const experience: Experience = { pool: { arrays: [], objects: new Map() }, accepted: new Map() };
  const byName = new Map(all.map((target) => [target.name, target]));
  const arbitrary = new CallArbitrary(byName, experience, version.startsWith("1."));
  const judge = judgeWith(stubs, version);
  const suspects = new Map();
  const campaign = { options, library, judge, targets, arbitrary, experience, tallies, suspects };

  const size = Math.min(MAX_ROUND, Math.ceil(options.calls / MIN_ROUNDS));
  let made = 0;
  const nextRound = (): Round => {
    const seed = options.seed * 1_000_003 + made;
    const round = startRound(campaign, Math.min(size, options.calls - made), seed);
    made += round.calls.length;
    return round;
  };
  for (let round = nextRound(); round.calls.length > 0; ) {
    const { calls, programs } = round;
    const outcomes = await round.outcomes;
    // NumPy runs the next round while the checker judges this one.
    round = nextRound();
    for (const [at, outcome] of outcomes.entries())
      record(campaign, calls[at] as Call, programs[at] as string, outcome);
  }
  return { tallies, examples: [...broken, ...(await shrinkSuspects(campaign))] };
}
