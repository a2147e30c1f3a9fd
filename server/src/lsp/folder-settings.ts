/** The workspace's folders, and the editor's settings for each. */
import { setTimeout as delay } from "node:timers/promises";
import type { InitializeParams, WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import { readSettings, type Settings } from "../features/read-settings";
import { ancestors } from "../workspace/folders";
import type { Client } from "./client";
import { diskPath, fileUri } from "./uris";

export const SECTION = "arraylens";

/** Checks wait this long for the client's settings, so that no error flashes up and goes. */
const PATIENCE_MS = 2000;

export class FolderSettings {
  /** The URI of each folder, by path. */
  private readonly uris = new Map<string, string>();
  /** By folder. Under undefined are those for files outside every folder. */
  private settings = new Map<string | undefined, Settings>();
  private fallback: Settings;
  private readonly initial: unknown;
  private pushed: unknown;
  private complaints = new Set<string>();
  private fetches = 0;

  constructor(
    private readonly client: Client,
    { workspaceFolders, rootUri, rootPath, initializationOptions }: InitializeParams,
  ) {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? [
      rootUri ?? (rootPath && fileUri(rootPath)),
    ];
    for (const uri of uris) if (uri) this.add(uri);
    this.initial = initializationOptions;
    this.fallback = readSettings([this.initial], this.roots[0] ?? process.cwd(), () => {});
  }

  get roots(): string[] {
    return [...this.uris.keys()];
  }

  /** The settings of the innermost folder that holds a path. */
  at(path: string): Settings {
    const root = ancestors(path).find((folder) => this.uris.has(folder));
    return this.settings.get(root) ?? this.fallback;
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.uris.delete(diskPath(uri) ?? "");
    for (const { uri } of added) this.add(uri);
  }

  /** Takes what `workspace/didChangeConfiguration` carried, which may be of other servers too. */
  push(settings: unknown): void {
    if (typeof settings !== "object" || settings === null) return;
    const entries = Object.entries(settings).filter(([key]) => key.split(".")[0] === SECTION);
    this.pushed = Object.fromEntries(entries);
  }

  /** Calls `apply` once the settings are in, which may be after a slow client was given up on. */
  async fetch(apply: () => void): Promise<void> {
    const turn = ++this.fetches;
    const roots = [undefined, ...this.roots];
    const fetched = this.ask(roots).then((answers) => {
      if (turn !== this.fetches) return;
      this.read(roots, answers);
      apply();
    });
    await Promise.race([fetched, delay(PATIENCE_MS, undefined, { ref: false })]);
  }

  private async ask(roots: readonly (string | undefined)[]): Promise<readonly unknown[]> {
    const { can, connection } = this.client;
    if (!can.configuration) return [];
    const items = roots.map((root) => ({ section: SECTION, scopeUri: this.uris.get(root ?? "") }));
    return connection.workspace.getConfiguration(items).catch((error: unknown) => {
      connection.console.warn(`cannot read the settings: ${error}`);
      return [];
    });
  }

  private read(roots: readonly (string | undefined)[], answers: readonly unknown[]): void {
    const complaints = new Set<string>();
    const complain = (message: string): void => void complaints.add(message);
    this.settings = new Map(
      roots.map((root, index) => {
        const layers = [this.initial, answers[index] ?? this.pushed];
        return [root, readSettings(layers, root ?? this.roots[0] ?? process.cwd(), complain)];
      }),
    );
    this.fallback = this.settings.get(undefined) ?? this.fallback;
    for (const message of complaints) {
      if (!this.complaints.has(message)) this.client.showError(message);
    }
    this.complaints = complaints;
  }

  private add(uri: string): void {
    // A trailing slash, which Eglot sends, would make the folder no ancestor of its files.
    const path = diskPath(uri)?.replace(/(?<=[^:\\/])[\\/]+$/, "");
    if (path) this.uris.set(path, uri);
  }
}
