/** Binary, in-place and unary operators, and Python's protocol of reflected methods. */
import { findMember } from "../domain/classes";
import { boundsOf, type Dim, multiplyDims } from "../domain/dim";
import { Failure } from "../domain/failure";
import { elementOf } from "../domain/join";
import { mutate } from "../domain/mutation";
import {
  ANY_SEQUENCE,
  assumingSize,
  bytes,
  casesOf,
  itemsOf,
  lengthOf,
  many,
  NOT_IMPLEMENTED,
  type Sequence,
  str,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { BinaryOperator, UnaryOperator } from "../syntax/tree";
import {
  dimOf,
  isInteger,
  isNumber,
  numberOperation,
  signOperation,
  unknownOperation,
} from "./arithmetic";
import { specialMethod } from "./attributes";
import { extendList } from "./builtins/list";
import { callValue, concatSequences } from "./calls";
import { positional } from "./code";
import type { Context } from "./context";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { forEachCase } from "./flow";
import { boundedString, percentFormat } from "./format";
import { consume } from "./iteration";
import { classOf } from "./kinds";
import { MAX_ITEMS, MAX_STRING } from "./limits";
import { wordingOf } from "./native";
import { fail, raiseQuietly } from "./report";

const METHODS: Readonly<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "@": "matmul",
  "<<": "lshift",
  ">>": "rshift",
  "&": "and",
  "|": "or",
  "^": "xor",
};
const UNARY_METHODS: Readonly<Record<UnaryOperator, string>> = {
  "+": "__pos__",
  "-": "__neg__",
  "~": "__invert__",
};

/** Whether the value's operators come from its class's methods rather than from Python itself. */
export const hasMethods = (value: Value): boolean =>
  value.kind === "array" ||
  value.kind === "instance" ||
  value.kind === "dtype" ||
  hasOwnOperators(value);

const OPERATOR = /^__(?!new|init|doc|repr|str|hash|slots|module)[a-z]+__$/;

/** A named tuple whose class defines some. */
const hasOwnOperators = (value: Value): boolean =>
  value.kind === "tuple" &&
  !!value.cls?.mro.some(
    ({ origin, state }) =>
      origin === "user" && [...state.entries.keys()].some((name) => OPERATOR.test(name)),
  );

function tryMethod(ctx: Context, receiver: Value, name: string, operand: Value): Value {
  const method = hasMethods(receiver) ? specialMethod(ctx, receiver, name) : undefined;
  return method ? callValue(ctx, method, positional(operand)) : NOT_IMPLEMENTED;
}

/** The result of the first step that does not answer NotImplemented. */
function firstImplemented(ctx: Context, steps: readonly (() => Value)[]): Value {
  for (const next of steps) {
    const value = next();
    if (value.kind !== "union" && value.kind !== "notImplemented") return value;
    const answers = casesOf(value).filter((each) => each.kind !== "notImplemented");
    if (!ctx.live || answers.length === casesOf(value).length) return value;
    if (answers.length > 0) return UNKNOWN;
  }
  return NOT_IMPLEMENTED;
}

export function dispatch(
  ctx: Context,
  name: string,
  reflected: string,
  left: Value,
  right: Value,
): Value {
  const steps = [
    () => tryMethod(ctx, left, name, right),
    () => tryMethod(ctx, right, reflected, left),
  ];
  const [a, b] = [classOf(ctx, left), classOf(ctx, right)];
  const rightFirst =
    a &&
    b &&
    a !== b &&
    b.mro.includes(a) &&
    findMember(b, reflected)?.owner !== findMember(a, reflected)?.owner;
  return firstImplemented(ctx, rightFirst ? steps.reverse() : steps);
}

function sequenceOf(ctx: Context, value: Value): Sequence | null {
  if (value.kind === "tuple") return value.sequence;
  return value.kind === "list" ? (ctx.heap.read(value) ?? ANY_SEQUENCE) : null;
}

function repeat(ctx: Context, sequence: Sequence, count: Dim): Sequence {
  const { items } = sequence;
  if (boundsOf(count)[1] <= 0 || items?.length === 0) return { items: [] };
  if (items && typeof count === "number" && items.length * count <= MAX_ITEMS) {
    return { items: Array.from({ length: count }, () => items).flat() };
  }
  return many(elementOf(ctx.heap, sequence), multiplyDims(lengthOf(sequence), count));
}

function textOperation(op: BinaryOperator, left: Value, right: Value): Value | null {
  if (left.kind !== "str" && left.kind !== "bytes") return null;
  const make = left.kind === "str" ? boundedString : (text: string | null) => bytes(text);
  if (op === "%") return make(null);
  if (
    op === "+" &&
    left.kind === "str" &&
    right.kind === "str" &&
    (left.wording || right.wording)
  ) {
    return {
      kind: "str",
      value: null,
      wording: `${wordingOf(left) ?? "?"}${wordingOf(right) ?? "?"}`,
    };
  }
  if (op === "+" && right.kind === left.kind)
    return make(left.value === null || right.value === null ? null : left.value + right.value);
  if (op !== "*" || !isInteger(right)) return null;
  const count = dimOf(right);
  if (left.value !== null && typeof count === "number" && left.value.length * count <= MAX_STRING)
    return make(left.value.repeat(Math.max(count, 0)));
  return left.kind === "bytes" ? bytes(null, multiplyDims(left.length, count)) : str(null);
}

