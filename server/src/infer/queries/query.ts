/** A question about chosen expressions, answered while the interpreter evaluates them. */
import type { Value } from "../../domain/value";
import type { Expr, Span } from "../../syntax/tree";
import type { Context } from "../context";

export interface Query<T> {
  /** Of expression nodes or assignment targets, exactly. */
  readonly spans: readonly Span[];
  /**
   * Called just after each evaluation, with the heap as it then is. It must change nothing, so
   * anything that it evaluates goes inside `tryOut`. The answer must not hold on to the heap.
   */
  look(ctx: Context, value: Value, node: Expr): T;
  /** Called with what a rule shows as the output of the object that the call `node` made. */
  lookAtOutput?(ctx: Context, output: Value, node: Expr): T;
}
