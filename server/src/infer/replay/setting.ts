/** Where a call was recorded, and whether it would go just the same where it is made now. */
import type { FunctionDef, Lambda } from "../../syntax/tree";
import { type Context, type Frame, isInDoubt, isScript } from "../context";
import { FUNCTION_CALL_STEPS, MAX_CALL_DEPTH, MIN_CALL_STEPS } from "../limits";
import type { Trail } from "./trail";

export interface Setting {
  readonly depth: number;
  readonly loopDepth: number;
  readonly isInDoubt: boolean;
  readonly isGuarded: boolean;
  readonly isCaught: boolean;
  readonly isWatched: boolean;
}

export interface Course {
  readonly setting: Setting;
  readonly trail: Trail;
  /** Those of its bodies that were too dear when it began. */
  readonly wasTooDear: readonly (FunctionDef | Lambda)[];
  readonly steps: number;
  readonly faults: number;
  /** It left no object changed or made, so it has nothing to show a handler. */
  readonly isTraceless: boolean;
}

export const settingOf = (ctx: Context): Setting => ({
  depth: ctx.frame.userDepth,
  loopDepth: ctx.loopDepth,
  isInDoubt: isInDoubt(ctx),
  isGuarded: ctx.guards > 0,
  isCaught: ctx.catchers.length > 0,
  isWatched: ctx.heap.watchers.length > 0,
});

/** Whether each call inside it would again finish, or again run out of steps. */
function hasSameBudgets(ctx: Context, { setting: { depth }, steps, trail }: Course): boolean {
  const now = ctx.frame.userDepth;
  if (now === depth) return true;
  if (trail.deepest + Math.max(now - depth, 0) > MAX_CALL_DEPTH) return false;
  if (ctx.run.callSteps >> (Math.min(now, depth) - 1) <= MIN_CALL_STEPS) return true;
  return !trail.isCutShort && (steps <= MIN_CALL_STEPS || now < depth);
}

/** A call that had nothing to report has nothing either where less is reported. */
function reportsNoMore(ctx: Context, { setting, trail, steps, faults }: Course): boolean {
  const isDoubted = isInDoubt(ctx);
  const isCaught = ctx.catchers.length > 0;
  if (faults > 0 && setting.isGuarded !== ctx.guards > 0) return false;
  if (trail.isWary) return setting.isInDoubt === isDoubted && setting.isCaught === isCaught;
  if (setting.isInDoubt) return isDoubted;
  if (!isDoubted) return isCaught || !setting.isCaught;
  return !isScript(ctx) || steps <= FUNCTION_CALL_STEPS;
}

export function holdsHere(ctx: Context, course: Course): boolean {
  const { run } = ctx;
  const { setting, trail, wasTooDear } = course;
  const loops = ctx.loopDepth - setting.loopDepth;
  if (loops > trail.moreLoops || -loops > trail.fewerLoops) return false;
  if (ctx.heap.watchers.length > 0 && !setting.isWatched && !course.isTraceless) return false;
  if (ctx.steps + course.steps > Math.min(ctx.deadline, run.softSteps)) return false;
  if (!hasSameBudgets(ctx, course) || !reportsNoMore(ctx, course)) return false;
  for (let frame: Frame | null = ctx.frame; frame; frame = frame.parent)
    if (frame.fn && trail.bodies.has(frame.fn.def)) return false;
  let dear = 0;
  for (const def of run.tooDear) if (trail.bodies.has(def)) dear++;
  return dear === wasTooDear.length && (dear === 0 || wasTooDear.every((d) => run.tooDear.has(d)));
}
