/** Executing statements. */

import { Failure } from "../domain/failure";
import type { Snapshot } from "../domain/heap";
import { NONE, UNKNOWN, type Value } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Block, Expr, If, Stmt } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { assign, executeAssign, executeAugmented, executeDelete } from "./assignment";
import { builtinNamed } from "./builtins/index";
import { classValueOf } from "./classes";
import { split } from "./conditions";
import { at, type Context, step } from "./context";
import { annotatedValue, checkReturn } from "./contracts";
import { aliasValueOf, declaredAttribute, executeDef } from "./definitions";
import { describeValue } from "./describe";
import { escapeValues } from "./escape";
import { executeRaise, executeTry, executeWith } from "./exceptions";
import { evaluate } from "./expressions";
import { resume, suspend } from "./flow";
import { executeReturn } from "./functions";
import { lastName } from "./installed-index";
import { FREE_RETURNS, WRITES_PER_STEP } from "./limits";
import { executeFor, executeJump, executeWhile } from "./loops";
import { executeImport, executeImportFrom } from "./modules";
import { executeMatch } from "./patterns";
import { fail, raiseQuietly } from "./report";
import { executeRemembering } from "./statement-memo";
import { bindName, boundVariable, readName } from "./variables";

/** The program's own test of a shape or dtype, which we have decided against it. */
function failCheck(ctx: Context, test: Expr, exception: string): void {
  const facts = descendants(test).flatMap((node) => {
    const value = node.kind === "name" ? readName(ctx, ctx.frame.scope, node.id) : UNKNOWN;
    return node.kind === "name" && value.kind === "array"
      ? [`\`${node.id}\` is ${describeValue(ctx, value)}`]
      : [];
  });
  at(ctx, test, []);
  const reason = facts.length > 0 ? `: ${[...new Set(facts)].join(" and ")}` : "";
  fail(ctx, new Failure("failed-check", exception, `this check always fails${reason}`));
}

/** `if TYPE_CHECKING:` never runs, but annotations need the new names that it defines. */
function defineForAnnotations(ctx: Context, block: Block): void {
  const { variables, module } = ctx.frame.scope;
  for (const stmt of block) {
    const names = module.tree ? [...scopeOf({ ...module.tree, body: [stmt] }).bindings.keys()] : [];
    const isNew = names.length > 0 && names.every((name) => !variables.get(name)?.state);
    if (!isNew || !ctx.live) continue;
    ctx.guards++;
    execute(ctx, stmt);
    ctx.guards--;
  }
}

function executeIf(ctx: Context, { branches, orElse }: If): void {
  const mark = ctx.heap.mark();
  const paths: Snapshot[] = [];
  let vouched: readonly Value[] = [];
  let undecided = 0;
  let guards = 0;
  let block = orElse;
  for (const { test, body } of branches) {
    const { arrayReads } = ctx;
    const outcome = split(ctx, test, mark);
    if (outcome === false && ctx.live) {
      if (lastName(test) === "TYPE_CHECKING") defineForAnnotations(ctx, body);
      continue;
    }
    if (typeof outcome === "boolean") {
      block = body;
      const isCheck =
        ctx.arrayReads !== arrayReads && !ctx.frame.isRule && ctx.frame.parent !== null;
      if (outcome && isCheck && body.length === 1 && body[0]?.kind === "raise" && undecided === 0)
        failCheck(ctx, test, "");
      break;
    }
    const guard = Number(outcome.vouched.length > 0);
    undecided++;
    guards += guard;
    ctx.doubt++;
    ctx.guards += guard;
    if (guard) vouched = vouched.concat(outcome.vouched);
    resume(ctx, outcome.yes);
    executeBlock(ctx, body);
    suspend(ctx, mark, paths);
    resume(ctx, outcome.no);
  }
  executeBlock(ctx, block);
  if (undecided === 0) return;
  suspend(ctx, mark, paths);
  ctx.doubt -= undecided;
  ctx.guards -= guards;
  if (paths.length <= undecided) for (const value of vouched) ctx.run.vouched.add(value);
  resume(ctx, paths);
}

