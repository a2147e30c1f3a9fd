/** The least of an editor that a benchmark needs: one document, edited and asked about. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

export class LanguageClient {
  private readonly server: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly uri: string;
  /** A peer is asked for diagnostics, since it may not publish those that have not changed. */
  private readonly isPeer: boolean;
  private version = 0;
  private onPublished = (): void => {};

  constructor(
    [command = "", ...args]: readonly string[],
    private readonly folder: string,
    env: NodeJS.ProcessEnv,
  ) {
    this.isPeer = command !== process.execPath;
    this.server = spawn(command, args, {
      cwd: folder,
      env,
      stdio: ["pipe", "pipe", "ignore", this.isPeer ? "ignore" : "ipc"],
    });
    const { stdin, stdout } = this.server;
    if (!stdin || !stdout) throw new Error(`cannot start ${command}`);
    this.uri = pathToFileURL(`${folder}/main.py`).href;
    this.connection = createMessageConnection(
      new StreamMessageReader(stdout),
      new StreamMessageWriter(stdin),
    );
    this.connection.onRequest(() => null);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      ({ uri, version }: PublishDiagnosticsParams) => {
        if (uri === this.uri && (version ?? this.version) === this.version) this.onPublished();
      },
    );
    this.connection.listen();
  }

  private async published(method: string, params: object): Promise<void> {
    if (this.isPeer) {
      await this.connection.sendNotification(method, params);
      const textDocument = { uri: this.uri };
      return this.connection.sendRequest("textDocument/diagnostic", { textDocument });
    }
    return new Promise((resolve) => {
      this.onPublished = resolve;
      void this.connection.sendNotification(method, params);
    });
  }

  async open(text: string): Promise<void> {
    const rootUri = pathToFileURL(this.folder).href;
    await this.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ uri: rootUri, name: "bench" }],
      capabilities: {
        textDocument: this.isPeer
          ? { diagnostic: {} }
          : { publishDiagnostics: { versionSupport: true } },
      },
    });
    await this.connection.sendNotification("initialized", {});
    const textDocument = { uri: this.uri, languageId: "python", version: this.version, text };
    await this.published("textDocument/didOpen", { textDocument });
  }

  /** Resolves when the diagnostics of the edited text arrive. */
  edit(start: Position, end: Position, text: string): Promise<void> {
    return this.published("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range: { start, end }, text }],
    });
  }

  /** The number of items offered. */
  async complete(position: Position): Promise<number> {
    const answer = await this.connection.sendRequest<unknown[] | { items: unknown[] } | null>(
      "textDocument/completion",
      { textDocument: { uri: this.uri }, position },
    );
    return (Array.isArray(answer) ? answer : (answer?.items ?? [])).length;
  }

  /** Asks whatever was preloaded into a Node server. */
  async probe<T>(): Promise<T> {
    this.server.send("probe");
    return (await once(this.server, "message"))[0] as T;
  }

  stop(): void {
    this.connection.dispose();
    this.server.kill();
  }
}
