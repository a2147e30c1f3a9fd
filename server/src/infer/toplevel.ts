/** Running a module's top level, so that a crash or a spent budget costs only one statement. */
import { heldBy } from "../domain/join";
import { str, UNKNOWN } from "../domain/value";
import { scopeOf } from "../syntax/scope";
import type { Block, If, Module, Stmt } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import type { ModuleRecord } from "./code";
import { BUDGET_SPENT, type Context } from "./context";
import { escapeValues } from "./escape";
import { GIVE_UP_STEPS } from "./limits";
import { checkpoint, noteInternalError } from "./runs";
import { execute, forgetNames } from "./statements";
import { bindName } from "./variables";

function namesIn(tree: Module, stmt: Stmt): string[] {
  const names = new Set(scopeOf({ ...tree, body: [stmt] }).bindings.keys());
  for (const node of descendants(stmt)) if (node.kind === "name") names.add(node.id);
  return [...names];
}

/** Forgets what a statement may have done before it stopped. */
function forgetEffects(ctx: Context, tree: Module, stmt: Stmt): void {
  const { variables } = ctx.frame.scope;
  const values = namesIn(tree, stmt).flatMap((name) => variables.get(name)?.state ?? []);
  escapeValues(ctx, values);
  forgetNames(ctx, [...scopeOf({ ...tree, body: [stmt] }).bindings.keys()]);
}

/** Lets functions and importers read the filled containers that nothing in the module changes. */
function markConstants({ scope }: ModuleRecord, tree: Module): void {
  const mutated = new Set(tree.mutatedNames);
  for (const [name, { state }] of scope.variables) {
    if (!state || mutated.has(name)) continue;
    const queue = [state];
    for (const value of queue) {
      if (value.kind === "tuple") queue.push(...heldBy(value.sequence).slice(0, 256));
      if (value.kind !== "list" && value.kind !== "dict" && value.kind !== "set") continue;
      const held = heldBy(value.state);
      if (value.constant || value.realm !== scope.realm || held.length === 0) continue;
      value.constant = true;
      queue.push(...held.slice(0, 256));
    }
  }
}

/** A checked file is taken to be run as a script, and an imported one not to be. */
function withoutMainGuard(stmt: If, { imported }: ModuleRecord): Block {
  const [only, another] = stmt.branches;
  if (another || only?.test.kind !== "compare" || only.test.ops.join() !== "==") return [stmt];
  const sides = only.test.operands.map((each) =>
    each.kind === "name" ? each.id : each.kind === "str" && each.value,
  );
  if (!sides.includes("__name__") || !sides.includes("__main__")) return [stmt];
  return imported ? stmt.orElse : only.body;
}

export function runTopLevel(ctx: Context, module: ModuleRecord): void {
  const { tree } = module;
  if (!tree) return;
  bindName(ctx, "__name__", str(null));
  let resumeAt = 0;
  const statements: Stmt[] = [];
  for (const stmt of tree.body) {
    if (stmt.kind !== "if") statements.push(stmt);
    else for (const inner of withoutMainGuard(stmt, module)) statements.push(inner);
  }
  for (const stmt of statements) {
    if (!ctx.live) break;
    if (stmt.start < resumeAt) continue;
    const restore = checkpoint(ctx);
    ctx.deadline = ctx.steps + GIVE_UP_STEPS;
    try {
      execute(ctx, stmt);
      // A cell that raises or exits ends itself, and not the notebook.
      const cell = ctx.live ? undefined : module.file?.cells?.find(({ end }) => stmt.start <= end);
      if (!cell) continue;
      restore();
      forgetEffects(ctx, tree, stmt);
      resumeAt = cell.end + 1;
    } catch (error) {
      if (error !== BUDGET_SPENT) noteInternalError(ctx, error);
      restore();
      const names = namesIn(tree, stmt);
      ctx.run.recorder?.abandon(module, stmt);
      forgetNames(
        ctx,
        names.filter((name) => module.scope.variables.get(name)?.state?.kind !== "module"),
      );
    }
  }
  for (const name of tree.sharedNames) if (module.imported) bindName(ctx, name, UNKNOWN);
  markConstants(module, tree);
}
