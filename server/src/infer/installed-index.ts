/** The names that an installed module or class binds, read off its syntax. */
import { parse } from "../syntax/parser";
import { sectionsOf } from "../syntax/sections";
import type { Block, ClassDef, Expr, FunctionDef, Stmt, TypeParameter } from "../syntax/tree";
import type { SourceFile } from "./api";

export type Declaration =
  | { readonly kind: "functions"; readonly defs: readonly FunctionDef[] }
  | { readonly kind: "class"; readonly def: ClassDef }
  | { readonly kind: "value"; readonly expr: Expr; readonly typeParams?: readonly TypeParameter[] }
  /** `name` is null for the module itself. */
  | ({ readonly kind: "import"; readonly name: string | null } & ImportSource)
  /** A definition that is parsed when it is first wanted. */
  | { readonly kind: "unread"; readonly read: () => Declaration }
  | { readonly kind: "opaque" };

export interface ImportSource {
  readonly module: string;
  readonly level: number;
}

export interface Index {
  readonly names: Map<string, Declaration>;
  /** The latest first. */
  readonly stars: ImportSource[];
}

/** `overload` for both `overload` and `typing.overload`, called or subscripted. */
export function lastName(expr: Expr): string | null {
  if (expr.kind === "call") return lastName(expr.callee);
  if (expr.kind === "subscript") return lastName(expr.object);
  return expr.kind === "name" ? expr.id : expr.kind === "attribute" ? expr.name : null;
}

export const isDecorated = (def: FunctionDef | ClassDef, name: string): boolean =>
  def.decorators.some((each) => lastName(each) === name);

export function docstringOf({ body }: FunctionDef | ClassDef): string | null {
  const [first] = body;
  return first?.kind === "expression" && first.value.kind === "str" ? first.value.value : null;
}

/** `lazy_loader.attach(__name__, submod_attrs={"filters": ["gaussian"]})` */
function indexLazyImports({ names }: Index, value: Expr): void {
  if (value.kind !== "call" || lastName(value) !== "attach") return;
  const table = value.args.find((arg) => arg.value.kind === "dict")?.value;
  for (const { key, value: listed } of table?.kind === "dict" ? table.entries : []) {
    if (key?.kind !== "str" || !key.value || !("items" in listed)) continue;
    for (const item of listed.items) {
      if (item.kind === "str" && item.value)
        names.set(item.value, { kind: "import", module: key.value, level: 1, name: item.value });
    }
  }
}

/** A type for run time, as `np.float32` is, rather than a placeholder such as `Any`. */
const isRealType = (declaration: Declaration | undefined): boolean =>
  declaration?.kind === "value" &&
  (declaration.expr.kind === "binary" ||
    (declaration.expr.kind === "attribute" && declaration.expr.name !== "Any"));

/** Of several alternatives, the first that binds a name counts. */
function indexAlternatives(index: Index, blocks: readonly Block[], isForCheckers: boolean): void {
  const taken = new Map<string, Declaration>();
  for (const { names, stars } of blocks.map(indexOf)) {
    index.stars.unshift(...stars);
    for (const [name, declaration] of names) {
      const earlier = taken.get(name);
      // Checkers get `np.floating[_32Bit]`, which tells us less than the `np.float32` that runs.
      const isSharper = isForCheckers && earlier?.kind === "value" && isRealType(declaration);
      if (!earlier || isSharper) taken.set(name, declaration);
    }
  }
  for (const [name, declaration] of taken) index.names.set(name, declaration);
}

function indexStatement(index: Index, stmt: Stmt): void {
  const { names } = index;
  switch (stmt.kind) {
    case "function": {
      const earlier = names.get(stmt.name.id);
      const overloads =
        earlier?.kind === "functions"
          ? earlier.defs.filter((def) => isDecorated(def, "overload"))
          : [];
      // The implementation comes last, for its docstring.
      names.set(stmt.name.id, { kind: "functions", defs: [...overloads, stmt] });
      return;
    }
    case "class":
      names.set(stmt.name.id, { kind: "class", def: stmt });
      return;
    case "typeAlias":
      names.set(stmt.name.id, { kind: "value", expr: stmt.value, typeParams: stmt.typeParams });
      return;
    case "assign":
      indexLazyImports(index, stmt.value);
      for (const target of stmt.targets)
        if (target.kind === "name") names.set(target.id, { kind: "value", expr: stmt.value });
      return;
    case "annotated":
      if (stmt.target.kind === "name")
        names.set(
          stmt.target.id,
          stmt.value ? { kind: "value", expr: stmt.value } : { kind: "opaque" },
        );
      return;
    case "import":
      for (const { name, alias } of stmt.names) {
        const module = alias ? name : (name.split(".")[0] as string);
        names.set(alias ?? module, { kind: "import", module, level: 0, name: null });
      }
      return;
    case "importFrom": {
      const { module, level } = stmt;
      if (stmt.names === null) index.stars.unshift({ module, level });
      for (const { name, alias } of stmt.names ?? [])
        names.set(alias ?? name, { kind: "import", module, level, name });
      return;
    }
    case "if": {
      const isForCheckers = stmt.branches.some(({ test }) => lastName(test) === "TYPE_CHECKING");
      const blocks = [...stmt.branches.map(({ body }) => body), stmt.orElse];
      indexAlternatives(index, blocks, isForCheckers);
      return;
    }
    case "try": {
      const blocks = [[...stmt.body, ...stmt.orElse], ...stmt.handlers.map(({ body }) => body)];
      indexAlternatives(index, blocks, false);
      return;
    }
    case "with":
      for (const inner of stmt.body) indexStatement(index, inner);
      return;
    default:
      return;
  }
}

const indexes = new WeakMap<Block | SourceFile, Index>();

export function indexOf(block: Block): Index {
  let index = indexes.get(block);
  if (!index) {
    index = { names: new Map(), stars: [] };
    for (const stmt of block) indexStatement(index, stmt);
    indexes.set(block, index);
  }
  return index;
}

export function indexOfFile(file: SourceFile): Index {
  let index = indexes.get(file);
  if (index) return index;
  index = file.isParsedAhead ? indexOf(file.tree.body) : { names: new Map(), stars: [] };
  for (const { name, text } of file.isParsedAhead ? [] : sectionsOf(file.text)) {
    if (name === null) {
      for (const stmt of parse(text).body) indexStatement(index, stmt);
      continue;
    }
    let body: Block | undefined;
    const read = (): Declaration => {
      body ??= parse(text).body;
      return indexOf(body).names.get(name) ?? { kind: "opaque" };
    };
    index.names.set(name, { kind: "unread", read });
  }
  indexes.set(file, index);
  return index;
}
