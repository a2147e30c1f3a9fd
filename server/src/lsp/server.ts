/** The language server: connects the protocol's messages to the features. */
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { complete } from "../features/completion";
import { hover } from "../features/hover";
import type { SourceFile } from "../infer/api";
import { initParser } from "../syntax/parser";
import { type Project, Workspace } from "../workspace/workspace";
import { toCompletionItem, toHover } from "./convert";
import { Publisher } from "./publisher";
import { pathOf } from "./uris";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ["."] },
};

/** Sources, configuration, and the files that library versions are read from. */
const WATCHED = ["**/*.{py,pyi,toml,lock}", "**/*requirements*.txt", "**/*.dist-info/METADATA"];

/** The protocol library picks the transport from `--stdio` or `--node-ipc`. */
export async function startServer(): Promise<void> {
  await initParser();
  const connection = createConnection();
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize((client) => {
    const workspace = openWorkspace(connection, client);
    followChanges(connection, client, documents, workspace);
    answerRequests(connection, client, documents, workspace);
    return { capabilities: CAPABILITIES, serverInfo: { name: "arraylens", version } };
  });
  documents.listen(connection);
  connection.listen();
}

function openWorkspace(connection: Connection, client: InitializeParams): Workspace {
  const folders = client.workspaceFolders?.map(({ uri }) => uri) ?? [client.rootUri];
  const shown = new Set<string>();
  return new Workspace({
    roots: folders.flatMap((uri) => (uri ? [pathOf(uri)] : [])),
    variables: process.env,
    onConfigurationError: ({ message }) => {
      if (shown.has(message)) return;
      shown.add(message);
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message: `arraylens: ${message}`,
      });
    },
  });
}

function followChanges(
  connection: Connection,
  client: InitializeParams,
  documents: TextDocuments<TextDocument>,
  workspace: Workspace,
): void {
  const publisher = new Publisher(connection, workspace);
  const reload = (): void => {
    workspace.reload();
    publisher.refreshAll();
  };
  documents.onDidChangeContent(({ document }) => {
    workspace.setDocument(pathOf(document.uri), document.getText());
    publisher.changed(document.uri, document.version);
  });
  documents.onDidClose(({ document }) => {
    workspace.setDocument(pathOf(document.uri), null);
    publisher.closed(document.uri);
  });
  // Not every client watches files, so opening and saving also look at the disk again.
  documents.onDidOpen(reload);
  documents.onDidSave(reload);
  connection.onDidChangeWatchedFiles(reload);
  connection.onInitialized(() => {
    if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) => connection.console.warn(`cannot watch files: ${error}`));
  });
}

function answerRequests(
  connection: Connection,
  client: InitializeParams,
  documents: TextDocuments<TextDocument>,
  workspace: Workspace,
): void {
  /** A crash is logged, and costs only the request that met it. */
  const atCursor =
    <T>(feature: (project: Project, file: SourceFile, offset: number) => T) =>
    ({ textDocument, position }: TextDocumentPositionParams): T | null => {
      const document = documents.get(textDocument.uri);
      if (!document) return null;
      const path = pathOf(document.uri);
      try {
        const offset = document.offsetAt(position);
        return feature(workspace.projectOf(path), workspace.sources.get(path), offset);
      } catch (error) {
        connection.console.error(`internal error in ${path}: ${error}`);
        return null;
      }
    };
  const formats = client.capabilities.textDocument?.hover?.contentFormat ?? [];
  connection.onHover(
    atCursor((project, file, offset) => {
      const found = hover(project, file, offset);
      return found ? toHover(file, found, formats.includes("markdown")) : null;
    }),
  );
  connection.onCompletion(
    atCursor((project, file, offset) => complete(project, file, offset).map(toCompletionItem)),
  );
}
