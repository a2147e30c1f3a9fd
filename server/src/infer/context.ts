/** The interpreter's whole state, passed explicitly to every step. */

import type { Target } from "../domain/dtypes/target";
import type { Failure } from "../domain/failure";
import type { Heap, Snapshot } from "../domain/heap";
import type { ClassValue, ListValue, Value } from "../domain/value";
import type { Expr, FunctionDef, Lambda, Span, Stmt } from "../syntax/tree";
import type { Matcher } from "../types/match";
import type { Finding, Host, InternalError, Location, Note } from "./api";
import type { FunctionValue, ModuleRecord, Scope } from "./code";
import type { Focus } from "./focus";
import type { InstalledState } from "./installed";
import type { Memo } from "./memo";
import type { Recorder } from "./records";
import type { Lasting } from "./replay/lasting";
import type { Replays } from "./replay/replay";
import type { Trail } from "./replay/trail";
import type { StatementMemo } from "./statement-memo";
import type { Switch } from "./switches";

export interface LoopExits {
  readonly mark: number;
  passMark: number;
  breaks: Snapshot[];
  continues: Snapshot[];
}

export interface Frame {
  readonly parent: Frame | null;
  readonly fn: FunctionValue | null;
  readonly isRule: boolean;
  scope: Scope;
  readonly mark: number;
  /** The doubt when it was entered. While it is the same, the frame has only one path. */
  readonly doubt: number;
  readonly depth: number;
  /** How many frames of project code are open, this one included. */
  readonly userDepth: number;
  readonly returns: { snapshot: Snapshot; value: Value }[];
  /** The value of a `return` that was the only way out, and needed no snapshot. */
  result: Value | null;
  /** Enclosing constructs that will rewind the heap, although they add no doubt. */
  rewinds: number;
  readonly loops: LoopExits[];
  yields: ListValue | null;
  /** What the names in its annotations stand for in this call. */
  matcher: Matcher | null;
  /** The operation under way in project code, and its operands in source order. */
  site: Expr | Stmt | null;
  operands: readonly Value[];
}

/** A failure, with where it happened and the calls that led there. */
export interface Fault {
  readonly failure: Failure;
  /** Null while it is still inside a rule. */
  readonly place: Location | null;
  readonly labels: readonly Note[];
  readonly origins: readonly Note[];
  readonly help: string | null;
  /** From the outermost call inward, ending at the failing line. Empty if that is `place`. */
  readonly chain: readonly Note[];
}

/** A call or case in which a failure ends the path, and is reported only if no path survives. */
export interface Attempt {
  readonly doubt: number;
  /** Handlers from this index on are inside it. */
  readonly catchers: number;
  fault: Fault | null;
  /** The doubt behind that fault. The least doubtful of several says best why all paths fail. */
  faultDoubt: number;
}

/** The classes that an enclosing handler catches; null if it may catch anything. */
export type Catcher = readonly ClassValue[] | null;

export interface Draft {
  readonly finding: Finding;
  readonly chain: readonly Span[];
  /** The doubt at the time, which tells a loop whether the line certainly ran in that pass. */
  readonly doubt: number;
}

/** One module's top level, or one function checked alone. */
export interface Run {
  readonly drafts: Draft[];
  /** The functions that it defined directly, each to be checked alone afterwards. */
  readonly defined: Map<FunctionDef | Lambda, { fn: FunctionValue; isExcused: boolean }>;
  /** Checks that wait for the end of the run. */
  readonly deferred: (() => void)[];
  /** By `defKey`. */
  readonly called: Set<string>;
  readonly escaped: Set<string>;
  /** Values that unknown code has vouched for, so that it may know them better than we do. */
  readonly vouched: Set<Value>;
  /** Lines and functions whose failure something expects, and which are therefore not reported. */
  readonly excused: Location[];
  readonly module: ModuleRecord;
  readonly softSteps: number;
  readonly callSteps: number;
  /** Functions that have spent a call's budget in this file, and are not tried again. */
  readonly tooDear: Set<FunctionDef | Lambda>;
  recorder: Recorder | null;
  /** Counts the calls that handed an array to code that we do not follow, which may refuse it. */
  handovers: number;
  /** The id of the newest symbol when it began. */
  readonly olderSymbols: number;
  /** That of the innermost call that is being recorded for replay. */
  trail: Trail | null;
  /** Counts events after which no call under way can be replayed. */
  oddities: number;
}

