/** Turns the features' plain data into the protocol's. */
import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover as ProtocolHover,
  type Range,
} from "vscode-languageserver";
import type { Hover } from "../features/hover";
import { positionOf } from "../features/positions";
import type { Finding, Member, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";

const MEMBER_KINDS: Readonly<Record<Member["kind"], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  property: CompletionItemKind.Property,
  class: CompletionItemKind.Class,
  module: CompletionItemKind.Module,
  value: CompletionItemKind.Variable,
};

export function toDiagnostic(finding: Finding, uriOf: (path: string) => string): Diagnostic {
  const { file, severity, rule, message, help } = finding;
  return {
    range: toRange(file, finding),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: rule,
    source: "arraylens",
    message: help ? `${message}\nhelp: ${help}` : message,
    relatedInformation: [...finding.labels, ...finding.related].map((note) => ({
      location: { uri: uriOf(note.file.path), range: toRange(note.file, note) },
      message: note.message,
    })),
  };
}

export function toHover(file: SourceFile, hover: Hover, isMarkdown: boolean): ProtocolHover {
  const text = hover.name === null ? hover.text : `${hover.name}: ${hover.text}`;
  return {
    range: toRange(file, hover),
    contents: isMarkdown
      ? { kind: "markdown", value: codeBlock(text) }
      : { kind: "plaintext", value: text },
  };
}

export function toCompletionItem({ name, kind }: Member): CompletionItem {
  return { label: name, kind: MEMBER_KINDS[kind] };
}

function toRange(file: SourceFile, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

/** The fence outgrows any run of backticks in the text, which may quote the user's strings. */
function codeBlock(text: string): string {
  let fence = "```";
  while (text.includes(fence)) fence += "`";
  return `${fence}python\n${text}\n${fence}`;
}
