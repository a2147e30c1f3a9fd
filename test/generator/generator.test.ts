import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { editedStubs } from "../stubs/engine";
import { ROOT } from "../support/paths";
import { pythonFor } from "../support/python";
import { runCampaign } from "./campaign";
import { UNSOUND } from "./judge";
import { type Library, startLibrary } from "./library";

test.each(["main", "legacy"])("a sample of generated calls agrees with %s NumPy", (name) => {
  const args = ["run", "--silent", "generate", "--", "--env", name, "--calls", "8000"];
  const { status, stdout, stderr } = spawnSync("npm", args, { cwd: ROOT, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  const figure = (pattern) => Number(pattern.exec(stdout)?.[1]);
  expect(figure(/exact ([\d.]+)%/)).toBeGreaterThan(70);
  expect(figure(/caught ([\d.]+)%/)).toBeGreaterThan(50);
});

describe("the generator", () => {
  let library: Library;
  beforeAll(async () => {
    await initParser();
    library = await startLibrary(pythonFor());
  });
  afterAll(() => library.close());

  /** Puts a faulty rule in the place of `np.fft.fftshift`, which keeps its argument's shape. */
  async function examplesFor(body: string) {
    const stub = [
      "from arraylens import is_unknown, new_array, unknown, unwrap_0d",
      "from numpy._array_like import ArrayData",
      `def fftshift(x: ArrayData, axes=None):\n    ${body}`,
    ];
    const options = { filter: /fftshift/, calls: 300, seed: 1, kinds: UNSOUND, examples: 1 };
    const stubs = editedStubs({ "numpy.fft": stub.join("\n") });
    const { examples } = await runCampaign(stubs, library, options);
    return examples.map(({ kind, program }) => `${kind}: ${program}`);
  }

  test("finds a false error, and shrinks it", async () => {
    const body = 'if x.ndim == 3:\n        raise ValueError("no")\n    return unknown()';
    expect(await examplesFor(body)).toEqual([
      'false: r = np.fft.fftshift(sample((2, 2, 2), "f8"))',
    ]);
  });

  test.each([
    ["shape", "return new_array(x.shape[::-1], x.dtype) if x.ndim else unknown()", /^wrong/],
    ["scalar", "return unwrap_0d(new_array((), x.dtype))", /^wrong/],
    ["name", "return typo", /^internal/],
  ])("finds a slip in a rule's %s", async (_, body, expected) => {
    expect(await examplesFor(body)).toEqual([expect.stringMatching(expected)]);
  });

  test("loses only the call that crashes, hangs or asks for too much", async () => {
    const programs = ["import os; os.abort()", "while True: pass", "r = np.ones(2**40)"];
    const outcomes = await library.run([...programs, "r = 1 / 0", "r = np.ones(2)"]);
    expect(outcomes).toMatchObject([
      null,
      null,
      null,
      { raised: "ZeroDivisionError: division by zero" },
      { seen: { r: { dtype: "float64", shape: [2] } } },
    ]);
  });
});
