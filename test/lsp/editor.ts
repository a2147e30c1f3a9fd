import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import {
  type ClientCapabilities,
  type ConfigurationParams,
  createMessageConnection,
  type Diagnostic,
  type FullDocumentDiagnosticReport,
  type InitializeResult,
  IPCMessageReader,
  IPCMessageWriter,
  type LSPAny,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";
import { RICH } from "./clients";

export type Editor = Awaited<ReturnType<typeof startEditor>>;

interface Options {
  readonly transport?: string;
  readonly main?: string;
  readonly variables?: Record<string, string>;
  readonly capabilities?: ClientCapabilities;
  readonly initializationOptions?: object;
  /** Folders of the scratch project. */
  readonly folders?: readonly string[];
  /** The answer to `workspace/configuration`. */
  readonly settings?: (scopeUri: string | undefined) => unknown;
}

/** Starts the built server in a scratch project, and plays the editor's part. */
export async function startEditor(files: Files = {}, options: Options = {}) {
  const { transport = "--stdio", main = builtChecker().main, capabilities = RICH } = options;
  const root = scratchProject(files);
  const server = spawn(process.execPath, [main, transport, `--clientProcessId=${process.pid}`], {
    env: { ...plainVariables(), ...options.variables },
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

  const messages: string[] = [];
  const heard: { method: string; params: LSPAny }[] = [];
  const listeners = new Set<(method: string, params: LSPAny) => void>();
  const hear = (method: string, params: LSPAny) => {
    heard.push({ method, params });
    if (/^window\/(show|log)Message$/.test(method)) messages.push(params.message);
    for (const listener of listeners) listener(method, params);
  };
  connection.onNotification(hear);
  connection.onUnhandledProgress((params) => hear("$/progress", params));
  connection.onRequest((method, params) => {
    hear(method, params);
    if (method !== "workspace/configuration") return null;
    const { items } = params as ConfigurationParams;
    return Promise.all(items.map(({ scopeUri }) => options.settings?.(scopeUri) ?? null));
  });
  connection.listen();

  const uri = (name: string) => (name.includes(":") ? name : pathToFileURL(join(root, name)).href);
  // A test may end while its last notification is still queued. `died` tells of any other failure.
  const send = (method: string, params: object) =>
    void connection.sendNotification(method, params).catch(() => {});
  const request = <T = LSPAny>(method: string, params: object) =>
    whileAlive(connection.sendRequest<T>(method, params));
  const initialized = await request<InitializeResult>("initialize", {
    processId: null,
    rootUri: pathToFileURL(root).href,
    workspaceFolders: options.folders?.map((name) => ({ name, uri: uri(name) })),
    initializationOptions: options.initializationOptions,
    capabilities,
  });
  send("initialized", {});

  /** The parameters of the server's next such message. */
  const next = (method: string, accepts = (_: LSPAny) => true) =>
    whileAlive(
      new Promise<LSPAny>((resolve) => {
        const listener = (sent: string, params: LSPAny) => {
          if (sent !== method || !accepts(params)) return;
          listeners.delete(listener);
          resolve(params);
        };
        listeners.add(listener);
      }),
    );
  const published = async (name: string): Promise<Diagnostic[]> =>
    (await next("textDocument/publishDiagnostics", (sent) => sent.uri === uri(name))).diagnostics;
  /** Sends a notification, and waits for the next diagnostics of the document `awaited`. */
  const notify = (method: string, params: object, awaited: string) => {
    send(method, params);
    return published(awaited);
  };
  let version = 0;
  const document = (name: string) => ({ uri: uri(name), version: ++version });
  const item = (name: string, text: string) => ({ ...document(name), languageId: "python", text });
  const ask = <T = LSPAny>(method: string, name: string, params: object = {}) =>
    request<T>(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params });

  return {
    root,
    server,
    connection,
    capabilities: initialized.capabilities,
    messages,
    heard: (method: string) =>
      heard.flatMap((each) => (each.method === method ? [each.params] : [])),
    uri,
    document,
    item,
    send,
    request,
    ask,
    next,
    published,
    notify,
    pull: async (name: string) =>
      (await ask<FullDocumentDiagnosticReport>("diagnostic", name)).items,
    open: (name: string, text: string) =>
      notify("textDocument/didOpen", { textDocument: item(name, text) }, name),
    edit: (name: string, range: Range, text: string, awaited = name) =>
      notify(
        "textDocument/didChange",
        { textDocument: document(name), contentChanges: [{ range, text }] },
        awaited,
      ),
    close: (name: string, awaited = name) =>
      notify("textDocument/didClose", { textDocument: document(name) }, awaited),
    /** Opens a text and sends a request at its `‸`. */
    atCursor<T = LSPAny>(method: string, marked: string, params: object = {}) {
      const lines = marked.slice(0, marked.indexOf("‸")).split("\n");
      const position = { line: lines.length - 1, character: lines.at(-1)?.length };
      send("textDocument/didOpen", { textDocument: item("cursor.py", marked.replace("‸", "")) });
      const range = { start: position, end: position };
      return ask<T>(method, "cursor.py", { position, range, ...params });
    },
    async quit() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
}
