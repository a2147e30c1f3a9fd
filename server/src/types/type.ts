/** Annotations as data. */
import type { ClassValue, Value } from "../domain/value";

/** How a rule's argument is turned into what its body works with. */
export interface Conversion {
  readonly convert: Value;
  /** Called instead when the argument does not match; without it, a mismatch is an error. */
  readonly otherwise: Value | null;
  /** Attributes by which an argument can take over the call. */
  readonly overrides: readonly string[];
}

export type Type =
  | { readonly kind: "any" }
  | { readonly kind: "never" }
  | { readonly kind: "none" }
  | { readonly kind: "class"; readonly cls: ClassValue; readonly args: readonly Type[] }
  | { readonly kind: "subclass"; readonly of: Type }
  | { readonly kind: "literal"; readonly values: readonly Value[] }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "union"; readonly members: readonly Type[] }
  | { readonly kind: "variable"; readonly name: string; readonly bound: Type }
  /** Resolved on demand, so that an alias can refer to itself. */
  | { readonly kind: "alias"; readonly name: string; readonly resolve: () => Type }
  | { readonly kind: "converted"; readonly type: Type; readonly conversion: Conversion };

export const ANY: Type = { kind: "any" };

/** An alias that is only another name for itself never reaches a real type. */
const MAX_ALIAS_CHAIN = 32;

export function expand(type: Type): Exclude<Type, { kind: "alias" }> {
  let current = type;
  for (let hops = 0; current.kind === "alias"; hops++) {
    current = hops < MAX_ALIAS_CHAIN ? current.resolve() : ANY;
  }
  return current;
}

export function literalText(value: Value): string {
  if (value.kind === "str") return JSON.stringify(value.value);
  if (value.kind === "bool") return value.value ? "True" : "False";
  return value.kind === "int" ? String(value.value) : "None";
}

export function typeText(type: Type): string {
  const list = (types: readonly Type[]): string => types.map(typeText).join(", ");
  switch (type.kind) {
    case "any":
      return "Any";
    case "never":
      return "Never";
    case "none":
      return "None";
    case "class":
      return type.args.length > 0 ? `${type.cls.name}[${list(type.args)}]` : type.cls.name;
    case "subclass":
      return `type[${typeText(type.of)}]`;
    case "literal":
      return type.values.map(literalText).join(" | ");
    case "tuple":
      return `tuple[${list(type.items) || "()"}]`;
    case "union":
      return type.members.map(typeText).join(" | ");
    case "variable":
    case "alias":
      return type.name;
    case "converted":
      return typeText(type.type);
  }
}
