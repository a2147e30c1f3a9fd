/** An array's size in memory, and where its sizes and dtype came from. */
import { basename } from "node:path";
import { dimText, multiplyDims, productOf } from "../../domain/dim";
import { sizeText } from "../../domain/shapes/shape";
import type { ArrayInfo } from "../../domain/value";
import type { Location, SourceFile } from "../../infer/api";
import type { Sighting } from "../../infer/queries/inspection";
import type { Span } from "../../syntax/tree";
import { cellAt, positionInCell } from "../positions";

const MAX_QUOTED = 48;
const UNITS = ["KiB", "MiB", "GiB", "TiB", "PiB"];

function bytesText(bytes: number): string {
  if (bytes < 1024) return `${bytes} byte${bytes === 1 ? "" : "s"}`;
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), UNITS.length);
  const scaled = bytes / 1024 ** power;
  return `${Number(scaled.toFixed(scaled < 100 ? 1 : 0))} ${UNITS[power - 1]}`;
}

export function memoryText({ shape, dtype, form }: ArrayInfo): string | null {
  const count = shape && productOf(shape);
  const elements = typeof count === "number" ? count.toLocaleString("en-US") : dimText(count);
  if (elements === null) return dtype?.itemsize ? `${bytesText(dtype.itemsize)} per element` : null;
  const total = multiplyDims(count, dtype?.itemsize || null);
  const isReference = dtype?.kind === "object" || dtype?.kind === "vstring";
  const size = typeof total === "number" ? bytesText(total) : total && `${dimText(total)} bytes`;
  if (form === "scalar") return size;
  const counted = `${elements} element${count === 1 ? "" : "s"}`;
  return size ? `${counted}, ${size}${isReference ? " of references" : ""}` : counted;
}

export function excerpt(file: SourceFile, { start, end }: Span, most = MAX_QUOTED): string {
  const characters = [...file.text.slice(start, end).replace(/\s+/g, " ")];
  return characters.length > most
    ? `${characters.slice(0, most - 1).join("")}…`
    : characters.join("");
}

function placeText(origin: Location, here: SourceFile): string {
  const { file, start } = origin;
  const line = positionInCell(file, start).line + 1;
  const cell = cellAt(file, start);
  if (file.path !== here.path) return `${basename(file.path)}:${line}`;
  return cell ? `cell ${cell.index + 1}, line ${line}` : `line ${line}`;
}

/** The one place that every evaluation points to. */
function agreed(places: readonly (Location | null | undefined)[]): Location | null {
  const [first] = places;
  const isSame = places.every(
    (each) =>
      each?.file.path === first?.file.path &&
      each?.start === first?.start &&
      each?.end === first?.end,
  );
  return isSame ? (first ?? null) : null;
}

export function table(rows: readonly (readonly string[])[], rightFrom = Infinity): string[] {
  const width = (text = ""): number => [...text].length;
  return rows.map((row) =>
    row
      .map((cell, column) => {
        const gap = " ".repeat(Math.max(...rows.map((each) => width(each[column]))) - width(cell));
        return column >= rightFrom ? gap + cell : cell + gap;
      })
      .join("  ")
      .trimEnd(),
  );
}

/** A row for each axis and one for the dtype, unless the hovered expression itself made them. */
export function originsText(
  file: SourceFile,
  node: Span,
  { shape }: ArrayInfo,
  seen: readonly Sighting[],
): string | null {
  const row = (label: string, origin: Location | null): string[][] =>
    origin &&
    !(origin.file.path === file.path && origin.start === node.start && origin.end === node.end)
      ? [[label, placeText(origin, file), excerpt(origin.file, origin)]]
      : [];
  const rows = [
    ...(shape ?? []).flatMap((dim, axis) =>
      row(`axis ${axis}: ${sizeText(dim)}`, agreed(seen.map((each) => each.sizeOrigins[axis]))),
    ),
    ...row("dtype", agreed(seen.map((each) => each.dtypeOrigin))),
  ];
  const [first] = rows;
  if (!first) return null;
  const isOne =
    rows.length > (shape?.length ?? Infinity) &&
    rows.every((each) => each[1] === first[1] && each[2] === first[2]);
  return table(isOne ? [first.with(0, shape?.length ? "shape and dtype" : "dtype")] : rows).join(
    "\n",
  );
}
