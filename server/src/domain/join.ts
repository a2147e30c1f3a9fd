/** What is known of a value that may be either of two. */
import { identicalDims, joinDims } from "./dim";
import { joinDTypes } from "./dtypes/builtin";
import type { Cell, Heap, State } from "./heap";
import { identicalShapes, joinShapes } from "./shapes/shape";
import {
  type ArrayInfo,
  type ArrayValue,
  bool,
  bytes,
  type ClassValue,
  COMPLEX,
  casesOf,
  dtypeValue,
  type Entry,
  float,
  type HeapObject,
  type IteratorState,
  int,
  itemsOf,
  lengthOf,
  many,
  type Sequence,
  str,
  type Table,
  tupleOf,
  UNKNOWN,
  type Value,
} from "./value";

/** More alternatives than this are merged, kind by kind. */
const MAX_UNION_WIDTH = 4;
/** Values nested deeper than this are not merged; it also ends the walk of a cycle. */
const MAX_JOIN_DEPTH = 5;

/** "join" keeps alternatives apart while they are few; "widen" always merges, so loops settle. */
export type JoinMode = "join" | "widen";

export function sameInfo(a: ArrayInfo, b: ArrayInfo): boolean {
  return (
    a.cls === b.cls &&
    a.dtype?.key === b.dtype?.key &&
    a.form === b.form &&
    a.exact === b.exact &&
    a.weak === b.weak &&
    identicalShapes(a.shape, b.shape)
  );
}

/** Whether the class is a library's own array class, rather than a subclass of it. */
export const isPlainClass = (cls: ClassValue): boolean => cls.state.entries.has("__plain__");

const tensorClasses = new WeakMap<ClassValue, boolean>();

/** Whether its instances are the arrays of another library than the default one. */
export function isTensorClass(cls: ClassValue): boolean {
  let answer = tensorClasses.get(cls);
  if (answer === undefined) {
    answer = cls.mro.some(({ state }) => state.entries.has("__tensor__"));
    tensorClasses.set(cls, answer);
  }
  return answer;
}

/** Plain tensor classes with a plain base in common are one class to the library. */
function areVariants(a: ClassValue, b: ClassValue): boolean {
  const common = isTensorClass(a) ? a.mro.find((cls) => b.mro.includes(cls)) : undefined;
  return common !== undefined && [a, b, common].every(isPlainClass);
}

/** Arrays of one class merge, and scalars merge with each other and with plain arrays. */
export function canJoinInfos(a: ArrayInfo, b: ArrayInfo): boolean {
  if (a.form !== "scalar" && b.form !== "scalar")
    return a.cls === b.cls || areVariants(a.cls, b.cls);
  return [a, b].every(
    ({ form, cls }) => form === "scalar" || (isPlainClass(cls) && !isTensorClass(cls)),
  );
}

export function joinInfos(a: ArrayInfo, b: ArrayInfo): ArrayInfo {
  const sameContents = a.epoch === b.epoch || a.form === "scalar";
  const contents = sameContents && identicalShapes(a.contents, b.contents) ? a.contents : null;
  if (sameInfo(a, b)) return contents === a.contents ? a : { ...a, contents };
  const common = a.cls.mro.find((cls) => b.cls.mro.includes(cls)) ?? a.cls;
  const mixed = (a.form === "scalar") !== (b.form === "scalar");
  return {
    cls: mixed ? (a.form === "scalar" ? b : a).cls : common,
    dtype: a.dtype && b.dtype && joinDTypes(a.dtype, b.dtype),
    shape: joinShapes(a.shape, b.shape),
    form: a.form === b.form ? a.form : "either",
    exact: a.exact && b.exact && (mixed || a.cls === b.cls || areVariants(a.cls, b.cls)),
    weak: a.weak && b.weak,
    contents: null,
    epoch: a.epoch,
  };
}

/** Whether two values say the same, with objects compared by identity. */
export function identicalValues(a: Value, b: Value): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "unknown":
      return (
        b.kind === "unknown" &&
        a.size === b.size &&
        a.isSize === b.isSize &&
        a.verdictOn === b.verdictOn &&
        a.path === b.path
      );
    case "int":
      return b.kind === "int" && identicalDims(a.value, b.value) && a.big === b.big;
    case "bool":
    case "float":
    case "imaginary":
    case "str":
      return b.kind === a.kind && Object.is(a.value, b.value);
    case "bytes":
      return b.kind === "bytes" && a.value === b.value && identicalDims(a.length, b.length);
    case "dtype":
      return b.kind === "dtype" && a.dtype?.key === b.dtype?.key;
    case "range":
      return (
        b.kind === "range" && identicalShapes([a.start, a.stop, a.step], [b.start, b.stop, b.step])
      );
    case "slice":
      return (
        b.kind === "slice" && identicalLists([a.start, a.stop, a.step], [b.start, b.stop, b.step])
      );
    case "tuple":
      return b.kind === "tuple" && a.cls === b.cls && identicalSequences(a.sequence, b.sequence);
    default:
      return false;
  }
}

