/** Constructors of dtypes, and the join of what is known of two. */

import type {
  ByteOrder,
  DType,
  Field,
  NumericDType,
  ReferenceDType,
  TextDType,
  TimeDType,
  TimeUnit,
  VoidDType,
} from "../dtype";
import type { Target } from "./target";

const NUMERIC = new Map<string, NumericDType>();

function declare(kind: NumericDType["kind"], name: string, itemsize: number | null): NumericDType {
  const dtype: NumericDType = { kind, name, key: name, itemsize, order: "native" };
  NUMERIC.set(name, dtype);
  return dtype;
}

export const BOOL = declare("bool", "bool", 1);
export const INT8 = declare("int", "int8", 1);
export const UINT8 = declare("uint", "uint8", 1);
export const INT16 = declare("int", "int16", 2);
export const UINT16 = declare("uint", "uint16", 2);
export const INT32 = declare("int", "int32", 4);
export const UINT32 = declare("uint", "uint32", 4);
export const INT64 = declare("int", "int64", 8);
export const UINT64 = declare("uint", "uint64", 8);
export const FLOAT16 = declare("float", "float16", 2);
export const FLOAT32 = declare("float", "float32", 4);
export const FLOAT64 = declare("float", "float64", 8);
export const LONGDOUBLE = declare("float", "longdouble", null);
export const COMPLEX64 = declare("complex", "complex64", 8);
export const COMPLEX128 = declare("complex", "complex128", 16);
export const CLONGDOUBLE = declare("complex", "clongdouble", null);

/** In promotion order: two numbers promote to the first of these that holds both. */
export const NUMERIC_DTYPES: readonly NumericDType[] = [...NUMERIC.values()];

export const OBJECT: ReferenceDType = { kind: "object", key: "O", itemsize: 8, order: "native" };
const VSTRING: ReferenceDType = { kind: "vstring", key: "T", itemsize: 16, order: "native" };

/** A numeric dtype by its canonical name, which must exist. Users' text goes to `parseDType`. */
export function numeric(name: string): NumericDType {
  const dtype = NUMERIC.get(name);
  if (!dtype) throw new Error(`no numeric dtype is named ${name}`);
  return dtype;
}

export function text(kind: TextDType["kind"], width: number | null): TextDType {
  const itemsize = width === null ? null : width * (kind === "str" ? 4 : 1);
  return { kind, width, itemsize, key: `${kind}[${width ?? "?"}]`, order: "native" };
}

export function time(kind: TimeDType["kind"], unit: TimeUnit | null, count = 1): TimeDType {
  const steps = unit === null || unit === "generic" ? 1 : count;
  const key = `${kind}[${steps}${unit ?? "?"}]`;
  return { kind, unit, count: steps, key, itemsize: 8, order: "native" };
}

/** Any void dtype from its parts, unchecked. */
export function voidOf(
  itemsize: number | null,
  fields: VoidDType["fields"],
  subarray: VoidDType["subarray"] = null,
): VoidDType {
  const fieldKey = (f: Field): string =>
    `${JSON.stringify([f.name, f.title, f.offset])}${f.dtype.key}`;
  const contents = subarray
    ? `(${subarray.shape})${subarray.base.key}`
    : fields === null || fields === "none"
      ? fields
      : fields.map(fieldKey).join();
  const key = `void[${itemsize ?? "?"}]{${contents}}`;
  return { kind: "void", key, itemsize, fields, subarray, order: "native" };
}

export function rawVoid(size: number | null): VoidDType {
  return voidOf(size, "none");
}

export function foreign(label: string, itemsize: number | null): DType {
  return { kind: "foreign", label, key: `foreign ${label}`, itemsize, order: "native" };
}

/** The dtype as the default library's arrays and algebra see it. */
export const domestic = (d: DType | null): DType | null => (d?.kind === "foreign" ? null : d);

export function vstring(): ReferenceDType {
  return VSTRING;
}

export function isNumeric(d: DType): d is NumericDType {
  return "name" in d;
}

export function isInteger(d: DType): d is NumericDType & { kind: "int" | "uint" } {
  return d.kind === "int" || d.kind === "uint";
}

export function isText(d: DType): d is TextDType {
  return d.kind === "str" || d.kind === "bytes";
}

export function isTime(d: DType): d is TimeDType {
  return d.kind === "datetime" || d.kind === "timedelta";
}

export function isLongDouble(d: DType): boolean {
  return isNumeric(d) && d.itemsize === null;
}

/** Whether this is `U`, `S` or `V` without a size. */
export function isUnsized(d: DType): boolean {
  return d.itemsize === 0 && (d.kind !== "void" || (d.fields === "none" && !d.subarray));
}

/** C's `long`, which has 32 bits on Windows. */
export function cLong(target: Target): NumericDType | null {
  if (target.platform === null) return null;
  return target.platform === "win32" ? INT32 : INT64;
}

