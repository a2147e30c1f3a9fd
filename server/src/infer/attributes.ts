/** Reading and assigning attributes. */

import { BASE_EXCEPTION, findMember } from "../domain/classes";
import { Failure } from "../domain/failure";
import { mutate } from "../domain/mutation";
import { nearest } from "../domain/spelling";
import { withAttribute } from "../domain/table";
import { type ClassValue, NONE, str, type TableValue, UNKNOWN, type Value } from "../domain/value";
import { builtinAttribute, inheritsAttribute, lacksAttribute } from "./builtins/index";
import { callValue } from "./calls";
import { isRule, positional, type RetiredValue } from "./code";
import type { Context, Frame } from "./context";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { forCasesOf, joinResults } from "./flow";
import { extendPath } from "./installed";
import { classOf, isExactly } from "./kinds";
import { MAX_ATTRIBUTES } from "./limits";
import { moduleAttribute } from "./modules";
import { fail, raiseQuietly, warn } from "./report";
import { defaultClass } from "./stubs";

export function useRetired(
  ctx: Context,
  { advice, value }: RetiredValue,
  name: string,
  exception: string,
): Value {
  if (value === null)
    return fail(
      ctx,
      new Failure("removed", exception, `\`${name}\` does not exist in this version`, advice),
    );
  if (!ctx.frame.isRule) warn(ctx, "deprecated", `\`${name}\` is deprecated`, advice);
  return value;
}

/** What a class's member gives when read through `receiver`, or through the class if that is null. */
function bindMember(
  ctx: Context,
  member: Value,
  receiver: Value | null,
  cls: ClassValue,
  name: string,
): Value {
  switch (member.kind) {
    case "function":
    case "native":
      // A library function in a user's class binds or not, depending on whether it is written in C.
      if (
        receiver &&
        cls.origin === "user" &&
        member.kind === "function" &&
        isRule(member) &&
        !member.owner &&
        member.scope.kind === "module"
      )
        return UNKNOWN;
      return receiver ? { kind: "method", receiver, callee: member } : member;
    case "descriptor":
      return member.binds === "class"
        ? { kind: "method", receiver: cls, callee: member.callee }
        : member.callee;
    case "property": {
      if (!receiver) return member;
      const value = callValue(ctx, member.getter, positional(receiver));
      if (member.cached && receiver.kind === "instance" && ctx.live)
        storeOwn(ctx, receiver, name, value);
      return value;
    }
    case "retired": {
      const value = useRetired(ctx, member, `${cls.name}.${name}`, "AttributeError");
      return bindMember(ctx, value, receiver, cls, name);
    }
    case "union":
      return forCasesOf(ctx, member, (each) => bindMember(ctx, each, receiver, cls, name));
    case "instance":
      return member.cls.open || findMember(member.cls, "__get__") ? UNKNOWN : member;
    case "unknown":
      // It may be a property or a method, under a decorator that we do not know.
      if (receiver?.kind === "instance" && cls.origin === "user") escapeValues(ctx, [receiver]);
      return UNKNOWN;
    default:
      return member;
  }
}

const isCode = ({ kind }: Value): boolean =>
  kind === "function" ||
  kind === "native" ||
  kind === "descriptor" ||
  kind === "property" ||
  kind === "class";

function classMember(
  ctx: Context,
  cls: ClassValue,
  name: string,
  after?: ClassValue,
): Value | undefined {
  const found = findMember(cls, name, after);
  if (found?.owner.origin !== "user") return found?.entry.value;
  const { entry, owner } = found;
  const isForeign = owner.realm !== ctx.heap.realm;
  if (!entry.certain || ctx.heap.tainted.has(owner)) return UNKNOWN;
  // An unknown base may turn plain data into something else, as an enumeration does.
  return !isCode(entry.value) && (cls.open || (isForeign && owner.assigns(name)))
    ? UNKNOWN
    : entry.value;
}

/** A special method, looked up on the class as Python does. Undefined if there certainly is none. */
export function specialMethod(ctx: Context, value: Value, name: string): Value | undefined {
  const cls = classOf(ctx, value);
  if (cls === null) return UNKNOWN;
  const member =
    value.kind === "instance" && value.state?.rest ? UNKNOWN : classMember(ctx, cls, name);
  if (member && member.kind !== "unknown") return bindMember(ctx, member, value, cls, name);
  if (!member && !cls.open && (isExactly(value) || value.kind === "array")) return undefined;
  escapeValues(ctx, [value]);
  return UNKNOWN;
}

