/** Changing an object so that every name for it sees the change. */
import type { Heap } from "./heap";
import { heldBy, joinInfos, joinStates } from "./join";
import type {
  ArrayInfo,
  ArrayValue,
  HeapObject,
  IteratorValue,
  ListValue,
  TableValue,
} from "./value";

type Container = ListValue | TableValue | IteratorValue;

/** The other objects that may be this one: those it was merged from, and all merged from those. */
export function aliasesOf<O extends HeapObject>(object: O): O[] {
  if (object.aliases === null) return [];
  const found = new Set<HeapObject>([object]);
  for (const each of found) {
    for (const alias of each.aliases ?? []) if (alias.born < each.born) found.add(alias);
  }
  for (const each of found) {
    for (const alias of each.aliases ?? []) if (alias.born > each.born) found.add(alias);
  }
  found.delete(object);
  return [...found] as O[];
}

const withAliases = <O extends HeapObject>(object: O): O[] =>
  object.aliases ? [object, ...aliasesOf(object)] : [object];

/** A merged object may stand for several at once, as the element of a list does. */
const isMerged = (object: HeapObject): boolean =>
  object.aliases?.some((alias) => alias.born < object.born) ?? false;

/** Forgets what a container holds. What it held is lost along with it. */
export function forget(heap: Heap, object: Container): void {
  if (heap.read(object) === null) return;
  for (const each of withAliases(object)) {
    for (const held of heldBy(heap.read(each))) heap.lost.push(held);
    if (each.realm === heap.realm) heap.write(each, null);
    else heap.tainted.add(each);
  }
}

/** Applies `change` to a container. Returns false if its contents are not known to begin with. */
export function mutate<O extends Container>(
  heap: Heap,
  object: O,
  change: (state: NonNullable<O["state"]>) => O["state"],
): boolean {
  if (object.realm !== heap.realm) forget(heap, object);
  if (heap.read(object) === null) return false;
  for (const each of withAliases(object)) {
    const state = heap.read(each);
    if (each.realm !== heap.realm) heap.tainted.add(each);
    else if (state !== null) {
      const changed = change(state);
      const certain = each === object && !isMerged(object);
      heap.write(
        each,
        certain ? changed : (joinStates(heap, each, state, changed, "widen") as O["state"]),
      );
    }
  }
  return true;
}

/** Changes the shape or dtype of an array in place. */
export function alter(heap: Heap, array: ArrayValue, change: Partial<ArrayInfo>): void {
  for (const each of [array, ...aliasesOf(array)]) {
    if (each.realm !== heap.realm) heap.tainted.add(each);
    const changed = { ...each.state, ...change, contents: null };
    heap.write(each, each === array && !isMerged(array) ? changed : joinInfos(each.state, changed));
  }
}
