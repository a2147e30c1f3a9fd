/** Calling a function with a body: entering its frame, and following calls to project code. */

import { Failure } from "../domain/failure";
import type { Snapshot } from "../domain/heap";
import { NONE, UNKNOWN, type Value } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import { parameterName } from "../syntax/walk";
import { type Bound, bind } from "./bind";
import { withinCallBudget } from "./call-budget";
import { type Args, type FunctionValue, valuesOf } from "./code";
import {
  BUDGET_SPENT,
  type Context,
  type Frame,
  isFrugal,
  newFrame,
  noteBody,
  userFrame,
} from "./context";
import { enterContract, isAnnotated } from "./contracts";
import { hearCall, noteHearing } from "./documented";
import { escapeValues, opaqueCall } from "./escape";
import { evaluate } from "./expressions";
import { joinResults, resume, suspend } from "./flow";
import { newGenerator } from "./generators";
import { MAX_CALL_DEPTH, MAX_FRAMES } from "./limits";
import type { Outcome } from "./memo";
import { defKey } from "./records";
import { replaying } from "./replay/replay";
import { attempt, blameCall, raiseFault } from "./report";
import { executeBlock } from "./statements";
import { localVariable, newScope } from "./variables";

export function executeReturn(ctx: Context, value: Value): void {
  const { frame } = ctx;
  if (!ctx.live) return;
  if (ctx.doubt === frame.doubt && frame.rewinds === 0) frame.result = value;
  else {
    frame.returns.push({ snapshot: ctx.heap.capture(frame.mark), value });
    ctx.doubt++;
  }
  ctx.live = false;
}

/** Runs the body in the current frame, and joins all the ways out of it. */
export function runBody(ctx: Context, fn: FunctionValue, values: readonly Value[]): Value {
  const { frame, heap } = ctx;
  const { scope } = frame;
  let position = 0;
  for (const { name } of fn.def.params) localVariable(scope, name, values[position++]);
  const recorder = frame.isRule ? null : ctx.run.recorder;
  if (recorder)
    for (const [at, param] of fn.def.params.entries())
      recorder.observe(
        ctx,
        parameterName(param, scope.module.file?.text ?? ""),
        values[at] ?? UNKNOWN,
      );
  let value = NONE;
  if (fn.def.kind === "lambda") value = evaluate(ctx, fn.def.body);
  else executeBlock(ctx, fn.def.body);
  scope.dead = !scope.captured;
  ctx.doubt = frame.doubt;
  if (frame.result) {
    ctx.live = true;
    value = frame.result;
  } else if (frame.returns.length > 0) {
    const paths: Snapshot[] = [];
    const results: Value[] = [];
    for (const exit of frame.returns) {
      paths.push(exit.snapshot);
      results.push(exit.value);
    }
    if (ctx.live) results.push(value);
    suspend(ctx, frame.mark, paths);
    resume(ctx, paths);
    value = joinResults(ctx, results);
  }
  if (recorder && ctx.live && fn.def.kind === "function" && !frame.yields)
    recorder.observe(ctx, fn.def.name, value);
  if (scope.dead) heap.compact(frame.mark);
  return ctx.live ? value : UNKNOWN;
}

export function invoke(
  ctx: Context,
  fn: FunctionValue,
  values: readonly Value[],
  prepare?: (frame: Frame) => void,
): Value {
  const caller = ctx.frame;
  if (caller.depth > MAX_FRAMES) throw BUDGET_SPENT;
  noteBody(ctx, fn);
  const { guards, loopDepth } = ctx;
  const scope = newScope(ctx, "function", fn.scope, fn.scope.module, scopeOf(fn.def));
  ctx.frame = newFrame(ctx, caller, scope, fn);
  prepare?.(ctx.frame);
  const value = runBody(ctx, fn, values);
  ctx.frame = caller;
  ctx.guards = guards;
  ctx.loopDepth = loopDepth;
  return value;
}

