import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import {
  type CompletionItem,
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type InitializeResult,
  IPCMessageReader,
  IPCMessageWriter,
  type PublishDiagnosticsParams,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

/** Starts the built server in a scratch project, and plays the editor's part. */
export async function startEditor(
  files: Files = {},
  { transport = "--stdio", main = builtChecker().main, variables = {} } = {},
) {
  const root = scratchProject(files);
  const server = spawn(process.execPath, [main, transport, `--clientProcessId=${process.pid}`], {
    env: { ...plainVariables(), ...variables },
    stdio: ["pipe", "pipe", "inherit", "ipc"],
  });
  const connection =
    transport === "--stdio" && server.stdout && server.stdin
      ? createMessageConnection(
          new StreamMessageReader(server.stdout),
          new StreamMessageWriter(server.stdin),
        )
      : createMessageConnection(new IPCMessageReader(server), new IPCMessageWriter(server));
  const exited = new Promise<number | null>((resolve) => server.on("exit", resolve));
  const died = exited.then((status) => Promise.reject(new Error(`the server exited: ${status}`)));
  const whileAlive = <T>(reply: Promise<T>) => Promise.race([reply, died]);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });

  const waiting = new Map<string, (diagnostics: Diagnostic[]) => void>();
  const messages: string[] = [];
  connection.onNotification("textDocument/publishDiagnostics", (sent: PublishDiagnosticsParams) =>
    waiting.get(sent.uri)?.(sent.diagnostics),
  );
  for (const method of ["window/showMessage", "window/logMessage"]) {
    connection.onNotification(method, ({ message }) => void messages.push(message));
  }
  connection.listen();
  const request = <T>(method: string, params: object) =>
    whileAlive(connection.sendRequest<T>(method, params));
  const { capabilities } = await request<InitializeResult>("initialize", {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities: { textDocument: { hover: { contentFormat: ["markdown"] } } },
  });
  await connection.sendNotification("initialized", {});

  let version = 0;
  const uri = (name: string) => (name.includes(":") ? name : pathToFileURL(join(root, name)).href);
  /** Sends a notification, and waits for the next diagnostics of the document `awaited`. */
  const notify = (method: string, params: object, awaited: string) => {
    const published = new Promise<Diagnostic[]>((resolve) => waiting.set(uri(awaited), resolve));
    void connection.sendNotification(method, params);
    return whileAlive(published);
  };
  const document = (name: string) => ({ uri: uri(name), version: ++version });
  const open = (name: string, text: string) =>
    notify("textDocument/didOpen", { textDocument: { ...document(name), text } }, name);
  /** Opens a text and sends a request at its `‸`. */
  const atCursor = async <T>(method: string, marked: string) => {
    const lines = marked.slice(0, marked.indexOf("‸")).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1)?.length };
    await open("cursor.py", marked.replace("‸", ""));
    return request<T>(method, { textDocument: document("cursor.py"), position });
  };

  return {
    root,
    capabilities,
    messages,
    uri,
    notify,
    open,
    edit: (name: string, range: Range, text: string, awaited = name) =>
      notify(
        "textDocument/didChange",
        { textDocument: document(name), contentChanges: [{ range, text }] },
        awaited,
      ),
    close: (name: string, awaited = name) =>
      notify("textDocument/didClose", { textDocument: document(name) }, awaited),
    hover: (marked: string) => atCursor<Hover | null>("textDocument/hover", marked),
    complete: async (marked: string) =>
      (await atCursor<CompletionItem[]>("textDocument/completion", marked)).map((i) => i.label),
    async quit() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
}
