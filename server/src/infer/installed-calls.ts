/** Calls into installed packages, whose annotations and docstrings are hearsay. */

import { Failure } from "../domain/failure";
import { itemsOf, UNKNOWN, type Unknown, type Value } from "../domain/value";
import type { Expr, FunctionDef, Parameter } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { isMismatch, type Matcher } from "../types/match";
import { expand, type Type } from "../types/type";
import { dimOf } from "./arithmetic";
import { type Bound, bind } from "./bind";
import { type Args, valuesOf } from "./code";
import type { Context } from "./context";
import { isInDoubt, isScript } from "./context";
import { mentionsArrays, mismatchText } from "./contracts";
import { declaredValueOf } from "./declared";
import { opaqueCall } from "./escape";
import { checkDocstringCall, docstringResult, mayHaveShape } from "./hearsay";
import { extendPath, importsArrays } from "./installed";
import { docstringOf, isDecorated } from "./installed-index";
import { CALLED, entityAt, type InstalledFunction } from "./installed-names";
import { installedType } from "./installed-types";
import { warn } from "./report";
import { matcherFor } from "./typeforms";

type Entity = NonNullable<ReturnType<typeof entityAt>>;

interface Callee extends InstalledFunction {
  readonly name: string;
  readonly doc: string | null;
  readonly isConstructor: boolean;
}

/** One signature, with the arguments bound to it. */
interface Candidate {
  readonly def: FunctionDef;
  readonly params: readonly Parameter[];
  readonly bound: Bound;
  typeOf(annotation: Expr): Type;
}

interface Fit {
  readonly candidate: Candidate;
  readonly matcher: Matcher;
  readonly holds: boolean | null;
  /** Set when an array type is what rules it out. */
  readonly complaint?: string;
}

const callees = new WeakMap<Entity, Map<string, Callee | null>>();

function calleeAt(ctx: Context, path: string): Callee | null {
  const entity = entityAt(ctx, path);
  if (!entity) return null;
  const known = callees.get(entity) ?? new Map<string, Callee | null>();
  if (!known.has(path)) callees.set(entity, known.set(path, calleeOf(ctx, path, entity)));
  return known.get(path) ?? null;
}

function calleeOf(ctx: Context, path: string, entity: Entity): Callee | null {
  const isConstructor = entity.kind === "class";
  const method = isConstructor ? `${path}.${CALLED}.__init__` : `${path}.__call__`;
  const fn = isConstructor || entity.kind === "instance" ? entityAt(ctx, method) : entity;
  const last = fn?.kind === "function" ? fn.defs.at(-1) : undefined;
  if (fn?.kind !== "function" || !last || last.isAsync) return null;
  if (["property", "cached_property", "setter"].some((name) => isDecorated(last, name)))
    return null;
  const named = isConstructor ? entity.def : last;
  return {
    ...fn,
    name: named.name.id,
    doc: docstringOf(named) ?? docstringOf(last),
    isConstructor,
  };
}

function candidatesOf(ctx: Context, callee: Callee, args: Args): Candidate[] {
  const { home, defs, receiver, name } = callee;
  const overloads = defs.filter((def) => isDecorated(def, "overload"));
  return (overloads.length > 0 ? overloads : defs).flatMap((def) => {
    const takesReceiver =
      receiver?.kind === "instance"
        ? !isDecorated(def, "staticmethod")
        : isDecorated(def, "classmethod");
    const params = def.params.slice(Number(takesReceiver && def.params[0]?.form !== "star"));
    const bound = bind(ctx, { name, params }, args);
    const typeOf = (annotation: Expr): Type => installedType(ctx, home, annotation, def.typeParams);
    // A decorator may have changed the signature, so a call that does not bind is passed over.
    return bound instanceof Failure ? [] : [{ def, params, bound, typeOf }];
  });
}

function declaresArrays({ def, params, typeOf }: Candidate): boolean {
  const annotations = [def.returns, ...params.map((param) => param.annotation)];
  return annotations.some((annotation) => annotation && mentionsArrays(typeOf(annotation)));
}

/** Any may stand for a class that we did not resolve, so a match with it proves nothing. */
function isVague(declared: Type): boolean {
  const type = expand(declared);
  return (
    type.kind === "any" ||
    (type.kind === "union" && type.members.some((each) => expand(each).kind === "any"))
  );
}

/** Packages take more kinds of number than they declare, as in `np.int64` for `float | np.floating`. */
const isNumber = (value: Value): boolean =>
  value.kind === "array" ? value.state.form === "scalar" : ["int", "float"].includes(value.kind);

