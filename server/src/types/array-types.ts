/** Every spelling of an array type, read into one model. */
import { CLASSES } from "../domain/classes";
import { isPlainClass, isTensorClass } from "../domain/join";
import type { ClassValue } from "../domain/value";
import { checkVariadics, parseSpacedShape } from "./shape-strings";
import { ANY_AXES, ANY_SIZE, fixedSize, namedSize, type SizeSpec } from "./sizes";
import {
  ANY,
  type ArrayType,
  expand,
  invalid,
  membersOf,
  oneOf,
  type Type,
  typeText,
} from "./type";

export const isArrayClass = (cls: ClassValue): boolean =>
  cls.mro.some(isPlainClass) || isTensorClass(cls);

/** A stub marks the root of its scalar classes, and its dtype class, with these names. */
export const isScalarClass = (cls: ClassValue): boolean =>
  cls.mro.some((base) => base.state.entries.has("__scalar__"));
export const isDTypeClass = (cls: ClassValue): boolean => cls.state.entries.has("__describes__");

/** `tuple[Literal[3, 4], Literal[3, 4]]` is four shapes. Beyond this many, such a size is left open. */
const MAX_SHAPES = 16;

type Shapes = readonly (readonly SizeSpec[])[];

function sizesOf(type: Type): readonly SizeSpec[] | string {
  if (type.kind === "variable") return [namedSize(type.name)];
  if (type.kind === "literal") {
    const sizes = type.values.map((each) => (each.kind === "int" ? each.value : null));
    if (!sizes.every((size) => typeof size === "number")) return [ANY_SIZE];
    const possible = sizes.filter((size) => size >= 0);
    return possible.length > 0 ? possible.map(fixedSize) : `a size cannot be ${sizes[0]}`;
  }
  const isNumber =
    type.kind !== "class" || type.cls.mro.includes(CLASSES.int) || type.cls.origin !== "builtin";
  return isNumber ? [ANY_SIZE] : `a size is an int, not ${typeText(type)}`;
}

/** The alternatives for the axes that one item of a shape's tuple stands for. */
function axesOf(item: Type): Shapes | string {
  const type = expand(item);
  if (type.kind === "unpacked") {
    const inner = expand(type.of);
    if (inner.kind === "variable")
      return [[{ kind: "variadic", name: inner.name, stretches: false }]];
    const isFixed =
      inner.kind === "tuple" && inner.items.every((each) => expand(each).kind !== "unpacked");
    return isFixed ? tupleShapes(inner.items) : [[ANY_AXES]];
  }
  const options = membersOf(type).map((member) => sizesOf(expand(member)));
  const sizes = options.flatMap((each) => (typeof each === "string" ? [] : each));
  const fault = options.find((each) => typeof each === "string");
  return fault ?? (sizes.includes(ANY_SIZE) ? [[ANY_SIZE]] : sizes.map((size) => [size]));
}

function tupleShapes(items: readonly Type[]): Shapes | string {
  let shapes: Shapes = [[]];
  for (const item of items) {
    const options = axesOf(item);
    if (typeof options === "string") return options;
    const isMany = shapes.length * options.length > MAX_SHAPES;
    const kept = isMany ? [(options[0] ?? []).map(() => ANY_SIZE)] : options;
    shapes = shapes.flatMap((shape) => kept.map((axes) => [...shape, ...axes]));
  }
  return shapes.map(checkVariadics).find((each) => typeof each === "string") ?? shapes;
}

/** The alternatives of one member of a shape type, with null for any shape. */
function shapesOf(declared: Type): readonly (readonly SizeSpec[] | null)[] | string {
  const type = expand(declared);
  if (type.kind === "shape") return [type.specs];
  if (type.kind === "invalid") return type.message;
  if (type.kind === "variable") return [[{ kind: "variadic", name: type.name, stretches: false }]];
  if (type.kind === "tuple") return tupleShapes(type.items);
  if (type.kind !== "class" || type.cls.mro.includes(CLASSES.tuple) || type.cls.origin === "user")
    return [null];
  const isSwapped = isDTypeClass(type.cls) || isScalarClass(type.cls);
  return `the shape comes first and is a tuple type, not ${typeText(type)}${isSwapped ? "; the dtype comes second" : ""}`;
}

