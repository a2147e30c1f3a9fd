/** Answers the requests about one document. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type CompletionItem,
  type CompletionParams,
  type Hover,
  type HoverParams,
  type InlayHint,
  InlayHintKind,
  type InlayHintParams,
  type Position,
  type Range,
  type SignatureHelp,
  type SignatureHelpParams,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { complete } from "../features/completion";
import { crashIn } from "../features/diagnostics";
import { fixesFor } from "../features/fixes";
import { hintsIn } from "../features/hints";
import { hover } from "../features/hover";
import type { Settings } from "../features/read-settings";
import { signatureAt } from "../features/signature";
import type { Span } from "../syntax/tree";
import type { Source } from "../workspace/sources";
import type { Project } from "../workspace/workspace";
import { kindOf, toAction, toCompletionItems, toSignatureHelp } from "./convert";
import type { Document } from "./documents";
import { toMarkup } from "./markdown";
import type { Session } from "./session";

/** The document that a request is about. Offsets and spans are those of `file`. */
interface Subject {
  readonly session: Session;
  readonly document: Document;
  readonly project: Project;
  readonly file: Source;
  readonly settings: Settings;
  offsetAt(position: Position): number;
  spanOf(range: Range): Span;
  rangeOf(span: Span): Range;
}

export function answerRequests(session: Session): void {
  const { client, publisher } = session;
  const { connection } = client;
  const about = <P extends { textDocument: TextDocumentIdentifier }, R>(
    answer: (subject: Subject, params: P) => R | null,
  ) =>
    client.asked((params: P) => {
      const subject = subjectOf(session, params.textDocument.uri);
      if (!subject) return null;
      try {
        return answer(subject, params);
      } catch (error) {
        client.logFaults([crashIn(subject.file, error)]);
        return null;
      }
    }, null);
  connection.onHover(about(answerHover));
  connection.onCompletion(about(answerCompletion));
  connection.onSignatureHelp(about(answerSignature));
  connection.onCodeAction(about(answerActions));
  connection.languages.inlayHint.on(about(answerHints));
  connection.languages.diagnostics.on(
    client.asked(
      ({ textDocument, previousResultId }) => publisher.pull(textDocument.uri, previousResultId),
      { kind: "full", items: [] },
    ),
  );
}

function subjectOf(session: Session, uri: string): Subject | undefined {
  const { documents, workspace } = session;
  const document = documents.get(uri);
  const base = document && documents.startOf(document);
  if (!document || base === undefined) return undefined;
  const { text, unit } = document;
  return {
    session,
    document,
    project: workspace.projectOf(unit.path),
    file: workspace.sources.get(unit.path),
    settings: session.settings.at(unit.path),
    offsetAt: (position) => base + text.offsetAt(position),
    spanOf: (range) => {
      const { start, end } = text.spanOf(range);
      return { start: base + start, end: base + end };
    },
    rangeOf: ({ start, end }) => ({
      start: text.positionAt(start - base),
      end: text.positionAt(end - base),
    }),
  };
}

function answerHover(subject: Subject, { position }: HoverParams): Hover | null {
  const found = hover(subject.project, subject.file, subject.offsetAt(position));
  if (!found) return null;
  const contents = toMarkup(found.blocks, subject.session.client.can.markdown);
  return { range: subject.rangeOf(found), contents };
}

function answerHints(subject: Subject, { range }: InlayHintParams): InlayHint[] {
  const { project, file, settings } = subject;
  if (settings.hints.show === "off") return [];
  const span = subject.spanOf(range);
  return hintsIn(project, file, span, settings.hints)
    .filter(({ offset }) => span.start <= offset && offset <= span.end)
    .map(({ offset, label, tooltip }) => ({
      position: subject.rangeOf({ start: offset, end: offset }).start,
      label,
      kind: InlayHintKind.Type,
      tooltip: tooltip ?? undefined,
    }));
}

function answerCompletion(
  subject: Subject,
  { position, context }: CompletionParams,
): CompletionItem[] {
  const { project, file, settings, session } = subject;
  if (settings.completion === "off") return [];
  const found = complete(project, file, subject.offsetAt(position), settings.completion);
  if (!found) return [];
  // A list that opened at every `(` would take the Enter that was meant to break the line.
  const isUnasked = context?.triggerCharacter === "(";
  const items = found.items.filter(({ kind }) => !isUnasked || kind === "dtype");
  return toCompletionItems(items, subject.rangeOf(found), session.client.can);
}

function answerSignature(
  subject: Subject,
  { position }: SignatureHelpParams,
): SignatureHelp | null {
  const { project, file, settings, session } = subject;
  if (settings.completion === "off") return null;
  const found = signatureAt(project, file, subject.offsetAt(position), settings.completion);
  return found ? toSignatureHelp(found, session.client.can) : null;
}

function answerActions(
  subject: Subject,
  { range, context }: CodeActionParams,
): (CodeAction | Command)[] {
  const { client, documents, publisher } = subject.session;
  const isWanted = (kind: string): boolean =>
    context?.only?.some((only) => only === "" || `${kind}.`.startsWith(`${only}.`)) ?? true;
  if (![CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite].some(isWanted)) return [];
  const { findings } = publisher.analysisOf(subject.document.unit);
  return fixesFor(subject.project, subject.file, subject.spanOf(range), findings)
    .filter((fix) => isWanted(kindOf(fix)))
    .map((fix) => toAction(fix, documents, client.can));
}
