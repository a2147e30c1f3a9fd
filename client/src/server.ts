/** Starts, stops and talks to the language server. */
import { join } from "node:path";
import { type Disposable, EventEmitter, type LogOutputChannel, Uri } from "vscode";
import {
  DidChangeConfigurationNotification,
  type DocumentSelector,
  ExecuteCommandRequest,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import type { PythonExtension } from "./python-extension";
import { onDidChangeAdditions, SECTION, serverSettings } from "./settings";

/** The packaged extension keeps the repository's layout, so this holds in both. */
const MAIN = join(__dirname, "..", "..", "server", "dist", "main.js");

/** Used when the extension itself is being debugged. `.vscode/launch.json` attaches here. */
const INSPECT = "--inspect=6009";

/** Other schemes, such as the old side of a Git diff, hold text that nobody can mend. */
export const SCHEMES = ["file", "untitled", "vscode-notebook-cell"];

const DOCUMENTS: DocumentSelector = SCHEMES.map((scheme) => ({ scheme, language: "python" }));

export interface Library {
  readonly name: string;
  readonly version: string | null;
  readonly origin: string;
}

export interface Totals {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
}

export class Server implements Disposable {
  private readonly changed = new EventEmitter<void>();
  private readonly subscriptions: Disposable[];
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that two quick restarts leave one process. */
  private turn = Promise.resolve();
  /** Fires when `state` or `libraries` may give another answer. */
  readonly onDidChangeStatus = this.changed.event;

  constructor(
    private readonly output: LogOutputChannel,
    private readonly python: PythonExtension,
  ) {
    this.subscriptions = [this.changed, ...onDidChangeAdditions(python, () => this.sendSettings())];
  }

  get state(): "starting" | "running" | "stopped" {
    if (!this.client || this.client.state === State.Starting) return "starting";
    return this.client.state === State.Running ? "running" : "stopped";
  }

  restart(): Promise<void> {
    void this.stop();
    return this.inTurn(async () => {
      this.client = this.createClient();
      await this.client.start();
      const info = this.client.initializeResult?.serverInfo;
      this.output.info(`Started ${info?.name} ${info?.version}`);
    });
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const { client } = this;
      this.client = undefined;
      if (client?.isRunning()) await client.dispose();
    });
  }

  async libraries(document: Uri): Promise<readonly Library[]> {
    const client = this.running();
    const uri = client.code2ProtocolConverter.asUri(document);
    const status = await client.sendRequest<{ libraries: Library[] } | null>("arraylens/status", {
      uri,
    });
    return status?.libraries ?? [];
  }

  async checkWorkspace(): Promise<Totals | null> {
    await this.turn;
    const command = "arraylens.server.checkWorkspace";
    return this.running().sendRequest(ExecuteCommandRequest.type, { command });
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private running(): LanguageClient {
    if (!this.client?.isRunning()) throw new Error("The arraylens server is not running.");
    return this.client;
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    this.turn = this.turn.then(step).catch((error: unknown) => this.output.error(String(error)));
    return this.turn;
  }

  private sendSettings(): void {
    if (!this.client?.isRunning()) return;
    // Settings differ by folder, so the server is told to ask for them.
    this.client
      .sendNotification(DidChangeConfigurationNotification.type, { settings: null })
      .catch((error: unknown) => this.output.error(`Cannot send the settings: ${error}`));
  }

  private createClient(): LanguageClient {
    const run = { module: MAIN, transport: TransportKind.ipc };
    const client = new LanguageClient(
      SECTION,
      { run, debug: { ...run, options: { execArgv: [INSPECT] } } },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          workspace: {
            configuration: ({ items }) =>
              items.map(({ section, scopeUri }) =>
                section === SECTION
                  ? serverSettings(this.python, scopeUri ? Uri.parse(scopeUri) : undefined)
                  : null,
              ),
          },
        },
      },
    );
    client.onDidChangeState(() => this.changed.fire());
    client.onNotification("arraylens/statusChanged", () => this.changed.fire());
    return client;
  }
}
