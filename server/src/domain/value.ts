/** Abstract values. Those that are cells have identity, and their state lives in the heap. */
import type { Dim, Polynomial } from "./dim";
import type { DType } from "./dtype";
import type { Shape } from "./shapes/shape";

export interface Unknown {
  readonly kind: "unknown";
  /** What it equals should it prove to be an integer, so that two uses as a size agree. */
  readonly size?: Polynomial;
  /** It is `size` or else None, as a size of a tensor that is being traced is. */
  readonly isSize?: boolean;
  /** Set when unknown code computed it from these values: as a condition it may be their guard. */
  readonly verdictOn?: readonly Value[];
  /** How it was reached from an installed package, as in `sklearn.svm.SVC.().fit`. */
  readonly path?: string;
}

export interface IntValue {
  readonly kind: "int";
  readonly value: Dim;
  /** The value, when it is too large for `value`. */
  readonly big?: bigint;
}

/** Every item, or else what they have in common. */
export type Sequence =
  | { readonly items: readonly Value[] }
  | {
      readonly items: null;
      readonly element: Value;
      readonly length: Dim;
      /** The item at a position, where that says more than `element`, as in a range. */
      readonly at?: (position: Dim) => Value;
      /** Learns the length from a successful unpacking, and returns the items. */
      readonly settle?: (length: number) => readonly Value[];
    };

export interface Entry {
  readonly key: Value;
  readonly value: Value;
  /** False when only some paths stored it. */
  readonly certain: boolean;
}

/** The contents of a dict, set, instance or class. `rest` covers keys that are not constants. */
export interface Table {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly rest: { readonly key: Value; readonly value: Value } | null;
}

export interface CellBase<State> {
  /** Written only through the heap, which can undo it. */
  state: State;
  readonly born: number;
  /** The run that made it: one module's top level, or one function checked alone. */
  readonly realm: number;
}

interface ObjectBase<State> extends CellBase<State> {
  /** Objects that may be this very one, because a join merged them. */
  aliases: HeapObject[] | null;
  /** Nothing ever changes it, so other runs may read it. */
  constant: boolean;
}

/** The state of these is null once they have escaped to code that we do not follow. */
export interface ListValue extends ObjectBase<Sequence | null> {
  readonly kind: "list";
}

export interface TableValue extends ObjectBase<Table | null> {
  readonly kind: "dict" | "set" | "instance";
  readonly cls: ClassValue;
  /** Attributes that only the constructor assigns, which outlast an escape. */
  fixed?: Table;
}

/** A generator's body has not run until its state stops being a function. */
export type IteratorState =
  | Sequence
  | {
      readonly items?: undefined;
      readonly run: () => Sequence | null;
      readonly holds: readonly Value[];
    };

export interface IteratorValue extends ObjectBase<IteratorState | null> {
  readonly kind: "iterator";
  readonly cls: ClassValue;
  /** Whether all that its items were computed from ahead of time is still the same. */
  isCurrent?: () => boolean;
}

export interface ClassValue extends CellBase<Table> {
  readonly kind: "class";
  readonly name: string;
  readonly origin: "builtin" | "stub" | "user";
  /** Starts with the class itself. */
  readonly mro: readonly ClassValue[];
  /** Has a base, a metaclass or members that we know nothing of. */
  readonly open: boolean;
  /** Whether an attribute of this name may be assigned by code that we have not run. */
  readonly assigns: (name: string) => boolean;
}

export interface ArrayInfo {
  readonly cls: ClassValue;
  readonly dtype: DType | null;
  readonly shape: Shape;
  /** "either" when a 0-d result would have become a scalar, but the rank is unknown. */
  readonly form: "array" | "scalar" | "either";
  /** False when it may be an instance of a subclass. */
  readonly exact: boolean;
  /** A Python scalar seen as an operand, which yields to the other operand's dtype. */
  readonly weak: boolean;
  /** The elements of a small integer or boolean array in C order, or the value of a scalar. */
  readonly contents: readonly Dim[] | null;
  /** An array's contents hold only while the heap's epoch is still this one. */
  readonly epoch: number;
}

export interface Origin {
  readonly place: Place;
  readonly inputs: readonly ArrayValue[];
  /** The axis that a reduction removed. */
  readonly lostAxis: number | null;
}

export interface ArrayValue extends ObjectBase<ArrayInfo> {
  readonly kind: "array";
  origin: Origin | null;
}

export interface TupleValue {
  readonly kind: "tuple";
  readonly sequence: Sequence;
  /** The class of a named tuple. */
  readonly cls?: ClassValue;
}

export interface UnionValue {
  readonly kind: "union";
  readonly members: readonly Value[];
}

