/** Installs the editors, once: system packages with apt, and code-server under `.cache`. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../support/paths";
import { ensurePackages } from "./system-packages";

/** VS Code 1.100, served to a browser. */
const VERSION = "4.100.3";

const FOLDER = join(CACHE, "code-server");

export const CODE_SERVER = join(FOLDER, "node_modules", "code-server");

export default function install(): void {
  ensurePackages("chromium", "ripgrep", "neovim", "emacs-nox", "elpa-eglot");
  // Written last, so that an interrupted installation starts again. Native modules fit one Node.
  const stamp = join(FOLDER, `installed-${VERSION}-abi${process.versions.modules}`);
  if (existsSync(stamp)) return;
  ensurePackages("g++", "make");
  installCodeServer();
  writeFileSync(stamp, "");
}

/** Its own install script downloads binaries from outside the registry, so this does its work. */
function installCodeServer(): void {
  console.log(`Installing code-server ${VERSION}, which takes about a minute`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), '{ "private": true }\n');
  npm(FOLDER, "install", "--ignore-scripts", `code-server@${VERSION}`);
  npm(FOLDER, "rebuild", "argon2");

  const vscode = join(CODE_SERVER, "lib", "vscode");
  npm(vscode, "install", "--ignore-scripts", "--omit=dev");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));

  const bin = join(vscode, "node_modules", "@vscode", "ripgrep", "bin");
  mkdirSync(bin, { recursive: true });
  const ripgrep = execFileSync("sh", ["-c", "command -v rg"], { encoding: "utf8" }).trim();
  symlinkSync(ripgrep, join(bin, "rg"));
}

function npm(cwd: string, ...args: string[]): void {
  const env = { ...process.env, npm_config_build_from_source: "true" };
  execFileSync("npm", [...args, "--loglevel=error"], { cwd, env, stdio: "inherit" });
}
