/** Forking the state where a condition is undecided, and merging it where paths meet. */
import { type Cell, type Heap, isDead, type Snapshot, type State } from "../domain/heap";
import { collapse, joinAll, joinStates } from "../domain/join";
import { casesOf, UNKNOWN, type Value } from "../domain/value";
import type { Context, Fault } from "./context";
import { escapeLost } from "./escape";
import { FEW_PATHS, MAX_CASES } from "./limits";
import { attempt, raiseFault } from "./report";

/** Adds the current path, if it is alive, to `paths`, and rewinds to `mark`. */
export function suspend(ctx: Context, mark: number, paths: Snapshot[]): void {
  if (ctx.live) paths.push(ctx.heap.capture(mark));
  ctx.heap.rewind(mark);
}

const IDLE: Snapshot = { writes: new Map(), created: new Set() };

/** The paths that wrote each cell, and one that stands for all the others. */
function writersOf(paths: readonly Snapshot[]): Map<Cell, Snapshot[]> {
  const writers = new Map<Cell, Snapshot[]>();
  for (const path of paths) {
    for (const cell of path.writes.keys()) {
      const known = writers.get(cell);
      if (known) known.push(path);
      else if (!isDead(cell)) writers.set(cell, [path]);
    }
  }
  for (const known of writers.values()) if (known.length < paths.length) known.push(IDLE);
  return writers;
}

function joinCell(heap: Heap, cell: Cell, first: State, paths: readonly Snapshot[]): void {
  let isCreated = false;
  for (const path of paths) isCreated ||= path.created.size > 0 && path.created.has(cell);
  let state = first;
  for (const { writes } of paths) {
    const written = writes.get(cell);
    if (written !== undefined || writes.has(cell))
      state = joinStates(heap, cell, state, written, "join");
    else if (!isCreated) state = joinStates(heap, cell, state, cell.state, "join");
  }
  if (isCreated) heap.noteCreation(cell);
  heap.write(cell, state);
}

function joinCells(heap: Heap, paths: readonly Snapshot[], variables: boolean): void {
  const writers = paths.length > FEW_PATHS ? writersOf(paths) : null;
  for (const path of paths) {
    if (path.writes.size === 0) continue;
    for (const [cell, state] of path.writes) {
      if ((cell.kind === "variable") !== variables || isDead(cell)) continue;
      const rivals = writers?.get(cell) ?? paths;
      let at = 0;
      while (rivals[at] !== path && !rivals[at]?.writes.has(cell)) at++;
      if (rivals[at] === path) joinCell(heap, cell, state, rivals);
    }
  }
}

/** Continues from all of `paths` at once. The heap must be at the mark that they were taken from. */
export function resume(ctx: Context, paths: readonly Snapshot[]): void {
  const { heap } = ctx;
  ctx.live = paths.length > 0;
  let isIdle = true;
  for (const path of paths) isIdle &&= path.writes.size === 0;
  if (isIdle) return;
  if (paths.length === 1) {
    const { writes, created } = paths[0] as Snapshot;
    for (const [cell, state] of writes)
      heap.write(created.size > 0 && created.has(cell) ? heap.noteCreation(cell) : cell, state);
    return;
  }
  // Objects first, because merging two variables reads the objects that they refer to.
  joinCells(heap, paths, false);
  joinCells(heap, paths, true);
  escapeLost(ctx);
}

export function joinResults(ctx: Context, values: readonly Value[]): Value {
  const value = joinAll(ctx.heap, values);
  escapeLost(ctx);
  return value;
}

/** Runs each alternative from the current state, and joins the states and values of those that end. */
export function fork(ctx: Context, alternatives: readonly (() => Value)[]): Value {
  const mark = ctx.heap.mark();
  const paths: Snapshot[] = [];
  const values: Value[] = [];
  ctx.doubt++;
  for (const alternative of alternatives) {
    ctx.live = true;
    const value = alternative();
    if (ctx.live) values.push(value);
    suspend(ctx, mark, paths);
  }
  ctx.doubt--;
  resume(ctx, paths);
  return joinResults(ctx, values);
}

function combinations(ctx: Context, values: readonly Value[]): Value[][] | null {
  if (values.length === 1) return casesOf(values[0] as Value).map((each) => [each]);
  const count = (list: readonly Value[]): number =>
    [...new Set(list)].reduce((total, value) => total * casesOf(value).length, 1);
  const narrow =
    count(values) > MAX_CASES ? values.map((value) => collapse(ctx.heap, value)) : values;
  if (count(narrow) > MAX_CASES) return null;
  let rows: Value[][] = [[]];
  for (const [position, value] of narrow.entries()) {
    // The same union twice, as in `x * x`, takes the same alternative both times.
    const twin = narrow.indexOf(value);
    if (twin < position || value.kind !== "union") {
      for (const row of rows) row.push(row[twin] ?? value);
      continue;
    }
    const longer: Value[][] = [];
    for (const row of rows) for (const each of value.members) longer.push([...row, each]);
    rows = longer;
  }
  return rows;
}

/** Applies an operation to each combination of alternatives. It fails only if every one does. */
export function forEachCase(
  ctx: Context,
  values: readonly Value[],
  operation: (values: readonly Value[]) => Value,
): Value {
  for (const value of values) if (value.kind === "union") return tryCases(ctx, values, operation);
  return operation(values);
}

function tryCases(
  ctx: Context,
  values: readonly Value[],
  operation: (values: readonly Value[]) => Value,
): Value {
  const rows = combinations(ctx, values);
  if (rows === null) {
    ctx.heap.lost.push(...values.filter((value) => value.kind === "union"));
    escapeLost(ctx);
    return operation(values.map((value) => (value.kind === "union" ? UNKNOWN : value)));
  }
  const faults: Fault[] = [];
  const { site, operands } = ctx.frame;
  const { drafts } = ctx.run;
  const before = drafts.length;
  let isUnanimous = true;
  const result = fork(
    ctx,
    rows.map((row) => () => {
      ctx.frame.site = site;
      ctx.frame.operands = operands;
      const count = drafts.length;
      const { value, fault } = attempt(ctx, () => operation(row));
      isUnanimous &&= drafts.length > count;
      if (fault) faults.push(fault);
      return value;
    }),
  );
  // A warning, too, must hold for every alternative.
  const warnings = drafts.splice(before);
  if (isUnanimous) drafts.push(...warnings.map((draft) => ({ ...draft, doubt: ctx.doubt })));
  if (ctx.live) return result;
  const fault = faults.find((each) => each.failure.rule !== "none-value") ?? faults[0];
  if (fault && (faults.length === rows.length || ctx.frame.isRule)) return raiseFault(ctx, fault);
  // Some alternative raised for a reason that is not ours to report.
  ctx.live = ctx.attempts.length === 0 && ctx.catchers.length === 0;
  return UNKNOWN;
}

export function forCasesOf(ctx: Context, value: Value, operation: (value: Value) => Value): Value {
  if (value.kind !== "union") return operation(value);
  return tryCases(ctx, [value], (row) => operation(row[0] as Value));
}
