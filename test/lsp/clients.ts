/** What editors of different ages say they support. */
import type { ClientCapabilities } from "vscode-languageserver";

export const BARE: ClientCapabilities = {};

/** Diagnostics are pushed to it. */
export const RICH = {
  textDocument: {
    publishDiagnostics: {
      relatedInformation: true,
      codeDescriptionSupport: true,
      tagSupport: { valueSet: [1, 2] },
    },
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItem: { labelDetailsSupport: true, tagSupport: { valueSet: [1] } } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } },
      isPreferredSupport: true,
    },
  },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
} satisfies ClientCapabilities;

export const PULLING: ClientCapabilities = {
  ...RICH,
  textDocument: { ...RICH.textDocument, diagnostic: {} },
  workspace: { ...RICH.workspace, diagnostics: { refreshSupport: true } },
};
