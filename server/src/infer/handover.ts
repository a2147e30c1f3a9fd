/** Handing a rule's arrays to project code. */
import { findMember } from "../domain/classes";
import { freshDim } from "../domain/dim";
import { collapse, isPlainClass, isTensorClass } from "../domain/join";
import { type ArrayValue, type ClassValue, itemsOf, UNKNOWN, type Value } from "../domain/value";
import { type Args, valuesOf } from "./code";
import type { Context } from "./context";
import { placeOf } from "./explain";

export function arraysIn(
  ctx: Context,
  values: readonly Value[],
  found: ArrayValue[] = [],
  depth = 0,
): ArrayValue[] {
  for (let position = 0; position < values.length && position < 32; position++) {
    const value = values[position] as Value;
    if (value.kind === "array") found.push(value);
    if (depth > 1) continue;
    const sequence =
      value.kind === "tuple" ? value.sequence : value.kind === "list" ? ctx.heap.read(value) : null;
    if (sequence) arraysIn(ctx, itemsOf(sequence), found, depth + 1);
    if (value.kind === "union") arraysIn(ctx, value.members, found, depth + 1);
  }
  return found;
}

/** What is computed from an instance of a subclass is often one too. */
const mayBeSubclass = ({ state }: ArrayValue): boolean =>
  state.form !== "scalar" && (!state.exact || state.cls.origin === "user");

/** A library with sparse or ragged tensors answers in kind, and an unknown argument may be one. */
const mayBeComposite = (cls: ClassValue, args: Args): boolean =>
  valuesOf(args).some(({ kind }) => kind === "unknown") && !!findMember(cls, "__composite__");

/** Nothing would be gained by taking it for a dense tensor, or an argument is known not to be one. */
function isLikelyComposite({ state: { cls, shape, dtype } }: ArrayValue, args: Args): boolean {
  if (shape !== null || !isTensorClass(cls) || !findMember(cls, "__composite__")) return false;
  return valuesOf(args).some((value) =>
    value.kind === "instance"
      ? findMember(value.cls, "__composite_kind__")
      : value.kind === "unknown" && !dtype,
  );
}

/** `isOne` is false for an array that stands for many, whose sizes need not agree. */
function adopt(
  ctx: Context,
  array: ArrayValue,
  args: Args,
  inputs: readonly ArrayValue[],
  isOne: boolean,
): void {
  const place = placeOf(ctx.frame);
  if (place) array.origin = { place, inputs, lostAxis: ctx.lostAxis };
  const info = array.state;
  const { cls, form, dtype, epoch } = info;
  const shape =
    isOne && info.shape?.includes(null) ? info.shape.map((dim) => dim ?? freshDim()) : info.shape;
  const exact =
    info.exact &&
    !(form !== "scalar" && inputs.some(mayBeSubclass) && isPlainClass(cls)) &&
    !(isTensorClass(cls) && mayBeComposite(cls, args));
  const contents = form !== "scalar" && dtype?.kind === "float" ? null : info.contents;
  if (info.weak || shape !== info.shape || exact !== info.exact || contents !== info.contents)
    array.state = { cls, dtype, shape, form, exact, weak: false, contents, epoch };
}

/** Each array made after `since` remembers its origin, and each unknown size gets a symbol. */
export function handOver(
  ctx: Context,
  result: Value,
  args: Args,
  inputs: readonly ArrayValue[],
  since: number,
): Value {
  const { realm } = ctx.heap;
  if (result.kind === "array") {
    if (result.born <= since || result.realm !== realm) return result;
    if (isLikelyComposite(result, args)) return UNKNOWN;
    adopt(ctx, result, args, inputs, true);
    return result;
  }
  const value =
    result.kind === "union" && result.members.length > 3 ? collapse(ctx.heap, result) : result;
  for (const array of arraysIn(ctx, [value])) {
    if (array.born <= since || array.realm !== realm) continue;
    const isOne =
      value === array || (value.kind === "tuple" && !!value.sequence.items?.includes(array));
    adopt(ctx, array, args, inputs, isOne);
  }
  return value;
}
