/** How a file can refer to a module or one of its members, adding imports where it has none. */
import type { SourceFile } from "../../infer/api";
import type { Expr, Import, ImportFrom, Stmt } from "../../syntax/tree";
import { descendants, forEachTargetName, nodesAt } from "../../syntax/walk";
import { cellAt, lineAround } from "../positions";
import { insert, lineBreakOf, type TextEdit } from "./edits";

export interface BoundName {
  readonly name: string;
  /** The dotted name of what was imported; null for any other binding. */
  readonly path: string | null;
}

export const isImport = (node: { kind: string }): node is Import | ImportFrom =>
  node.kind === "import" || node.kind === "importFrom";

export function importedBy(node: Import | ImportFrom): BoundName[] {
  return (node.names ?? []).map(({ name, alias }) => {
    if (node.kind === "importFrom") {
      return { name: alias ?? name, path: `${".".repeat(node.level)}${node.module}.${name}` };
    }
    const top = name.replace(/\..*/, "");
    return alias ? { name: alias, path: name } : { name: top, path: top };
  });
}

/** In any scope, once for each binding. */
export function boundNames({ tree }: SourceFile): BoundName[] {
  const bound: BoundName[] = [];
  const add = (name: string): void => void bound.push({ name, path: null });
  const addTarget = (target: Expr | null): void => {
    if (target) forEachTargetName(target, ({ id }) => add(id));
  };
  for (const node of descendants(tree)) {
    if (isImport(node)) bound.push(...importedBy(node));
    if ("target" in node) addTarget(node.target);
    if ("params" in node) for (const { name } of node.params) add(name);
    if (node.kind === "assign") node.targets.forEach(addTarget);
    if (node.kind === "with") for (const { target } of node.items) addTarget(target);
    if (node.kind === "comprehension") for (const { target } of node.clauses) addTarget(target);
    if (node.kind === "function" || node.kind === "class" || node.kind === "typeAlias") {
      add(node.name.id);
    }
  }
  return bound;
}

/** The offset of the line on which a statement starts, decorators included. */
export function lineStartOf(file: SourceFile, statement: Stmt): number {
  const decorator = "decorators" in statement ? statement.decorators[0] : undefined;
  const { start } = lineAround(file.text, Math.min(statement.start, decorator?.start ?? Infinity));
  return start === 0 && file.text.startsWith("\ufeff") ? 1 : start;
}

/** Collects the imports that new code needs, the first of which is at `offset`. */
export class Imports {
  /** Those that have certainly run by then. */
  private readonly visible: readonly (Import | ImportFrom)[];
  private readonly lines = new Set<string>();
  /** New members, by the statement that they join or else by their module. */
  private readonly members = new Map<ImportFrom | string, Set<string>>();
  private bound: readonly BoundName[] | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly offset: number,
  ) {
    this.visible = nodesAt(file.tree, offset)
      .flatMap((node) => (node.kind === "module" || node.kind === "function" ? node.body : []))
      .filter(isImport)
      .filter(({ end }) => end <= offset);
  }

  /** Whether anything of this top-level package is imported. */
  has(top: string): boolean {
    return this.visible.flatMap(importedBy).some(({ path }) => path?.split(".")[0] === top);
  }

  hasMember(module: string, name: string): boolean {
    return this.nameOf(`${module}.${name}`) !== undefined;
  }

  /** The file's name for a module. A new import takes the customary `alias`, if that is free. */
  module(path: string, alias: string = path): string {
    const known = this.nameOf(path);
    if (known) return known;
    const name = this.isFree(alias, path) ? alias : path;
    this.lines.add(name === path ? `import ${path}` : `import ${path} as ${name}`);
    return name;
  }

  /** The same for a member. If its name is taken, it is reached through its module. */
  member(module: string, name: string, moduleAlias: string = module): string {
    const path = `${module}.${name}`;
    const known = this.nameOf(path);
    if (known) return known;
    if (this.nameOf(module) || !this.isFree(name, path)) {
      return `${this.module(module, moduleAlias)}.${name}`;
    }
    const home =
      this.visible
        .filter((node) => node.kind === "importFrom")
        .find((node) => node.module === module && node.level === 0 && node.names) ?? module;
    this.members.set(home, (this.members.get(home) ?? new Set<string>()).add(name));
    return name;
  }

  edits(): TextEdit[] {
    const lines = [...this.lines].sort();
    const edits: TextEdit[] = [];
    for (const [home, members] of this.members) {
      const names = [...members].sort().join(", ");
      if (typeof home === "string") lines.push(`from ${home} import ${names}`);
      else edits.push(insert(home.names?.at(-1)?.end ?? home.end, `, ${names}`));
    }
    return lines.length > 0 ? [...edits, this.place(lines)] : edits;
  }

  private nameOf(path: string): string | undefined {
    return this.visible.flatMap(importedBy).findLast((each) => each.path === path)?.name;
  }

  private isFree(name: string, path: string): boolean {
    this.bound ??= boundNames(this.file);
    return this.bound.every((each) => each.name !== name || each.path === path);
  }

  /** After an import of the same package, or else the opening imports, or else the docstring. */
  private place(lines: readonly string[]): TextEdit {
    const { file, offset } = this;
    const lineBreak = lineBreakOf(file);
    const { body } = file.tree;
    const endOf = (statement: Stmt): number => lineAround(file.text, statement.end).end;
    const isDocstring = (node: Stmt): boolean =>
      node === body[0] && node.kind === "expression" && node.value.kind === "str";
    const isAbove = (node: Stmt): boolean => endOf(node) < offset;
    const code = body.find((node) => !isAbove(node) || !(isImport(node) || isDocstring(node)));
    const top = /^\w+ (\w+)/.exec(lines[0] ?? "")?.[1];
    const imports = body.filter(isImport).filter(isAbove);
    const anchor =
      imports.findLast((node) =>
        importedBy(node).some(({ path }) => path?.split(".")[0] === top),
      ) ??
      body.findLast((node) => node.start < (code?.start ?? Infinity)) ??
      imports.at(-1);
    const text = lines.join(lineBreak);
    if (anchor) return insert(endOf(anchor), lineBreak.repeat(isImport(anchor) ? 1 : 2) + text);
    return insert(code ? this.aboveComments(code) : 0, text + lineBreak.repeat(2));
  }

  /** Comments just above a statement stay with it, but a shebang, an encoding or a header stay first. */
  private aboveComments(statement: Stmt): number {
    const { file } = this;
    const start = lineStartOf(file, statement);
    const top = cellAt(file, start)?.start ?? 0;
    const comments = /(?<=\n\r?\n)(#.*\r?\n)+$/.exec(file.text.slice(top, start));
    return start - (comments?.[0].length ?? 0);
  }
}