/** The part of the context that belongs to one run, and is put aside when another starts. */
export interface Flow {
  run: Run;
  frame: Frame;
  /** False after a return, a raise or the like, until another path is resumed. */
  live: boolean;
  /** The number of undecided conditions, and exits that may have been taken, behind this point. */
  doubt: number;
  /** Open branches whose condition may be a guard that we cannot read. */
  guards: number;
  attempts: Attempt[];
  catchers: Catcher[];
  loopDepth: number;
  steps: number;
  deadline: number;
}

export interface Context extends Flow {
  readonly host: Host;
  readonly heap: Heap;
  readonly target: Target;
  readonly stubs: Map<string, ModuleRecord | null>;
  readonly modules: Map<string, ModuleRecord>;
  readonly memo: Memo;
  readonly lasting: Lasting;
  /** Set while a file is checked. */
  replays: Replays | null;
  /** Set while a file that is being edited is checked. */
  statements: StatementMemo | null;
  /** Builtins, and the answers of the stubs' hooks, which never change. */
  readonly hooks: Map<string, Value>;
  installed: InstalledState;
  internalErrors: InternalError[];
  importDepth: number;
  /** Counts events after which a rule's result must not be remembered, or a test repeated. */
  effects: number;
  /** Counts reads of a shape or dtype, which tells a check on arrays from any other condition. */
  arrayReads: number;
  /** Counts failures, caught ones too, so that a rule knows whether its handler can be reached. */
  raises: number;
  /** Counts those of them that reached project code. */
  faults: number;
  /** The axis that the rule under way has reduced. */
  lostAxis: number | null;
  readonly switches: Map<string, Switch>;
  /** The callbacks whose every call the rules under way account for. */
  readonly followed: Value[];
  /** Set while an analysis notes how one statement is reached. */
  focus: Focus | null;
}

/** Thrown to unwind to whoever set the deadline. */
export const BUDGET_SPENT = new Error("budget spent");

/** What went wrong in a stub of `stub-paths`. */
export class UserStubError extends Error {
  constructor(
    readonly path: string,
    message: string,
  ) {
    super(message);
  }
}

/** Whatever runs or looks into a function's body, or reuses the outcome of that, must say so here. */
export function noteBody(ctx: Context, { scope, def }: FunctionValue): void {
  const { file } = scope.module;
  if (!file) return;
  ctx.host.trace?.body(file, def);
  ctx.run.trail?.bodies.set(def, file);
}

export function step(ctx: Context): void {
  if (++ctx.steps > ctx.deadline) throw BUDGET_SPENT;
}

/** Whether the run is a top level, whose values are real, rather than a function checked alone. */
export const isScript = (ctx: Context): boolean => ctx.heap.realm === ctx.run.module.scope.realm;

/** Whether an undecided condition lies between the outermost call and here. Then nothing is reported. */
export const isInDoubt = ({ attempts, doubt }: Context): boolean =>
  attempts.length > 0 && doubt !== attempts[0]?.doubt;

export const isFrugal = (ctx: Context): boolean => ctx.steps > ctx.run.softSteps;

export function newFrame(
  ctx: Context,
  parent: Frame | null,
  scope: Scope,
  fn: FunctionValue | null,
): Frame {
  const isRule = scope.module.project === null;
  return {
    parent,
    fn,
    isRule,
    scope,
    mark: ctx.heap.mark(),
    doubt: parent ? ctx.doubt : 0,
    depth: (parent?.depth ?? 0) + 1,
    userDepth: (parent?.userDepth ?? 0) + (isRule ? 0 : 1),
    returns: [],
    result: null,
    rewinds: 0,
    loops: [],
    yields: null,
    matcher: null,
    site: null,
    operands: [],
  };
}

/** Notes the operation that a failure would now be blamed on. */
export function at(ctx: Context, site: Expr | Stmt, operands: readonly Value[]): void {
  ctx.frame.site = site;
  ctx.frame.operands = operands;
}

export function userFrame(ctx: Context): Frame | null {
  let frame: Frame | null = ctx.frame;
  while (frame?.isRule) frame = frame.parent;
  return frame;
}
