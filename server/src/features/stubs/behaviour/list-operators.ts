/** Operators that mean something else for a list, which the interpreter leaves to other checkers. */
import type { Expr, FunctionDef } from "../../../syntax/tree";
import { type AnyNode, descendants } from "../../../syntax/walk";
import { isName, targetsIn } from "./conversion";

const ORDERINGS = ["<", "<=", ">", ">="];
const SIMPLE = ["assign", "annotated", "augmented", "expression", "return"];
/** What lies in these may not run. */
const BRANCHING = ["conditional", "logical", "lambda", "comprehension"];

function effectOf(node: AnyNode, name: string, isNumber: (expr: Expr) => boolean): string | null {
  const isList = (expr: Expr | undefined): boolean => isName(expr, name);
  const undefinedFor = (operator: string): string =>
    `raises: \`${operator}\` does not apply to the items of a list`;
  switch (node.kind) {
    case "unary":
      return isList(node.operand) ? undefinedFor(node.op) : null;
    case "call":
      return isName(node.callee, "abs") && isList(node.args[0]?.value) ? undefinedFor("abs") : null;
    case "augmented":
      if (!isList(node.target) || !isNumber(node.value)) return null;
      return node.op === "*" && node.value.kind === "int"
        ? "repeats the list"
        : undefinedFor(`${node.op}=`);
    case "compare": {
      const [op = ""] = node.ops;
      const sides = node.operands.slice(0, 2);
      if (!sides.some(isList) || !sides.some(isNumber)) return null;
      if (op === "==" || op === "!=") return "compares the list as a whole, not its items";
      return ORDERINGS.includes(op) ? undefinedFor(op) : null;
    }
    case "binary": {
      const sides = [node.left, node.right];
      if (node.op === "+" && sides.every(isList)) return "joins the list to itself";
      const isCount = sides.some((side) => side.kind === "int" && side.value !== 1);
      return node.op === "*" && sides.some(isList) && isCount ? "repeats the list" : null;
    }
    default:
      return null;
  }
}

/** What goes wrong if `name` is a list, in the statements that certainly see it as it was passed. */
export function listOperatorIn(
  def: FunctionDef,
  name: string,
  numbers: readonly string[],
): string | null {
  const unchanged = new Set(numbers);
  const isNumber = (expr: Expr): boolean =>
    expr.kind === "int" ||
    expr.kind === "float" ||
    (expr.kind === "name" && unchanged.has(expr.id));
  for (const stmt of def.body) {
    const nodes = descendants(stmt);
    const isPlain =
      SIMPLE.includes(stmt.kind) && !nodes.some(({ kind }) => BRANCHING.includes(kind));
    const effect = isPlain && nodes.map((node) => effectOf(node, name, isNumber)).find(Boolean);
    if (effect) return effect;
    const stores = nodes.flatMap((node) => ("target" in node ? [node.target] : targetsIn(node)));
    const mayLeave = !isPlain && nodes.some((node) => isName(node, name) || node.kind === "return");
    if (mayLeave || stores.some((target) => isName(target, name))) return null;
    for (const target of stores) if (target.kind === "name") unchanged.delete(target.id);
  }
  return null;
}
