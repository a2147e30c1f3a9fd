/** The values of number and string literals. */
import { Malformed } from "./lowering";
import type { StringRun, StringText } from "./tokens";
import type { Expr, Interpolation } from "./tree";

const INTEGER = /^(?:[1-9](?:_?\d)*|0(?:_?0)*|0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+)$/i;
const REAL = /^(?:\d(?:_?\d)*\.?|(?:\d(?:_?\d)*)?\.\d(?:_?\d)*)(?:e[+-]?\d(?:_?\d)*)?j?$/i;
const BYTES_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|[\s\S])/g;
const STRING_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[\s\S])/g;
const SIMPLE_ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function numberLiteral(text: string, start: number, end: number): Expr {
  const digits = text.includes("_") ? text.replaceAll("_", "") : text;
  if (INTEGER.test(text)) {
    const value = Number(digits);
    return { kind: "int", start, end, value: Number.isSafeInteger(value) ? value : BigInt(digits) };
  }
  if (!REAL.test(text) || !/[.ej]/i.test(text)) throw new Malformed();
  const kind = /j$/i.test(text) ? "imaginary" : "float";
  return { kind, start, end, value: Number.parseFloat(digits) };
}

/** `fields` are the expressions of the run's replacement fields. Null if it has no known form. */
export function stringLiteral(
  source: string,
  { prefixes, pieces }: StringRun,
  fields: readonly Expr[],
  start: number,
  end: number,
): Expr | null {
  const isBytes = prefixes.some((prefix) => prefix.includes("b"));
  if (isBytes && !prefixes.every((prefix) => prefix.includes("b"))) throw new Malformed();
  if (prefixes.some((prefix) => prefix.includes("t"))) return null;
  const isFormatted = prefixes.some((prefix) => prefix.includes("f"));

  const parts: (string | Interpolation)[] = [];
  let text = "";
  let field = 0;
  for (const piece of pieces) {
    if ("prefix" in piece) {
      const decoded = decode(source, piece);
      if (decoded === null && isBytes) throw new Malformed();
      if (decoded === null && !isFormatted) return { kind: "str", start, end, value: null };
      if (decoded === null) return null;
      text += decoded;
    } else {
      if (text || piece.label) parts.push(text + piece.label);
      text = "";
      const value = fields[field++] as Expr;
      const spec = piece.spec === "interpolated" ? "{}" : piece.spec && decode(source, piece.spec);
      parts.push({ value, conversion: piece.conversion, spec });
    }
  }
  if (!isFormatted) return { kind: isBytes ? "bytes" : "str", start, end, value: text };
  if (text) parts.push(text);
  return { kind: "fstring", start, end, parts };
}

/** Null for a bad escape, or for `\N{...}`, which needs the Unicode name table. */
function decode(source: string, { start, end, prefix }: StringText): string | null {
  let text = source.slice(start, end);
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  const isBytes = prefix.includes("b");
  if (isBytes && /\P{ASCII}/u.test(text)) return null;
  if (prefix.includes("r") || !text.includes("\\")) return text;

  let failed = false;
  const decoded = text.replace(isBytes ? BYTES_ESCAPE : STRING_ESCAPE, (sequence) => {
    const letter = sequence.charAt(1);
    if (letter >= "0" && letter <= "7") {
      const code = Number.parseInt(sequence.slice(1), 8);
      return String.fromCharCode(isBytes ? code & 0xff : code);
    }
    const code = Number.parseInt(sequence.slice(2), 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    failed ||= (isBytes ? "x" : "xuUN").includes(letter);
    return SIMPLE_ESCAPES[letter] ?? sequence;
  });
  return failed ? null : decoded;
}
