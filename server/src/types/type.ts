/** Annotations as data. */
import type { ClassValue, Value } from "../domain/value";
import { type SizeSpec, specText } from "./sizes";

/** How a rule's argument is turned into what its body works with. */
export interface Conversion {
  readonly convert: Value;
  /** Called instead when the argument does not match; without it, a mismatch is an error. */
  readonly otherwise: Value | null;
  /** Attributes by which an argument can take over the call. */
  readonly overrides: readonly string[];
}

/** An array whose dtype and shape may each be left open. */
export interface ArrayType {
  readonly kind: "array";
  readonly cls: ClassValue;
  /** A type over scalar classes. */
  readonly element: Type;
  readonly shape: readonly SizeSpec[] | null;
  /** Only jaxtyping's types nest, and nptyping promises a name's size within one array only. */
  readonly dialect?: "jaxtyping" | "nptyping";
}

export type Type =
  | ArrayType
  /** A shape by itself, as nptyping writes it. */
  | { readonly kind: "shape"; readonly specs: readonly SizeSpec[] }
  /** Counts as unknown, once it has been reported. */
  | { readonly kind: "invalid"; readonly message: string }
  | { readonly kind: "unpacked"; readonly of: Type }
  /** An installed protocol, by what it asks of arrays and of Python's own values. Others may fit. */
  | {
      readonly kind: "protocol";
      readonly name: string;
      readonly ofArrays: Type;
      readonly ofBuiltins: Type;
    }
  | { readonly kind: "any" }
  | { readonly kind: "never" }
  | { readonly kind: "none" }
  | { readonly kind: "class"; readonly cls: ClassValue; readonly args: readonly Type[] }
  | { readonly kind: "subclass"; readonly of: Type }
  | { readonly kind: "literal"; readonly values: readonly Value[] }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "union"; readonly members: readonly Type[] }
  | {
      readonly kind: "variable";
      readonly name: string;
      readonly bound: Type;
      /** It stands for one member of its bound at a time, rather than for what values have in common. */
      readonly isConstrained?: boolean;
    }
  /** Resolved on demand, so that an alias can refer to itself. */
  | { readonly kind: "alias"; readonly name: string; readonly resolve: () => Type }
  | { readonly kind: "converted"; readonly type: Type; readonly conversion: Conversion };

export const ANY: Type = { kind: "any" };
export const invalid = (message: string): Type => ({ kind: "invalid", message });

/** An alias that is only another name for itself never reaches a real type. */
const MAX_ALIAS_CHAIN = 32;

/** In `type A = ndarray[A, A]`, reading the alias needs the alias. */
const beingRead = new Set<string>();

function resolveAlias({ name, resolve }: Extract<Type, { kind: "alias" }>): Type {
  if (beingRead.has(name)) return ANY;
  beingRead.add(name);
  try {
    return resolve();
  } finally {
    beingRead.delete(name);
  }
}

export function expand(type: Type): Exclude<Type, { kind: "alias" }> {
  let current = type;
  for (let hops = 0; current.kind === "alias"; hops++) {
    current = hops < MAX_ALIAS_CHAIN ? resolveAlias(current) : ANY;
  }
  return current;
}

/** A union that is its own member, as in `type A = A | None`, would otherwise never end. */
const MAX_NESTED_UNIONS = 64;
const flattened = new WeakMap<Type, readonly Type[]>();

/** The members of a union, through aliases and in order. Any other type is its only member. */
export function membersOf(declared: Type): readonly Type[] {
  const type = expand(declared);
  if (type.kind !== "union") return [declared];
  let unions = 0;
  const flatten = (member: Type): readonly Type[] => {
    const inner = expand(member);
    if (inner.kind !== "union") return [member];
    return ++unions > MAX_NESTED_UNIONS ? [] : inner.members.flatMap(flatten);
  };
  let members = flattened.get(type);
  if (!members) {
    const found = type.members.flatMap(flatten);
    members = unions > MAX_NESTED_UNIONS ? [ANY] : found;
    flattened.set(type, members);
  }
  return members;
}

export const oneOf = (members: readonly Type[]): Type =>
  members.length > 1 ? { kind: "union", members } : (members[0] ?? ANY);

export function literalText(value: Value): string {
  if (value.kind === "str") return JSON.stringify(value.value);
  if (value.kind === "bool") return value.value ? "True" : "False";
  return value.kind === "int" ? String(value.value) : "None";
}

export function typeText(type: Type): string {
  const list = (types: readonly Type[]): string => types.map(typeText).join(", ");
  switch (type.kind) {
    case "any":
    case "invalid":
      return "Any";
    case "array": {
      const element =
        type.element.kind === "union" ? `(${typeText(type.element)})` : typeText(type.element);
      const shape = type.shape?.map(specText).join(", ") ?? "...";
      return element === "Any" ? `${type.cls.name}[${shape}]` : `${element}[${shape}]`;
    }
    case "shape":
      return `(${type.specs.map(specText).join(", ")})`;
    case "unpacked":
      return `*${typeText(type.of)}`;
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
    case "protocol":
    case "variable":
      return type.name;
    case "alias": {
      // An array says more than the name of its alias, and cannot lead back to that.
      const expanded = expand(type);
      return expanded.kind === "array" ? typeText(expanded) : type.name;
    }
    case "converted":
      return typeText(type.type);
  }
}
