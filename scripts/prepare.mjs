/**
 * npm's `prepare`: builds the server, so that a package made by `npm pack` or from a git URL holds
 * it. It also runs after `npm ci`, so it leaves out the client and the check of the stubs.
 * Plain JavaScript, because the build tools may be missing.
 */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

function node(...args) {
  // `npm pack` prints its result on standard output, where scripts read it.
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(join(ROOT, "node_modules", "tsx"))) {
  console.error("arraylens is built with its development dependencies: run `npm ci` first.");
  process.exit(1);
}
node("--import", "tsx", "scripts/build.ts", "--out", "server/dist");
