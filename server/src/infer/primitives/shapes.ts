/** Primitives of the shape algebra. */
import { addDims, type Dim, maxDim, minDim, multiplyDims, productOf } from "../../domain/dim";
import { Failure } from "../../domain/failure";
import { isRuleName, type RuleName } from "../../domain/rules";
import { normaliseAxes, normaliseAxis, reduceShape } from "../../domain/shapes/axes";
import { broadcastInto, broadcastShapes } from "../../domain/shapes/broadcast";
import { concatenateShapes, unifyShapes } from "../../domain/shapes/concatenate";
import { applySignature, parseSignature } from "../../domain/shapes/gufunc";
import { reshape } from "../../domain/shapes/reshape";
import { joinShapes, type Shape, unifyDims } from "../../domain/shapes/shape";
import { rangeLength } from "../../domain/shapes/slice";
import { int, lengthOf, NONE, shapeValue, tuple, UNKNOWN, type Value } from "../../domain/value";
import type { Context } from "../context";
import { peek } from "../iteration";
import { primitive, textOf, wordingOf } from "../native";
import { fail, suspectIn } from "../report";
import { indexOf, notAnInteger } from "../subscript";
import { truthOf } from "../truth";
import { listIn, shapeIn, shapeResult, sizeIn } from "./values";

export function ruleIn(value: Value | undefined, fallback: RuleName): RuleName {
  const name = value ? textOf(value) : fallback;
  if (name === null || !isRuleName(name))
    throw new Error(`a stub names the undeclared rule ${name}`);
  return name;
}

/** Each shape of a sequence of them; if their number is unknown, the one that stands for all. */
function shapesIn(ctx: Context, value: Value): { shapes: Shape[]; count: Dim | "listed" } {
  const sequence = peek(ctx, value);
  if (sequence?.items)
    return { shapes: sequence.items.map((item) => shapeIn(ctx, item)), count: "listed" };
  return {
    shapes: [sequence ? shapeIn(ctx, sequence.element) : null],
    count: sequence && lengthOf(sequence),
  };
}

function rankIn(ctx: Context, value: Value): number | null {
  const rank = sizeIn(ctx, value);
  return typeof rank === "number" ? rank : null;
}

function reduce(
  ctx: Context,
  shapeArgument: Value,
  axis: Value,
  keepdims: Value | undefined,
): Value {
  const shape = shapeIn(ctx, shapeArgument);
  const axes =
    axis.kind === "none"
      ? "all"
      : axis.kind === "int" || axis.kind === "bool"
        ? [sizeIn(ctx, axis)]
        : shapeIn(ctx, axis);
  const keeps = keepdims ? truthOf(ctx, keepdims) : false;
  const result = reduceShape(shape, axes, keeps ?? false);
  if (result instanceof Failure) return fail(ctx, result);
  const only =
    keeps === false && axes !== "all" && axes?.length === 1 && shape
      ? normaliseAxis(axes[0] ?? null, shape.length)
      : null;
  if (typeof only === "number") ctx.lostAxis = only;
  const kept = keeps === null ? reduceShape(shape, axes, true) : result;
  return shapeValue(kept instanceof Failure ? null : joinShapes(result, kept));
}

function concatenate(ctx: Context, parts: Value, axisArgument: Value): Value {
  const { shapes, count } = shapesIn(ctx, parts);
  const axis = sizeIn(ctx, axisArgument);
  const joined = concatenateShapes(shapes, axis, suspectIn(ctx));
  if (count === "listed" || joined === null || joined instanceof Failure)
    return shapeResult(ctx, joined);
  const along = normaliseAxis(axis, joined.length);
  return shapeValue(
    typeof along === "number"
      ? joined.with(along, multiplyDims(joined[along] ?? null, count))
      : joined,
  );
}

function gufunc(
  ctx: Context,
  text: Value,
  operands: Value,
  verb: Value,
  rule: Value | undefined,
  exception: Value | undefined,
): Value {
  const signature = parseSignature(textOf(text) ?? "");
  const { shapes, count } = shapesIn(ctx, operands);
  if (!signature || count !== "listed") return UNKNOWN;
  const blame = {
    rule: ruleIn(rule, "shape"),
    verb: wordingOf(verb) ?? "combine",
    exception: exception?.kind === "class" ? exception.name : "ValueError",
  };
  const outputs = applySignature(signature, shapes, blame, suspectIn(ctx));
  return outputs instanceof Failure ? fail(ctx, outputs) : tuple(outputs.map(shapeValue));
}

