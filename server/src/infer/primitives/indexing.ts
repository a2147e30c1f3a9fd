/** Reading a subscript as index items, and the array that it selects. */
import { addDims, type Dim, productOf } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import { fieldOf, selectFields } from "../../domain/dtypes/structure";
import { Failure } from "../../domain/failure";
import { collapse } from "../../domain/join";
import { type IndexItem, indexShape } from "../../domain/shapes/indexing";
import type { Shape } from "../../domain/shapes/shape";
import { sliceItems } from "../../domain/shapes/slice";
import {
  ANY_SEQUENCE,
  type ArrayValue,
  itemsOf,
  NONE,
  str,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { dimOf } from "../arithmetic";
import { arrayOf, unwrap } from "../arrays";
import type { Context } from "../context";
import { describeValue } from "../describe";
import { peek } from "../iteration";
import { primitive, textOf } from "../native";
import { fail, suspectIn } from "../report";
import { indexOf, sliceBounds } from "../subscript";
import { truthOf } from "../truth";
import { toArray, withSubarrayAxes } from "./nested";
import { shapeIn, shapeResult } from "./values";

function wrongKind(ctx: Context, value: Value): Failure {
  const isFloat =
    value.kind === "float" || (value.kind === "array" && value.state.dtype?.kind === "float");
  const isMany = value.kind === "array" && value.state.shape?.length !== 0;
  const help = !isFloat
    ? null
    : isMany
      ? "convert it with .astype(int)"
      : "divide with `//`, or convert with int()";
  return new Failure(
    "index",
    "IndexError",
    `an index must be integer or boolean, not ${describeValue(ctx, value)}`,
    help,
  );
}

function arrayItem(ctx: Context, array: ArrayValue, fromList: boolean): IndexItem | Failure | null {
  const { dtype, shape } = array.state;
  const contents = ctx.heap.contentsOf(array.state);
  const size = productOf(shape ?? [null]);
  if (fromList && size === 0) return { kind: "positions", shape, values: null };
  if (dtype === null) return null;
  if (dtype.kind === "bool")
    return (
      shape && {
        kind: "mask",
        shape,
        count: contents?.reduce(addDims, 0) ?? (size === 0 ? 0 : null),
      }
    );
  if (dtype.kind !== "int" && dtype.kind !== "uint")
    return fromList && (typeof size !== "number" || dtype.kind === "object")
      ? null
      : wrongKind(ctx, array);
  if (shape?.length === 0) return { kind: "integer", value: contents?.[0] ?? null };
  return { kind: "positions", shape, values: contents };
}

/** Null for an item that could be anything. */
function indexItem(ctx: Context, value: Value): IndexItem | Failure | null {
  switch (value.kind) {
    case "int":
      return { kind: "integer", value: value.value };
    case "bool":
      return { kind: "mask", shape: [], count: dimOf(value) };
    case "none":
      return { kind: "newaxis" };
    case "ellipsis":
      return { kind: "ellipsis" };
    case "slice": {
      const bounds = sliceBounds(ctx, value);
      return bounds instanceof Failure ? bounds : { kind: "slice", ...bounds };
    }
    case "array":
      return arrayItem(ctx, value, false);
    case "range":
    case "list":
    case "tuple": {
      const array = toArray(ctx, value, undefined, UNKNOWN, true);
      return array.kind === "array" ? arrayItem(ctx, array, true) : null;
    }
    case "float":
    case "complex":
    case "str":
      return wrongKind(ctx, value);
    default:
      return null;
  }
}

function readIndex(ctx: Context, index: Value): (IndexItem | null)[] | Failure {
  const values = index.kind === "tuple" ? itemsOf(index.sequence) : [index];
  const items: (IndexItem | null)[] = index.kind === "tuple" && !index.sequence.items ? [null] : [];
  for (const value of items.length > 0 ? [] : values) {
    const item = indexItem(ctx, collapse(ctx.heap, value));
    if (item instanceof Failure) return item;
    items.push(item);
  }
  return items;
}

function selectedShape(
  ctx: Context,
  shape: Shape,
  items: readonly (IndexItem | null)[],
  checksBounds: boolean,
): Shape | Failure {
  const known = items.filter((item) => item !== null);
  return known.length < items.length
    ? null
    : indexShape(shape, known, checksBounds, suspectIn(ctx));
}

/** Follows the elements through integers, and then one slice or list, on the leading axes. */
function selectedContents(
  array: ArrayValue,
  contents: readonly Dim[],
  items: readonly (IndexItem | null)[],
): readonly Dim[] | null {
  let current = contents;
  for (const [axis, item] of items.entries()) {
    const count = array.state.shape?.[axis];
    if (typeof count !== "number" || count === 0) return null;
    const width = current.length / count;
    const rows = Array.from({ length: count }, (_, row) =>
      current.slice(row * width, (row + 1) * width),
    );
    const row = (position: Dim): Dim[] =>
      (typeof position === "number" && rows.at(position)) || new Array(width).fill(null);
    if (item?.kind === "integer") current = row(item.value);
    else if (axis < items.length - 1) return null;
    else if (item?.kind === "slice") return sliceItems(rows, item)?.flat() ?? null;
    else return item?.kind === "positions" ? (item.values?.flatMap(row) ?? null) : null;
  }
  return current;
}

/** The dtype of the fields that an index names; undefined if it is an ordinary index. */
function namedDType(
  ctx: Context,
  { state: { dtype, form } }: ArrayValue,
  index: Value,
): DType | Failure | null | undefined {
  if (dtype && (dtype.kind !== "void" || dtype.fields === "none")) return undefined;
  if (index.kind === "unknown") return dtype ? null : undefined;
  if (index.kind === "str")
    return dtype && index.value !== null ? fieldOf(dtype, index.value) : null;
  // One record also takes the position of a field.
  const position = form === "scalar" ? indexOf(ctx, index) : undefined;
  if (position !== undefined) {
    const fields = dtype && Array.isArray(dtype.fields) ? dtype.fields : null;
    if (!fields || typeof position !== "number") return null;
    const message = `a record of ${fields.length} fields has no field ${position}`;
    return fields.at(position)?.dtype ?? new Failure("index", "IndexError", message);
  }
  if (index.kind === "array") return index.state.dtype?.kind === "str" ? null : undefined;
  if (index.kind !== "list") return undefined;
  const sequence = peek(ctx, index) ?? ANY_SEQUENCE;
  const items = itemsOf(sequence).map((item) => collapse(ctx.heap, item));
  const mayBeName = (item: Value): boolean => item.kind === "str" || item.kind === "unknown";
  if (items.length === 0 || !items.every(mayBeName)) return undefined;
  const names = items.map(textOf).filter((name) => name !== null);
  return dtype && sequence.items?.length === names.length ? selectFields(dtype, names) : null;
}

function selectField(ctx: Context, array: ArrayValue, index: Value, dtype: DType | null): Value {
  const { shape, form } = array.state;
  // An unknown field may be a sub-array, and in one record it may be any object.
  if (!dtype) return form === "array" && index.kind === "str" ? arrayOf(ctx, null, null) : UNKNOWN;
  const result = arrayOf(ctx, ...withSubarrayAxes(shape, dtype));
  return form === "array" ? result : unwrap(ctx, result);
}

/** How NumPy carries out a store through this index, which decides the values that it takes. */
function indexStyle(ctx: Context, array: Value, index: Value): Value {
  if (array.kind !== "array") return NONE;
  if (namedDType(ctx, array, index) !== undefined) return str("field");
  const items = readIndex(ctx, index);
  if (items instanceof Failure || items.includes(null)) return NONE;
  const rank = array.state.shape?.length;
  const [first] = items;
  if (items.length === 1 && first?.kind === "mask" && first.shape.length === rank)
    return str("mask");
  if (items.every((item) => item?.kind === "integer") && items.length === rank)
    return str("element");
  const isAdvanced = items.some((item) => item?.kind === "mask" || item?.kind === "positions");
  const hasArray = (index.kind === "tuple" ? itemsOf(index.sequence) : [index]).some(
    (item) => item.kind === "array" && item.state.form !== "scalar",
  );
  return str(isAdvanced || hasArray ? "advanced" : "view");
}

function select(ctx: Context, array: Value, index: Value, checksBounds: Value | undefined): Value {
  if (array.kind !== "array") return UNKNOWN;
  const { form, dtype } = array.state;
  // A string scalar is indexed as the Python string that it also is.
  if (form === "scalar" && (!dtype || "width" in dtype)) return UNKNOWN;
  const named = namedDType(ctx, array, index);
  if (named instanceof Failure) return fail(ctx, named);
  if (named !== undefined) return selectField(ctx, array, index, named);
  const items = readIndex(ctx, index);
  const shape =
    items instanceof Failure
      ? items
      : selectedShape(
          ctx,
          array.state.shape,
          items,
          !checksBounds || truthOf(ctx, checksBounds) === true,
        );
  if (items instanceof Failure || shape instanceof Failure) return fail(ctx, shape as Failure);
  const contents = ctx.heap.contentsOf(array.state);
  const result = arrayOf(
    ctx,
    shape,
    array.state.dtype,
    contents && selectedContents(array, contents, items),
  );
  const keepsAnAxis = items.some(
    (item) => item && item.kind !== "integer" && (item.kind !== "positions" || item.shape),
  );
  return keepsAnAxis ? result : unwrap(ctx, result);
}

export const INDEX_PRIMITIVES = [
  primitive("select", "a index checks_bounds?", select),
  primitive("index_style", "a index", indexStyle),
  primitive("index_shape", "shape index checks_bounds?", (ctx, shape, index, checksBounds) => {
    const items = readIndex(ctx, index);
    return shapeResult(
      ctx,
      items instanceof Failure
        ? items
        : selectedShape(
            ctx,
            shapeIn(ctx, shape),
            items,
            !checksBounds || truthOf(ctx, checksBounds) === true,
          ),
    );
  }),
];
