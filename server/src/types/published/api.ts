/** What a published stub package declares, as plain data. */
import type { Parameter } from "../../syntax/tree";

/** One alternative of a declared type. Classes have their full public names: `numpy.float64`. */
export type Declared = { readonly text: string } & (
  | { readonly kind: "any" }
  /** `scalars` is null for any dtype, `rank` for any rank. */
  | {
      readonly kind: "array";
      readonly class: string;
      readonly scalars: readonly DeclaredScalar[] | null;
      readonly rank: number | null;
      /** 1 for `tuple[int, *tuple[int, ...]]`. */
      readonly minRank: number;
    }
  | ({ readonly kind: "scalar" } & DeclaredScalar)
  /** `bool`, `int`, `float`, `complex`, `str`, `bytes`, `None` or `object`. */
  | { readonly kind: "builtin"; readonly name: string }
  /** `items`, then any number of `rest`. A named tuple is a tuple. */
  | {
      readonly kind: "tuple";
      readonly items: readonly (readonly Declared[])[];
      readonly rest: readonly Declared[] | null;
    }
  | { readonly kind: "list"; readonly item: readonly Declared[] }
  /** Any other class. `bases` holds the class and its ancestors. */
  | {
      readonly kind: "instance";
      readonly class: string;
      readonly bases: readonly string[];
      readonly isProtocol: boolean;
    }
  /** A callable, a class object, or something unresolved: no value can be compared with it. */
  | { readonly kind: "other" }
);

export interface DeclaredScalar {
  /** As written in NumPy: `float64`, `floating`, `bool`, `str_`, `generic`. */
  readonly name: string;
  /** The dtype names that it admits (`float32`, `str`, `datetime64`, `longdouble`). */
  readonly dtypes: readonly string[];
}

export type Answer =
  /** No `alternatives` means that the call is declared never to return. */
  | {
      readonly kind: "declared";
      readonly text: string;
      /** The type in full, each class with its module, as a checker can read it. */
      readonly annotation: string;
      readonly alternatives: readonly Declared[];
      readonly file: string;
      /** The line of the chosen overload. */
      readonly line: number;
    }
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "undecided"; readonly reason: string };

export interface PublishedParameter {
  readonly name: string;
  readonly form: Parameter["form"];
  readonly hasDefault: boolean;
  /** As written in the stub. */
  readonly annotation: string | null;
}

export interface PublishedFunction {
  /** `numpy.linalg.norm`, `numpy.ndarray.sum` */
  readonly name: string;
  /** `numpy.linalg`; `numpy.ndarray` for a method. */
  readonly module: string;
  /** An `instance` is called through `__call__`, as a ufunc is. */
  readonly kind: "function" | "instance" | "method";
  readonly file: string;
  readonly line: number;
  /** The parameters of each overload, without `self`. */
  overloads(): readonly (readonly PublishedParameter[])[];
  /**
   * `args` is Python: `a, [1, 2], dtype=np.float32`. `variables` gives the annotation of each
   * name in it. Both may use `np`, `npt`, `tf`, `Any`, `Literal` and any package by its name.
   * A method takes its receiver first.
   */
  call(args: string, variables?: Readonly<Record<string, string>>): Answer;
}

export interface StubPackage {
  /** `tensorflow` for a folder called `tensorflow-stubs`. */
  readonly name: string;
  /** The public functions of every public module, each under its shortest name. */
  functions(): readonly PublishedFunction[];
  /** The public methods of a class such as `numpy.ndarray`, inherited ones too. */
  methods(className: string): readonly PublishedFunction[];
  /** A function or method by any of its dotted names. */
  find(name: string): PublishedFunction | undefined;
}
