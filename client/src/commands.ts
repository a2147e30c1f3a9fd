/** The commands of the palette, and the menu of them behind the status item. */
import {
  ConfigurationTarget,
  commands,
  type Disposable,
  type LogOutputChannel,
  type Memento,
  window,
  workspace,
} from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { Server } from "./server";
import { SECTION } from "./settings";

const HINTS = "inlayHints.show";

const MENU = [
  { label: "$(eye) Toggle Inlay Hints", command: "arraylens.toggleHints" },
  { label: "$(checklist) Check Workspace", command: "arraylens.checkWorkspace" },
  { label: "$(gear) Open Settings", command: "arraylens.openSettings" },
  { label: "$(output) Show Output", command: "arraylens.showOutput" },
  { label: "$(debug-restart) Restart Server", command: "arraylens.restart" },
];

export function registerCommands(
  server: Server,
  output: LogOutputChannel,
  memory: Memento,
): Disposable[] {
  const handlers = {
    "arraylens.toggleHints": () => toggleHints(memory),
    "arraylens.checkWorkspace": () => checkWorkspace(server),
    "arraylens.openSettings": () =>
      commands.executeCommand("workbench.action.openSettings", "@ext:arraylens.arraylens"),
    "arraylens.showOutput": () => output.show(true),
    "arraylens.restart": () => server.restart(),
    "arraylens.showMenu": showMenu,
  };
  return Object.entries(handlers).map(([name, run]) => commands.registerCommand(name, run));
}

async function showMenu(): Promise<void> {
  const choice = await window.showQuickPick(MENU, { placeHolder: "arraylens" });
  if (choice) await commands.executeCommand(choice.command);
}

/** Writes to the level of settings that is in force, and brings back the value that was there. */
async function toggleHints(memory: Memento): Promise<void> {
  const settings = workspace.getConfiguration(SECTION, window.activeTextEditor?.document.uri);
  const { defaultValue, globalValue, workspaceValue, workspaceFolderValue } =
    settings.inspect<string>(HINTS) ?? {};
  let target = ConfigurationTarget.Global;
  if (workspaceValue !== undefined) target = ConfigurationTarget.Workspace;
  if (workspaceFolderValue !== undefined) target = ConfigurationTarget.WorkspaceFolder;

  if (settings.get(HINTS) !== "off") {
    await memory.update(HINTS, workspaceFolderValue ?? workspaceValue ?? globalValue);
    await settings.update(HINTS, "off", target);
  } else {
    // Removing a workspace's value could uncover an "off" beneath it.
    const fallback = target === ConfigurationTarget.Global ? undefined : defaultValue;
    await settings.update(HINTS, memory.get(HINTS) ?? fallback, target);
  }
}

async function checkWorkspace(server: Server): Promise<void> {
  if (!workspace.workspaceFolders?.length) {
    void window.showInformationMessage("arraylens: open a folder to check all of its files.");
    return;
  }
  const totals = await server.checkWorkspace().catch((error: unknown) => {
    if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
      return null;
    throw error;
  });
  if (!totals) return;
  const { files, errors, warnings } = totals;
  if (errors + warnings > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
  void window.showInformationMessage(
    `arraylens checked ${count(files, "file")}: ` +
      `${count(errors, "error")}, ${count(warnings, "warning")}.`,
  );
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
