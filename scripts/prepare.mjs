/**
 * npm's `prepare`: builds the server, so that a package made by `npm pack` or from a git URL holds
 * it. It also runs after `npm ci`, so it leaves out the client and the check of the stubs.
 * Plain JavaScript, because the build tools may be missing.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";

function node(...args) {
  // `npm pack` prints its result on standard output, where scripts read it.
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Without `--install-links`, npm links its temporary clone into the global folder, unpacks the
 * package through that link, and deletes the clone. An empty folder in its place keeps the package.
 */
function replaceLinkToClone() {
  const library = process.platform === "win32" ? "" : "lib";
  const installed = join(env.npm_config_global_prefix, library, "node_modules", "arraylens");
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(ROOT)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!existsSync(join(ROOT, "node_modules", "tsx"))) {
  if (!isGlobal) {
    console.error("arraylens is not built: that needs a full `npm ci`.");
    // `npm ci --omit=dev` asked for no build tools. Anything else would make an empty package.
    process.exit(env.npm_command === "ci" ? 0 : 1);
  }
  // In a global install from git, as pre-commit's is, npm gives its clone no dependencies.
  const here = ["--global=false", "--location=project", "--prefix", ROOT];
  node(env.npm_execpath, "ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}
node("--import", "tsx", "scripts/build.ts", "--out", "server/dist");
// npm prepares a clone twice: in a nested install, which sets this variable, and then to pack it.
if (isGlobal && basename(ROOT).startsWith("git-clone") && !env._PACOTE_NO_PREPARE_)
  replaceLinkToClone();
