import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BOOL, FLOAT32, FLOAT64, INT64, UINT8 } from "../../server/src/domain/dtypes/builtin";
import { resolveLoop, resolveReduction } from "../../server/src/domain/dtypes/loops";
import { arrayOf, libraries, NUMBERS, OTHERS, plain, quoted, SCALARS } from "./dtype-probe";

const stub = readFileSync(
  new URL("../../stubs/numpy/generated/ufuncs.pyi", import.meta.url),
  "utf8",
);
const resolvers = new Map(
  [...stub.matchAll(/ufunc\(\s*"(\w+)".*?resolver="([\w-]+)"/gs)].map((m) => [m[1], m[2]]),
);
const DEFAULTS = { dtype: undefined, casting: "same_kind", outs: [] };
const LIST_UFUNCS = `lambda: [[name, " ".join(dict.fromkeys(f.types)), f.nin, f.nout, f.signature]
  for name, f in vars(np).items() if isinstance(f, np.ufunc) and f.__name__ == name and name[0] != "_"]`;

describe.each(libraries())("NumPy $version", { timeout: 60_000 }, (numpy) => {
  const { target } = numpy;
  const every = numpy
    .ask(LIST_UFUNCS, [])[0]
    .value.map(([name, loops, nin, nout, signature]) => [
      `np.${name}`,
      { name, loops, nin, nout, signature, resolver: resolvers.get(name) },
    ]);
  // Ufuncs with the same loops and resolver are alike to us. DTYPE_FIGURES=1 tries them all.
  const twinKey = ([, f]) => `${f.loops} ${f.resolver} ${f.signature}`;
  const distinct = [...new Map(every.map((f) => [twinKey(f), f])).values()];
  const ufuncs = process.env.DTYPE_FIGURES ? every : distinct;
  const unary = every.filter(([, f]) => f.nin === 1);
  const binary = ufuncs.filter(([, f]) => f.nin === 2);
  const elementwise = binary.filter(([, f]) => !f.signature);
  const dtypes = numpy.dtypes([...NUMBERS, ...OTHERS]);
  // Beyond 64 bits NumPy 1 computes with Python integers, and a power of two such never ends.
  const huge = SCALARS.filter(([, { value }]) => value >= 2 ** 64);
  const arrays = dtypes.map(arrayOf);
  const operands = [...arrays, ...SCALARS.filter((sample) => !huge.includes(sample))];
  const few = numpy.dtypes(quoted("? u1 i8 f4 c16 O m8[s]"));
  const fewOperands = [...few.map(arrayOf), ...SCALARS.filter(([s]) => /^(200|1\.5|-1)$/.test(s))];

  test("declares every ufunc", () => {
    expect(every.filter(([, f]) => !f.resolver)).toEqual([]);
  });

  test("resolves every ufunc on arrays, scalars and literals", () => {
    const source = "lambda f, *operands: dtypes(f(*operands))";
    const ours = (f, ...given) => resolveLoop(f, given, DEFAULTS, target);
    numpy.compare("unary ufuncs", 0.95, source, [unary, [...operands, ...huge]], ours);
    numpy.compare("huge integers", 0.78, source, [binary, arrays, huge], ours);
    const [single, double] = [1, 2].map((nout) => binary.filter(([, f]) => f.nout === nout));
    numpy.compare("binary ufuncs", 0.9, source, [single, operands, operands], ours);
    // NumPy 1.26 crashes on divmod of durations in years and in seconds.
    const fixed = operands.filter(([written]) => !written.includes("m8[Y]"));
    numpy.compare("divmod", 0.9, source, [double, fixed, fixed], ours);
  });

  test("follows dtype= and casting=", () => {
    const source = "lambda f, dtype, casting, *xs: dtypes(f(*xs, dtype=dtype, casting=casting))";
    const ours = (f, dtype, casting, ...given) =>
      resolveLoop(f, given, { dtype, casting, outs: [] }, target);
    const options = [few.slice(0, -1), plain("safe", "same_kind", "unsafe")];
    numpy.compare("unary dtype=", 0.8, source, [unary, ...options, fewOperands], ours);
    const axes = [elementwise, ...options, fewOperands.slice(0, 6), fewOperands];
    numpy.compare("binary dtype=", 0.8, source, axes, ours);
  });

  test("casts the result to out=", () => {
    const source = "lambda f, out, a, b: f(a, b, out=(np.zeros((0, 0), out),) * f.nout) is None";
    const outs = [...few, ...numpy.dtypes(quoted("U3 m8[D]"))];
    numpy.compare(
      "out=",
      0.85,
      source,
      [elementwise, outs, fewOperands, fewOperands],
      (f, out, ...given) => {
        const result = resolveLoop(f, given, { ...DEFAULTS, outs: [out, out] }, target);
        return Array.isArray(result) ? false : result;
      },
    );
  });

  test("reduces", () => {
    const reducers = every.filter(([, f]) => f.nin === 2 && f.nout === 1 && !f.signature);
    const source = "lambda f, a, dtype: f.reduce(np.zeros((0, 2), a), 1, dtype).dtype";
    const ours = (f, input, dtype) => resolveReduction(f, input, { dtype }, target);
    const unset = [["None", undefined]] as const;
    numpy.compare("reduce", 0.9, source, [reducers, dtypes, [...unset]], ours);
    numpy.compare("reduce with dtype=", 0.5, source, [reducers, few, few], ours);
    const running = "lambda f, a, dtype: f.accumulate(np.zeros((0, 2), a), 1, dtype).dtype";
    numpy.compare("accumulate", 0.9, running, [reducers, dtypes, [...unset]], ours);
  });
});

describe("what NumPy cannot be asked", () => {
  const target = { legacy: false, version: [2, 5], platform: "linux" };
  const array = (dtype) => ({ dtype, literal: false, zeroDim: false, value: null });
  const add = { name: "add", loops: "??->? BB->B ll->l ff->f dd->d OO->O", resolver: "add" };

  test("an unknown operand leaves what every loop agrees on", () => {
    const less = { name: "less", loops: "dd->? OO->? OO->O", resolver: "compare" };
    const operands = [array(null), array(FLOAT64)];
    expect(resolveLoop(less, operands, DEFAULTS, target)).toEqual([BOOL]);
    expect(resolveLoop(add, operands, DEFAULTS, target)).toEqual([null]);
    expect(resolveLoop(add, operands, { ...DEFAULTS, dtype: FLOAT32 }, target)).toEqual([FLOAT32]);
  });

  test("a failure names its rule", () => {
    const literal = { dtype: INT64, literal: true, zeroDim: true, value: 300 };
    expect(resolveLoop(add, [array(UINT8), literal], DEFAULTS, target)).toMatchObject({
      rule: "overflow",
      message: "the Python integer 300 does not fit uint8",
    });
    const inPlace = { ...DEFAULTS, outs: [INT64] };
    expect(resolveLoop(add, [array(INT64), array(FLOAT32)], inPlace, target)).toMatchObject({
      rule: "cast",
    });
    const subtract = { name: "subtract", loops: "bb->b", resolver: "subtract" };
    expect(resolveLoop(subtract, [array(BOOL), array(BOOL)], DEFAULTS, target)).toMatchObject({
      rule: "unsupported-dtype",
      help: expect.stringContaining("`^`"),
    });
  });

  test("a sum of small integers follows the platform in NumPy 1", () => {
    const sum = (platform) =>
      resolveReduction(add, BOOL, {}, { legacy: true, version: [1, 26], platform });
    expect(sum("linux")).toBe(INT64);
    expect(sum(null)).toBeNull();
  });
});
