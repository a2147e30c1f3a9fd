/** The sections of a numpydoc docstring that give types. */
import { type DocType, hasAxes, parseDocType } from "./docstring-types";

export interface Docstring {
  /** Only those that mention an array. */
  readonly parameters: ReadonlyMap<string, DocType>;
  /** In order. One that is not always returned is optional. */
  readonly results: readonly DocType[];
  /** A flag such as `full_output` may change what is returned. */
  readonly hasSwitch: boolean;
}

interface Entry {
  head: string;
  description: string;
}

const UNDERLINE = /^\s*(-{3,}|={3,})\s*$/;
const NAMED = /^([*\\]*\w+(?:, ?[*\\]*\w+)*) ?:(?: |$)/;
const UNFINISHED = /(\\|\b(or|of|shape))$/;
const CONDITIONAL =
  /\bonly (returned|present|provided|if|when)\b|\b(returned|provided|present|included|available),? (only|if|when)\b|^\W*(if|when|optional)\b|\bis (True|False)\b|=(True|False)\b/i;
const SWITCH = /return|output|comput|calc|_only\b/i;
/** A head that goes on for longer than this is not a type. */
const MAX_HEAD = 1000;

const indentOf = (line: string): number => line.length - line.trimStart().length;

function continues(head: string, line: string): boolean {
  if (head.length > MAX_HEAD) return false;
  return (
    UNFINISHED.test(head) ||
    head.split(/[([{]/).length > head.split(/[)\]}]/).length ||
    /^(or|of shape|shape) [([{\w]/.test(line)
  );
}

function sectionsOf(text: string): Map<string, Entry[]> {
  const lines = text.split("\n");
  const sections = new Map<string, Entry[]>();
  let entries: Entry[] = [];
  let margin = 0;
  for (const [position, raw] of lines.entries()) {
    const line = raw.trim();
    const underline = lines[position + 1] ?? "";
    const last = entries.at(-1);
    if (line === "" || UNDERLINE.test(line)) continue;
    if (UNDERLINE.test(underline)) {
      entries = [];
      if (!sections.has(line)) sections.set(line, entries);
      margin = indentOf(underline);
    } else if (
      last?.description === "" &&
      (indentOf(raw) > margin || last.head.endsWith("\\")) &&
      continues(last.head, line)
    )
      last.head += ` ${line}`;
    else if (indentOf(raw) <= margin) entries.push({ head: line, description: "" });
    else if (last) last.description += `${line} `;
  }
  return sections;
}

function split(head: string): { names: string[]; type: string } {
  const match = NAMED.exec(head);
  return { names: match?.[1]?.split(/, ?/) ?? [], type: head.slice(match?.[0].length ?? 0) };
}

export const statesShape = (type: DocType): boolean =>
  type.alternatives.some((each) => each.shapes);

/** Every documented parameter, array or not. */
export function parameterTypes(text: string): Map<string, DocType> {
  const sections = sectionsOf(text);
  const entries = ["Parameters", "Other Parameters"].flatMap((title) => sections.get(title) ?? []);
  return new Map(
    entries.flatMap(({ head }) => {
      const { names, type } = split(head);
      return names.map((name) => [name, parseDocType(type)] as const);
    }),
  );
}

export function parseDocstring(text: string): Docstring {
  const sections = sectionsOf(text);
  const parameters = new Map<string, DocType>();
  let hasSwitch = false;
  for (const title of ["Parameters", "Other Parameters"]) {
    for (const { head, description } of sections.get(title) ?? []) {
      const { names, type } = split(head);
      const parsed = parseDocType(type);
      hasSwitch ||= /\bbool/i.test(type) && SWITCH.test(`${head} ${description}`);
      if (parsed.alternatives.some(hasAxes)) for (const name of names) parameters.set(name, parsed);
    }
  }
  const results = (sections.get("Returns") ?? []).flatMap(({ head, description }) => {
    const { names, type } = split(head);
    const parsed = parseDocType(type);
    const isOptional = parsed.isOptional || CONDITIONAL.test(description);
    return Array<DocType>(Math.max(names.length, 1)).fill({ ...parsed, isOptional });
  });
  return { parameters, results, hasSwitch };
}
