/** Grades every public function of a stub package. Await `initParser` first. */
import { dirname, join, resolve } from "node:path";
import type { PublishedFunction } from "../../../types/published/api";
import { openStubPackage } from "../../../workspace/stub-package";
import type { Version } from "../../../workspace/versions";
import type { Workspace } from "../../../workspace/workspace";
import { gradeAgainstRule } from "./against-rules";
import { sourceGrader } from "./against-source";
import {
  moduleTotals,
  type StubReport,
  totalsOf,
  unjudged,
  type Verdict,
  worstFirst,
} from "./grades";
import { describedVersion, rulesFor } from "./library";

export interface ReportRequest {
  /** Absolute: a package's folder, or one stub. */
  readonly path: string;
  /** Where its imports are found, if not beside it. */
  readonly sites: readonly string[];
  readonly numpyVersion?: Version;
  readonly workspace: Workspace;
  warn(line: string): void;
}

export function stubReport({
  path,
  sites,
  numpyVersion,
  workspace,
  warn,
}: ReportRequest): StubReport {
  const stubs = openStubPackage(path, sites);
  const [library = "", ...inner] = stubs.name.split(".");
  const root = resolve(path.replace(/([\\/]__init__)?\.pyi?$/, ""), ...inner.map(() => ".."));
  const homes = [dirname(root), ...sites];
  const described =
    (library === "numpy" ? numpyVersion : undefined) ?? describedVersion(library, homes);
  const rules = rulesFor(library, described);
  if (!rules && rulesFor(library, undefined))
    warn(`${library} ${described?.join(".")} is not supported, so no rule is used`);
  const codeRoots = homes.map((home) => join(home, library));
  const gradeBySource = sourceGrader(workspace, root, codeRoots);

  let internalErrors = 0;
  const grade = (fn: PublishedFunction): Verdict => {
    try {
      return rules ? gradeAgainstRule(rules, fn) : gradeBySource(fn);
    } catch (error) {
      internalErrors++;
      warn(`internal error in ${fn.name}: ${error instanceof Error ? error.message : error}`);
      return unjudged("an internal error");
    }
  };
  const functions = worstFirst(
    stubs.functions().map((fn) => {
      const { name, module, file, line } = fn;
      return { name, module, file, line, ...grade(fn) };
    }),
  );
  return {
    package: stubs.name,
    version: rules?.version.join(".") ?? null,
    functions,
    modules: moduleTotals(functions),
    summary: { ...totalsOf(functions), internalErrors },
  };
}
