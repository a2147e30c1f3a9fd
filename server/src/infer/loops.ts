/** Loops: the first passes run exactly, and the rest are widened to a fixed point. */
import { boundsOf, type Dim, dimLess, freshDim, subtractDims } from "../domain/dim";
import { equivalentStates } from "../domain/equivalent";
import type { Cell, Snapshot, State } from "../domain/heap";
import { elementOf, joinStates } from "../domain/join";
import { mutate } from "../domain/mutation";
import { ANY_SEQUENCE, lengthOf, many, type Sequence, UNKNOWN, type Value } from "../domain/value";
import type { Expr, For, While } from "../syntax/tree";
import { assign } from "./assignment";
import { split } from "./conditions";
import {
  at,
  BUDGET_SPENT,
  type Context,
  isFrugal,
  isScript,
  type LoopExits,
  step,
} from "./context";
import { escapeLost } from "./escape";
import { evaluate } from "./expressions";
import { resume, suspend } from "./flow";
import { solveGrowth } from "./induction";
import { consume, itemAt, remainingIn } from "./iteration";
import {
  DEAR_LOOP_DEPTH,
  DEAR_PASS_STEPS,
  EXACT_PASSES,
  FRUGAL_LOOP_DEPTH,
  FUNCTION_UNROLLED_STEPS,
  MAX_UNROLLED_PASSES,
  MAX_UNROLLED_STEPS,
  MAX_WIDENING_PASSES,
} from "./limits";
import { executeBlock } from "./statements";

interface Loop {
  /** The number of passes, where it is known beforehand. */
  count(): Dim;
  /** Starts pass number `pass` if it certainly runs. Null, with nothing changed, if that is undecided. */
  enter(pass: number): boolean | null;
  /** Starts some later pass, adding the state in which there is none to `finished`. */
  enterAny(position: Dim, mark: number, finished: Snapshot[]): void;
  body(): void;
  /** Whether the last pass differs from the others in a way that we can tell. */
  hasPositions: boolean;
}

export function executeJump(ctx: Context, kind: "break" | "continue"): void {
  const exits = ctx.frame.loops.at(-1);
  if (!exits) return;
  if (kind === "break") exits.breaks.push(ctx.heap.capture(exits.mark));
  else exits.continues.push(ctx.heap.capture(exits.passMark));
  ctx.doubt++;
  ctx.live = false;
}

/** Runs the body once, and rejoins the paths that left it by `continue`. */
function runPass(ctx: Context, loop: Loop, exits: LoopExits): void {
  if (ctx.frame.loops.length > DEAR_LOOP_DEPTH) {
    ctx.steps += DEAR_PASS_STEPS;
    step(ctx);
  }
  exits.passMark = ctx.heap.mark();
  exits.continues = [];
  loop.body();
  const { continues } = exits;
  if (continues.length === 0) return;
  ctx.doubt -= continues.length;
  suspend(ctx, exits.passMark, continues);
  resume(ctx, continues);
}

/** Keeps only the reports from lines that certainly ran; returns whether any was dropped. */
function keepCertain(ctx: Context, from: number, doubt: number): boolean {
  const { drafts } = ctx.run;
  if (drafts.length <= from) return false;
  const recent = drafts.splice(from);
  drafts.push(...recent.filter((draft) => draft.doubt <= doubt));
  return drafts.length < from + recent.length;
}

/** Whether at most this many loops are open. Nothing else may go by their number. */
function isWithin({ loopDepth, run: { trail } }: Context, limit: number): boolean {
  const room = Math.floor(limit) - loopDepth;
  if (trail && room >= 0) trail.moreLoops = Math.min(trail.moreLoops, room);
  else if (trail) trail.fewerLoops = Math.min(trail.fewerLoops, -room - 1);
  return room >= 0;
}

/** However deep it is, a pass that certainly runs may show a fault. */
function isTooDeep(ctx: Context): boolean {
  if (isWithin(ctx, FRUGAL_LOOP_DEPTH)) return false;
  if (ctx.run.trail) ctx.run.trail.isWary = true;
  return ctx.doubt !== (ctx.attempts[0]?.doubt ?? 0);
}

function wantsExactPass(ctx: Context, loop: Loop, pass: number, spent: number): boolean {
  const count = loop.count();
  if (count === pass) return true;
  if (ctx.frame.isRule)
    return (
      pass < (typeof count === "number" && count > MAX_UNROLLED_PASSES ? 1 : MAX_UNROLLED_PASSES)
    );
  if (isFrugal(ctx) || isTooDeep(ctx)) return false;
  if (pass < EXACT_PASSES - 1 || (pass < EXACT_PASSES && isScript(ctx) && isWithin(ctx, 1)))
    return true;
  const budget = isScript(ctx) ? MAX_UNROLLED_STEPS : FUNCTION_UNROLLED_STEPS;
  const total = typeof count === "number" ? count : 2 * pass;
  return total <= MAX_UNROLLED_PASSES && isWithin(ctx, (budget * pass) / (spent * total));
}

