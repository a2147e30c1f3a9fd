/** Writes blocks for a hover. They quote the user's code, which must never become markup. */
import type { MarkupContent } from "vscode-languageserver";
import type { Block } from "../features/results";

/**
 * Editors that show Markdown's source show its backslashes too, so `float32[3]` and `my_name`,
 * which mean nothing to it, are left alone.
 */
const MARKUP = new RegExp(
  [
    /[\\`*<>&|~$@]/,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // The start of a heading, list, rule or link definition.
    /^[-+=#[]|(?<=^\d+)[.)]/,
    // A link, or an address that would become one.
    /(?<=\])\(|:(?=\/\/)|(?<=www)\./,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/** Controls that a terminal's editor might obey, and the characters that reorder text. */
const UNSAFE = /(?![\t\r\n])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const spelt = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function toMarkup(quoted: readonly Block[], isMarkdown: boolean): MarkupContent {
  const blocks = quoted.map((block) => ({ ...block, text: block.text.replace(UNSAFE, spelt) }));
  return isMarkdown
    ? { kind: "markdown", value: blocks.map(toMarkdown).join("\n\n") }
    : { kind: "plaintext", value: blocks.map(({ text }) => text).join("\n\n") };
}

function toMarkdown({ kind, text }: Block): string {
  if (kind === "text") {
    const lines = text.split(/\r\n?|\n/);
    return lines.map((line) => line.trim().replace(MARKUP, "\\$&")).join("  \n");
  }
  let fence = "```";
  while (text.includes(fence)) fence += "`";
  return `${fence}${kind === "code" ? "python" : "text"}\n${text}\n${fence}`;
}
