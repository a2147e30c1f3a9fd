/** Deciding whether a failure is reported, and where. */
import { builtinClass } from "../domain/classes";
import type { Failure } from "../domain/failure";
import { RULES, type RuleName } from "../domain/rules";
import { type ClassValue, UNKNOWN, type Value } from "../domain/value";
import type { Note } from "./api";
import {
  type Attempt,
  type Context,
  type Fault,
  type Frame,
  isInDoubt,
  userFrame,
} from "./context";
import { explain, placeOf } from "./explain";

/** Runs `body` so that a failure ends its path. The fault is returned if no path survives. */
export function attempt(ctx: Context, body: () => Value): { value: Value; fault: Fault | null } {
  const entry: Attempt = {
    doubt: ctx.doubt,
    catchers: ctx.catchers.length,
    fault: null,
    faultDoubt: Infinity,
  };
  ctx.attempts.push(entry);
  const value = body();
  ctx.attempts.pop();
  return { value, fault: ctx.live ? null : entry.fault };
}

function isCaught(ctx: Context, exception: ClassValue | undefined, from: number): boolean | null {
  let answer: boolean | null = false;
  for (const catcher of ctx.catchers.slice(from)) {
    if (catcher === null || !exception) answer = null;
    else if (catcher.some((cls) => exception.mro.includes(cls))) return true;
  }
  return answer;
}

function draft(ctx: Context, fault: Fault, severity: "error" | "warning"): void {
  const { failure, place, labels, origins, chain, help } = fault;
  if (place === null) return;
  const { rule, message } = failure;
  const finding = {
    ...place,
    rule,
    severity,
    message,
    help,
    labels,
    related: [...chain, ...origins],
  };
  ctx.run.drafts.push({ finding, chain: [place, ...chain], doubt: ctx.doubt });
}

function isVouchedFor(ctx: Context, frame: Frame): boolean {
  if (ctx.guards > 0) return true;
  const isVouched = frame.operands.some((operand) => ctx.run.vouched.has(operand));
  if (isVouched) ctx.run.oddities++;
  return isVouched;
}

/**
 * The current path raises. Inside a call or a case that only ends the path; in the code being
 * checked it is reported, and checking goes on with an unknown result.
 */
export function raiseFault(ctx: Context, raised: Fault): Value {
  const { frame } = ctx;
  ctx.raises++;
  if (!frame.isRule) ctx.faults++;
  const fault =
    raised.place === null && !frame.isRule ? explain(ctx, frame, raised.failure) : raised;
  const current = ctx.attempts.at(-1);
  const caught = isCaught(ctx, builtinClass(fault.failure.exception), current?.catchers ?? 0);
  if (caught !== false && !frame.isRule) ctx.run.excused.push(...fault.chain);
  if (current) {
    const certain = frame.isRule || (ctx.doubt === current.doubt && !isVouchedFor(ctx, frame));
    if (caught === false && certain && ctx.doubt < current.faultDoubt)
      Object.assign(current, { fault, faultDoubt: ctx.doubt });
    ctx.live = false;
    return UNKNOWN;
  }
  if (frame.isRule)
    throw new Error(`the stub ${frame.scope.module.name} fails: ${fault.failure.message}`);
  ctx.live = caught !== true;
  if (caught === false && !isVouchedFor(ctx, frame)) draft(ctx, fault, "error");
  return UNKNOWN;
}

export const unplaced = (failure: Failure): Fault => ({
  failure,
  place: null,
  labels: [],
  origins: [],
  help: failure.help,
  chain: [],
});

export function fail(ctx: Context, failure: Failure): Value {
  return ctx.live ? raiseFault(ctx, unplaced(failure)) : UNKNOWN;
}

/** An ordinary Python error, such as a missing key: control flow, but for other checkers to report. */
export function raiseQuietly(ctx: Context): Value {
  ctx.raises++;
  if (!ctx.frame.isRule) ctx.faults++;
  if (ctx.attempts.length > 0 || ctx.catchers.length > 0) ctx.live = false;
  return UNKNOWN;
}

/** Moves a callee's fault to the call in `caller` that led to it. */
export function blameCall(caller: Frame, fault: Fault, callee: string): Fault {
  const place = placeOf(caller);
  if (fault.place === null || place === null) return fault;
  const message =
    fault.chain.length > 0
      ? `\`${callee}\` passes it on here`
      : `it happens here, in \`${callee}\``;
  const link: Note = { ...fault.place, message };
  const origins = [...fault.labels, ...fault.origins];
  return { ...fault, place, labels: [], origins, chain: [link, ...fault.chain] };
}

/** Reports something that runs but is very likely a slip, unless it lies behind an undecided condition. */
export function warn(
  ctx: Context,
  rule: RuleName,
  message: string,
  help: string | null = null,
): void {
  ctx.effects++;
  let frame = userFrame(ctx);
  if (!ctx.live || !frame || isInDoubt(ctx)) return;
  ctx.run.oddities++;
  if (ctx.catchers.includes(null) || isVouchedFor(ctx, frame)) return;
  // The caller of another file cannot mend its old spellings.
  if (rule === "deprecated" && frame.scope.module !== ctx.run.module) return;
  const isError = RULES[rule].level === "error";
  let fault = explain(ctx, frame, { rule, exception: "", message, help, sizes: [] });
  for (let caller = frame.parent; caller; caller = caller.parent) {
    if (caller.isRule) continue;
    fault = blameCall(caller, fault, frame.fn?.name ?? "the class");
    frame = caller;
  }
  draft(ctx, fault, isError ? "error" : "warning");
}

export const suspectIn =
  (ctx: Context) =>
  (message: string): void =>
    warn(ctx, "size-mismatch", message);
