/** Cuts a module at its top-level definitions, so that one can be parsed without the others. */

export interface Section {
  /** The function or class that it defines, with decorators and overloads; null for other code. */
  readonly name: string | null;
  readonly text: string;
}

/** Strings and comments are matched only to be passed over. */
const LANDMARK =
  /"""[^"\\]*(?:(?:\\[\s\S]|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\[\s\S]|'(?!''))[^'\\]*)*'''|"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|#.*|\n(?=[@\w])/g;
const DEFINITION = /(?:(?:async +)?def|class) +(\w+)/y;

export function sectionsOf(source: string): Section[] {
  const text = `\n${source}`;
  const sections: Section[] = [];
  let name: string | null = null;
  let start = 0;
  let decorators: number | null = null;
  for (const { index } of text.matchAll(LANDMARK)) {
    if (text[index] !== "\n") continue;
    if (text[index + 1] === "@") {
      decorators ??= index;
      continue;
    }
    DEFINITION.lastIndex = index + 1;
    const next = DEFINITION.exec(text)?.[1] ?? null;
    if (next !== name) {
      const end = decorators ?? index;
      sections.push({ name, text: text.slice(start, end + 1) });
      [name, start] = [next, end + 1];
    }
    decorators = null;
  }
  return [...sections, { name, text: text.slice(start) }];
}