/** Merges the state after a pass into the state before it. Returns whether that told us anything new. */
function widen(ctx: Context, after: Snapshot | undefined, time: number, giveUp: boolean): boolean {
  const { heap } = ctx;
  const older: { cell: Cell; old: State; state: State }[] = [];
  let changed = false;
  for (const [cell, state] of after?.writes ?? []) {
    if (cell.born <= time) older.push({ cell, old: cell.state, state });
    else
      heap.write(
        heap.noteCreation(cell),
        giveUp && cell.kind !== "variable" ? forgotten(ctx, cell, state) : state,
      );
  }
  for (const variables of [false, true]) {
    for (const { cell, old, state } of older) {
      if ((cell.kind === "variable") !== variables) continue;
      let joined = joinStates(heap, cell, old, state, "widen");
      if (old !== undefined && !equivalentStates(cell, old, joined)) {
        changed = true;
        if (giveUp) joined = forgotten(ctx, cell, joined);
      }
      heap.write(cell, joined);
    }
  }
  const mark = heap.mark();
  escapeLost(ctx);
  return changed || heap.wroteToCellsOlderThan(time, mark);
}

function forgotten(ctx: Context, cell: Cell, state: State): State {
  if (cell.kind === "array" || cell.kind === "class") return state;
  return joinStates(ctx.heap, cell, state, cell.kind === "variable" ? UNKNOWN : null, "widen");
}

/** Covers every pass from `first` on. The state is left as it is when the loop ends by itself. */
function runWidened(ctx: Context, loop: Loop, exits: LoopExits, first: number): void {
  const { heap, frame } = ctx;
  const { doubt } = ctx;
  const [breaks, returns] = [exits.breaks.length, frame.returns.length];
  const start = heap.mark();
  const entryTime = heap.clock;
  let finished: Snapshot[] = [];
  frame.rewinds++;
  for (let round = 0; ; round++) {
    const [mark, time, epoch, drafts] = [
      heap.mark(),
      heap.clock,
      heap.epoch,
      ctx.run.drafts.length,
    ];
    exits.breaks.length = breaks;
    frame.returns.length = returns;
    finished = [];
    ctx.doubt = doubt + 1;
    loop.enterAny(freshDim(first, boundsOf(loop.count())[1] - 1), mark, finished);
    if (ctx.live) runPass(ctx, loop, exits);
    const after: Snapshot[] = [];
    suspend(ctx, mark, after);
    ctx.live = true;
    const changed = widen(ctx, after[0], time, round >= MAX_WIDENING_PASSES);
    if (!changed && (round > 0 || heap.epoch === epoch)) break;
    if (round > 3 * MAX_WIDENING_PASSES) throw BUDGET_SPENT;
    // The first pass starts from the exact state, so what fails in it fails whenever it is reached.
    keepCertain(ctx, drafts, first === 0 && round === 0 ? doubt + 1 : -1);
  }
  const leavesEarly = exits.breaks.length > breaks || frame.returns.length > returns;
  ctx.doubt = doubt + (exits.breaks.length - breaks) + (frame.returns.length - returns);
  const count = loop.count();
  const isThorough =
    count !== null && !leavesEarly && !isFrugal(ctx) && isWithin(ctx, FRUGAL_LOOP_DEPTH);
  const probe = (): void => {
    loop.enterAny(freshDim(first, boundsOf(count)[1] - 1), heap.mark(), []);
    runPass(ctx, loop, exits);
    exits.breaks.length = breaks;
  };
  const settle = isThorough
    ? solveGrowth(ctx, start, entryTime, subtractDims(count, first), probe)
    : null;
  if (isThorough && loop.hasPositions && !frame.isRule) runLastPass(ctx, loop, exits, first);
  else resume(ctx, finished);
  if (ctx.live) settle?.();
  frame.rewinds--;
}

/** The last pass is where an index overruns, and it leaves the counter at its final value. */
function runLastPass(ctx: Context, loop: Loop, exits: LoopExits, first: number): void {
  const runs = dimLess(first, loop.count()) === true;
  const [mark, drafts, breaks] = [ctx.heap.mark(), ctx.run.drafts.length, exits.breaks.length];
  const { doubt } = ctx;
  const { recorder } = ctx.run;
  ctx.run.recorder = null;
  if (!runs && ctx.attempts.length > 0) ctx.doubt++;
  // A window that hangs over the edge is often one wide at the very end, which broadcasts.
  const passes =
    isScript(ctx) && isWithin(ctx, FRUGAL_LOOP_DEPTH - 1) && dimLess(first + 1, loop.count())
      ? [2, 1]
      : [1];
  for (const fromEnd of passes) {
    if (ctx.live) loop.enterAny(subtractDims(loop.count(), fromEnd), mark, []);
    if (ctx.live) runPass(ctx, loop, exits);
  }
  ctx.run.recorder = recorder;
  ctx.doubt = doubt;
  exits.breaks.length = breaks;
  keepCertain(ctx, drafts, doubt);
  if (runs) return;
  ctx.heap.rewind(mark);
  ctx.live = true;
}

