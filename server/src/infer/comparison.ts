/** Comparisons, identity and membership. */
import { dimLess, dimsEqual, symbolsIn } from "../domain/dim";
import { aliasesOf } from "../domain/mutation";
import { keyOf } from "../domain/table";
import {
  allOf,
  anyOf,
  bool,
  casesOf,
  consensus,
  itemsOf,
  lengthOf,
  not,
  type Sequence,
  SOME_BOOL,
  UNKNOWN,
  type Value,
  verdictSubjects,
} from "../domain/value";
import type { Compare, CompareOperator } from "../syntax/tree";
import { dimOf, isInteger, isNumber, isReal, numberOf } from "./arithmetic";
import { specialMethod } from "./attributes";
import { callValue } from "./calls";
import { positional } from "./code";
import { at, type Context } from "./context";
import { escapeValues } from "./escape";
import { evaluate } from "./expressions";
import { forEachCase, fork } from "./flow";
import { peek } from "./iteration";
import { dispatch, hasMethods } from "./operators";
import { truthOf } from "./truth";

type Relation = Exclude<CompareOperator, "is" | "is not" | "in" | "not in">;

const METHODS: Readonly<Record<Relation, readonly [string, string]>> = {
  "==": ["__eq__", "__eq__"],
  "!=": ["__ne__", "__ne__"],
  "<": ["__lt__", "__gt__"],
  "<=": ["__le__", "__ge__"],
  ">": ["__gt__", "__lt__"],
  ">=": ["__ge__", "__le__"],
};

const SINGLETONS = ["none", "ellipsis", "notImplemented"];
const UNIQUE = ["class", "function", "list", "dict", "set", "instance", "iterator", "array"];

/** An element of an array of unknown dtype may be any object. */
const mayBeAnything = (value: Value): boolean =>
  value.kind === "array" && value.state.form !== "array" && !value.state.dtype;

export function isSame(a: Value, b: Value): boolean | null {
  if (a.kind === "union" || b.kind === "union")
    return consensus(casesOf(a).flatMap((x) => casesOf(b).map((y) => isSame(x, y))));
  if (a.kind === "unknown" || b.kind === "unknown") return null;
  if (mayBeAnything(a) || mayBeAnything(b)) return null;
  if (a.kind !== b.kind)
    return isNumber(a) && isNumber(b) && !isReal(a) && !isReal(b) ? null : false;
  if (SINGLETONS.includes(a.kind)) return true;
  if (a.kind === "bool" && b.kind === "bool")
    return a.value === null || b.value === null ? null : a.value === b.value;
  if (!UNIQUE.includes(a.kind)) return null;
  if ("aliases" in a && aliasesOf(a).length > 0) return null;
  return a.kind === "array" && a !== b ? null : a === b;
}

function sequencesEqual(ctx: Context, a: Sequence | null, b: Sequence | null): boolean | null {
  if (!a || !b) return null;
  if (dimsEqual(lengthOf(a), lengthOf(b)) === false) return false;
  // A list inside may be one that holds itself.
  if (itemsOf(a).some((item) => item.kind === "list")) return null;
  const others = b.items;
  return a.items && others
    ? allOf(a.items.map((item, position) => isEqual(ctx, item, others[position] as Value)))
    : null;
}

/** `a == b` as a condition, judged without running project code or reporting anything. */
export function isEqual(ctx: Context, a: Value, b: Value): boolean | null {
  if (a.kind === "union" || b.kind === "union")
    return consensus(casesOf(a).flatMap((x) => casesOf(b).map((y) => isEqual(ctx, x, y))));
  if (a.kind === "dtype" || b.kind === "dtype") {
    const result = [a, b].some(
      (each) => each.kind === "instance" || each.kind === "array" || each.kind === "unknown",
    )
      ? UNKNOWN
      : dispatch(ctx, "__eq__", "__eq__", a, b);
    return result.kind === "bool" ? result.value : null;
  }
  if (a.kind === "str" && b.kind === "str" && a.value !== null && b.value !== null)
    return a.value === b.value;
  if (a.kind === "unknown" || b.kind === "unknown" || hasMethods(a) || hasMethods(b)) return null;
  if (isInteger(a) && isInteger(b) && (dimOf(a) !== null || dimOf(b) !== null))
    return dimsEqual(dimOf(a), dimOf(b));
  if (isNumber(a) && isNumber(b)) {
    const [x, y] = [numberOf(a), numberOf(b)];
    return x === null || y === null || Math.abs(x) > Number.MAX_SAFE_INTEGER ? null : x === y;
  }
  if (a.kind !== b.kind)
    return ["view", "set", "typeForm", "special"].some((kind) => a.kind === kind || b.kind === kind)
      ? null
      : false;
  if (a.kind === "tuple" || a.kind === "list")
    return sequencesEqual(ctx, peek(ctx, a), peek(ctx, b));
  if (a.kind === "slice" && b.kind === "slice")
    return sequencesEqual(
      ctx,
      { items: [a.start, a.stop, a.step] },
      { items: [b.start, b.stop, b.step] },
    );
  const [x, y] = [keyOf(a), keyOf(b)];
  if (x !== null && y !== null) return x === y;
  return SINGLETONS.includes(a.kind) || a.kind === "function" ? isSame(a, b) : null;
}

