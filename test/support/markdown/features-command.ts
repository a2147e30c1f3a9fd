import { join } from "node:path";
import { parseArgs } from "node:util";
import { builtChecker, type Checker, withCurrentChecker } from "../checker";
import { runCommand } from "../command";
import { filesUnder } from "../files";
import { ROOT } from "../paths";
import { readBlocks, reportOnBlocks } from "./run-blocks";

runCommand(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { built: { type: "boolean", default: false } },
  });
  const paths = positionals.length > 0 ? positionals : [join(ROOT, "test", "features")];
  const blocks = paths.flatMap((path) => filesUnder(path, ".md")).flatMap(readBlocks);
  if (blocks.length === 0) throw new Error(`There is no Python block in ${paths.join(", ")}.`);

  const work = (checker: Checker) => reportOnBlocks(checker, blocks);
  return values.built ? work(builtChecker()) : withCurrentChecker(work);
});
