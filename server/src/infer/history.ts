/** What earlier analyses of an edited file showed, so that the next need not repeat them. */
import type { Span } from "../syntax/tree";
import type { FunctionValue, ModuleRecord } from "./code";
import type { Context } from "./context";
import { type Footprint, footprintOf, wordsOf } from "./footprint";
import type { Harvest } from "./standalone";

interface Clean {
  readonly facts: readonly unknown[];
  readonly uses: readonly ModuleRecord[];
}

/** Decides whether `check`, which checks one function alone, has to run. */
export type Shortcut = (fn: FunctionValue, harvest: Harvest, check: () => void) => void;

/** Keeps only what the last analysis used, so that it does not grow with the edits. */
class Recent<T> {
  private older = new Map<string, T>();
  private newer = new Map<string, T>();

  get(key: string): T | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  keep(key: string, value: T): T {
    this.newer.set(key, value);
    return value;
  }

  age(): void {
    [this.older, this.newer] = [this.newer, new Map()];
  }
}

const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((fact, at) => Object.is(fact, b[at]));

/** Grows whenever checking a function leaves any trace. */
const tracesIn = (ctx: Context, { drafts, excused, tooDear }: Harvest): number =>
  drafts.length +
  excused.length +
  tooDear.size +
  ctx.internalErrors.length +
  ctx.installed.callers.size;

export class History {
  /** The functions that gave no finding, by their class and name. */
  private readonly clean = new Recent<Clean>();
  private readonly words = new Recent<readonly string[]>();

  constructor(private readonly ctx: Context) {}

  private footprint(fn: FunctionValue, { tooDear }: Harvest): Footprint | null {
    const { words } = this;
    return footprintOf(this.ctx, fn, tooDear, (text) =>
      words.keep(text, words.get(text) ?? wordsOf(text)),
    );
  }

  /** Passes over the functions that were clean, and still see the same. */
  skippingClean(): Shortcut {
    this.clean.age();
    this.words.age();
    return (fn, harvest, check) => {
      const facts = this.footprint(fn, harvest)?.facts;
      const key = `${fn.owner?.name}.${fn.name}`;
      const known = this.clean.get(key);
      const { uses } = fn.scope.module;
      if (facts && known && isSame(facts, known.facts)) {
        for (const module of known.uses) uses.add(module);
        this.clean.keep(key, { facts, uses: known.uses });
        return;
      }
      const traces = tracesIn(this.ctx, harvest);
      check();
      if (facts && traces === tracesIn(this.ctx, harvest))
        this.clean.keep(key, { facts, uses: [...uses] });
    };
  }

  /** Passes over the functions that cannot reach any of the spans. */
  reaching(spans: readonly Span[]): Shortcut {
    const first = spans.reduce((least, { start }) => Math.min(least, start), Infinity);
    const last = spans.reduce((most, { end }) => Math.max(most, end), 0);
    return (fn, harvest, check) => {
      const code = this.footprint(fn, harvest)?.code;
      if (!code || code.some(({ start, end }) => start < last && first < end)) check();
    };
  }
}
