/** Follows what surrounds the documents: settings, folders and files on disk. */
import { basename, extname, sep } from "node:path";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  FileChangeType,
  type FileEvent,
  type FileSystemWatcher,
  WatchKind,
} from "vscode-languageserver";
import { isWithin } from "../workspace/folders";
import { SECTION } from "./folder-settings";
import type { Session } from "./session";
import { diskPath } from "./uris";

/** Sources, configuration, and the files that library versions are read from. */
const EXTENSIONS = ["py", "pyi", "ipynb", "toml", "lock", "cfg"];
const REQUIREMENTS = /requirements.*\.txt$|^constraints\.txt$|^environment\.yml$/;
const WATCHERS: FileSystemWatcher[] = [
  { globPattern: `**/*.{${EXTENSIONS.join(",")}}` },
  { globPattern: "**/*requirements*.txt" },
  { globPattern: "**/{constraints.txt,environment.yml}" },
  // A folder that is moved or removed is reported without the files in it.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];
const UNREAD_FOLDERS = new Set([".git", "node_modules", "__pycache__"]);

export function followWorkspace(session: Session): void {
  const { client, settings } = session;
  const { connection, can } = client;
  const fetchSettings = (): Promise<void> => settings.fetch(() => session.reconfigured());
  connection.onInitialized(
    client.notified(() => {
      if (can.watcherRegistration) {
        const { type } = DidChangeWatchedFilesNotification;
        client.send("watch files", connection.client.register(type, { watchers: WATCHERS }));
      }
      if (can.configurationRegistration) {
        const { type } = DidChangeConfigurationNotification;
        client.send("follow settings", connection.client.register(type, { section: SECTION }));
      }
      return fetchSettings();
    }),
  );
  connection.onDidChangeConfiguration(
    client.notified((params) => {
      settings.push(params?.settings);
      return fetchSettings();
    }),
  );
  connection.onNotification(
    DidChangeWorkspaceFoldersNotification.type,
    client.notified(({ event }) => {
      settings.changeFolders(event);
      session.closedFiles.retain((path) => settings.roots.some((root) => isWithin(path, root)));
      return fetchSettings();
    }),
  );
  connection.onDidChangeWatchedFiles(client.notified(({ changes }) => takeIn(session, changes)));
}

function takeIn(session: Session, events: readonly FileEvent[]): void {
  const changes = events.flatMap(({ uri, type }) => {
    const path = diskPath(uri);
    if (path === undefined || !mayBeRead(path)) return [];
    const isEdit = type === FileChangeType.Changed && /\.(py|ipynb)$/.test(path);
    return isEdit && session.documents.units.has(path) ? [] : [{ path, isEdit }];
  });
  if (changes.some(({ isEdit }) => !isEdit)) session.reconfigured();
  else if (changes.length > 0) session.changedOnDisk(changes.map(({ path }) => path));
}

function mayBeRead(path: string): boolean {
  if (path.split(sep).some((name) => UNREAD_FOLDERS.has(name))) return false;
  // What has no extension may be a folder.
  const extension = extname(path).slice(1);
  return ["", "dist-info", ...EXTENSIONS].includes(extension) || REQUIREMENTS.test(basename(path));
}