/** Recursion is followed only while every condition on the way has been decided. */
function canFollow(ctx: Context, fn: FunctionValue): boolean {
  const { trail, tooDear } = ctx.run;
  const { userDepth } = ctx.frame;
  if (trail) trail.deepest = Math.max(trail.deepest, userDepth);
  if (userDepth > MAX_CALL_DEPTH || isFrugal(ctx) || tooDear.has(fn.def)) return false;
  for (let frame: Frame | null = ctx.frame; frame; frame = frame.parent) {
    if (frame.fn?.def !== fn.def) continue;
    if (trail) trail.outermost = Math.min(trail.outermost, frame.depth);
    return frame.doubt === ctx.doubt && frame.parent !== null;
  }
  return true;
}

/**
 * Runs project code with its caller's arguments, blaming the call for any failure. Returns null,
 * with nothing changed, if it is not followed. With `bound`, the call depends on nothing else.
 */
export function follow(
  ctx: Context,
  fn: FunctionValue,
  held: readonly Value[],
  body: () => Value,
  bound: Bound | null = null,
): Value | null {
  if (!canFollow(ctx, fn)) return null;
  const caller = ctx.frame;
  const { site, operands } = caller;
  const mark = ctx.heap.mark();
  const call = (): Outcome => withinCallBudget(ctx, fn, () => attempt(ctx, body));
  const outcome = bound ? replaying(ctx, fn, bound, call) : call();
  if (outcome === null) return null;
  if (ctx.run.recorder) ctx.run.called.add(defKey(fn.scope.module.file, fn.def));
  if (!outcome.fault) return outcome.value;
  Object.assign(caller, { site, operands });
  if (ctx.catchers.length === 0) ctx.heap.rewind(mark);
  ctx.live = true;
  if (ctx.attempts.length === 0) {
    // Checking goes on without the call's effects. That does not make anything callable by others.
    const { recorder } = ctx.run;
    ctx.run.recorder = null;
    escapeValues(ctx, held);
    ctx.run.recorder = recorder;
  }
  const blamed = userFrame(ctx);
  return raiseFault(ctx, blamed ? blameCall(blamed, outcome.fault, fn.name) : outcome.fault);
}

export function withDefaults({ def, defaults }: FunctionValue, bound: Bound): Value[] {
  const values = new Array<Value>(def.params.length);
  for (let at = 0; at < values.length; at++) values[at] = bound[at] ?? defaults[at] ?? UNKNOWN;
  return values;
}

export function callFunction(ctx: Context, fn: FunctionValue, args: Args): Value {
  noteBody(ctx, fn);
  ctx.effects++;
  const { def } = fn;
  const bound = bind(ctx, { name: fn.name, params: def.params }, args);
  // A call that does not bind is for other checkers to report.
  if (bound instanceof Failure || (def.kind === "function" && def.isAsync))
    return opaqueCall(ctx, fn, args);
  const contract =
    isAnnotated(fn) || fn.overloads
      ? enterContract(ctx, fn, args, bound, withDefaults(fn, bound))
      : null;
  // One cause gives one report, so the body is not blamed for an argument that it never promised to take.
  if (contract?.isBroken) return opaqueCall(ctx, fn, args);
  const hearing = hearCall(ctx, fn, bound);
  const values = (): readonly Value[] => contract?.values ?? withDefaults(fn, bound);
  if (scopeOf(def).isGenerator) return newGenerator(ctx, fn, values());
  const prepare = (frame: Frame): void => {
    frame.matcher = contract?.matcher ?? null;
    noteHearing(frame, hearing);
  };
  const result =
    follow(
      ctx,
      fn,
      valuesOf(args),
      () => invoke(ctx, fn, values(), prepare),
      !contract || contract.isIdle ? bound : null,
    ) ?? opaqueCall(ctx, fn, args);
  return contract ? contract.result(result) : result;
}
