/** Turns findings into the protocol's diagnostics. */
import { basename, join } from "node:path";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag, Range } from "vscode-languageserver";
import type { Finding, Note } from "../infer/api";
import { bundleFolder } from "../syntax/assets";
import type { Abilities } from "./abilities";
import type { Documents, Place } from "./documents";
import { fileUri } from "./uris";

const START = Range.create(0, 0, 0, 0);

export function toDiagnostic(finding: Finding, documents: Documents, can: Abilities): Diagnostic {
  const { severity, rule, message, help } = finding;
  const place = documents.placeOf(finding);
  const notes = [...finding.labels, ...finding.related];
  // A notebook that is not open has no cells to point into, so the message names them.
  const isInClosedCell = place.cell !== undefined;
  const areLinked = can.relatedInformation && !isInClosedCell;
  const lines = [
    isInClosedCell ? `${lineOf(place)}: ${message}` : message,
    ...(areLinked ? [] : notes.map((note) => spelledOut(note, finding, documents))),
    ...(help ? [`help: ${help}`] : []),
  ];
  const diagnostic: Diagnostic = {
    range: isInClosedCell ? START : place.range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: rule,
    source: "arraylens",
    message: lines.join("\n"),
  };
  if (areLinked) {
    diagnostic.relatedInformation = notes.map((note) => {
      const { uri, range } = documents.placeOf(note);
      return { location: { uri, range }, message: note.message };
    });
  }
  if (can.deprecatedDiagnostics && rule === "deprecated") {
    diagnostic.tags = [DiagnosticTag.Deprecated];
  }
  const folder = bundleFolder();
  if (can.ruleLinks && folder !== null) {
    diagnostic.codeDescription = { href: fileUri(join(folder, "rules", `${rule}.md`)) };
  }
  return diagnostic;
}

function spelledOut(note: Note, finding: Finding, documents: Documents): string {
  const file = note.file.path === finding.file.path ? "" : `${basename(note.file.path)}, `;
  return `${file}${lineOf(documents.placeOf(note))}: ${note.message}`;
}

function lineOf({ range, document, cell }: Place): string {
  const isInOpenCell = document && document.unit.kind !== "file";
  const index = isInOpenCell ? document.unit.parts.indexOf(document) : cell;
  return `${index === undefined ? "" : `cell ${index + 1}, `}line ${range.start.line + 1}`;
}
