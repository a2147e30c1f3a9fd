/** The `arraylens` command. */
import { runCommand } from "./cli/command";

void runCommand(process.argv.slice(2), async () => {
  const { startServer } = await import("./lsp/server");
  await startServer();
});
