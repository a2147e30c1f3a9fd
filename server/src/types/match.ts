/** Matches a value against a type. */

import { CLASSES } from "../domain/classes";
import type { DType } from "../domain/dtype";
import { dtypeText } from "../domain/dtypes/describe";
import { identicalValues, isTensorClass } from "../domain/join";
import {
  type ArrayValue,
  type ClassValue,
  itemsOf,
  type Sequence,
  UNKNOWN,
  type Value,
} from "../domain/value";
import { isScalarClass } from "./array-types";
import { type BoundNames, type Clash, SizeBindings } from "./sizes";
import { type ArrayType, expand, membersOf, type Type } from "./type";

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
  /** The values of a dict. */
  valuesOf(value: Value): Sequence | null;
  /** One element of an array, or of an array with this dtype. */
  elementOf(value: Value): Value;
}

/** A list that holds itself would otherwise never end. */
const MAX_DEPTH = 200;
/** Values that one matcher looks at, since shared lists can hide any number. */
const MAX_WORK = 50_000;

export const isMismatch = (verdict: Verdict): verdict is Mismatch =>
  verdict !== true && verdict !== null;

/** Whether the element type may admit a dtype whose elements are not of one certain class. */
function mayAdmit(element: Type, dtype: DType, scalar: Value): boolean {
  return membersOf(element)
    .map(expand)
    .some((type) => {
      if (type.kind !== "class") return true;
      // A structured array's elements may be of a subclass, such as `np.record`.
      if (scalar.kind === "array")
        return scalar.state.cls.mro.includes(type.cls) || type.cls.mro.includes(scalar.state.cls);
      const own = type.cls.state.entries;
      const named = own.get("__dtype__")?.value;
      return own.has("__scalar__") || (named?.kind === "dtype" && named.dtype?.kind === dtype.kind);
    });
}

function namesForeign({ state: { entries } }: ClassValue, label: string): boolean {
  const [named, prefix] = [entries.get("__dtype__")?.value, entries.get("__dtype_prefix__")?.value];
  if (prefix?.kind === "str") return label.startsWith(prefix.value ?? label);
  return named?.kind === "dtype" && named.dtype?.kind === "foreign" && named.dtype.label === label;
}

/** Undecided for a family such as "any float", to which another library's dtype may belong. */
function admitsForeign(element: Type, label: string): boolean | null | string {
  const members = membersOf(element).map(expand);
  if (members.some((type) => type.kind === "class" && namesForeign(type.cls, label))) return true;
  const isFamily = (type: Type): boolean =>
    type.kind !== "class" || (isScalarClass(type.cls) && !type.cls.state.entries.has("__dtype__"));
  return members.some(isFamily) ? null : `the dtype is ${label}`;
}

export class Matcher {
  /** What each type variable was matched with. */
  readonly bindings = new Map<string, Value>();
  readonly sizes = new SizeBindings();
  /** Set for a result, which must keep to the dtypes that the arguments bound. */
  isResult = false;
  private depth = 0;
  private work = 0;
  private isTooDeep = false;
  private isInString = false;

  constructor(private readonly inspector: Inspector) {}

  match(value: Value, type: Type): Verdict {
    if (type.kind === "any") return true;
    // Giving up only on the deepest level would still try every way of getting there.
    this.isTooDeep = this.depth > (this.isTooDeep ? 0 : MAX_DEPTH);
    if (value.kind === "unknown" || this.isTooDeep || ++this.work > MAX_WORK) return null;
    this.depth++;
    const verdict =
      value.kind === "union" ? this.matchCases(value.members, type) : this.matchOne(value, type);
    this.depth--;
    return verdict;
  }

  private matchCases(cases: readonly Value[], type: Type): Verdict {
    const before = this.sizes.names;
    const states: BoundNames[] = [];
    const verdicts = cases.map((each) => {
      const verdict = this.match(each, type);
      if (!isMismatch(verdict) || verdict.isSuspicion) states.push(this.sizes.names);
      this.sizes.names = before;
      return verdict;
    });
    this.sizes.settle(states);
    if (verdicts.every(isMismatch))
      return verdicts.find((verdict) => verdict.isSuspicion) ?? verdicts[0] ?? null;
    return verdicts.every((verdict) => verdict === true) ? true : null;
  }

