/** A size that is computed from a name which nothing binds, or named by one that does not exist. */
import { unquote } from "../../../infer/typeforms";
import { scopeOf } from "../../../syntax/scope";
import type { Expr } from "../../../syntax/tree";
import { descendants } from "../../../syntax/walk";
import { parseSpacedShape } from "../../../types/shape-strings";
import type { SizeExpression, SizeSpec } from "../../../types/sizes";
import { type Form, formOf, isUnresolved, type Place, partsOf } from "./form";
import { type Fault, placeOf, type Signature, type Subject } from "./subject";

type Leaf = Extract<SizeExpression, { name: string }>;

/** Names that type checkers may well know, though the file does not declare them. */
const BUILTIN_SIZES = /^(int|bool|float|complex|str|bytes|object|tuple|list|slice|type|range)$/;

function leavesOf(size: SizeExpression): Leaf[] {
  if (typeof size === "number") return [];
  return "name" in size ? [size] : [...leavesOf(size.left), ...leavesOf(size.right)];
}

/** Null if one of the strings is malformed, which is reported by itself. */
function axesOf(parts: readonly Form[]): SizeSpec[] | null {
  const shapes = parts.flatMap((part) =>
    part.kind === "shaped" ? [parseSpacedShape(part.axes)] : [],
  );
  const sound = shapes.filter((shape) => typeof shape !== "string");
  return sound.length === shapes.length ? sound.flat() : null;
}

function* unboundOperands(signature: Signature, place: Place, spans: Expr[]): Iterable<Fault> {
  const { def, owners } = signature;
  const parts = spans.map((span) => partsOf(formOf(span, place)));
  const fields = owners
    .flatMap(({ body }) => body)
    .flatMap((stmt) => (stmt.kind === "annotated" ? partsOf(formOf(stmt.annotation, place)) : []));
  const all = [...parts.flat(), ...fields];
  const axes = axesOf(all);
  if (!axes) return;
  const bound = new Set(axes.flatMap((axis) => ("name" in axis ? axis.name : [])));
  const isParameter = (name: string): boolean => def.params.some((param) => param.name === name);
  const isUnbound = ({ name, isArgument }: Leaf): boolean =>
    isArgument ? !isParameter(name) : !bound.has(name) && !all.some(isUnresolved);
  for (const [at, span] of spans.entries()) {
    for (const axis of axesOf(parts[at] ?? []) ?? []) {
      const leaf = axis.kind === "computed" && leavesOf(axis.value).find(isUnbound);
      if (!leaf) continue;
      const { name } = leaf;
      yield {
        rule: "invalid-annotation",
        span,
        message:
          `the size \`${axis.text}\` cannot be computed in any call of \`${def.name.id}\`: ` +
          `no ${leaf.isArgument ? "parameter" : "axis"} is named \`${name}\``,
        help: isParameter(name)
          ? `write \`{${name}}\` for the value of the argument`
          : `name one \`${name}\`, or correct the name`,
      };
      break;
    }
  }
}

/** The bare names in the shape of an `ndarray[tuple[...], ...]`. */
function shapeNames(subject: Subject, annotation: Expr): string[] {
  const expr = annotation.kind === "str" ? unquote(annotation.value ?? "") : annotation;
  return (expr ? descendants(expr) : []).flatMap((node) => {
    if (node.kind !== "subscript" || node.index.kind !== "tuple") return [];
    const [shape] = node.index.items;
    if (!shape || subject.module.pathOf(node.object) !== "numpy.ndarray") return [];
    const inner = shape.kind === "subscript" ? shape.index : shape;
    const sizes = inner.kind === "tuple" ? inner.items : [inner];
    return sizes.flatMap((size) => (size.kind === "name" ? size.id : []));
  });
}

function* undefinedSizes(subject: Subject, signature: Signature, spans: Expr[]): Iterable<Fault> {
  const { module } = subject;
  const { def, owners } = signature;
  const isDefined = (name: string): boolean =>
    module.names.has(name) ||
    BUILTIN_SIZES.test(name) ||
    [...owners, def].some(({ typeParams }) => typeParams.some((each) => each.name === name)) ||
    [module.file.tree, ...owners].some((scope) => scopeOf(scope).bindings.has(name));
  for (const span of module.isOpen || module.file.cells ? [] : spans) {
    const name = shapeNames(subject, span).find((each) => !isDefined(each));
    if (name === undefined) continue;
    yield {
      rule: "invalid-annotation",
      span,
      message: `the size \`${name}\` is not defined, so no call of \`${def.name.id}\` can be checked`,
      help: "declare it as a type variable",
    };
  }
}

export function* unboundSizes(subject: Subject): Iterable<Fault> {
  for (const signature of subject.functions.flat()) {
    const { params, returns } = signature.def;
    const spans = [...params.map(({ annotation }) => annotation), returns].filter((each) => !!each);
    if (spans.length === 0) continue;
    if (subject.module.file.text.includes("jaxtyping"))
      yield* unboundOperands(signature, placeOf(subject, signature), spans);
    yield* undefinedSizes(subject, signature, spans);
  }
}
