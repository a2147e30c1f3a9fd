/** The `class` statement. */
import { CLASSES, findMember, linearise, OBJECT } from "../domain/classes";
import { tableOf } from "../domain/table";
import { type ClassValue, UNKNOWN, type Value } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { ClassDef, Module } from "../syntax/tree";
import { expand } from "../types/type";
import { addNamedTupleMembers, noteFields } from "./builtins/records";
import type { TypeFormValue } from "./code";
import type { Context } from "./context";
import { decorate, expectsFailure } from "./definitions";
import { escapeValues } from "./escape";
import { evaluate } from "./expressions";
import { MAX_ANCESTORS } from "./limits";
import { executeBlock } from "./statements";
import { typeOfForm } from "./typeforms";
import { newScope } from "./variables";

/** Members that change how every attribute of the instances, or every subclass, behaves. */
const OPENING_MEMBERS = ["__getattribute__", "__init_subclass__"];

/** `Generic[T]` adds nothing to a class. */
const isGeneric = (ctx: Context, { expr }: TypeFormValue): boolean =>
  expr.kind === "subscript" && evaluate(ctx, expr.object) === OBJECT;

function baseClass(ctx: Context, value: Value): ClassValue | null {
  if (value.kind === "class") return value;
  const type = value.kind === "typeForm" ? expand(typeOfForm(ctx, value)) : null;
  return type?.kind === "class" || type?.kind === "array"
    ? type.cls
    : value.kind === "typeForm" && type?.kind === "any" && isGeneric(ctx, value)
      ? OBJECT
      : null;
}

/** The bases up to the first that we cannot see, since that one may override all after it. */
function evaluateBases(ctx: Context, def: ClassDef): { bases: ClassValue[]; open: boolean } {
  const bases: ClassValue[] = [];
  let open = false;
  for (const node of def.bases) {
    const value = evaluate(ctx, node.value);
    const base = node.form === "positional" ? baseClass(ctx, value) : null;
    if (node.name === "metaclass" && value.kind === "class" && value.origin === "stub") continue;
    if (base && !open && base.mro.length < MAX_ANCESTORS) bases.push(base);
    else {
      open = true;
      escapeValues(ctx, [value]);
    }
  }
  return { bases, open };
}

function claim(cls: ClassValue, member: Value | null): void {
  if (member?.kind === "function" && member.scope.realm === cls.realm) member.owner ??= cls;
  else if (member?.kind === "descriptor") claim(cls, member.callee);
  else if (member?.kind === "retired") claim(cls, member.value);
  else if (member?.kind === "property")
    for (const part of [member.getter, member.setter]) claim(cls, part);
}

/** Answers are remembered, or a chain of bases would be asked twice as often at each level. */
function assignedNames(
  tree: Module | null | undefined,
  inherited: readonly ClassValue[],
): ClassValue["assigns"] {
  const answers = new Map<string, boolean>();
  return (name) => {
    const answer =
      answers.get(name) ??
      (!!tree?.storedAttributes.includes(name) ||
        inherited.some((base) => base.origin === "user" && base.assigns(name)));
    answers.set(name, answer);
    return answer;
  };
}

function defineClass(ctx: Context, def: ClassDef): Value {
  const { frame, heap } = ctx;
  const { bases, open } = evaluateBases(ctx, def);
  const outer = frame.scope;
  const scope = newScope(ctx, "class", outer, outer.module, scopeOf(def));
  const excused = Number(expectsFailure(ctx, def.decorators));
  frame.scope = scope;
  ctx.guards += excused;
  executeBlock(ctx, def.body);
  ctx.guards -= excused;
  frame.scope = outer;
  const members: [string, Value][] = [];
  for (const [name, { state }] of scope.variables) if (state) members.push([name, state]);
  const inherited = linearise([...bases.filter((base) => base !== OBJECT), OBJECT]);
  if (!ctx.live || !inherited) return UNKNOWN;
  const origin = frame.isRule ? "stub" : "user";
  // Instances of a subclass of list, dict and the like have behaviour that we do not attach to them.
  const plain: readonly ClassValue[] = [OBJECT, CLASSES.protocol, CLASSES.namedTuple];
  const extendsBuiltin =
    origin === "user" && bases.some((base) => base.origin === "builtin" && !plain.includes(base));
  const mro: ClassValue[] = [];
  const { tree } = outer.module;
  const cls: ClassValue = {
    kind: "class",
    name: def.name.id,
    origin,
    mro,
    open:
      open ||
      extendsBuiltin ||
      bases.some((base) => base.open) ||
      (origin === "user" && members.some(([name]) => OPENING_MEMBERS.includes(name))),
    assigns:
      origin === "stub" ? () => !findMember(cls, "__frozen__") : assignedNames(tree, inherited),
    state: tableOf(members),
    born: ++heap.clock,
    realm: heap.realm,
  };
  mro.push(cls, ...inherited);
  for (const [, member] of members) claim(cls, member);
  for (const stmt of def.body) {
    const fn = stmt.kind === "function" ? ctx.run.defined.get(stmt)?.fn : undefined;
    if (fn) claim(cls, fn);
  }
  noteFields(cls, def, outer);
  if (bases.includes(CLASSES.namedTuple)) addNamedTupleMembers(cls);
  return cls;
}

export const classValueOf = (ctx: Context, def: ClassDef): Value =>
  decorate(ctx, def.decorators, () => defineClass(ctx, def));
