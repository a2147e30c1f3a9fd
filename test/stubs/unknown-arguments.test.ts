/** A rule must stand any argument being unknown, wholly or in part. */

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { bundled } from "../generator/bundle";
import { editedStubs } from "./engine";
import { internalErrors } from "./unknown-arguments";
import { sweep } from "./unknown-tensors";

let command: ReturnType<typeof bundled>;
let tensorsCommand: typeof command;
beforeAll(() => {
  tensorsCommand = bundled("stubs/unknown-tensors-command.ts");
  command = bundled("stubs/unknown-arguments-command.ts");
});
afterAll(() => {
  command.remove();
  tensorsCommand.remove();
});

test.concurrent.each(["2.5", "1.26", "unsupported"])(
  "no rule breaks on an unknown argument (NumPy %s)",
  async (version) => {
    const { stdout } = await promisify(execFile)(process.execPath, [command.path, version]);
    expect(JSON.parse(stdout)).toEqual([]);
  },
);

test.concurrent.each([
  ["tensorflow", "usual"],
  ["keras", "usual"],
  ["keras", "unusual"],
  ["jax", "usual"],
  ["jax", "unusual"],
])("no rule of %s breaks on an unknown argument (%s version and mode)", async (...args) => {
  const { stdout } = await promisify(execFile)(process.execPath, [tensorsCommand.path, ...args]);
  const { rules, errors } = JSON.parse(stdout);
  expect(errors).toEqual([]);
  expect(rules).toBeGreaterThan(300);
});

test("a framework's rule that breaks on an unknown rank is found", async () => {
  await initParser();
  const rule = "def f(x):\n    if is_tensor(x) and not known(ndim_of(x)):\n        typo()\n";
  const imports = "from arraylens import known, ndim_of\nfrom arraylens.tensors import is_tensor\n";
  const { errors } = sweep(editedStubs({ "jax.draft": imports + rule }), "jax", true, /draft/);
  expect(errors).toContainEqual(expect.stringMatching(/hide_shape.*typo/));
});

test("a rule that breaks only on an unknown argument is found", async () => {
  await initParser();
  const rule = "def f(a, b=0):\n    if is_unknown(b):\n        typo()\n";
  const stubs = editedStubs({ "numpy.draft": `from arraylens import is_unknown\n${rule}` });
  expect(internalErrors(stubs, "2.5", /draft/)).toEqual([expect.stringContaining("typo")]);
});
