/** Finds the programs that tests drive, and installs the missing ones with apt. */
import { execFileSync, spawnSync } from "node:child_process";

/** By Debian package, a command that succeeds when it is there. */
const PROBES = {
  chromium: ["chromium", "--version"],
  ripgrep: ["rg", "--version"],
  neovim: ["nvim", "--version"],
  "emacs-nox": ["emacs", "--version"],
  "elpa-eglot": ["emacs", "--batch", "-f", "package-initialize", "--eval", "(require 'eglot)"],
  "g++": ["g++", "--version"],
  make: ["make", "--version"],
} as const;

export function ensurePackages(...names: (keyof typeof PROBES)[]): void {
  const missing = names.filter((name) => !succeeds(PROBES[name]));
  if (missing.length === 0) return;
  if (!succeeds(["apt-get", "--version"])) {
    throw new Error(`These tests need ${missing.join(", ")}. Install them, then run again.`);
  }
  console.log(`Installing ${missing.join(", ")} with apt`);
  apt("update");
  apt("install", "--yes", "--no-install-recommends", ...missing);
}

function succeeds([program = "", ...args]: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

function apt(...args: string[]): void {
  const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
  if (process.getuid?.() === 0) execFileSync("env", command, { stdio: "inherit" });
  else execFileSync("sudo", ["env", ...command], { stdio: "inherit" });
}
