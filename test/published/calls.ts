/** Draws calls to the functions of a stub package: mostly plausible ones, and some at random. */
import type { PublishedFunction, PublishedParameter } from "../../server/src/types/published/api";

const array = (rank: number, scalar: string) =>
  `np.ndarray[tuple[${Array(rank).fill("int").join(", ") || "()"}], np.dtype[np.${scalar}]]`;

export const VARIABLES: Record<string, string> = {
  f64_0: array(0, "float64"),
  f64_1: array(1, "float64"),
  f64_2: array(2, "float64"),
  f64_3: array(3, "float64"),
  f32_1: array(1, "float32"),
  f32_2: array(2, "float32"),
  i64_1: array(1, "int64"),
  i32_2: array(2, "int32"),
  u8_2: array(2, "uint8"),
  b_1: array(1, "bool"),
  c128_2: array(2, "complex128"),
  c64_1: array(1, "complex64"),
  s_1: array(1, "str_"),
  f64_n: "npt.NDArray[np.float64]",
  f64: "np.float64",
  f32: "np.float32",
  i64: "np.int64",
  dt: "np.dtype[np.int16]",
  t: "tf.Tensor",
};

const ARRAYS = Object.keys(VARIABLES).filter((name) => name.includes("_"));
const DATA = [
  ...ARRAYS,
  ...ARRAYS,
  ...["f64", "f32", "i64", "2", "1.5", "1j", "True", "[1, 2]", "[1.0, 2.5]", "[1, 2.5]", "[1j]"],
  ...["[True]", "[[1, 2]]", "[[1.0], [2.0]]", "[[[1]]]", "(1, 2)", "(1.0, 2.0)", "([1], [2])"],
  ...["[f64_1, f64_1]", "(f32_2, f32_2)", "[f32_1, i64_1]", "[f32, f32]", '["a"]'],
];
const DTYPES = ["np.float32", "np.float64", "np.int64", "float", "int", "bool", '"f4"', "dt"];
const ANYTHING = [...DATA, ...DTYPES, "None", '"a"', "False", "0", "[]", "()"];

/** A repeatable stream of numbers in [0, 1). */
export function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function poolFor({ name, annotation }: PublishedParameter, isTensorFlow: boolean): string[] {
  const text = annotation ?? "";
  const quoted = text.match(/"[^"]*"/g);
  if (quoted) return quoted;
  if (text === "None") return ["None"];
  if (name === "dtype") return DTYPES;
  if (/^ax[ei]s/.test(name)) return ["0", "-1", "(0, 1)", "None"];
  if (/shape|size/i.test(name)) return ["3", "(2, 3)", "[2, 3]", "()", "(2, 3, 4)"];
  if (/^(py_)?bool|True|False/.test(text)) return ["True", "False"];
  if (/^(int|SupportsIndex)\b/.test(text)) return ["0", "2", "i64"];
  if (/Bool_co/.test(text)) return ["b_1", "True", "[True]"];
  if (/ArrayLikeInt/.test(text)) return ["i64_1", "i32_2", "u8_2", "2", "[1, 2]", "(1, 2)"];
  if (/Str|Bytes|^[US]_co/.test(text)) return ["s_1", '"a"', '["a"]', 'b"a"'];
  if (/^str\b/.test(text)) return ['"a"'];
  return isTensorFlow ? [...DATA, ...DATA.map(() => "t")] : DATA;
}

export function drawCall(fn: PublishedFunction, random: () => number): string {
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)] as T;
  const args = fn.kind === "method" ? [pick(ARRAYS)] : [];
  let isByName = false;
  for (const param of pick(fn.overloads()) ?? []) {
    if (param.form === "doubleStar") continue;
    isByName ||= param.form === "keywordOnly";
    const isLeftOut = param.hasDefault && random() < 0.75;
    isByName ||= isLeftOut;
    if (isLeftOut || (isByName && (param.form === "positionalOnly" || param.form === "star")))
      continue;
    const pool = random() < 0.08 ? ANYTHING : poolFor(param, fn.name.startsWith("tensorflow"));
    args.push(isByName ? `${param.name}=${pick(pool)}` : pick(pool));
  }
  return args.join(", ");
}
