/** The grammar of dtype strings. */

import type { DType } from "../dtype";
import { Failure } from "../failure";
import { nearest } from "../spelling";
import { isUnsized, NUMERIC_DTYPES, OBJECT, rawVoid, text, time, withByteOrder } from "./builtin";
import { kindCode } from "./describe";
import { DTYPE_NAMES } from "./names";
import { type FieldSpec, MAX_ITEMSIZE, structured, subarray } from "./structure";
import { isAtLeast, type Target } from "./target";
import { TIME_UNITS } from "./units";

type Parsed = DType | Failure | null;

/** Names from other libraries and languages, which no edit distance would find. */
const LOOKALIKES: ReadonlyMap<string, string> = new Map([
  ["string", "str"],
  ["text", "str"],
  ["boolean", "bool"],
  ["integer", "int"],
  ["real", "float"],
  ["datetime", "datetime64"],
  ["date", "datetime64[D]"],
  ["timedelta", "timedelta64"],
  ["fp16", "float16"],
  ["fp32", "float32"],
  ["fp64", "float64"],
]);

/** Registered with NumPy by importing ml_dtypes, which JAX and TensorFlow do. */
const EXTENSION_NAME = /^(bfloat16|bcomplex32|float[468]_e\d\w+|u?int[124])$/;

function invalid(spelling: string, meant: string | null, exception = "TypeError"): Failure {
  const help = meant === null ? null : `did you mean "${meant}"?`;
  return new Failure("invalid-dtype", exception, `"${spelling}" is not a dtype`, help);
}

function unknownName(spelling: string, target: Target): Failure {
  const bare = spelling.trim().replace(/^([<>=|]|(np|numpy|torch|tf|jnp)\.)/, "");
  const names = [...DTYPE_NAMES].filter(([name, m]) => name.length > 1 && m.exists(target));
  const words = names.map(([name]) => name);
  // "f32" counts bits where NumPy counts bytes.
  const inBits = NUMERIC_DTYPES.find((d) => bare === `${kindCode(d)}${8 * (d.itemsize ?? NaN)}`);
  const codes = NUMERIC_DTYPES.flatMap((d) => (d.itemsize ? [kindCode(d) + d.itemsize] : []));
  const meant = words.includes(bare)
    ? bare
    : (LOOKALIKES.get(bare.toLowerCase()) ?? inBits?.name ?? nearest(bare, [...words, ...codes]));
  return invalid(spelling, meant);
}

function named(name: string, spelling: string, target: Target): Parsed {
  const meaning = DTYPE_NAMES.get(name);
  if (!meaning) return EXTENSION_NAME.test(name) ? null : unknownName(spelling, target);
  const exists = meaning.exists(target);
  if (exists !== false) return exists && meaning.dtype(target);
  const message = `"${name}" is not a dtype in this NumPy`;
  const help = meaning.replacement === null ? null : `write "${meaning.replacement}"`;
  return new Failure("invalid-dtype", "TypeError", message, help);
}

function resized(unsized: DType, size: number): DType | null {
  if (size < 0 || size * (unsized.kind === "str" ? 4 : 1) > MAX_ITEMSIZE) return null;
  if (unsized.kind !== "str" && unsized.kind !== "bytes") return rawVoid(size);
  return withByteOrder(text(unsized.kind, size), unsized.order === "swapped" ? ">" : "=");
}

/** A kind and a size, like `f4` or `S10`. */
function sized(kind: string, size: number, spelling: string, target: Target): Parsed {
  if (size > MAX_ITEMSIZE || size < 0) return null;
  if ("SUVa".includes(kind)) {
    const unsized = named(kind, spelling, target);
    return unsized === null || unsized instanceof Failure ? unsized : resized(unsized, size);
  }
  if (kind === "O" && (size === 4 || size === 8)) return OBJECT;
  if ((kind === "M" || kind === "m") && size === 8) return named(kind, spelling, target);
  if (kind === "f" && size === 16) return named("float128", spelling, target);
  if (kind === "c" && size === 32) return named("complex256", spelling, target);
  const found = NUMERIC_DTYPES.find((d) => kindCode(d) === kind && d.itemsize === size);
  return found ?? unknownName(spelling, target);
}

function timeWithUnit(prefix: string, suffix: string, spelling: string): Parsed {
  const kind = prefix === "M8" || prefix === "datetime64" ? "datetime" : "timedelta";
  if (suffix === "") return time(kind, "generic");
  const match = /^\[(\s*[+-]?\d+)?([^\]/]*)(\/[^\]]*)?\]$/.exec(suffix);
  if (!match) return invalid(spelling, nearestTime(prefix, suffix.replace(/\W/g, "")));
  const [, digits = "1", written = "", divisor] = match;
  const word = written === "μs" ? "us" : written;
  const unit = word === "generic" ? word : TIME_UNITS.find((known) => known === word);
  if (!unit) return invalid(spelling, nearestTime(prefix, word));
  const count = Number(digits);
  if (divisor !== undefined) return time(kind, null);
  return count < 1 || count > MAX_ITEMSIZE ? null : time(kind, unit, count);
}

