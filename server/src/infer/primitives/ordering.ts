/** Primitives that rearrange the tracked elements of small arrays. */
import type { NativeValue } from "../code";

export const ORDERING_PRIMITIVES: readonly NativeValue[] = [];
