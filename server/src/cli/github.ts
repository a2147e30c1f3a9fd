/** `--format github`: the workflow commands that GitHub Actions shows as annotations. */
import type { Finding } from "../infer/api";
import { placeOf, placeText } from "./places";
import { printable, withoutLogCommands } from "./terminal";

/** One line, whatever the file holds or is called. */
export function annotation(finding: Finding): string {
  const { file, start, severity, rule, message, help, related } = finding;
  const properties = Object.entries({ ...rangeOf(finding), title: `arraylens (${rule})` })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(",");
  // The job's log shows the message without the properties, so it repeats the place.
  const lines = [
    `${placeText(file, start)}: ${message}`,
    ...related.map((note) => `${placeText(note.file, note.start)}: ${note.message}`),
    ...(help ? [`help: ${help}`] : []),
  ];
  const data = escapeData(lines.map(printable).join("\n"));
  return `::${withoutLogCommands(`${severity} ${properties}::${data}`)}`;
}

function rangeOf({ file: source, start, end }: Finding): Record<string, string | number> {
  const { file, cell, line, column } = placeOf(source, start);
  // A line of a cell is no line of the notebook's JSON, which is what GitHub annotates.
  if (cell !== undefined) return { file, line: 1 };
  const last = placeOf(source, end);
  // GitHub takes columns only within one line.
  if (last.line !== line) return { file, line, endLine: last.line };
  return { file, line, endLine: line, col: column, endColumn: last.column };
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));
}
