/** What a type that the user declared says of a value. */
import { CLASSES } from "../domain/classes";
import { type Dim, declaredDim, freshDim } from "../domain/dim";
import { link, sameInfo } from "../domain/join";
import {
  type ArrayValue,
  bool,
  type ClassValue,
  type Entry,
  float,
  int,
  NONE,
  str,
  type Table,
  type TableValue,
  tuple,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { genericArray, isArrayClass, isScalarClass } from "../types/array-types";
import type { Matcher } from "../types/match";
import { SizeBindings } from "../types/sizes";
import { type ArrayType, expand, type Type } from "../types/type";
import { arrayOf, scalarOf } from "./arrays";
import { fieldTypes } from "./builtins/records";
import type { Context } from "./context";
import { mentionsArrays } from "./contracts";
import { joinResults } from "./flow";
import { dtypeOfType, matcherFor, valueOfType } from "./typeforms";

const MAX_DEPTH = 3;

/** An object of the class or of any subclass: whatever its table lacks is unknown. */
export const OPEN_TABLE: Table = { entries: new Map(), rest: { key: str(null), value: UNKNOWN } };

function declaredArray(
  ctx: Context,
  type: ArrayType,
  matcher: Matcher,
  isOwn: boolean,
): ArrayValue {
  // The names of a function's own signature are distinct on purpose; those of a result are just new.
  const sizes = type.dialect === "nptyping" && !isOwn ? new SizeBindings() : matcher.sizes;
  const shape =
    type.shape && sizes.instantiate(type.shape, (name) => (isOwn ? declaredDim(name) : freshDim()));
  const element = expand(type.element);
  const bound = element.kind === "variable" ? matcher.bindings.get(element.name) : undefined;
  const dtype = bound?.kind === "array" ? bound.state.dtype : dtypeOfType(element);
  const array = arrayOf(ctx, shape?.map((dim) => dim ?? freshDim()) ?? null, dtype, null, type.cls);
  array.state = { ...array.state, exact: false };
  return array;
}

/** An instance whose annotated array fields are known. */
export function declaredInstance(
  ctx: Context,
  cls: ClassValue,
  known: ReadonlyMap<string, Entry> = new Map(),
  depth = 0,
): TableValue {
  const entries = new Map(known);
  const matcher = matcherFor(ctx);
  for (const [name, type] of fieldTypes(ctx, cls)) {
    const value =
      mentionsArrays(type) && !known.has(name)
        ? declaredValueOf(ctx, type, matcher, false, depth + 1)
        : UNKNOWN;
    if (value.kind === "array") entries.set(name, { key: str(name), value, certain: true });
  }
  const object = ctx.heap.newTable("instance", cls, { ...OPEN_TABLE, entries });
  object.fixed = {
    ...OPEN_TABLE,
    entries: new Map([...entries].filter(([name]) => !cls.assigns(name))),
  };
  return object;
}

function declaredObject(
  ctx: Context,
  type: Extract<Type, { kind: "class" }>,
  depth: number,
): Value {
  const { cls } = type;
  if (cls === CLASSES.int) return int(freshDim(-Infinity));
  // An int will do for a float.
  if (cls === CLASSES.float) return { kind: "union", members: [float(null), int(null)] };
  if (cls === CLASSES.bool || cls === CLASSES.str)
    return cls === CLASSES.bool ? bool(null) : str(null);
  if (isScalarClass(cls)) {
    const scalar = scalarOf(ctx, dtypeOfType(type), null);
    if (scalar.kind === "array" && !scalar.state.exact) scalar.state = { ...scalar.state, cls };
    return scalar;
  }
  if (cls.origin === "stub") return valueOfType(ctx, type, new Map());
  const hasArrays =
    cls.origin === "user" &&
    !cls.open &&
    !cls.mro.includes(CLASSES.tuple) &&
    !cls.mro.includes(CLASSES.protocol) &&
    [...fieldTypes(ctx, cls).values()].some(mentionsArrays);
  return hasArrays ? declaredInstance(ctx, cls, new Map(), depth) : UNKNOWN;
}

/** The most that a promise of this type tells us. `isOwn` is for a function's own parameters. */
export function declaredValueOf(
  ctx: Context,
  declared: Type,
  matcher: Matcher,
  isOwn: boolean,
  depth = 0,
): Value {
  const type = expand(declared);
  const inner = (part: Type): Value => declaredValueOf(ctx, part, matcher, isOwn, depth + 1);
  if (depth > MAX_DEPTH) return UNKNOWN;
  switch (type.kind) {
    case "none":
      return NONE;
    case "array":
      return declaredArray(ctx, type, matcher, isOwn);
    case "literal":
      return joinResults(ctx, type.values);
    case "tuple":
      return type.items.some((item) => item.kind === "unpacked")
        ? UNKNOWN
        : tuple(type.items.map(inner));
    case "union":
      return joinResults(ctx, type.members.map(inner));
    case "variable":
      return inner(type.bound);
    case "class":
      return isArrayClass(type.cls)
        ? inner(genericArray(type.cls, []))
        : declaredObject(ctx, type, depth);
    default:
      return UNKNOWN;
  }
}

/** The value, with what its declared type adds. A looser type takes nothing away. */
export function sharpen(ctx: Context, value: Value, declared: Type, matcher: Matcher): Value {
  if (!mentionsArrays(declared)) return value;
  if (value.kind === "unknown") return declaredValueOf(ctx, declared, matcher, false);
  const type = expand(declared);
  if (
    value.kind === "tuple" &&
    type.kind === "tuple" &&
    value.sequence.items?.length === type.items.length
  ) {
    return {
      ...value,
      sequence: {
        items: value.sequence.items.map((item, at) =>
          sharpen(ctx, item, type.items[at] as Type, matcher),
        ),
      },
    };
  }
  if (value.kind !== "array" || type.kind !== "array" || value.state.form === "scalar")
    return value;
  const own = value.state;
  if (own.dtype && own.shape?.every((dim) => typeof dim === "number")) return value;
  const promised = declaredArray(ctx, type, matcher, false).state;
  const pick = (dim: Dim, axis: number): Dim => {
    const other = promised.shape?.length === own.shape?.length ? promised.shape?.[axis] : null;
    return typeof dim !== "number" && typeof other === "number" ? other : dim;
  };
  const info = {
    ...own,
    dtype: own.dtype ?? promised.dtype,
    shape: own.shape?.map(pick) ?? promised.shape,
    form: "array" as const,
  };
  if (sameInfo(info, own)) return value;
  const sharper = link(ctx.heap.newArray(info), [value]);
  sharper.origin = value.origin;
  return sharper;
}
