/** The operation that fails, which for a fault inside a called function is not where it is reported. */
import type { Finding, SourceFile } from "../../infer/api";
import { type Operand, operandsAt } from "../../infer/queries/operands";
import type { Expr, Span } from "../../syntax/tree";
import { type AnyNode, descendants, nodesAt } from "../../syntax/walk";
import type { Project } from "../../workspace/workspace";
import { applyEdits, covers, replace, textOf, whereIs } from "./edits";

export interface Site extends Span {
  readonly file: SourceFile;
  readonly finding: Finding;
  readonly node: AnyNode;
  /** The nodes around `node`, innermost first. */
  readonly parents: readonly AnyNode[];
  /** The calls in this file that lead to it, innermost first. */
  readonly calls: readonly AnyNode[];
  /** What the operation reads. The items of a tuple, list or slice follow it. */
  readonly operands: readonly Expr[];
  /** What a part of the failing statement evaluated to. */
  valueAt(node: Span): Operand | undefined;
  /** What these parts of `whole` evaluate to, even those that a failure in it kept from running. */
  valuesOfParts(whole: Expr, parts: readonly Expr[]): (Operand | undefined)[];
  /** The end of a title, which names the line of an edit that is away from the report. */
  where(edit?: Span): string;
}

/** How `related` words the calls down to the failing line. */
const LINK = /^it happens here|passes it on here$/;

const STATEMENTS = new Set(
  `module expression assign annotated augmented if for while try with match function class import
  importFrom typeAlias return raise assert delete global nonlocal pass break continue
  unparsed`.split(/\s+/),
);

export const isExpr = (node: AnyNode): node is Expr =>
  !STATEMENTS.has(node.kind) && !node.kind.endsWith("Pattern");

/** The nodes that hold the whole span, innermost first. */
export const nodesAround = (file: SourceFile, span: Span): AnyNode[] =>
  nodesAt(file.tree, span.start)
    .filter((node) => covers(node, span))
    .reverse();

export function exprAt(file: SourceFile, span: Span): Expr | undefined {
  const [node] = nodesAround(file, span);
  return node && isExpr(node) && covers(span, node) ? node : undefined;
}

function withItems(node: Expr | null): Expr[] {
  if (node?.kind === "slice") return [node.lower, node.upper, node.step].flatMap(withItems);
  if (node?.kind === "tuple" || node?.kind === "list") {
    return [node, ...node.items.flatMap(withItems)];
  }
  return node ? [node] : [];
}

function operandsOf(node: AnyNode): readonly Expr[] {
  const indexOf = (target: Expr): Expr[] => (target.kind === "subscript" ? [target.index] : []);
  switch (node.kind) {
    case "binary":
      return [node.left, node.right];
    case "compare":
      return node.operands;
    case "unary":
      return [node.operand];
    case "attribute":
      return [node.object];
    case "subscript":
      return [node.object, node.index];
    case "augmented":
      return [...indexOf(node.target), node.value];
    case "assign":
      return [...node.targets.flatMap(indexOf), node.value];
    case "annotated":
    case "return":
      return node.value ? [node.value] : [];
    case "call": {
      const receiver = node.callee.kind === "attribute" ? [node.callee.object] : [];
      return [...receiver, ...node.args.map(({ value }) => value)];
    }
    default:
      return isExpr(node) ? [node] : [];
  }
}

/** `a` of `a[i] = x` is read, but to convert it there would store into a copy. */
function isStoredInto(node: Expr, statement: AnyNode | undefined): boolean {
  const targets =
    statement?.kind === "assign" || statement?.kind === "delete"
      ? statement.targets
      : statement?.kind === "augmented"
        ? [statement.target]
        : [];
  return targets.some((target) => target.start === node.start);
}

export function siteOf(project: Project, file: SourceFile, finding: Finding): Site | undefined {
  const route = [finding, ...finding.related.filter(({ message }) => LINK.test(message))]
    .filter((place) => place.file.path === file.path)
    .reverse();
  const { start, end } = route[0] ?? finding;
  const [node, ...parents] = nodesAround(file, { start, end });
  if (!node || node.kind === "module") return undefined;
  const statement = [node, ...parents].find((each) => !isExpr(each));
  const outermost = [node, ...parents].findLast(isExpr) ?? node;

  let values: readonly Operand[] | undefined;
  const notes = [...finding.labels, ...finding.related];
  function valueAt(span: Span): Operand | undefined {
    values ??= project.analyzer.ask(file, operandsAt(descendants(outermost).filter(isExpr)));
    const seen = values.filter((each) => covers(each, span) && covers(span, each));
    // Of several evaluations, the one that failed is the one that the finding describes.
    const note = notes.find((each) => covers(each, span) && covers(span, each));
    return (
      seen.find(({ text }) => note?.message.endsWith(` is ${text}`)) ??
      seen.findLast(({ kind }) => kind !== "unknown") ??
      seen[0]
    );
  }

  function valuesOfParts(whole: Expr, parts: readonly Expr[]): (Operand | undefined)[] {
    let tuple = "(";
    const spans = parts.map((part) => {
      const from = whole.start + tuple.length + 1;
      tuple += `(${textOf(file, part)}),`;
      return { start: from, end: from + part.end - part.start };
    });
    const probe = file.withText(applyEdits(file.text, [replace(whole, `${tuple})`)]));
    const seen = project.analyzer.ask(probe, operandsAt(spans));
    return spans.map((span) => {
      const own = seen.filter((each) => each.start === span.start);
      return own.find(({ kind }) => kind === "array") ?? own[0];
    });
  }

  return {
    valuesOfParts,
    file,
    finding,
    start,
    end,
    node,
    parents,
    calls: route.slice(1).flatMap((place) => exprAt(file, place) ?? []),
    operands: operandsOf(node)
      .flatMap(withItems)
      .filter((operand) => !isStoredInto(operand, statement)),
    valueAt,
    where: (edit = node) => whereIs(file, edit, finding),
  };
}
