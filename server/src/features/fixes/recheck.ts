/** Judging an edit by analysing the text that it gives. */
import type { Finding, SourceFile } from "../../infer/api";
import { operandsAt } from "../../infer/queries/operands";
import type { Span } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import type { Project } from "../../workspace/workspace";
import { diagnose } from "../diagnostics";
import { applyEdits, covers, merged, moved, type TextEdit } from "./edits";
import { isExpr, nodesAround, type Site } from "./site";

const unreadParts = (file: SourceFile): number =>
  descendants(file.tree).filter(({ kind }) => kind === "unparsed" || kind === "opaque").length;

export interface Outcome {
  readonly edited: SourceFile;
  /** Its findings that were allowed, and those that were not. */
  readonly remaining: readonly Finding[];
  readonly fresh: readonly Finding[];
}

/** Undefined if less of the file can be read or analysed than before, which would hide findings. */
export function recheck(
  project: Project,
  file: SourceFile,
  edits: readonly TextEdit[],
  allowed: readonly Finding[],
): Outcome | undefined {
  const edited = file.withText(applyEdits(file.text, edits));
  const unread = unreadParts(edited);
  if (unread > 0 && unread > unreadParts(file)) return undefined;
  const { findings, internalErrors } = diagnose(project, edited);
  const crashes = internalErrors.length;
  if (crashes > 0 && crashes > diagnose(project, file).internalErrors.length) return undefined;
  const unmatched = allowed.map((finding) => ({ rule: finding.rule, ...moved(finding, edits) }));
  const remaining = findings.filter((finding) => {
    const at = unmatched.findIndex((old) => old.rule === finding.rule && covers(old, finding));
    return at >= 0 && unmatched.splice(at, 1).length > 0;
  });
  return { edited, remaining, fresh: findings.filter((each) => !remaining.includes(each)) };
}

/** Whether the edited file has no finding but those `allowed`. */
export const isHarmless = (...args: Parameters<typeof recheck>): boolean =>
  recheck(...args)?.fresh.length === 0;

/** Whether the operation is now understood, rather than silent because its result is unknown. */
export function isKnownAfter(
  project: Project,
  site: Site,
  edits: readonly TextEdit[],
  edited: SourceFile,
): boolean {
  const { node } = site;
  const isStore = node.kind === "assign" || node.kind === "augmented";
  const around = (span: Span): Span[] =>
    nodesAround(edited, moved(span, edits)).filter(isExpr).slice(0, 1);
  const results = around(isStore ? node.value : site);
  const spans = [...results, ...merged(edits).flatMap(around)];
  if (spans.length === 0) return true;
  const values = project.analyzer.ask(edited, operandsAt(spans));
  // `np.asscalar(x)` becomes `x.item()`, of which no more can be known than of `x`.
  const call = site.parents[0]?.kind === "call" ? site.parents[0] : node;
  const inputs = call.kind === "call" ? call.args.map(({ value }) => value) : [];
  const isExcused = (): boolean =>
    [...inputs, ...site.operands].some((each) => site.valueAt(each)?.kind === "unknown");
  return spans.every((span) => {
    const seen = values.filter((each) => covers(each, span) && covers(span, each));
    // A slice or a target has no value of its own.
    if (seen.length === 0) return !results.includes(span) || site.valueAt(site) === undefined;
    return seen.some(({ text }) => text !== "unknown" && text !== "?[...]") || isExcused();
  });
}
