/** `str()` and f-strings. In a rule they write messages, so every value has some text. */
import { dtypeName, dtypeText } from "../domain/dtypes/describe";
import { sizeText } from "../domain/shapes/shape";
import { str, type Value } from "../domain/value";
import type { FormatString } from "../syntax/tree";
import type { Context } from "./context";
import { describeValue } from "./describe";
import { evaluate } from "./expressions";
import { MAX_STRING } from "./limits";

export const boundedString = (text: string | null): Value =>
  str(text !== null && text.length <= MAX_STRING ? text : null);

/** Exactly what `str(value)` gives, if we know it. */
export function exactText(value: Value): string | null {
  if (value.kind === "str") return value.value;
  if (value.kind === "int") return typeof value.value === "number" ? String(value.value) : null;
  if (value.kind === "bool") return value.value === null ? null : value.value ? "True" : "False";
  if (value.kind === "dtype" && value.dtype?.order === "native" && "name" in value.dtype)
    return dtypeName(value.dtype);
  return value.kind === "none" ? "None" : null;
}

/** Fills the plain fields of a template, which `field` finds, with integers and strings in order. */
function fill(
  template: string | null,
  field: RegExp,
  stray: RegExp,
  values: readonly Value[] | null,
): Value {
  const pieces = template?.split(field);
  const texts = values?.map((value) =>
    value.kind === "int" || (value.kind === "str" && !/%[di]/.test(template ?? ""))
      ? exactText(value)
      : null,
  );
  if (
    !pieces ||
    pieces.length - 1 !== texts?.length ||
    texts.includes(null) ||
    pieces.some((piece) => stray.test(piece))
  )
    return str(null);
  return boundedString(pieces.map((piece, position) => piece + (texts[position] ?? "")).join(""));
}

/** `"W%d" % layer`, as keys are often made. */
export const percentFormat = (template: string | null, operand: Value): Value =>
  fill(template, /%[dis]/, /%/, operand.kind === "tuple" ? operand.sequence.items : [operand]);

export const braceFormat = (template: string | null, values: readonly Value[] | null): Value =>
  fill(template, /\{\}/, /[{}]/, values);

function messageText(ctx: Context, value: Value, quoted: boolean): string {
  if (value.kind === "str")
    return value.value === null
      ? (value.wording ?? "?")
      : quoted
        ? JSON.stringify(value.value)
        : value.value;
  if (value.kind === "int") return value.big?.toString() ?? sizeText(value.value);
  if (value.kind === "float" && value.value !== null)
    return Number.isInteger(value.value) ? value.value.toFixed(1) : String(value.value);
  if (value.kind === "dtype") return value.dtype ? dtypeText(value.dtype) : "?";
  const sequence =
    value.kind === "tuple"
      ? value.sequence
      : value.kind === "list"
        ? ctx.heap.read(value)
        : undefined;
  if (sequence === undefined) return exactText(value) ?? describeValue(ctx, value);
  const parts = sequence?.items?.map((item) => messageText(ctx, item, true));
  const body = parts?.join(", ") ?? "...";
  return value.kind === "list" ? `[${body}]` : `(${body}${parts?.length === 1 ? "," : ""})`;
}

export function evaluateFormatString(ctx: Context, { parts }: FormatString): Value {
  let isVague = false;
  const pieces = parts.map((part) => {
    if (typeof part === "string") return part;
    const value = evaluate(ctx, part.value);
    isVague ||= ["str", "int", "unknown"].includes(value.kind) && exactText(value) === null;
    if (ctx.frame.isRule) return messageText(ctx, value, part.conversion === "r");
    return part.spec === null && part.conversion === null ? exactText(value) : null;
  });
  if (ctx.frame.isRule && isVague) return { kind: "str", value: null, wording: pieces.join("") };
  return boundedString(pieces.includes(null) ? null : pieces.join(""));
}
