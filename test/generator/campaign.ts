/** Generates calls in rounds, each of which builds on what the earlier ones returned. */
import fc from "fast-check";
import type { StubStore } from "../../server/src/workspace/stub-store";
import { contextOver, hostOver } from "../stubs/engine";
import { CallArbitrary, type Experience } from "./arbitrary";
import { type Call, hidesAnything, programOf, type Result, type Sample } from "./calls";
import { type Judge, type Judgement, judgeWith, type Kind, UNSOUND } from "./judge";
import type { Library, Returned, Seen } from "./library";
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

export interface Example extends Judgement {
  readonly name: string;
  readonly program: string;
}

export interface Findings {
  readonly tallies: ReadonlyMap<string, Tally>;
  readonly examples: readonly Example[];
}

const MAX_ROUND = 2000;
const MIN_ROUNDS = 12;
const MAX_DEPTH = 3;
const MAX_POOLED_SIZE = 200;
const KEPT = { results: 400, calls: 12 };
/** Calls that are shrunk for each example shown, since many end as the same one. */
const SPARE_EXAMPLES = 2;
/** Their contents, and so what later calls do, differ from run to run. */
const UNREPEATABLE = /empty|ndarray\(|as_strided|default_rng\((None)?\)|recarray\(|masked_all/;

export const emptyTally = (): Tally => Object.fromEntries(COUNTS.map((key) => [key, 0])) as Tally;

function keep<T>(items: T[], item: T, most: number): void {
  if (items.push(item) > most) items.shift();
}

function keepUnder<K, T>(groups: Map<K, T[]>, key: K, item: T, most: number): void {
  if (!groups.has(key)) groups.set(key, []);
  keep(groups.get(key) as T[], item, most);
}

function sampleLike(seen: Seen): Sample | null {
  if (seen.kind === "other") return null;
  const spelling = seen.spelling?.replace(/^[<|]/, "").replace(/^b1$/, "?") ?? seen.dtype;
  const form = seen.kind === "scalar" ? "scalar" : "array";
  const dtype = spelling.startsWith("StringDType") ? "T" : spelling;
  return { kind: "sample", shape: seen.shape, dtype: `"${dtype}"`, form, fill: "small" };
}

function learn({ pool, accepted }: Experience, call: Call, program: string, { seen }: Returned) {
  if (!hidesAnything(call)) keepUnder(accepted, call.target, call, KEPT.calls);
  const depths = call.args.map(({ value }) => (value.kind === "result" ? value.depth : 0));
  const depth = 1 + Math.max(0, ...depths);
  if (call.target.isStatement || depth >= MAX_DEPTH || program.length > 300) return;
  if (UNREPEATABLE.test(program)) return;
  const items = seen.r.kind === "other" ? (seen.r.items ?? []) : [];
  const last = items.at(-1);
  const value = last ? ({ classes: [], ...last } as Seen) : seen.r;
  const like = sampleLike(value);
  if (like && like.shape.reduce((n, size) => n * (size || 1), 1) > MAX_POOLED_SIZE) return;
  if (like && like.shape.length > 4) return;
  const suffix = last ? `[${items.length - 1}]` : "";
  const result: Result = { kind: "result", call, suffix, depth, like };
  if (like) keep(pool.arrays, result, KEPT.results);
  for (const name of value.classes) keepUnder(pool.objects, name, result, KEPT.results);
}

async function shrink(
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
  const outcomes = new Map<string, Awaited<ReturnType<Library["run"]>>[number]>();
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

/** A rule's turns in one pass: more with more parameters, and more until one call works. */
function turns(target: Target, { accepted }: Experience, tally: Tally): number {
  if (target.params.length === 0) return Number(tally.calls === 0);
  const base = target.params.length === 1 ? 1 : target.params.length === 2 ? 2 : 3;
  const isIndexing = /ndarray\.__[gs]etitem__/.test(target.name);
  return isIndexing ? 40 : accepted.has(target) || tally.calls > 300 ? base : base + 2;
}

export async function runCampaign(
  stubs: StubStore,
  library: Library,
  options: Options,
): Promise<Findings> {
  const { version } = library;
  const tallies = new Map<string, Tally>();
  const examples: Example[] = [];
  const all = findTargets(contextOver(hostOver([stubs], version)), stubs.names(), (name, ours) => {
    if (!options.filter.test(name)) return;
    tallies.set(name, { ...emptyTally(), internal: 1 });
    examples.push({ kind: "internal", name, program: name, ours, actual: "" });
  });
  const targets = all.filter(({ name }) => options.filter.test(name));
  if (targets.length + examples.length === 0) throw new Error("No rule matches.");
  for (const { name } of targets) tallies.set(name, emptyTally());

  const experience: Experience = { pool: { arrays: [], objects: new Map() }, accepted: new Map() };
  const byName = new Map(all.map((target) => [target.name, target]));
  const arbitrary = new CallArbitrary(byName, experience, version.startsWith("1."));
  const judge = judgeWith(stubs, version);
  const suspects = new Map<string, Map<string, { call: Call; judgement: Judgement }>>();
  const roundSize = Math.min(MAX_ROUND, Math.ceil(options.calls / MIN_ROUNDS));

  for (let made = 0, round = 0; made < options.calls; round++) {
    const seed = options.seed * 100_003 + round;
    if (arbitrary.queue.length < roundSize) {
      const tallyOf = ({ name }: Target) => tallies.get(name) as Tally;
      const pass = targets.flatMap((t) => Array<Target>(turns(t, experience, tallyOf(t))).fill(t));
      const passes = Array(Math.ceil(roundSize / (pass.length || 1)))
        .fill(pass)
        .flat();
      const order = fc.shuffledSubarray(passes, { minLength: passes.length });
      arbitrary.queue.unshift(...(fc.sample(order, { numRuns: 1, seed })[0] as Target[]));
    }
    const numRuns = Math.min(roundSize, options.calls - made, arbitrary.queue.length);
    if (numRuns === 0) break;
    const calls = fc.sample(arbitrary, { numRuns, seed });
    const programs = calls.map(programOf);
    made += numRuns;
    for (const [at, outcome] of (await library.run(programs)).entries()) {
      const [call, program] = [calls[at] as Call, programs[at] as string];
      const tally = tallies.get(call.target.name) as Tally;
      tally.calls++;
      if (outcome === null) {
        tally.lost++;
        continue;
      }
      const hides = hidesAnything(call);
      const judgement = judge(program, outcome, hides);
      const { kind } = judgement;
      const isSound = !(UNSOUND as readonly string[]).includes(kind);
      if (outcome.raised !== undefined) tally.raised++;
      else if (isSound) learn(experience, call, program, outcome);
      if (hides) tally.hidden++;
      if (kind === "agreed" || (hides && isSound)) continue;
      tally[kind]++;
      if (!(options.kinds as readonly string[]).includes(kind)) continue;
      const key = `${call.target.name} ${kind}`;
      const group = suspects.get(key) ?? new Map();
      suspects.set(key, group);
      const gist = `${judgement.ours} ${judgement.actual}`.replace(/\[.*?\]|\(.*?\)|\d+/g, "");
      if (group.size < options.examples * SPARE_EXAMPLES && !group.has(gist))
        group.set(gist, { call, judgement });
    }
  }

  for (const group of suspects.values()) {
    const shrunk = new Map<string, Example>();
    for (const { call, judgement } of group.values()) {
      if (shrunk.size === options.examples) break;
      const example = await shrink(arbitrary, library, judge, call, judgement);
      shrunk.set(example.kind === "internal" ? example.ours : example.program, example);
    }
    examples.push(...shrunk.values());
  }
  return { tallies, examples };
}
