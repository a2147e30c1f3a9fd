/** Reads the annotations and aliases of installed files. What cannot be resolved is Any. */
import { builtinClass, CLASSES } from "../domain/classes";
import type { Call, Expr, TypeParameter } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { type Meaning, type Names, readAnnotation } from "../types/annotation";
import { ANY, expand, type Type } from "../types/type";
import type { Context } from "./context";
import { indexOf, lastName } from "./installed-index";
import {
  type Entity,
  type InstalledAlias,
  type InstalledClass,
  type InstalledModule,
  Lookup,
} from "./installed-names";
import { MAX_ALIAS_NESTING } from "./limits";
import { meaningOf, unionOf, unquote } from "./typeforms";

/** A type parameter in either spelling. */
interface Variable {
  readonly name: string;
  readonly home: InstalledModule;
  readonly isVariadic: boolean;
  /** Its bound, or its constraints. */
  readonly options: readonly Expr[];
  readonly default: Expr | null;
}

/** By the name that the annotation uses. */
type Substitution = ReadonlyMap<string, Type>;

const NEVER: Type = { kind: "never" };
/** Methods that a list has and an array lacks. */
const SEQUENCE_METHODS = ["count", "index", "__reversed__"];

const keyword = (call: Call, name: string): Expr | null =>
  call.args.find((arg) => arg.name === name)?.value ?? null;

function entityOf(ctx: Context, home: InstalledModule, expr: Expr): Entity | null {
  const { mentions } = ctx.installed;
  if (!mentions.has(expr)) mentions.set(expr, new Lookup(ctx).expression(home, expr));
  return mentions.get(expr) ?? null;
}

function declaredVariable(home: InstalledModule, parameter: TypeParameter): Variable {
  const { name, bound, form } = parameter;
  const options = bound?.kind === "tuple" ? bound.items : bound ? [bound] : [];
  return { name, home, isVariadic: form === "variadic", options, default: parameter.default };
}

/** `T = TypeVar("T", bound=...)` */
function assignedVariable(entity: Entity | null): Variable | null {
  if (entity?.kind !== "alias" || entity.expr.kind !== "call") return null;
  const { name, home, expr } = entity;
  if (lastName(expr) === "TypeAliasType") return null;
  const bound = keyword(expr, "bound");
  const constraints = expr.args.slice(1).flatMap((arg) => (arg.name === null ? [arg.value] : []));
  const isVariadic = lastName(expr) === "TypeVarTuple";
  const options = bound ? [bound] : constraints;
  return { name, home, isVariadic, options, default: keyword(expr, "default") };
}

/** The type variables that these expressions mention, in order. */
function variablesIn(ctx: Context, home: InstalledModule, exprs: readonly Expr[]): Variable[] {
  const found = new Map<string, Variable>();
  for (const node of exprs.flatMap(descendants).sort((a, b) => a.start - b.start)) {
    if (node.kind !== "name" || found.has(node.id)) continue;
    const variable = assignedVariable(entityOf(ctx, home, node));
    if (variable) found.set(node.id, { ...variable, name: node.id });
  }
  return [...found.values()];
}

function variableType(ctx: Context, { name, home, options }: Variable): Type {
  const bound = lazily(name, () => unionOf(options.map((each) => read(ctx, home, each))));
  return { kind: "variable", name, bound, isConstrained: options.length > 1 };
}

function substitute(
  ctx: Context,
  variables: readonly Variable[],
  args: readonly Type[],
): Substitution {
  const given = new Map<string, Type>();
  const rest = [...args];
  for (const [position, { name, home, isVariadic, default: fallback }] of variables.entries()) {
    if (isVariadic && args.length > 0) {
      const count = Math.max(rest.length - (variables.length - position - 1), 0);
      given.set(name, { kind: "tuple", items: rest.splice(0, count) });
    } else given.set(name, rest.shift() ?? (fallback ? read(ctx, home, fallback, given) : ANY));
  }
  return given;
}

let nesting = 0;

function lazily(name: string, compute: () => Type): Type {
  let type: Type | undefined;
  const resolve = (): Type => {
    if (nesting >= MAX_ALIAS_NESTING) return type ?? ANY;
    nesting++;
    try {
      type ??= compute();
      return type;
    } finally {
      nesting--;
    }
  };
  return { kind: "alias", name, resolve };
}

/** `tuple[int, *tuple[int, int]]` has three items. */
function flattened(type: Type): Type {
  if (type.kind !== "tuple") return type;
  const items = type.items.flatMap((item) =>
    item.kind === "unpacked" && item.of.kind === "tuple" ? item.of.items : [item],
  );
  return { kind: "tuple", items };
}

