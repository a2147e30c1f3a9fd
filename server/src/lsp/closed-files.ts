/** Checking the whole workspace, and keeping the results for files that are not open true. */
import { existsSync } from "node:fs";
import { diagnose } from "../features/diagnostics";
import type { FileAnalysis, Finding } from "../infer/api";
import { UnreadableError } from "../workspace/decode";
import { discover } from "../workspace/discovery";
import type { Workspace } from "../workspace/workspace";
import { type Client, cancellation } from "./client";
import { toDiagnostic } from "./diagnostics";
import type { Documents } from "./documents";
import type { Progress } from "./progress";
import type { Publisher } from "./publisher";
import { fileUri } from "./uris";

export interface Totals {
  files: number;
  errors: number;
  warnings: number;
}

export class ClosedFiles {
  /** The dependencies of each checked file, by path. */
  private readonly checked = new Map<string, ReadonlySet<string>>();
  /** The paths for which the client shows something. */
  private readonly shown = new Set<string>();
  private readonly queued = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly publisher: Publisher,
  ) {}

  /** Yields to the client's messages between files. */
  async checkAll(roots: readonly string[], progress: Progress): Promise<Totals> {
    const { client, workspace } = this;
    const { files, skipped } = discover(roots.filter(existsSync), (folder) =>
      workspace.configurationOf(folder),
    );
    for (const { path, cause } of skipped) this.logSkipped(path, cause);
    const found = new Set(files);
    this.retain((path) => found.has(path));
    const totals: Totals = { files: 0, errors: 0, warnings: 0 };
    for (const [done, path] of files.entries()) {
      const findings = await client.scheduler.run("background", () => {
        if (progress.isCancelled || client.isShutDown) throw cancellation();
        return this.check(path);
      });
      if (findings) totals.files++;
      for (const { severity } of findings ?? []) totals[`${severity}s`]++;
      progress.report(done + 1, files.length);
    }
    return totals;
  }

  /** From now on the open document speaks for the file. */
  opened(path: string): void {
    this.clear(path);
  }

  /** Checks again what is, or depends on, one of these paths, or without any, everything. */
  outdate(paths?: readonly string[]): void {
    for (const [path, dependencies] of this.checked) {
      const isAffected = paths?.some((each) => each === path || dependencies.has(each)) ?? true;
      if (!isAffected || this.queued.has(path)) continue;
      this.queued.add(path);
      this.client.later("background", () => {
        this.queued.delete(path);
        if (this.checked.has(path)) this.check(path);
      });
    }
  }

  retain(isKept: (path: string) => boolean): void {
    for (const path of this.checked.keys()) if (!isKept(path)) this.forget(path);
  }

  /** Undefined for a file that cannot be read. */
  private check(path: string): readonly Finding[] | undefined {
    const unit = this.documents.units.get(path);
    const analysis = unit ? this.publisher.analysisOf(unit) : this.analyse(path);
    if (!analysis) {
      this.forget(path);
      return undefined;
    }
    const { findings, dependencies } = analysis;
    this.checked.set(path, dependencies);
    if (unit || findings.length === 0) this.clear(path);
    else {
      const { documents, client } = this;
      const diagnostics = findings.map((each) => toDiagnostic(each, documents, client.can));
      this.shown.add(path);
      this.publisher.publish(fileUri(path), diagnostics);
    }
    return findings;
  }

  private analyse(path: string): FileAnalysis | undefined {
    try {
      const file = this.workspace.sources.get(path);
      const analysis = diagnose(this.workspace.projectOf(path), file);
      file.evict();
      this.client.logFaults(analysis.internalErrors);
      return analysis;
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      if (existsSync(path)) this.logSkipped(path, error.message);
      return undefined;
    }
  }

  private forget(path: string): void {
    this.checked.delete(path);
    this.clear(path);
  }

  private clear(path: string): void {
    if (this.shown.delete(path)) this.publisher.publish(fileUri(path), []);
  }

  private logSkipped(path: string, cause: string): void {
    this.client.connection.console.warn(`skipped ${path}: ${cause}`);
  }
}
