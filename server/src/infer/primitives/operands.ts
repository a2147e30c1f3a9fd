/** Primitives about how an operand was written. */
import type { NativeValue } from "../code";

export const OPERAND_PRIMITIVES: readonly NativeValue[] = [];
