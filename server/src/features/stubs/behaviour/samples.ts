/** Concrete values of a declared type, as source text. */
import { CLASSES } from "../../../domain/classes";
import { isTensorClass } from "../../../domain/join";
import type { ClassValue } from "../../../domain/value";
import type { Bench } from "../../../infer/queries/trial";
import {
  genericArray,
  isArrayClass,
  isDTypeClass,
  isScalarClass,
} from "../../../types/array-types";
import type { DocType } from "../../../types/docstring-types";
import type { SizeSpec } from "../../../types/sizes";
import { type ArrayType, expand, literalText, membersOf, type Type } from "../../../types/type";

/** A name that nothing binds, so a result that is certain with it holds for any value. */
export const ANYTHING = "_";

/** The sizes that arrays take where their types leave the shape open. */
export type Layout = readonly number[];

export interface ArraySample {
  readonly kind: "array";
  readonly maker: string;
  readonly prefix: string;
  readonly dtype: string;
  readonly specs: readonly SizeSpec[] | null;
  /** The type does not restrict it, so the author may never have meant every dtype. */
  readonly isDTypeOpen: boolean;
  /** As a nested list with the same numbers. */
  readonly isList?: boolean;
}

export type Sample =
  | ArraySample
  | { readonly kind: "group"; readonly brackets: "[]" | "()"; readonly items: readonly Sample[] }
  /** A "quantity" is a number that stands for any other, and a "scalar" one given for an array. */
  | { readonly kind: "option" | "quantity" | "scalar"; readonly text: string };

interface Library {
  readonly statement: string;
  readonly prefix: string;
  /** The likeliest first. */
  readonly dtypes: readonly string[];
}

const NUMPY: Library = {
  statement: "import numpy as np",
  prefix: "np",
  dtypes:
    "float64 float32 int64 int32 uint8 complex128 complex64 bool_ int16 int8 uint16 uint32 uint64 float16".split(
      " ",
    ),
};
const JAX: Library = {
  statement: "import jax.numpy as jnp",
  prefix: "jnp",
  dtypes: "float32 int32 uint8 complex64 bool_ float16 int16 int8 uint32".split(" "),
};
const TENSORFLOW: Library = {
  statement: "import tensorflow as tf",
  prefix: "tf",
  dtypes: "float32 float64 int32 int64 uint8 complex64 bool".split(" "),
};

const libraryOf = (cls: ClassValue): Library =>
  !isTensorClass(cls) ? NUMPY : cls.name === "Array" ? JAX : TENSORFLOW;

const GENERATOR = "np.random.default_rng()";
const MAX_DEPTH = 3;
const MAX_LITERALS = 6;
const AXIS = /^(\w+_)?(ax[ie]s\d?|dim)$/;
export const isAxis = (name: string): boolean => AXIS.test(name);

const option = (text: string): Sample => ({ kind: "option", text });
const quantity = (text: string): Sample => ({ kind: "quantity", text });

/** The array type that an `ArrayLike` or a `TensorLike` starts with; null for any other type. */
export function arrayInLike(declared: Type): ArrayType | null {
  const type = expand(declared);
  if (type.kind !== "converted") return null;
  const members = membersOf(type.type).map(expand);
  const takesNumbers = members.some(
    (each) => each.kind === "class" && each.cls === CLASSES.complex,
  );
  return (takesNumbers && members.find((each) => each.kind === "array")) || null;
}

/** Where the type is looked for, and what else is known of the parameter. */
export interface Slot {
  readonly bench: Bench;
  readonly name: string;
  readonly doc: DocType | undefined;
}

const kindOf = (dtype: string): string => dtype.replace(/^u|[\d_]+$/g, "");

function documentedDTypes(doc: DocType | undefined): (dtype: string) => boolean {
  const arrays = doc?.alternatives.filter(({ noun }) => noun === "array" || noun === "like") ?? [];
  if (arrays.length === 0 || arrays.some(({ dtypes }) => dtypes.length === 0)) return () => true;
  const named = arrays.flatMap(({ dtypes }) => dtypes);
  return (dtype) => named.some((each) => [dtype, kindOf(dtype), "number"].includes(each));
}

function chooseDTypes({ bench, doc }: Slot, type: ArrayType, isOpen: boolean): string[] {
  const { dtypes, prefix } = libraryOf(type.cls);
  const shapeless = { ...type, shape: null };
  const admitted = dtypes.filter(
    (dtype) => isOpen || bench.admits(shapeless, `${makerOf(type)}(3, ${prefix}.${dtype})`),
  );
  const documented = admitted.filter(documentedDTypes(doc));
  return (documented.length > 0 ? documented : admitted).slice(0, isOpen ? 3 : 4);
}

const makerOf = ({ cls }: ArrayType): string =>
  cls.name === "MaskedArray" ? "np.ma.ones" : `${libraryOf(cls).prefix}.ones`;

function arraySamples(slot: Slot, type: ArrayType): ArraySample[] {
  const { statement, prefix } = libraryOf(type.cls);
  slot.bench.use(statement);
  const element = expand(type.element);
  const isDTypeOpen =
    element.kind === "any" || (element.kind === "class" && element.cls.name === "generic");
  const documented = slot.doc?.alternatives.flatMap(({ shapes }) => shapes ?? []).slice(0, 3) ?? [];
  const shapes = type.shape || documented.length === 0 ? [type.shape] : documented;
  const maker = makerOf(type);
  return chooseDTypes(slot, type, isDTypeOpen).flatMap((dtype, position) =>
    (position === 0 ? shapes : shapes.slice(0, 1)).map(
      (specs): ArraySample => ({ kind: "array", maker, prefix, dtype, specs, isDTypeOpen }),
    ),
  );
}

