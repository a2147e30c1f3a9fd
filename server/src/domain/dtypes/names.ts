/** The words and letters that spell a dtype, by version and platform. */

import type { DType } from "../dtype";
import {
  cLong,
  defaultInteger,
  INT64,
  NUMERIC_DTYPES,
  numeric,
  OBJECT,
  rawVoid,
  text,
  time,
  UINT64,
  unsignedOf,
  vstring,
} from "./builtin";
import { NUMERIC_CODES } from "./describe";
import { isAtLeast, type Target } from "./target";

export interface Meaning {
  readonly dtype: (target: Target) => DType | null;
  readonly exists: (target: Target) => boolean | null;
  /** What to write where the name does not exist. */
  readonly replacement: string | null;
}

const meanings = new Map<string, Meaning>();
export const DTYPE_NAMES: ReadonlyMap<string, Meaning> = meanings;

function define(
  spellings: string,
  dtype: DType | Meaning["dtype"],
  exists: Meaning["exists"] = () => true,
  replacement: string | null = null,
): void {
  const meaning = { dtype: typeof dtype === "function" ? dtype : () => dtype, exists, replacement };
  for (const spelling of spellings.split(" ")) meanings.set(spelling, meaning);
}

function before(major: number, minor: number): Meaning["exists"] {
  return (target) => {
    const later = isAtLeast(target, major, minor);
    return later === null ? null : !later;
  };
}

const sinceNumPy2: Meaning["exists"] = (target) => isAtLeast(target, 2, 0);

const hasWideLongDouble: Meaning["exists"] = ({ platform }) =>
  platform === "linux" ? true : platform === "win32" ? false : null;

for (const dtype of NUMERIC_DTYPES) define(`${dtype.name} ${NUMERIC_CODES[dtype.name]}`, dtype);

const SYNONYMS = {
  bool: "bool_",
  int8: "byte",
  uint8: "ubyte",
  int16: "short",
  uint16: "ushort",
  int32: "intc",
  uint32: "uintc",
  int64: "longlong intp p",
  uint64: "ulonglong uintp P",
  float16: "half",
  float32: "single",
  float64: "float double",
  complex64: "csingle",
  complex128: "complex cdouble",
};
for (const [name, spellings] of Object.entries(SYNONYMS)) define(spellings, numeric(name));

define("int int_", defaultInteger);
define("uint", (target) => unsignedOf(defaultInteger(target)));
define("long l", cLong);
define("ulong L", (target) => unsignedOf(cLong(target)));
define("float128", numeric("longdouble"), hasWideLongDouble, "longdouble");
define("complex256", numeric("clongdouble"), hasWideLongDouble, "clongdouble");
define("str str_ unicode U", text("str", 0));
define("bytes bytes_ S", text("bytes", 0));
define("c", text("bytes", 1));
define("void V", rawVoid(0));
define("object object_ O", OBJECT);
define("datetime64 M", time("datetime", "generic"));
define("timedelta64 m", time("timedelta", "generic"));
define("n", INT64, sinceNumPy2, "intp");
define("N", UINT64, sinceNumPy2, "uintp");
define("T", vstring(), sinceNumPy2);
define("a", text("bytes", 0), before(2, 5), "S");

const REMOVED_IN_NUMPY_2 = {
  bool: "bool8",
  intp: "int0",
  uintp: "uint0",
  float64: "float_",
  longdouble: "longfloat",
  complex64: "singlecomplex",
  complex128: "complex_ cfloat",
  clongdouble: "clongfloat longcomplex",
  str: "str0 unicode_",
  bytes: "bytes0 string_",
  void: "void0",
  object: "object0",
};
for (const [name, spellings] of Object.entries(REMOVED_IN_NUMPY_2)) {
  define(spellings, (target) => meanings.get(name)?.dtype(target) ?? null, before(2, 0), name);
}
