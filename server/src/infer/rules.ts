/** Calling a stub function: its arguments are converted as annotated, then its body, the rule, runs. */

import { Failure } from "../domain/failure";
import { heldBy } from "../domain/join";
import { itemsOf, UNKNOWN, type Value } from "../domain/value";
import type { Parameter } from "../syntax/tree";
import { isMismatch } from "../types/match";
import { type Bound, bind } from "./bind";
import { type Args, type FunctionValue, isRule, valuesOf } from "./code";
import { type Context, type Fault, newFrame } from "./context";
import { enterContract, mentionsArrays } from "./contracts";
import { convertArgument, Takeover } from "./convert";
import { escapeValues } from "./escape";
import { evaluate } from "./expressions";
import { invoke } from "./functions";
import { arraysIn, handOver } from "./handover";
import { MEMO_WORTHY_STEPS, RULE_STEPS } from "./limits";
import { keyOf, type Outcome, recall, remember } from "./memo";
import type { Key } from "./memo-key";
import { textOf } from "./native";
import { attempt, fail, raiseFault } from "./report";
import { withBudget } from "./runs";
import { blamingStub, inStub, stubGlobal, stubModule, userStubPath } from "./stubs";
import { interceptCall } from "./takeover";
import { matcherFor, typeOf, valueOfType } from "./typeforms";

function defaultOf(ctx: Context, fn: FunctionValue, position: number): Value {
  const node = (fn.def.params[position] as Parameter).default;
  if (node === null || node.kind === "ellipsis") return UNKNOWN;
  fn.defaults[position] ??= inStub(ctx, fn.scope.module, () => evaluate(ctx, node));
  return fn.defaults[position];
}

function hasRule({ def }: FunctionValue): boolean {
  if (def.kind === "lambda") return true;
  const last = def.body.at(-1);
  return (
    last?.kind !== "expression" || (last.value.kind !== "ellipsis" && last.value.kind !== "str")
  );
}

/** Whatever we do not model may call its callbacks, advance its iterators and fill its arrays. */
function releaseArguments(ctx: Context, args: Args): void {
  const isRead = (value: Value): boolean =>
    value.kind === "list" || value.kind === "dict" || value.kind === "tuple";
  const isOwn = (value: Value): boolean => value.kind === "instance" && value.cls.origin === "stub";
  escapeValues(
    ctx,
    valuesOf(args).filter((value) => !isRead(value) && !isOwn(value)),
  );
}

function declaredResult(ctx: Context, fn: FunctionValue, bound: Bound): Value {
  if (fn.def.kind === "lambda" || !fn.def.returns) return UNKNOWN;
  const matcher = matcherFor(ctx);
  for (const [position, { annotation }] of fn.def.params.entries()) {
    const value = bound[position];
    if (value && annotation && fn.def.typeParams.length > 0)
      matcher.match(value, typeOf(ctx, fn, annotation));
  }
  return valueOfType(ctx, typeOf(ctx, fn, fn.def.returns), matcher.bindings);
}

/** The first overload that the arguments certainly fit; null if an earlier one might be chosen. */
function chooseOverload(ctx: Context, fn: FunctionValue, args: Args): FunctionValue | null {
  for (const candidate of [...(fn.overloads ?? []), fn]) {
    const bound = bind(ctx, { name: fn.name, params: candidate.def.params }, args);
    if (bound instanceof Failure) continue;
    const verdicts = candidate.def.params.map(({ annotation, form }, position) => {
      const value = bound[position];
      if (!value || !annotation || form === "star" || form === "doubleStar") return true;
      return matcherFor(ctx).match(value, typeOf(ctx, candidate, annotation));
    });
    if (!verdicts.some(isMismatch))
      return verdicts.includes(null) && candidate !== fn ? null : candidate;
  }
  return fn;
}

/** A user's stub without a rule makes the same promises as an annotated function of the project. */
function applySignature(ctx: Context, fn: FunctionValue, args: Args, bound: Bound): Value {
  const values = Array.from(bound, (value) => value ?? UNKNOWN);
  const contract = enterContract(ctx, { ...fn, overloads: undefined }, args, bound, values);
  escapeValues(ctx, valuesOf(args));
  const returns = fn.def.kind === "function" ? fn.def.returns : null;
  const isOurs = contract.isBroken || (returns && mentionsArrays(typeOf(ctx, fn, returns)));
  return isOurs ? contract.result(UNKNOWN) : declaredResult(ctx, fn, bound);
}

function applyRule(ctx: Context, declared: FunctionValue, args: Args): Value {
  const fn = declared.overloads?.length ? chooseOverload(ctx, declared, args) : declared;
  if (fn === null) return UNKNOWN;
  const { params } = fn.def;
  const bound = bind(ctx, { name: displayName(fn, args), params }, args);
  if (bound instanceof Failure) return fail(ctx, bound);
  if (!hasRule(fn) && userStubPath(ctx, fn.scope.module.name))
    return applySignature(ctx, fn, args, bound);
  const values: Value[] = [];
  for (let position = 0; position < params.length; position++) {
    const given = bound[position];
    const value = given ?? defaultOf(ctx, fn, position);
    const converted =
      given || value.kind !== "none" ? convertArgument(ctx, fn, position, value) : value;
    if (converted instanceof Takeover) {
      const result = interceptCall(ctx, converted, fn, args);
      if (result.kind === "unknown") releaseArguments(ctx, args);
      return result;
    }
    if (!ctx.live) return UNKNOWN;
    values.push(converted);
  }
  if (hasRule(fn)) return invoke(ctx, fn, values);
  releaseArguments(ctx, args);
  return declaredResult(ctx, fn, bound);
}