function missingAttribute(ctx: Context, value: Value, cls: ClassValue, name: string): Value {
  const fallback = findMember(cls, "__getattr__");
  if (fallback) return callValue(ctx, fallback.entry.value, positional(value, str(name)));
  const isComplete =
    cls.origin === "stub" &&
    !cls.open &&
    !cls.mro.includes(BASE_EXCEPTION) &&
    !findMember(cls, "__partial__");
  if (!isComplete || !isExactly(value) || name.startsWith("_")) return UNKNOWN;
  const names = cls.mro.flatMap((each) => [...each.state.entries.keys()]);
  const close = nearest(
    name,
    names.filter((each) => !each.startsWith("_")),
  );
  const message = `${describeValue(ctx, value)} has no attribute \`${name}\``;
  return fail(
    ctx,
    new Failure("attribute", "AttributeError", message, close && `did you mean \`${close}\`?`),
  );
}

function instanceAttribute(ctx: Context, object: TableValue, name: string): Value {
  const { cls } = object;
  const { heap } = ctx;
  // Another run's object still holds what its constructor stored, if nothing else assigns that.
  const isSettled =
    object.realm !== heap.realm &&
    !heap.tainted.has(object) &&
    !cls.assigns(name) &&
    !(
      cls.origin === "user" && cls.mro.some((base) => base.origin === "stub" && base.assigns(name))
    );
  const own = heap.read(object) ?? (isSettled ? object.state : object.fixed);
  const entry = own?.entries.get(name);
  if (heap.reads) heap.noteRead(object, name);
  if (own?.rest) return entry?.certain ? entry.value : unknownOf(ctx, object, name);
  const member = classMember(ctx, cls, name);
  if (entry && !(member?.kind === "property" && !member.cached)) {
    if (entry.certain || !member) return entry.value;
    return joinResults(ctx, [entry.value, isCode(member) ? UNKNOWN : member]);
  }
  if (!own && cls.origin === "user") {
    const mayBeShadowed = !member || !isCode(member) || cls.assigns(name);
    if (mayBeShadowed || (member.kind === "property" && member.cached)) return UNKNOWN;
  }
  if (member) return bindMember(ctx, member, object, cls, name);
  if (name === "__class__") return cls;
  if (name === "__dict__") escapeValues(ctx, [object]);
  return own ? missingAttribute(ctx, object, cls, name) : UNKNOWN;
}

/** A subclass may have made the name a property that does anything to the object. */
function unknownOf(ctx: Context, object: TableValue, name: string): Value {
  if (findMember(object.cls, name)?.entry.value.kind === "property") escapeValues(ctx, [object]);
  return UNKNOWN;
}

/** A library that traces a function may rewrite it, so that numbers in its branches become tensors. */
function mayBeRewritten({ fn, parent }: Frame): boolean {
  if (parent) return parent.isRule || mayBeRewritten(parent);
  return fn?.def.kind === "function" && fn.def.decorators.length > 0;
}

/** `lst.shape` or `None.T`: a value that is used as an array, and is not one. */
function notAnArray(ctx: Context, value: Value, name: string): Value {
  if (!lacksAttribute(value, name)) return UNKNOWN;
  const member = name.startsWith("_") ? undefined : findMember(defaultClass(ctx, "Array"), name);
  if (!member) return raiseQuietly(ctx);
  if (["int", "float", "bool"].includes(value.kind) && !ctx.frame.isRule) {
    const { trail } = ctx.run;
    if (trail) trail.outermost = 0;
    if (mayBeRewritten(ctx.frame)) return UNKNOWN;
  }
  if (value.kind === "none")
    return fail(ctx, new Failure("none-value", "AttributeError", `None has no \`${name}\``));
  const message = `${describeValue(ctx, value)} is not an array, and has no \`${name}\``;
  return fail(
    ctx,
    new Failure("attribute", "AttributeError", message, "convert it to an array first"),
  );
}

