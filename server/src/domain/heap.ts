/**
 * Mutable state, with an undo log. A branch runs in place, is captured as the cells that it
 * changed, and is rewound; so forking costs as much as the branch writes, not as the state is large.
 */
import type { Dim } from "./dim";
import type {
  ArrayInfo,
  ArrayValue,
  CellBase,
  ClassValue,
  HeapObject,
  IteratorState,
  IteratorValue,
  ListValue,
  Sequence,
  Table,
  TableValue,
  Value,
} from "./value";

export interface Variable extends CellBase<Value | undefined> {
  readonly kind: "variable";
  /** Dead once its function has returned and no closure can read it. */
  readonly owner: { readonly dead: boolean };
  /** Has held more than one value, so a function that runs at an unknown time cannot rely on it. */
  rebound: boolean;
  /** Code that we do not follow reads it and may change what it holds. */
  exposed: boolean;
  /** Code that we do not follow may rebind it at any time. */
  volatile: boolean;
}

export type Cell = Variable | HeapObject | ClassValue;
export type State = Cell["state"];

export interface Snapshot {
  readonly writes: ReadonlyMap<Cell, State>;
  /** Objects made on this path, which other paths may not have at all. */
  readonly created: ReadonlySet<Cell>;
}

/** The run that evaluates the top level of stubs. What it makes never changes. */
export const STUB_REALM = -1;

const CREATED = Symbol("created");
const NOTHING: ReadonlySet<Cell> = new Set();

const UNCHANGED: Snapshot = { writes: new Map(), created: NOTHING };

export const isDead = (cell: Cell): boolean => cell.kind === "variable" && cell.owner.dead;

/** Setting `length` calls into V8's runtime, and gives back the storage that is soon needed again. */
export function truncate(stack: unknown[], length: number): void {
  while (stack.length > length) stack.pop();
}

export class Heap {
  clock = 0;
  realm = 0;
  /** Moves on whenever the elements of some integer array may have changed. */
  epoch = 0;
  /** Cells of other runs that this run has changed, and so no longer knows. */
  tainted = new Set<Cell>();
  /** Attributes of other modules that this run has assigned, as `module.name`. */
  patched = new Set<string>();
  /** Values that a join has lost track of. The interpreter treats them as escaped. */
  lost: Value[] = [];
  /** One for each enclosing `try`: every state that each cell has had inside it. */
  watchers: Map<Cell, State[]>[] = [];
  /** While a generator runs ahead of its consumer: for each older thing it read, whether that still holds. */
  reads: { since: number; checks: (() => boolean)[] } | null = null;
  private readonly cells: Cell[] = [];
  private readonly earlier: (State | typeof CREATED)[] = [];

  mark(): number {
    return this.cells.length;
  }

  write<C extends Cell>(cell: C, state: C["state"]): void {
    if (cell.state === state) return;
    if (this.watchers.length > 0) this.witness(cell, cell.state, state);
    this.writeUnwatched(cell, state);
  }

  writeUnwatched<C extends Cell>(cell: C, state: C["state"]): void {
    if (cell.state === state) return;
    this.cells.push(cell);
    this.earlier.push(cell.state);
    cell.state = state;
  }

  /** Shows the enclosing handlers a change. */
  witness(cell: Cell, from: State, to: State): void {
    for (const seen of this.watchers) {
      const states = seen.get(cell);
      if (states) states.push(to);
      else seen.set(cell, [from, to]);
    }
  }

  capture(mark: number): Snapshot {
    if (mark === this.cells.length) return UNCHANGED;
    const writes = new Map<Cell, State>();
    let created: Set<Cell> | undefined;
    for (let at = mark; at < this.cells.length; at++) {
      const cell = this.cells[at] as Cell;
      if (isDead(cell)) continue;
      writes.set(cell, cell.state);
      if (this.earlier[at] === CREATED) {
        created ??= new Set();
        created.add(cell);
      }
    }
    return { writes, created: created ?? NOTHING };
  }

