import { parseArgs } from "node:util";
import { builtChecker, type Checker, withCurrentChecker } from "../support/checker";
import { runCommand } from "../support/command";
import { PACKAGES, reportOnInstalled } from "./sources";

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
    names
      .map((name) => reportOnInstalled(checker, name, { listWarnings: values.warnings }))
      .every(Boolean);
  return values.built ? work(builtChecker()) : withCurrentChecker(work);
});
