/** The state of one connection, and what each kind of change makes out of date. */
import type { InitializeParams } from "vscode-languageserver";
import { ancestors, isSitePackages } from "../workspace/folders";
import { Workspace } from "../workspace/workspace";
import type { Client } from "./client";
import { ClosedFiles } from "./closed-files";
import { type Document, Documents, type Unit } from "./documents";
import { FolderSettings } from "./folder-settings";
import { Publisher } from "./publisher";
import { pathOf } from "./uris";

export class Session {
  readonly settings: FolderSettings;
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly publisher: Publisher;
  readonly closedFiles: ClosedFiles;
  /** Called when library versions may have changed. */
  onReload: () => void = () => {};

  constructor(
    readonly client: Client,
    params: InitializeParams,
  ) {
    const shown = new Set<string>();
    this.settings = new FolderSettings(client, params);
    this.workspace = new Workspace({
      roots: this.settings.roots,
      variables: process.env,
      editorChoice: (folder) => this.settings.at(folder),
      onConfigurationError: ({ message }) => {
        if (!shown.has(message)) client.showError(message);
        shown.add(message);
      },
    });
    this.documents = new Documents(this.workspace, client.can.encoding);
    this.publisher = new Publisher(client, this.workspace, this.documents);
    this.closedFiles = new ClosedFiles(client, this.workspace, this.documents, this.publisher);
  }

  pathOf(uri: string): string {
    return this.documents.get(uri)?.unit.path ?? pathOf(uri, this.settings.roots[0]);
  }

  opened(unit: Unit): void {
    // Not every client watches files, and none watches an environment outside its folders.
    this.reload();
    this.closedFiles.opened(unit.path);
    this.edited(unit, this.documents.of(unit));
  }

  edited(unit: Unit, touched: readonly Document[]): void {
    this.documents.commit(unit);
    // An analysis lists the project's files that it read, but not the installed ones.
    this.publisher.outdate(ancestors(unit.path).some(isSitePackages) ? undefined : [unit.path]);
    this.publisher.edited(unit, touched);
  }

  saved(unit: Unit): void {
    if (!this.client.can.watcherRegistration) this.workspace.forgetFileLists();
    this.reload();
    this.publisher.edited(unit, this.client.can.pulls ? [] : this.documents.of(unit));
    this.closedFiles.outdate([unit.path]);
  }

  closed(unit: Unit): void {
    for (const document of this.documents.of(unit)) this.publisher.closed(document);
    this.documents.close(unit);
    this.changedOnDisk([unit.path]);
  }

  /** Only the contents of these source files changed. */
  changedOnDisk(paths: readonly string[]): void {
    this.workspace.reload();
    const areInstalled = paths.some((path) => ancestors(path).some(isSitePackages));
    this.publisher.outdate(areInstalled ? undefined : paths);
    // They may call the functions of an open file.
    this.publisher.staleHints();
    this.closedFiles.outdate(paths);
  }

  /** Settings, folders, configuration or the set of files changed. */
  reconfigured(): void {
    this.workspace.forgetFileLists();
    this.reload();
    this.closedFiles.outdate();
  }

  reload(): void {
    this.workspace.reload({ roots: this.settings.roots });
    this.publisher.outdate();
    this.onReload();
  }
}
