import { join, relative } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { builtChecker } from "./support/checker";
import { filesUnder } from "./support/files";
import { type Outcome, readBlocks, runBlocks } from "./support/markdown/run-blocks";
import { ROOT } from "./support/paths";

// `npm run test:frameworks` runs the blocks that name an environment.
const pages = filesUnder(join(ROOT, "test", "features"), ".md")
  .map((path) => ({
    name: relative(ROOT, path),
    blocks: readBlocks(path).filter(({ environment }) => environment === undefined),
  }))
  .filter((page) => page.blocks.length > 0);
const blocks = pages.flatMap((page) => page.blocks);

let outcome: Outcome;
beforeAll(() => {
  outcome = runBlocks(builtChecker(), blocks);
});

for (const page of pages) {
  describe(page.name, () => {
    for (const block of page.blocks) {
      test(`${block.heading} (line ${block.fence})`, () => {
        expect(outcome.problems[blocks.indexOf(block)]).toEqual([]);
      });
    }
  });
}

test("no block causes an internal error", () => {
  expect(outcome.internalErrors).toEqual([]);
});
