/**
 * Between edits, remembers what a statement bound, given its text and the values of its names.
 * Only a statement that calls nothing but rules, reports nothing and changes no object is kept.
 */
import { newestSymbolId } from "../domain/dim";
import { tuple, UNKNOWN, type Value } from "../domain/value";
import type { Stmt } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { type Context, isFrugal, isScript } from "./context";
import { arraysIn } from "./handover";
import { MAX_REMEMBERED_STATEMENTS } from "./limits";
import { newKey } from "./memo";
import { detached, type Key } from "./memo-key";
import { type Lineage, lineageOf } from "./memo-origins";
import { MemoTable } from "./memo-table";
import { type Template, templateOf } from "./memo-template";
import { bindName, boundVariable, localVariable, readName } from "./variables";

interface Effect {
  readonly names: readonly string[];
  /** Those that it bound more than once. */
  readonly rebound: readonly string[];
  /** A tuple of their values. */
  readonly template: Template;
  readonly lineage: Lineage;
  readonly steps: number;
  readonly touches: boolean;
  readonly readsArrays: boolean;
}

/** False for a statement that turned out not to be one that can be kept. */
export type StatementMemo = {
  readonly effects: MemoTable<Effect | false>;
  /** By text; null for a statement that does more than bind names. */
  readonly wordings: Map<string, Wording | null>;
};

/** What follows from a statement's text alone. */
interface Wording {
  /** Stands for the text in a key. */
  readonly id: number;
  /** The names that it may read. */
  readonly names: readonly string[];
  readonly measures: boolean;
}

export const newStatementMemo = (): StatementMemo => ({
  effects: new MemoTable(MAX_REMEMBERED_STATEMENTS),
  wordings: new Map(),
});

type Perform = (ctx: Context, stmt: Stmt) => void;

const KEPT = new Set(["assign", "augmented", "expression", "for", "while", "if"]);
const BEYOND_NAMES = new Set(
  `annotated try with match function class import importFrom typeAlias return raise assert delete
  global nonlocal break continue unparsed lambda yield yieldFrom await opaque`.split(/\s+/),
);

let lastId = 0;

function wordingOf(stmt: Stmt, text: string): Wording | null {
  const nodes = descendants(stmt);
  if (nodes.some(({ kind }) => BEYOND_NAMES.has(kind))) return null;
  const targets: readonly unknown[] = stmt.kind === "assign" ? stmt.targets : [];
  const names = nodes.flatMap((node) =>
    node.kind === "name" && !targets.includes(node) ? [node.id] : [],
  );
  return { id: ++lastId, names: [...new Set(names)], measures: /shape|len/.test(text) };
}

/** What a key leaves out of these values would change what the statement does. */
function isKeyedWhole(value: Value, measures: boolean): boolean {
  if (value.kind === "unknown") return !value.verdictOn && !value.path;
  if (value.kind === "array") return value.state.shape !== null || !measures;
  if (value.kind === "union") return value.members.every((each) => isKeyedWhole(each, measures));
  const sequence = value.kind === "tuple" ? value.sequence : value.kind === "list" && value.state;
  if (!sequence) return true;
  return (sequence.items ?? [sequence.element]).every(
    (item) => item.kind !== "list" && isKeyedWhole(item, measures),
  );
}

function keyFor(
  ctx: Context,
  { effects }: StatementMemo,
  { id, names, measures }: Wording,
): Key | null {
  const { scope } = ctx.frame;
  const key = newKey(ctx, effects);
  key.add(id);
  // How loops are unrolled depends on these.
  const isCertain = ctx.doubt === (ctx.attempts[0]?.doubt ?? 0);
  key.add(
    8 * ctx.loopDepth + 4 * Number(isCertain) + 2 * Number(isScript(ctx)) + Number(isFrugal(ctx)),
  );
  for (const name of names) {
    const variable = boundVariable(scope, name);
    if (variable?.state?.kind === "lazy") return null;
    const value = readName(ctx, scope, name);
    key.add(Number(!variable?.state));
    if (value.kind === "module" && value.module.project === null) key.addWord(value.module.name);
    else if (value.kind === "native" && !variable?.state) key.addWord(name);
    else if (!isKeyedWhole(value, measures) || !key.addAll([value], 0)) return null;
  }
  for (const symbol of key.symbols) key.add(Number(symbol.name === null));
  return key.isWhole ? key : null;
}

