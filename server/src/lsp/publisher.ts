/** Keeps the diagnostics of open documents up to date. */
import type { Connection } from "vscode-languageserver";
import { diagnose } from "../features/diagnostics";
import type { Workspace } from "../workspace/workspace";
import { toDiagnostic } from "./convert";
import { fileUri, pathOf } from "./uris";

/** Long enough for edits and requests that are already waiting to go first. */
const DELAY_MS = 5;

interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  dependencies: ReadonlySet<string>;
}

export class Publisher {
  /** By path. */
  private readonly documents = new Map<string, OpenDocument>();
  private stale = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  changed(uri: string, version: number): void {
    const path = pathOf(uri);
    this.documents.set(path, { uri, version, dependencies: new Set() });
    // The document being edited goes to the front.
    this.stale = new Set([path, ...this.stale]);
    this.refreshDependents(path);
  }

  closed(uri: string): void {
    const path = pathOf(uri);
    this.documents.delete(path);
    this.stale.delete(path);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.refreshDependents(path);
  }

  refreshAll(): void {
    for (const path of this.documents.keys()) this.stale.add(path);
    this.schedule();
  }

  private refreshDependents(changed: string): void {
    for (const [path, { dependencies }] of this.documents) {
      if (dependencies.has(changed)) this.stale.add(path);
    }
    this.schedule();
  }

  /** One document at a time, so that a request never waits for more than one. */
  private schedule(): void {
    if (this.timer || this.stale.size === 0) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      const [path = ""] = this.stale;
      this.stale.delete(path);
      try {
        this.publish(path);
      } catch (error) {
        this.connection.console.error(`internal error in ${path}: ${error}`);
      }
      this.schedule();
    }, DELAY_MS);
  }

  private publish(path: string): void {
    const document = this.documents.get(path);
    if (!document) return;
    const analysis = diagnose(this.workspace.projectOf(path), this.workspace.sources.get(path));
    document.dependencies = analysis.dependencies;
    for (const { path, message } of analysis.internalErrors) {
      this.connection.console.error(`internal error in ${path}: ${message}`);
    }
    const uriOf = (other: string): string => this.documents.get(other)?.uri ?? fileUri(other);
    void this.connection.sendDiagnostics({
      uri: document.uri,
      version: document.version,
      diagnostics: analysis.findings.map((finding) => toDiagnostic(finding, uriOf)),
    });
  }
}
