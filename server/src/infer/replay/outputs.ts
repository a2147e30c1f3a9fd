/** What a call to project code did to the heap, cut loose so that it can be done again. */
import { type Cell, isDead, type State } from "../../domain/heap";
import { link } from "../../domain/join";
import type { ArrayInfo, ArrayValue, HeapObject, Table, Value } from "../../domain/value";
import type { Context } from "../context";
import { type Lineage, lineageOf } from "../memo-origins";
import type { CallKey } from "./inputs";
import { type Made, type Recipe, type Replaying, ValueTracer } from "./values";

/** How things stood when the call began. */
export interface Before {
  readonly clock: number;
  readonly symbol: number;
  readonly mark: number;
  readonly vouched: number;
  readonly tainted: number;
  /** Each state that each cell went through. Empty unless a handler around the call may see them. */
  readonly history: ReadonlyMap<Cell, readonly State[]>;
}

export interface Outputs {
  readonly isTraceless: boolean;
  /** Does the same to the inputs of another call with the same key, and gives the result. */
  repeat(ctx: Context, key: CallKey): Value;
}

type Step = (call: Replaying) => void;

const isMade = (cell: Cell): cell is Made =>
  cell.kind !== "variable" && cell.kind !== "class" && cell.kind !== "iterator";

const isUnchangeable = (thing: Value | ArrayInfo): boolean =>
  !("aliases" in thing) || thing.state === null;

/** Arrays are linked only to what they were merged from: nothing changes through the others. */
const linksOf = ({ kind, aliases, born }: Made): HeapObject[] =>
  aliases?.filter((alias) => kind !== "array" || alias.born < born) ?? [];

function allocation(tracer: ValueTracer, object: Made, first: State, place: number): Step {
  if (object.kind === "array") {
    const info = tracer.state(object, first);
    return (call) => {
      call.things[place] = call.heap.newArray(info(call) as ArrayInfo);
    };
  }
  const { kind } = object;
  const cls = object.kind === "list" ? null : object.cls;
  if (cls && !tracer.isConstant(cls)) tracer.isTied = true;
  return ({ heap, things }) => {
    things[place] = cls && kind !== "list" ? heap.newTable(kind, cls, null) : heap.newList(null);
  };
}

/** An object that the call made needs no entry in the undo log for its state, but an array does. */
function change(tracer: ValueTracer, cell: Made, isNew: boolean, before: Before): Step {
  const target = tracer.value(cell) as Recipe<Made>;
  const last = tracer.state(cell, cell.state);
  const history = before.history.get(cell) ?? [];
  const start = isNew && history.length > 0 ? tracer.state(cell, history[0]) : null;
  const states = history.slice(1).map((state) => tracer.state(cell, state));
  const fixed = isNew && "fixed" in cell && cell.fixed ? tracer.table(cell.fixed) : null;
  const isLogged = !isNew || cell.kind === "array";
  return (call) => {
    const object = target(call);
    const first = start ? start(call) : object.state;
    for (const state of states) call.heap.witness(object, first, state(call));
    if (isLogged) call.heap.writeUnwatched<Cell>(object, last(call));
    else (object as { state: State }).state = last(call);
    if (fixed) (object as { fixed?: Table }).fixed = fixed(call);
  };
}

function linking(tracer: ValueTracer, object: Made): Step | null {
  const { born } = object;
  const links = linksOf(object);
  // The newer ones are traced too, and each links itself.
  tracer.values(links);
  if (!links.some((alias) => alias.born < born)) return null;
  const target = tracer.value(object) as Recipe<Made>;
  const sources = tracer.values(links.filter((alias) => alias.born < born));
  return (call) => void link(target(call), sources(call) as HeapObject[]);
}

