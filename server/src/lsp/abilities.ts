/** What the client says it supports, and what the server offers in return. */
import {
  type ClientCapabilities,
  CodeActionKind,
  CompletionItemTag,
  DiagnosticTag,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { ENCODINGS, type Encoding } from "./text";

export const CHECK_WORKSPACE = "arraylens.server.checkWorkspace";
export const APPLY_EDIT = "arraylens.server.applyEdit";

export type Abilities = Readonly<ReturnType<typeof abilitiesOf>>;

export function abilitiesOf({ general, textDocument, window, workspace }: ClientCapabilities) {
  // A client that cannot be told to pull again would keep an error after its import was mended.
  const pulls = !!textDocument?.diagnostic && !!workspace?.diagnostics?.refreshSupport;
  const diagnostics = { ...textDocument?.publishDiagnostics, ...textDocument?.diagnostic };
  const item = textDocument?.completion?.completionItem;
  const signature = textDocument?.signatureHelp?.signatureInformation;
  const encoding = general?.positionEncodings?.find((name): name is Encoding =>
    ENCODINGS.some((known) => known === name),
  );
  return {
    encoding: encoding ?? "utf-16",
    pulls,
    relatedInformation: !!diagnostics.relatedInformation,
    ruleLinks: !!diagnostics.codeDescriptionSupport,
    deprecatedDiagnostics: !!diagnostics.tagSupport?.valueSet?.includes(DiagnosticTag.Deprecated),
    markdown: textDocument?.hover?.contentFormat?.[0] === "markdown",
    labelDetails: !!item?.labelDetailsSupport,
    deprecatedItemTags: !!item?.tagSupport?.valueSet?.includes(CompletionItemTag.Deprecated),
    deprecatedItems: !!item?.deprecatedSupport,
    labelOffsets: !!signature?.parameterInformation?.labelOffsetSupport,
    noActiveParameter: !!signature?.noActiveParameterSupport,
    actionLiterals: !!textDocument?.codeAction?.codeActionLiteralSupport,
    preferredActions: !!textDocument?.codeAction?.isPreferredSupport,
    applyEdit: !!workspace?.applyEdit,
    documentChanges: !!workspace?.workspaceEdit?.documentChanges,
    hintRefresh: !!workspace?.inlayHint?.refreshSupport,
    configuration: !!workspace?.configuration,
    configurationRegistration: !!workspace?.didChangeConfiguration?.dynamicRegistration,
    watcherRegistration: !!workspace?.didChangeWatchedFiles?.dynamicRegistration,
    progress: !!window?.workDoneProgress,
  };
}

export function capabilitiesFor(can: Abilities): ServerCapabilities {
  return {
    positionEncoding: can.encoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    notebookDocumentSync: {
      notebookSelector: [{ notebook: "*", cells: [{ language: "python" }] }],
      save: true,
    },
    diagnosticProvider: can.pulls
      ? { identifier: "arraylens", interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    hoverProvider: true,
    inlayHintProvider: true,
    completionProvider: {
      triggerCharacters: [".", "=", "(", "[", '"', "'"],
      completionItem: { labelDetailsSupport: true },
    },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: ["=", ")"] },
    codeActionProvider: can.actionLiterals
      ? { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] }
      : can.applyEdit,
    executeCommandProvider: {
      commands: can.actionLiterals ? [CHECK_WORKSPACE] : [CHECK_WORKSPACE, APPLY_EDIT],
      workDoneProgress: true,
    },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
