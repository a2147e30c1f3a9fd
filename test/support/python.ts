import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { withLock } from "./lock";
import { CACHE, ROOT } from "./paths";

/** The one version that runs both NumPy 1.26 and 2.5. */
const PREFERRED_MINOR = 12;
const OLDEST_MINOR = 11;
const WINDOWS = process.platform === "win32";

/** The environment with TensorFlow, Keras and JAX, which `npm test` does without. */
export const FRAMEWORKS = "frameworks";

/**
 * The interpreter of the virtual environment pinned by `test/requirements/NAME.txt`, which is made
 * on first use and again whenever the pins change.
 */
export function pythonFor(name = "main"): string {
  const requirements = join(ROOT, "test", "requirements", `${name}.txt`);
  if (!existsSync(requirements)) {
    throw new Error(`No environment is called "${name}": ${requirements} does not exist.`);
  }
  const pins = readFileSync(requirements, "utf8");
  const folder = join(CACHE, "venv", name);
  const python = WINDOWS ? join(folder, "Scripts", "python.exe") : join(folder, "bin", "python");
  const stamp = join(folder, "pins.txt");
  const isCurrent = () =>
    existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === pins;
  if (isCurrent()) return python;

  withLock(`${folder}.lock`, () => {
    if (isCurrent()) return;
    const base = findPython();
    console.error(`Making the "${name}" Python environment with ${base}`);
    rmSync(folder, { recursive: true, force: true });
    setUp(base, ["-m", "venv", folder]);
    const install = ["install", "--quiet", "--no-compile", "--only-binary", ":all:"];
    setUp(python, ["-m", "pip", ...install, "--requirement", requirements]);
    writeFileSync(stamp, pins);
  });
  return python;
}

/** The folder that holds an environment's installed packages. */
export function sitePackagesOf(name = "main"): string {
  const folder = join(pythonFor(name), "..", "..");
  if (WINDOWS) return join(folder, "Lib", "site-packages");
  const version = readdirSync(join(folder, "lib")).find((entry) => entry.startsWith("python"));
  return join(folder, "lib", String(version), "site-packages");
}

/** An environment's NumPy version as `X.Y`, the form that `--numpy-version` takes. */
export function numpyVersionOf(name = "main"): string {
  for (const entry of readdirSync(sitePackagesOf(name))) {
    const version = /^numpy-(\d+\.\d+)\..*dist-info$/.exec(entry)?.[1];
    if (version) return version;
  }
  throw new Error(`The "${name}" Python environment has no NumPy.`);
}

function setUp(command: string, args: string[]): void {
  const result = spawnSync(command, args, { encoding: "utf8" });
  if (result.status === 0) return;
  const reason = result.error?.message ?? `${result.stdout}${result.stderr}`;
  throw new Error(`Cannot make a Python environment. ${command} ${args.join(" ")}:\n${reason}`);
}

function findPython(): string {
  const commands = candidates();
  let fallback: { command: string; minor: number } | undefined;
  for (const command of commands) {
    const minor = minorVersion(command);
    if (minor === PREFERRED_MINOR) return command;
    if (minor >= OLDEST_MINOR && minor < (fallback?.minor ?? Infinity)) {
      fallback = { command, minor };
    }
  }
  if (fallback) return fallback.command;
  throw new Error(
    `The tests need Python 3.${OLDEST_MINOR} or later (3.${PREFERRED_MINOR} is best) with its ` +
      `venv and ensurepip modules. None of these is one: ${commands.join(", ")}.`,
  );
}

/** A pyenv shim exists for every installed version but runs only the selected ones. */
function candidates(): string[] {
  const versions = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const underPyenv = (existsSync(versions) ? readdirSync(versions) : [])
    .filter((version) => /^3\.[1-9]\d/.test(version))
    .map((version) => join(versions, version, "bin", "python"));
  const onPath = ["python3.11", "python3.13", "python3.14", "python3", "python"];
  return [`python3.${PREFERRED_MINOR}`, ...underPyenv, ...onPath];
}

/** 0 for a command that fails, or that cannot make a virtual environment. */
function minorVersion(command: string): number {
  const probe = "import ensurepip, sys, venv; print(sys.version_info[1])";
  const result = spawnSync(command, ["-c", probe], { encoding: "utf8" });
  return result.status === 0 ? Number(result.stdout) : 0;
}
