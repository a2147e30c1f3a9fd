/** Reads an annotation's syntax as a type. */
import { CLASSES } from "../domain/classes";
import { bool, type ClassValue, int, NONE, str, type Value } from "../domain/value";
import type { Expr } from "../syntax/tree";
import { genericArray, isArrayClass, shapedArray } from "./array-types";
import { parseCommaShape } from "./shape-strings";
import { ANY, type Conversion, invalid, type Type } from "./type";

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
      return { kind: "unpacked", of: read(args[0]) };
    case "nptyping.Shape": {
      const specs =
        args[0]?.kind === "str" && args[0].value !== null ? parseCommaShape(args[0].value) : null;
      return specs === null
        ? ANY
        : typeof specs === "string"
          ? invalid(specs)
          : { kind: "shape", specs };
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
    const text = shape && (shape.kind === "str" ? shape.value : null);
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
      return { kind: "unpacked", of: readAnnotation(expr.value, names) };
    case "name":
    case "attribute":
      return readApplication(expr, null, names);
    default:
      return ANY;
  }
}
