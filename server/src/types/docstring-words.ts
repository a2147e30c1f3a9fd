/** The words of a docstring's type, and what one phrase between commas and `or`s says. */
import { type Axes, parseDocShapes, splitItems } from "./docstring-shapes";
import { ANY_AXES, ANY_SIZE } from "./sizes";

/**
 * "like" is whatever converts to an array, "sequence" a list or tuple, "foreign" something with a
 * shape that is no array (a sparse matrix), and "other" what has no shape (a string, None).
 */
export type Noun = "array" | "like" | "sequence" | "foreign" | "other";

export interface Phrase {
  nouns: Noun[];
  /** A kind (`float`) or a name (`float32`). */
  dtypes: string[];
  shapes: Axes[] | null;
  /** Where the shape stands: `(n,) array`, `array of shape (n,)`, `1-D array`, or `(n,)` alone. */
  form: "prefix" | "suffix" | "rank" | "bare" | null;
  /** It says `dtype`, so that a lone `float` is not a scalar. */
  namesDType: boolean;
}

const NOUNS: readonly (readonly [RegExp, Noun])[] = [
  [/^((np|numpy)\.)?(nd|n|masked)?array$|^(matrix|vector|tensor)$/, "array"],
  [/^(nd)?arraylike$/, "like"],
  [/^(list|tuple|sequence|iterable)$/, "sequence"],
  [
    /^(scipy\.)?sparse(\.\w+)?$|^(cs[rc]|coo|lil|bsr|dia|dok)(_\w+)?$|^sp(matrix|array)$/,
    "foreign",
  ],
  [/^((pd|pandas)\.)?(dataframe|series)$|^linearoperator$/, "foreign"],
  [/^(none|true|false|callable|function|dict|slice|randomstate|generator)$|^["']/, "other"],
];

const DTYPES: readonly (readonly [RegExp, string])[] = [
  [/^(bool_?|boolean)s?$/, "bool"],
  [/^(u?int|integer|integral|intp|int_)s?$/, "int"],
  [/^(float|floating|double|real)s?$/, "float"],
  [/^complex$/, "complex"],
  [/^(number|numeric|scalar)s?$/, "number"],
  [/^(str|string)s?$/, "str"],
  [/^objects?$/, "object"],
];

const FILLER =
  /^(an?|of|with|the|numpy|scipy|pandas|binary|dense|square|symmetric|([cf]-)?contiguous|(non-?)?negative|positive|values|instance|=|:)$/;
const TOKEN = /"[^"]*"|'[^']*'|[\w.-]+|\S/y;

/** A bracketed group is one token. Null if the brackets do not balance. */
export function tokenize(text: string): string[] | null {
  const tokens: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? " ";
    if (depth === 0) start = at;
    at += token.length;
    if (/^[([{]/.test(token)) depth++;
    if (/^[)\]}]/.test(token) && --depth < 0) return null;
    if (depth === 0 && token !== " ") tokens.push(text.slice(start, at));
  }
  return depth === 0 ? tokens : null;
}

const nounOf = (word: string): Noun | undefined => NOUNS.find(([form]) => form.test(word))?.[1];

const isArray = (noun: Noun): boolean => noun === "array" || noun === "like";

function dtypeOf(spelling: string): string | undefined {
  const word = spelling.replace(/^(np|numpy)\./, "");
  if (/^(u?int(8|16|32|64)|float(16|32|64)|complex(64|128))$/.test(word)) return word;
  return DTYPES.find(([form]) => form.test(word))?.[1];
}

function readGroup(phrase: Phrase, group: string, isAnnounced: boolean): boolean {
  const inner = group.slice(1, -1);
  const words = splitItems(inner).map((item) => item.toLowerCase());
  const dtypes = words.flatMap((word) => dtypeOf(word) ?? []);
  // `ndarray[float]`, `dtype={int, float}`
  if (
    dtypes.length === words.length &&
    (phrase.namesDType ||
      (group[0] !== "{" && phrase.nouns.some(isArray) && words.length > 0) ||
      (group[0] === "{" && phrase.nouns.length > 0))
  )
    return phrase.dtypes.push(...dtypes) > 0;
  if (group.startsWith("{")) {
    // `{array-like, sparse matrix}` shares one shape.
    const members = splitItems(inner.replaceAll(" or ", ",")).map((item) =>
      readPhrase(tokenize(item) ?? ["?"]),
    );
    if (phrase.nouns.length > 0 || members.some((each) => !each?.nouns.length || each.shapes))
      return false;
    phrase.nouns = members.flatMap((each) => each?.nouns ?? []);
    return true;
  }
  if (phrase.form !== null && phrase.form !== "rank") return false;
  const hasNoun = phrase.nouns.length > 0;
  // `(array, array)` and `tuple (low, high)` are pairs, and `array (seconds)` is a remark.
  const isProse =
    words.some((word) => nounOf(word) || dtypeOf(word)) ||
    phrase.nouns.includes("sequence") ||
    (hasNoun && (!inner.includes(",") || words.some((word) => /\w \w/.test(word))));
  if (!isAnnounced && isProse) return false;
  phrase.shapes = parseDocShapes(inner);
  phrase.form = isAnnounced || hasNoun ? "suffix" : "bare";
  return phrase.shapes !== null;
}

function readNoun(phrase: Phrase, noun: Noun): boolean {
  const [earlier] = phrase.nouns;
  if (phrase.form === "bare") phrase.form = "prefix";
  if (!earlier) phrase.nouns = [noun];
  // `sparse matrix` and `CSR sparse array` are one noun, but `list of array` is two.
  return !earlier || (earlier === "foreign" && (noun === "array" || noun === "foreign"));
}

/** Null if any word is not understood. */
export function readPhrase(tokens: readonly string[]): Phrase | null {
  const phrase: Phrase = { nouns: [], dtypes: [], shapes: null, form: null, namesDType: false };
  let isAnnounced = false;
  for (const token of tokens) {
    const word = token.toLowerCase();
    const [noun, dtype] = [nounOf(word), dtypeOf(word)];
    const rank = /^(\d|n)-?d$/.exec(word)?.[1];
    if (/^[([{]/.test(word)) {
      if (!readGroup(phrase, token, isAnnounced)) return null;
      isAnnounced = false;
    } else if (word === "shape" || word === "shaped") isAnnounced = true;
    else if (word === "dtype" || word === "type") phrase.namesDType = true;
    else if (rank) {
      if (phrase.form !== null) continue;
      phrase.shapes = [rank === "n" ? [ANY_AXES] : Array(Number(rank)).fill(ANY_SIZE)];
      phrase.form = "rank";
    } else if (noun) {
      if (!readNoun(phrase, noun)) return null;
    } else if (dtype) phrase.dtypes.push(dtype);
    else if (phrase.namesDType && /_d?type$/.test(word)) phrase.dtypes.push("object");
    else if (!FILLER.test(word)) return null;
  }
  // `tuple of shape (n_rows, n_cols)` is itself a shape.
  const isShape = tokens[0] === "tuple" && phrase.shapes?.some((axes) => axes.length > 1);
  return isAnnounced || isShape ? null : phrase;
}
