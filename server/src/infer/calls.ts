/** Evaluating a call's arguments, and dispatching on what is called. */

import { addDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import { joinAll } from "../domain/join";
import { itemsOf, lengthOf, many, type Sequence, UNKNOWN, type Value } from "../domain/value";
import type { Argument, Call } from "../syntax/tree";
import { getAttribute, specialMethod } from "./attributes";
import { type Args, argsOf, type FunctionValue, isRule, valuesOf, withReceiver } from "./code";
import { at, type Context, step } from "./context";
import { describeValue } from "./describe";
import { escapeValues, opaqueCall } from "./escape";
import { evaluate } from "./expressions";
import { forCasesOf, forEachCase } from "./flow";
import { callFunction } from "./functions";
import { callInstalled } from "./installed-calls";
import { instantiate } from "./instances";
import { consume } from "./iteration";
import { MAX_LITERAL_ITEMS } from "./limits";
import { fail } from "./report";
import { callRule } from "./rules";

/** Appends one sequence to another. */
export function concatSequences(ctx: Context, a: Sequence, b: Sequence): Sequence {
  if (a.items && b.items && a.items.length + b.items.length <= MAX_LITERAL_ITEMS)
    return { items: a.items.concat(b.items) };
  if (a.items?.length === 0) return b;
  const element = joinAll(ctx.heap, itemsOf(a).concat(itemsOf(b)), "widen");
  return many(element, addDims(lengthOf(a), lengthOf(b)));
}

export function evaluateArguments(
  ctx: Context,
  nodes: readonly Argument[],
  operands: Value[],
): Args {
  const positional: Value[] = [];
  let keywords: Map<string, Value> | null = null;
  let rest: Sequence | undefined;
  let openKeywords = false;
  for (const node of nodes) {
    const value = evaluate(ctx, node.value);
    operands.push(value);
    if (node.form === "positional" && !rest) positional.push(value);
    else if (node.form === "positional" || node.form === "star") {
      if (node.form === "star") at(ctx, node.value, [value]);
      const more = node.form === "star" ? consume(ctx, value) : { items: [value] };
      if (more.items && !rest) for (const item of more.items) positional.push(item);
      else rest = rest ? concatSequences(ctx, rest, more) : more;
    } else if (node.name !== null) {
      keywords ??= new Map();
      keywords.set(node.name, value);
    } else {
      const table = value.kind === "dict" ? ctx.heap.read(value) : null;
      openKeywords ||= table === null || table.rest !== null;
      if (!table || table.rest) escapeValues(ctx, [table?.rest?.value ?? value]);
      for (const [name, entry] of table?.entries ?? []) {
        keywords ??= new Map();
        if (entry.certain) keywords.set(name, entry.value);
        else escapeValues(ctx, [entry.value]);
        openKeywords ||= !entry.certain;
      }
    }
  }
  return argsOf(positional, keywords, rest, openKeywords);
}

function arePositional(nodes: readonly Argument[]): boolean {
  for (const node of nodes) if (node.form !== "positional") return false;
  return true;
}

export function evaluateCall(ctx: Context, node: Call): Value {
  let head: Value;
  let callee: Value;
  if (node.callee.kind === "attribute") {
    head = evaluate(ctx, node.callee.object);
    at(ctx, node.callee, [head]);
    callee = getAttribute(ctx, head, node.callee.name);
    ctx.run.recorder?.observe(ctx, node.callee, callee);
  } else {
    callee = evaluate(ctx, node.callee);
    head = callee;
  }
  let operands: Value[];
  let args: Args;
  if (arePositional(node.args)) {
    // An array that grows from empty takes room for 17 items, and most calls have one or two.
    const count = node.args.length;
    const values = new Array<Value>(count);
    operands = new Array<Value>(count + 1);
    operands[0] = head;
    for (let position = 0; position < count; position++) {
      const value = evaluate(ctx, (node.args[position] as Argument).value);
      values[position] = value;
      operands[position + 1] = value;
    }
    args = argsOf(values);
  } else {
    operands = [head];
    args = evaluateArguments(ctx, node.args, operands);
  }
  if (!ctx.live) return UNKNOWN;
  at(ctx, node, operands);
  // An unknown method of a known object may do anything to that object.
  if (callee.kind === "unknown" && head.kind !== "unknown" && head.kind !== "module") {
    return opaqueCall(ctx, callee, withReceiver(head, args));
  }
  return callValue(ctx, callee, args);
}

function hasUnion({ positional, keywords }: Args): boolean {
  for (const value of positional) if (value.kind === "union") return true;
  if (keywords) for (const value of keywords.values()) if (value.kind === "union") return true;
  return false;
}

/** Calls `run` once for each combination of the alternatives among the arguments. */
function splitArguments(ctx: Context, args: Args, run: (args: Args) => Value): Value {
  const values = args.keywords ? [...args.positional, ...args.keywords.values()] : args.positional;
  const count = args.positional.length;
  const names = [...(args.keywords?.keys() ?? [])];
  return forEachCase(ctx, values, (row) => {
    const keywords =
      args.keywords && new Map(names.map((name, at) => [name, row[count + at] as Value]));
    return run(argsOf(row.slice(0, count), keywords, args.rest, args.openKeywords));
  });
}

function callEach(ctx: Context, callee: Value, args: Args): Value {
  if (callee.kind === "union") return forCasesOf(ctx, callee, (each) => callValue(ctx, each, args));
  return splitArguments(ctx, args, (each) =>
    callee.kind === "native" ? callee.run(ctx, each) : callRule(ctx, callee as FunctionValue, each),
  );
}

/** It makes no closure, for which V8 would allocate a context at every call. */
export function callValue(ctx: Context, callee: Value, args: Args): Value {
  if (!ctx.live) return UNKNOWN;
  step(ctx);
  switch (callee.kind) {
    case "function":
      if (!isRule(callee)) return callFunction(ctx, callee, args);
      return hasUnion(args) ? callEach(ctx, callee, args) : callRule(ctx, callee, args);
    case "native":
      return callee.splits && hasUnion(args) ? callEach(ctx, callee, args) : callee.run(ctx, args);
    case "method":
      return callValue(ctx, callee.callee, withReceiver(callee.receiver, args));
    case "descriptor":
      return callValue(ctx, callee.callee, args);
    case "class":
      return instantiate(ctx, callee, args);
    case "union":
      return callEach(ctx, callee, args);
    case "instance":
      return callValue(ctx, specialMethod(ctx, callee, "__call__") ?? UNKNOWN, args);
    case "array":
    case "tuple":
      if (callee.kind === "array" ? callee.state.exact && callee.state.dtype : isShapeCall(ctx)) {
        const help =
          callee.kind === "array" ? "index with [...], or multiply with *" : "drop the brackets";
        return fail(
          ctx,
          new Failure("call", "TypeError", `${describeValue(ctx, callee)} cannot be called`, help),
        );
      }
      return UNKNOWN;
    case "unknown":
      if (callee.path) return callInstalled(ctx, callee, callee.path, args);
      return valuesOf(args).length === 0 ? UNKNOWN : opaqueCall(ctx, callee, args);
    default:
      return opaqueCall(ctx, callee, args);
  }
}

/** As in `a.shape()`, where an attribute of an array is mistaken for a method. */
const isShapeCall = ({ frame }: Context): boolean => frame.operands[0]?.kind === "array";
