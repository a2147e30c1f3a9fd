/** The VS Code extension: starts the language server, and adds the status item and commands. */
import { type ExtensionContext, window } from "vscode";
import { registerCommands } from "./commands";
import { PythonExtension } from "./python-extension";
import { Server } from "./server";
import { StatusItem } from "./status";

let server: Server | undefined;

export async function activate({ subscriptions, globalState }: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("arraylens", { log: true });
  const python = new PythonExtension(output);
  server = new Server(output, python);
  subscriptions.push(
    python,
    server,
    new StatusItem(server),
    ...registerCommands(server, output, globalState),
    output,
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
