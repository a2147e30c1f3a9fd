/** Primitives about the values that are stored in an array. */
import type { NativeValue } from "../code";

export const STORAGE_PRIMITIVES: readonly NativeValue[] = [];
