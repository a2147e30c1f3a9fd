/** Installed packages as a corpus of working code. */
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { type Checker, type CheckResult, check } from "../support/checker";
import { printable } from "../support/command";
import { filesUnder } from "../support/files";
import { FRAMEWORKS, numpyVersionOf, sitePackagesOf } from "../support/python";
import { describeDiagnostic } from "./compare";
import { sourceLine } from "./measure";

export const PACKAGES = ["numpy", "scipy", "sklearn", "skimage", "pandas", "matplotlib"];

function environmentHolding(name: string): string {
  return /^(tensorflow|keras|jax)(\/|$)/.test(name) ? FRAMEWORKS : "main";
}

/** The `.py` files of a package, or of a part such as `scipy/signal`, tests included. */
export function installedSources(name: string): string[] {
  const site = sitePackagesOf(environmentHolding(name));
  const path = join(site, name);
  if (!existsSync(path)) throw new Error(`${name} is not installed in ${site}.`);
  return filesUnder(path, ".py");
}

export function checkInstalled(
  checker: Checker,
  name: string,
  files = installedSources(name),
): CheckResult {
  const environment = environmentHolding(name);
  const [cwd, numpyVersion] = [sitePackagesOf(environment), numpyVersionOf(environment)];
  return check(checker, files, { cwd, numpyVersion, showTypes: false });
}

/** Prints what the check of a package finds, and tells whether it found no error of any kind. */
export function reportOnInstalled(
  checker: Checker,
  name: string,
  { listWarnings = false, files = installedSources(name) } = {},
): boolean {
  const start = performance.now();
  const { diagnostics, summary, stderr } = checkInstalled(checker, name, files);
  const seconds = (performance.now() - start) / 1000;
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity !== "error" && !listWarnings) continue;
    const { file, line } = diagnostic;
    const heading = `${relative(".", file)}:${line}: ${describeDiagnostic(diagnostic)}`;
    console.log(printable(`${heading}\n    ${sourceLine(file, line)}`));
  }
  process.stderr.write(printable(stderr));
  console.log(
    `${name}: ${summary.files} files, ${summary.errors} errors, ${summary.warnings} warnings, ` +
      `${summary.internalErrors} internal errors, ${seconds.toFixed(1)} s`,
  );
  return summary.errors === 0 && summary.internalErrors === 0;
}
