/** Reading a statement that is still being typed, and so does not parse, up to the cursor. */
import type { Span } from "../syntax/tree";

/** A pair of brackets with all that it holds is one piece, a "group". */
export interface Piece extends Span {
  readonly kind: "word" | "string" | "group" | "mark";
  readonly text: string;
}

/** An open bracket, or the statement itself. */
export interface Level {
  /** Empty for the statement. */
  readonly bracket: string;
  readonly start: number;
  readonly closer: string;
  /** What stands between its commas. The last item is the one at the cursor. */
  readonly items: Piece[][];
  /** The string that goes on after this field of an f-string. */
  readonly within?: OpenString;
}

export interface OpenString {
  readonly start: number;
  readonly contentStart: number;
  readonly quote: string;
  readonly prefix: string;
}

export interface HalfTyped {
  /** The statement first, and the innermost bracket last. */
  readonly levels: readonly Level[];
  readonly string: OpenString | null;
  readonly isInComment: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const TOKEN = new RegExp(
  [
    String.raw`(?<blank>[\s\\]+)`,
    "(?<comment>#.*)",
    `(?<prefix>[rbuftRBUFT]{0,2})(?<quote>"""|'''|"|')`,
    String.raw`(?<word>\d[\w.]*|\p{ID_Continue}+)`,
    String.raw`->|\*\*|[-+*/%&|^@<>=!:]=|\S`,
  ].join("|"),
  "uy",
);
const KEYWORDS = new Set(
  `and as assert async await case class def del elif else except for from global if import in is
   lambda nonlocal not or raise return while with yield`.split(/\s+/),
);

const newLevel = (bracket: string, start: number, within?: OpenString): Level => ({
  bracket,
  start,
  closer: (CLOSERS[bracket] ?? "") + (within?.quote ?? ""),
  items: [[]],
  within,
});

export const currentItem = (level: Level): readonly Piece[] => level.items.at(-1) ?? [];

/** Reads `text` from the start of a statement to its end. */
export function readHalfTyped(text: string, from = 0): HalfTyped {
  const levels = [newLevel("", from)];
  let string: OpenString | null = null;
  let isInComment = false;
  const add = (kind: Piece["kind"], start: number, end: number): void =>
    void levels
      .at(-1)
      ?.items.at(-1)
      ?.push({ kind, start, end, text: text.slice(start, end) });

  for (let at = from; at < text.length; ) {
    const start = at;
    if (string) {
      const isField = text[at] === "{" && /[ft]/i.test(string.prefix);
      if (text.startsWith(string.quote, at) || (text[at] === "\n" && string.quote.length === 1)) {
        at += string.quote.length;
        add("string", string.start, at);
        string = null;
      } else if (isField && text[at + 1] !== "{") {
        levels.push(newLevel("{", at++, string));
        string = null;
      } else at += isField || text[at] === "\\" ? 2 : 1;
      continue;
    }
    TOKEN.lastIndex = at;
    const { 0: token, groups = {} } = TOKEN.exec(text) as RegExpExecArray;
    at += token.length;
    isInComment = groups.comment !== undefined;
    if (groups.blank || isInComment) continue;
    if (groups.quote)
      string = { start, contentStart: at, quote: groups.quote, prefix: groups.prefix ?? "" };
    else if (groups.word) add("word", start, at);
    else if (Object.hasOwn(CLOSERS, token)) levels.push(newLevel(token, start));
    else if (token === ",") levels.at(-1)?.items.push([]);
    else if (")]}".includes(token) && levels.length > 1) {
      const closed = levels.pop() as Level;
      if (closed.within) string = closed.within;
      else add("group", closed.start, at);
    } else add("mark", start, at);
  }
  return { levels, string, isInComment };
}

/** What would close the open string, and the brackets from the level at `depth` inward. */
export function closersOf({ levels, string, isInComment }: HalfTyped, depth = 0): string {
  const closers = levels.slice(depth).map(({ closer }) => closer);
  return (isInComment ? "\n" : (string?.quote ?? "")) + closers.reverse().join("");
}

const isOperand = (piece: Piece | undefined): boolean =>
  piece !== undefined && piece.kind !== "mark" && !KEYWORDS.has(piece.text);

/** Where the `a.b(c)[d]` that ends these pieces starts; null if they end in something else. */
export function primaryStart(pieces: readonly Piece[]): number | null {
  let at = pieces.length - 1;
  if (!isOperand(pieces[at])) return null;
  for (;;) {
    if (pieces[at]?.kind === "group" && isOperand(pieces[at - 1])) at -= 1;
    else if (pieces[at - 1]?.text === "." && isOperand(pieces[at - 2])) at -= 2;
    else break;
  }
  const isDefined = ["def", "class"].includes(pieces[at - 1]?.text ?? "");
  return isDefined ? null : (pieces[at] as Piece).start;
}

/** Where the callee or the subscripted value starts; null if the bracket is a display's. */
export function subjectStart({ levels }: HalfTyped, depth: number): number | null {
  const [outer, level] = [levels[depth - 1], levels[depth]];
  return outer && level && level.bracket !== "{" ? primaryStart(currentItem(outer)) : null;
}

export const keywordOf = ([name, equals]: readonly Piece[]): string | null =>
  name?.kind === "word" && equals?.text === "=" ? name.text : null;

/** The argument at the cursor. */
export interface Slot {
  readonly keyword: string | null;
  /** Null if it has a keyword, or follows one or an unpacking. */
  readonly position: number | null;
}

export function slotOf({ items }: Level): Slot {
  const isPositional = items.every((item) => !keywordOf(item) && !item[0]?.text.startsWith("*"));
  return {
    keyword: keywordOf(items.at(-1) ?? []),
    position: isPositional ? items.length - 1 : null,
  };
}
