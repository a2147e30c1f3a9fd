/** How a function's body first uses a parameter, read from its syntax. */
import type { Call, Expr, FunctionDef, Stmt } from "../../../syntax/tree";
import { type AnyNode, descendants } from "../../../syntax/walk";
import { lastName } from "./subjects";

const CONVERTERS =
  /^(array|as(any|contiguous|fortran|f)?array(_chkfinite)?|atleast_[123]d|require|convert_to_tensor|constant)$/;

export const isName = (node: AnyNode | undefined, id: string): boolean =>
  node?.kind === "name" && node.id === id;

/** Finds a function of the module by its name. */
type Lookup = (name: string) => FunctionDef | null;

/** The module's own `_as_vector(x)` converts too, if it does so at once. */
function converts(node: AnyNode, name: string, lookUp: Lookup): node is Call {
  const [first] = node.kind === "call" ? node.args : [];
  if (node.kind !== "call" || first?.form !== "positional" || !isName(first.value, name))
    return false;
  const inner = node.callee.kind === "name" ? lookUp(node.callee.id) : null;
  if (!inner?.params[0]) return CONVERTERS.test(lastName(node.callee));
  return conversionOf(inner, inner.params[0].name, () => null) !== null;
}

/** `not isinstance(x, np.ndarray)` */
function isArrayTest(node: AnyNode, name: string): boolean {
  if (node.kind !== "not" || node.operand.kind !== "call") return false;
  const { callee, args } = node.operand;
  return isName(callee, "isinstance") && isName(args[0]?.value, name);
}

const isNoneTest = (node: AnyNode, name: string): boolean =>
  node.kind === "compare" && isName(node.operands[0], name) && node.operands[1]?.kind === "none";

export function targetsIn(node: AnyNode): readonly Expr[] {
  if (node.kind === "annotated") return [node.target];
  if (node.kind !== "assign") return [];
  return node.targets.flatMap((target) => (target.kind === "tuple" ? target.items : [target]));
}

/** A function that writes into what it converted needs the caller's own array. */
function isWritten(def: FunctionDef, conversion: Call): boolean {
  if (lastName(conversion.callee) === "array") return false;
  const nodes = descendants(def);
  const holder = nodes.find((node) => node.kind === "assign" && node.value === conversion);
  const [target] = holder ? targetsIn(holder) : [];
  if (target?.kind !== "name") return false;
  const isPart = (expr: Expr): boolean =>
    expr.kind === "subscript" && isName(expr.object, target.id);
  return nodes.some(
    (node) =>
      targetsIn(node).some(isPart) ||
      (node.kind === "augmented" && (isPart(node.target) || isName(node.target, target.id))) ||
      (node.kind === "call" &&
        node.args.some(({ name, value }) => name === "out" && isName(value, target.id))),
  );
}

/** The conversion, if that is all that the body does with the argument as it was passed. */
export function conversionOf(def: FunctionDef, name: string, lookUp: Lookup): Call | null {
  let found: Call | null = null;
  const visit = (block: readonly Stmt[]): "raw" | "rebound" | "clean" => {
    for (const stmt of block) {
      const [guard, other] = stmt.kind === "if" ? stmt.branches : [];
      // `if weights is not None: weights = np.asarray(weights)`
      const isGuard = guard && (isNoneTest(guard.test, name) || isArrayTest(guard.test, name));
      if (stmt.kind === "if" && isGuard && !other) {
        const endings = [visit(guard.body), visit(stmt.orElse)];
        if (endings.includes("raw")) return "raw";
        if (found && endings.includes("rebound")) return "rebound";
        continue;
      }
      const nodes = descendants(stmt);
      const conversions = nodes.filter((node) => converts(node, name, lookUp));
      const stores = nodes.flatMap(targetsIn).filter((target) => isName(target, name));
      const tests = nodes.filter((node) => isNoneTest(node, name));
      const uses = nodes.filter((node) => isName(node, name));
      if (uses.length > conversions.length + stores.length + tests.length) return "raw";
      found ??= conversions[0] ?? null;
      if (targetsIn(stmt).some((target) => isName(target, name))) return "rebound";
    }
    return "clean";
  };
  return visit(def.body) === "raw" || (found && isWritten(def, found)) ? null : found;
}
