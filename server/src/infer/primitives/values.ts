/** Reading a primitive's arguments, and wrapping its result. Whatever does not fit is unknown. */

import type { Dim } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import { domestic } from "../../domain/dtypes/builtin";
import { Failure } from "../../domain/failure";
import { collapse } from "../../domain/join";
import type { Shape } from "../../domain/shapes/shape";
import { type ArrayValue, dtypeValue, shapeValue, type Value } from "../../domain/value";
import type { Context } from "../context";
import { peek, spellOut } from "../iteration";
import { fail } from "../report";
import { indexOf } from "../subscript";

export const sizeIn = (ctx: Context, value: Value): Dim => indexOf(ctx, value) ?? null;

export function listIn(ctx: Context, value: Value): readonly Value[] | null {
  const sequence = peek(ctx, collapse(ctx.heap, value));
  return (
    (sequence && spellOut(ctx, sequence).items?.map((item) => collapse(ctx.heap, item))) || null
  );
}

export const shapeIn = (ctx: Context, value: Value): Shape =>
  listIn(ctx, value)?.map((item) => sizeIn(ctx, item)) ?? null;
export const dtypeIn = (value: Value | undefined): DType | null =>
  value?.kind === "dtype" ? value.dtype : null;
export const arrayIn = (value: Value | undefined): ArrayValue | null =>
  value?.kind === "array" ? value : null;

/** Undefined for an argument that is None or left out. */
export const optionalDType = (value: Value | undefined): DType | null | undefined =>
  value === undefined || value.kind === "none" ? undefined : domestic(dtypeIn(value));

export const shapeResult = (ctx: Context, shape: Shape | Failure): Value =>
  shape instanceof Failure ? fail(ctx, shape) : shapeValue(shape);

export const dtypeResult = (ctx: Context, dtype: DType | Failure | null): Value =>
  dtype instanceof Failure ? fail(ctx, dtype) : dtypeValue(dtype);