/** The interpreter adds the values that hold code, and says what a place in the source is. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface CodeValues {}
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface Place {}

export type HeapObject = ListValue | TableValue | IteratorValue | ArrayValue;

export type Value =
  | Unknown
  | { readonly kind: "none" }
  | { readonly kind: "ellipsis" }
  | { readonly kind: "notImplemented" }
  | { readonly kind: "complex" }
  | { readonly kind: "bool"; readonly value: boolean | null }
  | IntValue
  | { readonly kind: "float"; readonly value: number | null }
  | { readonly kind: "imaginary"; readonly value: number }
  /** `wording` is how an unknown string that a rule formatted reads in a message. */
  | { readonly kind: "str"; readonly value: string | null; readonly wording?: string }
  | { readonly kind: "bytes"; readonly value: string | null; readonly length: Dim }
  | { readonly kind: "slice"; readonly start: Value; readonly stop: Value; readonly step: Value }
  | { readonly kind: "range"; readonly start: Dim; readonly stop: Dim; readonly step: Dim }
  | { readonly kind: "dtype"; readonly dtype: DType | null }
  | { readonly kind: "view"; readonly of: TableValue; readonly part: "keys" | "values" | "items" }
  | TupleValue
  | HeapObject
  | ClassValue
  | UnionValue
  | CodeValues[keyof CodeValues];

export const UNKNOWN: Unknown = { kind: "unknown" };
export const NONE: Value = { kind: "none" };
export const ELLIPSIS: Value = { kind: "ellipsis" };
export const NOT_IMPLEMENTED: Value = { kind: "notImplemented" };
export const COMPLEX: Value = { kind: "complex" };
export const TRUE: Value = { kind: "bool", value: true };
export const FALSE: Value = { kind: "bool", value: false };
export const SOME_BOOL: Value = { kind: "bool", value: null };

export const bool = (value: boolean | null): Value =>
  value === null ? SOME_BOOL : value ? TRUE : FALSE;
export const int = (value: Dim): IntValue => ({ kind: "int", value });
export const float = (value: number | null): Value => ({ kind: "float", value });
export const str = (value: string | null): Value => ({ kind: "str", value });
export const bytes = (value: string | null, length: Dim = value?.length ?? null): Value => ({
  kind: "bytes",
  value,
  length,
});
export const dtypeValue = (dtype: DType | null): Value => ({ kind: "dtype", dtype });
export const tuple = (items: readonly Value[]): TupleValue => ({
  kind: "tuple",
  sequence: { items },
});
export const tupleOf = (sequence: Sequence): TupleValue => ({ kind: "tuple", sequence });
export const many = (element: Value, length: Dim = null): Sequence => ({
  items: null,
  element,
  length,
});

export const ANY_SEQUENCE: Sequence = many(UNKNOWN);
export const EMPTY_TABLE: Table = { entries: new Map(), rest: null };

export function bigInteger(value: bigint): IntValue {
  const small = Number(value);
  return Number.isSafeInteger(small) ? int(small) : { kind: "int", value: null, big: value };
}

/** For where None would raise. */
export const assumingSize = (value: Value): Value =>
  value.kind === "unknown" && value.isSize ? int(value.size ?? null) : value;

export const shapeValue = (shape: Shape): TupleValue =>
  shape === null ? tupleOf(many(int(null))) : tuple(shape.map(int));

export const lengthOf = (sequence: Sequence): Dim =>
  sequence.items === null ? sequence.length : sequence.items.length;

/** Each distinct thing that an item may be. */
export const itemsOf = (sequence: Sequence): readonly Value[] =>
  sequence.items === null ? [sequence.element] : sequence.items;

export const casesOf = (value: Value): readonly Value[] =>
  value.kind === "union" ? value.members : [value];

const NO_VALUES: readonly Value[] = [];

/** The values that unknown code examined to compute this one. */
export const verdictSubjects = (value: Value): readonly Value[] =>
  (value.kind === "unknown" && value.verdictOn) || NO_VALUES;

export const not = (answer: boolean | null): boolean | null => (answer === null ? null : !answer);

/** The answer that all of these give, if they agree. */
export function consensus(answers: readonly (boolean | null)[]): boolean | null {
  return answers.every((answer) => answer === answers[0]) ? (answers[0] ?? null) : null;
}

export const allOf = (answers: readonly (boolean | null)[]): boolean | null =>
  answers.includes(false) ? false : answers.includes(null) ? null : true;
export const anyOf = (answers: readonly (boolean | null)[]): boolean | null =>
  answers.includes(true) ? true : answers.includes(null) ? null : false;
