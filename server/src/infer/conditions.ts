/** Conditions: deciding them where we can, and otherwise splitting the state between both outcomes. */
import type { Snapshot } from "../domain/heap";
import { bool, casesOf, not, UNKNOWN, type Value, verdictSubjects } from "../domain/value";
import type { Expr, Logical } from "../syntax/tree";
import { at, type Context } from "./context";
import { evaluate } from "./expressions";
import { fork, joinResults, resume, suspend } from "./flow";
import { narrow } from "./narrowing";
import { truthOf } from "./truth";

/** The states in which an undecided condition holds and fails, relative to one mark. */
export interface Split {
  readonly yes: Snapshot[];
  readonly no: Snapshot[];
  /** Values that unknown code examined to compute the condition. */
  readonly vouched: readonly Value[];
}

const LOGICAL_HELP = {
  and: "use `&`, with brackets around each side",
  or: "use `|`, with brackets around each side",
};

/** Code behind a test of some version is often written for another version than ours. */
function isVersionTest({ frame }: Context, { start, end }: Expr): boolean {
  const text = frame.scope.module.file?.text;
  return (
    text !== undefined &&
    /version|_ver\b|_[lg][te]_?\d|(np|numpy)_?v?\d/i.test(text.slice(start, end))
  );
}

function modulesInScope({ frame }: Context): Value[] {
  const modules: Value[] = [];
  for (const { state } of frame.scope.module.scope.variables.values())
    if (state?.kind === "module") modules.push(state);
  return modules;
}

function splitLeaf(
  ctx: Context,
  test: Expr,
  mark: number,
  help: string | undefined,
): boolean | Split {
  const { effects } = ctx;
  const value = evaluate(ctx, test);
  at(ctx, test, [value]);
  const holds = truthOf(ctx, value, help);
  if (!ctx.live) return false;
  if (holds !== null) return holds;
  const isPure = ctx.effects === effects;
  const yes = pathWhere(ctx, isPure ? test : null, true, mark);
  const no = pathWhere(ctx, isPure ? test : null, false, mark);
  ctx.heap.rewind(mark);
  const vouched =
    value.kind === "union" ? value.members.flatMap(verdictSubjects) : verdictSubjects(value);
  return {
    yes,
    no,
    vouched: isVersionTest(ctx, test) ? vouched.concat(modulesInScope(ctx)) : vouched,
  };
}

/** The current path, if `test` can have this outcome on it, with what that tells us. */
function pathWhere(ctx: Context, test: Expr | null, outcome: boolean, mark: number): Snapshot[] {
  const before = ctx.heap.mark();
  ctx.live = true;
  if (test) narrow(ctx, test, outcome);
  const paths = ctx.live ? [ctx.heap.capture(mark)] : [];
  ctx.heap.rewind(before);
  return paths;
}

function splitLogical(ctx: Context, { op, operands }: Logical, mark: number): boolean | Split {
  const goesOn = op === "and";
  const stopped: Snapshot[] = [];
  const vouched: Value[] = [];
  const { doubt, guards } = ctx;
  let last = goesOn;
  for (const operand of operands) {
    const outcome = split(ctx, operand, mark, LOGICAL_HELP[op]);
    if (typeof outcome === "boolean") {
      last = outcome;
      if (outcome !== goesOn || !ctx.live) break;
      continue;
    }
    stopped.push(...(goesOn ? outcome.no : outcome.yes));
    vouched.push(...outcome.vouched);
    ctx.doubt++;
    ctx.guards += Number(outcome.vouched.length > 0);
    resume(ctx, goesOn ? outcome.yes : outcome.no);
  }
  const wasSplit = ctx.doubt !== doubt;
  ctx.doubt = doubt;
  ctx.guards = guards;
  if (!wasSplit) return last;
  const finished: Snapshot[] = [];
  suspend(ctx, mark, last === goesOn ? finished : stopped);
  if (finished.length === 0) {
    resume(ctx, stopped);
    return !goesOn;
  }
  return goesOn ? { yes: finished, no: stopped, vouched } : { yes: stopped, no: finished, vouched };
}

