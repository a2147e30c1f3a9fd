/** What to offer in each kind of place: after a dot, as an argument, in a subscript, as a type. */
import { argumentQuery } from "../../infer/queries/completion/arguments";
import { membersQuery } from "../../infer/queries/completion/members";
import { commonOffers, type Offer } from "../../infer/queries/completion/offers";
import { annotationQuery, subscriptQuery } from "../../infer/queries/completion/subscripts";
import type { Span } from "../../syntax/tree";
import {
  currentItem,
  type HalfTyped,
  keywordOf,
  type Level,
  type Piece,
  primaryStart,
  slotOf,
  subjectStart,
} from "../half-typed";
import { askAbout, type Cursor, PLACEHOLDER } from "./probe";
import { possibleShapeStrings, sizeNames } from "./size-names";

export interface Place extends Cursor {
  /** The statement up to the word. */
  readonly typed: HalfTyped;
  /** The text that an offer replaces. */
  readonly word: Span;
  readonly scope: "all" | "arrays";
}

const innermost = ({ typed }: Place): Level => typed.levels.at(-1) as Level;

/** The `np.` before the word; null if the pieces are anything but such a prefix, or none. */
function qualifierIn(pieces: readonly Piece[]): string | null {
  const text = pieces.map((piece) => piece.text).join("");
  const isDotted = pieces.every((piece, at) =>
    at % 2 ? piece.text === "." : piece.kind === "word",
  );
  return isDotted && pieces.length % 2 === 0 ? text : null;
}

/** Keeps the names that start with the qualifier, without it. */
function after(qualifier: string, offers: readonly Offer[]): readonly Offer[] {
  if (qualifier === "") return offers;
  return offers
    .filter(({ label, isString }) => !isString && label.startsWith(qualifier))
    .map((offer) => ({ ...offer, label: offer.label.slice(qualifier.length) }));
}

