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
const { npm_command, npm_config_global, npm_config_location, npm_execpath } = process.env;

function node(...args) {
  // `npm pack` prints its result on standard output, where scripts read it.
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(join(ROOT, "node_modules", "tsx"))) {
  if (npm_config_global !== "true" && npm_config_location !== "global") {
    console.error("arraylens is not built: that needs a full `npm ci`.");
    // `npm ci --omit=dev` asked for no build tools. Anything else would make an empty package.
    process.exit(npm_command === "ci" ? 0 : 1);
  }
  // In a global install from git, as pre-commit's is, npm gives its clone no dependencies.
  const here = ["--global=false", "--location=project", "--prefix", ROOT];
  node(npm_execpath, "ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}
node("--import", "tsx", "scripts/build.ts", "--out", "server/dist");
