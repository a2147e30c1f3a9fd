/** Checking each function alone, as if unknown code called it at an unknown time. */

import { CLASSES, findMember } from "../domain/classes";
import { freshDim } from "../domain/dim";
import {
  type ArrayValue,
  type ClassValue,
  type Entry,
  int,
  many,
  str,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Matcher } from "../types/match";
import type { Location } from "./api";
import type { FunctionValue, Scope } from "./code";
import { BUDGET_SPENT, type Context, type Draft, newFrame, type Run } from "./context";
import { declaredInstance, declaredValueOf, OPEN_TABLE } from "./declared";
import { assumeDocumented, documentsShapes, isOwnReturn } from "./documented";
import { joinResults } from "./flow";
import { follow, invoke, runBody } from "./functions";
import type { Shortcut } from "./history";
import { meetsDeclaredResult } from "./installed";
import { FUNCTION_CALL_STEPS, FUNCTION_STEPS } from "./limits";
import { tryOut } from "./narrowing";
import { defKey, type Recorder, type RunRecord, recordOf } from "./records";
import { attempt } from "./report";
import { inRun, newRun, noteInternalError } from "./runs";
import { matcherFor, typeOf } from "./typeforms";
import { newScope } from "./variables";

export interface Harvest {
  readonly drafts: Draft[];
  readonly constructed: Map<FunctionValue, Stored>;
  readonly excused: Location[];
  readonly records: RunRecord[];
  readonly tooDear: Run["tooDear"];
  readonly newRecorder: () => Recorder | null;
}

/** What the signature alone says of each argument. */
function declaredArguments(ctx: Context, fn: FunctionValue, matcher: Matcher): Value[] {
  const { params } = fn.def;
  const sizes = params.map(({ name }) => freshDim(-Infinity, Infinity, name));
  for (const [position, { name }] of params.entries())
    matcher.sizes.arguments.set(name, sizes[position] ?? null);
  return params.map(({ form, annotation }, position) => {
    if (form === "doubleStar") return ctx.heap.newTable("dict", CLASSES.dict, OPEN_TABLE);
    const type = annotation && typeOf(ctx, fn, annotation);
    let value = type ? declaredValueOf(ctx, type, matcher, true) : UNKNOWN;
    if (form === "star") return tupleOf(many(value));
    if (value.kind === "unknown") return { kind: "unknown", size: sizes[position] };
    if (value.kind === "int" && typeof value.value !== "number")
      value = int(sizes[position] ?? null);
    // A default need not fit the annotation, as in `axis: int = None`.
    const fallback = fn.defaults[position];
    const fits = !fallback || !type || matcherFor(ctx).match(fallback, type) === true;
    return fits ? value : joinResults(ctx, [value, fallback.kind === "none" ? fallback : UNKNOWN]);
  });
}

type Stored = readonly (Pick<ArrayValue, "state" | "origin"> & { readonly name: string })[];

/** The arrays that a constructor certainly stores, whatever its arguments. */
function storedBy(ctx: Context, owner: ClassValue, initialise: FunctionValue): Stored {
  const stored = tryOut(ctx, () => {
    const self = ctx.heap.newTable("instance", owner, OPEN_TABLE);
    const values = declaredArguments(ctx, initialise, matcherFor(ctx)).with(0, self);
    follow(ctx, initialise, [], () => invoke(ctx, initialise, values));
    return [...(self.state?.entries ?? [])].flatMap(([name, { value, certain }]) =>
      certain && value.kind === "array" ? [{ name, state: value.state, origin: value.origin }] : [],
    );
  });
  return stored ?? [];
}

/** `self`, with the arrays that the constructor stores and that nothing else assigns. */
function unknownSelf(ctx: Context, fn: FunctionValue, harvest: Harvest): Value | null {
  const { def, owner } = fn;
  if (!owner || owner.open || def.kind !== "function" || def.params[0]?.name !== "self")
    return null;
  const isStatic = def.decorators.some(
    (each) => each.kind === "name" && /^(static|class)method$/.test(each.id),
  );
  if (isStatic || owner.mro.some((base) => base.origin === "stub" || base === CLASSES.namedTuple))
    return null;
  const initialise = findMember(owner, "__init__")?.entry.value;
  if (initialise === fn) return ctx.heap.newTable("instance", owner, OPEN_TABLE);
  const entries = new Map<string, Entry>();
  if (
    initialise?.kind === "function" &&
    initialise.def.params.length > 0 &&
    !owner.assigns("shape")
  ) {
    const stored =
      harvest.constructed.get(initialise) ?? storedBy(ctx, initialise.owner ?? owner, initialise);
    harvest.constructed.set(initialise, stored);
    for (const { name, state, origin } of stored.filter((each) => !owner.assigns(each.name))) {
      const value = ctx.heap.newArray({ ...state, contents: null });
      value.origin = origin;
      entries.set(name, { key: str(name), value, certain: true });
    }
  }
  return declaredInstance(ctx, owner, entries);
}

