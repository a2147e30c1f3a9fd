/** `raise`, `try` and `with`. A handler starts from every state that its `try` passed through. */
import { BASE_EXCEPTION, findMember } from "../domain/classes";
import { Failure } from "../domain/failure";
import { type Cell, isDead, type Snapshot, type State } from "../domain/heap";
import { joinStates } from "../domain/join";
import { isRuleName } from "../domain/rules";
import { type ClassValue, NONE, UNKNOWN, type Value } from "../domain/value";
import type { Block, Expr, Handler, Try, With } from "../syntax/tree";
import { assign } from "./assignment";
import { specialMethod } from "./attributes";
import { callValue } from "./calls";
import { positional } from "./code";
import { at, type Catcher, type Context } from "./context";
import { escapeLost } from "./escape";
import { evaluate } from "./expressions";
import { resume, suspend } from "./flow";
import { importsKnownModules } from "./modules";
import { tryOut } from "./narrowing";
import { textOf, wordingOf } from "./native";
import { fail } from "./report";
import { executeBlock } from "./statements";
import { truthOf } from "./truth";
import { bindName } from "./variables";

/** In a rule, the exception's class names the rule and its arguments are the message. */
function failureOf(raised: Value): Failure {
  const cls =
    raised.kind === "class" ? raised : raised.kind === "instance" ? raised.cls : BASE_EXCEPTION;
  const field = (name: string): Value | undefined =>
    raised.kind === "instance" ? raised.state?.entries.get(name)?.value : undefined;
  const args = field("args");
  const message =
    wordingOf(args?.kind === "tuple" ? args.sequence.items?.[0] : undefined) ??
    `this raises ${cls.name}`;
  const builtin = cls.mro.find((base) => base.origin === "builtin")?.name ?? "";
  const fallback =
    builtin === "TypeError"
      ? "argument-type"
      : builtin === "IndexError"
        ? "index"
        : "argument-value";
  const rule = textOf(field("rule")) ?? textOf(findMember(cls, "rule")?.entry.value) ?? fallback;
  if (!isRuleName(rule)) throw new Error(`a stub raises the undeclared rule ${rule}`);
  return new Failure(rule, builtin, message, wordingOf(field("help")));
}

export function executeRaise(ctx: Context, node: Expr | null): void {
  const raised = node ? evaluate(ctx, node) : UNKNOWN;
  if (ctx.frame.isRule) fail(ctx, failureOf(raised));
  ctx.live = false;
}

function catcherOf(ctx: Context, handler: Handler): Catcher {
  if (!handler.type) return [BASE_EXCEPTION];
  const value = evaluate(ctx, handler.type);
  const classes = value.kind === "tuple" ? value.sequence.items : [value];
  const known = (classes ?? []).filter((each): each is ClassValue => each.kind === "class");
  if (!classes || known.length < classes.length) return null;
  // A stub's exception stands for the builtin class that its rules raise.
  return known.map((cls) =>
    cls.origin === "stub" ? (cls.mro.find((base) => base.origin === "builtin") ?? cls) : cls,
  );
}

/** Runs `body` under the catchers. Returns a function that enters the state of having been interrupted. */
function runProtected(ctx: Context, catchers: readonly Catcher[], body: () => void): () => void {
  const { heap, frame } = ctx;
  const seen = new Map<Cell, State[]>();
  const time = heap.clock;
  ctx.catchers.push(...catchers);
  heap.watchers.push(seen);
  frame.rewinds++;
  body();
  frame.rewinds--;
  heap.watchers.pop();
  ctx.catchers.length -= catchers.length;
  return () => {
    ctx.live = true;
    for (const variables of [false, true]) {
      for (const [cell, states] of seen) {
        if (isDead(cell) || (cell.kind === "variable") !== variables) continue;
        const mode = states.length > 8 ? "widen" : "join";
        const joined = states.reduce((a, b) => joinStates(heap, cell, a, b, mode));
        heap.write(
          cell.born > time && cell.kind !== "variable" ? heap.noteCreation(cell) : cell,
          joined,
        );
      }
    }
    escapeLost(ctx);
  };
}