function runLoop(ctx: Context, loop: Loop, onEnd: () => void): void {
  const { heap, frame } = ctx;
  const exits: LoopExits = { mark: heap.mark(), passMark: 0, breaks: [], continues: [] };
  const { doubt, steps } = ctx;
  const drafts = ctx.run.drafts.length;
  frame.loops.push(exits);
  ctx.loopDepth++;
  let pass = 0;
  let goesOn: boolean | null = null;
  for (; ctx.live; pass++) {
    goesOn = wantsExactPass(ctx, loop, pass, ctx.steps - steps) ? loop.enter(pass) : null;
    if (!goesOn) break;
    runPass(ctx, loop, exits);
  }
  const dropped = keepCertain(ctx, drafts, doubt);
  if (goesOn === null && ctx.live) runWidened(ctx, loop, exits, pass);
  else if (dropped && frame.parent === null) recheck(ctx, loop, exits);
  frame.loops.pop();
  ctx.loopDepth--;
  if (ctx.live) onEnd();
  if (exits.breaks.length === 0) return;
  ctx.doubt -= exits.breaks.length;
  suspend(ctx, exits.mark, exits.breaks);
  resume(ctx, exits.breaks);
}

/** A line behind an undecided condition failed in some pass. It is reported if it fails in any pass. */
function recheck(ctx: Context, loop: Loop, exits: LoopExits): void {
  const { heap, frame, live, doubt } = ctx;
  const end = heap.capture(exits.mark);
  const returns = frame.returns.length;
  const { recorder } = ctx.run;
  const general: LoopExits = { ...exits, breaks: [] };
  heap.rewind(exits.mark);
  Object.assign(ctx, { live: true }).run.recorder = null;
  frame.loops.push(general);
  runWidened(ctx, loop, general, 0);
  frame.loops.pop();
  frame.returns.length = returns;
  heap.rewind(exits.mark);
  resume(ctx, [end]);
  Object.assign(ctx, { live, doubt }).run.recorder = recorder;
}

/** Runs `body` for each item of `iterable`, bound to `target`. */
export function forEachItem(
  ctx: Context,
  target: Expr,
  iterable: Value,
  body: () => void,
  onEnd: () => void = () => {},
): void {
  const { heap } = ctx;
  const initial =
    iterable.kind === "iterator" ? remainingIn(ctx, iterable) : consume(ctx, iterable);
  if (!ctx.live) return;
  // While the loop runs, an iterator holds some unknown rest. If that changes, the body has used it.
  const rest =
    iterable.kind === "iterator" && initial.items?.length !== 0
      ? many(elementOf(heap, initial))
      : null;
  if (iterable.kind === "iterator" && rest) mutate(heap, iterable, () => rest);
  const items = (): Sequence => {
    if (iterable.kind === "iterator" && iterable.isCurrent?.() === false) return ANY_SEQUENCE;
    if (iterable.kind === "list") return heap.read(iterable) ?? ANY_SEQUENCE;
    return iterable.kind === "iterator" && rest && iterable.state !== rest && heap.read(iterable)
      ? rest
      : initial;
  };
  const bindItem = (position: Dim): void => {
    at(ctx, target, []);
    assign(ctx, target, itemAt(ctx, items(), position));
  };
  const loop: Loop = {
    count: () => lengthOf(items()),
    enter(pass) {
      const runs = dimLess(pass, lengthOf(items()));
      if (runs) bindItem(pass);
      return runs;
    },
    enterAny(position, mark, finished) {
      finished.push(heap.capture(mark));
      if (items().items?.length === 0) ctx.live = false;
      else bindItem(position);
    },
    body,
    hasPositions: initial.items !== null || initial.at !== undefined,
  };
  runLoop(ctx, loop, () => {
    if (iterable.kind === "iterator") mutate(heap, iterable, () => ({ items: [] }));
    onEnd();
  });
}

export function executeFor(ctx: Context, stmt: For): void {
  const iterable = evaluate(ctx, stmt.iterable);
  at(ctx, stmt.iterable, [iterable]);
  const body = (): void => executeBlock(ctx, stmt.body);
  forEachItem(ctx, stmt.target, stmt.isAsync ? UNKNOWN : iterable, body, () =>
    executeBlock(ctx, stmt.orElse),
  );
}

export function executeWhile(ctx: Context, { test, body, orElse }: While): void {
  const loop: Loop = {
    count: () => null,
    enter() {
      const outcome = split(ctx, test, ctx.heap.mark());
      if (typeof outcome === "boolean") return outcome;
      ctx.live = true;
      return null;
    },
    enterAny(_, mark, finished) {
      const outcome = split(ctx, test, mark);
      if (outcome === true) return;
      if (outcome === false) suspend(ctx, mark, finished);
      else finished.push(...outcome.no);
      resume(ctx, outcome === false ? [] : outcome.yes);
    },
    body: () => executeBlock(ctx, body),
    hasPositions: false,
  };
  runLoop(ctx, loop, () => executeBlock(ctx, orElse));
}
