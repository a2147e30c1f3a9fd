/** Holding arguments, results and variables to the array types that they declare. */
import { CLASSES } from "../domain/classes";
import { Failure } from "../domain/failure";
import { type ClassValue, casesOf, itemsOf, UNKNOWN, type Value } from "../domain/value";
import type { AnnotatedAssign, Expr, FunctionDef } from "../syntax/tree";
import { isDTypeClass, isScalarClass } from "../types/array-types";
import { isMismatch, type Matcher, type Mismatch } from "../types/match";
import { findInType } from "../types/traversal";
import { expand, type Type, typeText } from "../types/type";
import { dimOf } from "./arithmetic";
import { type Bound, bind } from "./bind";
import { fieldTypes, hasFields } from "./builtins/records";
import type { Args, FunctionValue, TypeFormValue } from "./code";
import { at, type Context } from "./context";
import { sharpen } from "./declared";
import { describeValue } from "./describe";
import { checkDocumentedReturn } from "./documented";
import { evaluate } from "./expressions";
import { warn } from "./report";
import { matcherFor, typeInScope, typeOf, typeOfForm } from "./typeforms";
import { captureScope } from "./variables";

const ARRAY_MEMBERS = ["__array__", "shape", "dtype", "ndim"];
const concerns = new WeakMap<Type, boolean>();

/** Whether a type is ours to check: it mentions an array, a dtype or an array scalar. */
export function mentionsArrays(type: Type): boolean {
  const known = concerns.get(type);
  if (known !== undefined) return known;
  const answer = !!findInType(type, (part) => {
    if (part.kind !== "class")
      return part.kind === "array" || part.kind === "converted" || undefined;
    const { cls } = part;
    const isArrayProtocol =
      cls.mro.includes(CLASSES.protocol) &&
      ARRAY_MEMBERS.some((name) => cls.state.entries.has(name));
    return isArrayProtocol || isScalarClass(cls) || isDTypeClass(cls) || undefined;
  });
  concerns.set(type, answer);
  return answer;
}

export function mismatchText(
  ctx: Context,
  subject: string,
  value: Value,
  type: Type,
  mismatch: Mismatch,
): string {
  const part = casesOf(value).includes(mismatch.actual)
    ? null
    : `it holds ${describeValue(ctx, mismatch.actual)}`;
  const reason = [part, mismatch.reason].filter(Boolean).join(", and ");
  return `${subject} is declared ${typeText(type)}, but is ${describeValue(ctx, value)}${reason && `: ${reason}`}`;
}

function complain(
  ctx: Context,
  subject: string,
  value: Value,
  type: Type,
  mismatch: Mismatch,
): void {
  // A run-time checker may be expected to raise here.
  if (ctx.catchers.length > 0) return;
  warn(
    ctx,
    mismatch.isSuspicion ? "size-mismatch" : "annotation",
    mismatchText(ctx, subject, value, type, mismatch),
  );
}

/** The mismatch of a value with a type that is ours to check. */
function judge(matcher: Matcher, value: Value, type: Type): Mismatch | null {
  const verdict = mentionsArrays(type) ? matcher.match(value, type) : null;
  return isMismatch(verdict) ? verdict : null;
}

export function isAnnotated({ def }: FunctionValue): boolean {
  if (def.kind !== "function") return false;
  for (const param of def.params) if (param.annotation) return true;
  return def.returns !== null;
}

interface Breach {
  readonly subject: string;
  readonly value: Value;
  readonly type: Type;
  readonly mismatch: Mismatch;
}

/** Matches the arguments that were passed, binding size names across them. */
export function matchArguments(
  ctx: Context,
  fn: FunctionValue,
  bound: Bound,
): { matcher: Matcher; breach: Breach | null } {
  const matcher = matcherFor(ctx);
  const { params } = fn.def;
  for (const [position, { name }] of params.entries()) {
    matcher.sizes.arguments.set(name, dimOf(bound[position] ?? fn.defaults[position] ?? UNKNOWN));
  }
  let breach: Breach | null = null;
  for (const [position, { name, annotation, form }] of params.entries()) {
    const given = bound[position];
    if (!given || !annotation || form === "doubleStar") continue;
    const type = typeOf(ctx, fn, annotation);
    for (const value of form === "star" && given.kind === "tuple"
      ? itemsOf(given.sequence)
      : [given]) {
      // `x: NDArray = None` is a common way to write an optional array.
      const mismatch =
        value.kind === "none" && fn.defaults[position]?.kind === "none"
          ? null
          : judge(matcher, value, type);
      if (mismatch) breach ??= { subject: `\`${name}\` of \`${fn.name}\``, value, type, mismatch };
    }
  }
  return { matcher, breach };
}

