import { beforeAll, describe, expect, test } from "vitest";
import { complete } from "../../server/src/features/completion";
import { initParser } from "../../server/src/syntax/parser";
import { CURSOR, open } from "./completion-cursor";

beforeAll(initParser);

const SET_UP = `import numpy as np
a = np.zeros((3, 4), dtype="f4")
s = np.zeros(5, dtype=[("x", "f4"), ("top speed", "i8", (2,))])
`;

/** `items` read as `label  detail`, and `accept` gives the source after choosing one. */
function check(source, { scope = "all", setUp = SET_UP } = {}) {
  const { project, file, offset } = open(setUp + source + (source.includes(CURSOR) ? "" : CURSOR));
  const { items = [], start, end } = complete(project, file, offset, scope) ?? {};
  return {
    labels: items.map(({ label }) => label),
    items: items.map(({ label, detail }) => (detail ? `${label}  ${detail}` : label)),
    accept(label) {
      const item = items.find((each) => each.label === label);
      const typed = item.insertText ?? item.label;
      return file.text.slice(setUp.length, start) + typed + file.text.slice(end);
    },
  };
}

describe("members", () => {
  test("of an array come with what they give", () => {
    expect(check("a.").items).toEqual(
      expect.arrayContaining([
        "T  float32[4, 3]",
        "shape  (3, 4)",
        "dtype  float32",
        "ravel  () → float32[12]",
        "argsort  () → int64[3, 4]",
        "astype",
      ]),
    );
  });

  test("leave out what is private or removed", () => {
    const { labels } = check("np.");
    expect(labels).toEqual(expect.arrayContaining(["zeros", "linalg", "float32"]));
    expect(labels.filter((name) => /^(_|float_$|VERSION$)/.test(name))).toEqual([]);
    expect(check("a.").labels).not.toContain("itemset");
  });

  test("join what several callers pass, and claim nothing if one is unknown", () => {
    const source = "def f(x):\n    x.‸\nf(a)\n";
    expect(check(`${source}f(a[0])`).items).toContain("T  float32[4, 3] | float32[4]");
    expect(check(`${source}f(other())`).items).toContain("T");
  });

  test("are tried without changing the array", () => {
    const source = "for i in range(2):\n    a.‸\n";
    expect(check(source).items).toContain("shape  (3, 4)");
  });

  test.each([
    ["class M:\n    def __init__(self):\n        self.w = a\n        self.", "w  float32[3, 4]"],
    ["np.linalg.svd(a).", "U  float32[3, 3]"],
    ["s.view(np.recarray).", "x  float32[5]"],
    ["np.random.default_rng().", "normal"],
  ])("of other objects: %j", (source, item) => {
    expect(check(source).items).toContain(item);
  });

  test("replace the whole word", () => {
    expect(check("np.as‸ay(a)").accept("asarray")).toBe("np.asarray(a)");
  });

  test.each([
    ["import numpy.", "linalg", "zeros"],
    ["import os, numpy.ra", "random", "zeros"],
    ["from numpy.", "fft", "zeros"],
    ["import sklearn.", "cluster", "_bunch"],
    ["from numpy import ", "zeros", "_version"],
    ["from numpy.linalg import (\n    inv,\n    ", "solve", "inv"],
  ])("in an import: %j", (source, offered, absent) => {
    expect(check(source).labels).toContain(offered);
    expect(check(source).labels).not.toContain(absent);
  });
});

test.each([
  "print(np.abs(a.",
  "if a.",
  "if a.‸\n    pass",
  "if len(a) > 5:\n    pass\nelif a.",
  "while a.‸ and (",
  "b = 1 if a.",
  "b = [r.‸ for r in [a]",
  'print(f"{a.',
  "print(f'{a.‸} and {s}')",
  "b = (\n    a\n    .‸\n)",
  "b = np.add(\n    a,\n    a.‸\nc = 1",
  "b = a.sum(\nc = a +\na.",
  'b = "open\na.‸\nc = [1,',
  "def f(x)\n    for i in range(3)\n        x.‸\nf(a)",
  "def f(x):\n    try:\n        x.‸\nf(a)",
  "try:\n    pass\nexcept a.",
  "if a.any():\n    a.‸\nelse",
  "é = '😀'; a.",
  "b = 1\r\nif b:\r\n    a.‸\r\n",
])("half-typed code: %j", (source) => {
  expect(check(source).items).toContain("T  float32[4, 3]");
});

