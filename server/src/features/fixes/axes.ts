/** Making shapes fit: insert an axis, drop one of size 1, or transpose. */
import type { RuleName } from "../../domain/rules";
import type { Expr } from "../../syntax/tree";
import type { Candidate } from "./candidate";
import { append, insert, operatorBetween, quote, replace, type TextEdit } from "./edits";
import type { Site } from "./site";

type Sizes = readonly (number | null)[];

interface Change {
  readonly verb: "Transpose" | "Flatten" | "Insert an axis into" | "Drop an axis of";
  readonly suffix: string;
  readonly shape: Sizes;
}

const RULES: readonly RuleName[] = [
  "broadcast",
  "matmul",
  "concatenate",
  "shape",
  "accidental-outer",
  "annotation",
  "docstring",
];
const MAX_OPERANDS = 4;

/** Each way to give an array up to `rank` axes, or at least one more. */
function* changesTo(shape: Sizes, rank: number): Iterable<Change> {
  const long = shape.filter((size) => size !== 1);
  const after = (count: number, rest: string): string => `[${":, ".repeat(count)}${rest}]`;
  if (shape.length > 1 && long.length === 1)
    yield { verb: "Flatten", suffix: ".ravel()", shape: long };
  else if (shape.length > 2 && shape.includes(1)) {
    const at = shape.lastIndexOf(1);
    yield { verb: "Drop an axis of", suffix: after(at, "0"), shape: shape.toSpliced(at, 1) };
  }
  if (shape.length === 2) yield { verb: "Transpose", suffix: ".T", shape: shape.toReversed() };
  for (let count = Math.max(1, rank - shape.length); count > 0; count--) {
    const ones = Array<number>(count).fill(1);
    for (let at = shape.length; at >= 0; at--) {
      const suffix = after(at, ones.map(() => "None").join(", ") + (at === 0 ? ", :" : ""));
      yield { verb: "Insert an axis into", suffix, shape: shape.toSpliced(at, 0, ...ones) };
    }
  }
}

/** Whether `shape` broadcasts to `target` without making it any larger. */
const fitsInto = (shape: Sizes, target: Sizes): boolean =>
  shape.length <= target.length &&
  shape.every((size, axis) => size === 1 || size === target.at(axis - shape.length));

const broadcasts = (a: Sizes, b: Sizes): boolean =>
  a.every((size, axis) => {
    const other = b.at(axis - a.length) ?? 1;
    return size === null || size === 1 || other === 1 || size === other;
  });

/** Null for a change that cannot help, which spares a re-check. */
function oddsOf(
  site: Site,
  old: Sizes,
  change: Change,
  others: readonly Sizes[],
): Candidate["odds"] | null {
  const { verb, shape } = change;
  const grows = shape.length > old.length;
  const matchesRank = others.some(({ length }) => length === shape.length);
  switch (site.finding.rule) {
    case "accidental-outer":
      if (verb === "Flatten") return "likely";
      return old.length === 1 && shape[1] === 1 ? "plausible" : null;
    case "broadcast":
      if (others.length === 0) return grows ? "plausible" : "likely";
      if (!others.some((other) => broadcasts(shape, other))) return null;
      if (others.some((other) => fitsInto(shape, other))) return "likely";
      // A result that is larger than both operands pairs every row with every other.
      return matchesRank && others.some((other) => fitsInto(other, shape)) ? "plausible" : "remote";
    case "matmul":
      if (verb === "Transpose") {
        // In `solve(stack, rows)` the rows are a stack of vectors, and transposed they fit by luck.
        const isStack = site.node.kind === "call" && others.some(({ length }) => length > 2);
        return isStack ? "remote" : "likely";
      }
      return grows && !matchesRank ? null : "plausible";
    case "concatenate":
      if (!matchesRank) return null;
      return verb === "Transpose" ? "plausible" : "likely";
    default:
      return "plausible";
  }
}

function editsFor({ file }: Site, operand: Expr, { suffix }: Change): TextEdit[] {
  if (suffix !== ".T" || operand.kind !== "attribute" || operand.name !== "T") {
    return append(file, operand, suffix);
  }
  const dot = operatorBetween(file, operand.object, { start: operand.end, end: operand.end });
  return [replace({ start: dot.start, end: operand.end }, "")];
}

/** In `a @ a`, the text alone does not say which operand is meant. */
function nameOf({ file, operands }: Site, operand: Expr): string {
  const alike = operands.filter((each) => quote(file, each, "") === quote(file, operand, ""));
  if (alike.length === 1) return quote(file, operand);
  const side = ["the first", "the second"][alike.indexOf(operand)] ?? "a later";
  return `${side} ${quote(file, operand, "operand")}`;
}

/** `frames[mask]`, where the mask is one of each frame. */
function* maskLastAxes(site: Site): Iterable<Candidate> {
  const { node } = site;
  const target =
    node.kind === "assign" ? node.targets[0] : node.kind === "augmented" ? node.target : node;
  if (target?.kind !== "subscript" || site.valueAt(target.index)?.dtypeKind !== "bool") return;
  const title = `Apply the mask to the last axes${site.where()}`;
  yield { title, edits: [insert(target.index.start, "..., ")], odds: "likely" };
}

export function* reshapeOperand(site: Site): Iterable<Candidate> {
  const { finding, node } = site;
  if (finding.rule === "index") yield* maskLastAxes(site);
  if (!RULES.includes(finding.rule)) return;
  const arrays = [...site.operands, ...(node.kind === "augmented" ? [node.target] : [])]
    .flatMap((operand) => {
      const shape = site.valueAt(operand)?.shape;
      return shape?.length ? [{ operand, shape }] : [];
    })
    .slice(0, MAX_OPERANDS)
    .reverse();
  const pairings: Candidate[] = [];
  for (const { operand, shape } of arrays) {
    const remote: Candidate[] = [];
    if (!site.operands.includes(operand)) continue;
    const others = arrays.filter((each) => each.operand !== operand).map((each) => each.shape);
    for (const change of changesTo(shape, Math.max(0, ...others.map(({ length }) => length)))) {
      const odds = oddsOf(site, shape, change, others);
      if (!odds) continue;
      const how = change.verb === "Transpose" ? "" : ` with \`${change.suffix}\``;
      const title = `${change.verb} ${nameOf(site, operand)}${how}${site.where()}`;
      const candidate = { title, edits: editsFor(site, operand, change), odds };
      if (odds === "remote") remote.push(candidate);
      else yield candidate;
    }
    // It is usually the right operand that is amiss, but all pairs are written `a[:, None] - b`.
    pairings.unshift(...remote);
  }
  yield* pairings;
}
