/** What a signature says of one trial's arguments and result, as a type checker would read it. */
import { CLASSES } from "../../domain/classes";
import { dtypeText } from "../../domain/dtypes/describe";
import { Failure } from "../../domain/failure";
import { isTensorClass } from "../../domain/join";
import { allOf, itemsOf, type Value } from "../../domain/value";
import type { Expr, FunctionDef } from "../../syntax/tree";
import { isMismatch, type Matcher, type Mismatch, type Verdict } from "../../types/match";
import { findInType } from "../../types/traversal";
import { expand, membersOf, type Type } from "../../types/type";
import { dimOf } from "../arithmetic";
import { scalarOf } from "../arrays";
import { bind } from "../bind";
import type { Args } from "../code";
import type { Context } from "../context";
import { mentionsArrays } from "../contracts";
import { isInstance } from "../kinds";
import { dtypeOfType, matcherFor } from "../typeforms";

export interface Breach {
  /**
   * "builtin" is an array scalar for a Python number or the reverse, "scalar" a scalar for an array,
   * "array" an array for a scalar, and "other" a dtype, a shape or a class.
   */
  readonly kind: "builtin" | "scalar" | "array" | "other";
  readonly reason: string | null;
}

export interface Judgement {
  readonly fits: boolean | null;
  readonly breach: Breach | null;
}

/** The matcher leaves `type[T]` open, but a scalar class binds T as its instances do. */
function matchArgument(ctx: Context, matcher: Matcher, value: Value, type: Type): Verdict {
  const verdict = matcher.match(value, type);
  const dtype = value.kind === "class" && dtypeOfType({ kind: "class", cls: value, args: [] });
  if (verdict !== null || !dtype) return verdict;
  const members = membersOf(type)
    .map(expand)
    .flatMap((member) => (member.kind === "subclass" ? [member.of] : []));
  if (members.length === 0) return null;
  return matcher.match(scalarOf(ctx, dtype, null), { kind: "union", members });
}

export function matchParameters(
  ctx: Context,
  { name, params }: FunctionDef,
  args: Args,
  typeOf: (annotation: Expr) => Type,
  matcher = matcherFor(ctx),
): { matcher: Matcher; fits: boolean | null } {
  const bound = bind(ctx, { name: name.id, params }, args);
  if (bound instanceof Failure) return { matcher, fits: false };
  for (const [position, param] of params.entries()) {
    const value = bound[position];
    matcher.sizes.arguments.set(param.name, value ? dimOf(value) : null);
  }
  const verdicts = params.flatMap(({ annotation, form }, position) => {
    const given = bound[position];
    if (!given || !annotation || form === "doubleStar") return [];
    const values = form === "star" && given.kind === "tuple" ? itemsOf(given.sequence) : [given];
    return values.map((value) => matchArgument(ctx, matcher, value, typeOf(annotation)));
  });
  return { matcher, fits: allOf(verdicts.map((each) => (isMismatch(each) ? false : each))) };
}

const NUMBERS = ["bool", "int", "float", "complex", "imaginary"];

const has = (type: Type, test: (part: Type) => boolean): boolean =>
  findInType(type, (part) => test(part) || undefined) === true;

/** Null for a mismatch that is ordinary typing, or that a checker would let pass. */
function breachOf(ctx: Context, mismatch: Mismatch, declared: Type): Breach | null {
  const { actual, expected, reason = null } = mismatch;
  if (mismatch.isSuspicion) return null;
  const members = membersOf(expected).map(expand);
  // A stub's own classes are not those of its code, so nothing is known to be outside them.
  if (members.some((each) => each.kind === "class" && each.cls.origin === "user")) return null;
  const wantsArray = members.some((each) => each.kind === "array");
  if (actual.kind !== "array") {
    if (!mentionsArrays(expected)) return null;
    if (NUMBERS.includes(actual.kind)) return { kind: wantsArray ? "scalar" : "builtin", reason };
    const isContainer = actual.kind === "tuple" || actual.kind === "list";
    const isArrayOnly = members.every((each) => each.kind === "array");
    return isContainer && isArrayOnly ? { kind: "other", reason } : null;
  }
  // An array of strings or objects may be meant, which no witness is.
  const isNumber = (each: Type): boolean =>
    each.kind === "class" && NUMBERS.includes(each.cls.name);
  const isText = members.some((each) => each.kind === "class" && each.cls === CLASSES.str);
  const isElement = isText || actual.state.form === "scalar";
  if (isElement && !mentionsArrays(expected) && !members.some(isNumber)) return null;
  // What only an inner annotation says of the result is no evidence.
  if (!actual.state.exact || members.every(({ kind }) => kind === "none" || kind === "never"))
    return null;
  const wantsComplex = has(
    declared,
    (part) => part.kind === "class" && part.cls === CLASSES.complex,
  );
  if (wantsComplex && isInstance(ctx, actual, CLASSES.float) !== false) return null;
  const { form, shape } = actual.state;
  if (form === "scalar" && wantsArray) return { kind: "scalar", reason };
  if (shape?.length && !wantsArray) return { kind: "array", reason };
  return { kind: mentionsArrays(expected) ? "other" : "builtin", reason };
}

/** In `(x: NDArray[T]) -> T`, the matcher holds the result only to the bound of T. */
function changedVariable(matcher: Matcher, value: Value, declared: Type): Breach | null {
  const type = expand(declared);
  const bound = type.kind === "variable" ? matcher.bindings.get(type.name) : undefined;
  if (type.kind !== "variable" || bound?.kind !== "array" || value.kind !== "array") return null;
  const [before, after] = [bound.state.dtype, value.state.dtype];
  if (!before || !after || !("name" in before) || before.key === after.key) return null;
  // Another library's array class has no dtype parameter to keep.
  if (!has(type.bound, (part) => part.kind === "class" || part.kind === "array")) return null;
  if (isTensorClass(value.state.cls)) return null;
  return { kind: "other", reason: `${type.name} is ${dtypeText(before)}, not ${dtypeText(after)}` };
}

export function judgeResult(ctx: Context, matcher: Matcher, value: Value, type: Type): Judgement {
  const changed = changedVariable(matcher, value, type);
  matcher.isResult = true;
  const verdict = matcher.match(value, type);
  const breach = isMismatch(verdict) ? breachOf(ctx, verdict, type) : changed;
  return { fits: breach ? false : verdict === true || null, breach };
}
