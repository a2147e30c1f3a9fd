/** Generated calls as data, and as Python. */
import type { Param } from "./signatures";
import type { Target } from "./targets";

export type Form =
  | ("array" | "literal" | "list" | "scalar" | "matrix" | "masked" | "record")
  | ("tensor" | "constant" | "variable" | "ragged" | "sparse" | "input" | "fixedInput")
  | ("jaxLiteral" | "weak");

export interface Sample {
  readonly kind: "sample";
  readonly shape: readonly number[];
  /** As Python source. */
  readonly dtype: string;
  readonly form: Form;
  readonly fill: string;
  /** Its dtype is a name, as the frameworks spell them, and not one of NumPy's codes. */
  readonly isNamed?: true;
}

/** What an earlier call returned, or one item of that. */
export interface Result {
  readonly kind: "result";
  readonly call: Call;
  readonly suffix: string;
  readonly depth: number;
  /** A fresh value like it, if it is an array or a NumPy scalar. */
  readonly like: Sample | null;
}

export type Term =
  | Sample
  | Result
  | { readonly kind: "text"; readonly code: string }
  | { readonly kind: "tuple" | "list" | "subscript"; readonly items: readonly Term[] }
  | { readonly kind: "hidden"; readonly by: string; readonly inner: Term }
  /** The very object that is the call's first argument. */
  | { readonly kind: "first" };

export interface Argument {
  readonly param: Param;
  readonly value: Term;
  readonly byName: boolean;
}

/** Its arguments are in the order of the parameters. */
export interface Call {
  readonly target: Target;
  readonly args: readonly Argument[];
}

export const text = (code: string | number): Term => ({ kind: "text", code: String(code) });

export function arrayOf(term: Term | undefined): Sample | null {
  if (term?.kind === "hidden") return arrayOf(term.inner);
  return term?.kind === "sample" ? term : term?.kind === "result" ? term.like : null;
}

export function someTerm(call: Call, test: (term: Term) => boolean): boolean {
  const holds = (term: Term): boolean =>
    test(term) ||
    (term.kind === "result" && someTerm(term.call, test)) ||
    (term.kind === "hidden" && holds(term.inner)) ||
    ("items" in term && term.items.some(holds));
  return call.args.some(({ value }) => holds(value));
}

export const hidesAnything = (call: Call): boolean =>
  someTerm(call, ({ kind }) => kind === "hidden");

export const tupleSource = (items: readonly unknown[]): string =>
  `(${items.join(", ")}${items.length === 1 ? "," : ""})`;

const NAMED_KINDS: Readonly<Record<string, string>> = {
  '"bool"': "?",
  '"bfloat16"': "f",
  '"string"': "U",
};

function element({ dtype, fill, isNamed }: Sample, position: number): string {
  const small = fill === "rising" ? position + 1 : fill === "zeros" ? 0 : (position + 1) % 3;
  const value = fill === "signed" && position % 2 === 0 ? -small : small;
  const kind = (isNamed && NAMED_KINDS[dtype]) ?? /^"[<>]?(.)/.exec(dtype)?.[1];
  if (kind === "?") return value ? "True" : "False";
  if (kind === "f" || kind === "g") return `${value}.5`;
  if (kind === "c") return `${value}j`;
  if (kind === "U" || kind === "T") return `"${value}"`;
  return kind === "S" ? `b"${value}"` : String(value);
}

function nested(sample: Sample): string {
  let position = 0;
  const level = (axis: number): string =>
    axis === sample.shape.length
      ? element(sample, position++)
      : `[${Array.from({ length: sample.shape[axis] ?? 0 }, () => level(axis + 1)).join(", ")}]`;
  return level(0);
}

function sampleSource(sample: Sample): string {
  const { shape, dtype, form, fill } = sample;
  const description = `${tupleSource(shape)}, ${dtype}${fill === "small" ? "" : `, "${fill}"`}`;
  const array = `sample(${description})`;
  const tensor = `tensor(${description})`;
  switch (form) {
    case "array":
      return array;
    case "literal":
      return `np.array(${nested(sample)}, ${dtype})`;
    case "list":
      return nested(sample);
    case "scalar":
      return `${array}[()]`;
    case "matrix":
      return `np.matrix(${array})`;
    case "masked":
      return fill === "small"
        ? `np.ma.array(${array})`
        : `np.ma.array(${array}, mask=sample(${tupleSource(shape)}, "?"))`;
    case "record":
      return `${array}.view(np.recarray)`;
    case "tensor":
      return tensor;
    case "constant":
      return `tf.constant(${nested(sample)}, ${dtype})`;
    case "variable":
      return `tf.Variable(${tensor})`;
    case "ragged":
      return `tf.RaggedTensor.from_tensor(${tensor})`;
    case "sparse":
      return `tf.sparse.from_dense(${tensor})`;
    case "input":
      return `keras.Input(${tupleSource(shape.slice(1))}, dtype=${dtype})`;
    case "fixedInput":
      return `keras.Input(batch_shape=${tupleSource(shape)}, dtype=${dtype})`;
    case "jaxLiteral":
      return `jnp.array(${nested(sample)}, ${dtype})`;
    case "weak":
      return `jnp.full(${tupleSource(shape)}, ${element(sample, 0)})`;
  }
}

export function termSource(term: Term, first = "None"): string {
  const items = "items" in term ? term.items.map((item) => termSource(item, first)) : [];
  switch (term.kind) {
    case "text":
      return term.code;
    case "sample":
      return sampleSource(term);
    case "result":
      return callSource(term.call) + term.suffix;
    case "tuple":
      return tupleSource(items);
    case "list":
      return `[${items.join(", ")}]`;
    case "subscript":
      return items.join(", ") || "()";
    case "hidden":
      return `${term.by}(${termSource(term.inner, first)})`;
    case "first":
      return first;
  }
}

function callSource({ target, args }: Call, name?: string): string {
  const first = name ?? (args[0] ? termSource(args[0].value, "None") : "None");
  const sources = args.map(({ value }, at) => (at === 0 ? first : termSource(value, first)));
  const rest: string[] = [];
  let inOrder = true;
  for (const [at, { param, byName }] of args.entries()) {
    const isNamed = param.form === "keywordOnly" || (param.form === "ordinary" && byName);
    inOrder &&= !isNamed && (param.form === "star" || target.params[at] === param);
    if (at === 0 && target.receiver) continue;
    if (inOrder) rest.push(sources[at] as string);
    else if (param.form !== "star") rest.push(`${param.name}=${sources[at]}`);
  }
  return target.template.replace(/\$([\d*])/g, (_, key) =>
    key === "*" ? rest.join(", ") : (sources[Number(key)] as string),
  );
}

/** Binds the result to `r`, and the first argument to `a` if the call might change it. */
export function programOf(call: Call): string {
  const first = call.args[0]?.value;
  const isShared = call.args.some(({ value }) => value.kind === "first");
  const isNamed = call.target.receiver !== null || (isShared && first?.kind !== "subscript");
  const imports = call.target.name.includes(".matlib.") || someTerm(call, usesMatlib);
  const lines = imports ? ["import numpy.matlib"] : [];
  if (first && isNamed) lines.push(`a = ${termSource(first, "None")}`);
  const source = callSource(call, first && isNamed ? "a" : undefined);
  return [...lines, call.target.isStatement ? `${source}\nr = a` : `r = ${source}`].join("\n");
}

const usesMatlib = (term: Term): boolean =>
  term.kind === "result" && term.call.target.name.includes(".matlib.");
