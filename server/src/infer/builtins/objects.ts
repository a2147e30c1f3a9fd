/** The builtins for numbers, text, classes and attributes. */
import { CLASSES, isSubclass } from "../../domain/classes";
import { boundsOf, multiplyDims } from "../../domain/dim";
import { Failure } from "../../domain/failure";
import {
  anyOf,
  bigInteger,
  bool,
  bytes,
  COMPLEX,
  EMPTY_TABLE,
  float,
  int,
  NONE,
  str,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { expand, type Type } from "../../types/type";
import { dimOf, isInteger, isReal, numberOf } from "../arithmetic";
import { getAttribute, setAttribute, specialMethod } from "../attributes";
import { callValue } from "../calls";
import { positional } from "../code";
import type { Context } from "../context";
import { describeValue } from "../describe";
import { escapeValues } from "../escape";
import { fork } from "../flow";
import { exactText } from "../format";
import { peek, sizeOf } from "../iteration";
import { classOf, hasMember, isExactly, isInstance } from "../kinds";
import { moduleMember } from "../modules";
import { isGiven, native, restOf, textOf } from "../native";
import { fail, raiseQuietly } from "../report";
import { truthOf } from "../truth";
import { typeOfValue } from "../typeforms";
import { lacksAttribute } from "./index";

type Class = Extract<Value, { kind: "class" }>;

function delegate(
  ctx: Context,
  value: Value,
  method: string,
  otherwise: Value,
  ...more: Value[]
): Value {
  const hook =
    value.kind === "array" || value.kind === "instance"
      ? specialMethod(ctx, value, method)
      : undefined;
  const result = hook ? callValue(ctx, hook, positional(...more)) : otherwise;
  return result.kind === "unknown" ? otherwise : result;
}

function toNumber(ctx: Context, value: Value, name: "int" | "float"): Value {
  if (["none", "list", "tuple", "dict", "complex", "imaginary"].includes(value.kind)) {
    const failure = new Failure(
      "argument-type",
      "TypeError",
      `expected a real number, not ${describeValue(ctx, value)}`,
    );
    return ctx.frame.isRule ? fail(ctx, failure) : raiseQuietly(ctx);
  }
  const text = textOf(value)
    ?.trim()
    .replace(/^([+-]?)inf(inity)?$/i, "$1Infinity");
  const written =
    text &&
    (name === "int" ? /^[+-]?\d+$/ : /^[+-]?(Infinity|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)$/i).test(text);
  if (name === "float" && /^[+-]?nan$/i.test(text ?? "")) return float(Number.NaN);
  const number = written ? Number(text) : isReal(value) ? numberOf(value) : null;
  if (name === "float") return delegate(ctx, value, "__float__", float(number));
  if (isInteger(value)) return value.kind === "int" ? value : int(dimOf(value));
  return delegate(ctx, value, "__int__", wholeNumber(number === null ? null : Math.trunc(number)));
}

const wholeNumber = (number: number | null): Value =>
  number !== null && Number.isFinite(number) ? bigInteger(BigInt(number)) : int(null);

function round(ctx: Context, value: Value, digits: Value | undefined): Value {
  if (isInteger(value)) return isGiven(digits) ? int(null) : int(dimOf(value));
  if (value.kind !== "float")
    return delegate(ctx, value, "__round__", UNKNOWN, ...(digits ? [digits] : []));
  if (isGiven(digits)) return digits.kind === "unknown" ? UNKNOWN : float(null);
  if (value.value === null) return int(null);
  const nearest = Math.round(value.value);
  return wholeNumber(
    Math.abs(value.value % 1) === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest,
  );
}

function absolute(ctx: Context, value: Value): Value {
  if (value.kind === "float") return float(value.value && Math.abs(value.value));
  if (value.kind === "complex" || value.kind === "imaginary") return float(null);
  if (!isInteger(value)) return delegate(ctx, value, "__abs__", UNKNOWN);
  const [low, high] = boundsOf(dimOf(value));
  return int(low >= 0 ? dimOf(value) : high <= 0 ? multiplyDims(dimOf(value), -1) : null);
}

/** The classes of an `isinstance` test, with null for each that we cannot see. */
function classesIn(ctx: Context, value: Value): (Class | null)[] {
  if (value.kind === "tuple")
    return value.sequence.items?.flatMap((item) => classesIn(ctx, item)) ?? [null];
  const flatten = (declared: Type): (Class | null)[] => {
    const type = expand(declared);
    if (type.kind === "union") return type.members.flatMap(flatten);
    return [
      type.kind === "class" || (type.kind === "array" && !type.shape && type.element.kind === "any")
        ? type.cls
        : type.kind === "none"
          ? CLASSES.none
          : null,
    ];
  };
  return flatten(typeOfValue(ctx, value));
}

/** An undecided test of what a known value is may be the guard of the code after it. */
const verdict = (ctx: Context, answer: boolean | null, value: Value): Value =>
  answer === null && value.kind !== "unknown" && !ctx.frame.isRule
    ? { kind: "unknown", verdictOn: [value] }
    : bool(answer);

/** The special methods for which we know exactly which of Python's own classes have them. */
const PROTOCOL =
  /^__(array|(len|iter|next|contains|getitem|setitem|index|int|float|buffer|call)__)/;

function hasAttribute(ctx: Context, value: Value, name: string | null): boolean | null {
  if (name === null) return null;
  if (value.kind === "module") {
    const member = moduleMember(ctx, value.module, name);
    return member?.kind === "unknown"
      ? null
      : !!member && (member.kind !== "retired" || member.value !== null);
  }
  const answer = hasMember(ctx, value, name);
  const isBuiltin = classOf(ctx, value)?.origin === "builtin" && value.kind !== "class";
  return isBuiltin && !answer && !PROTOCOL.test(name) && !lacksAttribute(value, name)
    ? null
    : answer;
}

function readAttribute(ctx: Context, value: Value, key: Value, fallback: Value | undefined): Value {
  const name = textOf(key);
  if (name === null) {
    escapeValues(ctx, [value, fallback ?? UNKNOWN]);
    return UNKNOWN;
  }
  const has = fallback ? hasAttribute(ctx, value, name) : true;
  if (has !== null) return has ? getAttribute(ctx, value, name) : (fallback as Value);
  return fork(ctx, [() => getAttribute(ctx, value, name), () => fallback as Value]);
}

export const OBJECT_FUNCTIONS = [
  native("abs", "value", absolute),
  native("round", "number ndigits?", round),
  native("print", "*values **options", () => NONE, false),
  ...["repr", "format", "input", "chr", "hex", "bin", "oct", "ascii"].map((name) =>
    native(name, "*values", () => str(null), false),
  ),
  ...["id", "hash", "ord"].map((name) => native(name, "value", () => int(null), false)),
  native("isinstance", "value classes", (ctx, value, classes) =>
    verdict(
      ctx,
      anyOf(classesIn(ctx, classes).map((cls) => cls && isInstance(ctx, value, cls))),
      value,
    ),
  ),
  native("issubclass", "cls classes", (ctx, cls, classes) => {
    const decides = (base: Class | null): boolean | null =>
      cls.kind === "class" && base && !base.mro.includes(CLASSES.protocol)
        ? isSubclass(cls, base)
        : null;
    return verdict(ctx, anyOf(classesIn(ctx, classes).map(decides)), cls);
  }),
  native("callable", "value", (ctx, value) => bool(hasMember(ctx, value, "__call__"))),
  native("hasattr", "value name", (ctx, value, name) =>
    verdict(ctx, hasAttribute(ctx, value, textOf(name)), value),
  ),
  native("getattr", "value name default?", readAttribute),
  native("setattr", "object name value", (ctx, object, key, value) => {
    const name = textOf(key);
    if (name !== null) return setAttribute(ctx, object, name, value);
    if (object.kind === "class") ctx.heap.tainted.add(object);
    escapeValues(ctx, [object, value]);
    return NONE;
  }),
  // Code that is handed the variables themselves may rebind any of them.
  ...["globals", "locals", "vars", "exec", "eval"].map((name) =>
    native(
      name,
      "*values",
      (ctx, values) => {
        const scope = name === "globals" ? ctx.frame.scope.module.scope : ctx.frame.scope;
        const rebinds = name === "globals" || name === "exec";
        for (const variable of scope.variables.values()) {
          const { state } = variable;
          if (
            !state ||
            variable.realm !== ctx.heap.realm ||
            ["module", "function", "class", "lazy"].includes(state.kind)
          )
            continue;
          escapeValues(ctx, [state]);
          if (rebinds && scope.kind === "module") ctx.heap.write(variable, UNKNOWN);
        }
        escapeValues(ctx, [values]);
        return UNKNOWN;
      },
      false,
    ),
  ),
  native("property", "fget? fset? fdel? doc?", (_, getter = UNKNOWN, setter) => ({
    kind: "property",
    getter,
    setter: isGiven(setter) ? setter : null,
    cached: false,
  })),
  native("staticmethod", "function", (_, callee) =>
    callee.kind === "unknown" ? UNKNOWN : { kind: "descriptor", binds: "nothing", callee },
  ),
  native("classmethod", "function", (_, callee) =>
    callee.kind === "unknown" ? UNKNOWN : { kind: "descriptor", binds: "class", callee },
  ),
  native("super", "owner? receiver?", (ctx, given, object) => {
    const { fn, scope } = ctx.frame;
    const owner = given ?? fn?.owner;
    const receiver = object ?? scope.variables.get(fn?.def.params[0]?.name ?? "")?.state ?? UNKNOWN;
    if (owner?.kind === "class" && receiver.kind !== "unknown")
      return { kind: "super", owner, receiver };
    escapeValues(ctx, [receiver]);
    return UNKNOWN;
  }),
];

export const OBJECT_CLASSES = [
  native("int", "value? base?", (ctx, value = int(0), base) =>
    base ? int(null) : toNumber(ctx, value, "int"),
  ),
  native("float", "value?", (ctx, value = int(0)) => toNumber(ctx, value, "float")),
  native("complex", "real? imag?", (ctx, real = NONE) =>
    delegate(ctx, real, "__complex__", COMPLEX),
  ),
  native("bool", "value?", (ctx, value = NONE) =>
    value.kind === "unknown" && value.verdictOn ? value : bool(truthOf(ctx, value)),
  ),
  native("str", "value? *codec", (_, value = str(""), codec) =>
    str(restOf(codec)?.length === 0 ? exactText(value) : null),
  ),
  native("bytes", "value? *codec", (ctx, value = int(0)) => {
    if (value.kind === "bytes") return value;
    return bytes(
      null,
      isInteger(value)
        ? dimOf(value)
        : value.kind !== "str" && peek(ctx, value)
          ? sizeOf(ctx, value)
          : null,
    );
  }),
  native("object", "", (ctx) => ctx.heap.newTable("instance", CLASSES.object, EMPTY_TABLE)),
  native("type", "value", (ctx, value) => {
    const cls = classOf(ctx, value);
    if (cls && isExactly(value) && value.kind !== "class" && value.kind !== "dtype") return cls;
    return value.kind === "unknown" || ctx.frame.isRule ? UNKNOWN : verdict(ctx, null, value);
  }),
];
