/** Which of a scope's statements declare each of its names in a stub. */
import type { Block, ClassDef, Expr, Stmt } from "../../syntax/tree";
import { forEachTargetName } from "../../syntax/walk";
import { importedBy, isImport } from "../fixes/imports";
import { ownNodes } from "../fixes/sources";
import { decoratorsOf, membersOf, statementsOf } from "./signatures";
import { lastName } from "./uses";

export interface Declaration {
  readonly name: string;
  /** One, but for overloads and the parts of a property. */
  readonly statements: readonly Stmt[];
  /** Other statements bind the name too. */
  readonly isRebound: boolean;
}

const UNDECLARED = /^(_|__(all|slots|doc|hash|path|module|name|class|dict)__)$/;

function namesBoundBy(stmt: Stmt): string[] {
  if (stmt.kind === "function" || stmt.kind === "class" || stmt.kind === "typeAlias")
    return [stmt.name.id];
  const names: string[] = [];
  const targets =
    stmt.kind === "assign" ? stmt.targets : stmt.kind === "annotated" ? [stmt.target] : [];
  for (const target of targets) forEachTargetName(target, ({ id }) => void names.push(id));
  return names;
}

function chosen(block: Block, all: readonly Stmt[]): Stmt[] {
  const marked = (...names: string[]): Stmt[] =>
    all.filter(
      (stmt) => stmt.kind === "function" && decoratorsOf(stmt).some((each) => names.includes(each)),
    );
  if (marked("overload").length > 0) return marked("overload");
  if (marked("setter", "deleter").length > 0) return marked("property", "setter", "deleter");
  const declared = all.filter(({ kind }) => kind !== "assign");
  const rest = declared.length > 0 ? declared : all;
  return [rest.findLast((stmt) => block.includes(stmt)) ?? rest[0] ?? []].flat();
}

/** In the order of their first binding. A name that is imported first stays an import. */
export function declarationsIn(block: Block): Declaration[] {
  const bindings = new Map<string, Stmt[]>();
  const imported = new Set<string>();
  for (const stmt of statementsOf(block)) {
    if (isImport(stmt)) for (const { name } of importedBy(stmt)) imported.add(name);
    if (stmt.kind === "delete")
      for (const { id } of stmt.targets.filter((each) => each.kind === "name")) bindings.delete(id);
    for (const name of namesBoundBy(stmt)) {
      const isFallback = imported.has(name) && !block.includes(stmt);
      if (!UNDECLARED.test(name) && !isFallback)
        bindings.set(name, [...(bindings.get(name) ?? []), stmt]);
    }
  }
  return [...bindings].map(([name, all]) => {
    const statements = chosen(block, all);
    return { name, statements, isRebound: statements.length === 1 && all.length > 1 };
  });
}

/** The attributes that methods assign on `self`, each with its annotation if it has one. */
export function attributesOf(cls: ClassDef): Map<string, Expr | null> {
  const found = new Map<string, Expr | null>();
  for (const { def, owner } of membersOf(cls.body, cls)) {
    if (owner !== cls || decoratorsOf(def).includes("staticmethod")) continue;
    const add = (target: Expr, annotation: Expr | null): void => {
      if (target.kind === "tuple") for (const item of target.items) add(item, null);
      if (target.kind !== "attribute" || target.object.kind !== "name") return;
      if (lastName(target.object) === def.params[0]?.name && !UNDECLARED.test(target.name))
        found.set(target.name, found.get(target.name) ?? annotation);
    };
    for (const node of ownNodes(def).sort((a, b) => a.start - b.start)) {
      if (node.kind === "assign") for (const target of node.targets) add(target, null);
      if (node.kind === "annotated") add(node.target, node.annotation);
    }
  }
  return found;
}
