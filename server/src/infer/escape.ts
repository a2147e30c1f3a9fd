/** Forgetting whatever code that we do not follow may change. */
import { BASE_EXCEPTION, findMember } from "../domain/classes";
import type { Heap } from "../domain/heap";
import { heldBy } from "../domain/join";
import { forget } from "../domain/mutation";
import { itemsOf, UNKNOWN, type Value, verdictSubjects } from "../domain/value";
import { capturesOf } from "../syntax/scope";
import { type Args, type FunctionValue, isRule, valuesOf } from "./code";
import { type Context, noteBody } from "./context";
import { defKey } from "./records";
import { outerVariable } from "./variables";

/** A container that a function only reads keeps its contents when the function escapes. */
export function mayChange(
  ctx: Context,
  fn: { scope: FunctionValue["scope"] },
  name: string,
  value: Value,
): boolean {
  if (value.kind === "array") return fn.scope.module.tree?.mutatedNames.includes(name) ?? true;
  if (value.kind !== "list" && value.kind !== "dict" && value.kind !== "set") return true;
  const empty = heldBy(ctx.heap.read(value)).length === 0;
  return empty || (fn.scope.module.tree?.mutatedNames.includes(name) ?? true);
}

function escapeFunction(ctx: Context, fn: FunctionValue): void {
  if (isRule(fn)) {
    // A wrapper that a rule made holds the user's function.
    for (let { scope } = fn; scope.parent; scope = scope.parent)
      for (const { state } of scope.variables.values()) if (state) ctx.heap.lost.push(state);
    return;
  }
  if (ctx.run.recorder) ctx.run.escaped.add(defKey(fn.scope.module.file, fn.def));
  if (fn.scope.realm !== ctx.heap.realm) return;
  noteBody(ctx, fn);
  const { reads, writes } = capturesOf(fn.def);
  for (const name of [...reads, ...writes]) {
    const variable = outerVariable(fn.scope, name);
    if (!variable || variable.realm !== ctx.heap.realm) continue;
    variable.exposed = true;
    variable.volatile ||= writes.has(name);
    const value = variable.state;
    if (value && (variable.volatile || mayChange(ctx, fn, name, value))) ctx.heap.lost.push(value);
  }
  for (const value of fn.defaults) if (value) ctx.heap.lost.push(value);
}

function lose({ lost }: Heap, values: readonly Value[]): void {
  for (const each of values) lost.push(each);
}

/** Whether its escape changes nothing. */
const isInert = ({ kind }: Value): boolean =>
  kind === "unknown" ||
  kind === "str" ||
  kind === "int" ||
  kind === "none" ||
  kind === "bool" ||
  kind === "float";

function release(ctx: Context, value: Value): void {
  const { heap } = ctx;
  switch (value.kind) {
    case "array":
      heap.touch(value.state);
      return;
    case "instance":
      // The objects of a stub class change only through its rules.
      if (value.cls.origin === "stub" && value.realm !== heap.realm) return;
      heap.lost.push(value.cls);
      if (value.cls.origin === "stub" && findMember(value.cls, "__frozen__"))
        lose(heap, heldBy(value.state));
      else forget(heap, value);
      return;
    case "list":
    case "dict":
    case "set":
    case "iterator":
      forget(heap, value);
      return;
    case "class":
      for (const cls of value.mro) {
        // Another run's class holds nothing that this run could lose, but its methods may now be called.
        if (cls.origin === "user" && (cls.realm === heap.realm || ctx.run.recorder))
          lose(heap, heldBy(cls.state));
      }
      return;
    case "tuple":
      lose(heap, itemsOf(value.sequence));
      return;
    case "union":
      lose(heap, value.members);
      return;
    case "view":
      lose(heap, heldBy(heap.read(value.of)));
      return;
    case "function":
      escapeFunction(ctx, value);
      return;
    case "native":
      lose(heap, value.holds ?? []);
      return;
    case "method":
      lose(heap, [value.receiver, value.callee]);
      return;
    case "super":
      lose(heap, [value.receiver]);
      return;
    case "descriptor":
      lose(heap, [value.callee]);
      return;
    case "property":
      lose(heap, value.setter ? [value.getter, value.setter] : [value.getter]);
      return;
    default:
      return;
  }
}

/** Treats every value that the heap has lost track of as escaped. */
export function escapeLost(ctx: Context): void {
  const { lost } = ctx.heap;
  let done: Set<Value> | undefined;
  for (let value = lost.pop(); value; value = lost.pop()) {
    if (isInert(value)) continue;
    if (value.kind !== "array") {
      done ??= new Set();
      if (done.has(value)) continue;
      done.add(value);
    }
    release(ctx, value);
  }
}

export function escapeValues(ctx: Context, values: readonly Value[]): void {
  for (const value of values) if (!isInert(value)) ctx.heap.lost.push(value);
  escapeLost(ctx);
}

const isProjectFunction = (value: Value): boolean => value.kind === "function" && !isRule(value);

/** `assert_raises(ValueError, lambda: ...)`: a function handed over with an exception may be meant to fail. */
function excuseCallbacks(ctx: Context, values: readonly Value[]): void {
  const { site, scope } = ctx.frame;
  if (ctx.run.trail && values.some(isProjectFunction)) ctx.run.trail.isWary = true;
  const callee =
    site?.kind === "call" ? scope.module.file?.text.slice(site.callee.start, site.callee.end) : "";
  const isExpected =
    ctx.catchers.length > 0 ||
    /raise|fail|error|exception/i.test(callee ?? "") ||
    values.some((value) => value.kind === "class" && value.mro.includes(BASE_EXCEPTION));
  if (!isExpected) return;
  // In a method checked alone `self.check` is unknown, but most likely the class's own.
  const owner = ctx.frame.fn?.owner;
  const methods = (site?.kind === "call" ? site.args : []).flatMap(
    ({ value }) =>
      (owner && value.kind === "attribute" && findMember(owner, value.name)?.entry.value) || [],
  );
  for (const value of [...values, ...methods]) {
    const file = value.kind === "function" && value.scope.module.file;
    if (file) ctx.run.excused.push({ file, start: value.def.start, end: value.def.end });
  }
}

/** A call that we do not follow. */
export function opaqueCall(ctx: Context, callee: Value, args: Args): Value {
  const values = valuesOf(args);
  ctx.heap.lost.push(callee);
  escapeValues(ctx, values);
  let hasArray = false;
  let hasCallback = false;
  const subjects: Value[] = [];
  for (const value of values) {
    const { kind } = value;
    hasArray ||= kind === "array";
    hasCallback ||= kind === "function" || kind === "class";
    if (kind === "unknown") for (const subject of verdictSubjects(value)) subjects.push(subject);
    else if (kind !== "str" && kind !== "bool") subjects.push(value);
  }
  if (hasArray) ctx.run.handovers++;
  if (hasCallback) excuseCallbacks(ctx, values);
  return subjects.length > 0 ? { kind: "unknown", verdictOn: subjects.slice(0, 8) } : UNKNOWN;
}
