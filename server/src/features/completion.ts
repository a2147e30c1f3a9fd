/** What may be typed at the cursor. */
import type { SourceFile } from "../infer/api";
import type { Offer } from "../infer/queries/completion/offers";
import type { Span } from "../syntax/tree";
import type { Project } from "../workspace/workspace";
import { importable } from "./completions/imports";
import {
  annotationOffers,
  argumentOffers,
  memberOffers,
  type Place,
  subscriptOffers,
} from "./completions/places";
import { surroundingsOf } from "./completions/surroundings";
import { type OpenString, readHalfTyped } from "./half-typed";
import { lineAround } from "./positions";
import type { Completion, Completions } from "./results";
import type { CompletionScope } from "./settings";

/** A name, or an axis with its sign. */
function wordAt(text: string, offset: number): Span {
  const line = lineAround(text, offset);
  const typed = /(?:(?<=[=([,]\s*)-\d*|(?<!\p{ID_Continue})\p{ID_Continue}*)$/u.exec(
    text.slice(line.start, offset),
  );
  const rest = /^\p{ID_Continue}*/u.exec(text.slice(offset, line.end));
  return { start: offset - (typed?.[0].length ?? 0), end: offset + (rest?.[0].length ?? 0) };
}

/** Where the string closes on this line, if it does. */
function closingQuote(text: string, offset: number, { quote }: OpenString): number | null {
  const rest = text.slice(offset, lineAround(text, offset).end);
  const at = rest.indexOf(quote);
  // In `f("|, "x")` the next quote opens another string.
  return at >= 0 && rest.split(quote).length % 2 === 0 ? offset + at : null;
}

function offersAt(place: Place): readonly Offer[] {
  const { file, statement, word, scope } = place;
  const code = file.text.slice(statement.start, word.start);
  if (/^(import|from)\s/.test(code)) return scope === "all" ? importable(place, code) : [];
  const special = [argumentOffers, subscriptOffers, annotationOffers].flatMap((offersIn) =>
    offersIn(place),
  );
  // `dtype=np.` may go on with `result_type(` as well as with `float32`.
  const members = memberOffers(place).filter(
    ({ label }) => !special.some((offer) => offer.label === label),
  );
  return [...special, ...members];
}

/** The quote that the file mostly uses. */
const usualQuote = (text: string): string =>
  text.split("'").length > text.split('"').length ? "'" : '"';

export function complete(
  project: Project,
  file: SourceFile,
  offset: number,
  scope: CompletionScope,
): Completions | undefined {
  const { text } = file;
  const statement = scope === "off" ? null : surroundingsOf(text, offset);
  if (scope === "off" || !statement) return undefined;
  const { string, isInComment } = readHalfTyped(text.slice(0, offset), statement.start);
  if (isInComment || (string && /[bft]/i.test(string.prefix))) return undefined;
  const word = wordAt(text, offset);
  if (word.start <= statement.start) return undefined;
  if (!string && /\d\.$/.test(text.slice(0, word.start).slice(-2))) {
    // The dot of `1.` is part of a number, unlike that of `a1.`.
    if (/^\d/.test(text.slice(wordAt(text, word.start - 1).start))) return undefined;
  }
  const typed = readHalfTyped(text.slice(0, word.start), statement.start);
  const offers = offersAt({ project, file, statement, typed, word, scope });

  if (offers[0]?.kind === "size") {
    const isStarred = /["'\s]\*$/.test(text.slice(word.start - 2, word.start));
    return { start: word.start - Number(isStarred), end: word.end, items: offers };
  }
  const closing = string && closingQuote(text, offset, string);
  const quote = usualQuote(text);
  const items = offers
    .filter(({ isString }) => isString || !string)
    .map(({ label, kind, detail, isDeprecated, isString }): Completion => {
      const item = { label, kind, detail, isDeprecated };
      if (!isString) return item;
      const delimiter = string?.quote ?? quote;
      const content = JSON.stringify(label)
        .slice(1, -1)
        .replace(
          /\\"|'/g,
          (mark) => (delimiter.includes(mark.slice(-1)) ? "\\" : "") + mark.slice(-1),
        );
      if (!string) return { ...item, label: quote + content + quote, filterText: label };
      const insertText = content + (closing === null ? delimiter : "");
      return insertText === label ? item : { ...item, insertText };
    });
  if (items.length === 0) return undefined;
  if (!string) return { ...word, items };
  // An editor replaces text within one line only.
  const start = Math.max(string.contentStart, lineAround(text, offset).start);
  return { start, end: closing ?? word.end, items };
}