function executeAssert(ctx: Context, test: Expr): void {
  const { arrayReads } = ctx;
  const outcome = split(ctx, test, ctx.heap.mark());
  if (outcome === true) return;
  if (outcome !== false) {
    for (const value of outcome.vouched) ctx.run.vouched.add(value);
    resume(ctx, outcome.yes);
  } else if (ctx.arrayReads !== arrayReads && !ctx.frame.isRule)
    failCheck(ctx, test, "AssertionError");
  else if (test.kind === "bool" || test.kind === "int") ctx.live = false;
  else raiseQuietly(ctx);
}

/** Text that we could not analyse may have changed or rebound any of these. */
export function forgetNames(ctx: Context, names: readonly string[]): void {
  for (const name of names) {
    const { scope } = ctx.frame;
    const value = boundVariable(scope, name)?.state;
    // A half-typed `np.` must not cost the rest of the file its library.
    const outer = value ?? scope.module.scope.variables.get(name)?.state;
    escapeValues(ctx, [value ?? UNKNOWN]);
    if (outer?.kind === "module") bindName(ctx, name, outer);
    else if (outer || !builtinNamed(ctx, name)) bindName(ctx, name, UNKNOWN);
  }
}

export function execute(ctx: Context, stmt: Stmt): void {
  step(ctx);
  if (ctx.focus?.stmt === stmt) ctx.focus.visit(ctx);
  if (ctx.statements === null || ctx.frame.isRule) perform(ctx, stmt);
  else executeRemembering(ctx, ctx.statements, stmt, perform);
}

function perform(ctx: Context, stmt: Stmt): void {
  switch (stmt.kind) {
    case "expression":
      evaluate(ctx, stmt.value);
      return;
    case "assign":
      executeAssign(ctx, stmt);
      return;
    case "augmented":
      executeAugmented(ctx, stmt);
      return;
    case "annotated": {
      let value: Value | null;
      if (!ctx.frame.isRule) value = annotatedValue(ctx, stmt);
      else if (stmt.value) value = evaluate(ctx, stmt.value);
      else value = ctx.frame.scope.kind === "class" ? declaredAttribute(ctx, stmt) : null;
      if (!value) return;
      at(ctx, stmt.target, []);
      assign(ctx, stmt.target, value, true);
      return;
    }
    case "if":
      executeIf(ctx, stmt);
      return;
    case "for":
      executeFor(ctx, stmt);
      return;
    case "while":
      executeWhile(ctx, stmt);
      return;
    case "break":
    case "continue":
      executeJump(ctx, stmt.kind);
      return;
    case "try":
      executeTry(ctx, stmt);
      return;
    case "with":
      executeWith(ctx, stmt);
      return;
    case "match":
      executeMatch(ctx, stmt);
      return;
    case "function":
      executeDef(ctx, stmt);
      return;
    case "class":
      bindName(ctx, stmt.name.id, classValueOf(ctx, stmt));
      return;
    case "typeAlias":
      bindName(ctx, stmt.name.id, aliasValueOf(ctx, stmt));
      return;
    case "import":
      executeImport(ctx, stmt);
      return;
    case "importFrom":
      executeImportFrom(ctx, stmt);
      return;
    case "return": {
      const value = stmt.value ? evaluate(ctx, stmt.value) : NONE;
      if (stmt.value && ctx.live) checkReturn(ctx, stmt.value, value);
      if (ctx.frame.returns.length > FREE_RETURNS)
        ctx.steps += Math.floor((ctx.heap.mark() - ctx.frame.mark) / WRITES_PER_STEP);
      executeReturn(ctx, value);
      return;
    }
    case "raise":
      executeRaise(ctx, stmt.value);
      return;
    case "assert":
      executeAssert(ctx, stmt.test);
      return;
    case "delete":
      for (const target of stmt.targets) executeDelete(ctx, target);
      return;
    case "unparsed":
      // It may have been a guard, so in a callee nothing after it is certain.
      if (ctx.frame.parent) ctx.doubt++;
      forgetNames(ctx, stmt.names);
      return;
    case "global":
    case "nonlocal":
    case "pass":
      return;
  }
}

export function executeBlock(ctx: Context, block: Block): void {
  for (const stmt of block) {
    if (!ctx.live) return;
    execute(ctx, stmt);
  }
}
