/** What may be typed as an argument: a keyword, a dtype, an axis or an option. */
import { findMember } from "../../../domain/classes";
import { sizeText } from "../../../domain/shapes/shape";
import {
  type ArrayValue,
  casesOf,
  int,
  itemsOf,
  str,
  UNKNOWN,
  type Value,
} from "../../../domain/value";
import type { Call, Expr, Parameter } from "../../../syntax/tree";
import { callValue } from "../../calls";
import { isRule } from "../../code";
import type { Context } from "../../context";
import { peek } from "../../iteration";
import { defaultClass } from "../../stubs";
import type { Query } from "../query";
import {
  type Callee,
  declaredCallee,
  isNameable,
  isPositional,
  parameterFor,
  publicCallee,
  type Slot,
} from "./callee";
import { dtypeSpellings } from "./dtypes";
import { packageOf } from "./libraries";
import { type Offer, resultText, trial } from "./offers";
import { roleNamed, roleOf } from "./roles";
import { defaultText } from "./signature";

export interface ArgumentQuestion extends Slot {
  /** Among all arguments. */
  readonly index: number;
  readonly wantsKeywords: boolean;
  /** How many displays lie between the call and the cursor, and which item of the last this is. */
  readonly nesting: number;
  readonly item: number;
  readonly isQuoted: boolean;
}

/** One evaluation of the call, up to the point where it would be made. */
interface Pending {
  readonly call: Call;
  readonly question: ArgumentQuestion;
  readonly called: Value;
  readonly callee: Callee;
  readonly values: readonly Value[];
}

function keywords(ctx: Context, { call, question, callee }: Pending): Offer[] {
  const others = call.args.filter((_, at) => at !== question.index);
  const count = call.args
    .slice(0, question.index)
    .filter(({ form }) => form === "positional").length;
  const taken = callee.params.filter(isPositional).slice(0, count);
  return callee.params
    .filter((param) => isNameable(param) && !taken.includes(param))
    .filter(
      (param) => !param.name.startsWith("_") && !others.some(({ name }) => name === param.name),
    )
    .map((param) => ({
      label: `${param.name}=`,
      kind: "keyword",
      detail: param.default ? defaultText(ctx, callee.fn, param.default) : undefined,
    }));
}

/** The result with `value` at the cursor. Undefined if that raises, and null if it is not known. */
function resultWith(ctx: Context, pending: Pending, value: Value): string | null | undefined {
  const { call, question, called, callee, values } = pending;
  if (call.args.some(({ form }) => form === "star" || form === "doubleStar")) return null;
  const positional: Value[] = [];
  const named = new Map<string, Value>();
  for (const [at, { name }] of call.args.entries()) {
    const given = at === question.index ? value : (values[at] ?? UNKNOWN);
    if (name === null) positional.push(given);
    else named.set(name, given);
  }
  // What is still to be typed.
  const count = positional.length + named.size;
  for (const [at, param] of callee.params.entries()) {
    const isGiven = (isPositional(param) && at < positional.length) || named.has(param.name);
    if (isGiven || param.default) continue;
    if (param.form === "positionalOnly") positional.push(UNKNOWN);
    else if (isNameable(param)) named.set(param.name, UNKNOWN);
  }
  const isComplete = positional.length + named.size === count;
  return trial(ctx, () => {
    const result = callValue(ctx, called, { positional, keywords: named });
    return (isComplete && resultText(ctx, result)) || null;
  });
}

/** The operand of the highest rank, or all the arrays of it if it is a sequence. */
function operands(ctx: Context, { callee, values }: Pending): ArrayValue[] {
  const rank = ([first]: readonly ArrayValue[]): number => first?.state.shape?.length ?? -1;
  const groups = [callee.receiver ?? UNKNOWN, ...values].map((value) => {
    const sequence = value.kind === "list" || value.kind === "tuple" ? peek(ctx, value) : null;
    return (sequence ? itemsOf(sequence) : [value])
      .flatMap(casesOf)
      .filter((each) => each.kind === "array");
  });
  const first = groups.find((group) => group.length > 0) ?? [];
  // Other operands say nothing of one whose rank is unknown.
  return rank(first) < 0 ? [] : groups.reduce((a, b) => (rank(b) > rank(a) ? b : a));
}

