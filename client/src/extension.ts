/** The VS Code extension: starts the language server for Python documents. */
import { join } from "node:path";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

/** The packaged extension keeps the repository's layout, so this holds in both. */
const SERVER = join(__dirname, "..", "..", "server", "dist", "main.js");

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  client = new LanguageClient(
    "arraylens",
    { module: SERVER, transport: TransportKind.ipc },
    { documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "python" })) },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
