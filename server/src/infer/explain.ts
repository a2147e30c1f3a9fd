/** Adds to a failure what its operands are, and where their sizes came from. */
import { identicalDims } from "../domain/dim";
import type { Failure } from "../domain/failure";
import type { ArrayValue, Value } from "../domain/value";
import { LineIndex } from "../syntax/lines";
import type { Expr, Span, Stmt } from "../syntax/tree";
import type { Location, Note, SourceFile } from "./api";
import type { Context, Fault, Frame } from "./context";
import { describeValue } from "./describe";

const MAX_QUOTED = 40;
const MAX_TRACE = 200;

export function placeOf({ site, scope }: Frame): Location | null {
  const { file } = scope.module;
  return site && file ? { file, start: site.start, end: site.end } : null;
}

/** The nodes that a site's operands were evaluated from, in the same order. */
function operandNodes(site: Expr | Stmt | null): readonly Expr[] {
  switch (site?.kind) {
    case "binary":
      return [site.left, site.right];
    case "compare":
      return site.operands;
    case "unary":
      return [site.operand];
    case "attribute":
      return [site.object];
    case "subscript":
      return [site.object, site.index];
    case "augmented":
      return [site.target, site.value];
    case "assign": {
      const target = site.targets[0];
      return target?.kind === "subscript" ? [site.value, target.object] : [site.value];
    }
    case "call": {
      const head = site.callee.kind === "attribute" ? site.callee.object : site.callee;
      return [head, ...site.args.map((arg) => arg.value)];
    }
    default:
      return site && site.kind !== "expression" && "start" in site ? [site as Expr] : [];
  }
}

function operandsOf(frame: Frame): [Expr, Value][] {
  const pairs: [Expr, Value][] = [];
  for (const [position, node] of operandNodes(frame.site).entries()) {
    const value = frame.operands[position];
    if (!value) continue;
    const items =
      value.kind === "tuple"
        ? value.sequence.items
        : value.kind === "list"
          ? value.state?.items
          : null;
    if ((node.kind === "tuple" || node.kind === "list") && items?.length === node.items.length) {
      for (const [at, item] of node.items.entries()) pairs.push([item, items[at] as Value]);
    }
    pairs.push([node, value]);
  }
  return pairs;
}

function quote(file: SourceFile, span: Span, otherwise: string): string {
  const text = file.text.slice(span.start, span.end);
  return text.length <= MAX_QUOTED && !/[\r\n]/.test(text) ? `\`${text}\`` : otherwise;
}

/** How a message should refer to a value: by the user's own words if it is an operand. */
export function labelOf(frame: Frame | null, value: Value, otherwise: string): string {
  const file = frame?.scope.module.file;
  if (!frame || !file) return otherwise;
  const node = operandsOf(frame).find(([, operand]) => operand === value)?.[0];
  return node ? quote(file, node, otherwise) : otherwise;
}

/** Follows an array back through its inputs for as long as they too have the property. */
function earliest(array: ArrayValue, has: (array: ArrayValue) => boolean): ArrayValue {
  let current = array;
  for (let hops = 0; hops < MAX_TRACE; hops++) {
    const input = current.origin?.inputs.find((each) => each.origin && has(each));
    if (!input) break;
    current = input;
  }
  return current;
}

function originNote(array: ArrayValue, label: string, failure: Failure): Note | null {
  const { dtype, shape } = array.state;
  const size = failure.sizes.find((each) => shape?.includes(each));
  let source = array;
  let message = `${label} gets its shape here`;
  if (["cast", "overflow", "unsupported-dtype"].includes(failure.rule)) {
    source = earliest(array, (each) => each.state.dtype?.key === dtype?.key);
    message = `${label} gets its dtype here`;
  } else if (size !== undefined) {
    const rank = shape?.length;
    source = earliest(
      array,
      ({ state }) => state.shape?.length === rank && !!state.shape?.includes(size),
    );
    message = `${label} gets its size ${size} here`;
  } else {
    source = earliest(array, (each) => each.state.shape?.length === shape?.length);
  }
  return source.origin && { ...source.origin.place, message };
}

function lineName({ file, start }: Location): string {
  const cell = file.cells?.findLast((each) => each.start <= start);
  const line = new LineIndex(file.text.slice(cell?.start, start)).lineCount;
  return cell ? `line ${line} of cell ${cell.index + 1}` : `line ${line}`;
}

/** `a - a.mean(axis=1)` clashes because the mean lost an axis that would have lined up. */
function lostAxisHelp(arrays: readonly [string, ArrayValue][]): string | null {
  for (const [label, array] of arrays) {
    const { shape } = array.state;
    const { origin } = earliest(array, (each) => each.state.shape?.length === shape?.length);
    if (!shape || !origin || origin.lostAxis === null) continue;
    const kept = shape.toSpliced(origin.lostAxis, 0, 1);
    const fits = ([, { state }]: [string, ArrayValue]): boolean =>
      state.shape?.length === kept.length &&
      kept.every((dim, axis) => dim === 1 || identicalDims(dim, state.shape?.[axis] ?? null));
    if (!arrays.some(fits)) continue;
    return `${label} lost axis ${origin.lostAxis} on ${lineName(origin.place)}; pass keepdims=True there`;
  }
  return null;
}

export function explain(ctx: Context, frame: Frame, failure: Failure): Fault {
  const place = placeOf(frame);
  const labels: Note[] = [];
  const origins: Note[] = [];
  const arrays: [string, ArrayValue][] = [];
  for (const [node, value] of place ? operandsOf(frame) : []) {
    const cases = value.kind === "union" ? value.members : [value];
    const array = cases.find((each) => each.kind === "array");
    if (!place || !array) continue;
    const label = quote(place.file, node, "this operand");
    const message = `${label} is ${describeValue(ctx, value)}`;
    labels.push({ file: place.file, start: node.start, end: node.end, message });
    arrays.push([label, array]);
    const note = originNote(array, label, failure);
    const inside = note?.file === place.file && note.start >= place.start && note.end <= place.end;
    if (note && !inside) origins.push(note);
  }
  const help = failure.help ?? (failure.rule === "broadcast" ? lostAxisHelp(arrays) : null);
  return { failure, place, labels, origins, help, chain: [] };
}
