/** Reads an annotation's syntax as a type. */
import { CLASSES } from "../domain/classes";
import { bool, type ClassValue, int, NONE, str, type Value } from "../domain/value";
import type { Expr } from "../syntax/tree";
import { genericArray, isArrayClass, isScalarClass, shapedArray } from "./array-types";
import { parseCommaShape } from "./shape-strings";
import { ANY, type Conversion, expand, invalid, type Type } from "./type";

/** What a name or attribute in an annotation stands for. */
export type Meaning =
  | { readonly kind: "class"; readonly cls: ClassValue }
  /** A form from `typing`, such as `Optional`. */
  | { readonly kind: "special"; readonly name: string }
  /** One of jaxtyping's dtype groups, such as `Float`. */
  | { readonly kind: "shaped"; readonly name: string; readonly element: Type }
  | { readonly kind: "alias"; readonly apply: (args: readonly Type[]) => Type }
  /** A library's function, as in the slip `x: np.array`. */
  | { readonly kind: "function"; readonly name: string }
  | null;

export interface Names {
  meaning(expr: Expr): Meaning;
  conversion(expr: Expr): Conversion | null;
  /** Parses a quoted annotation. */
  unquote(text: string): Expr | null;
}

function literalValue(expr: Expr): Value | null {
  if (expr.kind === "str") return str(expr.value);
  if (expr.kind === "bool") return bool(expr.value);
  if (expr.kind === "none") return NONE;
  if (expr.kind === "int" && typeof expr.value === "number") return int(expr.value);
  if (expr.kind === "unary" && expr.op === "-" && expr.operand.kind === "int") {
    return int(-Number(expr.operand.value));
  }
  return null;
}

function union(members: readonly Type[]): Type {
  return {
    kind: "union",
    members: members.flatMap((type) => (type.kind === "union" ? type.members : [type])),
  };
}

/** The `*Ts` of an alias may be given one size of several, which says nothing of the rest. */
function readUnpacked(expr: Expr, names: Names): Type {
  const of = readAnnotation(expr, names);
  const isReplaced = expr.kind === "name" && of.kind === "variable" && of.name !== expr.id;
  return { kind: "unpacked", of: isReplaced ? ANY : of };
}

/** nptyping takes its shape string bare, or in a `Literal`. */
function readCommaShape(expr: Expr | undefined, names: Names): Type {
  const type = expr && expr.kind !== "str" ? expand(readAnnotation(expr, names)) : ANY;
  if (type.kind === "shape" || type.kind === "invalid") return type;
  const text = type.kind === "literal" ? type.values[0] : expr;
  const specs = text?.kind === "str" && text.value !== null ? parseCommaShape(text.value) : null;
  if (specs === null) return ANY;
  return typeof specs === "string" ? invalid(specs) : { kind: "shape", specs };
}

/** Literals that are certainly not a shape string. */
const NOT_TEXT: readonly Expr["kind"][] = ["int", "ellipsis", "tuple", "list", "none"];

/** What a function returns, or an iterator yields, cannot be seen from the value. */
const hidesArguments = (cls: ClassValue): boolean =>
  cls.mro.includes(CLASSES.protocol) &&
  ["__call__", "__next__"].some((name) => cls.state.entries.has(name));

function readSpecial(name: string, args: readonly Expr[], names: Names): Type {
  const read = (expr: Expr | undefined): Type => (expr ? readAnnotation(expr, names) : ANY);
  switch (name) {
    case "Never":
    case "NoReturn":
      return { kind: "never" };
    case "Optional":
      return union([read(args[0]), { kind: "none" }]);
    case "Union":
      return args.length > 0 ? union(args.map(read)) : ANY;
    case "Unpack":
      return args[0] ? readUnpacked(args[0], names) : ANY;
    case "nptyping.Shape":
      return readCommaShape(args[0], names);
    case "nptyping.DType": {
      // `float` and `Float[32]` are spellings of nptyping 1, which we do not read.
      const type = expand(read(args[0]));
      return type.kind === "class" && isScalarClass(type.cls) && type.args.length === 0
        ? type
        : ANY;
    }
    case "Final":
    case "ClassVar":
      return read(args[0]);
    case "Literal": {
      const values = args.map(literalValue).filter((value) => value !== null);
      return values.length === args.length ? { kind: "literal", values } : ANY;
    }
    case "Annotated": {
      const conversion = args[1] ? names.conversion(args[1]) : null;
      return conversion ? { kind: "converted", type: read(args[0]), conversion } : read(args[0]);
    }
    default:
      return ANY;
  }
}

function readApplication(head: Expr, args: readonly Expr[] | null, names: Names): Type {
  const meaning = names.meaning(head);
  if (meaning === null) return ANY;
  if (meaning.kind === "function")
    return invalid(`\`${meaning.name}\` is a function, not a type; use np.ndarray or npt.NDArray`);
  if (meaning.kind === "special") return readSpecial(meaning.name, args ?? [], names);
  if (meaning.kind === "shaped") {
    if (args === null) return ANY;
    const [base, shape] = args.length === 2 ? args : [];
    const isText = shape && !NOT_TEXT.includes(shape.kind);
    const text = isText ? (shape.kind === "str" ? shape.value : null) : undefined;
    return shapedArray(meaning.name, meaning.element, base && readAnnotation(base, names), text);
  }
  const types = (args ?? []).map((arg) => readAnnotation(arg, names));
  if (meaning.kind === "alias") return meaning.apply(types);
  const { cls } = meaning;
  if (cls === CLASSES.object) return ANY;
  if (isArrayClass(cls)) return genericArray(cls, cls.origin === "user" ? [] : types);
  if (cls === CLASSES.type) return { kind: "subclass", of: types[0] ?? ANY };
  if (cls === CLASSES.tuple && args !== null) {
    if (args[1]?.kind !== "ellipsis") return { kind: "tuple", items: types };
    return { kind: "class", cls, args: types.slice(0, 1) };
  }
  if (hidesArguments(cls))
    return types.find((type) => type.kind === "invalid") ?? { kind: "class", cls, args: [] };
  return { kind: "class", cls, args: types };
}

export function readAnnotation(expr: Expr, names: Names): Type {
  switch (expr.kind) {
    case "none":
      return { kind: "none" };
    case "str": {
      const quoted = expr.value === null ? null : names.unquote(expr.value);
      return quoted ? readAnnotation(quoted, names) : ANY;
    }
    case "binary":
      if (expr.op !== "|") return ANY;
      return union([readAnnotation(expr.left, names), readAnnotation(expr.right, names)]);
    case "subscript":
      return readApplication(
        expr.object,
        expr.index.kind === "tuple" ? expr.index.items : [expr.index],
        names,
      );
    case "starred":
      return readUnpacked(expr.value, names);
    case "name":
    case "attribute":
      return readApplication(expr, null, names);
    default:
      return ANY;
  }
}
