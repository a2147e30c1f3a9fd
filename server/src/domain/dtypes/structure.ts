/** Structured and sub-array dtypes. */

import type { DType, Field } from "../dtype";
import { Failure } from "../failure";
import { nearest } from "../spelling";
import { fieldsOf, isUnsized, voidOf } from "./builtin";
import { dtypeText } from "./describe";

export interface FieldSpec {
  readonly name: string;
  readonly dtype: DType;
  /** Left out, the field follows the one before. Null is an offset that is not known. */
  readonly offset?: number | null;
  readonly title?: string | null;
}

export interface Layout {
  readonly align?: boolean;
  readonly itemsize?: number | null;
}

/** An item's size must fit a C int in most versions. */
export const MAX_ITEMSIZE = 2 ** 31 - 1;

/** Structures that share their parts double at each level. Past this, the fields are unknown. */
const MAX_NESTED_FIELDS = 2_000;

function countFields(fields: readonly Field[]): number {
  const within = (d: DType): number =>
    d.kind === "void" && d.subarray ? within(d.subarray.base) : countFields(fieldsOf(d) ?? []);
  return fields.reduce((count, { dtype }) => count + 1 + within(dtype), 0);
}

function invalid(message: string): Failure {
  return new Failure("invalid-dtype", "ValueError", message);
}

function alignmentOf(d: DType): number | null {
  switch (d.kind) {
    case "bytes":
      return 1;
    case "str":
      return 4;
    case "vstring":
      return 8;
    case "complex":
      return d.itemsize === null ? null : d.itemsize / 2;
    case "void":
      // A nested structure's alignment depends on whether it was itself built aligned.
      return d.subarray ? alignmentOf(d.subarray.base) : d.fields === "none" ? 1 : null;
    default:
      return d.itemsize;
  }
}

function roundUp(size: number | null, step: number | null): number | null {
  return size === null || step === null ? null : Math.ceil(size / step) * step;
}

function larger(a: number | null, b: number | null): number | null {
  return a === null || b === null ? null : Math.max(a, b);
}

export function structured(specs: readonly FieldSpec[], layout: Layout = {}): DType | Failure {
  const fields: Field[] = [];
  const labels = new Set<string>();
  let end: number | null = 0;
  let alignment: number | null = 1;
  for (const { name, dtype, title = null, offset: given } of specs) {
    for (const label of title === null ? [name] : [name, title]) {
      if (labels.has(label)) return invalid(`the field name "${label}" is used twice`);
      labels.add(label);
    }
    const step = layout.align ? alignmentOf(dtype) : 1;
    const offset: number | null = given === undefined ? roundUp(end, step) : given;
    if (offset !== null && offset < 0) return invalid(`field "${name}" has a negative offset`);
    if (offset !== null && step !== null && offset % step !== 0) {
      return invalid(`the offset ${offset} of aligned field "${name}" is no multiple of ${step}`);
    }
    fields.push({ name, dtype, offset, title });
    end = larger(end, offset === null || dtype.itemsize === null ? null : offset + dtype.itemsize);
    alignment = larger(alignment, step);
  }
  const needed = roundUp(end, alignment);
  const { itemsize = needed } = layout;
  if (itemsize !== null && needed !== null && itemsize < needed) {
    return invalid(`the fields need ${needed} bytes, but itemsize is ${itemsize}`);
  }
  if (itemsize !== null && alignment !== null && itemsize % alignment !== 0) {
    return invalid(`the aligned itemsize ${itemsize} is no multiple of ${alignment}`);
  }
  const size = itemsize !== null && itemsize > MAX_ITEMSIZE ? null : itemsize;
  return voidOf(size, countFields(fields) - fields.length > MAX_NESTED_FIELDS ? null : fields);
}

/** `np.dtype((base, shape))` with a tuple for the shape. */
export function subarray(base: DType, shape: readonly number[]): DType | Failure {
  if (isUnsized(base)) return invalid(`${dtypeText(base)} needs a size before it takes a shape`);
  if (shape.length === 0) return base;
  if (shape.some((size) => size < 0)) return invalid("a sub-array cannot have a negative size");
  const count = shape.reduce((product, size) => product * size, 1);
  const itemsize = base.itemsize === null ? null : base.itemsize * count;
  const fits = itemsize !== null && itemsize <= MAX_ITEMSIZE;
  return voidOf(fits ? itemsize : null, "none", { base, shape });
}

function noFields(d: DType): Failure {
  return new Failure("field", "IndexError", `${dtypeText(d)} has no fields to select by name`);
}

function noSuchField(fields: readonly Field[], name: string, exception: string): Failure {
  const names = fields.map((field) => field.name);
  const meant = nearest(name, names);
  const help = meant === null ? `the fields are ${names.join(", ")}` : `did you mean "${meant}"?`;
  return new Failure("field", exception, `there is no field "${name}"`, help);
}

/** The dtype of `a[name]`, with the exception that indexing an array raises. */
export function fieldOf(d: DType, name: string): DType | Failure | null {
  if (d.kind === "void" && d.fields === null) return null;
  const fields = fieldsOf(d);
  if (!fields) return noFields(d);
  const found = fields.find((field) => field.name === name || field.title === name);
  return found?.dtype ?? noSuchField(fields, name, "ValueError");
}

/** The dtype of `a[names]`: a view, so offsets and the item size stay. */
export function selectFields(d: DType, names: readonly string[]): DType | Failure | null {
  if (d.kind === "void" && d.fields === null) return null;
  const fields = fieldsOf(d);
  if (!fields) return noFields(d);
  const chosen: Field[] = [];
  for (const name of names) {
    const found = fields.find((field) => field.name === name);
    if (!found) return noSuchField(fields, name, "KeyError");
    if (chosen.includes(found)) {
      return new Failure("field", "ValueError", `the field "${name}" is selected twice`);
    }
    chosen.push(found);
  }
  return voidOf(d.itemsize, chosen);
}
