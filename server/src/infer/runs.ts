/** Starting a run, and unwinding to a known point when a budget is spent. */
import { newestSymbolId } from "../domain/dim";
import { truncate } from "../domain/heap";
import type { ModuleRecord, Scope } from "./code";
import {
  BUDGET_SPENT,
  type Context,
  type Flow,
  newFrame,
  type Run,
  UserStubError,
} from "./context";
import { GIVE_UP_STEPS } from "./limits";

export function newRun(
  module: ModuleRecord,
  softSteps: number,
  callSteps: number,
  tooDear: Run["tooDear"] = new Set(),
): Run {
  return {
    drafts: [],
    excused: [],
    deferred: [],
    defined: new Map(),
    called: new Set(),
    escaped: new Set(),
    vouched: new Set(),
    module,
    softSteps,
    callSteps,
    tooDear,
    recorder: null,
    handovers: 0,
    olderSymbols: newestSymbolId(),
    trail: null,
    oddities: 0,
  };
}

function flowOf(ctx: Context): Flow {
  const { run, frame, live, doubt, guards, attempts, catchers, loopDepth, steps, deadline } = ctx;
  return { run, frame, live, doubt, guards, attempts, catchers, loopDepth, steps, deadline };
}

/**
 * Runs `body` apart from whatever is under way, in the realm of `scope`. With "keep" what it makes
 * stays, as for an import; with "discard" the heap is put back.
 */
export function inRun<T>(
  ctx: Context,
  run: Run,
  scope: Scope,
  ending: "keep" | "discard",
  body: () => T,
): T {
  const { heap, effects, arrayReads, lostAxis } = ctx;
  const flow = flowOf(ctx);
  const { realm, epoch, reads, tainted, patched, lost, watchers } = heap;
  const mark = heap.mark();
  Object.assign(heap, {
    realm: scope.realm,
    epoch: ++heap.clock,
    reads: null,
    tainted: new Set(),
    patched: new Set(),
    lost: [],
    watchers: [],
  });
  const fresh: Flow = {
    run,
    frame: newFrame(ctx, null, scope, null),
    live: true,
    doubt: 0,
    guards: 0,
    attempts: [],
    catchers: [],
    loopDepth: 0,
    steps: 0,
    deadline: GIVE_UP_STEPS,
  };
  Object.assign(ctx, fresh);
  try {
    return body();
  } finally {
    if (ending === "keep") {
      heap.commit(mark);
      ctx.lasting.add(scope.realm, run.olderSymbols, newestSymbolId());
    } else heap.rewind(mark);
    Object.assign(heap, { realm, epoch, reads, tainted, patched, lost, watchers });
    Object.assign(ctx, flow, { effects, arrayReads, lostAxis });
  }
}

/** Returns a function that puts the flow and the heap back as they are now. */
export function checkpoint(ctx: Context): () => void {
  const { heap, frame, doubt, guards, loopDepth, attempts, catchers } = ctx;
  const { scope, rewinds, loops, returns } = frame;
  const { watchers } = heap;
  const mark = heap.mark();
  const attempted = attempts.length;
  const catching = catchers.length;
  const watching = watchers.length;
  const looping = loops.length;
  const returned = returns.length;
  const { recorder } = ctx.run;
  return () => {
    heap.rewind(mark);
    truncate(attempts, attempted);
    truncate(catchers, catching);
    truncate(watchers, watching);
    truncate(loops, looping);
    truncate(returns, returned);
    frame.scope = scope;
    frame.rewinds = rewinds;
    ctx.frame = frame;
    ctx.doubt = doubt;
    ctx.guards = guards;
    ctx.loopDepth = loopDepth;
    ctx.live = true;
    ctx.run.recorder = recorder;
  };
}

/** Gives `body` at most `steps`. If it needs more, nothing that it did remains and this is null. */
export function withBudget<T>(ctx: Context, steps: number, body: () => T): T | null {
  const outer = ctx.deadline;
  const restore = checkpoint(ctx);
  ctx.deadline = Math.min(outer, ctx.steps + steps);
  try {
    return body();
  } catch (error) {
    if (error !== BUDGET_SPENT || ctx.steps > outer) throw error;
    restore();
    return null;
  } finally {
    ctx.deadline = outer;
  }
}

export function noteInternalError(ctx: Context, error: unknown): void {
  if (error instanceof UserStubError) {
    const { path, message } = error;
    if (!ctx.internalErrors.some((known) => known.path === path && known.message === message))
      ctx.internalErrors.push({ path, message, isInUserStub: true });
    return;
  }
  const message = error instanceof Error ? (error.stack ?? error.message) : String(error);
  ctx.internalErrors.push({ path: ctx.run.module.file?.path ?? ctx.run.module.name, message });
}
