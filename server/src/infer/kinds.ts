/** The class of a value, and `isinstance`. */
import { CLASSES, findMember, hasBuiltinProtocol, isSubclass } from "../domain/classes";
import { allOf, type ClassValue, consensus, type Value } from "../domain/value";
import type { Context } from "./context";
import { defaultClass } from "./stubs";

export function classOf(ctx: Context, value: Value): ClassValue | null {
  switch (value.kind) {
    case "array":
      return value.state.cls;
    case "instance":
    case "dict":
    case "set":
    case "iterator":
      return value.cls;
    case "tuple":
      return value.cls ?? CLASSES.tuple;
    case "dtype":
      return defaultClass(ctx, "DType");
    case "imaginary":
      return CLASSES.complex;
    case "class":
      return CLASSES.type;
    case "native":
    case "method":
      return CLASSES.function;
    case "none":
    case "ellipsis":
    case "notImplemented":
    case "bool":
    case "int":
    case "float":
    case "complex":
    case "str":
    case "bytes":
    case "slice":
    case "range":
    case "list":
    case "view":
    case "function":
    case "module":
      return CLASSES[value.kind];
    default:
      return null;
  }
}

/** Whether `classOf` gives the value's own class, rather than one that it derives from. */
export function isExactly(value: Value): boolean {
  if (value.kind === "array") return value.state.exact && value.state.form !== "either";
  // Some dtypes are of subclasses with attributes of their own.
  if (value.kind === "dtype") return value.dtype !== null && value.dtype.kind !== "vstring";
  return value.kind !== "instance" || !(value.cls.open || value.state?.rest);
}

/** Whether the value has an attribute, judged without running anything. */
export function hasMember(ctx: Context, value: Value, name: string): boolean | null {
  if (value.kind === "union")
    return consensus(value.members.map((each) => hasMember(ctx, each, name)));
  const cls = classOf(ctx, value);
  if (cls === null || value.kind === "module") return null;
  const found = findMember(value.kind === "class" && name !== "__call__" ? value : cls, name);
  if (found) {
    const member = found.entry.value;
    if (value.kind === "array" && value.state.form === "either") return null;
    return member.kind === "retired" ? member.value !== null : found.entry.certain || null;
  }
  if (hasBuiltinProtocol(cls, name)) return true;
  if (value.kind === "class")
    return value.open || value.origin === "builtin" ? name.startsWith("__") && null : false;
  if (value.kind === "instance") {
    const own = ctx.heap.read(value);
    const entry = own?.entries.get(name);
    if (entry) return entry.certain || null;
    const isSpecial = name.startsWith("__") && !name.startsWith("__array");
    if (!own && !isSpecial && (cls.assigns(name) || !name.startsWith("__"))) return null;
  }
  const fallback = findMember(cls, "__getattr__");
  const mayAnswer = fallback && !(fallback.owner.origin === "stub" && name.startsWith("__"));
  return !isExactly(value) || cls.open || mayAnswer ? null : false;
}

const isProtocol = (cls: ClassValue): boolean => cls.mro[1] === CLASSES.protocol;

export function isInstance(ctx: Context, value: Value, base: ClassValue): boolean | null {
  if (value.kind === "union")
    return consensus(value.members.map((each) => isInstance(ctx, each, base)));
  if (base === CLASSES.object) return true;
  const cls = classOf(ctx, value);
  if (cls === null) return null;
  const mayBeScalar = value.kind === "array" && value.state.form === "either";
  if (cls.mro.includes(base) && !mayBeScalar) return true;
  if (isProtocol(base)) {
    const names = [...base.state.entries.keys()];
    return allOf(names.map((name) => hasMember(ctx, value, name)));
  }
  // A class with an unknown metaclass or base may accept anything, as abstract base classes do.
  if (base.origin === "user" && base.open) return null;
  if (value.kind === "array" && !isExactly(value)) {
    const related = base.mro.includes(cls) || cls.mro.includes(base);
    return related || value.state.form !== "array" ? mayBeArrayClass(base) && null : false;
  }
  return isExactly(value) ? isSubclass(cls, base) : null;
}

/** False for the classes that neither an array nor an array scalar can be an instance of. */
function mayBeArrayClass(base: ClassValue): boolean {
  const never: readonly ClassValue[] = [
    CLASSES.list,
    CLASSES.tuple,
    CLASSES.dict,
    CLASSES.slice,
    CLASSES.range,
  ];
  return !never.includes(base);
}
