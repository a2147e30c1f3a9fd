import { relative } from "node:path";
import { parseArgs } from "node:util";
import { builtChecker, type Checker, withCurrentChecker } from "../support/checker";
import { printable, runCommand } from "../support/command";
import { describeDiagnostic } from "./compare";
import { sourceLine } from "./measure";
import { checkInstalled, PACKAGES } from "./sources";

runCommand(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      warnings: { type: "boolean", default: false },
      built: { type: "boolean", default: false },
    },
  });
  const names = positionals.length > 0 ? positionals : PACKAGES;
  const work = (checker: Checker) =>
    names.map((name) => reportOn(checker, name, values.warnings)).every(Boolean);
  return values.built ? work(builtChecker()) : withCurrentChecker(work);
});

function reportOn(checker: Checker, name: string, listWarnings: boolean): boolean {
  const start = performance.now();
  const { diagnostics, summary, stderr } = checkInstalled(checker, name);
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
