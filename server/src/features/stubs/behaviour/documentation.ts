/** What a docstring says of the arguments that a function is meant for. */
import type { Block } from "../../../syntax/tree";
import { parseDocstring } from "../../../types/docstring";
import { type DocType, hasAxes, parseDocType } from "../../../types/docstring-types";

export interface Documentation {
  readonly parameters: ReadonlyMap<string, DocType>;
  /** Its prose speaks of ranks, or of dtypes, in a way that may rule some out. */
  readonly limitsRank: boolean;
  readonly limitsDType: boolean;
}

/** Google's `x (array_like): ...` and Sphinx's `:type x: array_like`. */
const OTHER_STYLES = /^\s*(?:(\w+) \((.+?)\):(?: |$)|:type (\w+): *(.+))/gm;
const RANK_WORDS =
  /\b(\d|one|two|three)[- ]?(d|dim\w*)\b|\b(vectors?|matri(x|ces)|of shape|with shape)\b|\(\w+, ?\w*\)/i;
const DTYPE_WORDS = /\b(float(16|32|64)|u?int(8|16|32|64)|floating[- ]point|double precision)\b/i;
const SECTION = /^\s*(Parameters|Returns|Args|Examples?|Notes|See Also):?\s*$/m;

export function docstringIn(block: Block | undefined): string | null {
  const first = block?.[0];
  return first?.kind === "expression" && first.value.kind === "str" ? first.value.value : null;
}

export function documentationOf(text: string): Documentation {
  const parameters = new Map(parseDocstring(text).parameters);
  const [inputs = ""] = text.split(/^\s*(?:Returns|Examples?):?\s*$/m);
  for (const [, name, type, otherName, otherType] of inputs.matchAll(OTHER_STYLES)) {
    const parsed = parseDocType(type ?? otherType ?? "");
    if (parsed.alternatives.some(hasAxes)) parameters.set(name ?? otherName ?? "", parsed);
  }
  // Shapes in the types are read exactly, so only the rest counts as prose.
  const typed = [...parameters.values()].some((type) =>
    type.alternatives.some(({ shapes }) => shapes),
  );
  const prose = typed ? (inputs.split(SECTION)[0] ?? "") : inputs;
  return {
    parameters,
    limitsRank: !typed && RANK_WORDS.test(prose),
    limitsDType: DTYPE_WORDS.test(prose),
  };
}