const identicalLists = (a: readonly Value[], b: readonly Value[]): boolean =>
  a.length === b.length && a.every((item, at) => identicalValues(item, b[at] as Value));

const identicalSequences = (a: Sequence, b: Sequence): boolean =>
  (a.items === null) === (b.items === null) &&
  identicalDims(lengthOf(a), lengthOf(b)) &&
  identicalLists(itemsOf(a), itemsOf(b));

export function link<O extends HeapObject>(merged: O, sources: readonly HeapObject[]): O {
  merged.aliases = [...sources];
  for (const source of sources) {
    source.aliases ??= [];
    source.aliases.push(merged);
  }
  return merged;
}

function mergeArrays(heap: Heap, a: ArrayValue, b: ArrayValue): Value | null {
  const [x, y] = [a.state, b.state];
  const [xScalar, yScalar] = [x.form === "scalar", y.form === "scalar"];
  if (x.weak !== y.weak || !canJoinInfos(x, y)) return null;
  const info = joinInfos(x, y);
  const merged = heap.newArray(info);
  merged.origin = a.origin;
  return xScalar && yScalar ? merged : link(merged, [a, b]);
}

/** One value that covers both, or null if they are of different kinds. */
function merge(heap: Heap, a: Value, b: Value, mode: JoinMode, depth: number): Value | null {
  if (a.kind === "array") return b.kind === "array" ? mergeArrays(heap, a, b) : null;
  if (a.kind === "imaginary" || a.kind === "complex") {
    return b.kind === "imaginary" || b.kind === "complex" ? COMPLEX : null;
  }
  if (a.kind !== b.kind) return null;
  if (a.kind === "bool") return bool(null);
  if (a.kind === "int") return int(null);
  if (a.kind === "float") return float(null);
  if (a.kind === "str") return str(null);
  if (a.kind === "bytes" && b.kind === "bytes") return bytes(null, joinDims(a.length, b.length));
  if (a.kind === "dtype" && b.kind === "dtype") {
    return dtypeValue(a.dtype && b.dtype && joinDTypes(a.dtype, b.dtype));
  }
  if (a.kind === "range" && b.kind === "range") {
    const [start, stop] = [joinDims(a.start, b.start), joinDims(a.stop, b.stop)];
    return { kind: "range", start, stop, step: joinDims(a.step, b.step) };
  }
  if (depth > MAX_JOIN_DEPTH) return null;
  if (a.kind === "slice" && b.kind === "slice") {
    return {
      kind: "slice",
      start: joinValues(heap, a.start, b.start, mode, depth + 1),
      stop: joinValues(heap, a.stop, b.stop, mode, depth + 1),
      step: joinValues(heap, a.step, b.step, mode, depth + 1),
    };
  }
  if (a.kind === "tuple" && b.kind === "tuple" && a.cls === b.cls) {
    const sequence = joinSequences(heap, a.sequence, b.sequence, mode, depth + 1);
    return a.cls ? { kind: "tuple", sequence, cls: a.cls } : tupleOf(sequence);
  }
  if (a.kind === "list" && b.kind === "list") {
    const [x, y] = [heap.read(a), heap.read(b)];
    return link(heap.newList(x && y && joinSequences(heap, x, y, mode, depth + 1)), [a, b]);
  }
  if (a.kind === "iterator" && b.kind === "iterator" && a.cls === b.cls) {
    heap.lost.push(a, b);
    return heap.newIterator(a.cls, null);
  }
  if (isTable(a) && isTable(b) && a.cls === b.cls) {
    const [x, y] = [heap.read(a), heap.read(b)];
    return link(heap.newTable(a.kind, a.cls, x && y && joinTables(heap, x, y, mode, depth + 1)), [
      a,
      b,
    ]);
  }
  return null;
}

export const isTable = (
  value: Value | Cell,
): value is Extract<Value, { kind: "dict" | "set" | "instance" }> =>
  value.kind === "dict" || value.kind === "set" || value.kind === "instance";

/** Whether keeping the two apart would tell us nothing more than merging them. */
function alike(a: Value, b: Value): boolean {
  if (a.kind === "array") return b.kind === "array" && sameInfo(a.state, b.state);
  if (a.kind !== b.kind) return false;
  if (a.kind === "int" && b.kind === "int") return a.value === null || b.value === null;
  if (a.kind === "str" && b.kind === "str") return a.value === null || b.value === null;
  return a.kind === "bool" || a.kind === "float";
}

