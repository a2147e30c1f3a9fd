/** What later calls build on: the calls that NumPy accepted, and what they returned. */
import { type Call, hidesAnything, type Result, type Sample } from "./calls";
import type { Pool } from "./draw";
import type { Returned, Seen } from "./library";
import type { Target } from "./targets";

export interface Experience {
  readonly pool: Pool;
  /** Recent calls that did not raise, with nothing hidden. */
  readonly accepted: Map<Target, Call[]>;
}

const MAX_DEPTH = 3;
const MAX_POOLED_SIZE = 200;
const KEPT = { results: 400, calls: 12 };
/** Their contents, and so what later calls do, differ from run to run. */
const UNREPEATABLE = /empty|ndarray\(|as_strided|default_rng\((None)?\)|recarray\(|masked_all/;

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

export function learn(
  { pool, accepted }: Experience,
  call: Call,
  program: string,
  { seen }: Returned,
) {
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
