/** What follows from an undecided condition being true, or being false. */
import { type Dim, dimText, isSymbolic } from "../domain/dim";
import type { Heap, Variable } from "../domain/heap";
import { mutate } from "../domain/mutation";
import { withAttribute } from "../domain/table";
import {
  type ArrayValue,
  casesOf,
  NONE,
  type TableValue,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { Compare, Expr } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { genericArray, isArrayClass } from "../types/array-types";
import { dimOf } from "./arithmetic";
import { refine, settleRank } from "./arrays";
import { callValue } from "./calls";
import { positional } from "./code";
import type { Context } from "./context";
import { evaluate } from "./expressions";
import { attempt } from "./report";
import { checkpoint } from "./runs";
import { defaultClass, defaultValue } from "./stubs";
import { truthOf } from "./truth";
import { valueOfType } from "./typeforms";
import { boundVariable } from "./variables";

/** A variable, or an attribute of a known object, that a test may tell us more about. */
class Slot {
  constructor(
    private readonly heap: Heap,
    private readonly holder: Variable | TableValue,
    private readonly name: string,
    readonly value: Value,
  ) {}

  set(value: Value): void {
    const { heap, holder, name } = this;
    if (holder.kind === "variable") heap.write(holder, value);
    else mutate(heap, holder, (table) => withAttribute(table, name, value));
  }
}

function slotOf(ctx: Context, expr: Expr): Slot | null {
  const { heap } = ctx;
  if (expr.kind === "walrus") return slotOf(ctx, expr.target);
  if (expr.kind === "name") {
    const variable = boundVariable(ctx.frame.scope, expr.id);
    if (!variable?.state || variable.volatile || variable.realm !== heap.realm) return null;
    return new Slot(heap, variable, expr.id, variable.state);
  }
  const object = expr.kind === "attribute" ? slotOf(ctx, expr.object)?.value : undefined;
  if (expr.kind !== "attribute" || object?.kind !== "instance" || object.aliases) return null;
  const entry = heap.read(object)?.entries.get(expr.name);
  return entry?.certain ? new Slot(heap, object, expr.name, entry.value) : null;
}

/** Evaluates without leaving a trace; undefined if that raises. */
export function tryOut<T>(ctx: Context, body: () => T): T | undefined {
  const restore = checkpoint(ctx);
  const drafts = ctx.run.drafts.length;
  let result: T | undefined;
  ctx.run.recorder = null;
  attempt(ctx, () => {
    result = body();
    return UNKNOWN;
  });
  const { live } = ctx;
  restore();
  ctx.run.drafts.length = drafts;
  return live ? result : undefined;
}

const subjects = new WeakMap<Expr, readonly Expr[]>();

/** The names and attributes in a test; none if evaluating it again would bind or define anything. */
function subjectsOf(test: Expr): readonly Expr[] {
  let found = subjects.get(test);
  if (!found) {
    const nodes = descendants(test);
    const binds = nodes.some(
      ({ kind }) => kind === "walrus" || kind === "lambda" || kind === "comprehension",
    );
    found = binds ? [] : nodes.filter((node) => node.kind === "name" || node.kind === "attribute");
    subjects.set(test, found);
  }
  return found;
}

function filterUnion(ctx: Context, slot: Slot, test: Expr, outcome: boolean): void {
  const members = casesOf(slot.value).filter((member) => {
    const holds = tryOut(ctx, () => {
      slot.set(member);
      return truthOf(ctx, evaluate(ctx, test));
    });
    return holds === null || holds === outcome;
  });
  if (members.length === 0) ctx.live = false;
  else slot.set(members.length === 1 ? (members[0] as Value) : { kind: "union", members });
}

/** Keeps those alternatives of each variable in the test for which it can come out this way. */
function filterUnions(ctx: Context, test: Expr, outcome: boolean): void {
  const { scope } = ctx.frame;
  for (const node of test.kind === "name" ? [test] : subjectsOf(test)) {
    const isPlain = node.kind === "name" && boundVariable(scope, node.id)?.state?.kind !== "union";
    const slot = isPlain ? null : slotOf(ctx, node);
    if (slot?.value.kind === "union") filterUnion(ctx, slot, test, outcome);
    if (!ctx.live) return;
  }
}

function arrayAt(ctx: Context, expr: Expr): ArrayValue | null {
  const value = slotOf(ctx, expr)?.value;
  return value?.kind === "array" ? value : null;
}

const ownerOf = (ctx: Context, expr: Expr, attribute: string): ArrayValue | null =>
  expr.kind === "attribute" && expr.name === attribute ? arrayAt(ctx, expr.object) : null;

function builtinArguments(ctx: Context, expr: Expr, name: string): readonly Expr[] | null {
  if (expr.kind !== "call" || expr.callee.kind !== "name" || expr.callee.id !== name) return null;
  return evaluate(ctx, expr.callee).kind === "native" ? expr.args.map((arg) => arg.value) : null;
}

function learnSize(ctx: Context, array: ArrayValue, axis: number, size: Dim): void {
  const { shape } = array.state;
  const known = shape?.at(axis);
  if (!shape || known === undefined || typeof known === "number" || size === null) return;
  if (typeof size === "number" || known === null || (isSymbolic(size) && dimText(known) === null)) {
    refine(ctx, array, { shape: shape.with(axis, size) });
  }
}

/** Learns from `subject == value`. */
function learnEquality(ctx: Context, subject: Expr, other: Expr): void {
  const measured = builtinArguments(ctx, subject, "len")?.[0];
  const ranked = ownerOf(ctx, subject, "ndim") ?? (measured && ownerOf(ctx, measured, "shape"));
  const shaped = ownerOf(ctx, subject, "shape");
  const typed = ownerOf(ctx, subject, "dtype");
  const sized =
    subject.kind === "subscript"
      ? ownerOf(ctx, subject.object, "shape")
      : measured && arrayAt(ctx, measured);
  const slot = slotOf(ctx, subject);
  if (!(ranked || shaped || typed || sized || slot?.value.kind === "int")) return;
  const value = tryOut(ctx, () => evaluate(ctx, other)) ?? UNKNOWN;
  const number = dimOf(value);
  if (ranked && typeof number === "number" && number >= 0 && number <= 64)
    settleRank(ctx, ranked, number);
  else if (shaped && value.kind === "tuple" && value.sequence.items) {
    settleRank(ctx, shaped, value.sequence.items.length);
    for (const [axis, item] of value.sequence.items.entries())
      learnSize(ctx, shaped, axis, dimOf(item));
  } else if (typed && typed.state.dtype === null) {
    const dtype = tryOut(ctx, () => callValue(ctx, defaultValue(ctx, "DType"), positional(value)));
    if (dtype?.kind === "dtype" && dtype.dtype && "name" in dtype.dtype)
      refine(ctx, typed, { dtype: dtype.dtype });
  } else if (sized) {
    const axis =
      subject.kind === "subscript"
        ? dimOf(tryOut(ctx, () => evaluate(ctx, subject.index)) ?? UNKNOWN)
        : 0;
    if (typeof axis === "number") learnSize(ctx, sized, axis, number);
  } else if (slot && value.kind === "int" && typeof number === "number") slot.set(value);
}

function learnComparison(ctx: Context, { ops, operands }: Compare, outcome: boolean): void {
  if (!outcome && ops.length > 1) return;
  for (let position = 0; position < ops.length; position++) {
    const op = ops[position];
    const left = operands[position] as Expr;
    const right = operands[position + 1] as Expr;
    if (op === (outcome ? "==" : "!=")) {
      learnEquality(ctx, left, right);
      learnEquality(ctx, right, left);
    } else if (op === (outcome ? "is" : "is not") && right.kind === "none" && ctx.frame.isRule) {
      slotOf(ctx, left)?.set(NONE);
    }
  }
}

function learnInstance(ctx: Context, subject: Expr, classes: Expr): void {
  const slot = slotOf(ctx, subject);
  const cls =
    slot?.value.kind === "unknown" && !ctx.frame.isRule
      ? tryOut(ctx, () => evaluate(ctx, classes))
      : undefined;
  if (!slot || cls?.kind !== "class" || cls.origin !== "stub") return;
  const isArray = isArrayClass(cls);
  if (!isArray && !cls.mro.includes(defaultClass(ctx, "Scalar"))) return;
  const value = valueOfType(
    ctx,
    isArray ? genericArray(cls, []) : { kind: "class", cls, args: [] },
    new Map(),
  );
  if (value.kind === "array") slot.set(ctx.heap.newArray({ ...value.state, cls, exact: false }));
}

/** `rows, cols = x.shape` can only succeed for those alternatives of `x` that have that many axes. */
export function expectRank(ctx: Context, source: Expr, rank: number): void {
  const slot =
    source.kind === "attribute" && source.name === "shape" ? slotOf(ctx, source.object) : null;
  if (slot?.value.kind !== "union") return;
  const members = slot.value.members.filter(
    (each) => each.kind !== "array" || (each.state.shape?.length ?? rank) === rank,
  );
  if (members.some((each) => each.kind === "array"))
    slot.set(members.length === 1 ? (members[0] as Value) : { kind: "union", members });
}

/** Assumes that `test`, whose evaluation ran no project code, came out as `outcome`. */
export function narrow(ctx: Context, test: Expr, outcome: boolean): void {
  if (test.kind === "not") {
    narrow(ctx, test.operand, !outcome);
    return;
  }
  filterUnions(ctx, test, outcome);
  if (!ctx.live) return;
  if (test.kind === "compare") learnComparison(ctx, test, outcome);
  const args = outcome ? builtinArguments(ctx, test, "isinstance") : null;
  if (args?.[0] && args[1]) learnInstance(ctx, args[0], args[1]);
}
