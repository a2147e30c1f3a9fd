/** Whether a value counts as true. */
import { findMember } from "../domain/classes";
import { dimsEqual, productOf } from "../domain/dim";
import { Failure } from "../domain/failure";
import { isTensorClass } from "../domain/join";
import { bool, casesOf, consensus, not, type Value } from "../domain/value";
import { specialMethod } from "./attributes";
import { callValue } from "./calls";
import { positional } from "./code";
import type { Context } from "./context";
import { describeValue } from "./describe";
import { forCasesOf } from "./flow";
import { sizeOf } from "./iteration";
import { fail } from "./report";

function objectTruth(ctx: Context, value: Value): boolean | null {
  const method = specialMethod(ctx, value, "__bool__") ?? specialMethod(ctx, value, "__len__");
  return method ? truthOf(ctx, callValue(ctx, method, positional())) : true;
}

function unionTruth(ctx: Context, value: Value, help: string): boolean | null {
  const result = forCasesOf(ctx, value, (each) => bool(truthOf(ctx, each, help)));
  return consensus(casesOf(result).map((each) => (each.kind === "bool" ? each.value : null)));
}

/** `help` says what to write instead, should the value be an array of many elements. */
export function truthOf(ctx: Context, value: Value, help = "use .any() or .all()"): boolean | null {
  switch (value.kind) {
    case "bool":
      return value.value;
    case "unknown":
    case "complex":
    case "lazy":
      return null;
    case "none":
      return false;
    case "int":
      return value.big !== undefined || not(dimsEqual(value.value, 0));
    case "float":
    case "imaginary":
      return value.value === null ? null : value.value !== 0;
    case "union":
      return unionTruth(ctx, value, help);
    case "array": {
      const { shape, cls } = value.state;
      const size = productOf(shape ?? [null]);
      if (isTensorClass(cls) && findMember(cls, "__bool__")) return objectTruth(ctx, value);
      if (cls.origin === "user" || typeof size !== "number" || size === 0)
        return size === 0 ? objectTruth(ctx, value) : null;
      if (size === 1) return not(dimsEqual(ctx.heap.contentsOf(value.state)?.[0] ?? null, 0));
      const message = `${describeValue(ctx, value)} has ${size} elements, so it is neither true nor false`;
      fail(ctx, new Failure("truth-value", "ValueError", message, help));
      return null;
    }
    case "instance":
      return objectTruth(ctx, value);
    case "str":
      return value.value === null ? null : value.value !== "";
    case "bytes":
    case "tuple":
    case "list":
    case "dict":
    case "set":
    case "view":
    case "range":
      return not(dimsEqual(sizeOf(ctx, value), 0));
    case "class":
      return !value.open || null;
    default:
      return true;
  }
}
