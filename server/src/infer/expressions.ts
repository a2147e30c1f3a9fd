/** Evaluating an expression. */

import { CLASSES } from "../domain/classes";
import {
  bigInteger,
  bool,
  bytes,
  ELLIPSIS,
  EMPTY_TABLE,
  float,
  int,
  itemsOf,
  NONE,
  type Sequence,
  str,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { DictEntry, Expr, Name } from "../syntax/tree";
import { assign } from "./assignment";
import { getAttribute } from "./attributes";
import { mergeInto, newSet, storeEntries } from "./builtins/dict";
import { concatSequences, evaluateCall } from "./calls";
import { evaluateCompare } from "./comparison";
import { evaluateComprehension } from "./comprehensions";
import { evaluateConditional, evaluateLogical, evaluateNot } from "./conditions";
import { at, type Context } from "./context";
import { functionValueOf } from "./definitions";
import { escapeValues } from "./escape";
import { evaluateFormatString } from "./format";
import { executeYield } from "./generators";
import { isInstalledType } from "./installed";
import { consume } from "./iteration";
import { MAX_TUPLE_DEPTH } from "./limits";
import { binaryOperation, unaryOperation } from "./operators";
import { getItem } from "./subscript";
import { boundVariable, captureScope, readName } from "./variables";

/** The items of a display such as `[a, *b]`. */
export function evaluateItems(ctx: Context, nodes: readonly Expr[]): Sequence {
  let done: Sequence | undefined;
  let items: Value[] = [];
  for (const node of nodes) {
    if (node.kind !== "starred") {
      items.push(evaluate(ctx, node));
      continue;
    }
    const value = evaluate(ctx, node.value);
    at(ctx, node.value, [value]);
    const before = done ? concatSequences(ctx, done, { items }) : { items };
    done = concatSequences(ctx, before, consume(ctx, value));
    items = [];
  }
  return done ? (items.length > 0 ? concatSequences(ctx, done, { items }) : done) : { items };
}

const tupleDepths = new WeakMap<Value, number>();

function boundedTuple(ctx: Context, sequence: Sequence): Value {
  let depth = 1;
  for (const item of itemsOf(sequence))
    if (item.kind === "tuple") depth = Math.max(depth, (tupleDepths.get(item) ?? 1) + 1);
  const value = tupleOf(sequence);
  if (depth > 1) tupleDepths.set(value, depth);
  if (depth <= MAX_TUPLE_DEPTH) return value;
  escapeValues(ctx, [value]);
  return UNKNOWN;
}

function evaluateDict(ctx: Context, entries: readonly DictEntry[]): Value {
  const dict = ctx.heap.newTable("dict", CLASSES.dict, EMPTY_TABLE);
  let pairs: [Value, Value][] = [];
  for (const { key, value } of entries) {
    if (key) pairs.push([evaluate(ctx, key), evaluate(ctx, value)]);
    else {
      storeEntries(ctx, dict, pairs);
      pairs = [];
      mergeInto(ctx, dict, evaluate(ctx, value));
    }
  }
  storeEntries(ctx, dict, pairs);
  return dict;
}

/** Whether subscripting the value, or joining it with `|`, spells a type. */
function isTypeLike(ctx: Context, value: Value): boolean {
  if (value.kind === "unknown") return isInstalledType(ctx, value);
  if (value.kind === "class") return !value.open;
  return value.kind === "special" || value.kind === "typeForm" || value.kind === "typeName";
}

const typeForm = (ctx: Context, expr: Expr): Value => ({
  kind: "typeForm",
  name: null,
  expr,
  scope: captureScope(ctx.frame.scope),
  parameters: [],
});

function compute(ctx: Context, node: Exclude<Expr, Name>): Value {
  switch (node.kind) {
    case "int":
      return typeof node.value === "number" ? int(node.value) : bigInteger(node.value);
    case "float":
      return float(node.value);
    case "imaginary":
      return { kind: "imaginary", value: node.value };
    case "str":
      return str(node.value);
    case "bytes":
      return bytes(node.value);
    case "bool":
      return bool(node.value);
    case "none":
      return NONE;
    case "ellipsis":
      return ELLIPSIS;
    case "fstring":
      return evaluateFormatString(ctx, node);
    case "tuple":
      return boundedTuple(ctx, evaluateItems(ctx, node.items));
    case "list":
      return ctx.heap.newList(evaluateItems(ctx, node.items));
    case "set":
      return newSet(ctx, evaluateItems(ctx, node.items));
    case "dict":
      return evaluateDict(ctx, node.entries);
    case "attribute": {
      const object = evaluate(ctx, node.object);
      at(ctx, node, [object]);
      return getAttribute(ctx, object, node.name);
    }
    case "subscript": {
      const object = evaluate(ctx, node.object);
      if (isTypeLike(ctx, object)) return typeForm(ctx, node);
      const index = evaluate(ctx, node.index);
      at(ctx, node, [object, index]);
      return getItem(ctx, object, index);
    }
    case "slice":
      return {
        kind: "slice",
        start: node.lower ? evaluate(ctx, node.lower) : NONE,
        stop: node.upper ? evaluate(ctx, node.upper) : NONE,
        step: node.step ? evaluate(ctx, node.step) : NONE,
      };
    case "call":
      return evaluateCall(ctx, node);
    case "unary": {
      const operand = evaluate(ctx, node.operand);
      at(ctx, node, [operand]);
      return unaryOperation(ctx, node.op, operand);
    }
    case "not":
      return evaluateNot(ctx, node.operand);
    case "binary": {
      const left = evaluate(ctx, node.left);
      const right = evaluate(ctx, node.right);
      if (node.op === "|" && (isTypeLike(ctx, left) || isTypeLike(ctx, right)))
        return typeForm(ctx, node);
      at(ctx, node, [left, right]);
      return binaryOperation(ctx, node.op, left, right);
    }
    case "logical":
      return evaluateLogical(ctx, node);
    case "compare":
      return evaluateCompare(ctx, node);
    case "conditional":
      return evaluateConditional(ctx, node.test, node.body, node.orElse);
    case "lambda":
      return functionValueOf(ctx, node);
    case "walrus": {
      const value = evaluate(ctx, node.value);
      let scope = ctx.frame.scope;
      while (scope.kind === "comprehension" && scope.parent) scope = scope.parent;
      const inner = ctx.frame.scope;
      ctx.frame.scope = scope;
      assign(ctx, node.target, value, true);
      ctx.frame.scope = inner;
      return value;
    }
    case "comprehension":
      return evaluateComprehension(ctx, node);
    case "yield":
      return executeYield(ctx, { items: [node.value ? evaluate(ctx, node.value) : NONE] });
    case "yieldFrom":
      return executeYield(ctx, consume(ctx, evaluate(ctx, node.value)));
    case "await":
    case "starred":
      escapeValues(ctx, [evaluate(ctx, node.value)]);
      return UNKNOWN;
    case "opaque":
      for (const name of node.names)
        escapeValues(ctx, [boundVariable(ctx.frame.scope, name)?.state ?? UNKNOWN]);
      return UNKNOWN;
  }
}

export function evaluate(ctx: Context, node: Expr): Value {
  if (!ctx.live) return UNKNOWN;
  const value = node.kind === "name" ? readName(ctx, ctx.frame.scope, node.id) : compute(ctx, node);
  if (ctx.run.recorder && ctx.live && !ctx.frame.isRule) ctx.run.recorder.observe(ctx, node, value);
  return value;
}