function aliasType(ctx: Context, alias: InstalledAlias, args: readonly Type[]): Type {
  const { home, expr, typeParams } = alias;
  const value = expr.kind === "call" ? expr.args[1]?.value : expr;
  if (!value) return ANY;
  const listed = expr.kind === "call" ? keyword(expr, "type_params") : null;
  const variables =
    typeParams?.map((each) => declaredVariable(home, each)) ??
    variablesIn(ctx, home, [listed ?? value]);
  const type = flattened(read(ctx, home, value, substitute(ctx, variables, args)));
  // Without arguments the fault is the package's, which its user cannot mend.
  return type.kind === "invalid" && args.length === 0 ? ANY : type;
}

/** Any array class will do for a protocol, and so will a scalar. */
function ofAnyClass(declared: Type): Type {
  const type = expand(declared);
  if (type.kind === "union") return unionOf(type.members.map(ofAnyClass));
  return type.kind === "array" ? { ...type, cls: CLASSES.object } : ANY;
}

/** Classes matter only as tuple types, and as protocols for arrays or nested sequences. */
function classType(ctx: Context, { home, def }: InstalledClass, args: readonly Type[]): Type {
  const bases = def.bases.map(({ value }) => value);
  const baseNamed = (name: string): Expr | undefined =>
    bases.find((base) => lastName(base) === name);
  const [tuple, protocol] = [baseNamed("tuple"), baseNamed("Protocol")];
  if (tuple?.kind !== "subscript" && !protocol) return ANY;
  const listed = baseNamed("Generic") ?? (protocol?.kind === "subscript" ? protocol : null);
  const variables =
    def.typeParams.length > 0
      ? def.typeParams.map((each) => declaredVariable(home, each))
      : variablesIn(ctx, home, listed ? [listed] : bases);
  const given = substitute(ctx, variables, args);
  if (tuple) return flattened(read(ctx, home, tuple, given));
  const { names } = indexOf(def.body);
  const resultOf = (method: string): Type | null => {
    const found = names.get(method);
    const [only, another] = found?.kind === "functions" ? found.defs : [];
    return only?.returns && !another ? read(ctx, home, only.returns, given) : null;
  };
  const name = def.name.id;
  const array = resultOf("__array__");
  if (array) return { kind: "protocol", name, ofArrays: ofAnyClass(array), ofBuiltins: NEVER };
  const item = SEQUENCE_METHODS.some((method) => names.has(method)) && resultOf("__getitem__");
  const sequence = builtinClass("Sequence");
  if (!item || !sequence) return ANY;
  const ofBuiltins: Type = { kind: "class", cls: sequence, args: [item] };
  return { kind: "protocol", name, ofArrays: NEVER, ofBuiltins };
}

export function meaningOfEntity(ctx: Context, entity: Entity | null): Meaning {
  if (entity?.kind === "stub") {
    const meaning = meaningOf(ctx, entity.value);
    return meaning?.kind === "function" ? null : meaning;
  }
  const variable = assignedVariable(entity);
  if (variable) return { kind: "alias", apply: () => variableType(ctx, variable) };
  if (entity?.kind === "alias")
    return {
      kind: "alias",
      apply: (args) => lazily(entity.name, () => aliasType(ctx, entity, args)),
    };
  if (entity?.kind !== "class") return null;
  const name = entity.def.name.id;
  return { kind: "alias", apply: (args) => lazily(name, () => classType(ctx, entity, args)) };
}

function read(ctx: Context, home: InstalledModule, annotation: Expr, given?: Substitution): Type {
  const names: Names = {
    meaning(expr) {
      const type = expr.kind === "name" ? given?.get(expr.id) : undefined;
      if (type) return { kind: "alias", apply: () => type };
      return meaningOfEntity(ctx, entityOf(ctx, home, expr));
    },
    conversion: () => null,
    unquote,
  };
  return readAnnotation(annotation, names);
}

/** The type of an annotation in a signature with these type parameters. */
export function installedType(
  ctx: Context,
  home: InstalledModule,
  annotation: Expr,
  typeParams: readonly TypeParameter[],
): Type {
  let type = ctx.installed.types.get(annotation);
  if (!type) {
    const own = typeParams.map((each) => variableType(ctx, declaredVariable(home, each)));
    const given = new Map(typeParams.map(({ name }, at) => [name, own[at] as Type]));
    type = read(ctx, home, annotation, given);
    ctx.installed.types.set(annotation, type);
  }
  return type;
}
