import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover";
import { opened } from "./opened";

function check(marked, others = {}) {
  const { project, file, offset } = opened(marked, others);
  const blocks = hover(project, file, offset)?.blocks;
  return expect(blocks?.map(({ text }) => text).join("\n"));
}

const AB = 'a = np.zeros((3, 4), "f4")\nb = np.ones((4, 500))\n';

test("an array shows its type, its size in memory and where each size came from", () => {
  check(`${AB}c = np.exp(a @ b).T\n‸c`).toMatchInlineSnapshot(`
    "c: float64[500, 3]
    1,500 elements, 11.7 KiB
    axis 0: 500  line 3  np.ones((4, 500))
    axis 1: 3    line 2  np.zeros((3, 4), "f4")
    dtype        line 3  np.ones((4, 500))"
  `);
  check(`${AB}a[1:‸]`).toMatchInlineSnapshot(`
    "float32[2, 4]
    8 elements, 32 bytes
    axis 1: 4  line 2  np.zeros((3, 4), "f4")
    dtype      line 2  np.zeros((3, 4), "f4")"
  `);
  check("def f(n):\n    x = np.zeros((n, 3))\n    return ‸x").toMatchInlineSnapshot(`
    "x: float64[n, 3]
    3 * n elements, 24 * n bytes
    shape and dtype  line 3  np.zeros((n, 3))"
  `);
});

test("a shape or a size shows its value", () => {
  check(`${AB}a.sh‸ape`).toBe("shape: tuple[int, int] = (3, 4)");
  check(`${AB}‸n = a.size`).toBe("n: int = 12");
});

test("what a general server says anyway is left to it", () => {
  check('‸name = "a"').toBeUndefined();
  check("n‸p.zeros(3)").toBeUndefined();
  check('‸print("a")').toBeUndefined();
  check("x = 1 ‸+ len(input())").toBeUndefined();
});

test("an operator aligns its operands", () => {
  check(`${AB}a ‸* b[:, 0]`).toMatchInlineSnapshot(`
    "   a        float32  3  4
    *  b[:, 0]  float64     4
    =           float64  3  4
    12 elements, 96 bytes"
  `);
  check(`${AB}a ‸@ b`).toMatchInlineSnapshot(`
    "   a  float32  3  4
    @  b  float64     4  500
    =     float64  3     500
    1,500 elements, 11.7 KiB"
  `);
  check(`${AB}a ‸@ b[:, 0]`).toMatchInlineSnapshot(`
    "   a        float32  3  4
    @  b[:, 0]  float64     4
    =           float64  3
    3 elements, 24 bytes"
  `);
  check(`${AB}a ‸> 0.5`).toMatchInlineSnapshot(`
    "   a    float32  3  4
    >  0.5  float
    =       bool     3  4
    12 elements, 12 bytes"
  `);
});

test("an operator marks the clash", () => {
  check(`${AB}a ‸- a.mean(axis=1)`).toMatchInlineSnapshot(`
    "   a               float32  3  4
    -  a.mean(axis=1)  float32     3
                                   ^ 4 is not 3"
  `);
  check(`${AB}b ‸@ a`).toMatchInlineSnapshot(`
    "   b  float64  4  500
    @  a  float32       3  4
                        ^ 500 is not 3"
  `);
  check(`${AB}v = np.ones(4)\nv ‸+= a`).toMatchInlineSnapshot(`
    "    v  float64     4
    +=  a  float32  3  4
                    ^ the left side cannot gain an axis"
  `);
  check(`${AB}def f(x, y):\n    return x ‸+ y\nf(a, a)\nf(a, b)`).toMatchInlineSnapshot(`
    "   x  float32  3    4
    +  y  float64  4  500
                   ^    ^ 3 is not 4"
  `);
});

test("a library function shows its signature and this call's result", () => {
  check(`${AB}np.swap‸axes(a, 0, 1)`).toMatchInlineSnapshot(`
    "swapaxes(a: ArrayLike, axis1: int, axis2: int)
    -> float32[4, 3]
    12 elements, 48 bytes
    shape and dtype  line 2  np.zeros((3, 4), "f4")"
  `);
});

test("a parameter and a function's name show what callers pass and get", () => {
  const main = "def f(x):\n    return x.T\n";
  const others = { "run.py": "import numpy as np\nfrom main import f\nf(np.ones((2, 5)))\n" };
  check(main.replace("(x", "(‸x"), others).toContain("x: float64[2, 5]");
  check(main.replace("(x", "(‸x"), others).toContain("run.py:3");
  check(main.replace("f(", "‸f("), others).toContain("f(...): float64[5, 2]");
});

test("a dtype string says what it means, and other strings stay silent", () => {
  check('np.zeros(3, dtype="‸f4")').toMatchInlineSnapshot(`
    "float32
    A floating-point number of about 7 digits, up to 3.4e38. 4 bytes each."
  `);
  check('np.zeros(3).astype(">‸i2")').toMatchInlineSnapshot(`
    "int16
    An integer from -32768 to 32767. 2 bytes each, big-endian."
  `);
  check('np.dtype([("f", "‸M8[ms]")])').toMatchInlineSnapshot(`
    "datetime64[ms]
    A point in time, counted in milliseconds. 8 bytes each."
  `);
  check("np.zeros(3, np.ui‸nt8)").toMatchInlineSnapshot(`
    "uint8
    An integer from 0 to 255. 1 byte each."
  `);
  check('np.dtype([("‸f", "f4")])').toBeUndefined();
  check('np.zeros(3, order="‸F")').toBeUndefined();
  check('print("‸f4")').toBeUndefined();
});

test("an alias says what it means, in imports and in quoted annotations too", () => {
  const imported = "from numpy.typing import ArrayLike\nimport numpy.typing as npt\n";
  check(`${imported}def f(x: Array‸Like): ...`).toMatchInlineSnapshot(`
    "type ArrayLike = ndarray[...] | generic | complex | str | bytes | range | Sequence[ArrayLike] | Foreign
    Anything that NumPy turns into an array: an array, a number or string, sequences of those nested to equal lengths, or an object with __array__ or a buffer. It need not have a shape or arithmetic, so pass it through np.asarray first."
  `);
  check(`${imported}def f(x: "npt.DType‸Like"): ...`).toContain("np.dtype accepts");
  check("from numpy.typing import ND‸Array").toContain("An ndarray of any shape");
});
