/**
 * The signatures of a file's functions. The parameters are typed first, and each result is then
 * inferred from a copy of the file that declares them, so that it holds for all that they admit.
 */
import type { Analyzer, SourceFile } from "../../infer/api";
import { type Survey, survey, type Variation } from "../../infer/queries/survey";
import { scopeOf } from "../../syntax/scope";
import type { Block, ClassDef, FunctionDef } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import { parameterTypes, parseDocstring } from "../../types/docstring";
import type { Dialect } from "../fixes/annotation-text";
import { applyEdits } from "../fixes/edits";
import { boundNames } from "../fixes/imports";
import { ownNodes } from "../fixes/sources";
import {
  ARRAY_CLASSES,
  ARRAY_LIKE,
  everyOption,
  type Hint,
  type Library,
  mapArrays,
  NONE,
} from "./hint";
import { inputHint, isOnlyConverted } from "./inputs";
import { packageOf } from "./names";
import { completed, documentedResult, outputHint } from "./outputs";
import { withVariables } from "./pass-through";
import { type Signature, sourceEdits } from "./source-edits";
import { lastName, usesOf } from "./uses";

export interface Member {
  readonly def: FunctionDef;
  readonly owner: ClassDef | null;
}

interface Inputs extends Signature, Member {
  readonly library: Library | null;
  /** The array-likes that are as good as arrays, as they are converted before any other use. */
  readonly converted: readonly Variation[];
}

/** Their objects have `.shape` too. */
const RIVALS = /^(torch|pandas|polars|xarray|cupy|dask|keras|scipy\.sparse|h5py|sympy)\b/;

/** The statements of a scope, through `if`, `try` and `with`, but not those that only a script runs. */
export function statementsOf(block: Block): Block {
  return block.flatMap((stmt) => {
    if (stmt.kind === "with") return statementsOf(stmt.body);
    if (stmt.kind === "try") {
      const handlers = stmt.handlers.flatMap(({ body }) => body);
      return statementsOf([...stmt.body, ...stmt.orElse, ...handlers, ...stmt.finally]);
    }
    if (stmt.kind !== "if") return stmt;
    const branches = stmt.branches.filter(({ test }) =>
      descendants(test).every((node) => node.kind !== "str" || node.value !== "__main__"),
    );
    return statementsOf([...branches.flatMap(({ body }) => body), ...stmt.orElse]);
  });
}

export function membersOf(block: Block, owner: ClassDef | null = null): Member[] {
  return statementsOf(block).flatMap((stmt) => {
    if (stmt.kind === "class") return membersOf(stmt.body, stmt);
    return stmt.kind === "function" ? { def: stmt, owner } : [];
  });
}

export const decoratorsOf = ({ decorators }: FunctionDef | ClassDef): string[] =>
  decorators.map((each) => lastName(each.kind === "call" ? each.callee : each));

function docstringOf({ body: [first] }: FunctionDef | ClassDef): string {
  return (first?.kind === "expression" && first.value.kind === "str" && first.value.value) || "";
}

function libraryFinder(file: SourceFile): (def: FunctionDef) => Library | null {
  const imported = boundNames(file).flatMap(({ name, path }) => (path ? { name, path } : []));
  const among = (names: typeof imported): Library | null | undefined => {
    if (names.some(({ path }) => RIVALS.test(path))) return null;
    const tops = new Set(
      names.map(({ path }) => packageOf(path)).filter((top) => top in ARRAY_CLASSES),
    );
    if (tops.size > 1) tops.delete("numpy");
    return tops.size > 1 ? null : ([...tops][0] as Library | undefined);
  };
  return (def) => {
    const used = new Set(descendants(def).flatMap((node) => (node.kind === "name" ? node.id : [])));
    const own = among(imported.filter(({ name }) => used.has(name)));
    return own === undefined ? (among(imported) ?? null) : own;
  };
}

function inputsOf(seen: Survey, member: Member, library: Library | null, dialect: Dialect): Inputs {
  const { def, owner } = member;
  const code = seen.codeOf(def);
  const ofClass = owner && def.name.id === "__init__" ? parameterTypes(docstringOf(owner)) : [];
  const documented = new Map([...ofClass, ...parameterTypes(docstringOf(def))]);
  const hasReceiver = owner !== null && !decoratorsOf(def).includes("staticmethod");
  const converted: Variation[] = [];
  const params = def.params.map((param, position) => {
    if (param.annotation || (hasReceiver && position === 0)) return null;
    const uses = usesOf(code, param.name);
    const hint = inputHint(param, { uses, library, documented: documented.get(param.name) });
    if (hint?.every((each) => each === ARRAY_LIKE || each === NONE) && isOnlyConverted(uses))
      converted.push({ position, orNone: hint.includes(NONE) });
    // NumPy's typing has no names for sizes, and `Literal[3]` would refuse an array of `int`s.
    return hint && dialect === "numpy"
      ? mapArrays(hint, (array) => ({ ...array, shape: array.shape?.map(() => null) ?? null }))
      : hint;
  });
  return { ...member, params, result: null, library, converted };
}

