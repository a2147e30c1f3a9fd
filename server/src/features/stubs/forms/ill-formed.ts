/**
 * Ill-formed array types where the interpreter does not look: in the arguments of a class that it
 * does not model, in bases and bounds, and behind an alias from another stub.
 */
import type { Finding } from "../../../infer/api";
import { unquote } from "../../../infer/typeforms";
import type { Expr, Subscript, TypeParameter } from "../../../syntax/tree";
import { SCALAR_FOR } from "../../../types/array-types";
import { covers } from "../../fixes/edits";
import {
  type Declarations,
  declaredBy,
  type Guarded,
  lastName,
  statementsOf,
} from "./declarations";
import {
  aliasedBy,
  argumentsOf,
  type Form,
  formOf,
  formText,
  membersOf,
  type Named,
  type Place,
  placeIn,
} from "./form";
import { isScalarName } from "./hierarchy";
import type { Fault, Subject } from "./subject";

const FUNCTIONS = /^(jax\.)?numpy\.(array|asarray|zeros|ones|empty|full|arange)$/;
const PLAIN_CLASS = /^builtins\.(float|int|bool|complex|str|bytes|object|list|tuple|dict)$/;

const classesIn = (form: Form | undefined): Named[] =>
  (form ? membersOf(form) : []).filter((member) => member.kind === "named");

function elementFault(element: Form | undefined): string | undefined {
  for (const member of classesIn(element)) {
    const text = formText(member);
    if (member.name === "numpy.dtype")
      return `the element type is a scalar class, not ${text}; leave out np.dtype`;
    const name = PLAIN_CLASS.exec(member.name)?.[1];
    const better = name === "object" ? "np.object_" : name && SCALAR_FOR[name];
    if (name)
      return `Python's ${text} is not an array's element type${better ? `; use ${better}` : ""}`;
  }
  return undefined;
}

export function arrayFault(form: Form): string | undefined {
  if (form.kind !== "named") return undefined;
  const [first, second] = form.args;
  if (form.name === "numpy.dtype") return elementFault(first);
  if (form.name !== "numpy.ndarray") return undefined;
  const isElement = ({ name }: Named): boolean =>
    isScalarName(name) || (PLAIN_CLASS.test(name) && name !== "builtins.tuple");
  const shape = classesIn(first).find((each) => isElement(each) || each.name === "numpy.dtype");
  if (shape) return `the shape comes first and is a tuple type, not ${formText(shape)}`;
  const bare = classesIn(second).find(isElement);
  if (bare) return `the second argument is an np.dtype[...], not ${formText(bare)}`;
  return classesIn(second).map(arrayFault).find(Boolean);
}

/** jaxtyping evaluates any axis that is not a name, and these cannot be evaluated. */
function axisFault(axes: string): string | undefined {
  const count = (word: string, brackets: RegExp): number => word.split(brackets).length;
  const word = axes
    .split(/\s+/)
    .find((each) => /^\d+[a-z_]+$/i.test(each) || count(each, /[[(]/) !== count(each, /[\])]/));
  return word && !axes.includes("{") ? `\`${word}\` is no name, number or expression` : undefined;
}

function applicationFault(node: Subscript, path: string, place: Place): string | undefined {
  const args = argumentsOf(node.index);
  const [first, second] = args;
  if (path === "numpy.typing.NDArray" && args.length > 1)
    return "NDArray takes only an element type; for a shape too, use np.ndarray[shape, np.dtype[...]]";
  if (/^(numpy|jax)\.typing\.(ArrayLike|DTypeLike)$/.test(path))
    return `${lastName(node.object)} takes no arguments`;
  if (path === "numpy.ndarray" && first?.kind === "tuple" && first.items[0]?.kind === "int")
    return "the shape is a tuple type, such as tuple[int, int], not a tuple of values";
  if (/^jaxtyping\.(?!PyTree)/.test(path) && second) {
    if (second.kind === "str") return axisFault(second.value ?? "");
    const isSwapped = first?.kind === "str" && formOf(second, place).kind === "named";
    return isSwapped ? "the array class comes first and the shape string second" : undefined;
  }
  // NumPy itself describes StringDType so.
  if (path === "numpy.dtype" && first && lastName(first) === "str") return undefined;
  // A fault within an alias is reported where that is defined.
  return arrayFault(formOf(node.object, place)) ? undefined : arrayFault(formOf(node, place));
}