test("a broken assignment still rebinds its name", () => {
  expect(check("a = np.ones(\na.").items).toEqual([]);
});

test("code that never runs still has its imports", () => {
  expect(check("def f():\n    return\n    np.").labels).toContain("zeros");
});

test.each([
  "# a.",
  '"a.',
  '"""\na.‸\n"""',
  "b = 1.",
  "a.sum(axis=1.",
  "other.",
  "other.view(",
  "a[",
  "a",
])("nothing is offered at %j", (source) => {
  expect(check(source).items).toEqual([]);
});

describe("keywords", () => {
  const keywords = (source) => check(source).labels.filter((label) => label.endsWith("="));

  test.each([
    ["np.sum(a, 0, out=None, ‸, where=True)", "dtype= keepdims= initial="],
    ["a.argmax(", "axis= out= keepdims="],
    ["np.add(a, a, ", "out= where= casting= order= dtype= subok= signature="],
    ["np.ndarray((2,), float, None, ", "offset= strides= order="],
    ["np.pad(a, 1, mode='edge', ", "constant_values= end_values= stat_length= reflect_type="],
    ["def f(x, /, y, *, z=1): ...\nf(", "y= z="],
    ["np.sum(a, axis=", ""],
    ["np.sum(a + ", ""],
  ])("%j", (source, expected) => {
    expect(keywords(source).join(" ")).toBe(expected);
  });

  test("keep an equals sign that is there", () => {
    expect(check("a.sum(ke‸=True)").accept("keepdims")).toBe("a.sum(keepdims=True)");
  });
});

describe("dtypes", () => {
  test.each([
    ["np.zeros(3, dtype=", "np.float32", "np.zeros(3, dtype=np.float32"],
    ["np.zeros(3, ‸)", "np.int8", "np.zeros(3, np.int8)"],
    ["np.array([1], dtype=fl‸)", "float", "np.array([1], dtype=float)"],
    ["a.astype(np.f‸)", "float16", "a.astype(np.float16)"],
    ["def f(x): x.astype(", "np.int8", "def f(x): x.astype(np.int8"],
    ["np.can_cast(", "np.int8", "np.can_cast(np.int8"],
    ['a.astype("', "uint8", 'a.astype("uint8"'],
    ["a.astype('da‸te')", "datetime64[s]", "a.astype('datetime64[s]')"],
    ['np.exp(a, dtype="‸, casting="no")', "f8", 'np.exp(a, dtype="f8", casting="no")'],
    ['np.dtype([("x", "‸")])', "f4", 'np.dtype([("x", "f4")])'],
  ])("%j", (source, label, result) => {
    expect(check(source).accept(label)).toBe(result);
  });

  test("short codes say what they mean", () => {
    expect(check('a.astype("').items).toContain("f4  float32");
  });

  test.each([
    ["import numpy as xp\n", "xp.zeros(3, dtype=", "xp.float32"],
    ["from numpy import zeros, int8\n", "zeros(3, dtype=", "int8"],
    ["from numpy import zeros\n", "zeros(3, dtype=", '"float32"'],
  ])("go by the file's imports: %j", (setUp, source, first) => {
    expect(check(source, { setUp }).labels[0]).toBe(first);
  });

  test("in annotations", () => {
    const setUp = `${SET_UP}from numpy.typing import NDArray\nimport jaxtyping as jt\n`;
    const options = { setUp, scope: "arrays" };
    const { labels } = check("def f(x: NDArray[np.", options);
    expect(labels).toEqual(expect.arrayContaining(["float32", "floating"]));
    expect(labels).not.toContain("zeros");
    expect(check("b: NDArray[", options).labels[0]).toBe("np.float32");
    expect(check("def f() -> jt.", options).items).toContain(
      "Float  float16, float32, float64, bfloat16",
    );
    expect(check("def f(x: ‸):\n    return x", options).labels).toContain("jt.Int");
  });
});