function runHandlers(ctx: Context, { body, handlers, orElse }: Try): void {
  const isSafe = body.every(
    (stmt) =>
      (stmt.kind === "import" || stmt.kind === "importFrom") && importsKnownModules(ctx, stmt),
  );
  if (handlers.length === 0 || isSafe) {
    executeBlock(ctx, [...body, ...orElse]);
    return;
  }
  const { frame } = ctx;
  const mark = ctx.heap.mark();
  const paths: Snapshot[] = [];
  const { doubt, raises } = ctx;
  const interrupt = runProtected(
    ctx,
    handlers.map((handler) => catcherOf(ctx, handler)),
    () => executeBlock(ctx, body),
  );
  // A rule raises only where it says so.
  if (frame.isRule && ctx.raises === raises) {
    executeBlock(ctx, orElse);
    return;
  }
  // A body that neither ended nor left has certainly raised.
  const isCertain = !ctx.live && ctx.doubt === doubt && handlers.length === 1;
  frame.rewinds++;
  executeBlock(ctx, orElse);
  suspend(ctx, mark, paths);
  ctx.doubt += Number(!isCertain);
  // Nothing says that the handler ever runs, and it often expects what the body has just ruled out.
  ctx.guards += Number(!isCertain);
  for (const handler of handlers) {
    interrupt();
    if (handler.name) bindName(ctx, handler.name, UNKNOWN);
    executeBlock(ctx, handler.body);
    suspend(ctx, mark, paths);
  }
  ctx.guards -= Number(!isCertain);
  ctx.doubt -= Number(!isCertain);
  frame.rewinds--;
  resume(ctx, paths);
}

/** Runs `cleanup` after `body`, also on the paths that leave it by a return, break or continue. */
function runFinally(ctx: Context, body: () => void, cleanup: Block): void {
  const { heap, frame } = ctx;
  const mark = heap.mark();
  const loop = frame.loops.at(-1);
  const counts = [frame.returns.length, loop?.breaks.length ?? 0, loop?.continues.length ?? 0];
  const interrupt = runProtected(ctx, [], body);
  const normal: Snapshot[] = [];
  const left =
    frame.returns.length > (counts[0] as number) ||
    (loop &&
      loop.breaks.length + loop.continues.length > (counts[1] as number) + (counts[2] as number));
  if (ctx.live && !left) {
    executeBlock(ctx, cleanup);
    return;
  }
  frame.rewinds++;
  ctx.doubt++;
  executeBlock(ctx, cleanup);
  suspend(ctx, mark, normal);
  const returns = frame.returns.slice(counts[0]);
  const [breaks, continues] = [
    loop?.breaks.splice(counts[1] as number) ?? [],
    loop?.continues.splice(counts[2] as number) ?? [],
  ];
  frame.returns.length = counts[0] as number;
  interrupt();
  executeBlock(ctx, cleanup);
  // Each exit now leaves from the state after the cleanup, which covers its own.
  if (ctx.live) {
    frame.returns.push(
      ...returns.map(({ value }) => ({ value, snapshot: heap.capture(frame.mark) })),
    );
    loop?.breaks.push(...breaks.map(() => heap.capture(loop.mark)));
    loop?.continues.push(...continues.map(() => heap.capture(loop.passMark)));
  } else ctx.doubt -= returns.length + breaks.length + continues.length;
  ctx.doubt--;
  frame.rewinds--;
  heap.rewind(mark);
  resume(ctx, normal);
}

export function executeTry(ctx: Context, stmt: Try): void {
  if (stmt.finally.length === 0) runHandlers(ctx, stmt);
  else runFinally(ctx, () => runHandlers(ctx, stmt), stmt.finally);
}

function letsExceptionsThrough(ctx: Context, manager: Value): boolean {
  if (manager.kind !== "instance") return false;
  const answer = tryOut(ctx, () => {
    const exit = specialMethod(ctx, manager, "__exit__") ?? UNKNOWN;
    return truthOf(ctx, callValue(ctx, exit, positional(UNKNOWN, UNKNOWN, UNKNOWN)));
  });
  return answer === false;
}

export function executeWith(ctx: Context, stmt: With, position = 0): void {
  const item = stmt.items[position];
  if (!item) {
    executeBlock(ctx, stmt.body);
    return;
  }
  const found = evaluate(ctx, item.manager);
  const manager = stmt.isAsync ? UNKNOWN : found;
  const call = (name: string, ...values: Value[]): Value => {
    at(ctx, item.manager, [manager]);
    return callValue(ctx, specialMethod(ctx, manager, name) ?? UNKNOWN, positional(...values));
  };
  const entered = call("__enter__");
  if (item.target) assign(ctx, item.target, entered);
  if (!ctx.live) return;
  if (letsExceptionsThrough(ctx, manager)) executeWith(ctx, stmt, position + 1);
  else {
    const mark = ctx.heap.mark();
    const paths: Snapshot[] = [];
    const interrupt = runProtected(ctx, [null], () => executeWith(ctx, stmt, position + 1));
    suspend(ctx, mark, paths);
    interrupt();
    suspend(ctx, mark, paths);
    resume(ctx, paths);
  }
  if (manager.kind === "instance") call("__exit__", NONE, NONE, NONE);
}
