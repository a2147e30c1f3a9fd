/** Whether what a call really gives lies inside the type that a stub declares for it. */
import { dtypeName } from "../../../domain/dtypes/describe";
import { allOf, anyOf, consensus } from "../../../domain/value";
import type { InferredArray, InferredType } from "../../../infer/queries/annotatable";
import type { Declared, DeclaredScalar } from "../../../types/published/api";

type Actual = InferredType[number];
type Group = Extract<Actual, { kind: "group" }>;

/** The builtin classes that each admits: an `int` will do for a `float`. */
const ADMITTED: Readonly<Record<string, readonly string[]>> = {
  None: ["None"],
  bool: ["bool"],
  int: ["bool", "int"],
  float: ["bool", "int", "float"],
  complex: ["bool", "int", "float", "complex"],
  str: ["str"],
  bytes: ["bytes"],
};

/** The array scalars that are instances of a builtin class, by dtype. */
const BUILTIN_BASES: Readonly<Record<string, string>> = {
  float64: "float",
  complex128: "complex",
  str: "str",
  bytes: "bytes",
};

const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);
const isBuiltin = (name: string): boolean => Object.hasOwn(ADMITTED, name);
const nameOf = ({ dtype }: InferredArray): string | undefined =>
  (dtype && dtypeName(dtype))?.replace(/\[.*/, "");

function holdsDType(
  scalars: readonly DeclaredScalar[] | null,
  array: InferredArray,
): boolean | null {
  if (scalars === null) return true;
  const name = nameOf(array);
  if (name === undefined) return null;
  // A subclass such as `record` has no dtype name of its own.
  return anyOf(scalars.map(({ dtypes }) => (dtypes.length > 0 ? dtypes.includes(name) : null)));
}

function holdsArray(declared: Declared, array: InferredArray): boolean | null {
  if (array.form === "either") return null;
  const isScalar = array.form === "scalar";
  switch (declared.kind) {
    case "array": {
      if (isScalar || !array.classes.includes(lastName(declared.class))) return false;
      const rank = array.shape?.length;
      const hasRank =
        rank === undefined
          ? (declared.rank === null && declared.minRank === 0) || null
          : rank === (declared.rank ?? rank) && rank >= declared.minRank;
      return allOf([hasRank, holdsDType(declared.scalars, array)]);
    }
    case "scalar":
      return isScalar && holdsDType([declared], array);
    case "builtin": {
      if (!isScalar) return false;
      const name = nameOf(array);
      if (name === undefined) return null;
      return ADMITTED[declared.name]?.includes(BUILTIN_BASES[name] ?? "") ?? null;
    }
    case "instance":
      // A class that we model apart, such as a tensor's, may have bases that we do not list.
      return array.classes.includes(lastName(declared.class)) || null;
    default:
      return false;
  }
}

function holdsGroup(declared: Declared, group: Group): boolean | null {
  if (declared.kind === "instance") return lastName(declared.class) === group.name || null;
  const isList = group.name === "list";
  const [common = []] = group.parts;
  if (declared.kind === "list") return isList && holds(declared.item, common);
  if (declared.kind !== "tuple" || isList) return false;
  const { items, rest } = declared;
  if (group.open) return (items.length === 0 && rest && holds(rest, common)) || null;
  if (rest ? group.parts.length < items.length : group.parts.length !== items.length) return false;
  return allOf(group.parts.map((part, at) => holds(items[at] ?? rest ?? [], part)));
}

function holdsOne(declared: Declared, actual: Actual): boolean | null {
  if (declared.kind === "any" || (declared.kind === "builtin" && declared.name === "object"))
    return true;
  if (declared.kind === "other" || (declared.kind === "instance" && declared.isProtocol))
    return null;
  if (actual.kind === "array") return holdsArray(declared, actual);
  if (actual.kind === "group") return holdsGroup(declared, actual);
  if (declared.kind === "instance")
    return lastName(declared.class) === actual.text.replace(/\[.*/, "") || null;
  if (!isBuiltin(actual.text)) return null;
  return declared.kind === "builtin" && (ADMITTED[declared.name]?.includes(actual.text) ?? null);
}

/** False only if every value that the call may give is outside; null if that cannot be told. */
export function holds(declared: readonly Declared[], actual: InferredType): boolean | null {
  return consensus(actual.map((each) => anyOf(declared.map((one) => holdsOne(one, each)))));
}

function isVagueOne(declared: Declared, actual: Actual): boolean {
  if (declared.kind === "any") return true;
  if (actual.kind === "group") {
    if (declared.kind === "list") return isVague(declared.item, actual.parts[0] ?? []);
    if (declared.kind !== "tuple") return declared.kind !== "instance";
    return actual.parts.some((part, at) =>
      isVague(declared.items[at] ?? declared.rest ?? [], part),
    );
  }
  if (actual.kind === "text") return declared.kind === "array";
  const losesDType = (scalars: readonly DeclaredScalar[] | null): boolean =>
    nameOf(actual) !== undefined &&
    (scalars === null || new Set(scalars.flatMap(({ dtypes }) => dtypes)).size > 1);
  // An alternative that cannot happen leaves the reader with two dtypes or ranks to choose from.
  if (declared.kind !== "instance" && holdsOne(declared, actual) === false) return true;
  if (declared.kind === "scalar") return losesDType([declared]);
  if (declared.kind !== "array") return declared.kind === "builtin" && declared.name === "object";
  return losesDType(declared.scalars) || (declared.rank === null && actual.shape !== null);
}

/** For a type that holds the result: whether it leaves open a dtype or rank that is certain. */
export function isVague(declared: readonly Declared[], actual: InferredType): boolean {
  const [only] = actual;
  return only !== undefined && actual.length === 1 && declared.some((d) => isVagueOne(d, only));
}

/** Whether all of it is known, as it must be to call a stub exact. */
export function isCertain(actual: InferredType): boolean {
  const [only] = actual;
  if (only === undefined || actual.length > 1) return false;
  if (only.kind === "group") return only.parts.every(isCertain);
  if (only.kind === "text") return only.text !== "unknown";
  return only.dtype !== null && only.shape !== null;
}

/** As `--show-types` writes it, but a class other than the plain array's is named. */
export function actualText(actual: InferredType): string {
  const texts = actual.map((each) => {
    if (each.kind === "text") return each.text;
    if (each.kind === "group")
      return `${each.name}[${[...each.parts.map(actualText), ...(each.open ? ["..."] : [])].join(", ")}]`;
    const dtype = (each.dtype && dtypeName(each.dtype)) ?? "?";
    if (each.form === "scalar") return `${dtype} scalar`;
    const sizes = each.shape?.map((size) => (typeof size === "number" ? size : "?"));
    const [own] = each.classes;
    return `${own === "ndarray" ? "" : `${own} `}${dtype}[${sizes?.join(", ") ?? "..."}]`;
  });
  return texts.join(" | ");
}
