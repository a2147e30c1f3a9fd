/** Matches a value against a type. */
import { CLASSES } from "../domain/classes";
import { identicalValues } from "../domain/join";
import { type ClassValue, itemsOf, type Sequence, type Value } from "../domain/value";
import { expand, type Type } from "./type";

/** The innermost part of the value that does not fit, and what was expected there. */
export interface Mismatch {
  readonly expected: Type;
  readonly actual: Value;
}

/** True for a certain match, and null when it cannot be told. */
export type Verdict = true | null | Mismatch;

/** What the matcher needs to know of values. */
export interface Inspector {
  isInstance(value: Value, cls: ClassValue): boolean | null;
  /** The items of a container, without consuming it; null if unknown or not a container. */
  itemsOf(value: Value): Sequence | null;
}

/** A list that holds itself would otherwise never end. */
const MAX_DEPTH = 200;
/** Values that one matcher looks at, since shared lists can hide any number. */
const MAX_WORK = 50_000;

export const isMismatch = (verdict: Verdict): verdict is Mismatch =>
  verdict !== true && verdict !== null;

export class Matcher {
  /** What each type variable was matched with. */
  readonly bindings = new Map<string, Value>();
  private depth = 0;
  private work = 0;

  constructor(private readonly inspector: Inspector) {}

  match(value: Value, type: Type): Verdict {
    if (type.kind === "any") return true;
    if (value.kind === "unknown" || this.depth > MAX_DEPTH || ++this.work > MAX_WORK) return null;
    this.depth++;
    const verdict =
      value.kind === "union" ? this.matchCases(value.members, type) : this.matchOne(value, type);
    this.depth--;
    return verdict;
  }

  private matchCases(cases: readonly Value[], type: Type): Verdict {
    const verdicts = cases.map((each) => this.match(each, type));
    if (verdicts.every(isMismatch)) return verdicts[0] ?? null;
    return verdicts.every((verdict) => verdict === true) ? true : null;
  }

  private matchEach(values: readonly Value[], typeAt: (position: number) => Type): Verdict {
    let result: Verdict = true;
    for (const [position, value] of values.entries()) {
      if (this.work > MAX_WORK) return null;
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
      case "never":
        return judge(false);
      case "none":
        return judge(value.kind === "none");
      case "converted":
        return this.match(value, type.type);
      case "variable":
        this.bindings.set(type.name, value);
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
        if (items === null) return null;
        if (items.length !== type.items.length) return judge(false);
        return this.matchEach(items, (position) => type.items[position] as Type);
      }
      case "union": {
        let result = judge(false);
        for (const member of type.members) {
          const verdict = this.match(value, member);
          if (verdict === true) return true;
          if (verdict === null) result = null;
          else if (result !== null && verdict.actual !== value) result = verdict;
        }
        return result;
      }
      case "class": {
        const fits = this.fitsClass(value, type.cls);
        const element = type.args.length === 1 ? type.args[0] : undefined;
        if (fits !== true || !element || value.kind === "array") return judge(fits);
        // A string's items are strings, so one of them settles it.
        if (value.kind === "str" && this.depth > MAX_DEPTH / 2) return null;
        const sequence = this.inspector.itemsOf(value);
        if (sequence === null) return null;
        const verdict = this.matchEach(itemsOf(sequence), () => element);
        const mayBeEmpty = sequence.items === null && typeof sequence.length !== "number";
        return mayBeEmpty && isMismatch(verdict) ? null : verdict;
      }
    }
  }

  /** By the typing rules an int will do for a float, and either for a complex. */
  private fitsClass(value: Value, cls: ClassValue): boolean | null {
    const integer = value.kind === "int" || value.kind === "bool";
    if (cls === CLASSES.float && integer) return true;
    if (cls === CLASSES.complex && (integer || value.kind === "float")) return true;
    return this.inspector.isInstance(value, cls);
  }
}
