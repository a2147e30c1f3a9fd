/** Forking the state where a condition is undecided, and merging it where paths meet. */
import { type Cell, isDead, type Snapshot, type State } from "../domain/heap";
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

/** Continues from all of `paths` at once. The heap must be at the mark that they were taken from. */
export function resume(ctx: Context, paths: readonly Snapshot[]): void {
  const { heap } = ctx;
  ctx.live = paths.length > 0;
  const [only] = paths;
  if (only && paths.length === 1) {
    for (const [cell, state] of only.writes)
      heap.write(only.created.has(cell) ? heap.noteCreation(cell) : cell, state);
    return;
  }
  if (paths.every((path) => path.writes.size === 0)) return;
  const joined = new Map<Cell, State>();
  const created = new Set<Cell>();
  for (const path of paths) for (const cell of path.created) created.add(cell);
  for (const path of paths) {
    for (const [cell, state] of path.writes) {
      if (joined.has(cell) || isDead(cell)) continue;
      joined.set(cell, state);
    }
  }
  const writers = paths.length > FEW_PATHS ? writersOf(paths) : null;
  // Objects first, because merging two variables reads the objects that they refer to.
  for (const variables of [false, true]) {
    for (const [cell, first] of joined) {
      if ((cell.kind === "variable") !== variables) continue;
      let state = first;
      for (const path of writers?.get(cell) ?? paths) {
        if (path.writes.has(cell))
          state = joinStates(heap, cell, state, path.writes.get(cell), "join");
        else if (!created.has(cell)) state = joinStates(heap, cell, state, cell.state, "join");
      }
      if (created.has(cell)) heap.noteCreation(cell);
      heap.write(cell, state);
    }
  }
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
  const count = (list: readonly Value[]): number =>
    [...new Set(list)].reduce((total, value) => total * casesOf(value).length, 1);
  const narrow =
    count(values) > MAX_CASES ? values.map((value) => collapse(ctx.heap, value)) : values;
  if (count(narrow) > MAX_CASES) return null;
  let rows: Value[][] = [[]];
  for (const [position, value] of narrow.entries()) {
    // The same union twice, as in `x * x`, takes the same alternative both times.
    const twin = narrow.indexOf(value);
    rows = rows.flatMap((row) =>
      twin < position
        ? [[...row, row[twin] as Value]]
        : casesOf(value).map((each) => [...row, each]),
    );
  }
  return rows;
}

/** Applies an operation to each combination of alternatives. It fails only if every one does. */
export function forEachCase(
  ctx: Context,
  values: readonly Value[],
  operation: (values: readonly Value[]) => Value,
): Value {
  if (!values.some((value) => value.kind === "union")) return operation(values);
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
      Object.assign(ctx.frame, { site, operands });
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
  return forEachCase(ctx, [value], ([each]) => operation(each as Value));
}