function unite(heap: Heap, values: readonly Value[], mode: JoinMode, depth: number): Value[] {
  const members: Value[] = [];
  next: for (const value of values) {
    for (let at = 0; at < members.length; at++) {
      const member = members[at] as Value;
      if (identicalValues(member, value)) continue next;
      const merged =
        mode === "widen" || alike(member, value) ? merge(heap, member, value, mode, depth) : null;
      if (merged === null) continue;
      members[at] = merged;
      continue next;
    }
    members.push(value);
  }
  return members;
}

export function joinValues(
  heap: Heap,
  a: Value,
  b: Value,
  mode: JoinMode = "join",
  depth = 0,
): Value {
  if (identicalValues(a, b)) return a;
  if (a.kind !== "unknown" && b.kind !== "unknown") {
    let members = unite(heap, casesOf(a).concat(casesOf(b)), mode, depth);
    if (members.length > MAX_UNION_WIDTH && mode === "join")
      members = unite(heap, members, "widen", depth);
    if (members.length === 1) return members[0] as Value;
    if (members.length <= MAX_UNION_WIDTH) return { kind: "union", members };
  }
  heap.lost.push(a, b);
  const verdict = a.kind === "unknown" && a.verdictOn ? a : b;
  if (verdict.kind !== "unknown" || !verdict.verdictOn) return UNKNOWN;
  return verdict.path ? { kind: "unknown", verdictOn: verdict.verdictOn } : verdict;
}

export function joinAll(
  heap: Heap,
  values: readonly Value[],
  mode: JoinMode = "join",
  depth = 0,
): Value {
  let joined = values[0] ?? UNKNOWN;
  for (let at = 1; at < values.length; at++)
    joined = joinValues(heap, joined, values[at] as Value, mode, depth);
  return joined;
}

/** Merges the members of a union as far as their kinds allow. */
export const collapse = (heap: Heap, value: Value): Value =>
  value.kind === "union" ? joinAll(heap, value.members, "widen") : value;

/** What every item of the sequence has in common. */
export const elementOf = (heap: Heap, sequence: Sequence): Value =>
  joinAll(heap, itemsOf(sequence));

export function joinSequences(
  heap: Heap,
  a: Sequence,
  b: Sequence,
  mode: JoinMode = "join",
  depth = 0,
): Sequence {
  if (a === b) return a;
  const others = b.items;
  if (a.items && others && a.items.length === others.length) {
    return {
      items: a.items.map((item, at) => joinValues(heap, item, others[at] as Value, mode, depth)),
    };
  }
  const element = joinAll(heap, itemsOf(a).concat(itemsOf(b)), "widen", depth);
  return many(element, joinDims(lengthOf(a), lengthOf(b)));
}

export function joinTables(
  heap: Heap,
  a: Table,
  b: Table,
  mode: JoinMode = "join",
  depth = 0,
): Table {
  if (a === b) return a;
  const join = (x: Value, y: Value | undefined): Value =>
    y ? joinValues(heap, x, y, mode, depth) : x;
  const entries = new Map<string, Entry>();
  for (const [key, entry] of a.entries) {
    const other = b.entries.get(key);
    const certain = entry.certain && other?.certain === true;
    entries.set(
      key,
      other === entry
        ? entry
        : { key: entry.key, value: join(entry.value, (other ?? b.rest)?.value), certain },
    );
  }
  for (const [key, entry] of b.entries) {
    if (!entries.has(key))
      entries.set(key, { key: entry.key, value: join(entry.value, a.rest?.value), certain: false });
  }
  const rest = a.rest
    ? { key: join(a.rest.key, b.rest?.key), value: join(a.rest.value, b.rest?.value) }
    : b.rest;
  return { entries, rest };
}

/** The values that an object in this state refers to. */
export function heldBy(state: Sequence | Table | IteratorState | null): readonly Value[] {
  if (state === null) return [];
  if ("run" in state) return state.holds;
  if (!("entries" in state)) return itemsOf(state);
  const held: Value[] = [];
  for (const { key, value } of state.entries.values()) held.push(key, value);
  if (state.rest) held.push(state.rest.key, state.rest.value);
  return held;
}

/** Joins two states of one cell. An unbound variable yields to the other side, as reading it raises. */
export function joinStates(heap: Heap, cell: Cell, a: State, b: State, mode: JoinMode): State {
  if (a === b || b === undefined) return a;
  if (a === undefined) return b;
  if (cell.kind === "variable") return joinValues(heap, a as Value, b as Value, mode);
  if (cell.kind === "array") return joinInfos(a as ArrayInfo, b as ArrayInfo);
  if (a === null || b === null || "run" in a || "run" in b) {
    heap.lost.push(...heldBy(a as Sequence | null), ...heldBy(b as Sequence | null));
    return null;
  }
  if (cell.kind === "list" || cell.kind === "iterator")
    return joinSequences(heap, a as Sequence, b as Sequence, mode);
  return joinTables(heap, a as Table, b as Table, mode);
}