/** A body that only stands in for those of subclasses says nothing of their results. */
function isPlaceholder({ def, owner }: Member, members: readonly Member[]): boolean {
  if (!owner || def.name.id === "__init__") return false;
  const isEmpty = def.body.every(
    (stmt) => stmt.kind === "pass" || (stmt.kind === "expression" && stmt.value.kind !== "call"),
  );
  const isOverridden = members.some(
    (other) =>
      other.def.name.id === def.name.id &&
      other.owner?.bases.some(({ value }) => lastName(value) === owner.name.id),
  );
  return isEmpty || isOverridden;
}

function resultOf(seen: Survey, inputs: Inputs, copy: FunctionDef, dialect: Dialect): Signature {
  const { def, params, library, converted } = inputs;
  if (def.returns || def.isAsync || scopeOf(def).isGenerator) return inputs;
  const returns = ownNodes(def).filter((node) => node.kind === "return");
  if (returns.every(({ value }) => !value || value.kind === "none")) {
    const onlyRaises = def.body.at(-1)?.kind === "raise" && returns.length === 0;
    return onlyRaises ? inputs : { ...inputs, result: [NONE] };
  }
  const options = params.flatMap((hint) => everyOption(hint ?? []));
  const sizes = new Set(options.flatMap((each) => (each.kind === "array" && each.shape) || []));
  const hintFor = (...changes: Variation[]): Hint | null | undefined => {
    const outline = seen.resultOf(copy, [...converted, ...changes]);
    return outline?.length === 0 ? undefined : outputHint(outline);
  };
  const inferred = hintFor() ?? null;
  const ranks = options.flatMap((each) => {
    if (each.kind === "array") return each.shape !== null;
    return each === ARRAY_LIKE ? false : [];
  });
  const trustsRank = ranks.length > 0 && ranks.every(Boolean) && !params.slice(1).includes(null);
  const doc = parseDocstring(docstringOf(def));
  const result = completed(inferred, documentedResult(def, doc, library ?? "numpy", trustsRank));
  if (!result) return inputs;
  const signature = withVariables({ def, params, result }, dialect, hintFor);
  const isOwn = (size: number | string | null): boolean =>
    typeof size !== "string" || sizes.has(size);
  return {
    ...signature,
    result: mapArrays(signature.result ?? result, (array) => ({
      ...array,
      shape: array.shape?.map((size) => (isOwn(size) ? size : null)) ?? null,
    })),
  };
}

/** `also` may ask more of the copy, whose definitions are in the same order as the file's. */
export function signaturesOf(
  analyzer: Analyzer,
  file: SourceFile,
  dialect: Dialect,
  also?: (seen: Survey) => void,
): Signature[] {
  const members = membersOf(file.tree.body);
  const libraryOf = libraryFinder(file);
  const overloaded = members.filter(({ def }) => decoratorsOf(def).includes("overload"));
  const isOverloaded = ({ def, owner }: Member): boolean =>
    overloaded.some((each) => each.owner === owner && each.def.name.id === def.name.id);
  const inputs = survey(analyzer, file, (seen) =>
    members.map((member) => {
      const found = inputsOf(seen, member, libraryOf(member.def), dialect);
      return isOverloaded(member) ? { ...found, params: found.params.map(() => null) } : found;
    }),
  );
  const copy = file.withText(applyEdits(file.text, sourceEdits(file, inputs, dialect)));
  const copies = membersOf(copy.tree.body);
  return survey(analyzer, copy, (seen) => {
    also?.(seen);
    return inputs.map((each, at) => {
      const def = copies[at]?.def;
      const isOpen = isOverloaded(each) || isPlaceholder(each, members);
      return def && !isOpen ? resultOf(seen, each, def, dialect) : each;
    });
  });
}

export const dialectOf = (file: SourceFile): Dialect =>
  boundNames(file).some(({ path }) => path && packageOf(path) === "jaxtyping")
    ? "jaxtyping"
    : "numpy";
