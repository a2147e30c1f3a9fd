/** The primitives behind Einstein summation. stubs/arraylens/einsum.pyi documents them. */
import { Failure } from "../../domain/failure";
import { contract, ELLIPSIS_LABEL, parseSubscripts } from "../../domain/shapes/einsum";
import { bool, shapeValue, str, tuple, type Value } from "../../domain/value";
import type { NativeValue } from "../code";
import type { Context } from "../context";
import { primitive, textOf } from "../native";
import { fail, suspectIn } from "../report";
import { truthOf } from "../truth";
import { listIn, shapeIn, sizeIn } from "./values";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

function einsumShape(ctx: Context, spelling: Value, operands: Value, lenient: Value): Value {
  const vague = tuple([shapeValue(null), bool(null)]);
  const text = textOf(spelling);
  if (text === null) return vague;
  const isLenient = truthOf(ctx, lenient) !== false;
  const subscripts = parseSubscripts(isLenient ? text.replaceAll(" ", "") : text);
  if (subscripts instanceof Failure) return fail(ctx, subscripts);
  const shapes =
    listIn(ctx, operands)?.map((shape) => shapeIn(ctx, shape)) ?? subscripts.inputs.map(() => null);
  const result = contract(subscripts, shapes, isLenient, suspectIn(ctx));
  if (result instanceof Failure) return fail(ctx, result);
  return tuple([shapeValue(result.shape), bool(result.sums)]);
}

function spellSublist(ctx: Context, sublist: Value): Value {
  const items = listIn(ctx, sublist);
  if (!items) return str(null);
  let text = "";
  for (const item of items) {
    const label = item.kind === "ellipsis" ? ELLIPSIS_LABEL : sizeIn(ctx, item);
    // A negative label is refused or counted from the end, depending on `optimize`.
    if (typeof label === "object" || (typeof label === "number" && label < 0)) return str(null);
    const letter = typeof label === "number" ? LETTERS[label] : label;
    if (letter === undefined) {
      const message = `a subscript must be below ${LETTERS.length}, and ${label} is not`;
      return fail(ctx, new Failure("argument-value", "ValueError", message));
    }
    text += letter;
  }
  return str(text);
}

export const EINSUM_PRIMITIVES: readonly NativeValue[] = [
  primitive("einsum_shape", "subscripts shapes lenient", einsumShape),
  primitive("spell_sublist", "sublist", spellSublist),
];
