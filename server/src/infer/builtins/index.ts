/** Python's builtin names, and the attributes of its own values. */
import { builtinClass, CLASSES } from "../../domain/classes";
import {
  type ClassValue,
  ELLIPSIS,
  EMPTY_TABLE,
  float,
  int,
  NONE,
  NOT_IMPLEMENTED,
  str,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { isInteger, isNumber } from "../arithmetic";
import type { NativeValue } from "../code";
import type { Context } from "../context";
import { escapeValues } from "../escape";
import { byName, native } from "../native";
import { stubExport, stubModule } from "../stubs";
import { DICT_METHODS, SET_METHODS } from "./dict";
import { ITERABLE_CLASSES, ITERABLE_FUNCTIONS } from "./iterables";
import { LIST_METHODS, TUPLE_METHODS } from "./list";
import { OBJECT_CLASSES, OBJECT_FUNCTIONS } from "./objects";
import { STR_METHODS } from "./text";

/** Built on first use, because the modules that declare them import this one. */
let tables:
  | {
      functions: ReadonlyMap<string, NativeValue>;
      constructors: ReadonlyMap<string, NativeValue>;
      methods: Partial<Record<Value["kind"], ReadonlyMap<string, NativeValue>>>;
    }
  | undefined;

function natives(): NonNullable<typeof tables> {
  tables ??= {
    functions: byName([...ITERABLE_FUNCTIONS, ...OBJECT_FUNCTIONS]),
    constructors: byName([...ITERABLE_CLASSES, ...OBJECT_CLASSES]),
    methods: {
      list: LIST_METHODS,
      tuple: TUPLE_METHODS,
      dict: DICT_METHODS,
      set: SET_METHODS,
      str: STR_METHODS,
    },
  };
  return tables;
}

export const builtinConstructor = (name: string): NativeValue | undefined =>
  natives().constructors.get(name);

export function builtinNamed(ctx: Context, name: string): Value | undefined {
  let value = ctx.hooks.get(name);
  if (!value) {
    value = findBuiltin(ctx, name);
    if (value) ctx.hooks.set(name, value);
  }
  return value;
}

function findBuiltin(ctx: Context, name: string): Value | undefined {
  if (name === "Ellipsis" || name === "NotImplemented")
    return name === "Ellipsis" ? ELLIPSIS : NOT_IMPLEMENTED;
  const isClass =
    builtinConstructor(name) !== undefined ||
    /(Error|Warning|Exception|Exit|Interrupt|Iteration)$/.test(name);
  const own = natives().functions.get(name) ?? (isClass ? builtinClass(name) : undefined);
  if (own) return own;
  const module = stubModule(ctx, "builtins");
  return module ? stubExport(ctx, module, name) : undefined;
}

/** What `object` gives to every class, as reached through `super()`. */
function objectMethod(name: string): NativeValue | undefined {
  if (name === "__init__") return native(name, "*args **options", () => NONE, false);
  if (name === "__new__")
    return native(name, "cls", (ctx, cls) =>
      cls.kind === "class" && !cls.open ? ctx.heap.newTable("instance", cls, EMPTY_TABLE) : UNKNOWN,
    );
  return undefined;
}

function dataAttribute(value: Value, name: string): Value | undefined {
  if (value.kind === "slice" && (name === "start" || name === "stop" || name === "step"))
    return value[name];
  if (value.kind === "range" && (name === "start" || name === "stop" || name === "step"))
    return int(value[name]);
  if ((value.kind === "function" || value.kind === "class") && name === "__name__")
    return str(value.name);
  if (value.kind === "function" && name === "__module__")
    return str(value.scope.module.project ? null : value.scope.module.name);
  if (value.kind === "function" && name === "__owner__") return value.owner ?? NONE;
  if (isNumber(value) && (name === "real" || name === "imag")) {
    if (name === "real" && (value.kind === "int" || value.kind === "float")) return value;
    return isInteger(value) ? int(null) : float(null);
  }
  if (value.kind === "property" && (name === "setter" || name === "deleter")) {
    return native(name, "function", (_, setter) =>
      name === "setter" ? { ...value, setter } : value,
    );
  }
  return undefined;
}

export function builtinAttribute(ctx: Context, value: Value, name: string): Value | undefined {
  if (value.kind === "super") return value.owner.open ? undefined : objectMethod(name);
  if (value === CLASSES.object && name === "__new__") return objectMethod(name);
  const callee = natives().methods[value.kind]?.get(name);
  if (callee) return { kind: "method", receiver: value, callee };
  const data = dataAttribute(value, name);
  // A method that we do not model may change its object whenever it is called.
  if (!data && !lacksAttribute(value, name) && value.kind !== "function" && value.kind !== "class")
    escapeValues(ctx, [value]);
  return data;
}

const NUMBER_NAMES = "real imag conjugate";
const INT_NAMES = `${NUMBER_NAMES} numerator denominator bit_length bit_count to_bytes from_bytes as_integer_ratio is_integer`;
const FLOAT_NAMES = `${NUMBER_NAMES} hex fromhex as_integer_ratio is_integer from_number`;
const PUBLIC_NAMES: Readonly<Record<string, string>> = {
  none: "",
  int: INT_NAMES,
  bool: INT_NAMES,
  float: FLOAT_NAMES,
  complex: `${NUMBER_NAMES} from_number`,
  imaginary: `${NUMBER_NAMES} from_number`,
  tuple: "count index",
  range: "count index start stop step",
  list: "append clear copy count extend index insert pop remove reverse sort",
};

/** Whether one of Python's own values certainly has no such attribute. */
export function lacksAttribute(value: Value, name: string): boolean {
  const names = value.kind === "tuple" && value.cls ? undefined : PUBLIC_NAMES[value.kind];
  return names !== undefined && !name.startsWith("__") && !names.split(" ").includes(name);
}

/** Whether a stub class may get the attribute from a Python class that it derives from. */
export function inheritsAttribute(cls: ClassValue, name: string): boolean {
  if (cls.mro.includes(CLASSES.float)) return FLOAT_NAMES.split(" ").includes(name);
  return cls.mro.includes(CLASSES.str) || cls.mro.includes(CLASSES.bytes);
}