function likeSamples(slot: Slot, like: Type, array: ArrayType): Sample[] {
  const arrays = arraySamples(slot, array);
  const [first] = arrays;
  if (!first) return [];
  const lists = slot.bench.admits(like, "[1.0]") ? [{ ...first, isList: true }] : [];
  const isShaped = first.specs?.some(({ kind }) => kind !== "variadic");
  const text = first.dtype.includes("int") ? "2" : "2.0";
  return [...arrays, ...lists, ...(isShaped ? [] : [{ kind: "scalar" as const, text }])];
}

function dtypeSamples({ bench }: Slot, admits: (dtype: string) => boolean, wrap = ""): Sample[] {
  bench.use(NUMPY.statement);
  return ["float32", "int32", "float64", "int64", "uint8", "complex128", "bool_"]
    .filter(admits)
    .slice(0, 2)
    .map((dtype) => option(wrap ? `${wrap}(np.${dtype})` : `np.${dtype}`));
}

function scalarSamples({ bench }: Slot, type: Type): Sample[] {
  bench.use(NUMPY.statement);
  return NUMPY.dtypes
    .map((dtype) => `np.${dtype}(2)`)
    .filter((text) => bench.admits(type, text))
    .slice(0, 2)
    .map(option);
}

function containerSamples(slot: Slot, type: Extract<Type, { kind: "class" }>, depth: number) {
  const { cls, args } = type;
  const [element] = args;
  const isList = ["list", "Sequence", "Iterable", "Collection"].includes(cls.name);
  if (!element || cls.origin === "user" || !(isList || cls === CLASSES.tuple)) return [];
  return samplesOf({ ...slot, doc: undefined }, element, depth + 1)
    .slice(0, 2)
    .map((item): Sample => {
      const items = isAxis(slot.name) ? [item] : [item, item];
      return { kind: "group", brackets: isList ? "[]" : "()", items };
    });
}

function classSamples(slot: Slot, type: Extract<Type, { kind: "class" }>, depth: number): Sample[] {
  const { cls } = type;
  const { bench, name } = slot;
  if (cls === CLASSES.bool) return [option("False"), option("True")];
  if (cls === CLASSES.int || cls.name === "SupportsIndex")
    return isAxis(name) ? [option("0"), option("-1")] : [quantity("3")];
  if (cls === CLASSES.float) return [quantity("0.5")];
  if (cls === CLASSES.complex) return [quantity("0.5j")];
  if (isArrayClass(cls)) return samplesOf(slot, genericArray(cls, []), depth + 1);
  if (isScalarClass(cls)) return scalarSamples(slot, type);
  if (isDTypeClass(cls)) {
    const admits = (dtype: string): boolean => !!bench.admits(type, `np.dtype(np.${dtype})`);
    return dtypeSamples(slot, admits, "np.dtype");
  }
  if (cls.name === "Generator" && cls.origin === "stub") {
    bench.use(NUMPY.statement);
    return bench.admits(type, GENERATOR) ? [option(GENERATOR)] : [];
  }
  if (cls.name !== "DType" || cls.origin !== "stub") return containerSamples(slot, type, depth);
  bench.use(TENSORFLOW.statement);
  return [option("tf.float64"), option("tf.int32")];
}

function memberSamples(slot: Slot, member: Type, depth: number): Sample[] {
  const type = expand(member);
  const { bench } = slot;
  switch (type.kind) {
    case "none":
      return [option("None")];
    case "literal":
      return type.values.slice(0, MAX_LITERALS).map((value) => option(literalText(value)));
    case "array":
      return arraySamples(slot, type);
    case "variable":
      return samplesOf(slot, type.bound, depth + 1);
    case "protocol":
      return samplesOf(slot, type.ofArrays, depth + 1);
    case "class":
      return classSamples(slot, type, depth);
    case "any":
      if (isAxis(slot.name)) return [option("0")];
      return slot.name === "dtype" ? dtypeSamples(slot, () => true) : [];
    case "subclass": {
      const isScalar =
        slot.name === "dtype" || membersOf(type.of).some((each) => expand(each).kind !== "any");
      return dtypeSamples(slot, (dtype) => isScalar && !!bench.admits(type.of, `np.${dtype}(1)`));
    }
    case "converted": {
      const array = arrayInLike(type);
      if (array) return likeSamples(slot, type, array);
      return dtypeSamples(slot, (dtype) => bench.admits(type, `np.${dtype}`) !== false);
    }
    case "tuple": {
      const inner = { ...slot, doc: undefined };
      const items = type.items.map((item, position) =>
        isAxis(slot.name) ? option(`${position}`) : samplesOf(inner, item, depth + 1)[0],
      );
      const known = items.map((item) => item ?? option(ANYTHING));
      return [{ kind: "group", brackets: "()", items: known }];
    }
    default:
      return [];
  }
}

/** Arrays come first and None last, so that the first sample is the most telling. */
export function samplesOf(slot: Slot, type: Type, depth = 0): Sample[] {
  if (depth > MAX_DEPTH) return [];
  const order = (sample: Sample): number =>
    sample.kind === "array" ? 0 : "text" in sample && sample.text === "None" ? 2 : 1;
  return membersOf(type)
    .flatMap((member) => memberSamples(slot, member, depth))
    .sort((a, b) => order(a) - order(b));
}
