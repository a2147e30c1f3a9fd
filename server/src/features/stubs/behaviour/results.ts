/** Results that contradict their declared type, or that are declared as any array-like. */
import { type Sketch, type Sketches, sketchText, UNKNOWN_SKETCH } from "../../../infer/describe";
import type { Expr } from "../../../syntax/tree";
import { descendants } from "../../../syntax/walk";
import { expand, membersOf, type Type } from "../../../types/type";
import type { Calls, Witness } from "./calls";
import { type Evidence, type Fault, type Setting, sourceOf } from "./fault";
import { arrayInLike, isAxis } from "./samples";
import type { Blur } from "./spelling";
import { isDecorated, lastName } from "./subjects";

/** Each costs another run of the function. */
const MAX_CONFIRMATIONS = 6;

export const isKnown = ({ outcome }: Witness): boolean =>
  outcome.ending === "returns" && outcome.result !== UNKNOWN_SKETCH;

/** A bare `bool` would not tell NumPy's from Python's. */
const withQualifiedScalars = (result: Sketches): Sketches =>
  result.map((each) => {
    if (each.kind === "group") return { ...each, parts: each.parts.map(withQualifiedScalars) };
    const isScalar = each.kind === "array" && each.info.form === "scalar" && each.info.dtype;
    return isScalar ? { kind: "text", text: `np.${each.info.cls.name}` } : each;
  });

export function evidenceOf({ def }: Calls, setting: Setting, witness: Witness): Evidence {
  const actual = sketchText(withQualifiedScalars(witness.outcome.result));
  return { call: witness.text, declared: sourceOf(setting, def.returns), actual };
}

/**
 * What the contradiction must not depend on. Inline, `np.ndarray` seldom means every rank and dtype.
 * Nor does it in a stub whose docstring says otherwise, or where unknown code may check the argument.
 */
function blurFor({ doc, subject }: Calls, { isStub }: Setting, witness: Witness): Blur {
  const { breach, isUnchecked } = witness.outcome;
  if (isUnchecked) return { shapes: true, dtypes: "all" };
  const given = [...witness.values].map(([{ name }, sample]) => ({ name, sample }));
  const hasAxis = given.some(
    ({ name, sample }) => isAxis(name) && !("text" in sample && sample.text === "None"),
  );
  const hasScalar = given.some(({ sample }) => sample.kind === "scalar");
  const isMeant = isStub
    ? breach?.kind !== "scalar" || hasAxis || hasScalar
    : breach?.kind === "array" && hasAxis;
  // An instance's sizes are tied to its methods' arguments in ways that no signature states.
  const isSizeOfInstance = subject.owner !== null && /^axis|sizes?\b/.test(breach?.reason ?? "");
  const shapes = !isMeant || (doc.limitsRank && !hasAxis) || isSizeOfInstance;
  if (isStub) return { shapes, dtypes: doc.limitsDType ? "open" : "none" };
  return { shapes, dtypes: breach?.kind === "builtin" ? "all" : "open" };
}

/** Whether the contradiction holds however the signature was meant. */
function isConfirmed(calls: Calls, setting: Setting, witness: Witness): boolean {
  const blur = blurFor(calls, setting, witness);
  if (!blur.shapes && blur.dtypes === "none") return true;
  if (calls.run(witness, blur).outcome.breach) return true;
  return !witness.outcome.isUnchecked && failsThroughout(calls, witness);
}

/** No call fits at all, over ranks and dtypes, so there is no honest reading of the signature. */
function failsThroughout({ witnesses }: Calls, witness: Witness): boolean {
  const returning = witnesses.filter(({ outcome }) => outcome.ending !== "raises");
  const arrays = [...witness.values.values()].filter(({ kind }) => kind === "array");
  // Several arrays may be meant to differ in rank, as a matrix and a vector do.
  const isAboutDType = witness.outcome.breach?.kind === "builtin";
  const isOpen = arrays.some((each) => each.kind === "array" && each.isDTypeOpen);
  if (isOpen && /dtype/.test(witness.outcome.breach?.reason ?? "dtype") && !isFixed(returning))
    return false;
  return (arrays.length <= 1 || isAboutDType) && returning.every(({ outcome }) => outcome.breach);
}

