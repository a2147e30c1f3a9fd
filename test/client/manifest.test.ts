import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../client/package.json";
import { SETTINGS } from "../../server/src/features/settings";
import { ROOT } from "../support/paths";

test("the manifest declares the server's settings (`npm run manifest` rewrites it)", () => {
  const declared = Object.entries(manifest.contributes.configuration.properties).map(
    ([name, { scope, order, ...schema }]) => [name, schema],
  );
  const wanted = Object.entries(SETTINGS).map(([name, schema]) => [`arraylens.${name}`, schema]);
  expect(declared).toEqual(wanted);
});

test("the manual lists every setting with its default, and every command", () => {
  const page = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
  for (const [name, schema] of Object.entries(SETTINGS)) {
    expect(page).toContain(`| \`${name}\` | \`${JSON.stringify(schema.default)}\` |`);
  }
  for (const { title } of manifest.contributes.commands) expect(page).toContain(`| ${title} |`);
});
