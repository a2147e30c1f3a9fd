/** Keeps the client's diagnostics of open documents up to date, by push or by pull. */
import { createHash } from "node:crypto";
import type { Diagnostic, DocumentDiagnosticReport } from "vscode-languageserver";
import { diagnose } from "../features/diagnostics";
import type { FileAnalysis } from "../infer/api";
import type { Workspace } from "../workspace/workspace";
import type { Client } from "./client";
import { toDiagnostic } from "./diagnostics";
import type { Document, Documents, Unit } from "./documents";

/** Files that only depend on what changed wait for a pause in the typing. */
const PAUSE_MS = 100;

interface Report {
  readonly analysis: FileAnalysis;
  readonly diagnostics: ReadonlyMap<Document | undefined, Diagnostic[]>;
}

export class Publisher {
  /** A unit has a report only while that is current. */
  private readonly reports = new WeakMap<Unit, Report>();
  /** The result id of what the client shows; none if it has yet to get this version's. */
  private readonly delivered = new WeakMap<Document, string>();
  private readonly waiting = new Set<Unit>();
  private readonly pause = setTimeout(() => this.catchUp(), PAUSE_MS).unref();
  private areHintsStale = false;
  private isPullDue = false;

  constructor(
    private readonly client: Client,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {}

  analysisOf(unit: Unit): FileAnalysis {
    return this.reportOf(unit).analysis;
  }

  pull(uri: string, previousId: string | undefined): DocumentDiagnosticReport {
    const document = this.documents.get(uri);
    if (!document) return { kind: "full", items: [] };
    const { items, resultId } = this.resultFor(document);
    this.delivered.set(document, resultId);
    return resultId === previousId
      ? { kind: "unchanged", resultId }
      : { kind: "full", resultId, items };
  }

  /** `touched` are the documents whose text is new. */
  edited(unit: Unit, touched: readonly Document[]): void {
    for (const document of touched) this.delivered.delete(document);
    this.reports.delete(unit);
    this.client.later("edited", () => {
      this.deliver(unit);
      // The client asks again only for the hints of the edited document. Those of other cells
      // may change too, and those of an imported file show what this one passes to it.
      const { units } = this.documents;
      const imports = [...(this.reports.get(unit)?.analysis.dependencies ?? [])];
      if (unit.kind !== "file" || imports.some((path) => units.has(path))) this.staleHints();
    });
  }

  closed(document: Document): void {
    if (!this.client.can.pulls) this.publish(document.uri, []);
  }

  /** Checks again what depends on these paths, or without any, everything. */
  outdate(paths?: readonly string[]): void {
    for (const unit of this.documents.units.values()) {
      const report = this.reports.get(unit);
      const isAffected = report
        ? (paths?.some((path) => report.analysis.dependencies.has(path)) ?? true)
        : !paths || this.waiting.has(unit);
      if (!isAffected) continue;
      this.reports.delete(unit);
      this.waiting.add(unit);
      this.staleHints();
    }
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const sent = this.client.connection.sendDiagnostics({ uri, version, diagnostics });
    this.client.send("publish diagnostics", sent);
  }

  staleHints(): void {
    this.areHintsStale = true;
    this.pause.refresh();
  }

  private catchUp(): void {
    const { client } = this;
    for (const unit of this.waiting) client.later("edited", () => this.deliver(unit));
    this.waiting.clear();
    client.later("edited", () => {
      const { diagnostics, inlayHint } = client.connection.languages;
      if (this.isPullDue) client.send("refresh diagnostics", diagnostics.refresh());
      if (this.areHintsStale && client.can.hintRefresh) {
        client.send("refresh hints", inlayHint.refresh());
      }
      this.isPullDue = this.areHintsStale = false;
    });
  }

  private deliver(unit: Unit): void {
    for (const document of this.documents.of(unit)) {
      const shown = this.delivered.get(document);
      const { items, resultId } = this.resultFor(document);
      if (resultId === shown) continue;
      if (!this.client.can.pulls) {
        this.delivered.set(document, resultId);
        this.publish(document.uri, items, document.version);
      } else if (shown !== undefined) this.isPullDue = true;
    }
  }

  private resultFor(document: Document): { items: Diagnostic[]; resultId: string } {
    const items = this.reportOf(document.unit).diagnostics.get(document) ?? [];
    return { items, resultId: createHash("sha256").update(JSON.stringify(items)).digest("base64") };
  }

  private reportOf(unit: Unit): Report {
    const known = this.reports.get(unit);
    if (known) return known;
    const { workspace, documents, client } = this;
    const analysis = diagnose(workspace.projectOf(unit.path), workspace.sources.get(unit.path));
    client.logFaults(analysis.internalErrors);
    const diagnostics = new Map<Document | undefined, Diagnostic[]>();
    for (const finding of analysis.findings) {
      const { document } = documents.placeOf(finding);
      if (!diagnostics.has(document)) diagnostics.set(document, []);
      diagnostics.get(document)?.push(toDiagnostic(finding, documents, client.can));
    }
    const report = { analysis, diagnostics };
    this.reports.set(unit, report);
    return report;
  }
}
