/** The tree of a notebook. Each cell is parsed alone, so that a broken one costs only itself. */
import type { Cell } from "../infer/api";
import { parse } from "../syntax/parser";
import { scopeOf } from "../syntax/scope";
import type { Block, Module, Stmt } from "../syntax/tree";
import { descendants } from "../syntax/walk";
import { expandMarks, hasMarks } from "./notebook-marks";

export interface CodeCell extends Cell {
  readonly mayFail?: boolean;
}

export function parseNotebook(text: string, cells: readonly CodeCell[]): Module {
  const trees = cells.map(({ start, end }) => shifted(parse(text.slice(start, end)), start));
  const union = (key: "storedAttributes" | "sharedNames" | "mutatedNames"): string[] => [
    ...new Set(trees.flatMap((tree) => tree[key])),
  ];
  const module: Module = {
    kind: "module",
    start: 0,
    end: text.length,
    body: trees.flatMap((tree) => tree.body),
    directives: trees.flatMap((tree) => tree.directives),
    tooDeep: trees.flatMap((tree) => tree.tooDeep),
    storedAttributes: union("storedAttributes"),
    sharedNames: union("sharedNames"),
    mutatedNames: union("mutatedNames"),
  };
  const body = cells.flatMap((cell, at) => {
    const tree = trees[at] as Module;
    const block: Block = hasMarks(text.slice(cell.start, cell.end))
      ? expandMarks(tree, text, (offset) => namesDefinedBy(module, offset))
      : tree.body;
    return cell.mayFail ? [excused(block, cell)] : block;
  });
  return { ...module, body };
}

/** The cell inside `try: ... except: pass`. */
function excused(body: Block, { start, end }: Cell): Stmt {
  const handlers = [{ start: end + 1, end: end + 1, type: null, name: null, body: [] }];
  return { kind: "try", start, end, body, handlers, orElse: [], finally: [] };
}

/** A copy of a node, or of any part of one, that lies `distance` further on. */
function shifted<T>(part: T, distance: number): T {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.map((item) => shifted(item, distance)) as T;
  const copy = { ...part } as Record<string, unknown>;
  for (const key in copy) {
    const value = copy[key];
    copy[key] =
      key === "start" || key === "end" ? (value as number) + distance : shifted(value, distance);
  }
  return copy as T;
}

/** The global names, other than modules, that may have a value once the statement at `offset` ends. */
function namesDefinedBy(module: Module, offset: number): string[] {
  const body = module.body.filter(({ kind, start }) => kind !== "import" && start <= offset);
  const names = [...scopeOf({ ...module, body }).bindings.keys(), ...module.sharedNames];
  const isStarImport = (stmt: Stmt): boolean => stmt.kind === "importFrom" && stmt.names === null;
  if (!body.some(isStarImport)) return names;
  const { bindings } = scopeOf(module);
  const starred = descendants(module).flatMap((node) =>
    node.kind === "name" && !bindings.has(node.id) ? [node.id] : [],
  );
  return [...new Set([...names, ...starred])];
}