/** The overload that the arguments certainly choose; null if that is unclear, or a breach if none fits. */
function chooseOverload(
  ctx: Context,
  fn: FunctionValue,
  args: Args,
): FunctionValue | Breach | null {
  const breaches: Breach[] = [];
  for (const candidate of fn.overloads ?? []) {
    const bound = bind(ctx, { name: fn.name, params: candidate.def.params }, args);
    if (bound instanceof Failure) continue;
    const { breach } = matchArguments(ctx, candidate, bound);
    if (breach && !breach.mismatch.isSuspicion) {
      breaches.push({ ...breach, subject: `no overload fits: in the first, ${breach.subject}` });
      continue;
    }
    const verdicts = candidate.def.params.map(({ annotation }, position) => {
      const value = bound[position];
      return (
        !value || !annotation || matcherFor(ctx).match(value, typeOf(ctx, candidate, annotation))
      );
    });
    if (!verdicts.some(isMismatch)) return verdicts.includes(null) ? null : candidate;
  }
  return breaches[0] ?? null;
}

/** What the annotations say of one call. */
export interface Contract {
  readonly matcher: Matcher;
  /** The arguments, with whatever their annotations add to what we knew. */
  readonly values: readonly Value[];
  readonly isBroken: boolean;
  /** No annotation mentions an array, so it neither binds nor adds anything. */
  readonly isIdle: boolean;
  /** The result, with whatever its annotation adds. */
  result(value: Value): Value;
}

/** Checks a call's arguments, and reports the first that contradicts its annotation. */
export function enterContract(
  ctx: Context,
  fn: FunctionValue,
  args: Args,
  bound: Bound,
  values: readonly Value[],
): Contract {
  const { matcher, breach: own } = matchArguments(ctx, fn, bound);
  const chosen = chooseOverload(ctx, fn, args);
  const breach = own ?? (chosen && "mismatch" in chosen ? chosen : null);
  if (breach) complain(ctx, breach.subject, breach.value, breach.type, breach.mismatch);
  const sharpened = fn.def.params.map(({ annotation, form }, position) => {
    const value = values[position] as Value;
    const isPlain = annotation && form !== "star" && form !== "doubleStar";
    return isPlain && !breach ? sharpen(ctx, value, typeOf(ctx, fn, annotation), matcher) : value;
  });
  const signature = chosen && "def" in chosen ? chosen : fn;
  const returns = signature.def.kind === "function" ? signature.def.returns : null;
  const result = (value: Value): Value => {
    if (!returns || breach || !ctx.live) return value;
    const again =
      signature === fn ? null : bind(ctx, { name: fn.name, params: signature.def.params }, args);
    const names =
      again && !(again instanceof Failure)
        ? matchArguments(ctx, signature, again).matcher
        : matcher;
    return sharpen(ctx, value, typeOf(ctx, signature, returns), names);
  };
  const isPlain = (node: Expr | null): boolean => !node || !mentionsArrays(typeOf(ctx, fn, node));
  const isIdle =
    signature === fn &&
    isPlain(returns) &&
    fn.def.params.every(
      ({ annotation }, at) => sharpened[at] === values[at] && isPlain(annotation),
    );
  return { matcher, values: sharpened, isBroken: breach !== null, isIdle, result };
}

export function checkReturn(ctx: Context, node: Expr, value: Value): void {
  checkDocumentedReturn(ctx, node, value);
  const { fn, matcher, yields } = ctx.frame;
  if (
    !fn ||
    !matcher ||
    yields ||
    fn.def.kind !== "function" ||
    !fn.def.returns ||
    value.kind === "notImplemented"
  )
    return;
  const type = typeOf(ctx, fn, fn.def.returns);
  const undo = matcher.sizes.checkpoint();
  matcher.isResult = true;
  const mismatch = judge(matcher, value, type);
  matcher.isResult = false;
  undo();
  at(ctx, node, [value]);
  if (mismatch) complain(ctx, `the result of \`${fn.name}\``, value, type, mismatch);
}

