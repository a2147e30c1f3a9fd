/** A stub report for the terminal: the faults with their witnesses, then the totals. */
import {
  GRADES,
  type GradedFunction,
  type StubReport,
  type Totals,
} from "../features/stubs/report/grades";
import { type Palette, printable, widthOf } from "./terminal";

const COLUMNS = [...GRADES, "score"] as const;

function faultLines(fn: GradedFunction, palette: Palette): string[] {
  const paint = fn.grade === "wrong" ? palette.error : palette.warning;
  const place = printable(`${fn.file}:${fn.line}`);
  return [
    `${paint(fn.grade)} ${palette.strong(printable(fn.name))}  ${place}`,
    ...fn.witnesses
      .slice(0, 1)
      .flatMap(({ call, declared, actual }) => [
        `  ${printable(call)}`,
        `    declared  ${printable(declared)}`,
        `    actual    ${printable(actual)}`,
      ]),
    "",
  ];
}

function tableLines({ modules, summary }: StubReport, palette: Palette): string[] {
  const row = (name: string, totals: Totals): string[] => [
    printable(name),
    ...GRADES.map((grade) => String(totals[grade])),
    totals.score?.toFixed(1) ?? "-",
  ];
  const rows = [
    ["module", ...COLUMNS],
    ...modules.map((module) => row(module.name, module)),
    row("total", summary),
  ];
  const widths = rows[0]?.map((_, at) => Math.max(...rows.map((r) => widthOf(r[at] ?? "")))) ?? [];
  return rows.map((cells, index) => {
    const padded = cells.map((cell, at) => {
      const padding = " ".repeat((widths[at] ?? 0) - widthOf(cell));
      return at === 0 ? cell + padding : padding + cell;
    });
    const line = padded.join("  ");
    return index === 0 || index === rows.length - 1 ? palette.strong(line) : line;
  });
}

export function reportText(report: StubReport, palette: Palette): string {
  const { judged, functions, vague } = report.summary;
  const faults = report.functions.filter(({ grade }) => grade === "wrong" || grade === "narrow");
  const title = printable([report.package, report.version ?? ""].join(" ").trim());
  const more = vague > 0 ? " For the vague ones, use --format html or json." : "";
  return [
    ...faults.flatMap((fn) => faultLines(fn, palette)),
    ...tableLines(report, palette),
    "",
    `${title}: judged ${judged} of ${functions} public function${functions === 1 ? "" : "s"}.${more}`,
    "",
  ].join("\n");
}
