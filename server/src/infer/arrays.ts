/** Making array values, and reading or refining what is known of them. */

import { type Dim, freshDim, productOf } from "../domain/dim";
import type { DType } from "../domain/dtype";
import { FLOAT64, isInteger, native, text } from "../domain/dtypes/builtin";
import { isTensorClass } from "../domain/join";
import type { Shape } from "../domain/shapes/shape";
import {
  type ArrayInfo,
  type ArrayValue,
  bool,
  type ClassValue,
  dtypeValue,
  float,
  int,
  shapeValue,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { callValue } from "./calls";
import { positional } from "./code";
import type { Context } from "./context";
import { MAX_CONTENTS } from "./limits";
import { defaultClass, defaultValue, inStub } from "./stubs";

/** Stores into float arrays do not move the epoch, so only a single float is kept: see `handOver`. */
function keepable(
  contents: readonly Dim[] | null,
  shape: Shape,
  dtype: DType | null,
): readonly Dim[] | null {
  if (
    !contents ||
    !dtype ||
    contents.length > MAX_CONTENTS ||
    productOf(shape ?? [null]) !== contents.length
  )
    return null;
  const tracked =
    dtype.kind === "bool" || isInteger(dtype) || (shape?.length === 0 && dtype === FLOAT64);
  return tracked && contents.some((item) => item !== null) ? contents : null;
}

export function arrayOf(
  ctx: Context,
  shape: Shape,
  dtype: DType | null,
  contents: readonly Dim[] | null = null,
  cls: ClassValue = defaultClass(ctx, "Array"),
): ArrayValue {
  const kept = keepable(contents, shape, dtype);
  return ctx.heap.newArray({
    cls,
    dtype: dtype?.kind === "foreign" && !isTensorClass(cls) ? null : dtype,
    shape,
    form: "array",
    exact: true,
    weak: false,
    contents: kept,
    epoch: ctx.heap.epoch,
  });
}

function scalarClass(ctx: Context, dtype: DType | null): Value {
  const key = `scalar ${dtype?.key}`;
  let cls = ctx.hooks.get(key);
  if (!cls) {
    const hook = defaultValue(ctx, "scalar_class");
    if (hook.kind !== "function") return UNKNOWN;
    cls = inStub(ctx, hook.scope.module, () => callValue(ctx, hook, positional(dtypeValue(dtype))));
    ctx.hooks.set(key, cls);
  }
  return cls;
}

/** One element of an array with this dtype. */
export function scalarOf(
  ctx: Context,
  dtype: DType | null,
  contents: readonly Dim[] | null,
): Value {
  if (dtype?.kind === "foreign") return scalarOf(ctx, null, null);
  // A variable-width string array may hold its own object for a missing value.
  if (dtype?.kind === "object" || dtype?.kind === "vstring") return UNKNOWN;
  const found = dtype ? scalarClass(ctx, dtype) : UNKNOWN;
  const exact = found.kind === "class";
  // An element of a string array is only as wide as its own text.
  const own = dtype && "width" in dtype ? text(dtype.kind, null) : dtype && native(dtype);
  return ctx.heap.newArray({
    cls: exact ? found : defaultClass(ctx, "Scalar"),
    dtype: own,
    shape: [],
    form: "scalar",
    exact: exact && dtype?.kind !== "void",
    weak: false,
    contents: keepable(contents, [], dtype),
    epoch: 0,
  });
}

/** Turns a 0-d array into a scalar, as a ufunc or a reduction does. */
export function unwrap(ctx: Context, array: ArrayValue): Value {
  const info = array.state;
  if (info.form === "scalar" || info.shape?.length) return array;
  if (info.shape) return scalarOf(ctx, info.dtype, ctx.heap.contentsOf(info));
  if (info.dtype?.kind === "object" || info.dtype?.kind === "vstring") return UNKNOWN;
  return ctx.heap.newArray({ ...info, form: "either", weak: false });
}

/** A tracked element as the Python value that it equals. */
export function pythonValue(dtype: DType | null, item: Dim): Value {
  if (dtype?.kind === "bool") return bool(typeof item === "number" ? item !== 0 : null);
  return dtype?.kind === "float" ? float(typeof item === "number" ? item : null) : int(item);
}

/** Sizes read from an array whose rank is unknown, so that reading one twice gives one symbol. */
const looseSizes = new WeakMap<ArrayInfo, Map<number, Dim>>();

export const looseSizesOf = (info: ArrayInfo): ReadonlyMap<number, Dim> | undefined =>
  info.shape ? undefined : looseSizes.get(info);

export function setLooseSize(info: ArrayInfo, axis: number, size: Dim): Dim {
  looseSizes.set(info, (looseSizes.get(info) ?? new Map<number, Dim>()).set(axis, size));
  return size;
}

const looseSize = (info: ArrayInfo, axis: number): Dim =>
  looseSizes.get(info)?.get(axis) ?? setLooseSize(info, axis, freshDim());

/** Records what the program has just established about an array. */
export function refine(ctx: Context, array: ArrayValue, facts: Partial<ArrayInfo>): void {
  if (ctx.frame.isRule) return;
  const info = { ...array.state, ...facts };
  if (array.realm !== ctx.heap.realm) ctx.heap.tainted.add(array);
  ctx.heap.write(
    array,
    info.form === "either" && info.shape?.length ? { ...info, form: "array" } : info,
  );
}

export function settleRank(ctx: Context, array: ArrayValue, rank: number): readonly Dim[] {
  const info = array.state;
  if (info.shape?.length === rank) return info.shape;
  const shape = Array.from(
    { length: rank },
    (_, axis) => looseSizes.get(info)?.get(axis) ?? freshDim(),
  );
  if (info.shape === null) refine(ctx, array, { shape });
  return shape;
}

/** The shape as project code reads it: every size is a number or a symbol. */
export function readShape(ctx: Context, array: ArrayValue): Value {
  ctx.arrayReads++;
  const info = array.state;
  if (ctx.frame.isRule) return shapeValue(info.shape);
  if (info.shape?.includes(null))
    refine(ctx, array, { shape: info.shape.map((dim) => dim ?? freshDim()) });
  if (info.shape) return shapeValue(array.state.shape);
  return tupleOf({
    items: null,
    element: int(null),
    length: null,
    at: (axis) => int(typeof axis === "number" ? looseSize(info, axis) : null),
    settle: (rank) => settleRank(ctx, array, rank).map(int),
  });
}
