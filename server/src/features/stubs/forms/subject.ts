/** The file under judgement, its signatures, and what a rule hands back. */
import type { RuleName } from "../../../domain/rules";
import type { Note } from "../../../infer/api";
import type { Block, ClassDef, FunctionDef, Span } from "../../../syntax/tree";
import type { Project } from "../../../workspace/workspace";
import type { TextEdit } from "../../fixes/edits";
import { type Declarations, type Guarded, lastName, statementsOf } from "./declarations";
import { type Place, placeIn } from "./form";

export interface Signature {
  readonly def: FunctionDef;
  /** The classes around it, outermost first. */
  readonly owners: readonly ClassDef[];
  readonly guards: readonly Block[];
}

export interface Subject {
  readonly project: Project;
  readonly module: Declarations;
  readonly isStub: boolean;
  /** The code that the signatures describe: the `.py` beside a stub, or else the file itself. */
  readonly source: Declarations | undefined;
  /** Those of one name in one scope stay together, in order. */
  readonly functions: readonly (readonly Signature[])[];
}

/** Described rather than built, since few faults are ever mended. */
export type Remedy = { readonly title: string } & (
  | { readonly edits: readonly TextEdit[] }
  /** Each span becomes a name that may need importing. */
  | { readonly spans: readonly Span[]; readonly module: string; readonly name: string }
);

export interface Fault {
  readonly rule: RuleName;
  readonly span: Span;
  readonly message: string;
  readonly help: string | null;
  readonly related?: readonly Note[];
  readonly remedy?: Remedy;
}

export function functionsIn(
  statements: readonly Guarded[],
  owners: readonly ClassDef[] = [],
): Signature[][] {
  const groups = new Map<string, Signature[]>();
  const methods: Signature[][] = [];
  for (const { stmt, guards } of statements) {
    if (stmt.kind === "class")
      methods.push(...functionsIn(statementsOf(stmt.body), [...owners, stmt]));
    if (stmt.kind !== "function") continue;
    const group = groups.get(stmt.name.id) ?? [];
    groups.set(stmt.name.id, group);
    group.push({ def: stmt, owners, guards });
  }
  return [...groups.values(), ...methods];
}

export const isDecorated = ({ decorators }: FunctionDef | ClassDef, name: string): boolean =>
  decorators.some((each) => lastName(each) === name);

export const hasReceiver = ({ def, owners }: Signature): boolean =>
  owners.length > 0 && !isDecorated(def, "staticmethod");

export const placeOf = ({ module }: Subject, { def, owners }: Signature): Place =>
  placeIn(
    module,
    [...owners, def].flatMap(({ typeParams }) => typeParams),
  );

/** How a call to it starts. */
export function calleeText({ def, owners }: Signature): string {
  const owner = owners.at(-1)?.name.id;
  return owner && /^__(init|new)__$/.test(def.name.id) ? owner : def.name.id;
}

/** NumPy's stubs derive `float64` from `float` since 2.2. */
export function hasBuiltinBases({ project }: Subject): boolean {
  const [major = 0, minor = 0] = project.target.get("numpy")?.version ?? [];
  return major > 2 || (major === 2 && minor >= 2);
}

/** The definition that runs when a signature is called. */
export function implementationOf(
  { source }: Subject,
  { def, owners }: Signature,
): { def: FunctionDef; module: Declarations } | undefined {
  const [top, ...rest] = [...owners, def].map(({ name }) => name.id);
  const found = source?.member(top ?? "");
  if (found?.kind !== "declared") return undefined;
  let stmt: Guarded["stmt"] | undefined = found.stmt;
  for (const name of rest) {
    const inner: Guarded[] = stmt?.kind === "class" ? statementsOf(stmt.body, true) : [];
    stmt = inner.findLast(
      ({ stmt: each }) =>
        (each.kind === "class" || each.kind === "function") && each.name.id === name,
    )?.stmt;
  }
  return stmt?.kind === "function" ? { def: stmt, module: found.module } : undefined;
}