export function isLess(ctx: Context, a: Value, b: Value): boolean | null {
  if (isInteger(a) && isInteger(b) && dimOf(a) !== null && dimOf(b) !== null)
    return dimLess(dimOf(a), dimOf(b));
  if (isReal(a) && isReal(b)) {
    const [x, y] = [numberOf(a), numberOf(b)];
    return x === null || y === null || Number.isNaN(x + y) ? null : x < y;
  }
  if (a.kind === "str" && b.kind === "str")
    return a.value === null || b.value === null ? null : a.value < b.value;
  if (a.kind !== "tuple" || b.kind !== "tuple" || !a.sequence.items || !b.sequence.items)
    return null;
  const others = b.sequence.items;
  for (const [position, item] of a.sequence.items.entries()) {
    const other = others[position];
    const same = other ? isEqual(ctx, item, other) : false;
    if (same !== true) return other ? (same === null ? null : isLess(ctx, item, other)) : false;
  }
  return a.sequence.items.length < others.length;
}

function contains(ctx: Context, container: Value, item: Value): boolean | null {
  if (container.kind === "str")
    return item.kind === "str" && item.value !== null && container.value !== null
      ? container.value.includes(item.value)
      : null;
  const owner = container.kind === "view" && container.part === "keys" ? container.of : container;
  if (owner.kind === "dict" || owner.kind === "set") {
    const table = ctx.heap.read(owner);
    const key = keyOf(item);
    if (!table || key === null) return table?.entries.size === 0 && !table.rest ? false : null;
    const entry = table.entries.get(key);
    return entry ? entry.certain || null : table.rest ? null : false;
  }
  if (container.kind === "instance") {
    const method = specialMethod(ctx, container, "__contains__");
    return method ? truthOf(ctx, callValue(ctx, method, positional(item))) : null;
  }
  if (container.kind === "iterator") escapeValues(ctx, [container]);
  const sequence = ["tuple", "list", "range"].includes(container.kind)
    ? peek(ctx, container)
    : null;
  if (!sequence) return null;
  const answer = anyOf(itemsOf(sequence).map((each) => isEqual(ctx, item, each)));
  return sequence.items || answer === false ? answer : null;
}

/** Code that compares declared sizes knows that they may be equal. */
function undeclare(value: Value): void {
  if (value.kind === "str" || value.kind === "none") return;
  for (const item of value.kind === "tuple" ? itemsOf(value.sequence) : [value])
    for (const symbol of symbolsIn(dimOf(item))) symbol.declared = false;
}

function relate(ctx: Context, op: Relation, left: Value, right: Value): Value {
  if (left.kind === "unknown" || right.kind === "unknown") {
    const verdictOn = verdictSubjects(left).concat(verdictSubjects(right));
    return verdictOn.length > 0 ? { kind: "unknown", verdictOn } : UNKNOWN;
  }
  if (hasMethods(left) || hasMethods(right)) {
    const result = dispatch(ctx, ...METHODS[op], left, right);
    return result.kind === "notImplemented" ? SOME_BOOL : result;
  }
  if (!ctx.frame.isRule && (op === "==" || op === "!=")) {
    undeclare(left);
    undeclare(right);
  }
  if (op === "==" || op === "!=")
    return bool(op === "==" ? isEqual(ctx, left, right) : not(isEqual(ctx, left, right)));
  const less = op === "<" || op === ">=" ? isLess(ctx, left, right) : isLess(ctx, right, left);
  return bool(op === "<" || op === ">" ? less : not(less));
}

export function compare(ctx: Context, op: CompareOperator, left: Value, right: Value): Value {
  if (op === "is" || op === "is not") {
    if (left.kind === "unknown" && left.verdictOn && right.kind !== "none") return left;
    // Rules return their argument wherever the library might, which is no promise that it does.
    if (left.kind === "array" && right.kind === "array" && !ctx.frame.isRule) return SOME_BOOL;
    return bool(op === "is" ? isSame(left, right) : not(isSame(left, right)));
  }
  if (left.kind === "union" || right.kind === "union") return compareCases(ctx, op, left, right);
  if (op !== "in" && op !== "not in") return relate(ctx, op, left, right);
  const isIn = contains(ctx, right, left);
  return bool(op === "in" ? isIn : not(isIn));
}

const compareCases = (ctx: Context, op: CompareOperator, left: Value, right: Value): Value =>
  forEachCase(ctx, [left, right], ([a = UNKNOWN, b = UNKNOWN]) => compare(ctx, op, a, b));

export function evaluateCompare(ctx: Context, node: Compare): Value {
  const left = evaluate(ctx, node.operands[0] as Compare);
  if (node.ops.length > 1) return evaluateChain(ctx, node, left);
  const right = evaluate(ctx, node.operands[1] as Compare);
  at(ctx, node, [left, right]);
  return compare(ctx, node.ops[0] as CompareOperator, left, right);
}

function evaluateChain(ctx: Context, node: Compare, first: Value): Value {
  const operands = [first];
  const from = (position: number): Value => {
    const left = operands[position] as Value;
    const right = evaluate(ctx, node.operands[position + 1] as Compare);
    operands[position + 1] = right;
    at(ctx, node, operands);
    const result = compare(ctx, node.ops[position] as CompareOperator, left, right);
    if (position + 1 === node.ops.length) return result;
    const holds = truthOf(ctx, result, "write `(a < b) & (b < c)`, since a chain uses `and`");
    if (holds === null) return fork(ctx, [() => from(position + 1), () => result]);
    return holds ? from(position + 1) : result;
  };
  return from(0);
}