export const SCALAR_FOR: Readonly<Record<string, string>> = {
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
    const members = membersOf(type).map(elementOf);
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
  for (const member of membersOf(element).map(expand)) {
    const better =
      member.kind === "class" && member.cls.origin === "builtin"
        ? SCALAR_FOR[member.cls.name]
        : undefined;
    if (better) return `Python's ${typeText(member)} is not an array's element type; use ${better}`;
    if (member.kind === "class" ? !isScalarClass(member.cls) : member.kind !== "variable")
      return ANY;
  }
  return element;
}

/** `ndarray[shape, dtype]` */
export function genericArray(cls: ClassValue, args: readonly Type[]): Type {
  if (args.length > 2)
    return invalid(`${cls.name} takes a shape and a dtype, not ${args.length} arguments`);
  const element = elementOf(args[1] ?? ANY);
  const members: ArrayType[] = [];
  for (const member of membersOf(args[0] ?? ANY)) {
    const shapes = shapesOf(member);
    if (typeof shapes === "string") return invalid(shapes);
    if (typeof element === "string") return invalid(element);
    const dialect = expand(member).kind === "shape" ? "nptyping" : undefined;
    for (const shape of shapes) members.push({ kind: "array", cls, element, shape, dialect });
  }
  return oneOf(members);
}

/** The scalar classes that both admit; null if there is none. */
function intersect(outer: Type, inner: Type): Type | null {
  if (inner.kind === "any" || outer.kind === "any") return inner.kind === "any" ? outer : inner;
  const classOf = (type: Type): ClassValue | null => (type.kind === "class" ? type.cls : null);
  const admitted = membersOf(inner).map(classOf);
  const members = membersOf(outer).filter((each) => admitted.includes(classOf(each)));
  // A whole group keeps its name.
  const whole = [outer, inner].find((group) => membersOf(group).length === members.length);
  return members.length > 0 ? (whole ?? oneOf(members)) : null;
}

function shaped(base: Type, element: Type, shape: readonly SizeSpec[] | null): Type {
  const type = expand(base);
  if (type.kind === "union")
    return oneOf(membersOf(type).map((member) => shaped(member, element, shape)));
  if (type.kind === "variable") return shaped(type.bound, element, shape);
  if (type.kind === "invalid") return type;
  // The bound of `TypeVar("A", bound=np.ndarray)` is a value, so it comes as a bare class.
  if (type.kind === "class" && isArrayClass(type.cls))
    return shaped(genericArray(type.cls, []), element, shape);
  if (type.kind !== "array") return ANY;
  // Of `NDArray[np.float32]`, jaxtyping keeps only the class.
  if (type.dialect !== "jaxtyping") return { ...type, element, shape, dialect: "jaxtyping" };
  // In `Float[Image, "batch"]` the outer axes come first, and both dtypes must hold.
  const nested = shape && type.shape && checkVariadics([...shape, ...type.shape]);
  if (typeof nested === "string") return invalid(nested);
  const common = intersect(element, type.element);
  return common
    ? { ...type, shape: nested, element: common }
    : invalid(`no dtype is both ${typeText(element)} and ${typeText(type.element)}`);
}

/** jaxtyping's `Float[array, "shape"]`. A null text is a string that we cannot read. */
export function shapedArray(
  name: string,
  element: Type,
  base: Type | undefined,
  text: string | null | undefined,
): Type {
  if (!base || text === undefined)
    return invalid(`${name} takes an array class and a shape string`);
  const shape = text === null ? null : parseSpacedShape(text);
  return typeof shape === "string" ? invalid(shape) : shaped(base, element, shape);
}