function axes(ctx: Context, pending: Pending, param: Parameter): Offer[] {
  const arrays = operands(ctx, pending);
  const rank = arrays[0]?.state.shape?.length;
  if (rank === undefined) return [];
  const isRepeatable = param.form === "star";
  const isWhole = pending.question.nesting === 0 && !isRepeatable;
  // `axes=` takes a tuple, or a count.
  if (isWhole && param.name.endsWith("axes")) return [];
  const resultOf = (axis: number): string | null | undefined =>
    isWhole ? resultWith(ctx, pending, int(axis)) : null;
  // An axis that is to be inserted, as by stacking, has one more place to go.
  const isNew = resultOf(rank) !== undefined && resultOf(rank + 1) === undefined;
  const count = rank + Number(isNew);
  const results = Array.from({ length: count }, (_, axis) => resultOf(axis));
  // If the call fails whatever the axis is, the fault lies with another argument.
  const isTelling = isWhole && resultWith(ctx, pending, UNKNOWN) !== undefined;
  const valid = [...results.keys()].filter((axis) => !isTelling || results[axis] !== undefined);
  const offer = (axis: number, label: number): Offer => {
    const sizes = new Set(arrays.map(({ state }) => sizeText(state.shape?.[axis] ?? null)));
    const size = isNew ? "new axis" : `size ${[...sizes].join(", ")}`;
    const detail = results[axis] ? `${size} → ${results[axis]}` : size;
    const synonym = String(label < 0 ? axis : axis - count);
    return { label: String(label), kind: "value", detail, isRepeatable, synonym };
  };
  return [
    ...valid.map((axis) => offer(axis, axis)),
    ...[...valid].reverse().map((axis) => offer(axis, axis - count)),
  ];
}

function options(ctx: Context, pending: Pending, strings: readonly string[]): Offer[] {
  const canTry = isRule(pending.callee.fn);
  const results = strings.map((each) => (canTry ? resultWith(ctx, pending, str(each)) : null));
  const isTelling = results.some((result) => result !== undefined);
  const differ = new Set(results.filter((result) => result !== undefined)).size > 1;
  return strings.flatMap((label, at): Offer[] => {
    const result = results[at];
    if (isTelling && result === undefined) return [];
    const detail = differ && result ? `→ ${result}` : undefined;
    return [{ label, kind: "option", isString: true, detail }];
  });
}

function values(ctx: Context, pending: Pending): Offer[] {
  const { question, callee } = pending;
  const { nesting, item, isQuoted } = question;
  const param = parameterFor(callee, question);
  if (!param) return [];
  const role =
    param.form === "doubleStar" ? roleNamed(question.keyword ?? "") : roleOf(ctx, callee.fn, param);
  if (!role) return [];
  if (role.kind === "options") return nesting === 0 ? options(ctx, pending, role.options) : [];
  if (role.kind === "axis")
    return isRule(callee.fn) && nesting < 2 && !isQuoted ? axes(ctx, pending, param) : [];
  // `[("x", "f4")]` has a dtype in second place.
  const isDType = nesting === 0 || (nesting === 2 && item === 1);
  return isDType ? dtypeSpellings(ctx, packageOf(callee.fn.scope.module), isQuoted) : [];
}

/** In `x.astype(`, an `x` of which nothing is known is very likely an array. */
function likelyDTypes(ctx: Context, { callee: node }: Call, question: ArgumentQuestion): Offer[] {
  const name = node.kind === "attribute" ? node.name : "";
  const method = findMember(defaultClass(ctx, "Array"), name)?.entry.value;
  const callee = method && declaredCallee({ kind: "method", receiver: UNKNOWN, callee: method });
  const param = callee && question.nesting === 0 ? parameterFor(callee, question) : null;
  if (!callee || !param || param.default || roleOf(ctx, callee.fn, param)?.kind !== "dtype")
    return [];
  return dtypeSpellings(ctx, packageOf(callee.fn.scope.module), question.isQuoted);
}

/** Gathers the callee and each argument as it is evaluated, and answers at the last. */
export function argumentQuery(call: Call, question: ArgumentQuestion): Query<Offer[] | undefined> {
  const nodes: Expr[] = [call.callee, ...call.args.map(({ value }) => value)];
  const seen: Value[] = [];
  return {
    spans: nodes,
    look(ctx, value, node) {
      const at = nodes.findIndex(({ start, end }) => start === node.start && end === node.end);
      seen[at] = value;
      if (at < nodes.length - 1) return undefined;
      const [called = UNKNOWN, ...given] = Array.from(seen.splice(0), (each) => each ?? UNKNOWN);
      const callee = publicCallee(ctx, called);
      if (!callee)
        return called.kind === "unknown" && !called.path ? likelyDTypes(ctx, call, question) : [];
      const pending = { call, question, called, callee, values: given };
      return [...values(ctx, pending), ...(question.wantsKeywords ? keywords(ctx, pending) : [])];
    },
  };
}
