/** Primitives about what an operand is, and how it was written. */
import { findMember } from "../../domain/classes";
import { type Dim, identicalDims } from "../../domain/dim";
import { parseDType } from "../../domain/dtypes/parse";
import { Failure } from "../../domain/failure";
import { shapeText } from "../../domain/shapes/shape";
import { type ArrayValue, bool, NONE, type Value } from "../../domain/value";
import { isNumber } from "../arithmetic";
import type { NativeValue } from "../code";
import { type Context, userFrame } from "../context";
import { INTERCEPT } from "../convert";
import { labelOf, placeOf } from "../explain";
import { primitive, textOf } from "../native";
import { warn } from "../report";

const MAX_ANCESTORS = 200;

/** The end of `x[:, None]` or `x[..., np.newaxis]`. */
const NEW_AXIS_SUBSCRIPT = /\b(None|newaxis)[\s,]*\]$/;

function isPlain(value: Value): boolean {
  if (value.kind !== "array") return isNumber(value);
  return value.state.cls.origin === "stub" && !findMember(value.state.cls, INTERCEPT);
}

const isColumn = ({ state: { shape } }: ArrayValue): boolean =>
  shape?.length === 2 && shape[1] === 1;

/** The array and all that it was computed from, by way of arrays that `follows` accepts. */
function lineage(array: ArrayValue, follows: (input: ArrayValue) => boolean): ArrayValue[] {
  const found = new Set([array]);
  for (const each of found) {
    if (found.size > MAX_ANCESTORS) break;
    for (const input of each.origin?.inputs ?? []) if (follows(input)) found.add(input);
  }
  return [...found];
}

function looksDeliberate(ctx: Context, vector: ArrayValue, column: ArrayValue, n: Dim): boolean {
  const isAsLong = (array: ArrayValue): boolean =>
    (array.state.shape?.length === 1 || isColumn(array)) &&
    identicalDims(array.state.shape?.[0] ?? null, n);
  const sources = lineage(column, isAsLong);
  if (lineage(vector, isAsLong).some((each) => sources.includes(each))) return true;
  const isIndexed = ({ origin }: ArrayValue): boolean =>
    !!origin &&
    NEW_AXIS_SUBSCRIPT.test(origin.place.file.text.slice(origin.place.start, origin.place.end));
  if (sources.filter(isColumn).some(isIndexed)) return true;
  // In `y - x @ w` the axis comes from `w`, so only a column that no other column fed counts.
  const frame = userFrame(ctx);
  const here = frame && placeOf(frame);
  return lineage(column, isColumn).some(
    ({ origin }) =>
      origin &&
      !origin.inputs.some(isColumn) &&
      origin.place.file === here?.file &&
      origin.place.start >= here.start &&
      origin.place.end <= here.end,
  );
}

function checkOuter(ctx: Context, a: Value, b: Value): Value {
  if (a.kind !== "array" || b.kind !== "array") return NONE;
  const [vector, column] = isColumn(a) ? [b, a] : [a, b];
  const n = vector.state.shape?.length === 1 ? (vector.state.shape[0] ?? null) : null;
  if (n === null || (typeof n === "number" && n < 2) || !isColumn(column)) return NONE;
  if (!identicalDims(column.state.shape?.[0] ?? null, n)) return NONE;
  // The verdict depends on origins, which the memo's key leaves out.
  ctx.effects++;
  if (looksDeliberate(ctx, vector, column, n)) return NONE;
  const shapes = `${shapeText(a.state.shape)} and ${shapeText(b.state.shape)}`;
  const label = labelOf(userFrame(ctx), column, "the column");
  warn(
    ctx,
    "accidental-outer",
    `${shapes} broadcast to ${shapeText([n, n])}, pairing every element with every other`,
    `flatten ${label} with .ravel(); if all pairs are meant, add the axis with [:, None]`,
  );
  return NONE;
}

export const OPERAND_PRIMITIVES: readonly NativeValue[] = [
  primitive("are_plain", "a b", (_, a, b) => bool(isPlain(a) && isPlain(b))),
  primitive("check_outer", "a b", checkOuter),
  primitive("spells_dtype", "text", (ctx, text) => {
    const spelling = textOf(text);
    const parsed = spelling === null ? null : parseDType(spelling, ctx.target);
    return bool(parsed && !(parsed instanceof Failure));
  }),
];
