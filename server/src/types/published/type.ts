/** Static types. Equal types are one object, so they compare with `===` and serve as keys. */
import type { Class } from "./classes";
import type { Alias } from "./names";

export type Variance = "co" | "contra" | "in" | "none";

interface Interned {
  readonly id: number;
  /** Whether a type variable occurs in it. */
  readonly isOpen: boolean;
}

export interface Instance extends Interned {
  readonly kind: "instance";
  readonly class: Class;
  readonly args: readonly Type[];
  /** As Python writes it: `1`, `True`, `"f4"`. */
  readonly literal: string | null;
}

/** `tuple[*items, *tuple[rest, ...], *tail]`. A variadic variable may stand as `rest`. */
export interface Tuple extends Interned {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  readonly rest: Type | null;
  readonly tail: readonly Type[];
}

export interface VariableFacts {
  readonly name: string;
  readonly isVariadic: boolean;
  /** Null when it is to be inferred. */
  readonly variance: Variance | null;
  readonly bound: () => Type | null;
  readonly constraints: () => readonly Type[];
  readonly default: () => Type | null;
}

export type Variable = Interned & VariableFacts & { readonly kind: "variable" };

export type Type =
  | Instance
  | Tuple
  | Variable
  | (Interned &
      (
        | { readonly kind: "any" }
        | { readonly kind: "never" }
        /** What we could not read. Unlike `Any`, it makes an answer that rests on it undecided. */
        | { readonly kind: "unresolved"; readonly what: string }
        | { readonly kind: "type"; readonly of: Type }
        | { readonly kind: "union"; readonly members: readonly Type[] }
        | { readonly kind: "callable"; readonly result: Type }
        /** An alias's mention of itself. */
        | { readonly kind: "recursive"; readonly alias: Alias; readonly args: readonly Type[] }
      ));

export type Solution = ReadonlyMap<Variable, Type>;

let count = 0;
export const nextId = (): number => count++;

const table = new Map<string, Type>();

function intern<T extends Type>(
  head: string,
  parts: readonly Type[],
  fields: Omit<T, keyof Interned>,
): T {
  let key = head;
  for (const part of parts) key += ` ${part.id}`;
  let type = table.get(key);
  if (!type) {
    type = { ...fields, id: nextId(), isOpen: parts.some((part) => part.isOpen) } as T;
    table.set(key, type);
  }
  return type as T;
}

type Of<Kind> = Extract<Type, { kind: Kind }>;

export const ANY: Type = { kind: "any", id: nextId(), isOpen: false };
export const NEVER: Type = { kind: "never", id: nextId(), isOpen: false };

export const unresolved = (what: string): Type =>
  intern<Of<"unresolved">>(`?${what}`, [], { kind: "unresolved", what });

export const instance = (of: Class, args: readonly Type[] = [], literal: string | null = null) =>
  intern<Instance>(`i${of.id}=${literal}`, args, { kind: "instance", class: of, args, literal });

export const classObject = (of: Type): Type =>
  of.kind === "union"
    ? union(of.members.map(classObject))
    : intern<Of<"type">>("c", [of], { kind: "type", of });

export const callable = (result: Type): Type =>
  intern<Of<"callable">>("f", [result], { kind: "callable", result });

export const recursive = (alias: Alias, args: readonly Type[]): Type =>
  intern<Of<"recursive">>(`r${alias.id}`, args, { kind: "recursive", alias, args });

export function tuple(
  items: readonly Type[],
  rest: Type | null = null,
  tail: readonly Type[] = [],
): Tuple {
  if (!rest && tail.length > 0) return tuple([...items, ...tail]);
  const parts = rest ? [...items, rest, ...tail] : items;
  return intern<Tuple>(`t${items.length}`, parts, { kind: "tuple", items, rest, tail });
}

export const variable = (facts: VariableFacts): Variable => ({
  ...facts,
  kind: "variable",
  id: nextId(),
  isOpen: true,
});

export const SELF = variable({
  name: "Self",
  isVariadic: false,
  variance: "none",
  bound: () => null,
  constraints: () => [],
  default: () => null,
});

export const membersOf = (type: Type): readonly Type[] =>
  type.kind === "union" ? type.members : type.kind === "never" ? [] : [type];

/** `Any` stays beside the other members, so that `NDArray | Any` prints as it was written. */
export function union(types: readonly Type[]): Type {
  const all = new Set(types.flatMap(membersOf));
  const members = [...all].filter(
    (each) => each.kind !== "instance" || !each.literal || !all.has(instance(each.class)),
  );
  if (members.length <= 1) return members[0] ?? NEVER;
  return intern<Of<"union">>("u", members, { kind: "union", members });
}

export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "instance":
    case "recursive":
      return type.args;
    case "tuple":
      return type.rest ? [...type.items, type.rest, ...type.tail] : type.items;
    case "union":
      return type.members;
    case "type":
      return [type.of];
    case "callable":
      return [type.result];
    default:
      return [];
  }
}

export const mentions = (type: Type, kind: Type["kind"]): boolean =>
  type.kind === kind || partsOf(type).some((part) => mentions(part, kind));

/** In order of first appearance, without `Self`. */
export function variablesOf(types: readonly Type[], found = new Set<Variable>()): Set<Variable> {
  for (const type of types) {
    if (type.kind === "variable" && type !== SELF) found.add(type);
    else if (type.isOpen) variablesOf(partsOf(type), found);
  }
  return found;
}

export function substitute(type: Type, solution: Solution): Type {
  if (!type.isOpen) return type;
  const each = (types: readonly Type[]) => types.map((part) => substitute(part, solution));
  switch (type.kind) {
    case "variable":
      return solution.get(type) ?? type;
    case "instance":
      return instance(type.class, each(type.args));
    case "recursive":
      return recursive(type.alias, each(type.args));
    case "union":
      return union(each(type.members));
    case "type":
      return classObject(substitute(type.of, solution));
    case "callable":
      return callable(substitute(type.result, solution));
    case "tuple": {
      const [items, tail] = [each(type.items), each(type.tail)];
      const rest = type.rest && substitute(type.rest, solution);
      return isVariadic(type.rest) && rest?.kind === "tuple"
        ? tuple([...items, ...rest.items], rest.rest, [...rest.tail, ...tail])
        : tuple(items, rest, tail);
    }
    default:
      return type;
  }
}

export const isVariadic = (type: Type | null | undefined): type is Variable =>
  type?.kind === "variable" && type.isVariadic;

/** Pairs parameters with arguments. A missing argument is the default, or else `Any`. */
export function applied(params: readonly Variable[], args: readonly Type[]): Map<Variable, Type> {
  const solution = new Map<Variable, Type>();
  for (const [at, param] of params.entries())
    solution.set(param, args[at] ?? substitute(param.default() ?? ANY, solution));
  return solution;
}

export function withoutLiterals(type: Type): Type {
  if (type.kind === "instance") return type.literal ? instance(type.class) : type;
  if (type.kind === "union") return union(type.members.map(withoutLiterals));
  return type.kind === "tuple" && !type.rest ? tuple(type.items.map(withoutLiterals)) : type;
}

/** Computes once. A computation that needs its own result gets `meanwhile`. */
export function lazy<T>(compute: () => T, meanwhile: T): () => T {
  let value = meanwhile;
  let isStarted = false;
  return () => {
    if (!isStarted) {
      isStarted = true;
      value = compute();
    }
    return value;
  };
}
