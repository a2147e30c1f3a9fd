/** What assignments bound, gathered run by run and joined over the runs that count. */
import type { Value } from "../domain/value";
import type { Expr, FunctionDef, Lambda, Span } from "../syntax/tree";
import type { SourceFile } from "./api";
import type { ModuleRecord } from "./code";
import type { Context, Run } from "./context";
import { joinSketches, type Sketches, sketch, UNKNOWN_SKETCH } from "./describe";
import type { Query } from "./queries/query";

type Def = FunctionDef | Lambda;

const spanEnds = new WeakMap<object, Map<number, number[]>>();

function isAskedOf(query: Query<unknown>, { start, end }: Span): boolean {
  let ends = spanEnds.get(query);
  if (!ends) {
    ends = new Map();
    for (const span of query.spans)
      ends.set(span.start, [...(ends.get(span.start) ?? []), span.end]);
    spanEnds.set(query, ends);
  }
  return ends.get(start)?.includes(end) ?? false;
}

export class Recorder {
  /** By file path, then by the offset of the assigned name. */
  readonly bindings = new Map<string, Map<number, Sketches>>();
  /** What the query said of each evaluation, in order. */
  readonly answers: unknown[] = [];

  /** The call that first gave each object. */
  private readonly makers = new Map<Value, Expr>();

  constructor(private readonly asked: { path: string; query: Query<unknown> } | null) {}

  bind(ctx: Context, target: Span, value: Value): void {
    const path = ctx.frame.scope.module.file?.path;
    if (path === undefined) return;
    const known = this.bindings.get(path) ?? new Map<number, Sketches>();
    this.bindings.set(path, known);
    known.set(target.start, joinSketches(known.get(target.start) ?? [], sketch(ctx, value)));
  }

  /** The analysis of this span stopped midway, so what was seen in it is not the whole story. */
  abandon(module: ModuleRecord, span: Span): void {
    const known = this.bindings.get(module.file?.path ?? "");
    for (const start of known?.keys() ?? []) {
      if (start >= span.start && start < span.end) known?.set(start, UNKNOWN_SKETCH);
    }
  }

  observe(ctx: Context, node: Expr, value: Value): void {
    const { asked } = this;
    if (!asked || ctx.frame.scope.module.file?.path !== asked.path) return;
    if (!isAskedOf(asked.query, node)) return;
    if (node.kind === "call" && value.kind === "instance" && !this.makers.has(value))
      this.makers.set(value, node);
    this.answers.push(asked.query.look(ctx, value, node));
  }

  observeOutput(ctx: Context, object: Value, output: Value): void {
    const node = this.makers.get(object);
    const answer = node && this.asked?.query.lookAtOutput?.(ctx, output, node);
    if (answer !== undefined) this.answers.push(answer);
  }
}

/** A definition, named so that the checked and the imported copy of a file agree. */
export const defKey = (file: SourceFile | null, def: Def): string => `${file?.path}:${def.start}`;

export interface RunRecord {
  /** The function that was checked alone; null for a module's top level. */
  readonly root: string | null;
  readonly called: ReadonlySet<string>;
  readonly escaped: ReadonlySet<string>;
  readonly recorder: Recorder;
}

export const recordOf = (run: Run, root: string | null, recorder: Recorder): RunRecord => ({
  root,
  called: run.called,
  escaped: run.escaped,
  recorder,
});

/**
 * The runs that stand for something that can happen: every top level, and a function checked alone
 * only if it escapes or none of the other runs that count calls it.
 */
export function runsThatCount(records: readonly RunRecord[]): RunRecord[] {
  const byRoot = new Map(records.map((record) => [record.root, record]));
  const counted = new Set<RunRecord>();
  const reached = new Set<string>();
  const include = (first: RunRecord): void => {
    const queue = [first];
    for (const record of queue) {
      if (counted.has(record)) continue;
      counted.add(record);
      for (const key of record.called) reached.add(key);
      for (const key of record.escaped)
        if (byRoot.has(key)) queue.push(byRoot.get(key) as RunRecord);
    }
  };
  const calledByOthers = new Set(
    records.flatMap(({ root, called }) => [...called].filter((key) => key !== root)),
  );
  for (const record of records)
    if (record.root === null || !calledByOthers.has(record.root)) include(record);
  for (const record of records)
    if (record.root !== null && !reached.has(record.root)) include(record);
  return [...counted];
}
