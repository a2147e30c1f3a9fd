/** Classes whose constructor comes from their fields: dataclasses and named tuples. */
import { CLASSES, findMember } from "../../domain/classes";
import { Failure } from "../../domain/failure";
import { tableOf, withAttribute } from "../../domain/table";
import {
  type ClassValue,
  FALSE,
  NONE,
  str,
  TRUE,
  tuple,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import type { Block, ClassDef, Expr } from "../../syntax/tree";
import type { Type } from "../../types/type";
import { setAttribute } from "../attributes";
import { bind } from "../bind";
import { callValue } from "../calls";
import { type Args, type NativeValue, positional, type Scope } from "../code";
import type { Context } from "../context";
import { checkFields } from "../contracts";
import { opaqueCall } from "../escape";
import { typeInScope } from "../typeforms";

/** The names that each class's body annotates; null if a marker changes how they are passed. */
const declaredFields = new WeakMap<ClassValue, readonly string[] | null>();
const dataclasses = new WeakSet<ClassValue>();

function headName(expr: Expr): string {
  if (expr.kind === "subscript") return headName(expr.object);
  return expr.kind === "name"
    ? expr.id
    : expr.kind === "attribute"
      ? expr.name
      : expr.kind === "str"
        ? (expr.value ?? "")
        : "";
}

const definitions = new WeakMap<ClassValue, { def: ClassDef; scope: Scope; annotated: Block }>();

/** The declared type of each field of a user's class, inherited ones too. */
export function fieldTypes(ctx: Context, cls: ClassValue): Map<string, Type> {
  const types = new Map<string, Type>();
  for (const base of cls.mro.toReversed()) {
    const { def, scope, annotated } = (base.origin === "user" && definitions.get(base)) || {};
    for (const stmt of annotated ?? []) {
      if (!scope || stmt.kind !== "annotated" || stmt.target.kind !== "name") continue;
      types.set(stmt.target.id, typeInScope(ctx, scope, stmt.annotation, def?.typeParams));
    }
  }
  return types;
}

const withFields = new WeakSet<ClassValue>();

/** Whether the class or a base annotates any attribute. */
export const hasFields = (cls: ClassValue): boolean => withFields.has(cls);

export function noteFields(cls: ClassValue, def: ClassDef, scope: Scope): void {
  const annotated = def.body.filter(({ kind }) => kind === "annotated");
  definitions.set(cls, { def, scope, annotated });
  if (annotated.length > 0 || cls.mro.some(hasFields)) withFields.add(cls);
  const fields = def.body.flatMap((stmt) =>
    stmt.kind === "annotated" && stmt.target.kind === "name"
      ? [[stmt.target.id, headName(stmt.annotation)] as const]
      : [],
  );
  const isPlain = !fields.some(([, type]) => /InitVar|KW_ONLY/.test(type));
  declaredFields.set(
    cls,
    isPlain ? fields.filter(([, type]) => !type.includes("ClassVar")).map(([name]) => name) : null,
  );
}

const callable = (name: string, run: NativeValue["run"]): NativeValue => ({
  kind: "native",
  name,
  run,
  splits: false,
});

/** The value of each field, or null if the call does not bind. */
function bindFields(
  ctx: Context,
  names: readonly string[],
  defaults: readonly (Value | undefined)[],
  args: Args,
): Value[] | null {
  const params = names.map((name, position) => ({
    form: "ordinary" as const,
    name,
    default: defaults[position] ?? null,
  }));
  const bound = bind(ctx, { name: "", params }, { ...args, positional: args.positional.slice(1) });
  return bound instanceof Failure
    ? null
    : names.map((_, position) => bound[position] ?? defaults[position] ?? UNKNOWN);
}

const SEQUENCE_METHODS = ["__getitem__", "__len__", "__iter__", "__bool__", "__contains__"];

const redefinesSequence = (cls: ClassValue): boolean =>
  SEQUENCE_METHODS.some((name) => findMember(cls, name)?.owner.origin === "user");

export function addNamedTupleMembers(cls: ClassValue, names = declaredFields.get(cls) ?? []): void {
  const defaults = names.map((name) =>
    cls.origin === "stub" ? undefined : cls.state.entries.get(name)?.value,
  );
  const itemOf = (self: Value | undefined, position: number): Value =>
    (self?.kind === "tuple" && self.sequence.items?.[position]) || UNKNOWN;
  const members: [string, Value][] = names.map((name, position) => {
    const getter = callable(name, (_, args) => itemOf(args.positional[0], position));
    return [name, { kind: "property", getter, setter: null, cached: false }];
  });
  const create = callable("__new__", (ctx, args) => {
    const [own] = args.positional;
    const items = bindFields(ctx, names, defaults, args);
    return items && own?.kind === "class" && !redefinesSequence(own)
      ? { ...tuple(checkFields(ctx, own, names, items)), cls: own }
      : opaqueCall(ctx, UNKNOWN, args);
  });
  const replace = callable("_replace", (ctx, args) => {
    const [self] = args.positional;
    const items = bindFields(
      ctx,
      names,
      names.map((_, position) => itemOf(self, position)),
      args,
    );
    return items && self?.kind === "tuple"
      ? { ...self, sequence: { items } }
      : opaqueCall(ctx, UNKNOWN, args);
  });
  members.push(["__new__", create], ["_replace", replace], ["_fields", tuple(names.map(str))]);
  for (const [name, member] of members) cls.state = withAttribute(cls.state, name, member);
}

export function newNamedTuple(ctx: Context, name: string, fields: readonly string[]): ClassValue {
  const mro: ClassValue[] = [];
  const cls: ClassValue = {
    kind: "class",
    name,
    origin: "user",
    mro,
    open: false,
    assigns: () => false,
    state: tableOf([]),
    born: ++ctx.heap.clock,
    realm: ctx.heap.realm,
  };
  mro.push(cls, ...CLASSES.namedTuple.mro);
  addNamedTupleMembers(cls, fields);
  return cls;
}

/** `describe` is the stub's function from a field's class attribute to its default and options. */
export function makeDataclass(ctx: Context, cls: ClassValue, describe: Value): Value {
  dataclasses.add(cls);
  const lists = cls.mro
    .filter((base) => dataclasses.has(base))
    .reverse()
    .map((base) => declaredFields.get(base) ?? null);
  if (lists.includes(null) || cls.open) return opaqueCall(ctx, UNKNOWN, positional(cls));
  const names = [...new Set(lists.flatMap((list) => list ?? []))];
  const declared = names.map((name) => findMember(cls, name)?.entry.value);
  const initialise = callable("__init__", (caller, args) => {
    const [self = UNKNOWN] = args.positional;
    const fields = names.map((name, position) => {
      const value = declared[position];
      const facts = value && callValue(caller, describe, positional(value));
      const [initial, isTaken, isNamed] = (facts?.kind === "tuple" && facts.sequence.items) || [
        facts,
        facts ?? TRUE,
        FALSE,
      ];
      return { name, initial, isTaken, isNamed };
    });
    const taken = [FALSE, TRUE].flatMap((named) =>
      fields.filter(({ isTaken, isNamed }) => isTaken === TRUE && isNamed === named),
    );
    const isClear =
      taken.length + fields.filter(({ isTaken }) => isTaken === FALSE).length === fields.length;
    const values = isClear
      ? bindFields(
          caller,
          taken.map(({ name }) => name),
          taken.map(({ initial }) => initial),
          args,
        )
      : null;
    if (!values || self.kind !== "instance") return opaqueCall(caller, UNKNOWN, args);
    const given = fields.map((field) => values[taken.indexOf(field)] ?? field.initial ?? UNKNOWN);
    for (const [position, value] of checkFields(caller, cls, names, given).entries()) {
      setAttribute(caller, self, names[position] as string, value);
    }
    const after = findMember(self.cls, "__post_init__");
    if (after) callValue(caller, after.entry.value, positional(self));
    return NONE;
  });
  if (!cls.state.entries.has("__init__"))
    cls.state = withAttribute(cls.state, "__init__", initialise);
  return cls;
}
