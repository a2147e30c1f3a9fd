/** Sizes that grow by the same amount on every pass of a loop: list lengths, counters, stacked arrays. */
import {
  addDims,
  type Dim,
  freshDim,
  multiplyDims,
  newestSymbolId,
  newestSymbolIn,
  subtractDims,
} from "../domain/dim";
import type { Cell, State } from "../domain/heap";
import { link } from "../domain/join";
import { type ArrayValue, int, lengthOf, many, type Sequence, type Value } from "../domain/value";
import type { Context } from "./context";
import { tryOut } from "./narrowing";

/** One integer in a cell's state. */
interface Counter {
  readonly cell: Cell;
  readonly read: (state: State) => Dim | undefined;
  readonly write: (dim: Dim) => void;
}

function countersIn(ctx: Context, cell: Cell): Counter[] {
  const { heap } = ctx;
  if (cell.kind === "list") {
    const write = (length: Dim): void => {
      if (cell.state?.items === null) heap.write(cell, many(cell.state.element, length));
    };
    return [{ cell, read: (state) => (state ? lengthOf(state as Sequence) : undefined), write }];
  }
  if (cell.kind !== "variable") return [];
  if (cell.state?.kind === "int") {
    const read = (state: State): Dim | undefined =>
      ((value) => (value?.kind === "int" ? value.value : undefined))(state as Value | undefined);
    return [{ cell, read, write: (dim) => heap.write(cell, int(dim)) }];
  }
  const rank = cell.state?.kind === "array" ? (cell.state.state.shape?.length ?? 0) : 0;
  const arrayIn = (state: State): ArrayValue | undefined =>
    ((value) =>
      value?.kind === "array" && value.state.shape?.length === rank ? value : undefined)(
      state as Value | undefined,
    );
  return Array.from({ length: rank }, (_, axis) => ({
    cell,
    read: (state) => arrayIn(state)?.state.shape?.[axis],
    write(dim) {
      const array = arrayIn(cell.state);
      if (!array) return;
      const grown = link(
        heap.newArray({ ...array.state, shape: array.state.shape?.with(axis, dim) ?? null }),
        [array],
      );
      grown.origin = array.origin;
      heap.write(cell, grown);
    },
  }));
}

/**
 * With the heap at the loop's fixed point, reached since `mark`: gives each size that widening lost
 * a symbol, runs one `pass`, and sees which grew by a fixed step. Returns what sets their final values.
 */
export function solveGrowth(
  ctx: Context,
  mark: number,
  time: number,
  passes: Dim,
  pass: () => void,
): (() => void) | null {
  const { heap } = ctx;
  const counters: (Counter & { start: Dim })[] = [];
  for (const [cell, before] of heap.statesAt(mark)) {
    for (const counter of cell.born <= time ? countersIn(ctx, cell) : []) {
      const start = counter.read(before) ?? null;
      if (start !== null && counter.read(cell.state) === null) counters.push({ ...counter, start });
    }
  }
  if (counters.length === 0) return null;
  const newest = newestSymbolId();
  const steps = tryOut(ctx, () => {
    const symbols = counters.map(({ cell }) =>
      freshDim(cell.kind === "variable" && cell.state?.kind === "int" ? -Infinity : 0),
    );
    for (const [position, { write }] of counters.entries()) write(symbols[position] as Dim);
    pass();
    return counters.map(({ cell, read }, position) =>
      subtractDims(read(cell.state) ?? null, symbols[position] as Dim),
    );
  });
  return () => {
    for (const [position, { start, write }] of counters.entries()) {
      const step = steps?.[position] ?? null;
      if (step !== null && newestSymbolIn(step) <= newest)
        write(addDims(start, multiplyDims(step, passes)));
    }
  };
}
