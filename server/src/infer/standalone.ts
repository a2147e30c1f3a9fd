/** Checking each function alone, as if unknown code called it at an unknown time. */
import { CLASSES, findMember } from "../domain/classes";
import { freshDim } from "../domain/dim";
import {
  ANY_SEQUENCE,
  type Entry,
  str,
  type Table,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Parameter } from "../syntax/tree";
import type { Location } from "./api";
import type { FunctionValue } from "./code";
import { BUDGET_SPENT, type Context, type Draft, newFrame, type Run } from "./context";
import { follow, invoke, runBody } from "./functions";
import { FUNCTION_CALL_STEPS, FUNCTION_STEPS } from "./limits";
import { tryOut } from "./narrowing";
import { defKey, type Recorder, type RunRecord, recordOf } from "./records";
import { inRun, newRun, noteInternalError } from "./runs";
import { newScope } from "./variables";

export interface Harvest {
  readonly drafts: Draft[];
  readonly excused: Location[];
  readonly records: RunRecord[];
  readonly tooDear: Run["tooDear"];
  readonly newRecorder: () => Recorder | null;
}

/** An object of the class or of any subclass: whatever its table lacks is unknown. */
const OPEN: Table = { entries: new Map(), rest: { key: str(null), value: UNKNOWN } };

function unknownArgument(ctx: Context, { form, name }: Parameter): Value {
  if (form === "star") return tupleOf(ANY_SEQUENCE);
  if (form === "doubleStar") return ctx.heap.newTable("dict", CLASSES.dict, OPEN);
  return { kind: "unknown", size: freshDim(-Infinity, Infinity, name) };
}

/** `self`, with the arrays that the constructor stores and that nothing else assigns. */
function unknownSelf(ctx: Context, fn: FunctionValue): Value | null {
  const { def, owner } = fn;
  const isMethod =
    def.kind === "function" &&
    def.params[0]?.name === "self" &&
    !def.decorators.some((each) => each.kind === "name" && /^(static|class)method$/.test(each.id));
  if (
    !owner ||
    !isMethod ||
    owner.open ||
    owner.mro.some((base) => base.origin === "stub" || base === CLASSES.namedTuple)
  )
    return null;
  const initialise = findMember(owner, "__init__")?.entry.value;
  const entries = new Map<string, Entry>();
  if (initialise?.kind === "function" && initialise !== fn) {
    const stored = tryOut(ctx, () => {
      const self = ctx.heap.newTable("instance", owner, OPEN);
      const values = initialise.def.params.map((param, position) =>
        position === 0 ? self : unknownArgument(ctx, param),
      );
      follow(ctx, initialise, [], () => invoke(ctx, initialise, values));
      return [...(self.state?.entries ?? [])].map(([name, entry]) => ({
        name,
        entry,
        info: entry.value.kind === "array" ? entry.value.state : null,
      }));
    });
    for (const { name, entry, info } of stored ?? []) {
      if (!info || !entry.certain || owner.assigns(name) || owner.assigns("shape")) continue;
      const value = ctx.heap.newArray({ ...info, contents: null });
      value.origin = entry.value.kind === "array" ? entry.value.origin : null;
      entries.set(name, { ...entry, value });
    }
  }
  const self = ctx.heap.newTable("instance", owner, { ...OPEN, entries });
  self.fixed = { ...OPEN, entries };
  return self;
}

function checkFunction(
  ctx: Context,
  fn: FunctionValue,
  isExcused: boolean,
  harvest: Harvest,
): void {
  const { module } = fn.scope;
  const scope = newScope(ctx, "function", fn.scope, module, scopeOf(fn.def), ++ctx.heap.clock);
  const run = newRun(module, FUNCTION_STEPS, FUNCTION_CALL_STEPS, harvest.tooDear);
  const { tainted, patched } = ctx.heap;
  inRun(ctx, run, scope, "discard", () => {
    // What the enclosing code changed in other modules stays changed.
    Object.assign(ctx.heap, { tainted: new Set(tainted), patched: new Set(patched) });
    const recorder = harvest.newRecorder();
    try {
      const self = unknownSelf(ctx, fn);
      const values = fn.def.params.map(
        (param, position) => (position === 0 && self) || unknownArgument(ctx, param),
      );
      run.recorder = recorder;
      ctx.guards = Number(isExcused);
      ctx.frame = newFrame(ctx, null, scope, fn);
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

/** Checks the functions that a finished run defined, while its variables still hold their values. */
export function checkFunctions(ctx: Context, run: Run, harvest: Harvest): void {
  for (const { fn, isExcused } of run.defined.values()) checkFunction(ctx, fn, isExcused, harvest);
}
