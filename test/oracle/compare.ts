/** Compares what the checker said of one program with what happened when it ran. */
import { type Diagnostic, type Findings, groupBy, type TypeEntry } from "../support/report";
import { arrayClaimHolds, isExact, textHolds } from "./claims";
import { type Binding, covers, describeFailure, describeObservation, type Run } from "./runs";

export const DISAGREEMENT_KINDS = [
  "false",
  "wrong",
  "text",
  "unfinished",
  "inexact",
  "missed",
  "unreached",
  "warning",
] as const;

export type DisagreementKind = (typeof DISAGREEMENT_KINDS)[number];

export interface Disagreement {
  readonly kind: DisagreementKind;
  readonly file: string;
  readonly line: number;
  readonly ours: string;
  readonly actual: string;
}

export interface Counts {
  programs: number;
  raising: number;
  caught: number;
  /** Assignments that only ever bound arrays or NumPy scalars. */
  arrays: number;
  exact: number;
  dtype: number;
  rank: number;
}

export interface Comparison {
  readonly counts: Counts;
  readonly disagreements: Disagreement[];
}

export function compare(path: string, run: Run, findings: Findings): Comparison {
  const result = emptyComparison();
  result.counts.programs = 1;
  if (run.finished) {
    compareFailures(path, run, findings.diagnostics, result);
    const entries = groupBy(findings.types, lineAndName);
    for (const [key, bindings] of groupBy(run.bindings, lineAndName)) {
      const candidates = entries.get(key) ?? [];
      for (const binding of bindings) {
        const alone = bindings.length === 1 && candidates.length === 1;
        const entry = candidates.find(({ column }) => alone || column === binding.column);
        compareBinding(binding, entry, result);
      }
    }
  } else {
    const actual = "crashed or ran out of time";
    result.disagreements.push({ kind: "unfinished", file: path, line: 1, ours: "", actual });
  }
  return result;
}

export function sumComparisons(comparisons: Iterable<Comparison>): Comparison {
  const total = emptyComparison();
  for (const { counts, disagreements } of comparisons) {
    for (const key of Object.keys(counts) as (keyof Counts)[]) total.counts[key] += counts[key];
    total.disagreements.push(...disagreements);
  }
  return total;
}

export function describeDiagnostic({ severity, rule, message }: Diagnostic): string {
  return `${severity}[${rule}] ${message}`;
}

function emptyComparison(): Comparison {
  const counts = { programs: 0, raising: 0, caught: 0, arrays: 0, exact: 0, dtype: 0, rank: 0 };
  return { counts, disagreements: [] };
}

function lineAndName({ file, line, name }: Binding | TypeEntry): string {
  return `${file}:${line}:${name}`;
}

function compareFailures(
  path: string,
  run: Run,
  diagnostics: readonly Diagnostic[],
  { counts, disagreements }: Comparison,
): void {
  const frames = run.failures.flatMap((failure) => failure.frames);
  const [failure] = run.failures;
  for (const diagnostic of diagnostics) {
    const { file, line } = diagnostic;
    const add = (kind: DisagreementKind, actual: string) =>
      disagreements.push({ kind, file, line, ours: describeDiagnostic(diagnostic), actual });
    const raised = frames.some((frame) => covers(frame, diagnostic));
    const reached = run.reached.some((span) => covers(span, diagnostic));
    if (diagnostic.severity !== "error") add("warning", raised ? "raises" : "does not raise");
    else if (raised) counts.caught = 1;
    else if (reached) add("false", "runs");
    // A program that works is code that runs, even where it takes no such branch.
    else if (!failure) add("false", "the program runs, without reaching this line");
    else add("unreached", `not reached; the program raises ${describeFailure(failure)}`);
  }
  if (!failure) return;
  counts.raising = 1;
  if (counts.caught === 0) {
    const { file, line } = failure.frames.at(-1) ?? { file: path, line: 1 };
    const actual = describeFailure(failure);
    disagreements.push({ kind: "missed", file, line, ours: "no error", actual });
  }
}

function compareBinding(
  { file, line, name, assignment, seen }: Binding,
  entry: TypeEntry | undefined,
  { counts, disagreements }: Comparison,
): void {
  const add = (kind: DisagreementKind, values: typeof seen) => {
    const actual = values.slice(0, 3).map(describeObservation).join(", then ");
    disagreements.push({ kind, file, line, ours: `${name}: ${entry?.text ?? "no entry"}`, actual });
  };
  const claim = entry?.array;
  const againstClaim = claim ? seen.filter((value) => !arrayClaimHolds(claim, value)) : [];
  const againstText = entry ? seen.filter((value) => !textHolds(entry.text, value)) : [];
  if (againstClaim.length > 0) add("wrong", againstClaim);
  else if (againstText.length > 0) add("text", againstText);

  if (!assignment || seen.some((value) => value.kind === "other")) return;
  counts.arrays++;
  if (againstClaim.length > 0) return;
  if (claim?.dtype) counts.dtype++;
  if (claim?.shape) counts.rank++;
  if (seen.every((value) => isExact(claim, value))) counts.exact++;
  else add("inexact", seen);
}
