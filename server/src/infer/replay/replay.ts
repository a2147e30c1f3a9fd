/**
 * Remembers calls to project code that other runs have defined, and repeats their effects. A replay
 * must leave all as the call would, its count of steps too, or a verdict would depend on file order.
 */
import { newestSymbolId } from "../../domain/dim";
import type { Cell, State } from "../../domain/heap";
import { UNKNOWN } from "../../domain/value";
import type { FunctionDef, Lambda } from "../../syntax/tree";
import type { Location } from "../api";
import type { Bound } from "../bind";
import type { FunctionValue } from "../code";
import { type Context, isFrugal, isScript } from "../context";
import { MAX_REPLAY_VARIANTS, MAX_REPLAYED_CALLS, REPLAY_WORTHY_STEPS } from "../limits";
import { addGlobals, type Outcome } from "../memo";
import { MemoTable } from "../memo-table";
import { CallKey } from "./inputs";
import { after, type Outputs, outputsOf } from "./outputs";
import { type Course, holdsHere, settingOf } from "./setting";
import { Trail } from "./trail";

type Def = FunctionDef | Lambda;

interface Recording extends Course {
  readonly outputs: Outputs;
  /** The functions that it found too dear. */
  readonly tooDear: readonly Def[];
  readonly excused: readonly Location[];
  readonly ending: "returns" | "raises" | "too dear";
  readonly touches: boolean;
  readonly arrayReads: number;
  readonly raises: number;
  readonly handovers: number;
}

export interface Replays {
  readonly shared: MemoTable<Recording[]>;
  /** For the calls that involve the file being checked. */
  readonly local: MemoTable<Recording[]>;
}

export function newReplays(): Replays {
  const shared = new MemoTable<Recording[]>(MAX_REPLAYED_CALLS);
  return { shared, local: new MemoTable(MAX_REPLAYED_CALLS) };
}

function keyOf(ctx: Context, { shared }: Replays, fn: FunctionValue, bound: Bound): CallKey | null {
  const { heap } = ctx;
  if (heap.reads || heap.lost.length > 0) return null;
  const key = new CallKey(ctx, shared.words);
  addGlobals(ctx, key);
  key.add(Number(isScript(ctx)) + 2 * Number(ctx.installed.isAssuming));
  if (!key.addInput(fn)) return null;
  for (const value of bound) if (!(value ? key.addInput(value) : key.add(-1))) return null;
  return key.finish() ? key : null;
}

function replay(ctx: Context, recording: Recording, key: CallKey): Outcome {
  const { heap, run } = ctx;
  const { setting, trail, ending } = recording;
  const { trace } = ctx.host;
  if (trace) for (const [def, file] of trail.bodies) trace.body(file, def);
  run.trail?.absorb(trail, ctx.frame.userDepth - setting.depth, ctx.loopDepth - setting.loopDepth);
  if (recording.touches) heap.epoch = ++heap.clock;
  for (const def of recording.tooDear) run.tooDear.add(def);
  for (const place of recording.excused) run.excused.push(place);
  ctx.steps += recording.steps;
  ctx.arrayReads += recording.arrayReads;
  ctx.raises += recording.raises;
  ctx.faults += recording.faults;
  run.handovers += recording.handovers;
  const value = recording.outputs.repeat(ctx, key);
  ctx.live = ending !== "raises";
  return ending === "too dear" ? null : { value, fault: null };
}

function record(ctx: Context, key: CallKey, variants: Recording[], call: () => Outcome): Outcome {
  const { heap, run, frame, steps, arrayReads, raises, faults } = ctx;
  const { handovers, oddities, trail: outer } = run;
  const { epoch } = heap;
  const [excused, dear] = [run.excused.length, run.tooDear.size];
  const traces = (): number => run.drafts.length + ctx.internalErrors.length + heap.patched.size;
  const declared = (): string => key.symbols.map((symbol) => symbol.declared).join();
  const [tracesBefore, declaredBefore] = [traces(), declared()];
  const history = new Map<Cell, State[]>();
  const before = {
    clock: heap.clock,
    symbol: newestSymbolId(),
    mark: heap.mark(),
    vouched: run.vouched.size,
    tainted: heap.tainted.size,
    history,
  };
  const trail = new Trail();
  // The statement memo would hide what its loops went by.
  if (ctx.statements) [trail.moreLoops, trail.fewerLoops, trail.isWary] = [0, 0, true];
  const setting = settingOf(ctx);
  const { isWatched } = setting;
  if (isWatched) heap.watchers.push(history);
  run.trail = trail;
  let outcome: Outcome;
  try {
    outcome = call();
  } finally {
    run.trail = outer;
    outer?.absorb(trail, 0, 0);
    if (outer) outer.outermost = Math.min(outer.outermost, trail.outermost);
  }
  if (isWatched) heap.watchers.pop();
  const isRepeatable =
    (ctx.live || ctx.faults === faults) &&
    !isFrugal(ctx) &&
    trail.outermost > frame.depth &&
    run.oddities === oddities &&
    traces() === tracesBefore &&
    declared() === declaredBefore;
  const outputs = isRepeatable && outputsOf(ctx, key, outcome?.value ?? UNKNOWN, before);
  if (!outputs) return outcome;
  const tooDear = after(run.tooDear, dear);
  variants.push({
    outputs,
    trail,
    setting,
    isTraceless: outputs.isTraceless,
    wasTooDear: [...run.tooDear].slice(0, dear).filter((def) => trail.bodies.has(def)),
    tooDear,
    excused: run.excused.slice(excused),
    ending: outcome === null ? "too dear" : ctx.live ? "returns" : "raises",
    touches: heap.epoch !== epoch,
    steps: ctx.steps - steps,
    arrayReads: ctx.arrayReads - arrayReads,
    raises: ctx.raises - raises,
    faults: ctx.faults - faults,
    handovers: run.handovers - handovers,
  });
  return outcome;
}

/** Gives what `call` would. `bound` must be all that the call takes from its caller. */
export function replaying(
  ctx: Context,
  fn: FunctionValue,
  bound: Bound,
  call: () => Outcome,
): Outcome {
  const { replays, run, steps } = ctx;
  if (!replays || run.recorder || run.module.imported || ctx.frame.isRule) return call();
  const outcome = fn.dearest < REPLAY_WORTHY_STEPS ? call() : lookUp(ctx, replays, fn, bound, call);
  fn.dearest = Math.max(fn.dearest, ctx.steps - steps);
  return outcome;
}

function lookUp(
  ctx: Context,
  replays: Replays,
  fn: FunctionValue,
  bound: Bound,
  call: () => Outcome,
): Outcome {
  // The tables share their words, and so are emptied together.
  if (replays.shared.makeRoom() || replays.local.isFull) replays.local.clear();
  const key = keyOf(ctx, replays, fn, bound);
  // The statement being typed has to be seen each time that it is reached.
  if (!key || (key.isLocal && ctx.focus)) return call();
  const table = key.isLocal ? replays.local : replays.shared;
  let variants = table.find(key);
  if (!variants) {
    variants = [];
    table.reserve(key)(variants);
    // Most arguments never come again.
    return call();
  }
  for (const recording of variants)
    if (holdsHere(ctx, recording)) return replay(ctx, recording, key);
  return variants.length < MAX_REPLAY_VARIANTS ? record(ctx, key, variants, call) : call();
}
