/** Holding calls and results to a docstring. What follows from one is at most a warning. */
import { type Dim, freshDim, joinDims } from "../domain/dim";
import type { DType } from "../domain/dtype";
import { COMPLEX128 } from "../domain/dtypes/builtin";
import { parseDType } from "../domain/dtypes/parse";
import { Failure } from "../domain/failure";
import { tuple, UNKNOWN, type Value } from "../domain/value";
import { type Docstring, parseDocstring } from "../types/docstring";
import { contradiction, type Described } from "../types/docstring-match";
import type { DocType } from "../types/docstring-types";
import { SizeBindings } from "../types/sizes";
import { arrayOf } from "./arrays";
import type { Bound, Signature } from "./bind";
import type { Context } from "./context";
import { describeValue } from "./describe";
import { joinResults } from "./flow";
import { peek } from "./iteration";
import { warn } from "./report";

type Parameters = readonly Pick<Signature["params"][number], "form" | "name">[];

const MAX_CACHED = 2000;
const MAX_NESTING = 6;
const parsed = new Map<string, Docstring>();

export function readDocstring(text: string): Docstring {
  let doc = parsed.get(text);
  if (!doc) {
    if (parsed.size >= MAX_CACHED) parsed.clear();
    doc = parseDocstring(text);
    parsed.set(text, doc);
  }
  return doc;
}

export const mayHaveShape = (value: Value | undefined): boolean =>
  value?.kind === "array" || value?.kind === "list" || value?.kind === "tuple";

/** The array that a value would convert to; null if that is not known. */
function describe(ctx: Context, value: Value, depth = 0): Described | null {
  if (value.kind === "array") return value.state;
  if (value.kind === "complex" || value.kind === "imaginary")
    return { shape: [], dtype: COMPLEX128 };
  // Whole numbers are often written as floats, so a list's numbers say nothing of its dtype.
  if (["int", "float", "bool", "str"].includes(value.kind)) return { shape: [], dtype: null };
  const items = mayHaveShape(value) && depth < MAX_NESTING ? peek(ctx, value)?.items : null;
  // An empty list stands for no data of any shape.
  if (!items?.length) return null;
  // `(x, y)` is often a pair of coordinates or the like, rather than two rows.
  if (
    value.kind === "tuple" &&
    items.some((item) => item.kind === "array" && item.state.shape?.length !== 0)
  )
    return null;
  let inner: readonly Dim[] | undefined;
  let dtype: DType | null = null;
  for (const item of items) {
    const part = describe(ctx, item, depth + 1);
    const shape = part?.shape;
    if (!shape || (inner && inner.length !== shape.length)) return null;
    inner = inner?.map((dim, axis) => joinDims(dim, shape[axis] ?? null)) ?? shape;
    // Rows of different lengths make no array.
    if (inner.includes(null)) return null;
    if (part.dtype?.kind === "complex") dtype = part.dtype;
  }
  return { shape: [items.length, ...(inner ?? [])], dtype };
}

export function breachText(
  ctx: Context,
  subject: string,
  value: Value,
  type: DocType,
  reason: string,
): string {
  return `${subject} is documented as \`${type.text}\`, but is ${describeValue(ctx, value)}: ${reason}`;
}

export interface Hearing {
  /** What the docstring's size names stand for in this call. */
  readonly sizes: SizeBindings;
  /** A scalar was passed for an array, so the results may have fewer axes too. */
  readonly isLoose: boolean;
  readonly breach: { name: string; value: Value; type: DocType; reason: string } | null;
}

/** Matches the arguments that were passed, binding size names across them. */
export function hearArguments(
  ctx: Context,
  doc: Docstring,
  params: Parameters,
  bound: Bound,
): Hearing {
  const sizes = new SizeBindings();
  const given: { name: string; value: Value; type: DocType; array: Described }[] = [];
  for (let position = 0; position < params.length; position++) {
    const value = bound[position];
    const { name, form } = params[position] as Parameters[number];
    const type = value && form !== "star" && form !== "doubleStar" && doc.parameters.get(name);
    const array = type && describe(ctx, value);
    if (array) given.push({ name, value, type, array });
  }
  // A scalar is usually taken for an array of one element, or broadcast.
  const arrays = given.filter(({ array }) => array.shape?.length !== 0);
  const isLoose = given.some(
    (each) => !arrays.includes(each) && contradiction(each.array, each.type, sizes, "argument"),
  );
  // Twice, because `n + 1` may come before the parameter that binds `n`.
  for (const { name, value, type, array } of [...arrays, ...arrays]) {
    const reason = contradiction(array, type, sizes, "argument");
    if (reason) return { sizes, isLoose, breach: { name, value, type, reason } };
  }
  return { sizes, isLoose, breach: null };
}

export function reportBreach(ctx: Context, callee: string, { breach }: Hearing): void {
  // The call may be expected to raise.
  if (!breach || ctx.catchers.length > 0) return;
  const { name, value, type, reason } = breach;
  warn(ctx, "docstring", breachText(ctx, `\`${name}\` of \`${callee}\``, value, type, reason));
}

/** Warns of the first argument that certainly contradicts the docstring. */
export function checkDocstringCall(
  ctx: Context,
  doc: string,
  name: string,
  params: Parameters,
  bound: Bound,
): void {
  if (bound.some(mayHaveShape))
    reportBreach(ctx, name, hearArguments(ctx, readDocstring(doc), params, bound));
}

/** `float` may be of any width, so only a full name gives a dtype. */
function dtypeNamed(ctx: Context, [name, another]: readonly string[]): DType | null {
  const dtype = name && !another && /\d|bool/.test(name) ? parseDType(name, ctx.target) : null;
  return dtype instanceof Failure ? null : dtype;
}

/** The array that a type describes, or unknown if it admits anything else. */
export function documentedValue(
  ctx: Context,
  { alternatives }: DocType,
  sizes: SizeBindings,
  invent: (name: string) => Dim,
): Value {
  if (alternatives.some(({ noun }) => noun !== "array")) return UNKNOWN;
  const arrays = alternatives.flatMap(({ shapes, dtypes }) =>
    (shapes ?? [null]).map((axes) => {
      const shape = axes && sizes.instantiate(axes, invent);
      const array = arrayOf(
        ctx,
        shape?.map((dim) => dim ?? freshDim()) ?? null,
        dtypeNamed(ctx, dtypes),
      );
      array.state = { ...array.state, exact: false, form: shape?.length ? "array" : "either" };
      return array;
    }),
  );
  return joinResults(ctx, arrays);
}

/** The result that the docstring states for these arguments. The caller must keep it from causing errors. */
export function docstringResult(
  ctx: Context,
  doc: string,
  params: Parameters,
  bound: Bound,
): Value {
  const read = readDocstring(doc);
  const { results } = read;
  const { sizes, breach } = hearArguments(ctx, read, params, bound);
  if (breach || (results.length > 1 && (read.hasSwitch || results.some((type) => type.isOptional))))
    return UNKNOWN;
  const values = results.map((type) => documentedValue(ctx, type, sizes, () => freshDim()));
  // Without an array among them, the entries may well be the attributes of one object.
  if (!values.some(mayHaveShape)) return UNKNOWN;
  return values.length > 1 ? tuple(values) : (values[0] as Value);
}
