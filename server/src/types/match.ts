/** Matches a value against a type. */
import { CLASSES } from "../domain/classes";
import type { DType } from "../domain/dtype";
import { dtypeText } from "../domain/dtypes/describe";
import { identicalValues } from "../domain/join";
import {
  type ArrayValue,
  type ClassValue,
  itemsOf,
  type Sequence,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { SizeBindings } from "./sizes";
import { type ArrayType, expand, type Type } from "./type";

/** The innermost part of the value that does not fit, and what was expected there. */
export interface Mismatch {
  readonly expected: Type;
  readonly actual: Value;
  readonly reason?: string;
  /** Only symbolic sizes differ, which may yet agree by accident. */
  readonly isSuspicion?: boolean;
}

/** True for a certain match, and null when it cannot be told. */
export type Verdict = true | null | Mismatch;

/** What the matcher needs to know of values. */
export interface Inspector {
  isInstance(value: Value, cls: ClassValue): boolean | null;
  /** The items of a container, without consuming it; null if unknown or not a container. */
  itemsOf(value: Value): Sequence | null;
  /** One element of an array, or of an array with this dtype. */
  elementOf(value: Value): Value;
}

/** A list that holds itself would otherwise never end. */
const MAX_DEPTH = 200;

export const isMismatch = (verdict: Verdict): verdict is Mismatch =>
  verdict !== true && verdict !== null;

export class Matcher {
  /** What each type variable was matched with. */
  readonly bindings = new Map<string, Value>();
  readonly sizes = new SizeBindings();
  /** Set for a result, which must keep to the dtypes that the arguments bound. */
  isResult = false;
  private depth = 0;

  constructor(private readonly inspector: Inspector) {}

  match(value: Value, type: Type): Verdict {
    if (type.kind === "any") return true;
    if (value.kind === "unknown" || this.depth > MAX_DEPTH) return null;
    this.depth++;
    const verdict =
      value.kind === "union" ? this.matchCases(value.members, type) : this.matchOne(value, type);
    this.depth--;
    return verdict;
  }

  private matchCases(cases: readonly Value[], type: Type): Verdict {
    const verdicts = cases.map((each) => {
      const undo = this.sizes.checkpoint();
      const verdict = this.match(each, type);
      undo();
      return verdict;
    });
    if (verdicts.every(isMismatch)) return verdicts[0] ?? null;
    return verdicts.every((verdict) => verdict === true) ? true : null;
  }

  private matchEach(values: readonly Value[], typeAt: (position: number) => Type): Verdict {
    let result: Verdict = true;
    for (const [position, value] of values.entries()) {
      const verdict = this.match(value, typeAt(position));
      if (isMismatch(verdict)) return verdict;
      result &&= verdict;
    }
    return result;
  }

  private matchOne(value: Value, declared: Type): Verdict {
    const type = expand(declared);
    const judge = (fits: boolean | null): Verdict =>
      fits === false ? { expected: declared, actual: value } : fits;
    switch (type.kind) {
      case "any":
        return true;
      case "invalid":
      case "shape":
      case "unpacked":
        return null;
      case "array":
        return this.matchArray(value, type, declared);
      case "never":
        return judge(false);
      case "none":
        return judge(value.kind === "none");
      case "converted":
        return this.match(value, type.type);
      case "variable":
        if (!this.bindings.has(type.name)) this.bindings.set(type.name, value);
        return this.match(value, type.bound);
      case "literal": {
        if (type.values.some((literal) => identicalValues(literal, value))) return true;
        const open = "value" in value && (value.value === null || typeof value.value === "object");
        return judge(open || value.kind === "array" ? null : false);
      }
      case "subclass": {
        const base = expand(type.of);
        if (value.kind !== "class") return judge(this.inspector.isInstance(value, CLASSES.type));
        if (base.kind !== "class") return base.kind === "any" ? true : null;
        return judge(value.mro.includes(base.cls) || (value.open ? null : false));
      }
      case "tuple": {
        if (value.kind !== "tuple")
          return judge(this.inspector.isInstance(value, CLASSES.tuple) && null);
        const { items } = value.sequence;
        if (items === null || type.items.some((item) => item.kind === "unpacked")) return null;
        if (items.length !== type.items.length) return judge(false);
        return this.matchEach(items, (position) => type.items[position] as Type);
      }
      case "union": {
        let result = judge(false);
        for (const member of type.members) {
          const undo = this.sizes.checkpoint();
          const verdict = this.match(value, member);
          if (verdict === true && result !== null) return true;
          // Names stay bound only if it is clear which member applies.
          undo();
          if (verdict === true) return true;
          if (verdict === null) result = null;
          else if (
            isMismatch(result) &&
            !result.isSuspicion &&
            (verdict.actual !== value || verdict.reason)
          )
            result = verdict;
        }
        return result;
      }
      case "class": {
        const fits = this.fitsClass(value, type.cls);
        const element = type.args.length === 1 ? type.args[0] : undefined;
        if (fits !== true || !element || value.kind === "array") return judge(fits);
        // A string's items are strings, so one of them settles it.
        if (value.kind === "str" && this.depth > MAX_DEPTH / 2) return null;
        if (value.kind === "dtype") return this.match(this.inspector.elementOf(value), element);
        const sequence = this.inspector.itemsOf(value);
        if (sequence === null) return null;
        const verdict = this.matchEach(itemsOf(sequence), () => element);
        const mayBeEmpty = sequence.items === null && typeof sequence.length !== "number";
        return mayBeEmpty && isMismatch(verdict) ? null : verdict;
      }
    }
  }

  private matchElement(array: ArrayValue, declared: Type): boolean | null | string {
    const type = expand(declared);
    const { dtype } = array.state;
    if (type.kind === "any") return true;
    if (type.kind === "variable") {
      const earlier = this.bindings.get(type.name);
      const bound = earlier?.kind === "array" ? earlier.state.dtype : null;
      const scalarName = (each: DType): string => ("name" in each ? each.name : each.kind);
      if (
        bound &&
        dtype &&
        scalarName(bound) !== scalarName(dtype) &&
        (this.isResult || type.isConstrained)
      ) {
        return `${type.name} is ${dtypeText(bound)}, not ${dtypeText(dtype)}`;
      }
      // Arguments that differ leave open what it stands for.
      if (!this.isResult)
        this.bindings.set(type.name, !earlier || bound?.key === dtype?.key ? array : UNKNOWN);
      return this.matchElement(array, type.bound);
    }
    const verdict = dtype ? this.match(this.inspector.elementOf(array), type) : null;
    return isMismatch(verdict) && dtype
      ? `the dtype is ${dtypeText(dtype)}`
      : verdict === true || null;
  }

  private matchArray(value: Value, type: ArrayType, declared: Type): Verdict {
    const fits = this.inspector.isInstance(value, type.cls);
    const mismatch = { expected: declared, actual: value };
    if (fits === false) return mismatch;
    if (value.kind !== "array") return null;
    const element = this.matchElement(value, type.element);
    if (typeof element === "string") return { ...mismatch, reason: element };
    const shape = type.shape === null || this.sizes.match(value.state.shape, type.shape);
    if (typeof shape !== "boolean")
      return { ...mismatch, reason: shape.reason, isSuspicion: !shape.isCertain };
    return fits && element && shape ? true : null;
  }

  /** By the typing rules an int will do for a float, and either for a complex. */
  private fitsClass(value: Value, cls: ClassValue): boolean | null {
    const integer = value.kind === "int" || value.kind === "bool";
    if (cls === CLASSES.float && integer) return true;
    if (cls === CLASSES.complex && (integer || value.kind === "float")) return true;
    return this.inspector.isInstance(value, cls);
  }
}
