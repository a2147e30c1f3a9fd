import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FLOAT32, INT32, INT64 } from "../../server/src/domain/dtypes/builtin";
import { dtypeText } from "../../server/src/domain/dtypes/describe";
import { timeUnitOf } from "../../server/src/domain/dtypes/discover";
import { DTYPE_NAMES } from "../../server/src/domain/dtypes/names";
import { parseDType } from "../../server/src/domain/dtypes/parse";
import {
  fieldOf,
  selectFields,
  structured,
  subarray,
} from "../../server/src/domain/dtypes/structure";
import { libraries, plain, quoted } from "./dtype-probe";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ?"];
const CODES = LETTERS.flatMap((c) => ["", 0, 1, 2, 3, 4, 8, 16, 32, 1337].map((size) => c + size));
const UNITS = "Y M W D h m s ms us μs ns ps fs as generic d S B 42as 0s 1s s/2 -1s".split(" ");
const ODD =
  `|<| |i4,|i4,f8|i4, f8 |i4,,|,|1i4|0i4|(1,)i4|(2)i4|(2)i4,|(2,3)f4|(2, 3)f4|2,3f4|2,f4|3S|3S2
|(2,)S|()i4|>2i4|2>i4|>2<i4|2int32|M8[]|M8[s|M[s]|m08|i 4|i+4|S-1|i04|U99999999999|M8[s],i4|S,i4|O,O
|flaot32|Float64|string|np.float32|float 32|int128|float8|f32|double64|datetime|02i4|2T|T,T`.split(
    /\n?\|/,
  );
const TOKENS =
  `i4 f8 U S V U3 S2 a O ? b d c M8 m8 [s] [2D] [ ] int32 float str , , , ( ) () (2,3) (2,)
1 2 0 < > = | + - .`
    .split(/\s/)
    .concat(" ");

function fuzz(tokens: string[], maxLength: number, numRuns: number): string[] {
  const words = fc.array(fc.constantFrom(...tokens), { minLength: 1, maxLength });
  return [...new Set(fc.sample(words, { seed: 1, numRuns }).map((list) => list.join("")))];
}

describe.each(libraries())("NumPy $version", { timeout: 60_000 }, (numpy) => {
  const parse = (spelling) => parseDType(spelling, numpy.target);

  test("reads good and bad spellings", () => {
    const theirs = numpy.ask("lambda: [k for k in np.sctypeDict if isinstance(k, str)]", [])[0]
      .value;
    const times = ["M8", "m8", "datetime64", "timedelta64"].flatMap((p) =>
      UNITS.map((u) => `${p}[${u}]`),
    );
    const bodies = [...new Set([...theirs, ...DTYPE_NAMES.keys(), ...CODES, ...times, ...ODD])];
    const spellings = ["", "<", ">", "=", "|"].flatMap((order) =>
      bodies.map((body) => order + body),
    );
    numpy.compare("spellings", 0.97, "np.dtype", [plain(...spellings)], parse);
  });

  test("reads random spellings", () => {
    numpy.compare("fuzzed spellings", 0.95, "np.dtype", [plain(...fuzz(TOKENS, 5, 12_000))], parse);
  });

  test("finds the unit of a date", () => {
    const starts = ["", "2024", "2023-02", "2023-02-28", "2024-02-29T10", "2024-01-01 10:30:59"];
    const ends = fuzz(
      "- -01 -13 -29 T T23 :05 :60 . .5 123 4567 Z +01 +01:30 x /3 NaT now today"
        .split(" ")
        .concat(" "),
      3,
      600,
    );
    const dates = starts.flatMap((start) => ["", ...ends].map((end) => start + end));
    const source = "lambda text: np.datetime_data(np.datetime64(text).dtype)[0]";
    numpy.compare("dates", 0.9, source, [plain(...dates)], timeUnitOf);
  });

  test("lays out fields", () => {
    const members = numpy.dtypes(quoted("? i2 f8 c8 U3 S3 V3 O M8[s] (3,)i2 i1,i4"));
    const aligns = [
      ["False", false],
      ["True", true],
    ] as const;
    const sizes = [
      ["{}", undefined],
      ["{'itemsize': 20}", 20],
    ] as const;
    const source =
      "lambda align, more, *ds: np.dtype({'names': list('abc'), 'formats': ds, **more}, align=align)";
    const axes = [[...aligns], [...sizes], members, members, members];
    numpy.compare("layouts", 0.85, source, axes, (align, itemsize, ...dtypes) =>
      structured(
        dtypes.map((dtype, i) => ({ name: "abc"[i], dtype })),
        { align, itemsize },
      ),
    );
  });

  test("selects fields", () => {
    const owners = numpy.dtypes([...quoted("i4,f8,U2 f4 V4"), '[(("f1", "x"), "i2")]']);
    const one = "lambda d, name: np.zeros(1, d)[name].dtype";
    numpy.compare("field", 1, one, [owners, plain("f0", "f1", "x", "f9")], fieldOf);
    const lists = [["f2", "f0"], ["f1"], ["x"], ["f0", "f0"]].map(
      (names) => [JSON.stringify(names), names] as const,
    );
    numpy.compare("fields", 1, one, [owners, lists], selectFields);
  });
});

const LINUX = { legacy: false, version: [2, 5], platform: "linux" };

test.each([
  ["flaot32", "float32"],
  ["Float64", "float64"],
  ["np.int8", "int8"],
  ["string", "str"],
  ["f32", "float32"],
  ["float_", "float64"],
  ["M8[d]", "M8[D]"],
  ["timedelta64[seconds]", "timedelta64[s]"],
])("suggests a spelling for %s", (written, meant) => {
  expect(parseDType(written, LINUX)).toMatchObject({
    rule: "invalid-dtype",
    help: expect.stringContaining(`"${meant}"`),
  });
});

test("a spelling follows the target, or is unknown", () => {
  expect(parseDType("long", { ...LINUX, platform: "win32" })).toBe(INT32);
  expect(parseDType("int", { ...LINUX, platform: null })).toBe(INT64);
  expect(parseDType("long", { ...LINUX, platform: null })).toBeNull();
  expect(parseDType("float_", { legacy: null, version: null, platform: "linux" })).toBeNull();
  expect(parseDType("bfloat16", LINUX)).toBeNull();
});

test("shows a structure, and suggests a field", () => {
  const point = structured([
    { name: "mass", dtype: FLOAT32 },
    { name: "cell", dtype: subarray(INT64, [3]) },
  ]);
  expect(dtypeText(point)).toBe("{mass: float32, cell: int64[3]}");
  expect(fieldOf(point, "mas")).toMatchObject({ rule: "field", help: 'did you mean "mass"?' });
});