function sequenceOperation(
  ctx: Context,
  op: BinaryOperator,
  left: Value,
  right: Value,
): Value | null {
  if (op === "*" && isInteger(left) && !isNumber(right))
    return sequenceOperation(ctx, op, right, left);
  const sequence = sequenceOf(ctx, left);
  if (!sequence) return textOperation(op, left, right);
  const other = op === "+" && right.kind === left.kind ? sequenceOf(ctx, right) : null;
  const result = other
    ? concatSequences(ctx, sequence, other)
    : op === "*" && isInteger(right)
      ? repeat(ctx, sequence, dimOf(right))
      : null;
  return result && (left.kind === "list" ? ctx.heap.newList(result) : tupleOf(result));
}

function unsupported(ctx: Context, op: BinaryOperator, left: Value, right: Value): Value {
  const operands = [left, right];
  const [a, b] = operands.map((value) => describeValue(ctx, value));
  const message = `\`${op}\` is not defined for ${a} and ${b}`;
  if (operands.some((value) => value.kind === "none")) {
    return operands.some((value) => value.kind === "array")
      ? fail(ctx, new Failure("none-value", "TypeError", message))
      : raiseQuietly(ctx);
  }
  // `[1, 2] / 2`: a list that is used as though it were an array.
  const isList = (value: Value): boolean =>
    value.kind === "list" || value.kind === "tuple" || value.kind === "range";
  if (operands.some(isList) && operands.every((value) => isList(value) || isNumber(value))) {
    return fail(
      ctx,
      new Failure(
        "argument-type",
        "TypeError",
        message,
        "only an array computes element by element",
      ),
    );
  }
  if (operands.every(isNumber)) return raiseQuietly(ctx);
  escapeValues(
    ctx,
    operands.filter((value) => value.kind === "instance"),
  );
  return UNKNOWN;
}

function applyBinary(ctx: Context, op: BinaryOperator, a: Value, b: Value): Value {
  const [left, right] = [assumingSize(a), assumingSize(b)];
  if (isNumber(left) && isNumber(right))
    return numberOperation(op, left, right) ?? unsupported(ctx, op, left, right);
  if (op === "%" && left.kind === "str") return percentFormat(left.value, right);
  if (left.kind === "unknown" || (right.kind === "unknown" && left.kind !== "instance")) {
    // The result may be a new list that holds the same objects.
    for (const each of [left, right])
      if (each.kind !== "array")
        escapeValues(ctx, itemsOf(sequenceOf(ctx, each) ?? { items: [each] }));
    return unknownOperation(op, left, right);
  }
  if (!hasMethods(left) && !hasMethods(right))
    return sequenceOperation(ctx, op, left, right) ?? unsupported(ctx, op, left, right);
  const result = dispatch(ctx, `__${METHODS[op]}__`, `__r${METHODS[op]}__`, left, right);
  if (result.kind !== "notImplemented") return result;
  if (hasOwnOperators(left) || hasOwnOperators(right)) return UNKNOWN;
  return right.kind === "unknown" ? UNKNOWN : unsupported(ctx, op, left, right);
}

export function binaryOperation(
  ctx: Context,
  op: BinaryOperator,
  left: Value,
  right: Value,
): Value {
  if (!ctx.live) return UNKNOWN;
  if (left.kind !== "union" && right.kind !== "union") return applyBinary(ctx, op, left, right);
  return forEachCase(ctx, [left, right], ([a, b]) => applyBinary(ctx, op, a as Value, b as Value));
}

function applyInPlace(ctx: Context, op: BinaryOperator, left: Value, right: Value): Value {
  if (left.kind === "list" && op === "+") {
    // A right operand with a reflected `+`, such as an array, is asked before the list extends itself.
    if (hasMethods(right) || right.kind === "unknown") {
      escapeValues(ctx, [left]);
      return UNKNOWN;
    }
    extendList(ctx, left, consume(ctx, right));
    return left;
  }
  if (left.kind === "list" && op === "*" && isInteger(right)) {
    mutate(ctx.heap, left, (sequence) => repeat(ctx, sequence, dimOf(right)));
    return left;
  }
  if (
    left.kind === "list" ||
    left.kind === "dict" ||
    left.kind === "set" ||
    left.kind === "unknown"
  ) {
    escapeValues(ctx, right.kind === "array" ? [left] : [left, right]);
    return left.kind === "unknown" ? unknownOperation(op, left, right) : UNKNOWN;
  }
  return firstImplemented(ctx, [
    () => tryMethod(ctx, left, `__i${METHODS[op]}__`, right),
    () => applyBinary(ctx, op, left, right),
  ]);
}

export function inPlaceOperation(
  ctx: Context,
  op: BinaryOperator,
  left: Value,
  right: Value,
): Value {
  if (!ctx.live) return UNKNOWN;
  return forEachCase(ctx, [left, right], ([a, b]) => applyInPlace(ctx, op, a as Value, b as Value));
}

export function unaryOperation(ctx: Context, op: UnaryOperator, operand: Value): Value {
  return forEachCase(ctx, [operand], ([value = UNKNOWN]) => {
    if (isNumber(value)) return signOperation(op, value) ?? raiseQuietly(ctx);
    const method = hasMethods(value) ? specialMethod(ctx, value, UNARY_METHODS[op]) : undefined;
    return method ? callValue(ctx, method, positional()) : UNKNOWN;
  });
}
