/** The names that a module or class body binds, with version and platform guards decided. */
import type { Block, ClassDef, Expr, FunctionDef, Stmt, TypeAlias } from "../../syntax/tree";

export interface ImportSource {
  readonly module: string;
  readonly level: number;
}

export type Binding =
  | { readonly kind: "functions"; readonly defs: readonly FunctionDef[] }
  | ClassDef
  | TypeAlias
  | {
      readonly kind: "variable";
      readonly start: number;
      readonly annotation: Expr | null;
      readonly value: Expr | null;
    }
  /** `name` is null for the module itself. `X as X` is exported. */
  | (ImportSource & {
      readonly kind: "import";
      readonly name: string | null;
      readonly isExported: boolean;
    })
  /** Bound under a condition that we cannot decide, or by a line that does not parse. */
  | { readonly kind: "uncertain" };

export interface Bindings {
  readonly names: Map<string, Binding>;
  /** The latest first. */
  readonly stars: ImportSource[];
  /** `__all__`. An expression stands for another module's: `__all__ += core.__all__`. */
  all: (string | Expr)[] | null;
}

export function lastName(expr: Expr): string | null {
  if (expr.kind === "call") return lastName(expr.callee);
  if (expr.kind === "subscript") return lastName(expr.object);
  return expr.kind === "name" ? expr.id : expr.kind === "attribute" ? expr.name : null;
}

export const isDecorated = (def: FunctionDef, name: string): boolean =>
  def.decorators.some((each) => lastName(each) === name);

const PLATFORM = "linux";

/** Whether a guard holds on Python 3.`minor`; null if it is no guard that checkers know. */
function holds(test: Expr, minor: number): boolean | null {
  if (test.kind === "bool") return test.value;
  if (lastName(test) === "TYPE_CHECKING") return true;
  if (test.kind === "not") {
    const inner = holds(test.operand, minor);
    return inner === null ? null : !inner;
  }
  if (test.kind === "logical") {
    const values = test.operands.map((each) => holds(each, minor));
    const decisive = test.op === "or";
    return values.includes(decisive) ? decisive : values.includes(null) ? null : !decisive;
  }
  if (test.kind !== "compare" || test.ops.length !== 1) return null;
  const [left, right] = test.operands as [Expr, Expr];
  const [op] = test.ops;
  if (lastName(left) === "platform" && right.kind === "str" && (op === "==" || op === "!="))
    return (right.value === PLATFORM) === (op === "==");
  if (lastName(left) !== "version_info" || right.kind !== "tuple") return null;
  const [major = 0, wanted = 0] = right.items.map((each) =>
    each.kind === "int" ? Number(each.value) : 0,
  );
  const isReached = major < 3 || (major === 3 && minor >= wanted);
  return op === ">=" || op === ">" ? isReached : op === "<" || op === "<=" ? !isReached : null;
}

function listed(value: Expr): (string | Expr)[] {
  if (value.kind === "binary") return [...listed(value.left), ...listed(value.right)];
  if (value.kind === "list" || value.kind === "tuple") return value.items.flatMap(listed);
  if (value.kind === "starred") return listed(value.value);
  if (value.kind === "str") return value.value ? [value.value] : [];
  return value.kind === "attribute" ? [value.object] : [];
}

function bindFunction({ names }: Bindings, def: FunctionDef): void {
  const earlier = names.get(def.name.id);
  if (earlier?.kind === "uncertain" && isDecorated(def, "overload")) return;
  const defs = earlier?.kind === "functions" ? earlier.defs : [];
  const overloads = defs.filter((each) => isDecorated(each, "overload"));
  const isAccessor = isDecorated(def, "setter") || isDecorated(def, "deleter");
  // Callers never see the implementation that follows overloads.
  if (isAccessor || (overloads.length > 0 && !isDecorated(def, "overload"))) return;
  names.set(def.name.id, { kind: "functions", defs: [...overloads, def] });
}

function bind(into: Bindings, stmt: Stmt, minor: number): void {
  const { names } = into;
  const bindAll = (block: Block) => {
    for (const inner of block) bind(into, inner, minor);
  };
  switch (stmt.kind) {
    case "function":
      bindFunction(into, stmt);
      return;
    case "class":
    case "typeAlias":
      names.set(stmt.name.id, stmt);
      return;
    case "assign":
    case "annotated": {
      const { start, value } = stmt;
      const annotation = stmt.kind === "annotated" ? stmt.annotation : null;
      for (const target of stmt.kind === "assign" ? stmt.targets : [stmt.target]) {
        if (target.kind !== "name") continue;
        if (target.id === "__all__" && value) into.all = listed(value);
        else names.set(target.id, { kind: "variable", start, annotation, value });
      }
      return;
    }
    case "augmented":
      if (lastName(stmt.target) === "__all__") into.all?.push(...listed(stmt.value));
      return;
    case "expression": {
      const { value } = stmt;
      if (value.kind !== "call" || value.callee.kind !== "attribute" || !into.all) return;
      if (lastName(value.callee.object) !== "__all__") return;
      const given = value.args.flatMap((arg) => listed(arg.value));
      if (value.callee.name === "remove")
        into.all = into.all.filter((each) => !given.includes(each));
      else into.all.push(...given);
      return;
    }
    case "import":
      for (const { name, alias } of stmt.names) {
        const module = alias ? name : (name.split(".")[0] as string);
        const isExported = alias === name;
        names.set(alias ?? module, { kind: "import", module, level: 0, name: null, isExported });
      }
      return;
    case "importFrom": {
      const { module, level } = stmt;
      if (stmt.names === null) into.stars.unshift({ module, level });
      for (const { name, alias } of stmt.names ?? [])
        names.set(alias ?? name, {
          kind: "import",
          module,
          level,
          name,
          isExported: alias === name,
        });
      return;
    }
    case "if": {
      const at = stmt.branches.findIndex(({ test }) => holds(test, minor) !== false);
      const branch = stmt.branches[at];
      if (!branch || holds(branch.test, minor)) {
        bindAll(branch?.body ?? stmt.orElse);
        return;
      }
      for (const block of [...stmt.branches.slice(at).map(({ body }) => body), stmt.orElse])
        for (const name of bindingsOf(block, minor).names.keys())
          names.set(name, { kind: "uncertain" });
      return;
    }
    case "try":
      bindAll([...stmt.body, ...stmt.orElse]);
      return;
    case "unparsed":
      // It may have been one more overload, or the only definition.
      for (const name of stmt.names.slice(0, 2)) names.set(name, { kind: "uncertain" });
      return;
    default:
      return;
  }
}

export function bindingsOf(block: Block, minor: number): Bindings {
  const bindings: Bindings = { names: new Map(), stars: [], all: null };
  for (const stmt of block) bind(bindings, stmt, minor);
  return bindings;
}