/** Leaves out what an earlier item of the same brackets already is. */
function unused({ items }: Level, offers: readonly Offer[]): readonly Offer[] {
  const used = items.slice(0, -1).map((item) =>
    item
      .map(({ text }) => text)
      .join("")
      .replace(/^["']|["']$/g, ""),
  );
  return offers.filter(
    ({ label, synonym = label }) => !used.includes(label) && !used.includes(synonym),
  );
}

export function memberOffers(place: Place): readonly Offer[] {
  const pieces = currentItem(innermost(place));
  const dot = pieces.at(-1);
  const start = primaryStart(pieces.slice(0, -1));
  if (dot?.text !== "." || start === null || place.typed.string) return [];
  const { start: cut, end: resume } = place.word;
  const probe = { start, anchor: dot.start, cut, filler: PLACEHOLDER, resume };
  const offers = commonOffers(
    askAbout(place, { kind: "attribute", ...probe }, ({ object }) =>
      membersQuery(object, place.scope),
    ),
  );
  return offers.filter(
    ({ detail, isAboutArrays }) => place.scope === "all" || (isAboutArrays && detail),
  );
}

/** The innermost call or subscript, if only displays that start a value lie inside it. */
function enclosing({ typed }: Place): { depth: number; start: number; level: Level } | null {
  for (let depth = typed.levels.length - 1; depth > 0; depth--) {
    const level = typed.levels[depth] as Level;
    const start = subjectStart(typed, depth);
    if (start !== null) return { depth, start, level };
    const outer = currentItem(typed.levels[depth - 1] as Level);
    if (level.bracket === "{" || outer.length > (keywordOf(outer) ? 2 : 0)) break;
  }
  return null;
}

export function argumentOffers(place: Place): readonly Offer[] {
  const { typed, word, file } = place;
  const call = enclosing(place);
  if (call?.level.bracket !== "(") return [];
  const nesting = typed.levels.length - 1 - call.depth;
  const inner = innermost(place);
  const slot = slotOf(call.level);
  const value = currentItem(inner).slice(nesting === 0 && slot.keyword ? 2 : 0);
  const qualifier = qualifierIn(value);
  if (qualifier === null) return [];

  const isBare = nesting === 0 && !slot.keyword && !typed.string && qualifier === "";
  const isNamed = /^\s*=(?!=)/.test(file.text.slice(word.end, place.statement.end));
  const needsKeyword = isBare && slot.position === null && !isNamed;
  const probe = {
    start: call.start,
    anchor: call.level.start,
    cut: word.start,
    filler: typed.string ? "" : needsKeyword ? `${PLACEHOLDER}=${PLACEHOLDER}` : PLACEHOLDER,
    resume: word.end,
  };
  const question = {
    ...slot,
    index: call.level.items.length - 1,
    wantsKeywords: isBare && place.scope === "all",
    nesting,
    item: inner.items.length - 1,
    isQuoted: typed.string !== null,
  };
  const offers = commonOffers(
    askAbout(place, { kind: "call", ...probe }, (node) => argumentQuery(node, question)),
  );
  if (isBare && isNamed)
    return offers
      .filter(({ kind }) => kind === "keyword")
      .map((offer) => ({ ...offer, label: offer.label.slice(0, -1) }));
  const isSeveral = nesting > 0 || offers[0]?.isRepeatable;
  return after(qualifier, isSeveral && nesting < 2 ? unused(inner, offers) : offers);
}

export function subscriptOffers(place: Place): readonly Offer[] {
  const { typed, word, file } = place;
  const subscript = enclosing(place);
  if (subscript?.level.bracket !== "[") return [];
  const inner = innermost(place);
  const pieces = currentItem(inner);
  const qualifier = qualifierIn(pieces.slice(pieces.findLastIndex(({ text }) => text === "|") + 1));
  if (qualifier === null) return [];
  const strings = typed.string ? possibleShapeStrings(file.text) : [];
  const question = {
    item: subscript.level.items.length - 1,
    isQuoted: typed.string !== null,
    heads: [...new Set(strings.map(({ head }) => head))],
  };
  const probe = {
    start: subscript.start,
    anchor: subscript.level.start,
    cut: word.start,
    filler: typed.string ? "" : PLACEHOLDER,
    resume: word.end,
  };
  const answers = askAbout(place, { kind: "subscript", ...probe }, ({ object }) =>
    subscriptQuery(object, question),
  );
  const shapes = answers[0]?.shapes;
  if (shapes) {
    const alike = strings.filter(({ head }) => shapes.heads.includes(head));
    return sizeNames(file.text, alike, shapes.separator, word);
  }
  const offers = commonOffers(answers.map((answer) => answer.offers));
  return after(qualifier, inner === subscript.level ? offers : unused(inner, offers));
}

/** At the start of the type of a parameter, a result or a variable. */
export function annotationOffers(place: Place): readonly Offer[] {
  const { levels, string } = place.typed;
  const pieces = currentItem(innermost(place));
  const at = pieces.findLastIndex(({ text }) => text === ":" || text === "->");
  const qualifier = qualifierIn(pieces.slice(at + 1));
  const opening = levels[0]?.items[0]?.slice(0, 2) ?? [];
  const isDef = opening.some(({ text }) => text === "def");
  const isType = isDef
    ? levels.length === (pieces[at]?.text === "->" ? 1 : 2)
    : levels.length === 1 &&
      primaryStart(pieces.slice(0, at)) === place.statement.start &&
      !/^(try|finally)$/.test(pieces[0]?.text ?? "");
  if (at < 0 || !isType || qualifier === null || string) return [];
  const { start } = place.word;
  const filler = `${PLACEHOLDER}.${PLACEHOLDER}`;
  const probe = { start, anchor: start + PLACEHOLDER.length, cut: start, filler, resume: start };
  const answers = askAbout(place, { kind: "attribute", ...probe }, ({ object }) =>
    annotationQuery(object),
  );
  return after(qualifier, answers[0] ?? []);
}
