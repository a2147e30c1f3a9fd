/**
 * Generates programs for each rule apart. A rule's nth program depends only on the seed, its own
 * signature and its own earlier programs, so any filter or number of calls meets the same cache.
 */
import { createHash } from "node:crypto";
import { emptyTally, type Findings, type Options, type Tally } from "../campaign";
import { type Judgement, UNSOUND } from "../judge";
import type { Example } from "../minimal";
import type { Judge } from "./judge";
import type { Recorded } from "./recorded";

export interface Random {
  nextInt(least: number, most: number): number;
}

export interface Case {
  readonly program: string;
  readonly hides: boolean;
  simpler(): Iterable<Case>;
  /** Is called if the library ran it, so that later cases can vary it. */
  accept?(): void;
}

export interface Rule {
  readonly name: string;
  /** How many cases it makes in each round. */
  readonly turns: number;
  next(random: Random): Case;
}

interface Suspect {
  readonly name: string;
  readonly found: Case;
  readonly judgement: Judgement;
}

/** The most simpler programs that are run for one example. */
const SHRINKING_RUNS = 30;

export function randomFrom(key: string): Random {
  let bytes = Buffer.alloc(0);
  let block = 0;
  return {
    nextInt(least, most) {
      if (bytes.length === 0) bytes = createHash("sha512").update(`${key} ${block++}`).digest();
      const bits = bytes.readUInt32LE();
      bytes = bytes.subarray(4);
      return least + Math.floor((bits / 2 ** 32) * (most - least + 1));
    },
  };
}

const isUnsound = ({ kind }: Judgement): boolean => UNSOUND.some((each) => each === kind);
const gistOf = ({ kind, ours, actual }: Judgement): string =>
  `${kind} ${kind === "missed" ? actual : ours}`.replace(/\[.*?\]|\(.*?\)|\d+/g, "").slice(0, 48);

async function shrink(suspect: Suspect, library: Recorded, judge: Judge): Promise<Example> {
  let { found, judgement } = suspect;
  const tried = new Set<string>();
  for (let isSmaller = isUnsound(judgement); isSmaller; ) {
    isSmaller = false;
    for (const candidate of found.simpler()) {
      if (tried.size === SHRINKING_RUNS) break;
      if (tried.has(candidate.program)) continue;
      tried.add(candidate.program);
      const [run] = await library.run([candidate.program]);
      const verdict = run && judge(candidate.program, run);
      if (verdict?.kind !== judgement.kind) continue;
      [found, judgement, isSmaller] = [candidate, verdict, true];
      break;
    }
  }
  return { ...judgement, name: suspect.name, program: found.program };
}

export async function runRules(
  rules: readonly Rule[],
  library: Recorded,
  judge: Judge,
  options: Options,
): Promise<Findings> {
  const tallies = new Map(rules.map(({ name }) => [name, emptyTally()]));
  const suspects = new Map<string, Map<string, Suspect>>();
  const programs = new Set<string>();
  const suspect = (name: string, found: Case, judgement: Judgement): void => {
    const key = `${name} ${judgement.kind}`;
    const group = suspects.get(key) ?? new Map<string, Suspect>();
    suspects.set(key, group);
    if (group.size < options.examples && !group.has(gistOf(judgement)))
      group.set(gistOf(judgement), { name, found, judgement });
  };

  // A repeated program is not counted, and rules that make nothing new end the campaign.
  for (let round = 0, idle = 0; programs.size < options.calls && idle < 20; round++) {
    const cases: (readonly [string, Case])[] = [];
    const order = rules.map((rule) => ({
      rule,
      place: randomFrom(`${rule.name} ${options.seed}`).nextInt(0, 2 ** 30),
    }));
    for (const { rule } of order.sort((a, b) => a.place - b.place)) {
      for (let turn = 0; turn < rule.turns && programs.size < options.calls; turn++) {
        const next = rule.next(randomFrom(`${rule.name} ${options.seed} ${round} ${turn}`));
        const key = `${rule.name} ${next.program}`;
        if (!programs.has(key)) cases.push([rule.name, next]);
        programs.add(key);
      }
    }
    idle = cases.length === 0 ? idle + 1 : 0;
    const runs = await library.run(cases.map(([, { program }]) => program));
    for (const [at, [name, made]] of cases.entries()) {
      const tally = tallies.get(name) as Tally;
      const run = runs[at];
      tally.calls++;
      if (!run) {
        tally.lost++;
        continue;
      }
      if (run.raised !== undefined) tally.raised++;
      else if (!made.hides) made.accept?.();
      if (made.hides) tally.hidden++;
      const judgement = judge(made.program, run);
      if (judgement.kind === "agreed" || (made.hides && !isUnsound(judgement))) continue;
      tally[judgement.kind]++;
      if (options.kinds.some((kind) => kind === judgement.kind)) suspect(name, made, judgement);
    }
  }

  const examples = new Map<string, Example>();
  for (const group of suspects.values()) {
    for (const each of group.values()) {
      const { kind, ours } = each.judgement;
      // One broken function shows in many rules, and needs only one example.
      if (kind === "internal" && examples.has(ours)) continue;
      const shrunk = await shrink(each, library, judge);
      examples.set(kind === "internal" ? ours : `${each.name} ${shrunk.program}`, shrunk);
    }
  }
  return { tallies, examples: [...examples.values()] };
}