function faultIn(expr: Expr, place: Place): string | undefined {
  const among = (parts: readonly Expr[]): string | undefined =>
    parts.map((part) => faultIn(part, place)).find(Boolean);
  switch (expr.kind) {
    case "str": {
      const quoted = expr.value?.includes("[") ? unquote(expr.value) : null;
      return quoted ? faultIn(quoted, place) : undefined;
    }
    case "binary":
      return expr.op === "|" ? among([expr.left, expr.right]) : undefined;
    case "list":
    case "tuple":
      return among(expr.items);
    case "name":
    case "attribute":
      return FUNCTIONS.test(place.module.pathOf(expr) ?? "")
        ? `\`${lastName(expr)}\` is a function, not a type; use np.ndarray or npt.NDArray`
        : undefined;
    case "subscript": {
      const path = place.module.pathOf(expr.object) ?? "";
      const args = argumentsOf(expr.index);
      const name = lastName(expr.object);
      const isLabelled = name === "Annotated" || /^jaxtyping\./.test(path);
      const types = name === "Literal" ? [] : isLabelled ? args.slice(0, 1) : args;
      return applicationFault(expr, path, place) ?? among(types);
    }
    default:
      return undefined;
  }
}

/** What a `TypeVar(...)` is given, or else an assigned value that is certainly a type. */
function assignedTypes(value: Expr, { module }: Place): readonly Expr[] {
  if (value.kind === "call")
    return lastName(value.callee) === "TypeVar" ? value.args.slice(1).map((arg) => arg.value) : [];
  const isType = value.kind === "subscript" && formOf(value, placeIn(module));
  const isLibrary =
    isType && isType.kind === "named" && /^(numpy\.(ndarray|dtype)$|typing\.)/.test(isType.name);
  return isLibrary || (isType && /union|shaped/.test(isType.kind)) ? [value] : [];
}

function* typesIn(
  module: Declarations,
  statements: readonly Guarded[],
  outer: readonly TypeParameter[],
): Iterable<readonly [Expr, Place]> {
  for (const { stmt } of statements) {
    const own = "typeParams" in stmt ? stmt.typeParams : [];
    const place = placeIn(module, [...outer, ...own]);
    // The interpreter reports a function's bounds where they are used.
    const types = stmt.kind === "function" ? [] : own.map(({ bound }) => bound);
    if (stmt.kind === "function")
      types.push(...stmt.params.map(({ annotation }) => annotation), stmt.returns);
    if (stmt.kind === "annotated") types.push(stmt.annotation);
    if (stmt.kind === "class")
      types.push(...stmt.bases.flatMap(({ name, value }) => (name ? [] : value)));
    if (stmt.kind === "assign") types.push(...assignedTypes(stmt.value, place));
    else types.push(aliasedBy(stmt));
    for (const type of types) if (type) yield [type, place];
    if (stmt.kind === "class") yield* typesIn(module, statementsOf(stmt.body), [...outer, ...own]);
  }
}

export function* illFormedTypes({ module }: Subject): Iterable<Fault> {
  for (const [span, place] of typesIn(module, module.statements, [])) {
    const message = faultIn(span, place);
    if (message) yield { rule: "invalid-annotation", span, message, help: null };
  }
}

/** Leaves out each report that only repeats the one at the definition of an alias. */
export function withoutEchoes(findings: readonly Finding[]): readonly Finding[] {
  const invalid = findings.filter(({ rule }) => rule === "invalid-annotation");
  const statements = invalid[1] ? statementsOf(invalid[1].file.tree.body) : [];
  const causes = invalid.flatMap((cause) => {
    const home = statements.find(({ stmt }) => aliasedBy(stmt) && covers(stmt, cause));
    return (home ? declaredBy(home.stmt) : []).map(({ name }) => ({ name, cause }));
  });
  return findings.filter((each) => {
    const words = causes.length > 0 ? each.file.text.slice(each.start, each.end).split(/\W+/) : [];
    const isEcho = ({ name, cause }: (typeof causes)[number]): boolean =>
      cause.start < each.start && cause.message === each.message && words.includes(name);
    return !causes.some(isEcho);
  });
}
