/** The methods of strings. Only ASCII text is computed, where JavaScript and Python agree. */
import {
  bool,
  bytes,
  int,
  many,
  SOME_BOOL,
  str,
  tuple,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { dimOf } from "../arithmetic";
import type { Context } from "../context";
import { boundedString, braceFormat } from "../format";
import { consume } from "../iteration";
import { byName, isGiven, native, restOf, textOf } from "../native";

function ascii(value: Value | undefined): string | null {
  const text = textOf(value);
  return text !== null && /^[\t\n -~]*$/.test(text) ? text : null;
}

const mapping = (name: string, change: (text: string) => string) =>
  native(name, "self", (_, self) => str(((text) => text && change(text))(ascii(self))));

function strip(name: string, start: boolean, end: boolean) {
  return native(name, "self chars?", (_, self, chars) => {
    const [text, unwanted] = [ascii(self), isGiven(chars) ? ascii(chars) : " \t\n"];
    if (text === null || unwanted === null) return str(null);
    let [from, to] = [0, text.length];
    while (start && from < to && unwanted.includes(text[from] as string)) from++;
    while (end && from < to && unwanted.includes(text[to - 1] as string)) to--;
    return str(text.slice(from, to));
  });
}

const affix = (name: string, test: (text: string, part: string) => boolean) =>
  native(name, "self part *span", (_, self, part, span) => {
    const text = restOf(span)?.length === 0 ? textOf(self) : null;
    const parts = (part.kind === "tuple" ? (part.sequence.items ?? [UNKNOWN]) : [part]).map(textOf);
    return bool(
      text === null || parts.includes(null)
        ? null
        : parts.some((each) => test(text, each as string)),
    );
  });

const words = (ctx: Context, parts: readonly string[] | null): Value =>
  ctx.heap.newList(parts ? { items: parts.map(str) } : many(str(null)));

const returning = (names: string, result: (ctx: Context) => Value) =>
  names.split(" ").map((name) => native(name, "*args **options", result, false));

export const STR_METHODS = byName([
  mapping("lower", (text) => text.toLowerCase()),
  mapping("upper", (text) => text.toUpperCase()),
  strip("strip", true, true),
  strip("lstrip", true, false),
  strip("rstrip", false, true),
  affix("startswith", (text, part) => text.startsWith(part)),
  affix("endswith", (text, part) => text.endsWith(part)),
  native("split", "self sep? maxsplit?", (ctx, self, sep, limit) => {
    const text = limit && dimOf(limit) !== -1 ? null : ascii(self);
    const separator = isGiven(sep) ? textOf(sep) : undefined;
    if (text === null || separator === null || separator === "") return words(ctx, null);
    return words(
      ctx,
      separator === undefined ? text.split(/\s+/).filter(Boolean) : text.split(separator),
    );
  }),
  native("splitlines", "self keepends?", (ctx, self, keepends) => {
    const text = keepends ? null : ascii(self);
    return words(ctx, text === "" ? [] : (text?.replace(/\n$/, "").split("\n") ?? null));
  }),
  native(
    "format",
    "self *values **named",
    (_, self, values) => braceFormat(textOf(self), restOf(values)),
    false,
  ),
  native("join", "self items", (ctx, self, items) => {
    const [glue, parts] = [textOf(self), consume(ctx, items).items?.map(textOf)];
    return boundedString(glue === null || !parts || parts.includes(null) ? null : parts.join(glue));
  }),
  native("replace", "self old new count?", (_, self, old, replacement, count) => {
    const [text, from, to] = [self, old, replacement].map(textOf);
    return boundedString(
      count || typeof text !== "string" || !from || typeof to !== "string"
        ? null
        : text.split(from).join(to),
    );
  }),
  native("count", "self part *span", (_, self, part, span) => {
    const [text, needle] = [restOf(span)?.length === 0 ? textOf(self) : null, textOf(part)];
    return int(text !== null && needle ? text.split(needle).length - 1 : null);
  }),
  native("encode", "self *options", (_, self, options) =>
    bytes(restOf(options)?.length === 0 ? ascii(self) : null),
  ),
  ...returning(
    "format_map title capitalize casefold swapcase center ljust rjust zfill expandtabs removeprefix removesuffix translate",
    () => str(null),
  ),
  ...returning(
    "isalpha isalnum isascii isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper",
    () => SOME_BOOL,
  ),
  ...["find", "index"].map((name) =>
    native(name, "self part *span", (_, self, part, span) => {
      const [text, needle] = [restOf(span)?.length === 0 ? ascii(self) : null, textOf(part)];
      const at = text === null || needle === null ? null : text.indexOf(needle);
      return int(at === -1 && name === "index" ? null : at);
    }),
  ),
  ...returning("rfind rindex", () => int(null)),
  ...returning("partition rpartition", () => tuple([str(null), str(null), str(null)])),
  ...returning("rsplit", (ctx) => words(ctx, null)),
]);
