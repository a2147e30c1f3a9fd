import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDocstring } from "../../server/src/types/docstring";
import { contradiction } from "../../server/src/types/docstring-match";
import { parseDocType } from "../../server/src/types/docstring-types";
import { SizeBindings, specText } from "../../server/src/types/sizes";
import { measurePackage, PACKAGES, TARGET } from "./docstring-share";

const summary = (type) =>
  type.alternatives
    .map(({ noun, dtypes, shapes }) =>
      [noun, ...dtypes, ...(shapes ?? []).map((axes) => `(${axes.map(specText)})`)].join(" "),
    )
    .join("; ");

test.each([
  ["ndarray of shape (n, m)", "array (n,m)"],
  ["array-like of shape (n_samples,), default=None", "like (n_samples)"],
  ["{array-like, sparse matrix} of shape (n, m)", "like (n,m); foreign (n,m)"],
  ["array or CSR matrix, shape=(n, n)", "array (n,n); foreign (n,n)"],
  ["(M, N) array_like, optional", "like (M,N)"],
  ["(M,) or (M, N) array_like", "like (M); like (M,N)"],
  ["(M, N[, C]) ndarray", "array (M,N) (M,N,C)"],
  ["([P,] M, N) ndarray (uint8, uint16)", "array uint8 uint16 (M,N) (P,M,N)"],
  ["(..., C=3, ...) array_like", "like (...,3,...)"],
  ["(N1, N2, ..., ND) ndarray", "array (...)"],
  ["(N, D) double or uint8 array", "array float uint8 (N,D)"],
  ["`numpy.ndarray`, shape (ndim,) or (n, k)", "array (ndim) (n,k)"],
  ["ndarray of shape (n + 1,), dtype=int or None", "array int (n + 1); other"],
  ["array of shape [n, len(x)]", "array (n,?)"],
  ["ndarray of shape (1, n) if k == 2 else (k, n)", "array (1,n) (k,n)"],
  ["1-D array", "array (?)"],
  ["1D or two-dimensional array", "array (?); array (?,?)"],
  ["2-D array, shape (n, 3)", "array (n,3)"],
  ["ndarray of float", "array float"],
  ["array of int or bool", "array int bool; scalar bool"],
  ["float or ndarray of shape (n,)", "scalar float; array (n)"],
  ["{'auto', 'full'} or (n,) array", "other; other; array (n)"],
  ["array_like or (low, high)", "like; unknown"],
  ["list of ndarray of shape (n,)", "unknown"],
  ["tuple of shape (n_rows, n_cols)", "unknown"],
  ["array-like or shape (a, b)", "like; unknown"],
  ["array (seconds)", "unknown"],
  ["ndarray of shape (n,", "unknown"],
])("%s is read as %s", (text, expected) => {
  expect(summary(parseDocType(text))).toBe(expected);
});

test("entries may share a type, run over lines, or be returned only sometimes", () => {
  const { parameters, results } = parseDocstring(`Summary.

    Parameters
    ----------
    a, b : ndarray of shape (n,) or \\
    (n, k)
        c : ndarray of shape (1,)
    d : ndarray of shape (n,
        m)
    e : int

    Returns
    -------
    x, y : (n,) ndarray
    z : (n,) ndarray
        Only returned if asked for.

    Attributes
    ----------
    f : ndarray
    `);
  expect([...parameters].map(([name, type]) => `${name} ${summary(type)}`)).toEqual([
    "a array (n) (n,k)",
    "b array (n) (n,k)",
    "d array (n,m)",
  ]);
  expect(results.map((type) => type.isOptional)).toEqual([false, false, true]);
});

test.each([
  ["full_output : boolean, optional", true],
  ["extra : bool\n    Whether to return the residuals too.", true],
  ["check_finite : bool\n    Whether to look for NaN.", false],
])("a flag may change what is returned: %s", (entry, expected) => {
  expect(parseDocstring(`Parameters\n---\n${entry}`).hasSwitch).toBe(expected);
});

const PIECES =
  "ndarray|array-like|list|of|shape|or|if|dtype|int|n|3|1-D|...|(n, 3)|[, C]|(|)|[|]|{|}|,|=|+|//|0|'|`|\\|\n|:|é".split(
    "|",
  );
const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 14 })
  .map((words) => words.join(" "));
const shapes = fc.array(fc.nat(3), { maxLength: 4 });

test("any text is read, and an alternative that is not understood silences it", () => {
  const property = fc.property(soup, shapes, (text, shape) => {
    const judge = (type) =>
      contradiction({ shape, dtype: null }, type, new SizeBindings(), "argument");
    for (const type of parseDocstring(`Returns\n---\nx : ${text}`).results) judge(type);
    expect(judge(parseDocType(`gadget or ${text}`))).toBeNull();
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("a written shape admits itself and no other", () => {
  const spellings = fc.constantFrom(
    "ndarray of shape #",
    "# array_like",
    "array, shape=#, optional",
  );
  const property = fc.property(spellings, shapes, shapes, (spelling, written, shape) => {
    const type = parseDocType(spelling.replace("#", `(${written})`));
    const reason = contradiction({ shape, dtype: null }, type, new SizeBindings(), "argument");
    expect(reason === null).toBe(`${written}` === `${shape}`);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(["(", "{", "[, a]", "n + ", "array or "])("a flood of %s is not understood", (piece) => {
  expect(summary(parseDocType(`array of shape (${piece.repeat(50_000)})`))).toBe("unknown");
});

test.each(PACKAGES)("the shapes that %s documents are read", { timeout: 120_000 }, (name) => {
  const { total, missed } = measurePackage(name);
  expect(total).toBeGreaterThan(400);
  expect(1 - missed.length / total).toBeGreaterThanOrEqual(TARGET);
});
