/** Calling a class. */
import { BASE_EXCEPTION, findMember } from "../domain/classes";
import { tableOf } from "../domain/table";
import { type ClassValue, EMPTY_TABLE, tuple, UNKNOWN, type Value } from "../domain/value";
import { builtinConstructor } from "./builtins/index";
import { callValue } from "./calls";
import { type Args, valuesOf, withReceiver } from "./code";
import type { Context } from "./context";
import { opaqueCall } from "./escape";

export function instantiate(ctx: Context, cls: ClassValue, args: Args): Value {
  const { heap } = ctx;
  if (cls.mro.includes(BASE_EXCEPTION)) {
    const fields = tableOf([["args", tuple(args.positional)], ...(args.keywords ?? [])]);
    return heap.newTable("instance", cls, cls.origin === "user" ? null : fields);
  }
  if (cls.origin === "builtin")
    return callValue(ctx, builtinConstructor(cls.name) ?? UNKNOWN, args);
  const allocate = findMember(cls, "__new__");
  // An unknown base may have a `__new__` or a metaclass that returns anything at all.
  if (cls.open && !findMember(cls, "__init__")) return opaqueCall(ctx, cls, args);
  const object = allocate
    ? callValue(ctx, allocate.entry.value, withReceiver(cls, args))
    : heap.newTable("instance", cls, cls.open ? null : EMPTY_TABLE);
  if (object.kind === "unknown" && cls.origin === "user" && ctx.live)
    return opaqueCall(ctx, cls, args);
  if (object.kind !== "instance" || !object.cls.mro.includes(cls)) return object;
  // `__new__` may have chosen a subclass, whose own `__init__` then runs.
  const own = findMember(object.cls, "__init__");
  if (own) callValue(ctx, own.entry.value, withReceiver(object, args));
  else if (!allocate && valuesOf(args).length > 0) opaqueCall(ctx, object, args);
  return object;
}
