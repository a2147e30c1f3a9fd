/** Primitives that make, read and change arrays. */
import { castContents, foldContents } from "../../domain/contents";
import { type Dim, productOf } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import { BOOL, COMPLEX128, FLOAT64, INT64 } from "../../domain/dtypes/builtin";
import { integerDType } from "../../domain/dtypes/discover";
import { Failure } from "../../domain/failure";
import { isTensorClass, link } from "../../domain/join";
import { alter } from "../../domain/mutation";
import { identicalShapes, type Shape, shapeText } from "../../domain/shapes/shape";
import {
  type ArrayInfo,
  type ArrayValue,
  bool,
  dtypeValue,
  int,
  NONE,
  tuple,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { dimOf, isNumber } from "../arithmetic";
import { arrayOf, pythonValue, readShape, scalarOf, unwrap } from "../arrays";
import type { Context } from "../context";
import { isGiven, primitive, textOf } from "../native";
import { fail } from "../report";
import { toArray } from "./nested";
import { arrayIn, dtypeIn, listIn, optionalDType, shapeIn } from "./values";

/** The value of a weak operand that is too large to be among its contents. */
export const bigLiterals = new WeakMap<ArrayInfo, bigint>();

const elementOf = (value: Value): Dim =>
  value.kind === "float" ? value.value : value.kind === "unknown" ? null : dimOf(value);

function contentsIn(
  ctx: Context,
  value: Value | undefined,
  dtype: DType | null,
): readonly Dim[] | null {
  const items =
    value?.kind === "array"
      ? ctx.heap.contentsOf(value.state)
      : value && listIn(ctx, value)?.map(elementOf);
  return items && dtype ? castContents(items, dtype) : null;
}

function newArray(
  ctx: Context,
  shapeArgument: Value,
  dtypeArgument: Value,
  contents: Value | undefined,
  cls: Value | undefined,
): Value {
  let shape: Shape = shapeIn(ctx, shapeArgument);
  let dtype = dtypeIn(dtypeArgument);
  if (shape?.some((dim) => typeof dim === "number" && dim < 0)) {
    return fail(
      ctx,
      new Failure("shape", "ValueError", `the shape ${shapeText(shape)} has a negative size`),
    );
  }
  // A sub-array dtype becomes further axes.
  while (dtype?.kind === "void" && dtype.subarray)
    [shape, dtype] = [shape && [...shape, ...dtype.subarray.shape], dtype.subarray.base];
  if (isGiven(cls) && cls.kind !== "class") return UNKNOWN;
  return arrayOf(
    ctx,
    shape,
    dtype,
    contentsIn(ctx, contents, dtype),
    cls?.kind === "class" ? cls : undefined,
  );
}

function weakScalar(ctx: Context, value: Value): Value {
  if (!isNumber(value)) return UNKNOWN;
  const dtype =
    value.kind === "bool"
      ? BOOL
      : value.kind === "int"
        ? INT64
        : value.kind === "float"
          ? FLOAT64
          : COMPLEX128;
  const array = arrayOf(ctx, [], dtype);
  array.state = {
    ...array.state,
    weak: true,
    contents: [value.kind === "imaginary" ? value.value : elementOf(value)],
  };
  if (value.kind === "int" && value.big !== undefined) bigLiterals.set(array.state, value.big);
  return array;
}

function fold(
  ctx: Context,
  operator: Value,
  operands: Value,
  shapeArgument: Value,
  dtypeArgument: Value,
): Value {
  const [shape, dtype, name] = [
    shapeIn(ctx, shapeArgument),
    dtypeIn(dtypeArgument),
    textOf(operator),
  ];
  const size = productOf(shape ?? [null]);
  const inputs = (name === null ? [] : (listIn(ctx, operands) ?? [])).map((value) => {
    const info = arrayIn(value)?.state;
    const isAligned =
      info &&
      info.dtype?.kind !== "complex" &&
      (info.shape?.length === 0 || identicalShapes(info.shape, shape));
    return isAligned ? ctx.heap.contentsOf(info) : null;
  });
  const known = inputs.filter((each) => each !== null);
  const canFold =
    name !== null &&
    dtype &&
    typeof size === "number" &&
    known.length > 0 &&
    known.length === inputs.length;
  return arrayOf(ctx, shape, dtype, canFold ? foldContents(name, known, size, dtype) : null);
}

const reading = (name: string, read: (ctx: Context, array: ArrayValue) => Value) =>
  primitive(name, "a", (ctx, value) => (value.kind === "array" ? read(ctx, value) : UNKNOWN));

function counted<T>(ctx: Context, value: T): T {
  ctx.arrayReads++;
  return value;
}

export const ARRAY_PRIMITIVES = [
  primitive("new_array", "shape dtype contents? cls?", newArray),
  primitive("new_scalar", "dtype value?", (ctx, dtype, value) =>
    scalarOf(ctx, dtypeIn(dtype), contentsIn(ctx, value && tuple([value]), dtypeIn(dtype))),
  ),
  primitive("to_array", "value dtype other", (ctx, value, dtype, other) =>
    toArray(ctx, value, optionalDType(dtype), other),
  ),
  primitive("weak_scalar", "value", weakScalar),
  primitive("fold", "operator operands shape dtype", fold),
  primitive("is_array", "value", (_, value) =>
    bool(
      value.kind === "unknown" ? null : value.kind === "array" && !isTensorClass(value.state.cls),
    ),
  ),
  primitive("twin", "a b", (_, a, b) =>
    a.kind === "array" && b.kind === "array" ? link(b, [a]) : b,
  ),
  reading("unwrap_0d", unwrap),
  reading("shape_of", readShape),
  reading("ndim_of", (ctx, { state }) => counted(ctx, int(state.shape?.length ?? null))),
  reading("dtype_of", (ctx, { state }) =>
    counted(
      ctx,
      dtypeValue(
        bigLiterals.has(state)
          ? integerDType(bigLiterals.get(state) ?? null, ctx.target)
          : state.dtype,
      ),
    ),
  ),
  reading("is_weak", (_, { state }) => bool(state.weak)),
  reading("is_scalar", (_, { state }) =>
    bool(state.form === "either" ? null : state.form === "scalar"),
  ),
  primitive("contents_of", "a", (ctx, value) => {
    const info = arrayIn(value)?.state;
    const items = info && info.dtype?.kind !== "complex" ? ctx.heap.contentsOf(info) : null;
    return info && items ? tuple(items.map((item) => pythonValue(info.dtype, item))) : NONE;
  }),
  primitive("touch", "a", (ctx, value) => {
    if (value.kind === "array") ctx.heap.touch(value.state);
    else if (value.kind === "unknown") ctx.heap.epoch = ++ctx.heap.clock;
    return NONE;
  }),
  primitive("alter", "a shape dtype", (ctx, value, shape, dtype) => {
    if (value.kind === "array") {
      ctx.run.oddities++;
      alter(ctx.heap, value, { shape: shapeIn(ctx, shape), dtype: dtypeIn(dtype) });
    }
    return NONE;
  }),
  primitive("loosely", "a", (ctx, value) =>
    value.kind === "array" ? ctx.heap.newArray({ ...value.state, exact: false }) : value,
  ),
];
