/** The simpler calls that fast-check tries in place of one that shows a disagreement. */
import { type Call, type Sample, type Term, text } from "./calls";

/** The form and dtype that samples shrink towards. */
type Plain = Pick<Sample, "form" | "dtype">;
const NUMPY: Plain = { form: "array", dtype: '"f8"' };

function* simplerSamples(sample: Sample, plain: Plain): Generator<Sample> {
  const { shape, dtype, form, fill } = sample;
  if (form !== plain.form) yield { ...sample, form: plain.form };
  if (fill !== "small") yield { ...sample, fill: "small" };
  if (dtype !== plain.dtype) yield { ...sample, dtype: plain.dtype };
  for (const axis of shape.keys()) yield { ...sample, shape: shape.toSpliced(axis, 1) };
  // 0 and 1 are special cases, so they stay only where they matter.
  for (const [axis, size] of shape.entries())
    if (size !== 2) yield { ...sample, shape: shape.with(axis, 2) };
}

function* simplerTerms(term: Term, plain: Plain): Generator<Term> {
  if (term.kind === "sample") yield* simplerSamples(term, plain);
  else if (term.kind === "first") yield text("None");
  else if (term.kind === "hidden") {
    yield term.inner;
    for (const inner of simplerTerms(term.inner, plain)) yield { ...term, inner };
  } else if (term.kind === "result") {
    if (term.like) yield term.like;
    for (const call of simplerCalls(term.call, plain)) yield { ...term, call };
  } else if (term.kind !== "text") {
    for (const at of term.items.keys()) yield { ...term, items: term.items.toSpliced(at, 1) };
    for (const [at, item] of term.items.entries())
      for (const simpler of simplerTerms(item, plain))
        yield { ...term, items: term.items.with(at, simpler) };
  }
}

export function* simplerCalls({ target, args }: Call, plain = NUMPY): Generator<Call> {
  for (const [at, { param }] of args.entries())
    if (param.optional || param.form === "star") yield { target, args: args.toSpliced(at, 1) };
  for (const [at, arg] of args.entries())
    if (arg.byName && !arg.param.optional)
      yield { target, args: args.with(at, { ...arg, byName: false }) };
  for (const [at, arg] of args.entries())
    for (const value of simplerTerms(arg.value, plain))
      yield { target, args: args.with(at, { ...arg, value }) };
}