const attributeOfEach = (ctx: Context, union: Value, name: string): Value =>
  forCasesOf(ctx, union, (each) => getAttribute(ctx, each, name));

export function getAttribute(ctx: Context, value: Value, name: string): Value {
  if (!ctx.live) return UNKNOWN;
  switch (value.kind) {
    case "unknown":
      if (!value.verdictOn && !value.path) return UNKNOWN;
      return { kind: "unknown", verdictOn: value.verdictOn, path: extendPath(value, name) };
    case "union":
      return attributeOfEach(ctx, value, name);
    case "module":
      return moduleAttribute(ctx, value.module, name, "AttributeError");
    case "instance":
      return instanceAttribute(ctx, value, name);
    case "class": {
      const member = classMember(ctx, value, name);
      if (member) return bindMember(ctx, member, null, value, name);
      return builtinAttribute(ctx, value, name) ?? UNKNOWN;
    }
    case "super": {
      const { receiver, owner } = value;
      const cls = receiver.kind === "class" ? receiver : classOf(ctx, receiver);
      const isOpen = receiver.kind === "instance" && receiver.state?.rest;
      const member =
        cls?.mro.includes(owner) && !isOpen ? classMember(ctx, cls, name, owner) : UNKNOWN;
      if (member && cls)
        return bindMember(ctx, member, receiver.kind === "class" ? null : receiver, cls, name);
      return cls?.open ? UNKNOWN : (builtinAttribute(ctx, value, name) ?? UNKNOWN);
    }
    default: {
      const cls = classOf(ctx, value);
      const member = cls && cls.origin !== "builtin" ? classMember(ctx, cls, name) : undefined;
      if (member?.kind === "retired" && !isExactly(value) && member.value === null) return UNKNOWN;
      if (member && cls) return bindMember(ctx, member, value, cls, name);
      if (name === "__class__" && cls && isExactly(value)) return cls;
      // A float64 or a string scalar also has the methods of the Python class that it derives from.
      if (value.kind === "array" && inheritsAttribute(value.state.cls, name)) return UNKNOWN;
      if (cls && (value.kind === "array" || value.kind === "dtype"))
        return missingAttribute(ctx, value, cls, name);
      return builtinAttribute(ctx, value, name) ?? notAnArray(ctx, value, name);
    }
  }
}

function storeOwn(ctx: Context, object: TableValue, name: string, value: Value): void {
  if (!mutate(ctx.heap, object, (table) => withAttribute(table, name, value)))
    ctx.heap.lost.push(value);
  escapeValues(ctx, (object.state?.entries.size ?? 0) > MAX_ATTRIBUTES ? [object] : []);
}

export function setAttribute(ctx: Context, object: Value, name: string, value: Value): Value {
  if (object.kind === "union")
    return forCasesOf(ctx, object, (each) => setAttribute(ctx, each, name, value));
  const { heap } = ctx;
  const cls = object.kind === "class" ? null : classOf(ctx, object);
  const member = cls ? findMember(cls, name)?.entry.value : undefined;
  if (member?.kind === "property" && member.setter)
    return callValue(ctx, member.setter, positional(object, value));
  if (object.kind === "instance") {
    const isIntercepted =
      findMember(object.cls, "__setattr__") ||
      member?.kind === "unknown" ||
      (member?.kind === "instance" && (member.cls.open || findMember(member.cls, "__set__")));
    if (isIntercepted) escapeValues(ctx, [object, value]);
    else storeOwn(ctx, object, name, value);
    return NONE;
  }
  if (object.kind === "class" && object.origin === "user" && object.realm === heap.realm) {
    heap.write(object, withAttribute(object.state, name, value));
    return NONE;
  }
  if (object.kind === "class" && object.origin === "user") heap.tainted.add(object);
  if (object.kind === "unknown" && object.path) heap.patched.add(`${object.path}.${name}`);
  if (object.kind === "module") {
    const { project, scope } = object.module;
    heap.patched.add(`${project?.id ?? object.module.name}.${name}`);
    const variable = scope.variables.get(name);
    if (variable) heap.tainted.add(variable);
  }
  escapeValues(ctx, object.kind === "array" ? [object, value] : [value]);
  return NONE;
}
