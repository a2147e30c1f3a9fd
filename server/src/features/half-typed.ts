/** Guesses at how a line that is still being typed could end, so that it parses. */
import { lineAround } from "./positions";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Comments, strings (perhaps still open) and brackets. */
const TOKEN =
  /#.*|("""|''')(?:\\[\s\S]|[^\\])*?(?:\1|$)|(["'])(?:\\[\s\S]|(?!\2)[^\\\n])*\2?|[()[\]{}]/g;

const HEADER = /^\s*(if|elif|while|for|with|async|except|match|case|def|class)\b/;

/**
 * Texts that all begin with `before`, which ends in a complete expression. The likeliest is first.
 * `after` is the rest of the document.
 */
export function* endings(before: string, after: string): Generator<string> {
  const open = openBrackets(before);
  const lineStart = lineAround(before, before.length).start;
  const closersFrom = (offset: number): string =>
    open
      .filter((index) => index >= offset)
      .map((index) => CLOSERS[before.charAt(index)])
      .reverse()
      .join("");
  const below = after.slice(lineAround(after, 0).end);
  const statement = before.slice(lineAround(before, open[0] ?? before.length).start);
  const tails = HEADER.test(statement) ? [":", ": pass", ""] : ["", " else 0"];

  yield before + after;
  for (const closers of new Set([closersFrom(lineStart), closersFrom(0)])) {
    for (const tail of tails) yield before + closers + tail + below;
  }
  // What follows may be what is broken.
  for (const tail of tails) yield `${before}${closersFrom(0)}${tail}\n`;
}

export function endsInComment(text: string): boolean {
  const last = [...text.matchAll(TOKEN)].at(-1);
  return last?.[0].startsWith("#") === true && last.index + last[0].length === text.length;
}

function openBrackets(text: string): number[] {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (Object.hasOwn(CLOSERS, token)) open.push(index);
    else if (")]}".includes(token)) open.pop();
  }
  return open;
}
