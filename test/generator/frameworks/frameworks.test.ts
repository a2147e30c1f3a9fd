import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { initParser } from "../../../server/src/syntax/parser";
import { currentStubs, editedStubs } from "../../stubs/engine";
import { pythonFor } from "../../support/python";
import { UNSOUND } from "../judge";
import { totalOf } from "../summary";
import { frameworkHost, judgeWith } from "./judge";
import { KERAS } from "./keras";
import { recordedRuns } from "./recorded";
import { generateFor } from "./suites";

const folder = mkdtempSync(join(tmpdir(), "arraylens-generator-"));
const options = (filter: RegExp, calls: number) => ({
  filter,
  calls,
  seed: 1,
  kinds: UNSOUND,
  examples: 1,
});

beforeAll(async () => {
  pythonFor("frameworks");
  await initParser();
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("the frameworks' generator", () => {
  /** Puts a faulty rule in the place of `jnp.fft.fftshift`, which keeps shape and dtype. */
  async function examplesFor(body: string) {
    const stub = [
      "from arraylens import dtype_of, ndim_of, shape_of, unknown",
      "from jax._array import ArrayLike, make",
      `def fftshift(x: ArrayLike):\n    ${body}`,
    ];
    const stubs = editedStubs({ "jax.numpy.fft": stub.join("\n") });
    const { findings } = await generateFor("jax", stubs, options(/\.fftshift/, 40));
    return findings.examples.map(({ kind, program, ours }) => `${kind}: ${program}: ${ours}`);
  }

  test("finds a false error, and shrinks it", async () => {
    const body = 'if ndim_of(x) == 2:\n        raise ValueError("no")\n    return unknown()';
    expect(await examplesFor(body)).toEqual([
      'false: r = jnp.fft.fftshift(tensor((2, 2), "float32")): error[argument-value] no',
    ]);
  });

  test.each([
    ["shape", "return make(shape_of(x)[::-1], dtype_of(x))", /^wrong.*\]$/],
    ["weakness", "return make(shape_of(x), dtype_of(x), True)", /^wrong.*weakly typed$/],
    ["name", "return typo", /^internal/],
  ])("finds a slip in a rule's %s", async (_, body, expected) => {
    expect(await examplesFor(body)).toContainEqual(expect.stringMatching(expected));
  });

  test("runs nothing new for a part of an earlier campaign", async () => {
    const cache = join(folder, "parts");
    const recorded = () => readFileSync(join(cache, `${readdirSync(cache)[0]}`), "utf8");
    const run = (filter: RegExp, calls: number) =>
      generateFor("jax", currentStubs(), { ...options(filter, calls), kinds: [] }, cache);
    await run(/^jax\.numpy\.(ravel|flip)$/, 40);
    const before = recorded();
    expect(totalOf((await run(/^jax\.numpy\.flip$/, 12)).findings).calls).toBe(12);
    expect(recorded()).toBe(before);
  });

  test("loses only the call that crashes", async () => {
    const library = recordedRuns("jax", join(folder, "crashes"));
    const programs = ["import os; os.abort()", "r = 1 / 0", "r = jnp.ones(2)"];
    expect(await library.run(programs).finally(library.close)).toMatchObject([
      null,
      { raised: "ZeroDivisionError: division by zero", line: 1 },
      { seen: { r: { dtype: "float32", shape: [2] } } },
    ]);
  });

  test("compares a model's inner shapes, and the line of its error", () => {
    const judge = judgeWith(frameworkHost(currentStubs()), KERAS.header);
    const program = "i = keras.Input((4,))\nh = layers.Dense(3)(i)\nr = layers.LSTM(2)(h)\ne = 1";
    const kindWith = (size: number, line: number) => {
      const h = { kind: "array", dtype: "float32", shape: [null, size] } as const;
      return judge(program, { raised: "ValueError", line, seen: { h }, numbers: null }).kind;
    };
    expect([kindWith(3, 3), kindWith(5, 3), kindWith(3, 4)]).toEqual(["caught", "wrong", "false"]);
  });
});
