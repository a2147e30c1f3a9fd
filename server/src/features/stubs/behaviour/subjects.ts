/** The functions and methods that a file declares, each with its overloads. */
import type { SourceFile } from "../../../infer/api";
import type { Callee } from "../../../infer/queries/trial";
import type { Block, ClassDef, Expr, FunctionDef, Parameter } from "../../../syntax/tree";

export interface Subject {
  readonly callee: Callee;
  readonly owner: ClassDef | null;
  /** Its overloads in order, or else its one definition. */
  readonly signatures: readonly [FunctionDef, ...FunctionDef[]];
  /** The last definition, which holds the body where the annotations are inline. */
  readonly last: FunctionDef;
  /** Whether the first parameter takes the instance or the class. */
  readonly isBound: boolean;
  readonly access: "call" | "class" | "instance" | "property";
}

export function lastName(expr: Expr): string {
  if (expr.kind === "call") return lastName(expr.callee);
  if (expr.kind === "subscript") return lastName(expr.object);
  return expr.kind === "name" ? expr.id : expr.kind === "attribute" ? expr.name : "";
}

export const isDecorated = ({ decorators }: FunctionDef, pattern: RegExp): boolean =>
  decorators.some((each) => pattern.test(lastName(each)));

const conditionalNames = (block: Block, isInside = false): string[] =>
  block
    .filter((stmt) => stmt.kind === "if" || (isInside && stmt.kind === "function"))
    .flatMap((stmt) => {
      if (stmt.kind !== "if") return stmt.kind === "function" ? stmt.name.id : [];
      return conditionalNames([...stmt.branches.flatMap(({ body }) => body), ...stmt.orElse], true);
    });

function accessOf(def: FunctionDef, owner: ClassDef | null): Subject["access"] {
  if (!owner) return "call";
  if (isDecorated(def, /^(static|class)method$/)) return "class";
  return isDecorated(def, /^(cached_)?property$/) ? "property" : "instance";
}

function subjectsIn(block: Block, owner: ClassDef | null): Subject[] {
  // Which of the definitions under an `if` applies is not ours to say.
  const passedOver = new Set([...conditionalNames(block), "__new__", "_"]);
  const groups = new Map<string, FunctionDef[]>();
  for (const stmt of block) {
    if (stmt.kind !== "function" || stmt.isAsync || passedOver.has(stmt.name.id)) continue;
    if (isDecorated(stmt, /^(setter|deleter)$/)) continue;
    groups.set(stmt.name.id, [...(groups.get(stmt.name.id) ?? []), stmt]);
  }
  return [...groups].map(([name, defs]) => {
    const last = defs.at(-1) as FunctionDef;
    const [first = last, ...rest] = defs.filter((def) => isDecorated(def, /^overload$/));
    return {
      callee: { owner: owner?.name.id ?? null, name },
      owner,
      signatures: [first, ...rest],
      last,
      isBound: owner !== null && !isDecorated(last, /^staticmethod$/),
      access: accessOf(last, owner),
    };
  });
}

export const subjectsOf = ({ tree }: SourceFile): Subject[] => [
  ...subjectsIn(tree.body, null),
  ...tree.body.filter((stmt) => stmt.kind === "class").flatMap((cls) => subjectsIn(cls.body, cls)),
];

export const ownParameters = ({ isBound }: Subject, def: FunctionDef): readonly Parameter[] =>
  def.params.slice(Number(isBound && def.params[0]?.form !== "star"));

export const nameOf = ({ callee: { owner, name } }: Subject): string =>
  owner === null ? name : `${owner}.${name}`;