function sameSize(
  ctx: Context,
  a: Value,
  b: Value,
  headline: Value,
  rule: Value | undefined,
  exception: Value | undefined,
): Value {
  const [x, y] = [sizeIn(ctx, a), sizeIn(ctx, b)];
  const shared = unifyDims(x, y, (gap) => suspectIn(ctx)(`${wordingOf(headline)}: ${gap}`));
  if (shared !== undefined) return int(shared);
  const raised = exception?.kind === "class" ? exception.name : "ValueError";
  return fail(
    ctx,
    new Failure(ruleIn(rule, "shape"), raised, `${wordingOf(headline)}: ${x} is not ${y}`, null, [
      Number(x),
      Number(y),
    ]),
  );
}

const folding = (name: string, combine: (dims: readonly Dim[]) => Dim) =>
  primitive(name, "sizes", (ctx, sizes) => {
    const dims = listIn(ctx, sizes)?.map((item) => sizeIn(ctx, item));
    return int(dims ? combine(dims) : null);
  });

export const SHAPE_PRIMITIVES = [
  primitive("as_integer", "value what", (ctx, value, what) => {
    const index = indexOf(ctx, value);
    return index === undefined
      ? fail(ctx, notAnInteger(ctx, wordingOf(what) ?? "", value))
      : int(index);
  }),
  primitive("broadcast", "*shapes", (ctx, operands) => {
    const { shapes, count } = shapesIn(ctx, operands);
    return shapeResult(ctx, count === "listed" ? broadcastShapes(shapes, suspectIn(ctx)) : null);
  }),
  primitive("broadcast_into", "source target store?", (ctx, source, target, store) => {
    const failure = broadcastInto(
      shapeIn(ctx, source),
      shapeIn(ctx, target),
      !!store && truthOf(ctx, store) !== false,
      suspectIn(ctx),
    );
    return failure ? fail(ctx, failure) : NONE;
  }),
  primitive("reduce_shape", "shape axis keepdims?", reduce),
  primitive("check_axis", "axis ndim", (ctx, axis, ndim) => {
    const result = normaliseAxis(sizeIn(ctx, axis), rankIn(ctx, ndim));
    return result instanceof Failure ? fail(ctx, result) : int(result);
  }),
  primitive("check_axes", "axes ndim", (ctx, axes, ndim) => {
    const dims = axes.kind === "int" ? [axes.value] : shapeIn(ctx, axes);
    return shapeResult(ctx, dims && normaliseAxes(dims, rankIn(ctx, ndim)));
  }),
  primitive("reshape_shape", "shape target", (ctx, shape, target) =>
    shapeResult(ctx, reshape(shapeIn(ctx, shape), shapeIn(ctx, target), suspectIn(ctx))),
  ),
  primitive("concatenate_shapes", "shapes axis", concatenate),
  primitive("same_shape", "shapes verb", (ctx, shapes, verb) =>
    shapeResult(
      ctx,
      unifyShapes(shapesIn(ctx, shapes).shapes, null, wordingOf(verb) ?? "combine", suspectIn(ctx)),
    ),
  ),
  primitive("same_size", "a b headline rule? exception?", sameSize),
  primitive("gufunc", "signature shapes verb rule? exception?", gufunc),
  primitive("range_length", "start stop step", (ctx, start, stop, step) =>
    int(rangeLength(sizeIn(ctx, start), sizeIn(ctx, stop), sizeIn(ctx, step))),
  ),
  folding("product", productOf),
  folding("total", (dims) => dims.reduce(addDims, 0)),
  folding("smallest", (dims) =>
    dims.includes(0) ? 0 : dims.length > 0 ? dims.reduce(minDim) : null,
  ),
  folding("largest", (dims) => (dims.length > 0 ? dims.reduce(maxDim) : null)),
];
