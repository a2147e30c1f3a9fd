/** Looking inside types. */
import { expand, type Type } from "./type";

const MAX_DEPTH = 8;

/** The parts of a type that are themselves types. */
export function partsOf(declared: Type): readonly Type[] {
  const type = expand(declared);
  switch (type.kind) {
    case "class":
      return type.args;
    case "tuple":
      return type.items;
    case "union":
      return type.members;
    case "subclass":
    case "unpacked":
      return [type.of];
    case "array":
      return [type.element];
    case "protocol":
      return [type.ofArrays];
    case "variable":
      return [type.bound];
    default:
      return [];
  }
}

/** The first part, at any depth, for which `test` gives something. */
export function findInType<T>(
  type: Type,
  test: (part: Type) => T | undefined,
  depth = 0,
): T | undefined {
  const own = test(expand(type));
  if (own !== undefined || depth >= MAX_DEPTH) return own;
  for (const part of partsOf(type)) {
    const found = findInType(part, test, depth + (type.kind === "alias" ? 2 : 1));
    if (found !== undefined) return found;
  }
  return undefined;
}
