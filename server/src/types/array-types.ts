/** Every spelling of an array type, read into one model. */
import { CLASSES } from "../domain/classes";
import { isPlainClass } from "../domain/join";
import type { ClassValue } from "../domain/value";
import { checkVariadics, parseSpacedShape } from "./shape-strings";
import { ANY_AXES, ANY_SIZE, fixedSize, namedSize, type SizeSpec } from "./sizes";
import { ANY, type ArrayType, expand, invalid, type Type, typeText } from "./type";

export const isArrayClass = (cls: ClassValue): boolean => cls.mro.some(isPlainClass);

/** A stub marks the root of its scalar classes, and its dtype class, with these names. */
export const isScalarClass = (cls: ClassValue): boolean =>
  cls.mro.some((base) => base.state.entries.has("__scalar__"));
export const isDTypeClass = (cls: ClassValue): boolean => cls.state.entries.has("__describes__");

function sizeSpec(declared: Type): SizeSpec | string {
  const type = expand(declared);
  if (type.kind === "variable") return namedSize(type.name);
  if (type.kind === "unpacked") {
    const inner = expand(type.of);
    return inner.kind === "variable"
      ? { kind: "variadic", name: inner.name, stretches: false }
      : ANY_AXES;
  }
  if (type.kind === "literal") {
    const [only, another] = type.values;
    if (only?.kind !== "int" || typeof only.value !== "number" || another) return ANY_SIZE;
    return only.value < 0 ? `a size cannot be ${only.value}` : fixedSize(only.value);
  }
  const isNumber =
    type.kind !== "class" || type.cls === CLASSES.int || type.cls.origin !== "builtin";
  return isNumber ? ANY_SIZE : `a size is an int, not ${typeText(type)}`;
}

/** The alternatives of a shape type, with null for any shape. */
function shapesOf(declared: Type): (readonly SizeSpec[] | null)[] | string {
  const type = expand(declared);
  if (type.kind === "shape") return [type.specs];
  if (type.kind === "invalid") return type.message;
  if (type.kind === "variable") return [[{ kind: "variadic", name: type.name, stretches: false }]];
  if (type.kind === "union") {
    const options = type.members.map(shapesOf);
    return (
      options.find((each) => typeof each === "string") ??
      options.flatMap((each) => (typeof each === "string" ? [] : each))
    );
  }
  if (type.kind === "tuple") {
    const specs = type.items.map(sizeSpec);
    const checked =
      specs.find((spec) => typeof spec === "string") ??
      checkVariadics(specs.filter((spec) => typeof spec !== "string"));
    return typeof checked === "string" ? checked : [checked];
  }
  if (type.kind !== "class" || type.cls === CLASSES.tuple || type.cls.origin === "user")
    return [null];
  const isSwapped = isDTypeClass(type.cls) || isScalarClass(type.cls);
  return `the shape comes first and is a tuple type, not ${typeText(type)}${isSwapped ? "; the dtype comes second" : ""}`;
}

const SCALAR_FOR: Readonly<Record<string, string>> = {
  float: "np.float64",
  int: "np.int_",
  bool: "np.bool_",
  complex: "np.complex128",
  str: "np.str_",
  bytes: "np.bytes_",
};

/** The type of the elements that a dtype type describes, or what is wrong with it. */
function elementOf(declared: Type): Type | string {
  const type = expand(declared);
  if (type.kind === "variable")
    return {
      ...type,
      bound: ((bound) => (typeof bound === "string" ? ANY : bound))(elementOf(type.bound)),
    };
  if (type.kind === "union") {
    const members = type.members.map(elementOf);
    return (
      members.find((each) => typeof each === "string") ?? {
        kind: "union",
        members: members.filter((each) => typeof each !== "string"),
      }
    );
  }
  if (type.kind === "tuple") return "the dtype comes second, after the shape";
  if (type.kind !== "class") return ANY;
  if (!isDTypeClass(type.cls))
    return isScalarClass(type.cls) ? `write np.dtype[${type.cls.name}] for the dtype` : ANY;
  const element = type.args[0] ?? ANY;
  const expanded = expand(element);
  for (const member of expanded.kind === "union" ? expanded.members.map(expand) : [expanded]) {
    const better =
      member.kind === "class" && member.cls.origin === "builtin"
        ? SCALAR_FOR[member.cls.name]
        : undefined;
    if (better) return `Python's ${typeText(member)} is not an array's element type; use ${better}`;
    if (member.kind === "class" && !isScalarClass(member.cls)) return ANY;
  }
  return element;
}

/** `ndarray[shape, dtype]` */
export function genericArray(cls: ClassValue, args: readonly Type[]): Type {
  if (args.length > 2)
    return invalid(`${cls.name} takes a shape and a dtype, not ${args.length} arguments`);
  const [shapes, element] = [shapesOf(args[0] ?? ANY), elementOf(args[1] ?? ANY)];
  if (typeof shapes === "string") return invalid(shapes);
  if (typeof element === "string") return invalid(element);
  const members = shapes.map((shape): ArrayType => ({ kind: "array", cls, element, shape }));
  return members.length === 1 ? (members[0] as Type) : { kind: "union", members };
}

function shaped(base: Type, element: Type, shape: readonly SizeSpec[]): Type {
  const type = expand(base);
  if (type.kind === "union")
    return { kind: "union", members: type.members.map((member) => shaped(member, element, shape)) };
  if (type.kind === "variable") return shaped(type.bound, element, shape);
  if (type.kind === "invalid") return type;
  if (type.kind !== "array") return ANY;
  // In `Float[Image, "batch"]` the outer axes come first, and both dtypes must hold.
  const nested = checkVariadics([...shape, ...(type.shape ?? [])]);
  if (typeof nested === "string") return invalid(nested);
  return { ...type, shape: nested, element: intersect(element, type.element) };
}

function intersect(outer: Type, inner: Type): Type {
  const [a, b] = [outer, inner]
    .map(expand)
    .map((type) => (type.kind === "union" ? type.members.map(expand) : [type])) as [Type[], Type[]];
  if (b[0]?.kind === "any" || a[0]?.kind === "any") return b[0]?.kind === "any" ? outer : inner;
  const within = (x: Type, others: readonly Type[]): boolean =>
    others.some((y) => x.kind === "class" && y.kind === "class" && x.cls.mro.includes(y.cls));
  const members = [...a.filter((x) => within(x, b)), ...b.filter((x) => within(x, a))];
  return members.length > 0 ? { kind: "union", members } : ANY;
}

/** jaxtyping's `Float[array, "shape"]`. */
export function shapedArray(
  name: string,
  element: Type,
  base: Type | undefined,
  text: string | null | undefined,
): Type {
  if (!base || text === undefined)
    return invalid(`${name} takes an array class and a shape string`);
  const shape = text === null ? null : parseSpacedShape(text);
  if (typeof shape === "string") return invalid(shape);
  return shape ? shaped(base, element, shape) : ANY;
}