/** A callable object or a constructor goes by its own name rather than its method's. */
function displayName(fn: FunctionValue, args: Args): string {
  const receiver = args.positional[0];
  const own =
    fn.name === "__call__" && receiver?.kind === "instance"
      ? receiver.state?.entries.get("__name__")?.value
      : null;
  if (own?.kind === "str" && own.value) return own.value;
  return fn.name === "__new__" || fn.name === "__init__" ? (fn.owner?.name ?? fn.name) : fn.name;
}

function callFromRule(ctx: Context, fn: FunctionValue, args: Args): Value {
  const { steps } = ctx;
  const { dearest } = fn;
  if (dearest >= MEMO_WORTHY_STEPS) {
    const key = keyOf(ctx, fn, args);
    const apply = (): Outcome => ({ value: applyRule(ctx, fn, args), fault: null });
    return (key && recall(ctx, key)) ?? remember(ctx, key, apply)?.value ?? UNKNOWN;
  }
  const value = applyRule(ctx, fn, args);
  fn.dearest = Math.max(dearest, ctx.steps - steps);
  return value;
}

export function callRule(ctx: Context, fn: FunctionValue, args: Args): Value {
  if (ctx.frame.isRule) return callFromRule(ctx, fn, args);
  const since = ctx.heap.clock;
  ctx.lostAxis = null;
  const key = keyOf(ctx, fn, args);
  const known = key && recall(ctx, key);
  return known ? handOver(ctx, known, args, key.arrays, since) : runRule(ctx, fn, args, key);
}

function runRule(ctx: Context, fn: FunctionValue, args: Args, key: Key | null): Value {
  const { heap } = ctx;
  const [since, mark] = [heap.clock, heap.mark()];
  const drafts = ctx.run.drafts.length;
  const followedBefore = ctx.followed.length;
  const outcome = remember(ctx, key, () => {
    // A rule has a budget of its own, so project code pays the same whether or not it was remembered.
    const { steps, deadline } = ctx;
    ctx.deadline = Infinity;
    try {
      return withBudget(ctx, RULE_STEPS, () => attempt(ctx, () => inRuleFrame(ctx, fn, args)));
    } finally {
      ctx.steps = steps;
      ctx.deadline = deadline;
    }
  });
  const followed = ctx.followed.splice(followedBefore);
  if (outcome === null) {
    releaseArguments(ctx, args);
    return UNKNOWN;
  }
  if (outcome.fault) {
    heap.rewind(mark);
    ctx.live = true;
    if (ctx.attempts.length === 0 && isBuilder(fn)) escapeValues(ctx, args.positional.slice(0, 1));
    return raiseFault(ctx, withOwnClass(ctx, fn, outcome.fault));
  }
  // One that is returned, or stored in the object that the rule belongs to, is still in our sight.
  const [self] = args.positional;
  const kept = [
    outcome.value,
    ...followed,
    ...(fn.name === "__init__" && self?.kind === "instance" ? heldBy(self.state) : []),
  ];
  escapeValues(
    ctx,
    valuesOf(args).filter((value) => isCallback(value) && !kept.includes(value)),
  );
  // Sizes that agree only by accident would go on to clash on every later line.
  const isSuspect =
    ctx.run.drafts.length > drafts && ctx.run.drafts.at(-1)?.finding.rule === "size-mismatch";
  return isSuspect
    ? UNKNOWN
    : handOver(ctx, outcome.value, args, arraysIn(ctx, valuesOf(args)), since);
}

/** Checking goes on without a failed call's effect, so an object that it was to extend is unknown. */
function isBuilder({ owner, name }: FunctionValue): boolean {
  const names = owner?.state.entries.get("__builders__")?.value;
  return names?.kind === "tuple" && itemsOf(names.sequence).some((each) => textOf(each) === name);
}

/** The primitives raise the default library's classes, so another's may be caught by any handler. */
function withOwnClass(ctx: Context, fn: FunctionValue, fault: Fault): Fault {
  const library = stubModule(ctx, fn.scope.module.name.split(".")[0] as string);
  if (!library || !stubGlobal(ctx, library, "__own_errors__")) return fault;
  const { rule, message, help, sizes } = fault.failure;
  return { ...fault, failure: new Failure(rule, "", message, help, sizes) };
}

/** A rule may call project code once where the library calls it many times, or later. */
function isCallback(value: Value): boolean {
  if (value.kind === "method") return isCallback(value.callee);
  return value.kind === "function"
    ? !isRule(value) || value.scope.kind === "function"
    : value.kind === "native" && value.holds !== undefined;
}

/** Binding and conversion count as part of the rule, so their failures too are placed at the call. */
function inRuleFrame(ctx: Context, fn: FunctionValue, args: Args): Value {
  const caller = ctx.frame;
  ctx.frame = newFrame(ctx, caller, fn.scope, fn);
  const value = blamingStub(ctx, fn.scope.module, () => applyRule(ctx, fn, args));
  ctx.frame = caller;
  return value;
}
