/** The `arraylens` command. */
import { isMainThread } from "node:worker_threads";
import { runCommand } from "./cli/command";
import { serveReadAhead } from "./workspace/read-ahead";

async function serve(): Promise<void> {
  const { startServer } = await import("./lsp/server");
  await startServer();
}

void (isMainThread ? runCommand(process.argv.slice(2), serve) : serveReadAhead());
