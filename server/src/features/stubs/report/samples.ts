/** A library's sample arguments, which its bundled stubs hold as tables in `_witnesses.pyi`. */
import type { Expr, Module } from "../../../syntax/tree";

/** Patterns, each with its choices. The first that matches counts. */
export type Table = readonly (readonly [key: string, choices: readonly string[]])[];

export interface Samples {
  /** What users import the library as. */
  readonly alias: string;
  /** By name: an expression, then its type. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  readonly typed: Table;
  readonly plain: Table;
  readonly rare: Table;
  readonly required: Table;
  readonly optional: Table;
  readonly calls: Table;
  readonly leftOut: Table;
  readonly unstatable: RegExp;
}

export const SAMPLES_MODULE = "_witnesses";

function stringsOf(node: Expr | null | undefined): string[] {
  if (node?.kind === "str" && node.value !== null) return [node.value];
  if (node?.kind === "tuple") return node.items.flatMap(stringsOf);
  throw new Error(`${SAMPLES_MODULE} may hold only strings, and tables of them`);
}

export function readSamples(tree: Module): Samples {
  const nodes = new Map<string, Expr>();
  for (const stmt of tree.body)
    if (stmt.kind === "assign" && stmt.targets[0]?.kind === "name")
      nodes.set(stmt.targets[0].id, stmt.value);
  const table = (name: string): Table => {
    const node = nodes.get(name);
    if (node?.kind !== "dict") throw new Error(`${SAMPLES_MODULE} has no table ${name}`);
    return node.entries.map(({ key, value }) => [stringsOf(key).join(""), stringsOf(value)]);
  };
  return {
    alias: stringsOf(nodes.get("ALIAS")).join(""),
    values: new Map(table("VALUES")),
    typed: table("TYPED"),
    plain: table("PLAIN"),
    rare: table("RARE"),
    required: table("REQUIRED"),
    optional: table("OPTIONAL"),
    calls: table("CALLS"),
    leftOut: table("LEFT_OUT"),
    unstatable: new RegExp(stringsOf(nodes.get("UNSTATABLE")).join("")),
  };
}

export function isLeftOut({ leftOut }: Samples, name: string, list: string): boolean {
  return leftOut.some(
    ([pattern, lists]) =>
      new RegExp(pattern).test(name) && lists.some((each) => new RegExp(each).test(list)),
  );
}

export function forFunction(table: Table, name: string): readonly string[] | undefined {
  return table.find(([pattern]) => new RegExp(pattern).test(name))?.[1];
}

export function forParameter(
  table: Table,
  fn: string,
  name: string,
): readonly string[] | undefined {
  return table.find(([key]) => {
    const [names = "", pattern = ""] = key.split(": ").reverse();
    return names.split(" ").includes(name) && new RegExp(pattern).test(fn);
  })?.[1];
}
