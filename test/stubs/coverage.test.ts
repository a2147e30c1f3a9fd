import { beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { pythonFor } from "../support/python";
import { describeGaps, findGaps } from "./coverage";
import { currentStubs, editedStubs } from "./engine";

beforeAll(initParser);

test.each(["main", "legacy"])("the stubs have the names and signatures of %s NumPy", (name) => {
  expect(describeGaps(findGaps(currentStubs(), pythonFor(name)))).toEqual([]);
});

test("a missing name, an invented one and a narrow signature are each found", () => {
  const stubs = editedStubs({
    "numpy.fft": [
      "def invented(a): ...",
      "def fftshift(x, /, axes=None): ...",
      "def ifftshift(x, *, axes=None): ...",
      "def fftfreq(n, d, device=None): ...",
      "def fft(a, axis=-1, n=None, norm=None, out=None): ...",
    ].join("\n"),
  });
  const gaps = findGaps(stubs, pythonFor()).filter(({ owner }) => owner === "numpy.fft");
  expect(Object.fromEntries(gaps.map(({ name, fault }) => [name, fault]))).toMatchObject({
    rfft: "missing",
    invented: "not in NumPy",
    fftshift: "refuses `x` by keyword",
    ifftshift: "refuses `axes` by position",
    fftfreq: "requires `d`",
    fft: "has `n` in another position",
  });
});