function nearestTime(prefix: string, word: string): string | null {
  const words = "year month week day hour minute second milli micro nano".split(" ");
  const lower = word.toLowerCase();
  const unit =
    TIME_UNITS.find((known) => known === word) ??
    TIME_UNITS.find((known) => known.toLowerCase() === lower) ??
    TIME_UNITS[words.findIndex((name) => lower !== "" && name.startsWith(lower.slice(0, 3)))];
  return unit ? `${prefix}[${unit}]` : null;
}

function parseSingle(spelling: string, target: Target): Parsed {
  const order = /^[<>=|]./s.test(spelling) ? spelling.charAt(0) : "";
  const body = spelling.slice(order.length);
  const timed = /^(M8|m8|datetime64|timedelta64)(.*)$/s.exec(body);
  let parsed: Parsed;
  if (timed) parsed = timeWithUnit(timed[1] ?? "", timed[2] ?? "", spelling);
  else if (/^.\s*[+-]?\d+$/s.test(body)) {
    parsed = sized(body.charAt(0), Number(body.slice(1)), spelling, target);
  } else parsed = named(body.length === 1 ? body : spelling, spelling, target);
  return order === ">" && parsed && !(parsed instanceof Failure)
    ? withByteOrder(parsed, order)
    : parsed;
}

/** The Python literal before a type: a number, a tuple, or null if it is neither. */
function parseRepeats(written: string): number | number[] | null {
  const trimmed = written.trim();
  const inner = /^\(.*\)$/.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
  if (trimmed !== "" && inner === "") return [];
  if (!/^(0+|[1-9]\d*)( *, *(0+|[1-9]\d*))*( *,)?$/.test(inner)) return null;
  const sizes = (inner.match(/\d+/g) ?? []).map(Number);
  return inner.includes(",") ? sizes : (sizes[0] ?? null);
}

function repeated(base: DType, written: string, spelling: string, target: Target): Parsed {
  const repeats = parseRepeats(written);
  if (repeats === null) return invalid(spelling, null, "SyntaxError");
  if (base.kind === "vstring") return null;
  if (typeof repeats !== "number") return subarray(base, repeats);
  if (isUnsized(base)) return resized(base, repeats);
  // NumPy 1 reads "1f4" as "f4".
  const keepsOne = repeats === 1 ? isAtLeast(target, 2, 0) : true;
  return keepsOne === null ? null : keepsOne ? subarray(base, [repeats]) : base;
}

interface Item {
  readonly repeats: string;
  readonly type: string;
}

const ITEM = /([<>|=]?)( *\(?[ ,\d]*\)? *)([<>|=]?)([A-Za-z\d.?]*(?:\[[A-Za-z\d,.]+\])?)/y;

function splitItems(spelling: string): Item[] | Failure {
  const items: Item[] = [];
  let rest = spelling;
  while (rest !== "") {
    ITEM.lastIndex = 0;
    const [whole = "", outer = "", repeats = "", inner = "", type = ""] = ITEM.exec(rest) ?? [];
    const ordersClash = outer && inner && outer.replace("=", "<") !== inner.replace("=", "<");
    const separator = /^\s*(,\s*|$)/.exec(rest.slice(whole.length));
    if (!separator || ordersClash) return invalid(spelling, null, "ValueError");
    if (repeats !== "" && parseRepeats(repeats) === null)
      return invalid(spelling, null, "SyntaxError");
    items.push({ repeats, type: ((outer || inner) === ">" ? ">" : "") + type });
    rest = rest.slice(whole.length + separator[0].length);
  }
  return items;
}

/** `"i4,f8"` and `"(2,3)f4"`. */
function parseList(spelling: string, target: Target): Parsed {
  const items = splitItems(spelling);
  if (items instanceof Failure) return items;
  const last = items.at(-1);
  // What a bare byte order means in last place differs between versions.
  if (last?.type === "" && last.repeats === "") return null;
  const fields: FieldSpec[] = [];
  for (const { repeats, type } of items) {
    const base = parseDType(type, target);
    if (base === null || base instanceof Failure) return base;
    const dtype = repeats === "" ? base : repeated(base, repeats, spelling, target);
    if (dtype === null || dtype instanceof Failure) return dtype;
    if (dtype.kind === "vstring") return null;
    fields.push({ name: `f${fields.length}`, dtype });
  }
  const [only] = fields;
  if (!only || fields.length > 1) return structured(fields);
  // NumPy 1 reads "i4," as "i4".
  const isRecord = /,\s*$/.test(spelling) && isAtLeast(target, 2, 0);
  return isRecord === null ? null : isRecord ? structured(fields) : only.dtype;
}

export function parseDType(spelling: string, target: Target): DType | Failure | null {
  // Control characters are read as type numbers, or end the string.
  if (/\p{Cc}/u.test(spelling)) return null;
  const isList = /^[<>=|]?(\d|\(\))/.test(spelling) || hasBareComma(spelling);
  return isList ? parseList(spelling, target) : parseSingle(spelling, target);
}

function hasBareComma(spelling: string): boolean {
  let depth = 0;
  for (const character of spelling) {
    if (character === "[") depth++;
    else if (character === "]") depth--;
    else if (character === "," && depth === 0) return true;
  }
  return false;
}
