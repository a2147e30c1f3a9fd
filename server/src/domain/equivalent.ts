/** Whether a loop has settled: two states that say the same, whichever objects they say it of. */
import { identicalDims } from "./dim";
import type { Cell, State } from "./heap";
import { heldBy, identicalValues, isTable, sameInfo } from "./join";
import {
  type ArrayInfo,
  type IteratorState,
  lengthOf,
  type Sequence,
  type Table,
  type Value,
} from "./value";

const MAX_DEPTH = 7;

type Contents = Sequence | Table | IteratorState | null;

const equivalentLists = (a: readonly Value[], b: readonly Value[], depth: number): boolean =>
  a.length === b.length && a.every((item, at) => equivalentValues(item, b[at] as Value, depth + 1));

const equivalentInfos = (a: ArrayInfo, b: ArrayInfo): boolean =>
  sameInfo(a, b) && (a.contents === null) === (b.contents === null);

function equivalentContents(a: Contents, b: Contents, depth: number): boolean {
  if (a === b) return true;
  if (a === null || b === null || "run" in a || "run" in b) return false;
  if ("entries" in a || "entries" in b) {
    if (!("entries" in a && "entries" in b)) return false;
    for (const [key, entry] of a.entries)
      if (b.entries.get(key)?.certain !== entry.certain) return false;
  } else if (
    !identicalDims(lengthOf(a), lengthOf(b)) ||
    (a.items === null) !== (b.items === null)
  ) {
    return false;
  }
  return equivalentLists(heldBy(a), heldBy(b), depth);
}

function equivalentValues(a: Value, b: Value, depth: number): boolean {
  if (identicalValues(a, b)) return true;
  if (depth > MAX_DEPTH) return false;
  if (a.kind === "unknown") return b.kind === "unknown" && a.size === b.size && a.path === b.path;
  if (a.kind === "array") return b.kind === "array" && equivalentInfos(a.state, b.state);
  if (a.kind === "union") return b.kind === "union" && equivalentLists(a.members, b.members, depth);
  if (a.kind === "tuple")
    return b.kind === "tuple" && equivalentContents(a.sequence, b.sequence, depth);
  if (a.kind === "list" || a.kind === "iterator" || isTable(a)) {
    return b.kind === a.kind && equivalentContents(a.state, b.state, depth);
  }
  return false;
}

export function equivalentStates(cell: Cell, a: State, b: State): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined) return false;
  if (cell.kind === "variable") return equivalentValues(a as Value, b as Value, 0);
  if (cell.kind === "array") return equivalentInfos(a as ArrayInfo, b as ArrayInfo);
  return equivalentContents(a as Contents, b as Contents, 0);
}