  /** A name stays bound only if every member that may apply binds it alike. */
  private matchMembers(value: Value, declared: Type): Verdict {
    const before = this.sizes.names;
    const states: BoundNames[] = [];
    let result: Verdict = { expected: declared, actual: value };
    for (const member of membersOf(declared)) {
      const verdict = this.match(value, member);
      if (verdict === true && this.sizes.names === before) return true;
      if (!isMismatch(verdict) || verdict.isSuspicion) states.push(this.sizes.names);
      this.sizes.names = before;
      if (!isMismatch(verdict)) result = result === true || verdict;
      else if (isMismatch(result) && !result.isSuspicion) {
        if (verdict.actual !== value || verdict.reason) result = verdict;
      }
    }
    this.sizes.settle(states);
    return result;
  }

  private matchItems(value: Value, element: Type): Verdict {
    // A string's items are strings, so one level of them settles it.
    if (this.isInString) return null;
    const sequence = this.inspector.itemsOf(value);
    if (sequence === null) return null;
    const before = this.sizes.names;
    this.isInString = value.kind === "str";
    const verdict = this.matchEach(itemsOf(sequence), () => element);
    this.isInString = false;
    if (sequence.items !== null) return verdict;
    // These are the items that it may hold, and it may hold none.
    this.sizes.settle([before, this.sizes.names]);
    const isCertain = typeof sequence.length === "number" && sequence.length > 0;
    return isMismatch(verdict) && !isCertain ? null : verdict;
  }

  private matchEach(values: readonly Value[], typeAt: (position: number) => Type): Verdict {
    let result: Verdict = true;
    for (const [position, value] of values.entries()) {
      if (this.work > MAX_WORK) return null;
      const verdict = this.match(value, typeAt(position));
      if (isMismatch(verdict) && !verdict.isSuspicion) return verdict;
      if (!isMismatch(result) && verdict !== true) result = verdict;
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
      case "protocol":
        if (value.kind === "instance") return null;
        return this.match(value, value.kind === "array" ? type.ofArrays : type.ofBuiltins);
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
      case "union":
        return this.matchMembers(value, declared);
      case "class": {
        const fits = this.fitsClass(value, type.cls);
        const held = fits && type.args.length === 2 ? this.inspector.valuesOf(value)?.items : null;
        if (held) return this.matchEach(held, () => type.args[1] as Type);
        const element = type.args.length === 1 ? type.args[0] : undefined;
        if (fits !== true || !element || value.kind === "array") return judge(fits);
        if (value.kind === "dtype") return this.match(this.inspector.elementOf(value), element);
        // The argument of the user's own generic class need not be the type of its items.
        return type.cls.origin === "user" ? null : this.matchItems(value, element);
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
    if (!dtype) return null;
    if (dtype.kind === "foreign") return admitsForeign(type, dtype.label);
    const scalar = this.inspector.elementOf(array);
    const verdict = this.match(scalar, type);
    const isLoose = verdict === null && (dtype.kind === "object" || dtype.kind === "void");
    const isWrong = isLoose ? !mayAdmit(type, dtype, scalar) : isMismatch(verdict);
    return isWrong ? `the dtype is ${dtypeText(dtype)}` : verdict === true || null;
  }

  private matchShape({ state }: ArrayValue, { shape, dialect }: ArrayType): Clash | boolean {
    if (shape === null) return true;
    if (dialect !== "nptyping") return this.sizes.match(state.shape, shape);
    const alone = new SizeBindings().match(state.shape, shape);
    if (typeof alone !== "boolean") return alone;
    const together = this.sizes.match(state.shape, shape);
    return typeof together === "boolean" ? alone : { ...together, isCertain: false };
  }

  private matchArray(value: Value, type: ArrayType, declared: Type): Verdict {
    let fits = this.inspector.isInstance(value, type.cls);
    // People write a tensor class for whatever its library converts to one.
    const converts = ["array", "int", "float", "bool", "instance"].includes(value.kind);
    if (!fits && converts && isTensorClass(type.cls) && type.dialect !== "jaxtyping") fits = null;
    const mismatch = { expected: declared, actual: value };
    if (
      fits === false &&
      value.kind === "array" &&
      isTensorClass(value.state.cls) !== isTensorClass(type.cls)
    )
      return { ...mismatch, reason: `it is another library's array, not ${type.cls.name}` };
    if (fits === false) return mismatch;
    if (value.kind !== "array") return null;
    const element = this.matchElement(value, type.element);
    if (typeof element === "string") return { ...mismatch, reason: element };
    const shape = this.matchShape(value, type);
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
