/** Installed packages as a corpus of working code. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Checker, type CheckResult, check } from "../support/checker";
import { filesUnder } from "../support/files";
import { numpyVersionOf, sitePackagesOf } from "../support/python";

export const PACKAGES = ["numpy", "scipy", "sklearn", "skimage", "pandas", "matplotlib"];

/** The `.py` files of a package, or of a part such as `scipy/signal`, tests included. */
export function installedSources(name: string): string[] {
  const path = join(sitePackagesOf(), name);
  if (!existsSync(path)) throw new Error(`${name} is not installed in ${sitePackagesOf()}.`);
  return filesUnder(path, ".py");
}

export function checkInstalled(checker: Checker, name: string): CheckResult {
  const options = { cwd: sitePackagesOf(), numpyVersion: numpyVersionOf(), showTypes: false };
  return check(checker, installedSources(name), options);
}