const isFixed = (witnesses: readonly Witness[]): boolean =>
  new Set(witnesses.map(({ outcome }) => sketchText(outcome.result).replace(/\[.*/, ""))).size ===
  1;

/** Where an input `isUnconverted`, that is the cause of whatever a bare number does. */
export function contradictedResult(
  calls: Calls,
  setting: Setting,
  isUnconverted: boolean,
): Fault | null {
  const { def, witnesses } = calls;
  if (!def.returns) return null;
  const isExplained = ({ values }: Witness): boolean =>
    isUnconverted &&
    [...values.values()].some(
      (each) => each.kind === "scalar" || (each.kind === "array" && each.isList),
    );
  const witness = witnesses
    .filter(({ outcome: { breach } }) => breach && (setting.isApi || breach.kind !== "builtin"))
    .filter((each) => !isExplained(each))
    .slice(0, MAX_CONFIRMATIONS)
    .find((each) => isConfirmed(calls, setting, each));
  if (!witness) return null;
  const evidence = evidenceOf(calls, setting, witness);
  const { kind, reason } = witness.outcome.breach ?? {};
  const why = reason && !reason.startsWith("the dtype is") ? `: ${reason}` : "";
  const returning = witnesses.filter(({ outcome }) => outcome.ending !== "raises");
  const results = returning.map(({ outcome }) => outcome.result);
  return {
    rule: "stub-result",
    def,
    message: `\`${evidence.call}\` gives ${evidence.actual}, but the result is declared \`${evidence.declared}\`${why}`,
    help: kind === "builtin" ? "a NumPy scalar and a Python number are of different classes" : null,
    evidence,
    repair: { kind: "result", annotation: def.returns, results },
  };
}

/** The first position, through tuples, at which the type is any array-like. Aliases share parts. */
function loosePath(declared: Type, seen = new Set<Type>()): number[] | null {
  for (const member of membersOf(declared)) {
    const type = expand(member);
    if (type.kind !== "tuple" && arrayInLike(type)) return [];
    if (type.kind !== "tuple" || seen.has(type)) continue;
    seen.add(type);
    for (const [at, item] of type.items.entries()) {
      const path = loosePath(item, seen);
      if (path) return [at, ...path];
    }
  }
  return null;
}

function partsAt(result: Sketches, [at, ...rest]: readonly number[]): readonly Sketch[] {
  if (at === undefined) return result;
  return result.flatMap((each) =>
    each.kind === "group" ? partsAt(each.parts[at] ?? [], rest) : [],
  );
}

/** jaxtyping's `Float[ArrayLike, "n"]`, which is not read as a type. */
const isShapedLike = (expr: Expr): boolean =>
  expr.kind === "subscript" &&
  expr.index.kind === "tuple" &&
  expr.index.items[1]?.kind === "str" &&
  lastName(expr.index.items[0] as Expr) === "ArrayLike";

/** A getter, or a function that hands its argument back, may really give whatever it was given. */
function mayPassThrough({ body }: Setting): boolean {
  const returned = (body ? descendants(body) : []).flatMap((node) =>
    node.kind === "return" && node.value ? [node.value] : [],
  );
  return (
    returned.length === 0 ||
    returned.some((each) => each.kind !== "call" || !/array$/.test(lastName(each)))
  );
}

export function looseResult(calls: Calls, setting: Setting, hasCode: boolean): Fault | null {
  const { def, bench, subject } = calls;
  const { returns } = def;
  const path = returns && isShapedLike(returns) ? [] : loosePath(bench.typeOf(def, returns));
  // What others implement is rightly permissive.
  const isInterface =
    isDecorated(def, /^abstract/) ||
    subject.owner?.bases.some(({ value }) => lastName(value) === "Protocol");
  if (!returns || !path || isInterface) return null;
  const returning = calls.witnesses.filter(({ outcome }) => outcome.ending !== "raises");
  const known = returning.filter(isKnown);
  const isArray = (each: Sketch): boolean => each.kind === "array";
  const isOther = (each: Sketch): boolean =>
    each.kind === "group" || (each.kind === "text" && !["None", "unknown"].includes(each.text));
  if (known.some(({ outcome }) => partsAt(outcome.result, path).some(isOther))) return null;
  const witness = known.find(({ outcome }) => partsAt(outcome.result, path).some(isArray));
  if (!witness && hasCode && mayPassThrough(setting)) return null;
  const evidence = witness ? evidenceOf(calls, setting, witness) : null;
  const declared = `the result is declared \`${sourceOf(setting, returns)}\`, which a caller can neither index nor compute with`;
  const results = returning.map(({ outcome }) => outcome.result);
  return {
    rule: "loose-result",
    def,
    message: evidence ? `\`${evidence.call}\` gives ${evidence.actual}, but ${declared}` : declared,
    help: "declare the array that is returned; array-likes are for parameters",
    evidence,
    repair: { kind: "result", annotation: returns, results },
  };
}
