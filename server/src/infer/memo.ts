/** Remembers what a rule gave for arguments that say the same, whichever objects they are. */
import { dimKey, newestSymbolId, newestSymbolIn } from "../domain/dim";
import { STUB_REALM } from "../domain/heap";
import { link } from "../domain/join";
import { aliasesOf } from "../domain/mutation";
import { type ArrayValue, itemsOf, lengthOf, type Sequence, type Value } from "../domain/value";
import { type Args, type FunctionValue, isRule } from "./code";
import type { Context, Fault } from "./context";
import { MAX_MEMO_ENTRIES } from "./limits";
import { bigLiterals } from "./primitives/arrays";

const MAX_KEYED_ITEMS = 24;
const MAX_DEPTH = 4;

/** Rebuilds a result for the arrays of another call. */
type Template = (ctx: Context, inputs: readonly ArrayValue[]) => Value;

export interface MemoEntry {
  readonly template: Template;
  readonly lostAxis: number | null;
  readonly touches: boolean;
  readonly mayFail: boolean;
  readonly readsArrays: boolean;
}

type Outcome = { value: Value; fault: Fault | null } | null;

function listKey(
  ctx: Context,
  values: readonly Value[],
  inputs: ArrayValue[],
  depth: number,
): string | null {
  if (values.length > MAX_KEYED_ITEMS || depth > MAX_DEPTH) return null;
  let key = "";
  for (const value of values) {
    const part = valueKey(ctx, value, inputs, depth + 1);
    if (part === null) return null;
    key += `${part},`;
  }
  return key;
}

function sequenceKey(
  ctx: Context,
  tag: string,
  sequence: Sequence,
  inputs: ArrayValue[],
  depth: number,
): string | null {
  if (sequence.items === null && sequence.at) return null;
  const items = listKey(ctx, itemsOf(sequence), inputs, depth);
  return items === null ? null : `${tag}${sequence.items ? "" : dimKey(sequence.length)}(${items})`;
}

function valueKey(ctx: Context, value: Value, inputs: ArrayValue[], depth: number): string | null {
  switch (value.kind) {
    case "array": {
      if (inputs.includes(value)) return `=${inputs.indexOf(value)}`;
      inputs.push(value);
      const { cls, dtype, shape, form, exact, weak } = value.state;
      if (bigLiterals.has(value.state)) return null;
      const contents = ctx.heap.contentsOf(value.state)?.map(dimKey).join() ?? "";
      return `A${cls.born}${form}${exact}${weak}${dtype?.key}[${shape?.map(dimKey).join()}]${contents};`;
    }
    case "unknown":
      return value.size ? `u${value.size.key}` : "u";
    case "int":
      return `i${value.big ?? dimKey(value.value)}`;
    case "bool":
    case "float":
    case "imaginary":
      return `${value.kind}${value.value}`;
    case "str":
      return value.wording ? null : `s${value.value?.length}:${value.value}`;
    case "none":
    case "ellipsis":
    case "complex":
      return value.kind;
    case "dtype":
      return `d${value.dtype?.key}`;
    case "range":
      return `r${dimKey(value.start)}:${dimKey(value.stop)}:${dimKey(value.step)}`;
    case "slice": {
      const parts = listKey(ctx, [value.start, value.stop, value.step], inputs, depth);
      return parts && `S(${parts})`;
    }
    case "tuple":
      return value.cls ? null : sequenceKey(ctx, "T", value.sequence, inputs, depth);
    case "list": {
      const sequence = ctx.heap.read(value);
      return sequence ? sequenceKey(ctx, "L", sequence, inputs, depth) : "L?";
    }
    case "class":
      return value.origin === "user" ? null : `c${value.name}${value.born}`;
    case "function":
      return isRule(value) && value.scope.kind === "module" ? `f${value.id}` : null;
    case "instance":
      return value.realm === STUB_REALM ? `o${value.born}` : null;
    default:
      return null;
  }
}

