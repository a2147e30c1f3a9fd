/** Reads what the trailing comments of a block assert. */

export interface ExpectedDiagnostic {
  readonly severity: string;
  readonly rule: string;
  readonly words: readonly string[];
}

export interface LineAssertions {
  readonly line: number;
  readonly diagnostics: ExpectedDiagnostic[];
  raises: boolean;
  /** The rest of the comment: the types of the line's bindings, or else prose. */
  remark?: string;
}

// Strings are matched only so that a `#` inside one is passed over.
const STRING_OR_COMMENT =
  /("""|''')(?:\\[\s\S]|[^\\])*?\1|(["'])(?:\\[\s\S]|[^\\\n])*?\2|(?<comment>#.*)/g;
const DIAGNOSTIC = /^(error|warning)\[([\w-]+)\]:?(.*)$/;
const FOR_ANOTHER_TOOL = /^(?:arraylens:|type:|noqa)/;

export function parseAssertions(code: string): LineAssertions[] {
  const result: LineAssertions[] = [];
  for (const match of code.matchAll(STRING_OR_COMMENT)) {
    const comment = match.groups?.comment;
    if (comment === undefined) continue;
    const before = code.slice(0, match.index).split("\n");
    const trailing = before.at(-1)?.trim() !== "";
    const entry: LineAssertions = { line: before.length, diagnostics: [], raises: false };
    for (const part of comment.slice(1).split(/\s#\s/)) {
      const text = part.trim();
      const [, severity, rule = "", words = ""] = DIAGNOSTIC.exec(text) ?? [];
      if (severity) entry.diagnostics.push({ severity, rule, words: words.match(/\S+/g) ?? [] });
      else if (trailing && /^raises\b/.test(text)) entry.raises = true;
      else if (trailing && !FOR_ANOTHER_TOOL.test(text)) entry.remark ??= text;
    }
    result.push(entry);
  }
  return result;
}

/** Tells a type from prose, so that an assertion fails even where the checker lists no binding. */
export function looksLikeType(remark: string): boolean {
  const word =
    /^(?:unknown|None|bool|str|bytes|tuple|list|dict|(?:u?int|float|complex)\d*)(?:$|;| \|)/;
  return word.test(remark) || /^[\w?]+\[.*\]$/.test(remark);
}
