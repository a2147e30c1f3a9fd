/** Assignment to names, attributes, items and tuples of them. */
import { subtractDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import {
  casesOf,
  lengthOf,
  many,
  NONE,
  type Sequence,
  tuple,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { Assign, AugmentedAssign, Expr } from "../syntax/tree";
import { getAttribute, setAttribute } from "./attributes";
import { at, type Context } from "./context";
import { checkAlias, checkFields } from "./contracts";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { evaluate } from "./expressions";
import { forCasesOf, joinResults } from "./flow";
import { consume, itemAt, spellOut } from "./iteration";
import { expectRank } from "./narrowing";
import { inPlaceOperation } from "./operators";
import { fail } from "./report";
import { deleteItem, getItem, setItem } from "./subscript";
import { bindName, variableToBind } from "./variables";

/** One value for each target, the starred one getting a list. Null if the lengths cannot agree. */
export function spread(ctx: Context, all: Sequence, count: number, star: number): Value[] | null {
  const sequence = spellOut(ctx, all);
  const length = lengthOf(sequence);
  if (typeof length === "number" && (star < 0 ? length !== count : length < count - 1)) return null;
  const { items } = sequence;
  if (items) {
    if (star < 0) return [...items];
    const end = items.length - (count - star - 1);
    return [
      ...items.slice(0, star),
      ctx.heap.newList({ items: items.slice(star, end) }),
      ...items.slice(end),
    ];
  }
  if (star < 0 && sequence.settle) return [...sequence.settle(count)];
  return new Array(count).fill(null).map((_, position) => {
    if (position === star)
      return ctx.heap.newList(many(sequence.element, subtractDims(length, count - 1)));
    return itemAt(ctx, sequence, star < 0 || position < star ? position : null);
  });
}

function unpack(
  ctx: Context,
  target: Expr,
  targets: readonly Expr[],
  value: Value,
  isListed: boolean,
): void {
  const star = targets.findIndex((each) => each.kind === "starred");
  const { site, operands } = ctx.frame;
  if (site?.kind !== "assign" || site.targets[0] !== target) at(ctx, target, [value]);
  const parts = forCasesOf(ctx, value, (each) => {
    // Only the library's rule knows that, with these arguments, it gives a single number.
    if (
      each.kind === "float" &&
      site?.kind === "assign" &&
      site.value.kind === "call" &&
      !ctx.frame.isRule
    )
      return fail(ctx, new Failure("unpack", "TypeError", "cannot unpack a single float"));
    const sequence = consume(ctx, each);
    const values = spread(ctx, sequence, targets.length, star);
    if (values) return tuple(values);
    const wanted = star < 0 ? `${targets.length}` : `at least ${targets.length - 1}`;
    const message = `cannot unpack ${describeValue(ctx, each)}: it has ${lengthOf(sequence)} items, not ${wanted}`;
    return fail(ctx, new Failure("unpack", "ValueError", message));
  });
  for (const [position, each] of targets.entries()) {
    const cases = casesOf(parts).map(
      (part) => (part.kind === "tuple" && part.sequence.items?.[position]) || UNKNOWN,
    );
    ctx.frame.site = site;
    ctx.frame.operands = operands;
    assign(ctx, each.kind === "starred" ? each.value : each, joinResults(ctx, cases), isListed);
  }
}

/** `isListed` says that the name belongs in the list of assignments, as a loop's target does not. */
export function assign(ctx: Context, target: Expr, value: Value, isListed = false): void {
  if (!ctx.live) return;
  switch (target.kind) {
    case "name":
      bindName(ctx, target.id, value);
      if (isListed) ctx.run.recorder?.bind(ctx, target, value);
      break;
    case "tuple":
    case "list":
      unpack(ctx, target, target.items, value, isListed);
      break;
    case "attribute": {
      const { site } = ctx.frame;
      const object = evaluate(ctx, target.object);
      at(
        ctx,
        site?.kind === "assign" ? site : target,
        site?.kind === "assign" ? [value, object] : [object],
      );
      const isDeclared =
        object.kind === "instance" && object.cls.origin === "user" && !ctx.frame.isRule;
      const stored = isDeclared && checkFields(ctx, object.cls, [target.name], [value])[0];
      setAttribute(ctx, object, target.name, stored || value);
      break;
    }
    case "subscript": {
      const { site } = ctx.frame;
      const [object, index] = [evaluate(ctx, target.object), evaluate(ctx, target.index)];
      const isWhole = site?.kind === "assign" && site.targets[0] === target;
      at(ctx, isWhole ? site : target, isWhole ? [value, object] : [object, index]);
      setItem(ctx, object, index, value);
      break;
    }
    default:
      escapeValues(ctx, [value]);
  }
  if (!ctx.frame.isRule) ctx.run.recorder?.observe(ctx, target, value);
}

export function executeAssign(ctx: Context, stmt: Assign): void {
  const first = stmt.targets[0];
  if (first?.kind === "tuple" && first.items.every(({ kind }) => kind !== "starred"))
    expectRank(ctx, stmt.value, first.items.length);
  const value = evaluate(ctx, stmt.value);
  if (value.kind === "typeForm" && value.expr === stmt.value) checkAlias(ctx, value);
  for (const target of stmt.targets) {
    at(ctx, stmt, [value]);
    assign(ctx, target, value, true);
  }
}

export function executeAugmented(ctx: Context, stmt: AugmentedAssign): void {
  const { target } = stmt;
  const object =
    target.kind === "attribute" || target.kind === "subscript"
      ? evaluate(ctx, target.object)
      : NONE;
  const index = target.kind === "subscript" ? evaluate(ctx, target.index) : NONE;
  at(ctx, target, [object, index]);
  let current: Value;
  if (target.kind === "attribute") current = getAttribute(ctx, object, target.name);
  else current = target.kind === "subscript" ? getItem(ctx, object, index) : evaluate(ctx, target);
  const operand = evaluate(ctx, stmt.value);
  const drafts = ctx.run.drafts.length;
  at(ctx, stmt, [current, operand]);
  const value = inPlaceOperation(ctx, stmt.op, current, operand);
  at(ctx, stmt, [current, operand]);
  if (target.kind === "attribute") setAttribute(ctx, object, target.name, value);
  else if (target.kind !== "subscript") assign(ctx, target, value, true);
  else if (
    object.kind !== "array" ||
    (ctx.run.drafts.length === drafts && current.kind !== "unknown")
  )
    setItem(ctx, object, index, value);
  else escapeValues(ctx, [object]);
}

export function executeDelete(ctx: Context, target: Expr): void {
  if (target.kind === "name") {
    const variable = variableToBind(ctx.frame.scope, target.id);
    variable.rebound = true;
    if (variable.realm === ctx.heap.realm) ctx.heap.write(variable, undefined);
  } else if (target.kind === "tuple" || target.kind === "list") {
    for (const each of target.items) executeDelete(ctx, each);
  } else if (target.kind === "subscript")
    deleteItem(ctx, evaluate(ctx, target.object), evaluate(ctx, target.index));
  else if (target.kind === "attribute") escapeValues(ctx, [evaluate(ctx, target.object)]);
}