/** Gives `body` a run and a scope for the function, and leaves the heap as it was. */
function alone(
  ctx: Context,
  fn: FunctionValue,
  tooDear: Run["tooDear"],
  body: (run: Run, scope: Scope) => void,
): void {
  const { module } = fn.scope;
  const scope = newScope(ctx, "function", fn.scope, module, scopeOf(fn.def), ++ctx.heap.clock);
  const run = newRun(module, FUNCTION_STEPS, FUNCTION_CALL_STEPS, tooDear);
  const { tainted, patched } = ctx.heap;
  inRun(ctx, run, scope, "discard", () => {
    // What the enclosing code changed in other modules stays changed.
    for (const cell of tainted) ctx.heap.tainted.add(cell);
    for (const name of patched) ctx.heap.patched.add(name);
    body(run, scope);
  });
}

function checkFunction(
  ctx: Context,
  fn: FunctionValue,
  isExcused: boolean,
  harvest: Harvest,
): void {
  const { module } = fn.scope;
  alone(ctx, fn, harvest.tooDear, (run, scope) => {
    const recorder = harvest.newRecorder();
    try {
      const self = unknownSelf(ctx, fn, harvest);
      const matcher = matcherFor(ctx);
      const values = declaredArguments(ctx, fn, matcher);
      if (self) values[0] = self;
      run.recorder = recorder;
      ctx.guards = Number(isExcused);
      ctx.frame = newFrame(ctx, null, scope, fn);
      ctx.frame.matcher = matcher;
      runBody(ctx, fn, values);
      checkFunctions(ctx, run, harvest);
    } catch (error) {
      if (error !== BUDGET_SPENT) noteInternalError(ctx, error);
      recorder?.abandon(module, fn.def);
      run.drafts.length = 0;
    }
    harvest.drafts.push(...run.drafts);
    harvest.excused.push(...run.excused);
    if (recorder) harvest.records.push(recordOf(run, defKey(module.file, fn.def), recorder));
  });
}

/** Runs it again on the arguments that its docstring describes. Only contradicted results are kept. */
function checkDocumented(ctx: Context, fn: FunctionValue, harvest: Harvest): void {
  alone(ctx, fn, new Set(harvest.tooDear), (run, scope) => {
    try {
      const self = unknownSelf(ctx, fn, harvest);
      const values = declaredArguments(ctx, fn, matcherFor(ctx));
      if (self) values[0] = self;
      ctx.frame = newFrame(ctx, null, scope, fn);
      runBody(ctx, fn, assumeDocumented(ctx, fn, values));
      harvest.drafts.push(...run.drafts.filter(isOwnReturn));
    } catch (error) {
      if (error !== BUDGET_SPENT) noteInternalError(ctx, error);
    }
  });
}

/** Runs it on its declared arguments, which `prepare` may change. Undefined if that is cut short. */
export function runAlone<T>(
  ctx: Context,
  fn: FunctionValue,
  harvest: Harvest,
  prepare: (values: Value[]) => void,
  look: (result: Value) => T,
): T | undefined {
  let answer: T | undefined;
  alone(ctx, fn, new Set(harvest.tooDear), (run, scope) => {
    try {
      const self = unknownSelf(ctx, fn, harvest);
      const matcher = matcherFor(ctx);
      const values = declaredArguments(ctx, fn, matcher);
      if (self) values[0] = self;
      prepare(values);
      ctx.frame = newFrame(ctx, null, scope, fn);
      ctx.frame.matcher = matcher;
      const { value, fault } = attempt(ctx, () => runBody(ctx, fn, values));
      if (fault) ctx.live = false;
      if (run.drafts.every(({ finding }) => finding.severity !== "error")) answer = look(value);
    } catch (error) {
      if (error !== BUDGET_SPENT) noteInternalError(ctx, error);
    }
  });
  return answer;
}

/** Checks the functions that a finished run defined, while its variables still hold their values. */
export function checkFunctions(
  ctx: Context,
  run: Run,
  harvest: Harvest,
  shortcut?: Shortcut,
): void {
  ctx.live = true;
  for (const check of run.deferred) check();
  for (const { fn, isExcused } of run.defined.values()) {
    const { isAssuming } = ctx.installed;
    if (isAssuming && !meetsDeclaredResult(ctx, fn.def)) continue;
    const check = (): void => {
      checkFunction(ctx, fn, isExcused, harvest);
      if (!isExcused && !isAssuming && documentsShapes(fn)) checkDocumented(ctx, fn, harvest);
    };
    if (shortcut && !isExcused) shortcut(fn, harvest, check);
    else check();
  }
}