function replay(ctx: Context, stmt: Stmt, effect: Effect, key: Key): void {
  const { heap } = ctx;
  const { scope } = ctx.frame;
  if (effect.touches) heap.epoch = ++heap.clock;
  if (effect.readsArrays) ctx.arrayReads++;
  ctx.steps += effect.steps;
  const values = effect.template(heap, key);
  const items = (values.kind === "tuple" && values.sequence.items) || [];
  const { file } = scope.module;
  if (file) effect.lineage(arraysIn(ctx, items), key, { file, start: stmt.start });
  for (const [at, name] of effect.names.entries()) bindName(ctx, name, items[at] ?? UNKNOWN);
  for (const name of effect.rebound) localVariable(scope, name).rebound = true;
}

const symbolFacts = ({ symbols }: Key): string =>
  symbols.map(({ name, declared }) => `${name} ${declared}`).join();

/** Runs the statement, and returns what it did if that can be repeated. */
function record(ctx: Context, stmt: Stmt, key: Key, run: Perform): Effect | false {
  const { heap, frame, steps, arrayReads } = ctx;
  const { epoch, clock } = heap;
  const [mark, symbol, facts, wasFrugal] = [
    heap.mark(),
    newestSymbolId(),
    symbolFacts(key),
    isFrugal(ctx),
  ];
  const traces = (): number =>
    ctx.effects +
    ctx.faults +
    ctx.doubt +
    heap.tainted.size +
    heap.patched.size +
    ctx.run.vouched.size;
  const before = traces();
  run(ctx, stmt);
  if (!ctx.live || traces() !== before || symbolFacts(key) !== facts || isFrugal(ctx) !== wasFrugal)
    return false;
  const written = heap.writeCountsSince(mark);
  // Binding a name to the value that it already has writes nothing.
  for (const target of stmt.kind === "assign" ? stmt.targets : []) {
    const variable = target.kind === "name" && frame.scope.variables.get(target.id);
    if (variable && !written.has(variable)) written.set(variable, 1);
  }
  const variables = [...frame.scope.variables];
  if (variables.some(([, { volatile }]) => volatile)) return false;
  const own = variables.filter(([, variable]) => written.has(variable));
  for (const [, variable] of own) if (!variable.state) return false;
  const older = [...written.keys()].filter(({ born }) => born <= clock);
  const values = own.map(([, { state }]) => state ?? UNKNOWN);
  const template =
    older.length === own.length && templateOf(heap, tuple(values), key, { clock, symbol });
  const lineage = template && lineageOf(arraysIn(ctx, values), key, stmt);
  if (!template || !lineage) return false;
  return {
    names: own.map(([name]) => name),
    rebound: own.flatMap(([name, variable]) =>
      (written.get(variable) ?? 0) > 1 && variable.rebound ? [name] : [],
    ),
    template,
    lineage,
    steps: ctx.steps - steps,
    touches: heap.epoch !== epoch,
    readsArrays: ctx.arrayReads !== arrayReads,
  };
}

function isWatched(ctx: Context, { start, end }: Stmt): boolean {
  const { heap, focus, frame, run } = ctx;
  const { kind, info } = frame.scope;
  return (
    run.recorder !== null ||
    heap.watchers.length > 0 ||
    heap.reads !== null ||
    heap.patched.size > 0 ||
    kind === "class" ||
    (info !== null && info.globals.size + info.nonlocals.size > 0) ||
    (focus !== null && start <= focus.stmt.start && focus.stmt.start <= end)
  );
}

export function executeRemembering(
  ctx: Context,
  memo: StatementMemo,
  stmt: Stmt,
  run: Perform,
): void {
  const { file } = ctx.frame.scope.module;
  let key: Key | null = null;
  if (file && KEPT.has(stmt.kind) && !isWatched(ctx, stmt)) {
    const text = file.text.slice(stmt.start, stmt.end);
    let wording = memo.wordings.get(text);
    if (wording === undefined) {
      if (memo.wordings.size >= MAX_REMEMBERED_STATEMENTS) memo.wordings.clear();
      wording = wordingOf(stmt, text);
      memo.wordings.set(detached(text), wording);
    }
    key = wording && keyFor(ctx, memo, wording);
  }
  const known = key ? memo.effects.find(key) : false;
  const limit = Math.min(ctx.deadline, isFrugal(ctx) ? Infinity : ctx.run.softSteps);
  if (key && known && ctx.steps + known.steps <= limit) replay(ctx, stmt, known, key);
  else if (key && known === undefined) memo.effects.reserve(key)(record(ctx, stmt, key, run));
  else run(ctx, stmt);
}
