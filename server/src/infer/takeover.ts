/** Handing a rule's call to the stub class of an argument, as `np.matrix` or a masked array needs. */
import { CLASSES } from "../domain/classes";
import { tableOf } from "../domain/table";
import { tuple, UNKNOWN, type Value } from "../domain/value";
import { callValue } from "./calls";
import { type Args, type FunctionValue, positional, valuesOf } from "./code";
import type { Context } from "./context";
import type { Takeover } from "./convert";

export function interceptCall(
  ctx: Context,
  { hook }: Takeover,
  fn: FunctionValue,
  args: Args,
): Value {
  if (hook === null || args.rest || args.openKeywords) return UNKNOWN;
  // Converting the arguments has used an iterator up, so the rule cannot be run on it again.
  if (valuesOf(args).some((value) => value.kind === "iterator")) return UNKNOWN;
  const keywords = ctx.heap.newTable("dict", CLASSES.dict, tableOf(args.keywords ?? []));
  return callValue(
    ctx,
    hook.method,
    positional(hook.receiver, fn, tuple(args.positional), keywords),
  );
}
