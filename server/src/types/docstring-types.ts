/** The type of one numpydoc entry, as a list of alternatives. */
import type { Axes } from "./docstring-shapes";
import { type Noun, type Phrase, readPhrase, tokenize } from "./docstring-words";

export interface Alternative {
  /** "unknown" was not understood, and matches anything. */
  readonly noun: Noun | "scalar" | "unknown";
  /** Any of these, or any at all if there is none. */
  dtypes: readonly string[];
  shapes: readonly Axes[] | null;
}

export interface DocType {
  /** As written, without `optional` and the default. */
  readonly text: string;
  readonly alternatives: readonly Alternative[];
  readonly isOptional: boolean;
}

const MAX_LENGTH = 400;
const TRAILER = /[,;. ]*[([]?\b(optional|defaults?|keyword[- ]only|required)\b.*/i;
/** What neither adds an alternative nor says a dtype that we could use. */
const REMARK =
  /\(same d?type [^()]*\)|, (of )?same d?type as [\w ]+$|\((only )?if [^()]*\)|, (C|Fortran) order\b/gi;
const RANKS = ["zero", "one", "two", "three", "four"];

export const hasAxes = ({ noun }: Alternative): boolean =>
  noun === "array" || noun === "like" || noun === "sequence" || noun === "foreign";

/** Makes one word of what is written in several ways. */
const normalise = (text: string): string =>
  text
    .replace(/array[-_ ]like/gi, "arraylike")
    .replace(
      /\b(\d|n|zero|one|two|three|four)(?:[- ]?dimensional|[- ]dim)\b|\brank[- ](\d)\b/gi,
      (_, word, rank) => {
        const position = RANKS.indexOf(String(word).toLowerCase());
        return `${rank ?? (position < 0 ? word : position)}-d`;
      },
    )
    .replace(/\b(masked|ndarray) array/gi, "array")
    .replace(/\bsparse-/gi, "sparse ")
    .replace(/^(\([^()]*\))(?:, |-)(?=(nd)?array)/, "$1 ")
    .replace(REMARK, "")
    // Each condition picks one of the alternatives.
    .replace(/([)\]]),? (?:if|when) [^,()]*?(?:,? (?:else|otherwise|or)\b|(?=,)|$)/g, "$1 or ");

function splitPhrases(tokens: readonly string[]): { isOr: boolean; tokens: string[] }[] {
  const parts = [{ isOr: false, tokens: [] as string[] }];
  for (const token of tokens) {
    const last = parts.at(-1) as (typeof parts)[number];
    const isOr = token === "or" || token === "|" || token === "/";
    if (!isOr && token !== ",") last.tokens.push(token);
    else if (last.tokens.length === 0) last.isOr ||= isOr;
    else parts.push({ isOr, tokens: [] });
  }
  return parts.filter((part) => part.tokens.length > 0);
}

/** Puts phrases together. A shape or dtype may belong to nouns of earlier phrases. */
class Alternatives {
  readonly all: Alternative[] = [];
  /** The latest nouns, which share a shape. */
  private group: Alternative[] = [];
  private form: Phrase["form"] = null;

  add(noun: Alternative["noun"], dtypes: readonly string[] = []): void {
    this.all.push({ noun, dtypes, shapes: null });
    if (noun === "unknown") this.group = [];
  }

  addNouns({ nouns, dtypes, shapes, form }: Phrase): void {
    const added = nouns.map((noun): Alternative => ({ noun, dtypes, shapes: null }));
    this.all.push(...added);
    if (!added.some(hasAxes)) return;
    const last = this.group.at(-1);
    // `ndarray or sparse matrix of shape (n, m)`
    const sharing = last?.shapes || form === "prefix" || form === "rank" ? [] : this.group;
    this.group = [...sharing, ...added.filter(hasAxes)];
    this.form = form;
    for (const each of this.group) each.shapes = shapes;
  }

