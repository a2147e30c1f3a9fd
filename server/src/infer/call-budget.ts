/** How many steps a call to project code may take. */
import type { FunctionValue } from "./code";
import { type Context, isInDoubt } from "./context";
import { FUNCTION_CALL_STEPS, MIN_CALL_STEPS } from "./limits";
import { withBudget } from "./runs";

function budgetFor(ctx: Context, fn: FunctionValue): number {
  const { frame, run } = ctx;
  // Each level gets half of its caller's budget, so one dear callee does not cost its callers theirs.
  const budget = Math.max(run.callSteps >> (frame.userDepth - 1), MIN_CALL_STEPS);
  // Behind an undecided condition nothing is reported, and deep in other files little is shown.
  const isRemote = frame.userDepth > 2 && fn.scope.module !== run.module;
  return isInDoubt(ctx) && isRemote ? Math.min(budget, FUNCTION_CALL_STEPS) : budget;
}

/** Null, with nothing changed, if the call is too dear. It is then not tried again in this file. */
export function withinCallBudget<T>(ctx: Context, fn: FunctionValue, body: () => T): T | null {
  const { run } = ctx;
  const drafts = run.drafts.length;
  const outcome = withBudget(ctx, budgetFor(ctx, fn), body);
  if (outcome === null) {
    run.drafts.length = drafts;
    run.tooDear.add(fn.def);
    if (run.trail) run.trail.isCutShort = true;
  }
  return outcome;
}
