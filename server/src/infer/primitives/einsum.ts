/** The primitive behind Einstein summation. */
import type { NativeValue } from "../code";

export const EINSUM_PRIMITIVES: readonly NativeValue[] = [];