describe("axes", () => {
  test("come with their sizes and the result", () => {
    expect(check("a.mean(axis=").items).toEqual([
      "0  size 3 → float32[4]",
      "1  size 4 → float32[3]",
      "-1  size 4 → float32[3]",
      "-2  size 3 → float32[4]",
    ]);
    expect(check("np.sum(a, axis=‸, keepdims=True)").items).toContain("0  size 3 → float32[1, 4]");
    expect(check("np.stack([a, a], axis=").items).toContain("2  new axis → float32[3, 4, 2]");
  });

  test.each([
    ["np.sum(a, ", "0 1 -1 -2"],
    ["np.add.reduce(a, ", "0 1 -1 -2"],
    ["np.ma.sum(a, axis=", "0 1 -1 -2"],
    ["np.moveaxis(a, ", "0 1 -1 -2"],
    ["np.expand_dims(a, ", "0 1 2 -1 -2 -3"],
    ["np.concatenate([a, a[:2]], axis=", "0 -2"],
    ["a[:1].squeeze(", "0 -2"],
    ["a.squeeze(", ""],
    ["a.sum(axis=(0, ", "1 -1"],
    ["a.transpose(-1, ", "0 -2"],
    ["[r.sum(axis=‸ for r in a]", "0 -1"],
    ["np.tensordot(a, a, axes=", ""],
    ["np.sum(other, axis=", ""],
  ])("only the valid ones: %j", (source, expected) => {
    expect(check(source, { scope: "arrays" }).labels.join(" ")).toBe(expected);
  });

  test("a sign is replaced too", () => {
    expect(check("a.sum(axis=-‸)").accept("-1")).toBe("a.sum(axis=-1)");
  });
});

test("fields", () => {
  expect(check('s["').items).toEqual(["x  float32[5]", "top speed  int64[5, 2]"]);
  expect(check('s[["x", "').labels).toEqual(["top speed"]);
  expect(check('s["top s‸"] = 1').accept("top speed")).toBe('s["top speed"] = 1');
  expect(check("s[‸]").accept('"x"')).toBe('s["x"]');
});

describe("options", () => {
  test.each([
    ['np.fft.fft(a, norm="', "backward ortho forward"],
    ['np.meshgrid(a, a, indexing="', "xy ij"],
    ['np.histogram(a, bins="', "auto fd doane scott stone rice sturges sqrt"],
    ['a.reshape(2, 6, order="', "C F A"],
    ["np.searchsorted(a[0], 1, side=", '"left" "right"'],
    ['np.loadtxt("', ""],
    ['np.linalg.vector_norm(a, ord="', ""],
  ])("%j", (source, expected) => {
    expect(check(source).labels.join(" ")).toBe(expected);
  });

  test("show the result where it depends on them", () => {
    expect(check('np.convolve(a[0], a[1], "').items).toContain("full  → float32[7]");
  });
});

test("size names come from the shape strings of the same dialect, the nearest first", () => {
  const setUp = `${SET_UP}from jaxtyping import Float
from nptyping import NDArray, Shape
def g(x: Float[np.ndarray, "far rows=3 _ignored"], y: NDArray[Shape["N, M"], np.int8]): ...
s[0, "column"]
`;
  const source = 'def f(x: Float[np.ndarray, "*batch n+1"], y: Float[np.ndarray, "';
  expect(check(source, { setUp }).labels).toEqual(["*batch", "n", "far"]);
  expect(check(`${source}n *b‸"]`, { setUp }).accept("*batch")).toBe(`${source}n *batch"]`);
  expect(check('b: NDArray[Shape["3, ', { setUp }).labels).toEqual(["N", "M"]);
});

test("beside a general server, only what that lacks is offered", () => {
  const labels = (source) => check(source, { scope: "arrays" }).labels;
  for (const source of ["np.", "from numpy import ", "np.sum(a, axis=0, "])
    expect(labels(source)).toEqual([]);
  expect(labels("a.")).toEqual(expect.arrayContaining(["T", "shape", "sum"]));
  expect(labels("a.").filter((name) => ["astype", "tobytes", "flags"].includes(name))).toEqual([]);
  expect(labels("a.astype(")).toContain("np.float32");
  expect(check("a.", { scope: "off" }).labels).toEqual([]);
});
