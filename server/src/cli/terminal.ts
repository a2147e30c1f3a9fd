/** Colour, and text that is safe to print. */

export type Paint = (text: string) => string;
export type Palette = Readonly<Record<"error" | "warning" | "note" | "strong", Paint>>;

const plain: Paint = (text) => text;
const ansi =
  (code: string): Paint =>
  (text) =>
    text && `\x1b[${code}m${text}\x1b[0m`;

/** Controls, and the characters that break lines or reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;

export function paletteFor(isTerminal: boolean, variables: NodeJS.ProcessEnv): Palette {
  const { NO_COLOR, FORCE_COLOR, TERM } = variables;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal && TERM !== "dumb";
  if (NO_COLOR || !isWanted) return { error: plain, warning: plain, note: plain, strong: plain };
  return { error: ansi("1;31"), warning: ansi("1;33"), note: ansi("1;34"), strong: ansi("1") };
}

/** One line that a terminal shows and does not obey. Tabs become four spaces. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => (character === "\t" ? "    " : escaped(character)));
}

/** JSON.stringify lets some controls through, such as the one-byte form of `ESC [`. */
export function printableJson(value: unknown): string {
  return withoutLogCommands(JSON.stringify(value).replace(UNSAFE, escaped));
}

/** A CI runner obeys `##[error]` anywhere in a line, and `::error::` at the start of one. */
export function withoutLogCommands(text: string): string {
  return text
    .replace(/(?<=##(?:vso)?)\[/g, escaped)
    .replace(/^([^\S\n]*):(?=:)/gm, `$1${escaped(":")}`);
}

/** The columns that printable text takes up. */
export function widthOf(text: string): number {
  return [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "  ")].length;
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
