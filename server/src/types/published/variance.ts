/** Infers the variance of `class C[T]` from where `T` occurs in the class. */
import { lastName } from "./bindings";
import type { Class } from "./classes";
import { signaturesOf, takesSelf } from "./signatures";
import { partsOf, type Type, type Variable, type Variance } from "./type";

const inferred = new WeakMap<Variable, Variance>();

const merge = (a: Variance, b: Variance): Variance =>
  a === "none" || a === b ? b : b === "none" ? a : "in";

function compose(outer: Variance, inner: Variance): Variance {
  if (outer === "none" || inner === "none") return "none";
  if (outer === "in" || inner === "in") return "in";
  return outer === inner ? "co" : "contra";
}

function within(type: Type, param: Variable): Variance {
  if (type === param) return "co";
  if (!type.isOpen) return "none";
  const each = partsOf(type).map((part, at) => {
    const inner = within(part, param);
    return type.kind === "instance" && inner !== "none"
      ? compose(varianceOf(type.class, at), inner)
      : inner;
  });
  return each.reduce(merge, "none");
}

function* uses(of: Class): Generator<[Type, Variance]> {
  for (const base of of.bases()) yield [base, "co"];
  for (const { name, type, annotation } of of.fields()) {
    const isReadOnly =
      name.startsWith("_") || lastName(annotation) === "Final" || of.forms().includes("NamedTuple");
    yield [type, isReadOnly ? "co" : "in"];
  }
  for (const name of of.bindings().keys()) {
    const entity = name === "__init__" || name === "__new__" ? undefined : of.own(name);
    for (const signature of entity?.kind === "functions" ? signaturesOf(entity) : []) {
      yield [signature.result, "co"];
      for (const { type } of signature.params.slice(takesSelf(signature) ? 1 : 0))
        yield [type, "contra"];
    }
  }
}

export function varianceOf(of: Class, at: number): Variance {
  const param = of.params()[at];
  if (!param) return "none";
  const known = param.variance ?? inferred.get(param);
  if (known) return known;
  // The class's mentions of itself say nothing.
  inferred.set(param, "none");
  let variance: Variance = "none";
  for (const [type, position] of uses(of))
    variance = merge(variance, compose(position, within(type, param)));
  if (variance === "none") variance = "co";
  inferred.set(param, variance);
  return variance;
}
