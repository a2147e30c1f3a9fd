/** Primitives about the values that are stored in an array. */
import type { DType } from "../../domain/dtype";
import { isInteger } from "../../domain/dtypes/builtin";
import { int, itemsOf, NONE, str, type Value } from "../../domain/value";
import type { NativeValue } from "../code";
import type { Context } from "../context";
import { peek } from "../iteration";
import { primitive, textOf } from "../native";
import { dtypeIn, listIn } from "./values";

type Loss = "fraction" | "imaginary" | "text";

/** Deeper lists are rare, and a list may hold itself. */
const MAX_LOSS_DEPTH = 4;

function numberIn(value: Value): number | null {
  const number = value.kind === "int" || value.kind === "float" ? value.value : null;
  return typeof number === "number" ? number : null;
}

function spanLength(_: Context, ...bounds: Value[]): Value {
  // np.mgrid[0:1:5j]
  if (bounds[2]?.kind === "imaginary") return int(Math.trunc(Math.abs(bounds[2].value)));
  const [start = null, stop = null, step = null] = bounds.map(numberIn);
  if (start === null || stop === null || step === null) return int(null);
  const count = (stop - start) / step;
  // A quotient that underflows still covers the start.
  if (count === 0 && stop !== start) return int(Object.is(count, 0) ? 1 : 0);
  const length = Math.max(Math.ceil(count), 0);
  return int(Number.isSafeInteger(length) ? length : null);
}

const isCut = (length: unknown, target: DType): boolean =>
  "width" in target && !!target.width && typeof length === "number" && length > target.width;

function arrayLoss(source: DType | null, isWhole: boolean, target: DType): Loss | null {
  if (source?.kind === "complex")
    return isInteger(target) || target.kind === "float" ? "imaginary" : null;
  return source?.kind === "float" && isInteger(target) && !isWhole ? "fraction" : null;
}

function wasRounded(ctx: Context, value: Value, rounders: Value): boolean {
  const place = value.kind === "array" ? value.origin?.place : undefined;
  if (!place) return false;
  // A remembered call knows nothing of origins, so this one must not be remembered.
  ctx.effects++;
  const words: string[] = place.file.text.slice(place.start, place.end).match(/\w+|\/\//g) ?? [];
  return (listIn(ctx, rounders) ?? []).some((name) => words.includes(textOf(name) ?? ""));
}

function lossIn(ctx: Context, value: Value, target: DType, depth: number): Loss | null {
  switch (value.kind) {
    case "float":
      return isInteger(target) && !Number.isInteger(value.value) ? "fraction" : null;
    case "str":
      return isCut(value.value && [...value.value].length, target) ? "text" : null;
    case "bytes":
      return isCut(value.length, target) ? "text" : null;
    case "array": {
      const isWhole = ctx.heap.contentsOf(value.state)?.every(Number.isInteger) ?? false;
      return arrayLoss(value.state.dtype, isWhole, target);
    }
    case "list":
    case "tuple": {
      const sequence = depth < MAX_LOSS_DEPTH ? peek(ctx, value) : null;
      for (const item of sequence ? itemsOf(sequence) : []) {
        const loss = lossIn(ctx, item, target, depth + 1);
        if (loss) return loss;
      }
      return null;
    }
    default:
      return null;
  }
}

export const STORAGE_PRIMITIVES: readonly NativeValue[] = [
  primitive("span_length", "start stop step", spanLength),
  primitive("loss_in", "value dtype rounders", (ctx, value, dtype, rounders) => {
    const target = dtypeIn(dtype);
    const loss = target && lossIn(ctx, value, target, 0);
    if (loss === "fraction" && wasRounded(ctx, value, rounders)) return NONE;
    return loss ? str(loss) : NONE;
  }),
];
