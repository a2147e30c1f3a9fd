/** Python's `and`, `or`, `not` and chained comparisons, where `&`, `|` and `~` were meant. */

import type { Operand } from "../../infer/queries/operands";
import type { Compare, Expr, Span } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import type { Candidate } from "./candidate";
import {
  append,
  bracket,
  insert,
  isBracketed,
  operatorBetween,
  replace,
  type TextEdit,
  textOf,
  withBrackets,
  wrap,
} from "./edits";
import { isExpr, type Site } from "./site";

type Values = ReadonlyMap<Expr, Operand | undefined>;

/** What the connectives and chains in a condition combine. */
function leavesOf(node: Expr): Expr[] {
  if (node.kind === "not") return leavesOf(node.operand);
  if (node.kind === "logical") return node.operands.flatMap(leavesOf);
  return node.kind === "compare" && node.ops.length > 1 ? [...node.operands] : [node];
}

const holdsArray = (values: Values, node: Expr): boolean =>
  leavesOf(node).some((leaf) => values.get(leaf)?.kind === "array");

/** The operands of `a & b | c`, as they stand in the text. */
function bitOperands(site: Site, node: Expr): Span[] {
  const isOpen = node.kind === "binary" && "&|^".includes(node.op) && !isBracketed(site.file, node);
  return isOpen
    ? [...bitOperands(site, node.left), ...bitOperands(site, node.right)]
    : [withBrackets(site.file, node)];
}

/** `a > 0 & b < 1` is read as `a > (0 & b) < 1`. Empty if nothing binds too tightly. */
function bracketComparisons(site: Site, node: Compare): TextEdit[] {
  const parts = node.operands.map((operand) => bitOperands(site, operand));
  if (parts.every(({ length }) => length === 1)) return [];
  return parts.slice(1).flatMap((right, at) => {
    const [from, to] = [parts[at]?.at(-1), right[0]];
    return from && to ? wrap({ start: from.start, end: to.end }, "(", ")") : [];
  });
}

function splitChain({ file }: Site, node: Compare): TextEdit[] {
  const repeats = node.operands.slice(1, -1).map((middle) => {
    const span = withBrackets(file, middle);
    return insert(span.end, `) & (${textOf(file, span)}`);
  });
  return [...wrap(node, "(", ")"), ...repeats];
}

/** Null if an operand is not boolean, since `&` and `~` then work on bits. */
function elementwise(site: Site, values: Values, node: Expr): TextEdit[] | null {
  const { file } = site;
  function nested(operand: Expr): TextEdit[] | null {
    const inner = elementwise(site, values, operand);
    const isTight = operand.kind === "not" && holdsArray(values, operand);
    if (!inner || isTight) return inner;
    const [open, close] = bracket(file, operand);
    return open && close ? [open, ...inner, close] : inner;
  }
  if (node.kind === "compare")
    return node.ops.length > 1 && holdsArray(values, node) ? splitChain(site, node) : [];
  if (node.kind === "not") {
    // `~True` is -2.
    if (!holdsArray(values, node)) return [];
    const inner = nested(node.operand);
    const { start } = withBrackets(file, node.operand);
    return inner && [replace({ start: node.start, end: start }, "~"), ...inner];
  }
  if (node.kind !== "logical") return values.get(node)?.dtypeKind === "bool" ? [] : null;
  const edits: TextEdit[] = [];
  for (const [at, operand] of node.operands.entries()) {
    const [previous, inner] = [node.operands[at - 1], nested(operand)];
    if (!inner) return null;
    const symbol = node.op === "and" ? "&" : "|";
    if (previous) edits.push(replace(operatorBetween(file, previous, operand), symbol));
    edits.push(...inner);
  }
  return edits;
}

const isConnective = ({ kind }: AnyNode): boolean => kind === "logical" || kind === "not";

/** A condition needs one answer, however the masks in it are combined. */
function* reduced(site: Site, node: Expr, edits: readonly TextEdit[]): Iterable<Candidate> {
  for (const method of ["any", "all"]) {
    const ends = append(site.file, node, `.${method}()`);
    const opening = ends.filter(({ start }) => start === node.start);
    yield {
      title: `Test whether ${method === "any" ? "any element is" : "all elements are"} true${site.where()}`,
      edits: [...opening, ...edits, ...ends.slice(opening.length)],
      odds: "remote",
      group: method,
    };
  }
}

export function* combineMasks(site: Site): Iterable<Candidate> {
  const { finding, node, parents } = site;
  if (!isExpr(node) || !["truth-value", "unsupported-dtype"].includes(finding.rule)) return;
  const comparison = [node, ...parents].find(({ kind }) => kind !== "binary");
  const brackets = comparison?.kind === "compare" ? bracketComparisons(site, comparison) : [];
  if (comparison?.kind === "compare" && brackets.length > 0) {
    yield {
      title: `Put brackets around each comparison${site.where()}`,
      edits: brackets,
      odds: "likely",
    };
    yield* reduced(site, comparison, brackets);
    return;
  }
  if (finding.rule !== "truth-value") return;
  const outside = parents.findIndex((each) => !isConnective(each));
  const whole = parents.slice(0, outside).findLast(isExpr) ?? node;
  const leaves = leavesOf(whole);
  const seen = site.valuesOfParts(whole, leaves);
  const edits = elementwise(site, new Map(leaves.map((leaf, at) => [leaf, seen[at]])), whole);
  if (edits?.length) {
    const used = ["&", "|", "~"].filter((symbol) =>
      edits.some(({ text }) => text.includes(symbol)),
    );
    // The middle of a chain is now evaluated twice, which a call may notice.
    const repeatsCall = edits.some(({ text }) => /^\) & \(.*\w\(/s.test(text));
    yield {
      title: `Use ${used.map((symbol) => `\`${symbol}\``).join(" and ")} on each element${site.where()}`,
      edits,
      odds: repeatsCall ? "plausible" : "likely",
    };
    if (whole.kind !== "not") yield* reduced(site, whole, edits);
  }
  yield* reduced(site, node, []);
}
