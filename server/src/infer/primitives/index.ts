/** The functions that stubs import from `arraylens`. The stubs of that package document each. */
import type { NativeValue } from "../code";
import { byName } from "../native";
import { ARRAY_PRIMITIVES } from "./arrays";
import { DTYPE_PRIMITIVES } from "./dtypes";
import { EINSUM_PRIMITIVES } from "./einsum";
import { INDEX_PRIMITIVES } from "./indexing";
import { META_PRIMITIVES } from "./meta";
import { OPERAND_PRIMITIVES } from "./operands";
import { ORDERING_PRIMITIVES } from "./ordering";
import { SHAPE_PRIMITIVES } from "./shapes";
import { STORAGE_PRIMITIVES } from "./storage";
import { TENSOR_PRIMITIVES } from "./tensors";

let table: ReadonlyMap<string, NativeValue> | undefined;

export function primitiveNamed(name: string): NativeValue | undefined {
  table ??= byName([
    ...ARRAY_PRIMITIVES,
    ...DTYPE_PRIMITIVES,
    ...INDEX_PRIMITIVES,
    ...META_PRIMITIVES,
    ...SHAPE_PRIMITIVES,
    ...EINSUM_PRIMITIVES,
    ...ORDERING_PRIMITIVES,
    ...STORAGE_PRIMITIVES,
    ...OPERAND_PRIMITIVES,
    ...TENSOR_PRIMITIVES,
  ]);
  return table.get(name);
}
