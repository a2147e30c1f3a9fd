/** Draws a finding with its source lines, in the style of rustc. */
import { lineAround, positionInCell } from "../features/positions";
import type { Finding, Location, Note, SourceFile } from "../infer/api";
import { placeText, writtenText } from "./places";
import { type Paint, type Palette, printable, widthOf } from "./terminal";

/** A longer line is cut down to this many characters around its first mark. */
const MAX_LINE_LENGTH = 160;
/** Unmarked lines are shown between two marked ones, up to this many. */
const MAX_GAP = 2;

/** An underline and its message. A span of several lines is marked on its first. */
interface Mark extends Note {
  readonly symbol: string;
  readonly paint: Paint;
}

/** A mark in screen columns. */
interface Placed {
  readonly from: number;
  readonly to: number;
  readonly mark: Mark;
}

/** Text to draw at a screen column. */
type Piece = readonly [column: number, text: string, paint: Paint];

export function headline({ severity, rule, message }: Finding, palette: Palette): string {
  return palette[severity](`${severity}[${rule}]`) + palette.strong(`: ${printable(message)}`);
}

export function codeFrame(finding: Finding, palette: Palette): string {
  const { file, start, end, labels, related, help } = finding;
  const lineOf = (place: Location): number => positionInCell(place.file, place.start).line;
  const isLocal = (note: Note): boolean => note.file.path === file.path;
  const digits = Math.max(
    ...[finding, ...labels, ...related].map((n) => `${lineOf(n) + 1}`.length),
  );
  const margin = " ".repeat(digits);
  const primary = { symbol: "^", paint: palette[finding.severity] };
  const secondary = (note: Note): Mark => ({ ...note, symbol: "-", paint: palette.note });

  const operands = labels.filter(isLocal).map((label) => ({ ...label, ...primary }));
  const marks = operands.some((label) => lineOf(label) === lineOf(finding))
    ? operands
    : [{ file, start, end, message: "", ...primary }, ...operands];
  const block = (place: Location, blockMarks: readonly Mark[]): string[] => [
    `${margin}${palette.note("-->")} ${printable(placeText(place.file, place.start))}`,
    `${margin} ${palette.note("|")}`,
    ...snippet(place.file, blockMarks).map(([label, text]) =>
      `${palette.note(`${label.padStart(digits)} |`)} ${text}`.trimEnd(),
    ),
  ];
  return [
    headline(finding, palette),
    ...block(finding, marks),
    ...[...labels.filter((label) => !isLocal(label)), ...related].flatMap((note) => [
      `${palette.note("note")}: ${printable(note.message)}`,
      ...block(note, [secondary({ ...note, message: "" })]),
    ]),
    ...(help ? [`${palette.note("help")}: ${printable(help)}`] : []),
  ].join("\n");
}

/** Rows of a margin label and its text. */
function snippet(file: SourceFile, marks: readonly Mark[]): [string, string][] {
  const lineStart = (mark: Mark): number => lineAround(file.text, mark.start).start;
  const rows: [string, string][] = [];
  const draw = (offset: number): void => {
    const [source = "", ...notes] = markedLine(
      writtenText(file),
      offset,
      marks.filter((mark) => lineStart(mark) === offset),
    );
    rows.push([`${positionInCell(file, offset).line + 1}`, source]);
    for (const note of notes) rows.push(["", note]);
  };
  let previous: number | undefined;
  for (const offset of [...new Set(marks.map(lineStart))].sort((a, b) => a - b)) {
    if (previous !== undefined) {
      const gap = positionInCell(file, offset).line - positionInCell(file, previous).line - 1;
      if (gap > MAX_GAP) rows.push(["", "..."]);
      for (let left = gap > MAX_GAP ? 0 : gap; left > 0; left--) {
        previous = file.text.indexOf("\n", previous) + 1;
        draw(previous);
      }
    }
    draw(offset);
    previous = offset;
  }
  return rows;
}

function markedLine(text: string, offset: number, marks: readonly Mark[]): string[] {
  const line = lineAround(text, offset);
  const sorted = marks.toSorted((a, b) => a.start - b.start);
  const wanted = (sorted[0]?.start ?? line.start) - MAX_LINE_LENGTH / 4;
  const start = Math.max(line.start, Math.min(wanted, line.end - MAX_LINE_LENGTH));
  const end = Math.min(line.end, start + MAX_LINE_LENGTH);
  const upTo = (stop: number): string =>
    (start > line.start ? "..." : "") + printable(text.slice(start, Math.min(stop, end)));
  const placed = sorted.map((mark) => {
    const from = widthOf(upTo(mark.start));
    return { from, to: Math.max(from + 1, widthOf(upTo(mark.end))), mark };
  });
  return [upTo(end) + (end < line.end ? "..." : ""), ...layers(placed).flatMap(annotate)];
}

/** Splits marks into groups that do not touch, as `a` and `[i]` would in `a[i]`. */
function layers(marks: readonly Placed[]): Placed[][] {
  const groups: Placed[][] = [];
  for (const mark of marks) {
    const free = groups.find((group) => group.every(({ to }) => to < mark.from));
    if (free) free.push(mark);
    else groups.push([mark]);
  }
  return groups;
}

/** The last message follows its underline; the others hang below theirs, right to left. */
function annotate(marks: readonly Placed[]): string[] {
  const underlines = marks.map(({ from, to, mark }, i): Piece => {
    const message = i === marks.length - 1 ? ` ${printable(mark.message)}`.trimEnd() : "";
    return [from, mark.symbol.repeat(to - from) + message, mark.paint];
  });
  const hanging = marks.slice(0, -1).filter(({ mark }) => mark.message !== "");
  const stems = hanging.map(({ from, mark }): Piece => [from, "|", mark.paint]);
  const messages = hanging.map(({ from, mark }, i): Piece[] => [
    ...stems.slice(0, i),
    [from, printable(mark.message), mark.paint],
  ]);
  return [underlines, ...(stems.length > 0 ? [stems] : []), ...messages.reverse()].map(drawRow);
}

function drawRow(pieces: readonly Piece[]): string {
  let row = "";
  let width = 0;
  for (const [column, text, paint] of pieces) {
    row += " ".repeat(column - width) + paint(text);
    width = column + text.length;
  }
  return row;
}
