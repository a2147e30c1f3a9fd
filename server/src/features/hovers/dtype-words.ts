/** A dtype in words. */
import type { DType, TimeUnit } from "../../domain/dtype";
import { dtypeText } from "../../domain/dtypes/describe";

/** The decimal digits that survive, and the largest value, of each floating-point format. */
const PRECISIONS: Readonly<Record<string, string>> = {
  bfloat16: "about 2 digits, up to 3.4e38",
  float16: "about 3 digits, up to 65504",
  float32: "about 7 digits, up to 3.4e38",
  float64: "about 15 digits, up to 1.8e308",
};

const UNITS: Readonly<Record<TimeUnit, string>> = {
  Y: "years",
  M: "months",
  W: "weeks",
  D: "days",
  h: "hours",
  m: "minutes",
  s: "seconds",
  ms: "milliseconds",
  us: "microseconds",
  ns: "nanoseconds",
  ps: "picoseconds",
  fs: "femtoseconds",
  as: "attoseconds",
  generic: "a unit taken from the data",
};

function integerRange(bits: number, isSigned: boolean): string {
  const count = 1n << BigInt(bits);
  return isSigned ? `${-count / 2n} to ${count / 2n - 1n}` : `0 to ${count - 1n}`;
}

function nature(dtype: DType): string {
  const bits = 8 * (dtype.itemsize ?? 0);
  switch (dtype.kind) {
    case "bool":
      return "True or False";
    case "int":
    case "uint":
      return `An integer from ${integerRange(bits, dtype.kind === "int")}`;
    case "float":
      return `A floating-point number of ${PRECISIONS[dtype.name] ?? "a precision that depends on the platform"}`;
    case "complex":
      return `A complex number, stored as two ${bits ? `float${bits / 2}` : "longdouble"} values`;
    case "datetime":
    case "timedelta": {
      const steps = dtype.count === 1 ? "" : `steps of ${dtype.count} `;
      const what = dtype.kind === "datetime" ? "A point in time" : "A duration";
      return dtype.unit ? `${what}, counted in ${steps}${UNITS[dtype.unit]}` : what;
    }
    case "str":
    case "bytes": {
      const unit = dtype.kind === "str" ? "characters" : "bytes";
      return dtype.width
        ? `A string of at most ${dtype.width} ${unit}; longer ones are cut`
        : `A string of ${unit}, as wide as the longest in the data`;
    }
    case "vstring":
      return "A string of any length";
    case "foreign":
      return `An element of type ${dtype.label}`;
    case "object":
      return "A reference to any Python object";
    case "void":
      if (dtype.subarray) return `A block of ${dtypeText(dtype)} in each element`;
      return dtype.fields === "none" ? "Raw bytes" : "A record with named fields";
  }
}

export function dtypeInWords(dtype: DType): string {
  const { itemsize, order } = dtype;
  const size = itemsize ? ` ${itemsize} byte${itemsize === 1 ? "" : "s"} each` : "";
  const swapped = order === "swapped" ? ", big-endian" : "";
  return `${nature(dtype)}.${size}${swapped}${size ? "." : ""}`;
}