function fitOf(ctx: Context, name: string, candidate: Candidate): Fit {
  const { params, bound, typeOf } = candidate;
  const matcher = matcherFor(ctx);
  for (const [at, param] of params.entries())
    matcher.sizes.arguments.set(param.name, dimOf(bound[at] ?? UNKNOWN));
  let holds: boolean | null = true;
  for (const [at, param] of params.entries()) {
    const given = bound[at];
    if (!given || !param.annotation || param.form === "doubleStar") continue;
    if (given.kind === "none" && param.default?.kind === "none") continue;
    const type = typeOf(param.annotation);
    const isSpread = param.form === "star" && given.kind === "tuple";
    for (const value of isSpread ? itemsOf(given.sequence) : [given]) {
      const verdict = matcher.match(value, type);
      if (!isMismatch(verdict) || verdict.isSuspicion) {
        if (holds && (verdict !== true || isVague(type))) holds = null;
      } else if (mentionsArrays(type) && !isNumber(value)) {
        const complaint = mismatchText(
          ctx,
          `\`${param.name}\` of \`${name}\``,
          value,
          type,
          verdict,
        );
        return { candidate, matcher, holds: false, complaint };
      } else holds = false;
    }
  }
  return { candidate, matcher, holds };
}

/** Reports arguments that fit no signature, and gives the declared result. */
function checkAnnotations(ctx: Context, { name }: Callee, candidates: readonly Candidate[]): Value {
  const fits = candidates.map((candidate) => fitOf(ctx, name, candidate));
  const possible = fits.filter(({ holds }) => holds !== false);
  const complaint = fits.find((fit) => fit.complaint)?.complaint;
  if (possible.length === 0 && complaint && ctx.catchers.length === 0) {
    const message = fits.length > 1 ? `no overload fits: in one, ${complaint}` : complaint;
    warn(ctx, "docstring", message, "the type is from the installed package's annotations");
  }
  const [first, another] = possible;
  const returns = first?.candidate.def.returns;
  if (!first || !returns || (another && !first.holds)) return UNKNOWN;
  const type = first.candidate.typeOf(returns);
  return mentionsArrays(type) ? declaredValueOf(ctx, type, first.matcher, false) : UNKNOWN;
}

/** A docstring also lists results that only a flag brings, so the source must bear out their number. */
function returnsAsMany(def: FunctionDef, result: Value): boolean {
  const count = result.kind === "tuple" ? itemsOf(result.sequence).length : null;
  return descendants(def).every(
    (node) =>
      node.kind !== "return" ||
      (node.value?.kind === "tuple" ? node.value.items.length : null) === count,
  );
}

/** A documented rank alone seldom repays a second analysis. */
function hasKnownSize(value: Value): boolean {
  if (value.kind === "tuple") return itemsOf(value.sequence).some(hasKnownSize);
  return value.kind === "array" && !!value.state.shape?.some((dim) => typeof dim === "number");
}

function checkCall(ctx: Context, callee: Callee, args: Args): Value {
  const candidates = candidatesOf(ctx, callee, args);
  if (candidates.some(declaresArrays)) return checkAnnotations(ctx, callee, candidates);
  const [only, another] = candidates;
  if (!only || another || !callee.doc) return UNKNOWN;
  // Documented shapes are those of the default axis.
  if (only.params.some(({ name }, at) => name === "axis" && only.bound[at])) return UNKNOWN;
  if (!isInDoubt(ctx)) checkDocstringCall(ctx, callee.doc, callee.name, only.params, only.bound);
  if (callee.isConstructor) return UNKNOWN;
  const result = docstringResult(ctx, callee.doc, only.params, only.bound);
  return hasKnownSize(result) && returnsAsMany(only.def, result) ? result : UNKNOWN;
}

/** Whether a value is, or directly holds, an array of which something is known. */
function saysSomething(value: Value): boolean {
  if (value.kind === "tuple") return itemsOf(value.sequence).some(saysSomething);
  return value.kind === "array" && (value.state.shape !== null || value.state.dtype !== null);
}

/** A class is dear to parse, and its call has no array to give. */
const CLASS_NAME = /\.[A-Z]\w*$/;

export function callInstalled(ctx: Context, value: Unknown, path: string, args: Args): Value {
  const { frame, run, installed } = ctx;
  const values = valuesOf(args);
  const isWorthReading =
    !frame.isRule &&
    !run.module.imported &&
    !ctx.heap.patched.has(path) &&
    // A function checked alone mostly passes what we know nothing of, which can contradict nothing.
    (values.some(mayHaveShape) || (isScript(ctx) && !CLASS_NAME.test(path))) &&
    (importsArrays(frame.scope.module.file) || values.some(saysSomething));
  const callee = isWorthReading ? calleeAt(ctx, path) : null;
  const declared = callee ? checkCall(ctx, callee, args) : UNKNOWN;
  const result = values.length > 0 ? opaqueCall(ctx, value, args) : UNKNOWN;
  if (saysSomething(declared)) {
    run.oddities++;
    let root = frame;
    while (root.parent) root = root.parent;
    const caller = root.fn?.def ?? run.module.tree;
    if (caller) installed.callers.add(caller);
    if (installed.isAssuming) return declared;
  }
  if (result.kind !== "unknown") return result;
  return { kind: "unknown", verdictOn: result.verdictOn, path: extendPath(value, CALLED) };
}
