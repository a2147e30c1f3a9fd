/** The output formats of `--check`. */
import type { Binding, Finding, Note } from "../infer/api";
import type { Report, Summary } from "./check";
import { codeFrame, headline } from "./code-frame";
import { annotation } from "./github";
import type { Format } from "./options";
import { placeOf, placeText } from "./places";
import { type Palette, printable, printableJson, withoutLogCommands } from "./terminal";

export async function formatReport(
  report: Report,
  format: Format,
  palette: Palette,
): Promise<string> {
  if (format === "sarif") return (await import("./sarif")).sarifLog(report);
  if (format === "github")
    return `${[...report.findings.map(annotation), summaryLine(report.summary)].join("\n")}\n`;
  if (format === "json") return `${printableJson(jsonReport(report))}\n`;
  const types = (report.bindings ?? []).map(typeLine);
  if (format === "text" && types.length > 0) types.push("");
  const findings = report.findings.map((finding) =>
    format === "text"
      ? `${codeFrame(finding, palette)}\n`
      : `${printable(placeText(finding.file, finding.start))}: ${headline(finding, palette)}`,
  );
  return withoutLogCommands(`${[...types, ...findings, summaryLine(report.summary)].join("\n")}\n`);
}

function typeLine({ file, start, name, text }: Binding): string {
  return printable(`${placeText(file, start)}: ${name}: ${text}`);
}

function summaryLine(summary: Summary): string {
  const { files, errors, warnings, internalErrors, skipped, baseline } = summary;
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;
  const parts = [
    errors > 0 ? count(errors, "error") : "no errors",
    warnings > 0 && count(warnings, "warning"),
    internalErrors > 0 && count(internalErrors, "internal error"),
    skipped > 0 && `${count(skipped, "path")} skipped`,
    baseline && `${baseline.hidden} hidden by the baseline`,
    baseline?.stale &&
      `${baseline.stale} stale baseline ${baseline.stale === 1 ? "entry" : "entries"}`,
  ];
  return `Checked ${count(files, "file")}: ${parts.filter(Boolean).join(", ")}.`;
}

function jsonReport({ findings, bindings, summary }: Report): object {
  return { diagnostics: findings.map(jsonFinding), types: bindings?.map(jsonBinding), summary };
}

function jsonFinding(finding: Finding): object {
  const { file, severity, rule, message, help } = finding;
  const end = placeOf(file, finding.end);
  return {
    ...placeOf(file, finding.start),
    endLine: end.line,
    endColumn: end.column,
    severity,
    rule,
    message,
    help,
    related: finding.related.map(jsonNote),
  };
}

function jsonNote({ file, start, message }: Note): object {
  return { ...placeOf(file, start), message };
}

function jsonBinding({ file, start, name, text, array }: Binding): object {
  return { ...placeOf(file, start), name, text, array: array ?? undefined };
}