/** Null if the value holds anything that belongs to this one call. */
function templateOf(
  ctx: Context,
  value: Value,
  inputs: readonly ArrayValue[],
  since: { clock: number; symbol: number },
): Template | null {
  const isOld = (dims: readonly Parameters<typeof dimKey>[0][] | null): boolean =>
    (dims ?? []).every((dim) => newestSymbolIn(dim) <= since.symbol);
  const each = (
    values: readonly Value[],
  ): ((ctx: Context, inputs: readonly ArrayValue[]) => Value[]) | null => {
    const parts = values.map((item) => templateOf(ctx, item, inputs, since));
    if (
      parts.includes(null) ||
      (new Set(values).size < values.length && values.some((item) => item.kind === "array"))
    )
      return null;
    return (next, arrays) => parts.map((part) => (part as Template)(next, arrays));
  };
  switch (value.kind) {
    case "array": {
      const position = inputs.indexOf(value);
      if (position >= 0) return (_, arrays) => arrays[position] as Value;
      const info = { ...value.state, contents: ctx.heap.contentsOf(value.state) };
      if (
        bigLiterals.has(value.state) ||
        value.born <= since.clock ||
        !isOld(info.shape) ||
        !isOld(info.contents)
      )
        return null;
      const twins = aliasesOf(value)
        .map((alias) => inputs.indexOf(alias))
        .filter((at) => at >= 0);
      return ({ heap }, arrays) => {
        const array = heap.newArray({ ...info, epoch: heap.epoch });
        return twins.length > 0
          ? link(
              array,
              twins.map((at) => arrays[at] as ArrayValue),
            )
          : array;
      };
    }
    case "tuple":
    case "list": {
      const sequence =
        value.kind === "tuple" ? value.sequence : value.born > since.clock ? value.state : null;
      const build = sequence && isOld([lengthOf(sequence)]) && each(itemsOf(sequence));
      if (!sequence || !build || (sequence.items === null && (sequence.at || sequence.settle)))
        return null;
      const cls = value.kind === "tuple" ? { cls: value.cls } : null;
      return (next, arrays) => {
        const items = build(next, arrays);
        const rebuilt: Sequence = sequence.items
          ? { items }
          : { ...sequence, element: items[0] as Value };
        return cls ? { kind: "tuple", sequence: rebuilt, ...cls } : next.heap.newList(rebuilt);
      };
    }
    case "union": {
      const build = each(value.members);
      return build && ((next, arrays) => ({ kind: "union", members: build(next, arrays) }));
    }
    case "int":
      return isOld([value.value]) ? () => value : null;
    case "unknown":
      return value.verdictOn || value.path ? null : () => value;
    case "bool":
    case "float":
    case "complex":
    case "str":
    case "none":
    case "notImplemented":
    case "dtype":
      return () => value;
    default:
      return null;
  }
}

export function memoised(
  ctx: Context,
  fn: FunctionValue,
  args: Args,
  compute: () => Outcome,
): Outcome {
  const { heap, memo } = ctx;
  const inputs: ArrayValue[] = [];
  const values = args.keywords ? [...args.positional, ...args.keywords.values()] : args.positional;
  const parts =
    args.rest || args.openKeywords || heap.patched.size > 0 || fn.scope.kind !== "module"
      ? null
      : listKey(ctx, values, inputs, 0);
  if (parts === null) return compute();
  const key = `${fn.id}(${parts})${args.keywords ? [...args.keywords.keys()].join() : ""}`;
  const known = memo.get(key);
  // A rule inside a `try` of another must fail again, for that handler to be reached.
  if (known && !(known.mayFail && ctx.frame.isRule)) {
    if (known.touches) heap.epoch = ++heap.clock;
    if (known.readsArrays) ctx.arrayReads++;
    ctx.lostAxis = known.lostAxis ?? ctx.lostAxis;
    return { value: known.template(ctx, inputs), fault: null };
  }
  const { effects, arrayReads, raises, lostAxis } = ctx;
  ctx.lostAxis = null;
  const { epoch, clock } = heap;
  const [mark, symbol, tainted] = [
    heap.mark(),
    newestSymbolId(),
    heap.tainted.size + heap.patched.size,
  ];
  const outcome = compute();
  const isPure =
    ctx.effects === effects &&
    heap.tainted.size + heap.patched.size === tainted &&
    !heap.wroteToCellsOlderThan(clock, mark);
  const template =
    outcome && ctx.live && isPure
      ? templateOf(ctx, outcome.value, inputs, { clock, symbol })
      : null;
  if (template) {
    if (memo.size >= MAX_MEMO_ENTRIES) memo.clear();
    memo.set(key, {
      template,
      lostAxis: ctx.lostAxis,
      mayFail: ctx.raises !== raises,
      touches: heap.epoch !== epoch,
      readsArrays: ctx.arrayReads !== arrayReads,
    });
  }
  ctx.lostAxis ??= lostAxis;
  return outcome;
}