/** A decided condition leaves the state in place. An undecided one leaves the heap at `mark`. */
export function split(ctx: Context, test: Expr, mark: number, help?: string): boolean | Split {
  if (test.kind === "logical") return splitLogical(ctx, test, mark);
  if (test.kind !== "not") return splitLeaf(ctx, test, mark, help);
  const inner = split(
    ctx,
    test.operand,
    mark,
    "use `~` to negate each element, or test .size or .any()",
  );
  return typeof inner === "boolean" ? !inner : { ...inner, yes: inner.no, no: inner.yes };
}

/** Runs both sides of an undecided condition, and merges them. */
export function runBoth(
  ctx: Context,
  { yes, no, vouched }: Split,
  whenTrue: () => Value,
  whenFalse: () => Value,
): Value {
  const guard = Number(vouched.length > 0);
  let survivors = 0;
  const side = (paths: readonly Snapshot[], body: () => Value) => (): Value => {
    resume(ctx, paths);
    const value = ctx.live ? body() : UNKNOWN;
    survivors += Number(ctx.live);
    return value;
  };
  ctx.guards += guard;
  const value = fork(ctx, [side(yes, whenTrue), side(no, whenFalse)]);
  ctx.guards -= guard;
  if (survivors < 2) for (const each of vouched) ctx.run.vouched.add(each);
  return value;
}

export function evaluateConditional(ctx: Context, test: Expr, body: Expr, orElse: Expr): Value {
  const outcome = split(ctx, test, ctx.heap.mark());
  if (typeof outcome === "boolean") return evaluate(ctx, outcome ? body : orElse);
  return runBoth(
    ctx,
    outcome,
    () => evaluate(ctx, body),
    () => evaluate(ctx, orElse),
  );
}

export function evaluateNot(ctx: Context, operand: Expr): Value {
  const value = evaluate(ctx, operand);
  if (value.kind === "unknown" && value.verdictOn) return value;
  at(ctx, operand, [value]);
  return bool(not(truthOf(ctx, value, "use `~` to negate each element, or test .size or .any()")));
}

/** The alternatives of a value that `and` or `or` can stop at. */
function stoppingCases(ctx: Context, value: Value, truth: boolean): Value {
  const cases = casesOf(value).flatMap((each) => {
    if (each.kind === "bool" && each.value !== !truth) return [bool(truth)];
    const isPlain = each.kind !== "array" && each.kind !== "instance";
    return isPlain && truthOf(ctx, each) === !truth ? [] : [each];
  });
  return joinResults(ctx, cases);
}

export function evaluateLogical(ctx: Context, { op, operands }: Logical): Value {
  const goesOn = op === "and";
  const mark = ctx.heap.mark();
  const { doubt, guards } = ctx;
  const paths: Snapshot[] = [];
  const results: Value[] = [];
  let value: Value = UNKNOWN;
  for (const [position, operand] of operands.entries()) {
    const { effects } = ctx;
    const drafts = ctx.run.drafts.length;
    value = evaluate(ctx, operand);
    if (position === operands.length - 1) break;
    at(ctx, operand, [value]);
    const holds = truthOf(ctx, value, LOGICAL_HELP[op]);
    if (ctx.run.drafts.length > drafts && holds === null) value = UNKNOWN;
    if (holds === !goesOn || !ctx.live || ctx.run.drafts.length > drafts) break;
    if (holds === goesOn) continue;
    results.push(stoppingCases(ctx, value, !goesOn));
    paths.push(ctx.heap.capture(mark));
    ctx.doubt++;
    ctx.guards += Number(value.kind === "unknown" && value.verdictOn !== undefined);
    if (ctx.effects === effects) narrow(ctx, operand, goesOn);
  }
  ctx.doubt = doubt;
  ctx.guards = guards;
  if (paths.length === 0) return value;
  if (ctx.live) results.push(value);
  suspend(ctx, mark, paths);
  resume(ctx, paths);
  return joinResults(ctx, results);
}
