/** The shapes of an operator's operands, aligned as the operator aligns them. */
import { type Dim, dimsEqual } from "../../domain/dim";
import { dtypeText } from "../../domain/dtypes/describe";
import { isPlainClass } from "../../domain/join";
import { sizeText, symbolicGap } from "../../domain/shapes/shape";
import type { SourceFile } from "../../infer/api";
import {
  type Inspection,
  inspectionOf,
  type Sighting,
  sightings,
  sightingsAt,
} from "../../infer/queries/inspection";
import type { Expr, Span } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import type { Project } from "../../workspace/workspace";
import type { Hover } from "../results";
import { excerpt, memoryText, table } from "./array-facts";

const MAX_LABEL = 24;
const NUMBERS = ["bool", "int", "float", "complex"];

interface Operation {
  readonly op: string;
  readonly left: Expr;
  readonly right: Expr;
  /** The expression that holds the result, if there is one. */
  readonly result: Expr | null;
}

/** Undefined is a column that the operand does not have. */
type Columns = readonly (Dim | undefined)[];

interface Layout {
  readonly rows: readonly [Columns, Columns];
  /** The column that a product sums over. */
  readonly contracted: number | null;
  readonly clashes: readonly number[];
}

function operationAt(node: AnyNode, offset: number): Operation | undefined {
  if (node.kind === "binary") return { ...node, result: node };
  if (node.kind === "augmented")
    return { op: `${node.op}=`, left: node.target, right: node.value, result: null };
  if (node.kind !== "compare") return undefined;
  const at = node.operands.findLastIndex(({ end }) => end <= offset);
  const [op, left, right] = [node.ops[at], node.operands[at], node.operands[at + 1]];
  if (!op || !left || !right || /i[sn]/.test(op)) return undefined;
  return { op, left, right, result: node.ops.length === 1 ? node : null };
}

function padded(columns: Columns, count: number): Columns {
  return [...Array<undefined>(count - columns.length).fill(undefined), ...columns];
}

function layOut(op: string, a: readonly Dim[], b: readonly Dim[]): Layout {
  const isProduct = op.startsWith("@") && a.length > 0 && b.length > 0;
  let [left, right]: [Columns, Columns] = [a, b];
  if (isProduct) {
    // The columns end in n, k and m, of which a vector has only k.
    const [n, m] = [a.length > 1 ? [undefined] : [], b.length > 1 ? [undefined] : []];
    left = [...a, ...m];
    right = [...b.slice(0, -2), ...n, ...b.slice(-2)];
  }
  const count = Math.max(left.length, right.length);
  const rows = [padded(left, count), padded(right, count)] as const;
  const contracted = isProduct ? count - 1 - Number(b.length > 1) : null;
  const clashes = rows[0].flatMap((x, column) => {
    const y = rows[1][column];
    if (x === undefined || y === undefined)
      return x === undefined && isInPlace(op) && !isProduct ? [column] : [];
    const isFixed = column === contracted;
    const stretches = !isFixed && (y === 1 || (x === 1 && !isInPlace(op)));
    const differs =
      (dimsEqual(x, y) === false &&
        (isFixed || (typeof x === "number" && typeof y === "number"))) ||
      symbolicGap(x, y) !== null;
    return differs && !stretches ? [column] : [];
  });
  return { rows, contracted, clashes };
}

const isInPlace = (op: string): boolean => op.endsWith("=") && !/^[=!<>]=$/.test(op);

function shapeOf(operand: Inspection | undefined): readonly Dim[] | null {
  if (operand && NUMBERS.includes(operand.text)) return [];
  return operand?.info && isPlainClass(operand.info.cls) ? operand.info.shape : null;
}

const elementText = ({ info, text }: Inspection): string =>
  info ? (info.dtype ? dtypeText(info.dtype) : "?") : text;

const cells = (columns: Columns): string[] =>
  columns.map((dim) => (dim === undefined ? "" : sizeText(dim)));

/** The first evaluation in which the operands clash, or else what holds of them all. */
function operandsOf({ op, left, right }: Operation, seen: readonly Sighting[]): Inspection[] {
  let latest: Sighting[] = [];
  for (const sighting of seen) {
    if (sightingsAt([sighting], left).length > 0) latest = [sighting];
    if (sightingsAt([sighting], right).length === 0) continue;
    const pair = [inspectionOf(latest), inspectionOf([sighting])];
    const [a, b] = pair.map(shapeOf);
    if (a && b && layOut(op, a, b).clashes.length > 0) return pair as Inspection[];
  }
  return [left, right].flatMap((span) => inspectionOf(sightingsAt(seen, span)) ?? []);
}

/** `a += b` is seen twice at its target, and the second time holds the result. */
function withoutStores({ op, left, right }: Operation, seen: readonly Sighting[]): Sighting[] {
  const isAt = (sighting: Sighting | undefined, span: Span): boolean =>
    sighting?.start === span.start && sighting.end === span.end;
  return seen.filter(
    (each, at) => !(isInPlace(op) && isAt(each, left) && isAt(seen[at - 1], right)),
  );
}

function diagram(
  file: SourceFile,
  operation: Operation,
  [a, b]: readonly [Inspection, Inspection],
  result: Inspection | undefined,
): string | null {
  const [x, y] = [shapeOf(a), shapeOf(b)];
  if (!x || !y || x.length + y.length === 0) return null;
  const { rows, contracted, clashes } = layOut(operation.op, x, y);
  const lines = [
    ["", excerpt(file, operation.left, MAX_LABEL), elementText(a), ...cells(rows[0])],
    [operation.op, excerpt(file, operation.right, MAX_LABEL), elementText(b), ...cells(rows[1])],
  ];
  const [clash] = clashes;
  if (clash !== undefined) {
    const marks = [
      "",
      "",
      "",
      ...rows[0].map((_, column) => (clashes.includes(column) ? "^" : "")),
    ];
    const [p, q] = [cells(rows[0])[clash], cells(rows[1])[clash]];
    const reason = p === "" ? "the left side cannot gain an axis" : `${p} is not ${q}`;
    return `${table([...lines, marks], 3).join("\n")} ${reason}`;
  }
  const shape: Columns | null = shapeOf(result);
  const columns = contracted === null ? shape : shape?.toSpliced(contracted, 0, undefined);
  if (result && columns?.length === rows[0].length)
    lines.push(["=", "", elementText(result), ...cells(columns)]);
  return table(lines, 3).join("\n");
}

export function operatorHover(
  project: Project,
  file: SourceFile,
  node: AnyNode,
  offset: number,
): Hover | undefined {
  const operation = operationAt(node, offset);
  if (!operation) return undefined;
  const { left, right, result } = operation;
  const spans = result ? [left, right, result] : [left, right];
  const seen = withoutStores(
    operation,
    project.analyzer.ask(file, sightings(spans), project.callersOf(file)),
  );
  const [a, b] = operandsOf(operation, seen);
  const outcome = result ? inspectionOf(sightingsAt(seen, result)) : undefined;
  const text = a && b && diagram(file, operation, [a, b], outcome);
  if (!text) return undefined;
  const isClash = layOut(operation.op, shapeOf(a) ?? [], shapeOf(b) ?? []).clashes.length > 0;
  const memory = !isClash && outcome?.info && memoryText(outcome.info);
  const blocks: Hover["blocks"] = [
    { kind: "figure", text },
    ...(memory ? [{ kind: "text" as const, text: memory }] : []),
  ];
  return { start: node.start, end: node.end, blocks };
}
