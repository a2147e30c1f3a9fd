/** Element types, as immutable data. Null always means "not known". */

export type ByteOrder = "native" | "swapped" | null;

export type TimeUnit =
  "Y" | "M" | "W" | "D" | "h" | "m" | "s" | "ms" | "us" | "ns" | "ps" | "fs" | "as" | "generic";

interface Common {
  /** Equal keys mean that the same things are known of both. */
  readonly key: string;
  /** In bytes. */
  readonly itemsize: number | null;
  readonly order: ByteOrder;
}

export interface NumericDType extends Common {
  readonly kind: "bool" | "int" | "uint" | "float" | "complex";
  /** `bool`, `int8`, `float32` and so on; `longdouble` and `clongdouble` whatever their size. */
  readonly name: string;
}

export interface TimeDType extends Common {
  readonly kind: "datetime" | "timedelta";
  readonly unit: TimeUnit | null;
  /** The 42 of `M8[42s]`. */
  readonly count: number;
}

export interface TextDType extends Common {
  readonly kind: "str" | "bytes";
  /** In characters. Zero is the unsized `U` or `S`, which takes its width from the data. */
  readonly width: number | null;
}

export interface Field {
  readonly name: string;
  readonly dtype: DType;
  readonly offset: number | null;
  readonly title: string | null;
}

export interface VoidDType extends Common {
  readonly kind: "void";
  /** "none" for raw bytes and sub-arrays. */
  readonly fields: readonly Field[] | "none" | null;
  readonly subarray: { readonly base: DType; readonly shape: readonly number[] } | null;
}

export interface ReferenceDType extends Common {
  /** `vstring` is the variable-width StringDType. */
  readonly kind: "object" | "vstring";
}

/** Another library's own, such as bfloat16. Only that library's rules know how it behaves. */
export interface ForeignDType extends Common {
  readonly kind: "foreign";
  readonly label: string;
}

export type DType =
  NumericDType | TimeDType | TextDType | VoidDType | ReferenceDType | ForeignDType;
