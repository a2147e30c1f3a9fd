/** Matches findings with a baseline's entries, by what they report on and never by where. */
import { createHash } from "node:crypto";
import type { Finding, Note } from "../infer/api";
import { type Entry, keyOf } from "../workspace/baseline-file";

const MAX_CODE_LENGTH = 160;
const MAX_TWINS_SHOWN = 3;

/** A string, a comment, a word, or any other character but a line's continuation. */
const TOKEN =
  /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*|[\p{L}\p{N}_]+|[^\s\\]/gu;
const WORD = /^[\p{L}\p{N}_]/u;

/** Equal findings in one file, in order. */
export interface Group extends Entry {
  readonly findings: readonly Finding[];
}

/**
 * Drops what a formatter may change: spacing, comments, trailing commas and the kind of quotes.
 * Stored baselines hold the result, so any change to it needs a new format version.
 */
export function normalisedCode(text: string): string {
  // What is reported may be a comment itself.
  const tokens = (text.replace(/^#/, "").match(TOKEN) ?? []).filter((token) => token[0] !== "#");
  const parts = tokens.map((token, at) => {
    const next = tokens[at + 1] ?? "";
    if (token === ",") return /^[)\]}]/.test(next) ? "" : ", ";
    if (WORD.test(token)) return WORD.test(next) ? `${token} ` : token;
    return token.replace(/\\(["'])|'/g, '"').replace(/\s+/g, " ");
  });
  const code = parts.join("");
  if (code.length <= MAX_CODE_LENGTH) return code;
  const digest = createHash("sha256").update(code).digest("hex").slice(0, 16);
  return `${code.slice(0, MAX_CODE_LENGTH)}...${digest}`;
}

export function groupsOf(path: string, findings: readonly Finding[]): Group[] {
  const groups = new Map<string, Omit<Entry, "count"> & { findings: Finding[] }>();
  for (const finding of findings) {
    const { file, start, end, rule } = finding;
    const identity = { path, rule, code: normalisedCode(file.text.slice(start, end)) };
    const group = groups.get(keyOf(identity)) ?? { ...identity, findings: [] };
    groups.set(keyOf(identity), group);
    group.findings.push(finding);
  }
  return [...groups.values()].map((group) => ({ ...group, count: group.findings.length }));
}

/** Nothing tells which copy is the new one, so the last are reported and point to the first. */
export function beyond({ findings }: Group, accepted: number): Finding[] {
  const message = "the baseline hides this copy of the same code, though it may be the newer one";
  const twins: Note[] = findings
    .slice(0, Math.min(accepted, MAX_TWINS_SHOWN))
    .map(({ file, start, end }) => ({ file, start, end, message }));
  return findings.slice(accepted).map((it) => ({ ...it, related: [...it.related, ...twins] }));
}
