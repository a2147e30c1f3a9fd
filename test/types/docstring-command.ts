import { parseArgs } from "node:util";
import { printable, runCommand } from "../support/command";
import { measurePackage, PACKAGES, TARGET } from "./docstring-share";

runCommand(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { missed: { type: "boolean", default: false } },
  });
  const shares = (positionals.length > 0 ? positionals : PACKAGES).map((name) => {
    const { total, missed } = measurePackage(name);
    if (values.missed) for (const line of new Set(missed)) console.log(printable(`  ${line}`));
    const read = total - missed.length;
    if (total === 0) throw new Error(`${name} is not installed, or states no shape`);
    console.log(`${name}: ${read} of ${total} lines, ${((100 * read) / total).toFixed(1)}%`);
    return read / total;
  });
  return shares.every((share) => share >= TARGET);
});
