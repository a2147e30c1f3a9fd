/** Turns completions, signatures and fixes into the protocol's, as far as the client supports. */
import {
  type CodeAction,
  CodeActionKind,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type Range,
  type SignatureHelp,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Completion, Edit, Fix, Signature } from "../features/results";
import { type Abilities, APPLY_EDIT } from "./abilities";
import { toDiagnostic } from "./diagnostics";
import type { Documents } from "./documents";

/** Only kinds of the protocol's first version, which every client knows. */
const ITEM_KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  property: CompletionItemKind.Property,
  class: CompletionItemKind.Class,
  module: CompletionItemKind.Module,
  value: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  dtype: CompletionItemKind.Class,
  field: CompletionItemKind.Field,
  option: CompletionItemKind.Value,
  size: CompletionItemKind.Variable,
};

export function toCompletionItems(
  items: readonly Completion[],
  range: Range,
  can: Abilities,
): CompletionItem[] {
  const digits = String(items.length).length;
  return items.map(({ label, kind, detail, insertText, filterText, isDeprecated }, rank) => ({
    label,
    kind: ITEM_KINDS[kind],
    detail,
    labelDetails: can.labelDetails && detail ? { description: detail } : undefined,
    sortText: String(rank).padStart(digits, "0"),
    filterText,
    textEdit: { range, newText: insertText ?? label },
    tags: isDeprecated && can.deprecatedItemTags ? [CompletionItemTag.Deprecated] : undefined,
    deprecated: (isDeprecated && !can.deprecatedItemTags && can.deprecatedItems) || undefined,
  }));
}

export function toSignatureHelp(signature: Signature, can: Abilities): SignatureHelp {
  const { label, parameters, activeParameter, documentation } = signature;
  return {
    signatures: [
      {
        label,
        documentation: documentation ?? undefined,
        parameters: parameters.map(({ start, end }) => ({
          label: can.labelOffsets ? [start, end] : label.slice(start, end),
        })),
      },
    ],
    activeSignature: 0,
    // Left out, it would mean the first.
    activeParameter: activeParameter ?? (can.noActiveParameter ? null : parameters.length),
  };
}

export function kindOf({ finding }: Fix): CodeActionKind {
  return finding ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite;
}

export function toAction(fix: Fix, documents: Documents, can: Abilities): CodeAction | Command {
  const { title, finding, isPreferred } = fix;
  const edit = toWorkspaceEdit(fix.edits, documents, can);
  if (!can.actionLiterals) return { title, command: APPLY_EDIT, arguments: [edit] };
  return {
    title,
    kind: kindOf(fix),
    diagnostics: finding ? [toDiagnostic(finding, documents, can)] : undefined,
    isPreferred: can.preferredActions ? isPreferred : undefined,
    edit,
  };
}

function toWorkspaceEdit(
  edits: readonly Edit[],
  documents: Documents,
  can: Abilities,
): WorkspaceEdit {
  const changes = new Map<string, TextEdit[]>();
  for (const edit of edits) {
    const { uri, range } = documents.placeOf(edit);
    changes.set(uri, [...(changes.get(uri) ?? []), { range, newText: edit.text }]);
  }
  if (!can.documentChanges) return { changes: Object.fromEntries(changes) };
  return {
    documentChanges: [...changes].map(([uri, own]) => ({
      textDocument: { uri, version: documents.get(uri)?.version ?? null },
      edits: own,
    })),
  };
}