  /** `, shape (n,)` or `or (n, k)`. False if it has nothing to describe. */
  addShape({ shapes, form, dtypes }: Phrase, isOr: boolean): boolean {
    const earlier = this.group.at(-1)?.shapes;
    if (this.group.length === 0 || (isOr && !earlier)) return false;
    const restates = !isOr && (this.form === "rank") !== (form === "rank");
    if (restates && earlier && form === "rank") return true;
    for (const each of this.group)
      each.shapes = [...(restates ? [] : (earlier ?? [])), ...(shapes ?? [])];
    this.form = form;
    this.widen(dtypes, !isOr);
    return true;
  }

  /** Unless `sets`, nouns that admit any dtype stay as they are. */
  widen(dtypes: readonly string[], sets: boolean): void {
    for (const each of this.group)
      if (sets || each.dtypes.length > 0) each.dtypes = [...each.dtypes, ...dtypes];
  }
}

function alternativesOf(tokens: readonly string[]): Alternative[] {
  const parts = splitPhrases(tokens);
  const phrases = parts.map((part) => readPhrase(part.tokens));
  const result = new Alternatives();
  for (const [position, phrase] of phrases.entries()) {
    const isOr = parts[position]?.isOr ?? false;
    if (!phrase) result.add("unknown");
    else if (phrase.nouns.length > 0) result.addNouns(phrase);
    else if (phrase.shapes) {
      // `(M,) or (M, N) array_like` and `(N, D) float or int array` borrow the noun that follows.
      const at = phrases.findIndex((each, index) => index > position && each?.nouns.length !== 0);
      const owner = phrases[at];
      if (
        owner?.nouns.length &&
        !owner.shapes &&
        owner.dtypes.length > 0 &&
        phrase.dtypes.length > 0
      )
        Object.assign(owner, {
          shapes: phrase.shapes,
          form: "prefix",
          dtypes: [...phrase.dtypes, ...owner.dtypes],
        });
      else if (result.addShape(phrase, isOr)) continue;
      else if (owner?.form === "prefix" || owner?.form === "rank")
        result.addNouns({ ...owner, shapes: phrase.shapes });
      else if (phrase.form === "suffix" && !isOr) result.addNouns({ ...phrase, nouns: ["like"] });
      else result.add("unknown");
    } else if (phrase.dtypes.length > 0) {
      // In `array of int or bool` and `int or float array` it may be a scalar or another dtype.
      result.widen(phrase.dtypes, phrase.namesDType);
      const next = phrases[position + 1];
      const startsWithDType = readPhrase(parts[position + 1]?.tokens.slice(0, 1) ?? [])?.dtypes
        .length;
      if (next && startsWithDType) next.dtypes.push(...phrase.dtypes);
      if (!phrase.namesDType) result.add("scalar", phrase.dtypes);
    }
  }
  if (result.all.length === 0) result.add("unknown");
  return result.all;
}

const MAX_REMEMBERED = 5_000;
/** A project writes the same few types over and over. */
const remembered = new Map<string, DocType>();

export function parseDocType(written: string): DocType {
  let type = remembered.get(written);
  if (!type) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    // A slice of a docstring would keep its file alive.
    const text = structuredClone(written);
    type = readDocType(text);
    remembered.set(text, type);
  }
  return type;
}

function readDocType(written: string): DocType {
  const whole = written.replace(/[\s\\]+/g, " ").slice(0, MAX_LENGTH + 1);
  const text = whole
    .replace(/:\w+:`~?|`/g, "")
    .replace(TRAILER, "")
    .trim()
    .replace(/[.,]$/, "");
  const tokens =
    text.length < MAX_LENGTH / 2 || whole.length <= MAX_LENGTH ? tokenize(normalise(text)) : null;
  return {
    text,
    alternatives: alternativesOf(tokens ?? []),
    isOptional: /\boptional\b/i.test(whole),
  };
}