export function defaultInteger(target: Target): DType | null {
  if (target.legacy === false) return INT64;
  const long = cLong(target);
  return target.legacy || long === INT64 ? long : null;
}

export function unsignedOf(d: DType | null): DType | null {
  return d?.kind === "int" ? numeric(`u${d.name}`) : d;
}

/** The item size, with that of a long double where the platform settles it. */
export function itemsizeOf(d: DType, target?: Target): number | null {
  if (!isLongDouble(d)) return d.itemsize;
  // On macOS it depends on the processor.
  const size = target?.platform === "linux" ? 16 : target?.platform === "win32" ? 8 : null;
  return size !== null && d.kind === "complex" ? 2 * size : size;
}

export function hasByteOrder(d: DType): boolean {
  return d.kind === "str" || isTime(d) || (isNumeric(d) && d.itemsize !== 1);
}

export function withOrder(d: DType, order: ByteOrder): DType {
  if (d.order === order || !hasByteOrder(d)) return d;
  if (order === "native" && isNumeric(d)) return numeric(d.name);
  const bare = d.order === "native" ? d.key : d.key.slice(1);
  return { ...d, order, key: (order === "native" ? "" : order === null ? "?" : ">") + bare };
}

export function native(d: DType): DType {
  return withOrder(d, "native");
}

/** `d.newbyteorder(code)` on a little-endian machine. Any other code leaves the order unknown. */
export function withByteOrder(d: DType, code: string): DType {
  if (d.kind === "void") {
    const { fields, subarray } = d;
    return voidOf(
      d.itemsize,
      fields === null || fields === "none"
        ? fields
        : fields.map((field) => ({ ...field, dtype: withByteOrder(field.dtype, code) })),
      subarray && { ...subarray, base: withByteOrder(subarray.base, code) },
    );
  }
  const letter = code.charAt(0).toLowerCase();
  if (letter === "|" || letter === "i") return d;
  if (letter === ">" || letter === "b") return withOrder(d, "swapped");
  if (/[<=ln]/.test(letter)) return native(d);
  if (letter !== "s" || d.order === null) return withOrder(d, null);
  return withOrder(d, d.order === "native" ? "swapped" : "native");
}

/** The dtype of `a.real`. */
export function realPart(d: DType): DType {
  if (d.kind !== "complex") return d;
  return withOrder(d.itemsize === 8 ? FLOAT32 : d.itemsize === 16 ? FLOAT64 : LONGDOUBLE, d.order);
}

/** The smallest complex dtype that holds a number. Other dtypes are returned as they are. */
export function complexOf(d: DType): DType {
  if (!isNumeric(d) || d.kind === "complex") return native(d);
  if (d.itemsize === null) return CLONGDOUBLE;
  return d.itemsize <= (d.kind === "float" ? 4 : 2) ? COMPLEX64 : COMPLEX128;
}

/** What is known of both, or null if they are not even of one type. */
export function joinDTypes(a: DType | null, b: DType | null): DType | null {
  if (a === null || b === null || a.kind !== b.kind) return null;
  if (a.key === b.key) return a;
  if (a.kind === "foreign") return null;
  const order = a.order === b.order ? a.order : null;
  if (a.kind === "void" && b.kind === "void") return joinVoids(a, b);
  if (native(a).key === native(b).key) return withOrder(a, order);
  if (isText(a)) return withOrder(text(a.kind, null), order);
  return isTime(a) ? withOrder(time(a.kind, null), order) : null;
}

function joinVoids(a: VoidDType, b: VoidDType): VoidDType | null {
  const itemsize = a.itemsize === b.itemsize ? a.itemsize : null;
  if (a.subarray || b.subarray) {
    if (!a.subarray || a.subarray.shape.join() !== b.subarray?.shape.join()) return null;
    const base = joinDTypes(a.subarray.base, b.subarray.base);
    return base && voidOf(itemsize, "none", { base, shape: a.subarray.shape });
  }
  if (a.fields === "none" && b.fields === "none") return rawVoid(itemsize);
  const [left, right] = [fieldsOf(a), fieldsOf(b)];
  if (!left || left.length !== right?.length) return voidOf(itemsize, null);
  const fields: Field[] = [];
  for (const [i, field] of left.entries()) {
    const other = right[i];
    const matches = other?.name === field.name && other.title === field.title;
    const dtype = matches ? joinDTypes(field.dtype, other.dtype) : null;
    if (!dtype) return voidOf(itemsize, null);
    fields.push({ ...field, dtype, offset: field.offset === other?.offset ? field.offset : null });
  }
  return voidOf(itemsize, fields);
}

/** The fields of a structured dtype; null if it has none or they are not known. */
export function fieldsOf(d: DType): readonly Field[] | null {
  return d.kind === "void" && d.fields !== "none" ? d.fields : null;
}