/** Checks a value that is stored under an annotation, and returns it with what that adds. */
export function checkStored(
  ctx: Context,
  subject: string,
  value: Value,
  type: Type,
  matcher = ctx.frame.matcher ?? matcherFor(ctx),
): Value {
  // None stands in for an array that is still to come.
  if (value.kind === "none" || !mentionsArrays(type)) return value;
  const undo = matcher.sizes.checkpoint();
  const mismatch = judge(matcher, value, type);
  if (mismatch) complain(ctx, subject, value, type, mismatch);
  const result = mismatch ? value : sharpen(ctx, value, type, matcher);
  // A name that only a variable's annotation uses may mean another size next time.
  if (matcher === ctx.frame.matcher) undo();
  return result;
}

/** Checks values that are stored in an object's fields together, so that size names agree across them. */
export function checkFields(
  ctx: Context,
  cls: ClassValue,
  names: readonly string[],
  values: readonly Value[],
): Value[] {
  if (!hasFields(cls)) return values.slice();
  const types = fieldTypes(ctx, cls);
  const matcher = matcherFor(ctx);
  return values.map((value, position) => {
    const type = types.get(names[position] as string);
    return type
      ? checkStored(ctx, `\`${cls.name}.${names[position]}\``, value, type, matcher)
      : value;
  });
}

/** Reports an annotation that no value could satisfy. */
export function checkAnnotation(ctx: Context, node: Expr, type: Type): void {
  const message = findInType(type, (part) => (part.kind === "invalid" ? part.message : undefined));
  // A fault inside an alias is reported where the alias is defined.
  if (message === undefined || (type.kind === "alias" && node.kind !== "subscript")) return;
  at(ctx, node, []);
  warn(ctx, "invalid-annotation", message);
}

/** An alias may mention names that are defined later, so it is judged once its run has ended. */
export function checkAlias(ctx: Context, form: TypeFormValue): void {
  later(ctx, () => checkAnnotation(ctx, form.expr, expand(typeOfForm(ctx, form))));
}

function later(ctx: Context, check: () => void): void {
  if (
    ctx.frame.parent === null &&
    !ctx.frame.isRule &&
    !ctx.run.module.imported &&
    ctx.catchers.length === 0
  )
    ctx.run.deferred.push(check);
}

export function checkSignature(ctx: Context, fn: FunctionValue, def: FunctionDef): void {
  for (const node of [...def.params.map((param) => param.annotation), def.returns]) {
    if (node) later(ctx, () => checkAnnotation(ctx, node, typeOf(ctx, fn, node)));
  }
}

/** Evaluates `x: T = value`; null if there is no value. */
export function annotatedValue(ctx: Context, stmt: AnnotatedAssign): Value | null {
  const { scope, fn } = ctx.frame;
  const { annotation, target } = stmt;
  const marker =
    annotation.kind === "name" ? annotation.id : annotation.kind === "attribute" && annotation.name;
  if (marker === "TypeAlias" && stmt.value && target.kind === "name") {
    const form: TypeFormValue = {
      kind: "typeForm",
      name: target.id,
      expr: stmt.value,
      scope: captureScope(scope),
      parameters: [],
    };
    checkAlias(ctx, form);
    return stmt.value.kind === "name" || stmt.value.kind === "attribute"
      ? evaluate(ctx, stmt.value)
      : form;
  }
  const value = stmt.value && evaluate(ctx, stmt.value);
  const type = typeInScope(
    ctx,
    scope,
    stmt.annotation,
    fn?.def.kind === "function" ? fn.def.typeParams : [],
  );
  later(ctx, () => checkAnnotation(ctx, stmt.annotation, type));
  // A class's attribute is often a field's description rather than its value.
  if (!stmt.value || !value || (scope.kind === "class" && value.kind !== "array")) return value;
  at(ctx, stmt.value, [value]);
  const text = scope.module.file?.text.slice(stmt.target.start, stmt.target.end);
  return checkStored(ctx, `\`${text}\``, value, type);
}