/** Null if the call did something that cannot be repeated. */
function steps(ctx: Context, tracer: ValueTracer, key: CallKey, before: Before): Step[] | null {
  const earliest = ctx.heap.statesAt(before.mark);
  const changes: Step[] = [];
  for (const cell of new Set([...earliest.keys(), ...before.history.keys()])) {
    if (isDead(cell) || (cell.born > before.clock && cell.realm === ctx.heap.realm)) continue;
    if (!isMade(cell) || !key.things.includes(cell)) return null;
    changes.push(change(tracer, cell, false, before));
  }
  for (const [place, thing] of key.things.entries()) {
    if ("kind" in thing) {
      if (thing.kind !== "array" && "aliases" in thing) tracer.values(thing.aliases ?? []);
      continue;
    }
    const loosen = tracer.looseSizes(thing);
    if (loosen) changes.push((call) => loosen(call, call.things[place] as ArrayInfo));
  }
  const made: { born: number; make: Step; join: Step | null }[] = [];
  for (const [at, object] of tracer.objects.entries()) {
    const first = earliest.get(object) ?? object.state;
    const make = allocation(tracer, object, first, tracer.places[at] as number);
    made.push({ born: object.born, make, join: linking(tracer, object) });
    if (object.kind !== "array" || earliest.has(object) || before.history.has(object))
      changes.push(change(tracer, object, true, before));
  }
  made.sort((a, b) => a.born - b.born);
  return [...made.map(({ make }) => make), ...made.flatMap(({ join }) => join ?? []), ...changes];
}

export function outputsOf(
  ctx: Context,
  key: CallKey,
  result: Value,
  before: Before,
): Outputs | null {
  const { heap, run } = ctx;
  const tracer = new ValueTracer(ctx, key, before);
  const value = tracer.value(result);
  const lost = tracer.values(heap.lost);
  const changes = steps(ctx, tracer, key, before);
  const vouched = after(run.vouched, before.vouched).flatMap((each) => tracer.identity(each) ?? []);
  const tainted = after(heap.tainted, before.tainted);
  const isRepeatable = tainted.every((cell) => tracer.isConstant(cell));
  const arrays = tracer.objects.filter((object) => object.kind === "array");
  const lineage = lineageOf(arrays, key, null);
  const rebuilt = tracer.values(arrays) as Recipe<ArrayValue[]>;
  // A handler also sees changes that were undone.
  const isTraceless = changes?.length === 0 && key.things.every(isUnchangeable);
  tracer.release();
  if (!changes || !lineage || !isRepeatable || tracer.isTied) return null;
  const names = key.symbols.map(({ name }) => name);
  const plan = { value, lost, changes, vouched, tainted, lineage, rebuilt, names };
  return { isTraceless, repeat: following(plan) };
}

/** What was added to a set that only grows, since it had `size` members. */
export const after = <T>(set: ReadonlySet<T>, size: number): T[] =>
  set.size > size ? [...set].slice(size) : [];

interface Plan {
  readonly value: Recipe<Value>;
  readonly lost: Recipe<Value[]>;
  readonly changes: readonly Step[];
  readonly vouched: readonly Recipe<Value>[];
  readonly tainted: readonly Cell[];
  readonly lineage: Lineage;
  readonly rebuilt: Recipe<ArrayValue[]>;
  /** For each symbol of the inputs, the name that the call gave it. */
  readonly names: readonly (string | null)[];
}

const following =
  (plan: Plan): Outputs["repeat"] =>
  ({ heap, run }, key) => {
    const { symbols } = key;
    const call: Replaying = { heap, symbols, made: [], things: key.things };
    for (const step of plan.changes) step(call);
    plan.lineage(plan.rebuilt(call), key, null);
    for (const [at, symbol] of symbols.entries()) symbol.name ??= plan.names[at] ?? null;
    for (const each of plan.vouched) run.vouched.add(each(call));
    for (const cell of plan.tainted) heap.tainted.add(cell);
    for (const each of plan.lost(call)) heap.lost.push(each);
    return plan.value(call);
  };
