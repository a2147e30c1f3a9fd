import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RULES } from "../server/src/domain/rules";
import { ROOT } from "./support/paths";

test("the manual lists every rule as it is declared", () => {
  const page = readFileSync(join(ROOT, "docs", "analysis.md"), "utf8");
  const listed = page.split("\n").filter((line) => /^\| `.*` \| (error|warning|off) /.test(line));
  const declared = Object.entries(RULES).map(
    ([name, { level, summary }]) => `| \`${name}\` | ${level} | ${summary} |`,
  );
  expect(listed).toEqual(declared);
});
