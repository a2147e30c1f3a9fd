/** The size names that a file's shape strings already use. */
import type { Offer } from "../../infer/queries/completion/offers";
import type { Span } from "../../syntax/tree";

export interface ShapeString extends Span {
  /** The dotted name before the bracket, which decides whether the string is a shape at all. */
  readonly head: string;
}

/** `Float[Array, "n m"` or `Shape["N, M"`, perhaps still open. */
const SUBSCRIPTED_STRING =
  /(?<![\w.])([\w.]+)\[(?=(\s*(?:[\w.| ]+(?:\[[^\]\n]*\])?\s*,\s*)?["'])([^"'\n]*))/g;

export function possibleShapeStrings(text: string): ShapeString[] {
  return [...text.matchAll(SUBSCRIPTED_STRING)].map(({ 1: head = "", 2: lead = "", ...match }) => {
    const start = match.index + head.length + 1 + lead.length;
    return { head, start, end: start + (match[3]?.length ?? 0) };
  });
}

/** jaxtyping's names, without labels (`rows=`), arguments (`{k}`), functions and `_ignored`. */
const SPACED_NAME =
  /(?<![\p{ID_Continue}{.])(?:(?<=^|[\s#])\*#?)?\p{L}\p{ID_Continue}*(?![\p{ID_Continue}=(])/gu;
/** nptyping's, which start with a capital. */
const COMMA_NAME = /(?<!\p{ID_Continue})\p{Lu}\p{ID_Continue}*/gu;

/** The nearest first, since the names of the same signature are the ones that bind. */
export function sizeNames(
  text: string,
  strings: readonly ShapeString[],
  separator: "space" | "comma",
  word: Span,
): Offer[] {
  const distance = ({ start }: Span): number => Math.abs(start - word.start);
  const offers = new Map<string, Offer>();
  for (const { start, end } of [...strings].sort((a, b) => distance(a) - distance(b))) {
    const shape = text.slice(start, end);
    const isCurrent = start <= word.start && word.start <= end;
    // The rest of the line is no part of a string that is still open.
    const known = isCurrent && !/["']/.test(text.charAt(end)) ? word.start - start : shape.length;
    const pattern = separator === "space" ? SPACED_NAME : COMMA_NAME;
    for (const { 0: name, index } of shape.slice(0, known).matchAll(pattern)) {
      const label = name.replace("#", "");
      const isTyped = start + index < word.end && word.start < start + index + name.length;
      if (isTyped || offers.has(label)) continue;
      offers.set(label, { label, kind: "size", detail: isCurrent ? undefined : `in "${shape}"` });
    }
  }
  return [...offers.values()];
}
