/** A rule must stand any argument being unknown, wholly or in part. */

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { bundled } from "../generator/bundle";
import { editedStubs } from "./engine";
import { internalErrors } from "./unknown-arguments";

let command: ReturnType<typeof bundled>;
beforeAll(() => {
  command = bundled("stubs/unknown-arguments-command.ts");
});
afterAll(() => command.remove());

test.concurrent.each(["2.5", "1.26", "unsupported"])(
  "no rule breaks on an unknown argument (NumPy %s)",
  async (version) => {
    const { stdout } = await promisify(execFile)(process.execPath, [command.path, version]);
    expect(JSON.parse(stdout)).toEqual([]);
  },
);

test("a rule that breaks only on an unknown argument is found", async () => {
  await initParser();
  const rule = "def f(a, b=0):\n    if is_unknown(b):\n        typo()\n";
  const stubs = editedStubs({ "numpy.draft": `from arraylens import is_unknown\n${rule}` });
  expect(internalErrors(stubs, "2.5", /draft/)).toEqual([expect.stringContaining("typo")]);
});
