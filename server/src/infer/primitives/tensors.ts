/** Primitives for the libraries whose arrays are not the default ones. */

import {
  addDims,
  type Dim,
  dimsEqual,
  identicalDims,
  isSymbolic,
  ofSymbol,
  substituteDim,
} from "../../domain/dim";
import { foreign } from "../../domain/dtypes/builtin";
import { isTensorClass } from "../../domain/join";
import { isExact } from "../../domain/table";
import {
  type ArrayValue,
  assumingSize,
  bool,
  dtypeValue,
  int,
  NONE,
  shapeValue,
  str,
  tuple,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import type { Context } from "../context";
import { specimen } from "../iteration";
import { isGiven, primitive, restOf, textOf } from "../native";
import { readSwitch, setSwitch } from "../switches";
import { listIn, shapeIn, sizeIn } from "./values";

const attachments = new WeakMap<ArrayValue, Value>();
export const hasAttachment = (array: ArrayValue): boolean => attachments.has(array);
const STARS = { star: "*", doubleStar: "**" } as Readonly<Record<string, string | undefined>>;

function substitute(ctx: Context, shape: Value, pattern: Value, actual: Value): Value {
  const [symbols, sizes] = [shapeIn(ctx, pattern) ?? [], shapeIn(ctx, actual)];
  const replace = (dim: Dim): Dim =>
    substituteDim(dim, (symbol) => {
      const axis = symbols.findIndex((each) => identicalDims(each, ofSymbol(symbol)));
      return sizes?.length === symbols.length ? (sizes[axis] ?? null) : null;
    });
  return shapeValue(shapeIn(ctx, shape)?.map(replace) ?? null);
}

function parametersOf(callback: Value): readonly string[] | null {
  if (callback.kind === "function")
    return callback.def.params.map(({ form, name }) => (STARS[form] ?? "") + name);
  const names = callback.kind === "method" ? parametersOf(callback.callee) : null;
  return names?.[0]?.startsWith("*") ? names : (names?.slice(1) ?? null);
}

function requiredIn(callback: Value): number | null {
  if (callback.kind === "function") {
    const { params } = callback.def;
    return params.filter((each) => /^(ord|pos)/.test(each.form) && !each.default).length;
  }
  const count = callback.kind === "method" ? requiredIn(callback.callee) : null;
  return count === null ? null : Math.max(count - 1, 0);
}

export const TENSOR_PRIMITIVES = [
  primitive("is_tensor", "value", (_, value) =>
    bool(
      value.kind === "unknown" ? null : value.kind === "array" && isTensorClass(value.state.cls),
    ),
  ),
  primitive("named_dtype", "name itemsize?", (ctx, name, itemsize) => {
    const [label, size] = [textOf(name), isGiven(itemsize) ? sizeIn(ctx, itemsize) : null];
    return dtypeValue(
      label === null ? null : foreign(label, typeof size === "number" ? size : null),
    );
  }),
  primitive("maybe_size", "size", (_, size) => {
    if (size.kind !== "int" || typeof size.value === "number") return size;
    return { kind: "unknown", size: isSymbolic(size.value) ? size.value : undefined, isSize: true };
  }),
  primitive("assuming_size", "value", (_, value) => assumingSize(value)),
  primitive("substitute", "shape pattern actual", substitute),
  primitive("attach", "a value", (ctx, array, value) => {
    ctx.effects++;
    if (array.kind === "array") attachments.set(array, value);
    return array;
  }),
  primitive("attached", "a", (ctx, array) => {
    ctx.effects++;
    return (array.kind === "array" && attachments.get(array)) || NONE;
  }),
  primitive(
    "follows",
    "*callbacks",
    (ctx, callbacks) => {
      ctx.followed.push(...(restOf(callbacks) ?? []));
      return NONE;
    },
    false,
  ),
  primitive("attributes_of", "object", (ctx, object) => {
    const table = object.kind === "instance" ? ctx.heap.read(object) : null;
    if (!table || !isExact(table)) return UNKNOWN;
    return tuple([...table.entries.values()].map(({ value }) => value));
  }),
  primitive(
    "with_ends",
    "first middle last count",
    (ctx, first, element, last, count) => {
      const length = sizeIn(ctx, count);
      const at = (position: Dim): Value => {
        const isLast = dimsEqual(addDims(position, 1), length) === true;
        return specimen(ctx, position === 0 ? first : isLast ? last : element);
      };
      return tupleOf({ items: null, element, length, at });
    },
    false,
  ),
  primitive("required_parameters", "callback", (_, callback) => int(requiredIn(callback))),
  primitive("parameters_of", "callback", (_, callback) => {
    const names = parametersOf(callback);
    return names ? tuple(names.map(str)) : UNKNOWN;
  }),
  primitive("switch", "name words default", (ctx, name, words, fallback) => {
    const texts = (listIn(ctx, words) ?? []).flatMap((word) => textOf(word) ?? []);
    return readSwitch(ctx, textOf(name) ?? "", texts) ?? fallback;
  }),
  primitive(
    "set_switch",
    "name value",
    (ctx, name, value) => {
      const isConstant = ["str", "bool", "none"].includes(value.kind);
      setSwitch(ctx, textOf(name) ?? "", isConstant ? value : UNKNOWN);
      return NONE;
    },
    false,
  ),
  primitive(
    "show_output",
    "layer value",
    (ctx, layer, value) => {
      ctx.effects++;
      ctx.run.recorder?.observeOutput(ctx, layer, value);
      return NONE;
    },
    false,
  ),
];
