/** The states in which the statement being typed is reached, kept so that it can be run alone. */
import type { Cell, State } from "../domain/heap";
import type { Span, Stmt } from "../syntax/tree";
import type { SourceFile } from "./api";
import type { FunctionValue, Scope } from "./code";
import { BUDGET_SPENT, type Context, isScript, newFrame } from "./context";
import { SCRIPT_CALL_STEPS, SCRIPT_STEPS } from "./limits";
import type { Recorder } from "./records";
import { inRun, newRun } from "./runs";
import { execute } from "./statements";

const MAX_VISITS = 64;

interface Visit {
  readonly scope: Scope;
  readonly fn: FunctionValue | null;
  readonly states: ReadonlyMap<Cell, State>;
  readonly epoch: number;
  /** The top level is the most telling, then a call from another function, then no call at all. */
  readonly rank: number;
}

function scopesFrom(scope: Scope | null): Scope[] {
  return scope ? [scope, ...scopesFrom(scope.parent)] : [];
}

export class Focus {
  private readonly visits: Visit[] = [];
  private isComplete = true;

  constructor(
    private readonly file: SourceFile,
    readonly stmt: Stmt,
    private readonly mark: number,
  ) {}

  /** Called each time that the statement is about to run. */
  visit(ctx: Context): void {
    // A broken line forgets its names, which spoils the next pass of a loop.
    const isSpoilt = this.stmt.kind === "unparsed" && ctx.frame.loops.length > 0;
    this.isComplete &&= !isSpoilt && this.visits.length < MAX_VISITS;
    if (!this.isComplete) return;
    const { scope, fn, parent } = ctx.frame;
    const states = new Map(ctx.heap.capture(this.mark).writes);
    for (const { variables } of scopesFrom(scope))
      for (const variable of variables.values()) states.set(variable, variable.state);
    const rank = isScript(ctx) ? 0 : parent ? 1 : 2;
    this.visits.push({ scope, fn, states, epoch: ctx.heap.epoch, rank });
  }

  /** Whether the text at `span` took this statement's place, in a file that is otherwise the same. */
  holdsFor(file: SourceFile, span: Span): boolean {
    const { text, path, tree } = this.file;
    const { start, end } = this.stmt;
    if (file.path !== path || span.start !== start) return false;
    if (!this.isComplete || this.visits.length === 0) return false;
    if (!file.text.startsWith(text.slice(0, start))) return false;
    // What follows can lead back to it, unless it is a statement of the top level.
    const below = (source: string, from: number): string => source.slice(from).replace(/^.*/, "");
    return tree.body.includes(this.stmt) || below(text, end) === below(file.text, span.end);
  }

  replay(ctx: Context, stmt: Stmt, recorder: Recorder): void {
    const best = Math.min(...this.visits.map(({ rank }) => rank));
    for (const visit of this.visits) if (visit.rank === best) runFrom(ctx, visit, stmt, recorder);
  }
}

function runFrom(ctx: Context, visit: Visit, stmt: Stmt, recorder: Recorder): void {
  const { scope, fn, states, epoch } = visit;
  const run = newRun(scope.module, SCRIPT_STEPS, SCRIPT_CALL_STEPS);
  inRun(ctx, run, scope, "discard", () => {
    for (const each of scopesFrom(scope)) {
      each.dead = false;
      for (const variable of each.variables.values()) ctx.heap.write(variable, undefined);
    }
    for (const [cell, state] of states) ctx.heap.write(cell, state);
    ctx.heap.epoch = epoch;
    ctx.frame = newFrame(ctx, null, scope, fn);
    run.recorder = recorder;
    try {
      execute(ctx, stmt);
    } catch (error) {
      if (error !== BUDGET_SPENT) throw error;
    }
  });
}

/** Where two texts first differ. */
export function firstDifference(a: string, b: string): number {
  const stride = 1024;
  let at = 0;
  while (at + stride < a.length && a.slice(at, at + stride) === b.slice(at, at + stride))
    at += stride;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at;
}