  /** The state that each cell written since `mark` had then. */
  statesAt(mark: number): Map<Cell, State> {
    const states = new Map<Cell, State>();
    for (let at = this.cells.length - 1; at >= mark; at--) {
      const state = this.earlier[at];
      if (state !== CREATED) states.set(this.cells[at] as Cell, state);
    }
    return states;
  }

  rewind(mark: number): void {
    while (this.cells.length > mark) {
      const cell = this.cells.pop() as CellBase<State>;
      const state = this.earlier.pop();
      if (state !== CREATED) cell.state = state;
    }
  }

  /** Drops the log of finished locals, so that later captures need not walk it. */
  compact(mark: number): void {
    let kept = mark;
    for (let at = mark; at < this.cells.length; at++) {
      if (isDead(this.cells[at] as Cell)) continue;
      this.cells[kept] = this.cells[at] as Cell;
      this.earlier[kept++] = this.earlier[at];
    }
    truncate(this.cells, kept);
    truncate(this.earlier, kept);
  }

  /** Makes this run's own writes permanent, and undoes those to other runs' cells. */
  commit(mark: number): void {
    while (this.cells.length > mark) {
      const cell = this.cells.pop() as CellBase<State>;
      const state = this.earlier.pop();
      if (state !== CREATED && cell.realm !== this.realm) cell.state = state;
    }
  }

  writeCountsSince(mark: number): Map<Cell, number> {
    const counts = new Map<Cell, number>();
    for (const cell of this.cells.slice(mark)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    return counts;
  }

  wroteToCellsOlderThan(time: number, mark: number): boolean {
    for (let at = mark; at < this.cells.length; at++) {
      if ((this.cells[at] as Cell).born <= time) return true;
    }
    return false;
  }

  noteCreation<C extends Cell>(cell: C): C {
    this.cells.push(cell);
    this.earlier.push(CREATED);
    return cell;
  }

  /** Of the cell's whole state, or of one attribute. */
  noteRead(cell: Cell, name?: string): void {
    if (!this.reads || cell.born > this.reads.since || cell.realm !== this.realm) return;
    const current = (): unknown =>
      name === undefined ? cell.state : (cell.state as Table | null)?.entries.get(name)?.value;
    const seen = current();
    this.reads.checks.push(() => current() === seen);
  }

  /** What this run knows of a container. */
  read<O extends ListValue | TableValue | IteratorValue>(object: O): O["state"] | null {
    if (this.reads && object.kind !== "instance" && object.kind !== "iterator")
      this.noteRead(object);
    if (object.realm === this.realm) return object.state;
    return object.constant && !this.tainted.has(object) ? object.state : null;
  }

  contentsOf(info: ArrayInfo): readonly Dim[] | null {
    return info.form === "scalar" || info.weak || info.epoch === this.epoch ? info.contents : null;
  }

  /** Any array may be a view of any other, so one store outdates the known contents of all. */
  touch(info: ArrayInfo): void {
    const kind = info.dtype?.kind;
    if (info.form !== "scalar" && kind !== "float" && kind !== "complex") this.epoch = ++this.clock;
  }

  newArray(state: ArrayInfo): ArrayValue {
    const { realm } = this;
    return {
      kind: "array",
      state,
      born: ++this.clock,
      realm,
      aliases: null,
      constant: false,
      origin: null,
    };
  }

  newList(state: Sequence | null): ListValue {
    const { realm } = this;
    return this.noteCreation({
      kind: "list",
      state,
      born: ++this.clock,
      realm,
      aliases: null,
      constant: realm === STUB_REALM,
    });
  }

  newTable(kind: TableValue["kind"], cls: ClassValue, state: Table | null): TableValue {
    const { realm } = this;
    return this.noteCreation({
      kind,
      state,
      born: ++this.clock,
      realm,
      aliases: null,
      constant: realm === STUB_REALM,
      cls,
    });
  }

  newIterator(cls: ClassValue, state: IteratorState | null): IteratorValue {
    const { realm } = this;
    return this.noteCreation({
      kind: "iterator",
      state,
      born: ++this.clock,
      realm,
      aliases: null,
      constant: realm === STUB_REALM,
      cls,
    });
  }
}
